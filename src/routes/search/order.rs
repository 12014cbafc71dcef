//! The order of the user's coordinates, chosen greedily so that rows are decided early.
//!
//! A coordinate scores by a power of its share of what is still open in each of its rows, over the
//! logarithm of its number of values. So a row once begun is finished, large terms go first, and the widest
//! coordinate is left for the closed form at the end.

use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::log2;

/// How much more an equation prunes than an inequality. It is a guess, which only systems with both depend on.
const EQUATION: f64 = 8.0;

/// The power of the shares. Neither is always the better, and a wrong one can cost a factor of 50.
#[derive(Clone, Copy)]
pub(super) enum ScorePower {
    Square,
    Fourth,
}

impl ScorePower {
    fn of(self, x: i64) -> f64 {
        let square = x as f64 * x as f64;
        if matches!(self, Self::Square) { square } else { square * square }
    }
}

/// constant + Σ a·x ≥ 0 or = 0, over coordinates that run from 0 to their widths.
pub(super) struct WordRow {
    pub constant: i64,
    pub terms: Vec<(usize, i64)>,
    pub is_equation: bool,
}

impl WordRow {
    /// The least and the greatest value in the box.
    pub fn extremes(&self, widths: &[i64]) -> [i64; 2] {
        let mut extremes = [self.constant; 2];
        self.terms.iter().for_each(|&(j, a)| extremes[usize::from(a > 0)] += a * widths[j]);
        extremes
    }
}

pub(super) fn order(rows: &[WordRow], widths: &[i64], power: ScorePower, control: &Control) -> Result<Vec<usize>> {
    let size = |&(j, a): &(usize, i64)| a.abs() * widths[j];
    let mut open: Vec<i64> = rows.iter().map(|row| row.terms.iter().map(size).sum()).collect();
    let mut columns = vec![Vec::new(); widths.len()];
    for (i, row) in rows.iter().enumerate() {
        row.terms.iter().for_each(|term| columns[term.0].push((i, size(term))));
    }
    let rate = |row: &WordRow, open: i64| {
        let weight = if row.is_equation { EQUATION } else { 1.0 };
        if open == 0 { 0.0 } else { weight / power.of(open) }
    };
    let mut scores = vec![0.0; widths.len()];
    let credit = |scores: &mut [f64], row: &WordRow, rate: f64| {
        row.terms.iter().for_each(|term| scores[term.0] += rate * power.of(size(term)));
    };
    rows.iter().zip(&open).for_each(|(row, &open)| credit(&mut scores, row, rate(row, open)));
    let costs: Vec<f64> = widths.iter().map(|width| log2(&(width + 1).into())).collect();
    let (mut order, mut left): (Vec<usize>, Vec<usize>) = (0..widths.len()).partition(|&j| widths[j] == 0);
    while !left.is_empty() {
        control.check()?;
        let merit = |k: usize| (scores[left[k]] + f64::EPSILON) / costs[left[k]];
        let next = left.remove((1..left.len()).fold(0, |best, k| if merit(k) > merit(best) { k } else { best }));
        for &(i, size) in &columns[next] {
            credit(&mut scores, &rows[i], rate(&rows[i], open[i] - size) - rate(&rows[i], open[i]));
            open[i] -= size;
        }
        order.push(next);
    }
    Ok(order)
}
