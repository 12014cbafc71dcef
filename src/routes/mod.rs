//! The ways to get the formula's values at a list of dilations, and the race among them.
//!
//! A [`Route`] makes a [`Tally`]: integers that add up over shards. Lifting a whole tally verifies it, and gives the
//! values. The cones give the formula at any t. The sweep and the search are each a [`Counter`] of single dilates, of
//! which `ehrhart` makes a route.

mod bound;
mod cone_series;
mod cones;
mod cost;
mod estimate;
mod graded;
mod options;
mod problem;
mod race;
mod route;
mod search;
mod sweep;
mod vertex_sum;

#[cfg(test)]
mod tests;

pub(crate) use cone_series::ConeSeries;
pub(crate) use cones::ConeRoute;
pub use options::{Method, Options, Shard};
use problem::ConeProblem;
pub(crate) use race::{Finish, race};
pub(crate) use route::{Count, Counter, Move, Preview, Route, SCHEME, Tally, Task, Workload};
pub(crate) use search::{Search, for_each_point};
pub(crate) use sweep::Sweep;
