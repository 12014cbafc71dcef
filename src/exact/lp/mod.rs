//! Linear programming: exact, for decisions, and in floating point, for proposals.

mod simplex;
mod sparse;

pub(crate) use simplex::{Minimum, Simplex};
pub(crate) use sparse::{SparseRow, operation_work};
