//! A polytope as a file states it, before any hull is taken.

use crate::exact::{PointList, RowList};

/// Integer rows with one more column than the ambient space has coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Description {
    /// The convex hull of the points p/q, given as primitive rows (q, p₁, …, pₙ) with q > 0.
    Points(PointList),
    /// The solutions of b + a·x ≥ 0 and b + a·x = 0, given as rows (b, a₁, …, aₙ).
    Constraints { inequalities: RowList, equations: RowList },
}

impl Description {
    pub fn ambient_dimension(&self) -> usize {
        match self {
            Self::Points(points) => points.width() - 1,
            Self::Constraints { inequalities, .. } => inequalities.width() - 1,
        }
    }
}
