//! A long list of the formula's values, taken a block at a time, so that the routes hold only one block's sums.
//!
//! Each block goes through the cones again. So there are blocks only where that costs less than the values then do.

use std::ops::Range;

use rayon::prelude::*;

use super::RegionSums;
use crate::control::Credit;
use crate::error::{Error, Result, attempt};
use crate::exact::Dilation;
use crate::routes::{ConeRoute, Method, Task};

/// The values of the shortest block, which take about 10 MB on their way.
const BLOCK_VALUES: usize = 1 << 14;
/// A list of fewer blocks is taken whole, and each length that is tried is so many times the last.
const FEWEST_BLOCKS: usize = 8;
/// The counted work of lifting, interpolating and writing one value, as measured on a triangle's million classes.
const VALUE_WORK: u64 = 1_000;

/// A list whose items each rest on so many values of the formula.
pub(super) struct List<'a> {
    pub items: usize,
    pub values_each: usize,
    /// The dilations of some items.
    pub dilations: &'a (dyn Fn(Range<usize>) -> Result<Vec<Dilation>> + Sync),
}

impl RegionSums<'_> {
    /// Gives `keep`, in their order, what `work` makes of the blocks' dilations.
    pub(super) fn in_blocks<T: Send>(
        &self,
        list: List,
        work: impl Fn(&RegionSums, Vec<Dilation>) -> Result<T> + Sync,
        mut keep: impl FnMut(T),
    ) -> Result<()> {
        let Some(length) = self.block_length(&list)? else {
            return work(self, (list.dilations)(0..list.items)?).map(keep);
        };
        let control = &self.options.control;
        let quiet = self.options.quiet();
        let totals = self.unassuming(&quiet);
        control.begin("summing blocks");
        let block = |&first: &usize| {
            let items = first..list.items.min(first + length);
            let portion = items.len() as f64 / list.items as f64;
            work(&totals, (list.dilations)(items)?).inspect(|_| control.advance(portion))
        };
        let firsts: Vec<usize> = (0..list.items).step_by(length).collect();
        for together in firsts.chunks(2 * rayon::current_num_threads()) {
            together.par_iter().map(block).collect::<Result<Vec<T>>>()?.into_iter().for_each(&mut keep);
        }
        Ok(())
    }

    /// The items of one block. Shards have summed the whole list.
    fn block_length(&self, list: &List) -> Result<Option<usize>> {
        let takes_cones = !matches!(self.options.method, Method::Sweep | Method::Search)
            && self.outlines().all(|outline| outline.known_hull().is_some());
        let mut length = BLOCK_VALUES.div_ceil(list.values_each.max(1));
        while takes_cones && self.merged.is_none() && length * FEWEST_BLOCKS <= list.items {
            let last = (list.dilations)(list.items - length..list.items)?;
            if self.are_cones_within(VALUE_WORK * last.len() as u64, &last)? {
                return Ok(Some(length));
            }
            length *= FEWEST_BLOCKS;
        }
        Ok(None)
    }

    /// Whether the cones would give these values within so much work, and within their limits.
    fn are_cones_within(&self, allowed: u64, dilations: &[Dilation]) -> Result<bool> {
        let mut credit = Credit::of(allowed);
        let paid = self.for_each_task(&mut |factor, weight| {
            let price = ConeRoute::new(Task { factor, weight, dilations, options: self.options }).price()?;
            if credit.pays(price) {
                Ok(())
            } else {
                Err(Error::limit(allowed, "the cones are past the limit for a block"))
            }
        });
        Ok(attempt(paid)?.is_ok())
    }
}
