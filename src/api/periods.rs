//! The periods of one vertex's contribution, whose cancelling in the sum is period collapse.

use super::Polytope;
use crate::error::Result;
use crate::exact::{Int, Rational};
use crate::routes::Options;
use crate::workings::{Direction, Sum, Vertex};

impl Polytope {
    /// For the vertex's share of each coefficient, the least integer period and the least real one, which is `None` for
    /// a constant. Each is proved, and a proof that would take more than about two seconds is refused.
    pub(crate) fn vertex_periods(
        &self,
        vertex: &Vertex,
        z: &Direction,
        sum: Sum,
        options: &Options,
    ) -> Result<Vec<(Int, Option<Rational>)>> {
        vertex.periods(z, sum, &options.control)
    }
}
