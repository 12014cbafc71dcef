//! The documented limits. Each is checked before the memory is taken.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::error::{Advice, Error, Result};

pub(crate) const FILE_BYTES: usize = 64 << 20;
pub(crate) const NESTING: usize = 64;
/// Digits in one number, with its exponent written out.
pub(crate) const DIGITS: usize = 10_000;
pub(crate) const AMBIENT_DIMENSION: usize = 1_000;
/// A text with loops, definitions or named families: its length, and the steps that it may take to write it out.
pub(crate) const PROGRAM_BYTES: usize = 4 << 20;
pub(crate) const STEPS: u64 = 5_000_000;
/// The counted work of each hull that an operation on polytopes takes: ten seconds.
pub(crate) const READING_HULL_WORK: u64 = 10_000_000_000;
pub(crate) const PARAMETERS: usize = 100;
/// The convex parts of a region. Eight distinct variables make 4,140.
pub(crate) const PARTS: usize = 5_000;
/// The order of a moment, and the degree of a weight.
pub(crate) const DEGREE: usize = 100;
pub(crate) const BARNES_ORDER: usize = 1_000;
/// The decimal places of a root, the irrational roots of one multiplicity, and the products of words spent on them.
pub(crate) const ROOT_DIGITS: usize = 1_000;
pub(crate) const ROOT_DEGREE: usize = 250;
pub(crate) const ROOT_WORK: u64 = 30_000_000_000;
/// The vertices or facets of a hull, with their incidences. Those are held twice, and counted once.
pub(crate) const HULL_BYTES: usize = 1 << 30;
/// The running sums of the cones, unless the limit on lists raises it in proportion.
pub(crate) const SUM_BYTES: usize = 2 << 30;
/// How many values of the formula may be taken for each item that the limit on lists allows.
pub(crate) const VALUES_PER_LISTED: usize = 8;
/// The limit on lists allows a formula a tenth as many chambers and moving vertices, a fifth as many cones, and so many
/// times as many terms.
pub(crate) const LISTED_PER_CHAMBER: usize = 10;
pub(crate) const LISTED_PER_CONE: usize = 5;
pub(crate) const TERMS_PER_LISTED: usize = 40;
/// The numbers that all its moving vertices may hold, of 16 bytes each, and likewise its Barnes coefficients.
pub(crate) const ENTRIES_PER_LISTED: usize = 10;
/// The steps, of about a nanosecond, that each of the f-vector, spanning, the integer decomposition property, the
/// lattice width and the normal form may take for each item that the limit on lists allows.
pub(crate) const INVARIANT_STEPS_PER_LISTED: u64 = 5_000;
/// Listed points, vertices, cones, residues, pieces and series terms, unless the caller allows more.
pub(crate) const LISTED: usize = 1_000_000;

/// Asking for memory takes a system call, and less than this is never the cause of running out.
const UNASKED: usize = 1 << 28;
/// What grows in small pieces asks each time that it passes a multiple of this, and leaves four times as much over for
/// the buffers and the rest of the process.
const STRIDE: usize = 1 << 25;
/// The bytes of one coefficient of an answer, with the value behind it, if a long list cannot be taken in blocks.
pub(crate) const COEFFICIENT_BYTES: usize = 200;

/// The length of a list that is about to be made, if it is within `limit` and its items fit in memory.
pub(crate) fn listed(
    count: impl Into<BigInt>,
    (things, bytes_each): (&str, usize),
    limit: usize,
    way_round: impl IntoIterator<Item = Advice>,
) -> Result<usize> {
    let count = count.into();
    let Some(count) = count.to_usize().filter(|&count| count <= limit) else {
        let error = Error::limit(limit, format!("{count} {things} are past the limit of {limit}")).needing(count);
        return Err(error.advising(way_round.into_iter().chain([Advice::RaiseLimit])));
    };
    if count.saturating_mul(bytes_each) > UNASKED {
        in_memory(BigInt::from(count) * bytes_each, &format!("{count} {things}"))
            .map_err(|error| error.advising(way_round))?;
    }
    Ok(count)
}

/// The same for a series that has at least so many terms.
pub(crate) fn series_terms(count: impl Into<BigInt>, limit: usize, way_round: Option<Advice>) -> Result<usize> {
    listed(count, ("or more terms of the series", COEFFICIENT_BYTES), limit, way_round)
}

/// Checks a degree or an order against a fixed limit.
pub(crate) fn at_most(value: usize, what: &str, limit: usize) -> Result<()> {
    if value > limit {
        return Err(Error::limit(limit, format!("{what} {value} is past the limit of {limit}")).needing(value));
    }
    Ok(())
}

/// Checks that so many bytes could be had. Once the limit on lists is raised, memory is the only other one.
pub(crate) fn in_memory(bytes: impl Into<BigInt>, things: &str) -> Result<()> {
    let bytes = bytes.into();
    if bytes.to_usize().is_some_and(|bytes| bytes <= UNASKED || can_have(bytes)) {
        return Ok(());
    }
    let doubling = std::iter::successors(Some(UNASKED), |bytes| bytes.checked_mul(2));
    let (needed, allowed) =
        (bytes >> 20, doubling.take_while(|&bytes| can_have(bytes)).last().unwrap_or(UNASKED) >> 20);
    let message = format!("{things} need about {needed} MiB, past the limit of the memory that this process can have");
    Err(Error::limit(allowed, message).needing(needed))
}

/// Checks that what has `taken` so many bytes can take `more`. Routes that race have a limit each, but one memory.
#[inline]
pub(crate) fn may_grow(taken: usize, more: usize, things: &str) -> Result<()> {
    if taken.saturating_add(more) / STRIDE == taken / STRIDE || can_have(more.saturating_add(4 * STRIDE)) {
        return Ok(());
    }
    Err(Error::limit(taken >> 20, format!("{things} are past the limit of the memory that this process can have")))
}

fn can_have(bytes: usize) -> bool {
    std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn growth_is_refused_only_if_the_memory_cannot_be_had() {
        assert!(may_grow(0, 1, "states").is_ok() && may_grow(STRIDE - 1, 1, "states").is_ok());
        for more in [usize::MAX / 4, usize::MAX] {
            assert_eq!(may_grow(STRIDE, more, "states").unwrap_err().kind(), ErrorKind::Limit);
        }
    }
}
