//! The region of a Normaliz file: its generators cut by its constraints, and, if these make a
//! cone, the slice of that cone at degree 1.

use super::items::NormalizInput;
use super::types::InputType;
use super::{degrees, generators, lattice, layouts, narrowing};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, Multivariate, PointList, RowList, rational, vector};
use crate::input::text::fraction::Scalar;
use crate::input::text::{rows, variables, weight};
use crate::input::{Format, ParsedText};
use crate::polytope::Description;
use crate::region::Region;

pub(super) fn document(mut input: NormalizInput) -> Result<ParsedText> {
    let dimension = input.dimension.ok_or_else(|| Error::input("the file has no generators or constraints"))?;
    let mut notes = Vec::new();
    let read = |text| weight::read(input.source, text, &variables::numbered(dimension));
    let mut weight = input.polynomial.map(read).transpose()?;
    if let Some(factors) = lattice::stretch(&mut input, dimension)? {
        weight = weight.map(|weight| lattice::stretched(&weight, &factors)).transpose()?;
        notes.push(format!(
            "as in Normaliz, the coordinates are multiplied by {} to make the lattice integral; what is shown or \
             typed is in these new coordinates",
            rational::tuple_text(&factors)
        ));
    }
    complete(&mut input, dimension)?;

    let is_cone = !input.is_inhomogeneous() && input.dehomogenization.is_none();
    let (degree, own_grading) = match input.grading.take() {
        grading if is_cone => (grading, None),
        grading => (input.dehomogenization.take(), grading),
    };
    let mut document = ParsedText::new(Description::Points(PointList::new(dimension + 1)), Format::Normaliz);
    document.description = match &degree {
        Some(degree) => slice(&input, degree, is_cone)?,
        None if !is_cone => polyhedron(&input)?,
        None => {
            let mut points = degrees::extreme_generators(&input)?;
            if points.height() == 0 {
                // It has no slice, but a series all the same.
                points.push(&vector::unit(dimension + 1, 0));
                document.grading = Some(Multivariate::zero(dimension));
                notes.push("the cone has no point but the origin".into());
            } else {
                notes.push("the file has no grading, so the cone is cut where its extreme rays have degree 1".into());
            }
            Description::Points(PointList(points))
        }
    };
    let is_integral = |grading: &Vec<Scalar>| grading.iter().all(|entry| entry.integer().is_some());
    if is_cone
        && input.divides_degrees
        && !input.has(InputType::Polytope)
        && degree.as_ref().is_some_and(is_integral)
        && let Some(g) = degrees::common_factor(&document.description, &input.congruences)?.filter(|g| !g.is_one())
    {
        notes.push(format!(
            "every degree is a multiple of {g}, and Normaliz would divide by that: its degree 1 is -t {g} here"
        ));
    }

    document.grading = own_grading.as_deref().map(linear).or(document.grading);
    let is_degree = |&j: &usize| dimension > 1 && degree.as_ref() == Some(&layouts::unit(dimension, j));
    let conditions = (&input.excluded, &input.congruences[..]);
    let mut document =
        narrowing::finished(ParsedText { weight, ..document }, conditions, (0..dimension).find(is_degree));
    if own_grading.is_some() && !is_unbounded(&document) {
        document.grading = None;
        notes.push("the grading is ignored: the file gives a polytope, and its dilates are counted".into());
    }
    if input.has_strict_relation && document.grading.is_none() {
        let note = "as in Normaliz, a strict inequality moves its bound by 1; dilates are of that closed polytope";
        notes.insert(0, note.into());
    }
    Ok(ParsedText { notes, ..document })
}

/// Adds what the items only imply.
fn complete(input: &mut NormalizInput, dimension: usize) -> Result<()> {
    if input.has(InputType::Polytope) {
        if input.is_inhomogeneous() || input.grading.is_some() || input.dehomogenization.is_some() {
            return Err(Error::input("`polytope` cannot be combined with a grading or with inhomogeneous types"));
        }
        input.grading = Some(layouts::unit(dimension, dimension - 1));
    }
    if input.is_inhomogeneous() && input.dehomogenization.is_some() {
        return Err(Error::input("`dehomogenization` cannot be combined with inhomogeneous types"));
    }
    let coordinates = (1..=dimension).map(|column| vector::unit(dimension + 1, column));
    if !generators::are_given(input) && !input.has_inequalities && input.excluded.height() == 0 {
        coordinates.clone().for_each(|row| input.inequalities.push(&row));
    }
    let is_zero = |ray: &[Int]| ray.iter().all(Int::is_zero);
    if input.rays.rows().any(is_zero) {
        input.rays = Matrix::from_rows(dimension + 1, input.rays.rows().filter(|ray| !is_zero(ray)));
        // With no other generator, the cone is the origin, and not all of space.
        if !generators::are_given(input) {
            coordinates.for_each(|row| input.equations.push(&row));
        }
    }
    lattice::impose(input, dimension)
}

fn polyhedron(input: &NormalizInput) -> Result<Description> {
    if generators::stand_alone(input) && input.rays.height() == 0 {
        return Ok(Description::Points(PointList(input.vertices.clone())));
    }
    let (inequalities, equations) = generators::constraints(input)?;
    Ok(Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) })
}

/// Where `degree` is 1: a grading, or else a dehomogenization, which may be 0 on a ray.
fn slice(input: &NormalizInput, degree: &[Scalar], is_grading: bool) -> Result<Description> {
    let slice = rows::integers(&[&[Scalar::ONE.negated()], degree].concat())?;
    let recedes = |ray| !is_grading && vector::dot(ray, &slice).is_zero();
    if !generators::stand_alone(input) || input.rays.rows().any(recedes) {
        let (inequalities, mut equations) = generators::constraints(input)?;
        equations.push(&slice);
        return Ok(Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) });
    }
    let mut points = Matrix::new(slice.len());
    for ray in input.rays.rows() {
        let height = vector::dot(ray, &slice);
        if !height.is_positive() {
            let ray = rational::tuple_text(&ray[1..]);
            return Err(Error::input(format!("the generator {ray} has no positive degree, so the slice is unbounded")));
        }
        let mut point: Vec<Int> = ray.iter().map(|entry| entry * -&slice[0]).collect();
        point[0] = height;
        vector::make_primitive(&mut point);
        points.push(&point);
    }
    Ok(Description::Points(PointList(points)))
}

fn linear(form: &[Scalar]) -> Multivariate {
    let mut polynomial = Multivariate::zero(form.len());
    for (j, coefficient) in form.iter().enumerate() {
        polynomial.add_term((0..form.len()).map(|k| u32::from(k == j)).collect(), coefficient.rational());
    }
    polynomial
}

fn is_unbounded(ParsedText { description, conditions, .. }: &ParsedText) -> bool {
    matches!(description, Description::Constraints { .. })
        && Region::new(description, conditions, &Control::new()).is_err_and(|error| error.ray().is_some())
}
