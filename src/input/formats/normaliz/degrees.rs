//! The common factor of the degrees of the lattice points in the span of a graded cone.

use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, Matrix, hermite};
use crate::polytope::{Description, Polytope};

/// A hull of this many inequalities has a few thousand vertices at most. More could take long, and
/// reading cannot be cancelled, so equations that they only imply are then not found.
const QUICK_HULL: usize = 20;

/// The least integer t > 0 at which the affine hull of the dilated `slice` has a lattice point, if there is one.
pub(super) fn common_factor(slice: &Description) -> Result<Option<Int>> {
    let control = Control::new();
    let equations = match slice {
        Description::Points(points) if points.column(0).fold(Int::ZERO, |gcd, q| gcd.gcd(q)).is_one() => {
            return Ok(Some(Int::ONE));
        }
        Description::Points(points) => kernel(points, &control)?,
        Description::Constraints { inequalities, equations } => {
            match (inequalities.height() <= QUICK_HULL).then(|| Polytope::new(slice, &control)) {
                Some(Ok(hull)) if hull.is_empty() => return Ok(None),
                Some(Ok(hull)) => hull.equations(),
                _ => equations.clone(),
            }
        }
    };
    let factor = kernel(&equations, &control)?.column(0).fold(Int::ZERO, |gcd, t| gcd.gcd(t));
    Ok(Some(factor).filter(|factor| !factor.is_zero()))
}

/// A basis of the integer vectors that are orthogonal to every row.
fn kernel(rows: &Matrix, control: &Control) -> Result<Matrix> {
    let mut columns = hermite::with_identity(&rows.transposed());
    let rank = hermite::echelon(&mut columns, rows.height(), control)?.len();
    Ok(Matrix::from_rows(rows.width(), columns.rows().skip(rank).map(|row| &row[rows.height()..])))
}
