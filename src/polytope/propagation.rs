//! Bounds on the coordinates by propagation: in b + Σ aⱼxⱼ ≥ 0, each term is at least minus the most
//! that the others can give.

use std::ops::RangeInclusive;

use crate::control::Control;
use crate::error::Result;
use crate::exact::Int;

/// Finite bounds can creep for ever, so passes that make no bound finite end after so many terms, or so many passes.
/// In fractions that is half a millisecond. In integers a strict chain gains a unit at each link, and needs about half
/// its length in passes if its rows are shuffled.
const IN_FRACTIONS: (usize, RangeInclusive<usize>) = (20_000, 1..=24);
const IN_INTEGERS: (usize, RangeInclusive<usize>) = (200_000, 3..=64);

/// A row by its constant and its terms, and whether it is an equation.
pub(super) type Bounding<'a> = (&'a Int, &'a [(usize, Int)], bool);

/// A lower and an upper bound, where known.
pub(super) type Interval = [Option<Int>; 2];

#[derive(Clone, Copy)]
pub(super) enum BoundGrid<'a> {
    /// The bounds hold for the integer solutions.
    Integers,
    /// The bounds are numerators over this denominator, and hold for all real solutions.
    Fractions(&'a Int),
}

/// Narrows `bounds` by rows that are ≥ 0 or = 0, and tells the number of passes. `None` means that there is no solution.
pub(super) fn propagate(
    rows: &mut dyn Iterator<Item = Bounding>,
    grid: BoundGrid,
    bounds: &mut [Interval],
    control: &Control,
) -> Result<Option<u64>> {
    let mut sides: Vec<_> =
        rows.flat_map(|row| [(row, 1), (row, -1)].into_iter().take(1 + usize::from(row.2))).collect();
    let terms: usize = sides.iter().map(|(row, _)| row.1.len()).sum();
    let unknown = |bounds: &[Interval]| bounds.iter().flatten().filter(|bound| bound.is_none()).count();
    let (most_terms, range) = if matches!(grid, BoundGrid::Integers) { IN_INTEGERS } else { IN_FRACTIONS };
    let (mut left, mut passes) = ((most_terms / (terms + 1)).clamp(*range.start(), *range.end()), 0);
    while left > 0 {
        let (before, mut changed) = (unknown(bounds), false);
        for &(row, sign) in &sides {
            control.check()?;
            changed |= narrow(row, sign, grid, bounds);
        }
        if bounds.iter().any(|interval| matches!(interval, [Some(low), Some(high)] if low > high)) {
            return Ok(None);
        }
        passes += 1;
        if !changed {
            break;
        }
        left -= usize::from(unknown(bounds) == before);
        // A chain of rows is then followed to its end in one pass, whichever way it was written.
        sides.reverse();
    }
    Ok(Some(passes))
}

/// Applies sign·row ≥ 0, and says whether a bound moved.
fn narrow((constant, terms, _): Bounding, sign: i64, grid: BoundGrid, bounds: &mut [Interval]) -> bool {
    let best_end = |a: &Int| usize::from(a.signum() == sign);
    let mut most = match grid {
        BoundGrid::Integers => constant.clone(),
        BoundGrid::Fractions(denominator) => constant * denominator,
    };
    let mut unbounded = None;
    for (position, (j, a)) in terms.iter().enumerate() {
        match &bounds[*j][best_end(a)] {
            Some(end) => most += a * end,
            None if unbounded.is_some() => return false,
            None => unbounded = Some(position),
        }
    }
    let (most, mut changed) = (most * sign, false);
    for (j, a) in unbounded.map_or(terms, |position| &terms[position..=position]) {
        let room = match grid {
            BoundGrid::Integers => most.div_floor(&a.abs()),
            BoundGrid::Fractions(_) => most.div_ceil(&a.abs()),
        };
        let best = best_end(a);
        let from = bounds[*j][best].as_ref().unwrap_or(&Int::ZERO);
        let bound = if best == 1 { from - room } else { from + room };
        let old = &mut bounds[*j][1 - best];
        if old.as_ref().is_none_or(|old| if best == 1 { bound > *old } else { bound < *old }) {
            (*old, changed) = (Some(bound), true);
        }
    }
    changed
}
