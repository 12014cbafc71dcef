//! The graded route: the Ehrhart series from the cone over the polytope.

mod audit;
mod grading;
mod heights;
mod lift;
mod runs;
mod sum;

pub(super) use grading::Grading;
pub(super) use lift::lift;
pub(super) use sum::tally;
