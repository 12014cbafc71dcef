//! A sum of periodic sequences, whose least period is found without listing a common one.
//!
//! It is the least common multiple of the orders k of the roots of unity at which the sum has a Fourier coefficient. Those
//! of order k vanish just if the sum, folded to length k, is killed by the product of x^(k/p) − 1 over the primes p of k.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::Columns;
use crate::control::Control;
use crate::error::Result;
use crate::exact::polynomial::divisors;
use crate::exact::{GaussianInt, Int};

pub(super) struct Cycles {
    /// The numerators of one period of each.
    cycles: Vec<Vec<GaussianInt>>,
    pub denominator: Int,
}

impl Cycles {
    /// The sum of column r of some tables. One that has no such column has zeros.
    pub fn of(tables: &[Columns], r: usize) -> Self {
        let cycles = || tables.iter().filter(|table| r < table.width()).map(|table| table.cycle(r));
        let fractions = |value| GaussianInt::numerators(&[value]);
        let denominator = cycles().flatten().fold(Int::ONE, |lcm, value| lcm.lcm(&fractions(value).0));
        let mut by_length: BTreeMap<usize, Vec<GaussianInt>> = BTreeMap::new();
        for cycle in cycles() {
            let sum = by_length.entry(cycle.len()).or_insert_with(|| vec![GaussianInt::default(); cycle.len()]);
            for (sum, (below, above)) in sum.iter_mut().zip(cycle.map(fractions)) {
                *sum += &(&above[0] * &(&denominator / below));
            }
        }
        Self { cycles: by_length.into_values().collect(), denominator }
    }

    pub fn numerator_at(&self, t: usize) -> GaussianInt {
        let mut sum = GaussianInt::default();
        self.cycles.iter().for_each(|cycle| sum += &cycle[t % cycle.len()]);
        sum
    }

    pub fn least_period(&self, control: &Control) -> Result<Int> {
        let common = self.cycles.iter().fold(Int::ONE, |lcm, cycle| lcm.lcm(&cycle.len().into()));
        let (orders, mut period): (BTreeSet<usize>, _) =
            (self.cycles.iter().flat_map(|cycle| divisors(cycle.len())).collect(), Int::ONE);
        for order in orders.into_iter().rev() {
            if (&period % Int::from(order)).is_zero() {
                continue;
            }
            control.check()?;
            let mut folded = vec![GaussianInt::default(); order];
            for cycle in self.cycles.iter().filter(|cycle| cycle.len().is_multiple_of(order)) {
                let repeats = &common / Int::from(cycle.len());
                cycle.iter().enumerate().for_each(|(t, value)| folded[t % order] += &(value * &repeats));
            }
            for prime in divisors(order).filter(|&p| divisors(p).count() == 2) {
                let mut shifted = folded.clone();
                shifted.rotate_left(order / prime);
                folded.iter_mut().zip(shifted).for_each(|(value, other)| *value += &(&other * &-Int::ONE));
            }
            if folded.iter().any(|value| *value != GaussianInt::default()) {
                period = period.lcm(&order.into());
            }
        }
        Ok(period)
    }
}
