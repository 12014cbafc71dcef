//! The ways to get the formula's values at a list of dilations, and the choice among them.
//!
//! A route makes a [`Tally`]: integers that add up over shards. Lifting a whole tally verifies it, and gives the values.

mod bound;
mod budget;
mod cone_series;
mod cost;
mod estimate;
mod graded;
mod options;
mod problem;
mod race;
mod results;
mod runner;
mod search;
mod sweep;
mod tally;
mod task;
mod values;
mod vertex_sum;

#[cfg(test)]
mod tests;

pub(crate) use cone_series::ConeSeries;
pub use options::{Method, Options, Shard};
pub(crate) use problem::Dilation;
use problem::Problem;
pub(crate) use search::{Shape, for_each_point};
pub(crate) use tally::{SCHEME, Tally};
pub(crate) use task::Task;
