//! The graded route: the Ehrhart series from the cone over the polytope.

mod audit;
mod faces;
mod grading;
mod heights;
mod lift;
mod placing;
mod runs;
mod sum;

pub(super) use grading::Grading;
pub(super) use lift::lift;
pub(super) use sum::tally;
