//! A file's vertices and rays beside its constraints. A hull is taken only where they cannot stand alone.

use super::items::NormalizInput;
use super::types::InputType;
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, Matrix, PointList, vector};
use crate::polytope::{Description, ProductHull};

fn has_rows(input: &NormalizInput) -> bool {
    input.vertices.height() + input.rays.height() > 0
}

pub(super) fn are_given(input: &NormalizInput) -> bool {
    has_rows(input) || input.has(InputType::Polytope) && !has_constraints(input)
}

/// Whether they are given, and no constraint may cut their hull.
pub(super) fn stand_alone(input: &NormalizInput) -> bool {
    are_given(input) && !has_constraints(input)
}

fn has_constraints(input: &NormalizInput) -> bool {
    let cuts = |face| !all(input, |generator| !vector::dot(generator, face).is_negative());
    input.inequalities.height() + input.equations.height() > 0 || input.excluded.rows().any(cuts)
}

/// Whether there are generators, and the test holds for all their rows. With no vertex, the origin is one.
pub(super) fn all(input: &NormalizInput, test: impl Fn(&[Int]) -> bool) -> bool {
    has_rows(input)
        && (input.vertices.height() > 0 || test(&vector::unit(input.rays.width(), 0)))
        && input.vertices.rows().chain(input.rays.rows()).all(test)
}

/// The file's inequalities and equations, with those of the hull of its generators.
pub(super) fn constraints(input: &NormalizInput) -> Result<(Matrix, Matrix)> {
    let (mut inequalities, mut equations) = (input.inequalities.clone(), input.equations.clone());
    if !are_given(input) {
        return Ok((inequalities, equations));
    }
    // The polyhedron is the slice q = 1 of the cone over its rows (q, p), and that cone's facets
    // are those through 0 of the hull of 0 and the rows.
    let width = inequalities.width();
    let origin = vector::unit(width, 0);
    let apex = (input.vertices.height() == 0).then_some(origin.as_slice());
    let generators = input.vertices.rows().chain(input.rays.rows()).chain(apex);
    let mut points = Matrix::from_rows(width + 1, generators.map(|row| [&[Int::ONE], row].concat()));
    points.push(&vector::unit(width + 1, 0));
    let hull = ProductHull::new(&Description::Points(PointList(points)), &Control::new())?;
    hull.facets().rows().filter(|facet| facet[0].is_zero()).for_each(|facet| inequalities.push(&facet[1..]));
    hull.equations().rows().for_each(|equation| equations.push(&equation[1..]));
    Ok((inequalities, equations))
}
