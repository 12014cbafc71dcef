//! The documented limits. Each is checked before the memory is taken.

use std::fmt::Display;

use num_traits::ToPrimitive;

use crate::error::{Error, Result};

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
/// The running sums of the cones, unless `--limit` raises it in proportion.
pub(crate) const SUM_BYTES: usize = 2 << 30;
/// How many values of the formula may be taken for each item that `--limit` allows.
pub(crate) const VALUES_PER_LISTED: usize = 8;
/// Listed points, vertices, cones, residues, pieces and series terms, unless `--limit` raises it.
pub(crate) const LISTED: usize = 1_000_000;

/// The length of a list that is about to be made, if it is within `limit`.
///
/// `way_round` is empty, or a phrase such as `"ask for one class with --residue"`.
pub(crate) fn listed(
    count: &(impl ToPrimitive + Display),
    things: &str,
    limit: usize,
    way_round: &str,
) -> Result<usize> {
    count.to_usize().filter(|&count| count <= limit).ok_or_else(|| {
        let or = if way_round.is_empty() { "" } else { ", or " };
        Error::limit(format!("{count} {things} are past the limit of {limit}; {way_round}{or}raise it with --limit N"))
    })
}

/// Checks a degree or an order against a fixed limit.
pub(crate) fn at_most(value: usize, what: &str, limit: usize) -> Result<()> {
    if value > limit {
        return Err(Error::limit(format!("{what} {value} is past the limit of {limit}")));
    }
    Ok(())
}
