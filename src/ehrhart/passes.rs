//! The passes that rewrite a sum before any route sees it. Each leaves tasks that are smaller or plainer.
//!
//! | pass | rewrites | as |
//! |---|---|---|
//! | [`RegionSums::of_region`] | a region | patches, each with a multiple |
//! | [`RegionSums::oriented`] | the interior at t | (−1)ᵈ times the closed formula of f(−p) at −t |
//! | [`RegionSums::factored`] | a weight on a product | sums of products of weights on the factors |
//!
//! Shards store a tally for each task in this order, so a new pass must leave alone what an earlier scheme summed.

use super::totals::{RegionSums, added};
use crate::error::Result;
use crate::exact::separation::{self, Stage};
use crate::exact::{Dilation, GaussianInt, Int, Weight};
use crate::polytope::{Factor, Outline};

/// The sums of a weight over a factor, one for each dilation.
pub(super) type FactorSums<'f> = &'f mut dyn FnMut(&Factor, &Weight) -> Result<Vec<GaussianInt>>;

/// The sum over one patch, in terms of sums over its factors.
pub(super) struct FactoredSum<'a> {
    multiple: Int,
    stages: Vec<(&'a Factor, Stage)>,
}

impl FactoredSum<'_> {
    /// Its value at each of so many dilations.
    pub fn values(&self, dilations: usize, sums: FactorSums) -> Result<Vec<GaussianInt>> {
        let mut partial = vec![vec![&GaussianInt::ONE * &self.multiple; dilations]];
        for (factor, stage) in &self.stages {
            let sums: Vec<_> = stage.weights.iter().map(|weight| sums(factor, weight)).collect::<Result<_>>()?;
            partial = stage.apply(&partial, &sums);
        }
        Ok(partial.swap_remove(0))
    }
}

impl<'a> RegionSums<'a> {
    /// The dilations at which the closed formula is taken.
    pub(super) fn oriented(&self, mut dilations: Vec<Dilation>) -> Vec<Dilation> {
        if self.interior {
            dilations.iter_mut().for_each(|t| t.above = -&t.above);
        }
        dilations
    }

    pub(super) fn factored(&self, (outline, multiple): &(&'a Outline, Int)) -> Result<FactoredSum<'a>> {
        let is_negated = self.interior && outline.dimension().is_some_and(|d| d % 2 == 1);
        let (multiple, factors) = (multiple * if is_negated { -1 } else { 1 }, outline.factors());
        // The shards of scheme 1 summed a weight over the product multiplied out.
        if self.merged.iter().flatten().any(|tally| tally.scheme == 1) && self.weight.degree() > 0 && factors.len() > 1
        {
            let whole = outline.multiplied_out(self.options.limit, &self.options.control)?;
            return Ok(FactoredSum { multiple, stages: vec![(whole, Stage::plain(0, self.weight.clone()))] });
        }
        let coordinates: Vec<&[usize]> = factors.iter().map(|factor| &factor.coordinates[..]).collect();
        let stages = separation::stages(&self.weight, &coordinates).into_iter();
        Ok(FactoredSum { multiple, stages: stages.map(|stage| (&factors[stage.factor], stage)).collect() })
    }

    /// Visits what is to be summed: each weight on each factor of each patch.
    pub(super) fn for_each_task(&self, visit: &mut dyn FnMut(&Factor, &Weight) -> Result<()>) -> Result<()> {
        self.assembled(0, &mut |factor, weight| visit(factor, weight).map(|()| Vec::new())).map(drop)
    }

    /// The total at so many dilations, from the sums of those tasks.
    pub(super) fn assembled(&self, dilations: usize, sums: FactorSums) -> Result<Vec<GaussianInt>> {
        let mut total = Vec::new();
        for patch in &self.patches {
            total = added(total, self.factored(patch)?.values(dilations, sums)?);
        }
        total.resize(dilations, GaussianInt::default());
        Ok(total)
    }
}
