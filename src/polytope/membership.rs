//! Whether a lattice point is in a dilate, decided exactly from the rows or points that the polytope was given by.

use super::{Boundary, Description, Factor};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::lp::{Simplex, SparseRow, operation_work};
use crate::exact::{Dilation, Int, Matrix, RowList, vector};

impl Factor {
    /// For the dilate by |t| > 0. The point ends with the quotient of each congruence.
    pub fn contains(
        &self,
        point: &[Int],
        (t, boundary): (&Dilation, Boundary),
        control: &Control,
        work: &mut u64,
    ) -> Result<bool> {
        let (point, quotients) = point.split_at(self.coordinates.len());
        let scaled: Vec<Int> = std::iter::once(t.above.abs()).chain(point.iter().map(|x| x * &t.below)).collect();
        let mut value = |row: &[Int]| {
            let value = vector::dot(row, &scaled);
            *work += 10 + row.len() as u64 * operation_work(value.bits()) / 2;
            value
        };
        for (congruence, quotient) in self.sieve.congruences.iter().zip(quotients) {
            let rest = &congruence.fixed * boundary.mirror() - quotient * &congruence.modulus;
            if !(value(&congruence.row) + rest * &t.below).is_zero() {
                return Ok(false);
            }
        }
        if boundary.is_strict(true) && !self.sieve.strict.iter().all(|row| value(row).is_positive()) {
            return Ok(false);
        }
        match &self.description {
            Description::Points(points) => hull_contains(points, &scaled, boundary.is_strict(false), control, work),
            Description::Constraints { inequalities, equations } => {
                let may_touch =
                    |row: &[Int]| !boundary.is_strict(self.sieve.is_strict(row)) || self.is_hidden_equation(row);
                let is_flat = equations.rows().all(|row| value(row).is_zero());
                let holds = |row: &[Int]| match value(row).signum() {
                    0 => may_touch(row),
                    sign => sign > 0,
                };
                Ok(is_flat && inequalities.rows().all(holds))
            }
        }
    }

    /// Whether a given inequality is 0 on the whole factor.
    fn is_hidden_equation(&self, row: &[Int]) -> bool {
        match self.known_body() {
            Some(body) => {
                body.chart().restrict(&RowList::from_rows(row.len(), [row])).entries().iter().all(Int::is_zero)
            }
            None => self.system().is_some_and(|system| system.equations.rows().any(|equation| equation == row)),
        }
    }
}

/// A row as a linear form on the forms.
pub(crate) fn homogeneous_form(row: &[Int]) -> SparseRow {
    SparseRow::of(&[&[Int::ZERO], row].concat())
}

/// Farkas's lemma. Of the forms that are at least 0 on the points and at most 0 at `point`, all vanish
/// at `point` if it is in the hull, and all vanish on the hull if it is in the relative interior.
pub(crate) fn hull_contains(
    points: &Matrix,
    point: &[Int],
    strict: bool,
    control: &Control,
    work: &mut u64,
) -> Result<bool> {
    let mut opposite = point.to_vec();
    vector::negate(&mut opposite);
    let rows = std::iter::once(&opposite[..]).chain(points.rows()).map(homogeneous_form).collect();
    let forms = Simplex::new(point.len(), rows, &[], control)?.ok_or_else(|| Error::internal("a cone is empty"))?;
    *work += forms.work() + 100 * points.height() as u64;
    Ok((0..=if strict { points.height() } else { 0 }).all(|row| forms.is_hidden_equation(row)))
}
