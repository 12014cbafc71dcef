//! Bounds on the coordinates by propagation: in b + Σ aⱼxⱼ ≥ 0, each term is at least minus the most
//! that the others can give.

use crate::control::Control;
use crate::error::Result;
use crate::exact::Int;
use crate::exact::lp::SparseRow;

/// Finite bounds can creep for ever, so passes that make no bound finite end after this many terms
/// (about half a millisecond), or after `MOST_PASSES`.
const MOST_TERMS: usize = 20_000;
const MOST_PASSES: usize = 24;

/// A lower and an upper bound, where known.
pub(crate) type Interval = [Option<Int>; 2];

#[derive(Clone, Copy)]
pub(crate) enum Grid<'a> {
    /// The bounds hold for the integer solutions.
    Integers,
    /// The bounds are numerators over this denominator, and hold for all real solutions.
    Fractions(&'a Int),
}

/// Narrows `bounds` by `inequalities` ≥ 0 and `equations` = 0. False means that there is no solution.
pub(crate) fn propagate(
    inequalities: &[SparseRow],
    equations: &[SparseRow],
    grid: Grid,
    bounds: &mut [Interval],
    control: &Control,
) -> Result<bool> {
    let mut sides: Vec<(&SparseRow, i64)> = inequalities.iter().map(|row| (row, 1)).collect();
    sides.extend(equations.iter().flat_map(|row| [(row, 1), (row, -1)]));
    let terms: usize = sides.iter().map(|(row, _)| row.terms.len()).sum();
    let unknown = |bounds: &[Interval]| bounds.iter().flatten().filter(|bound| bound.is_none()).count();
    let mut passes = (MOST_TERMS / (terms + 1)).clamp(1, MOST_PASSES);
    while passes > 0 {
        let (before, mut changed) = (unknown(bounds), false);
        for &(row, sign) in &sides {
            control.check()?;
            changed |= narrow(row, sign, grid, bounds);
        }
        if bounds.iter().any(|interval| matches!(interval, [Some(low), Some(high)] if low > high)) {
            return Ok(false);
        }
        if !changed {
            break;
        }
        passes -= usize::from(unknown(bounds) == before);
        // A chain of rows is then followed to its end in one pass, whichever way it was written.
        sides.reverse();
    }
    Ok(true)
}

/// Applies sign·row ≥ 0, and says whether a bound moved.
fn narrow(row: &SparseRow, sign: i64, grid: Grid, bounds: &mut [Interval]) -> bool {
    let best_end = |a: &Int| usize::from(a.signum() == sign);
    let mut most = match grid {
        Grid::Integers => row.constant.clone(),
        Grid::Fractions(denominator) => &row.constant * denominator,
    };
    let mut unbounded = None;
    for (position, (j, a)) in row.terms.iter().enumerate() {
        match &bounds[*j][best_end(a)] {
            Some(end) => most += a * end,
            None if unbounded.is_some() => return false,
            None => unbounded = Some(position),
        }
    }
    let (most, mut changed) = (most * sign, false);
    for (j, a) in unbounded.map_or(&row.terms[..], |position| &row.terms[position..=position]) {
        let room = match grid {
            Grid::Integers => most.div_floor(&a.abs()),
            Grid::Fractions(_) => most.div_ceil(&a.abs()),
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
