//! Linear programming: exact, for decisions, and in floating point, for bounds rounded outwards.

mod envelope;
mod float;
mod relaxation;
mod simplex;
mod sparse;

pub(crate) use envelope::{Envelope, UnitPoints};
pub(crate) use float::{add_multiple, dot, log2, quotient, scaled_floor};
pub(crate) use relaxation::{Relaxation, UnitRows};
pub(crate) use simplex::{Minimum, Simplex};
pub(crate) use sparse::{SparseRow, operation_work};
