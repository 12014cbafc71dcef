//! One dilate in integers: the rounded right-hand sides, and a box found by propagation.
//!
//! This is the only place that knows t and strictness: a·x < βt becomes a·x ≤ ⌈βt⌉ − 1.

use super::model::{Fraction, Model, Row};
use crate::control::Control;
use crate::error::Result;
use crate::exact::Int;

/// Propagation may gain one unit a round for ever. A chain settles in two rounds per direction if it is listed in
/// order, and in about half its length if it is shuffled.
const MOST_ROUNDS: usize = 64;
/// The measured work of one coefficient in one round.
const TERM_WORK: u64 = 25;

pub(super) struct Dilate {
    /// For each row of the model, its right-hand side.
    pub sides: Vec<Int>,
    /// For each variable, its least and its greatest value.
    pub bounds: Vec<(Int, Int)>,
}

impl Dilate {
    /// tP, or for t < 0 the relative interior of |t|P on the mirrored coset, with the work taken.
    /// There the strict sides are the closed ones. `None` if it plainly has no lattice point.
    pub fn new(model: &Model, t: &Fraction, control: &Control) -> Result<(Option<Self>, u64)> {
        let (size, strict) = (t.0.abs(), t.0.is_negative());
        let scaled = |(above, below): &Fraction| (above * &size, below * &t.1);
        let side = |row: &Row| {
            let (mut above, mut below) = scaled(&row.side);
            if !row.fixed.0.is_zero() {
                (above, below) =
                    (above * &row.fixed.1 + &row.fixed.0 * &below * if strict { -1 } else { 1 }, below * &row.fixed.1);
            }
            match () {
                () if row.equation => (&above % &below).is_zero().then(|| above / below),
                () if strict != row.strict => Some(above.div_ceil(&below) - 1),
                () => Some(above.div_floor(&below)),
            }
        };
        let round = |(j, (low, high)): (usize, &(Fraction, Fraction))| {
            let (low, high) = (scaled(low), scaled(high));
            if j >= model.quotients {
                return (low.0.div_floor(&low.1), high.0.div_ceil(&high.1));
            }
            (low.0.div_ceil(&low.1), high.0.div_floor(&high.1))
        };
        let mut bounds: Vec<(Int, Int)> = model.bounds.iter().enumerate().map(round).collect();
        let round_work = TERM_WORK * model.size();
        let mut work = 2 * round_work;
        let limited = bounds.iter().all(|(low, high)| low <= high)
            && model.limits.iter().all(|row| side(row).and_then(|side| tighten(row, &side, &mut bounds)).is_some());
        let Some(sides) = model.rows.iter().map(side).collect::<Option<Vec<Int>>>().filter(|_| limited) else {
            return Ok((None, work));
        };
        for round in 0..MOST_ROUNDS {
            control.check()?;
            work += round_work;
            let mut changed = false;
            for k in 0..sides.len() {
                let i = if round % 2 == 0 { k } else { sides.len() - 1 - k };
                let Some(tightened) = tighten(&model.rows[i], &sides[i], &mut bounds) else { return Ok((None, work)) };
                changed |= tightened;
            }
            if !changed {
                break;
            }
        }
        Ok((Some(Self { sides, bounds }), work))
    }

    /// The ranges and the sides with the box moved to the origin. Dilates that agree in these are translates.
    pub fn signature(&self, model: &Model) -> Vec<Int> {
        let moved =
            |(row, side): (&Row, &Int)| side - row.terms.iter().map(|&(j, a)| &self.bounds[j].0 * a).sum::<Int>();
        self.bounds.iter().map(|(low, high)| high - low).chain(model.rows.iter().zip(&self.sides).map(moved)).collect()
    }
}

/// Cuts each variable by what the others leave of a row. Tells whether any was cut, or `None` if the row must fail.
fn tighten(row: &Row, side: &Int, bounds: &mut [(Int, Int)]) -> Option<bool> {
    let mut changed = false;
    for &sign in &[1, -1][..1 + usize::from(row.equation)] {
        let least = |&(j, a): &(usize, i64)| if a * sign > 0 { &bounds[j].0 } else { &bounds[j].1 } * (a * sign);
        let slack = side * sign - row.terms.iter().map(least).sum::<Int>();
        if slack.is_negative() {
            return None;
        }
        for &(j, a) in &row.terms {
            let ((low, high), room) = (&mut bounds[j], &slack / a.abs());
            if &*high - &*low > room {
                changed = true;
                if a * sign > 0 { *high = &*low + room } else { *low = &*high - room }
            }
        }
    }
    Some(changed)
}
