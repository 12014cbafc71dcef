//! The integer points of a polyhedron of parameters.

use super::affine::{both_ways, opposite, tightened};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, Matrix, hermite, vector};
use crate::polytope::RayCone;

/// It has real points, and no redundant row.
#[derive(Clone, Debug)]
pub(super) struct Domain {
    pub inequalities: Vec<Vec<Int>>,
    /// In echelon form from the last parameter, which each has with a positive coefficient.
    pub equations: Vec<Vec<Int>>,
    /// Rows (q, p) of its vertices p/q and, with q = 0, of its rays; and those of its lines.
    pub rays: Matrix,
    pub lines: Matrix,
}

impl Domain {
    /// The points of k parameters where some rows are at least 0. `None` if rounding the rows leaves no real point.
    pub fn of(rows: impl IntoIterator<Item = Vec<Int>>, k: usize, control: &Control) -> Result<Option<Self>> {
        let upward = vector::unit(k + 1, 0);
        let rows = Matrix::from_rows(k + 1, std::iter::once(upward).chain(rows.into_iter().map(tightened)));
        let RayCone { lines, rays, facets, flat } = RayCone::of(&rows, control)?;
        if rays.column(0).all(Int::is_zero) {
            return Ok(None);
        }
        let backwards = |row: &[Int]| row.iter().rev().cloned().collect::<Vec<_>>();
        let mut flat = Matrix::from_rows(k + 1, flat.into_iter().map(|i| backwards(&rows[i])));
        let rank = hermite::echelon(&mut flat, k, control)?.len();
        let mut equations: Vec<Vec<Int>> = flat.rows().take(rank).map(backwards).collect();
        equations.iter_mut().for_each(|row| vector::make_primitive(row));
        if equations.iter().any(|row| !vector::content(&row[1..]).is_one()) {
            return Ok(None);
        }
        let inequalities = facets.into_iter().filter(|&i| i > 0).map(|i| rows[i].to_vec()).collect();
        Ok(Some(Self { inequalities, equations, rays, lines }))
    }

    /// Its inequalities, and two for each equation.
    pub fn rows(&self) -> impl Iterator<Item = Vec<Int>> {
        both_ways(&self.equations).chain(self.inequalities.iter().cloned())
    }

    pub fn parameters(&self) -> usize {
        self.rays.width() - 1
    }

    /// Whether a row is at least 0 on all its real points.
    fn satisfies(&self, row: &[Int]) -> bool {
        self.rays.rows().all(|ray| !vector::dot(row, ray).is_negative())
            && self.lines.rows().all(|line| vector::dot(row, line).is_zero())
    }

    /// Its points that satisfy further rows.
    pub fn cut(&self, rows: &[Vec<Int>], control: &Control) -> Result<Option<Self>> {
        if rows.iter().any(|row| self.satisfies(&opposite(row))) {
            return Ok(None);
        } else if rows.iter().all(|row| self.satisfies(row)) {
            return Ok(Some(self.clone()));
        }
        Self::of(self.rows().chain(rows.iter().cloned()), self.parameters(), control)
    }

    /// Its points that fail one of some rows, as disjoint domains.
    pub fn outside(&self, rows: &[Vec<Int>], control: &Control) -> Result<Vec<Self>> {
        let failing = |i: usize| self.cut(&[&rows[..i], &[opposite(&rows[i])]].concat(), control).transpose();
        (0..rows.len()).filter_map(failing).collect()
    }

    /// A quick test that neighbours pass: all but one of its rows hold on the other, and one more for each equation.
    pub fn may_touch(&self, other: &Self) -> bool {
        self.rows().filter(|row| !other.satisfies(row)).nth(1 + self.equations.len()).is_none()
    }

    /// The domain of the points of both, if the rows that hold on both leave no other integer point.
    pub fn union(&self, other: &Self, control: &Control) -> Result<Option<Self>> {
        let (mut shared, own): (Vec<_>, Vec<_>) = self.rows().partition(|row| other.satisfies(row));
        let (more, others): (Vec<_>, Vec<_>) = other.rows().partition(|row| self.satisfies(row));
        shared.extend(more);
        let Some(envelope) = Self::of(shared, self.parameters(), control)? else { return Ok(None) };
        for (first, second) in own.iter().flat_map(|first| others.iter().map(move |second| (first, second))) {
            if envelope.cut(&[opposite(first), opposite(second)], control)?.is_some() {
                return Ok(None);
            }
        }
        Ok(Some(envelope))
    }
}
