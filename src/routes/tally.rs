//! What a route adds up, and what shards store.

use super::Method;
use crate::exact::Int;

/// The meaning of the words in a tally: the primes, the dilations and their order. Users store tallies, so a change
/// to any of these needs a new number, and a way to lift the old ones.
///
/// Scheme 1 had primes of 60 bits, and the graded route's numerator was over (1 − x^D)^(d+1).
pub(crate) const SCHEME: u64 = 2;

/// What a route adds up over its cones. The tallies of the shards add up to the whole run's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tally {
    pub route: Method,
    /// The [`SCHEME`] of the release that made it.
    pub scheme: u64,
    pub words: Vec<Int>,
}
