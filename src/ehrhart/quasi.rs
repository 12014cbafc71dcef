//! The quasi-polynomial in integer t, at its least period.

use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::Totals;
use super::cycles::Cycles;
use crate::error::{Advice, Result};
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Rational};
use crate::limits;
use crate::polytope::Outline;
use crate::routes::Options;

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
        if self.patches.len() > 1 && self.merged.is_none() && self.assumed.is_none() {
            return self.quasi_by_patches();
        }
        let mut constituents = self.coefficients(&self.all_residues()?)?;
        let period_of = |r: usize| least_period(&constituents.iter().map(|c| &c[r]).collect::<Vec<_>>());
        let coefficient_periods: Vec<usize> = (0..constituents[0].len()).map(period_of).collect();
        constituents.truncate(coefficient_periods.iter().copied().fold(1, num_integer::lcm));
        Ok(Quasi { constituents, coefficient_periods })
    }

    /// Cutting a region up makes vertices whose periods cancel in the sum, so each patch is taken at its own period.
    fn quasi_by_patches(&self) -> Result<Quasi> {
        let (control, width) = (&self.options.control, self.degree().map_or(0, |degree| degree + 1));
        let quiet = Options { control: control.quiet(), ..self.options.clone() };
        control.begin("summing parts");
        let own = |patch: &(&Outline, Int)| {
            let quasi = Totals { patches: vec![patch.clone()], ..self.unassuming(&quiet) }.quasi()?;
            control.advance(1.0 / self.patches.len() as f64);
            Ok(quasi.constituents)
        };
        let tables: Vec<Vec<Vec<Gaussian>>> = self.patches.par_iter().map(own).collect::<Result<_>>()?;
        let sums: Vec<Cycles> = (0..width).map(|r| Cycles::of(&tables, r)).collect();
        let periods = sums.iter().map(|sum| sum.least_period(control)).collect::<Result<Vec<Int>>>()?;
        let count = self.listed_classes(&periods.iter().fold(Int::ONE, |lcm, own| lcm.lcm(own)))?;
        let coefficient_periods: Vec<usize> = periods.iter().filter_map(ToPrimitive::to_usize).collect();
        let column = |(sum, &period): (&Cycles, &usize)| (0..period).into_par_iter().map(|t| sum.at(t)).collect();
        let columns: Vec<Vec<Gaussian>> = sums.iter().zip(&coefficient_periods).map(column).collect();
        let constituent = |t: usize| columns.iter().map(|column| column[t % column.len()].clone()).collect();
        Ok(Quasi { constituents: (0..count).map(constituent).collect(), coefficient_periods })
    }

    pub(super) fn all_residues(&self) -> Result<Vec<Rational>> {
        let period = self.assumed.as_ref().map_or_else(|| self.period().map(|period| &period.value), Ok)?;
        Ok((0..self.listed_classes(period)?).map(whole).collect())
    }

    fn listed_classes(&self, period: &Int) -> Result<usize> {
        let things = ("residue classes", limits::COEFFICIENT_BYTES * self.degree().map_or(0, |degree| degree + 1));
        limits::listed(period, things, self.options.limit, [Advice::Formula, Advice::SingleClasses])
    }
}

/// The least rotation that leaves a non-empty cyclic sequence as it is.
pub(super) fn least_period<T: PartialEq>(cycle: &[T]) -> usize {
    let n = cycle.len();
    (1..n).find(|&period| n.is_multiple_of(period) && cycle[period..] == cycle[..n - period]).unwrap_or(n)
}
