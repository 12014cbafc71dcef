//! The degrees of a cone's lattice points: their common factor, and the grading that a file without one implies.

use super::generators;
use super::items::NormalizInput;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, RowList, hermite, rational, vector};
use crate::limits::LISTED;
use crate::polytope::{Congruence, Description, ProductHull};

/// A hull of this many inequalities has a few thousand vertices at most. More could take long, and
/// reading cannot be cancelled, so equations that they only imply are then not found.
const QUICK_HULL: usize = 20;

/// The least integer t > 0 at which the affine hull of the dilated `slice` has a lattice point, if there is one.
pub(super) fn common_factor(slice: &Description, congruences: &[Congruence]) -> Result<Option<Int>> {
    let control = Control::new();
    let equations = match slice {
        Description::Points(points)
            if congruences.is_empty() && points.column(0).fold(Int::ZERO, |gcd, q| gcd.gcd(q)).is_one() =>
        {
            return Ok(Some(Int::ONE));
        }
        Description::Points(points) => kernel(points, &control)?,
        Description::Constraints { inequalities, equations } => {
            match (inequalities.height() <= QUICK_HULL).then(|| ProductHull::new(slice, &control)) {
                Some(Ok(hull)) if hull.is_empty() => return Ok(None),
                Some(Ok(hull)) => hull.equations(),
                _ => equations.clone(),
            }
            .0
        }
    };
    // A congruence is an equation with one more unknown, the quotient.
    let width = equations.width();
    let wide = |row: &[Int]| [row, &vec![Int::ZERO; congruences.len()]].concat();
    let mut system = Matrix::from_rows(width + congruences.len(), equations.rows().map(wide));
    for (k, congruence) in congruences.iter().enumerate() {
        let mut row = wide(&congruence.row);
        row[width + k] = congruence.modulus.clone();
        system.push(&row);
    }
    let factor = kernel(&system, &control)?.column(0).fold(Int::ZERO, |gcd, t| gcd.gcd(t));
    Ok(Some(factor).filter(|factor| !factor.is_zero()))
}

/// A basis of the integer vectors that are orthogonal to every row.
fn kernel(rows: &Matrix, control: &Control) -> Result<Matrix> {
    let mut columns = hermite::with_identity(&rows.transposed());
    let rank = hermite::echelon(&mut columns, rows.height(), control)?.len();
    Ok(Matrix::from_rows(rows.width(), columns.rows().skip(rank).map(|row| &row[rows.height()..])))
}

/// The first lattice point on each extreme ray, if a form that is integral on the lattice is 1 on all of them.
pub(super) fn extreme_generators(input: &NormalizInput) -> Result<Matrix> {
    if generators::stand_alone(input)
        && let Some(points) = in_degree_one(&input.rays, &input.congruences)?
    {
        return Ok(points);
    }
    let (mut inequalities, mut equations) = generators::constraints(input)?;
    input.excluded.rows().for_each(|face| inequalities.push(face));
    // The sum of the inequalities is positive on a pointed cone, so it cuts every ray once.
    let (width, control) = (inequalities.width(), Control::new());
    let through_apex = inequalities.rows().map(|row| Int::from(i64::from(row[0].is_zero())));
    let mut cut = inequalities.combination(&through_apex.collect::<Vec<_>>());
    cut[0] = -Int::ONE;
    let mut all = Matrix::from_rows(width, inequalities.rows().chain(equations.rows()));
    all.push(&vector::unit(width, 0));
    equations.push(&cut);
    let line = || Error::input("the file gives a cone that holds a whole line, so it is unbounded in every degree");
    let section = ProductHull::new(
        &Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) },
        &control,
    )
    .map_err(|error| if error.ray().is_some() { line() } else { error })?;
    if section.is_empty() && hermite::echelon(&mut all, width, &control)?.len() < width {
        return Err(line());
    }
    let ray = |vertex: &Vec<_>| [vec![Int::ZERO], rational::primitive(vertex)].concat();
    let rays = Matrix::from_rows(width, section.vertices(LISTED, &control)?.iter().map(ray));
    in_degree_one(&rays, &input.congruences)?.ok_or_else(|| {
        Error::input(
            "the file gives a cone, which is unbounded, and no grading has its extreme rays in degree 1; \
             add a `grading` to count a slice of it",
        )
    })
}

/// The same for these primitive rays. The integral forms are spanned by the coordinates and the congruences' quotients.
fn in_degree_one(rays: &Matrix, congruences: &[Congruence]) -> Result<Option<Matrix>> {
    let first_point = |ray: &[Int]| [vec![Int::ZERO], Congruence::first_step(congruences, &ray[1..])].concat();
    let mut points = Matrix::from_rows(rays.width(), rays.rows().map(first_point));
    let mut values = points.transposed();
    for Congruence { row, modulus, .. } in congruences {
        values.push(&points.apply(row).iter().map(|value| value / modulus).collect::<Vec<_>>());
    }
    let pivots = hermite::echelon(&mut values, points.height(), &Control::new())?;
    let mut rest = vec![Int::ONE; points.height()];
    for (row, pivot) in values.rows().zip(pivots) {
        let factor = -(&rest[pivot] / &row[pivot]);
        vector::add_multiple(&mut rest, &factor, row);
    }
    (0..points.height()).for_each(|i| points[i][0] = Int::ONE);
    Ok(rest.iter().all(Int::is_zero).then_some(points))
}
