//! The documented limits. Each is checked before the memory is taken.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::error::{Advice, Error, Result};

pub(crate) const FILE_BYTES: usize = 64 << 20;
pub(crate) const NESTING: usize = 64;
/// Digits in one number, with its exponent written out.
pub(crate) const DIGITS: usize = 10_000;
pub(crate) const AMBIENT_DIMENSION: usize = 1_000;
/// The order of a moment, and the degree of a weight.
pub(crate) const DEGREE: usize = 100;
pub(crate) const BARNES_ORDER: usize = 1_000;
/// The vertices or facets of a hull, with their incidences.
pub(crate) const HULL_BYTES: usize = 1 << 30;
/// The running sums of the cones, unless the limit on lists raises it in proportion.
pub(crate) const SUM_BYTES: usize = 2 << 30;
/// How many values of the formula may be taken for each item that the limit on lists allows.
pub(crate) const VALUES_PER_LISTED: usize = 8;
/// Listed points, vertices, cones, residues, pieces and series terms, unless the caller allows more.
pub(crate) const LISTED: usize = 1_000_000;

/// The length of a list that is about to be made, if it is within `limit`.
pub(crate) fn listed(count: impl Into<BigInt>, things: &str, limit: usize, way_round: Option<Advice>) -> Result<usize> {
    let count = count.into();
    count.to_usize().filter(|&count| count <= limit).ok_or_else(|| {
        Error::limit(limit, format!("{count} {things} are past the limit of {limit}"))
            .needing(count)
            .advising(way_round.into_iter().chain([Advice::RaiseLimit]))
    })
}

/// Checks a degree or an order against a fixed limit.
pub(crate) fn at_most(value: usize, what: &str, limit: usize) -> Result<()> {
    if value > limit {
        return Err(Error::limit(limit, format!("{what} {value} is past the limit of {limit}")).needing(value));
    }
    Ok(())
}
