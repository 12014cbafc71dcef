//! The lattice points of a dilate.

use super::Polytope;
use crate::ehrhart;
use crate::error::Result;
use crate::exact::{Int, Integer, Rational};
use crate::routes::Options;

/// Lattice points, in lexicographic order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Points {
    pub(crate) t: Rational,
    pub(crate) variables: Vec<String>,
    pub(crate) points: Vec<Vec<Int>>,
}

impl Points {
    /// The coordinates of each.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Vec<Integer>> {
        self.points.iter().map(|point| point.iter().map(Int::big).collect())
    }
}

impl Polytope {
    /// The lattice points of the dilate by t ≥ 0, or of its relative interior.
    pub fn points(&self, t: &Rational, interior: bool, options: &Options) -> Result<Points> {
        let points = ehrhart::points(self.outline(), t, interior, options)?;
        Ok(Points { t: t.clone(), variables: self.document().variables().to_vec(), points })
    }
}
