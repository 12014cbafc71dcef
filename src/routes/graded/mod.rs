//! The graded route: the Ehrhart series from the cone over the polytope.

mod audit;
mod heights;
mod sum;

pub(super) use sum::{Grading, lift, tally};
