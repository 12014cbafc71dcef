//! The quasi-polynomial in integer t, at its least period.

use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::RegionSums;
use super::coefficients::Times;
use super::columns::Columns;
use super::cycles::Cycles;
use crate::error::{Advice, Result};
use crate::exact::Int;
use crate::limits;
use crate::polytope::Outline;

impl RegionSums<'_> {
    /// A row for each residue modulo the least period, with each coefficient held at its own least period. For a few
    /// residues of a long period, use [`RegionSums::coefficients`].
    pub fn quasi(&self) -> Result<Columns> {
        if self.patches.len() > 1 && self.merged.is_none() && self.assumed.is_none() {
            return self.quasi_by_patches();
        }
        Ok(self.interpolated(self.all_residues()?)?.shortened())
    }

    /// Cutting a region up makes vertices whose periods cancel in the sum, so each patch is taken at its own period.
    fn quasi_by_patches(&self) -> Result<Columns> {
        let control = &self.options.control;
        let quiet = self.options.quiet();
        control.begin("summing parts");
        let own = |patch: &(&Outline, Int)| {
            let quasi = RegionSums { patches: vec![patch.clone()], ..self.unassuming(&quiet) }.quasi();
            quasi.inspect(|_| control.advance(1.0 / self.patches.len() as f64))
        };
        let tables: Vec<Columns> = self.patches.par_iter().map(own).collect::<Result<_>>()?;
        let sums: Vec<Cycles> = (0..self.width()).map(|r| Cycles::of(&tables, r)).collect();
        let periods = sums.iter().map(|sum| sum.least_period(control)).collect::<Result<Vec<Int>>>()?;
        self.listed_classes(&periods.iter().fold(Int::ONE, |lcm, own| lcm.lcm(own)))?;
        let mut table = Columns::new(0);
        for (sum, period) in sums.iter().zip(periods.iter().filter_map(ToPrimitive::to_usize)) {
            control.check()?;
            table.push_cycle((0..period).map(|t| sum.numerator_at(t)), &sum.denominator);
        }
        Ok(table)
    }

    pub(super) fn all_residues(&self) -> Result<Times<'static>> {
        let period = self.assumed.as_ref().map_or_else(|| self.period().map(|period| &period.value), Ok)?;
        self.listed_classes(period).map(Times::residues)
    }

    fn listed_classes(&self, period: &Int) -> Result<usize> {
        let things = ("residue classes", limits::COEFFICIENT_BYTES * self.width());
        limits::listed(period, things, self.options.limit, [Advice::Formula, Advice::SingleClasses])
    }
}
