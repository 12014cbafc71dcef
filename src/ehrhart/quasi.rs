//! The quasi-polynomial in integer t, at its least period.

use super::Totals;
use crate::error::{Advice, Result};
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Rational};
use crate::limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quasi {
    /// One polynomial for each residue modulo the least period.
    pub constituents: Vec<Vec<Gaussian>>,
    /// The least period of each coefficient.
    pub coefficient_periods: Vec<usize>,
}

impl Totals<'_> {
    /// Every constituent. For a few residues of a long period, use [`Totals::coefficients`].
    pub fn quasi(&self) -> Result<Quasi> {
        let mut constituents = self.coefficients(&self.all_residues()?)?;
        let period_of = |r: usize| least_period(&constituents.iter().map(|c| &c[r]).collect::<Vec<_>>());
        let coefficient_periods: Vec<usize> = (0..constituents[0].len()).map(period_of).collect();
        constituents.truncate(coefficient_periods.iter().copied().fold(1, num_integer::lcm));
        Ok(Quasi { constituents, coefficient_periods })
    }

    pub(super) fn all_residues(&self) -> Result<Vec<Rational>> {
        let count = limits::listed(
            self.assumed.as_ref().map_or_else(|| self.period().map(|period| &period.value), Ok)?,
            ("residue classes", limits::COEFFICIENT_BYTES * self.degree().map_or(0, |degree| degree + 1)),
            self.options.limit,
            Some(Advice::SingleClasses),
        )?;
        Ok((0..count).map(whole).collect())
    }
}

/// The least rotation that leaves a non-empty cyclic sequence as it is.
pub(super) fn least_period<T: PartialEq>(cycle: &[T]) -> usize {
    let n = cycle.len();
    (1..n).find(|&period| n.is_multiple_of(period) && cycle[period..] == cycle[..n - period]).unwrap_or(n)
}
