//! The sum of a weight over the lattice points of tP or of its interior, as a function of t.

use std::slice::Iter;
use std::sync::OnceLock;

use num_traits::{Signed, Zero};
use rayon::prelude::*;

use super::dispatch;
use crate::error::{Advice, Error, Result};
use crate::exact::{Dilation, Gaussian, GaussianInt, Int, Rational, Weight};
use crate::limits;
use crate::polytope::{Outline, Period};
use crate::region::Region;
use crate::routes::{Finish, Options, Tally, Task};

/// So many patches share the threads and the progress bar. Fewer have them in turn.
const MANY_PATCHES: usize = 8;

/// Whether there is nothing to sum at t, whatever the formula gives there: the dilate by 0 has no interior.
pub(crate) fn is_void(t: &Rational, interior: bool) -> bool {
    interior && t.is_zero()
}

/// Whether the origin counts at t = 0, for a sum over a region whose formula does not tell.
pub(crate) fn tested_origin(region: &Region, interior: bool) -> Option<bool> {
    (!interior && !region.is_formula_at_zero()).then(|| region.has_origin())
}

/// No dilate has a negative t.
pub(crate) fn refuse_negative(t: &Rational) -> Result<()> {
    if t.is_negative() { Err(Error::input(format!("the dilation t = {t} is negative"))) } else { Ok(()) }
}

/// One sum as a function of t. Each method runs a route once, for all the dilations that it needs.
#[derive(Clone, Debug)]
pub(crate) struct RegionSums<'a> {
    /// What is added up, each with its multiple. None is empty.
    pub(super) patches: Vec<(&'a Outline, Int)>,
    /// The [`tested_origin`].
    pub(super) origin: Option<bool>,
    pub(super) options: &'a Options,
    pub(super) interior: bool,
    /// For the interior this is f(−p): by reciprocity, its closed formula at −t is (−1)ᵈ times the sum of f.
    pub(super) weight: Weight,
    /// The tallies, if shards have done them already.
    pub(super) merged: Option<Vec<Tally>>,
    /// A period for integer t that the caller vouches for. It is tested on further values.
    pub assumed: Option<Int>,
    /// Kept, since another thread may finish the hull and find a shorter one.
    pub(super) period: OnceLock<Period>,
}

impl<'a> RegionSums<'a> {
    /// The number of lattice points in tP.
    #[cfg(test)]
    pub fn counting(polytope: &'a Outline, options: &'a Options) -> Self {
        Self::new(polytope, &Weight::one(), false, options).unwrap()
    }

    /// The sum of a weight, which must have one entry per coordinate, over tP or its relative interior.
    pub fn new(polytope: &'a Outline, weight: &Weight, interior: bool, options: &'a Options) -> Result<Self> {
        let patches = (!polytope.is_empty()).then_some((polytope, Int::ONE)).into_iter().collect();
        Self::of_patches(patches, weight, interior, options)
    }

    fn of_patches(
        patches: Vec<(&'a Outline, Int)>,
        weight: &Weight,
        interior: bool,
        options: &'a Options,
    ) -> Result<Self> {
        limits::at_most(weight.degree(), "the degree", limits::DEGREE)?;
        let weight = match () {
            () if weight.is_one() => Weight::one(),
            () if interior => weight.reflected(),
            () => weight.clone(),
        };
        Ok(Self {
            patches,
            origin: None,
            options,
            interior,
            weight,
            merged: None,
            assumed: None,
            period: OnceLock::new(),
        })
    }

    /// The same over a region. An open one is counted as the interior of its closure, for which reciprocity holds.
    pub fn of_region(region: &'a Region, weight: &Weight, interior: bool, options: &'a Options) -> Result<Self> {
        if interior {
            region.refuse_union_interior()?;
        }
        let origin = tested_origin(region, interior);
        let interior = interior || region.is_open();
        let summed = if interior { region.inside(&options.control)? } else { region };
        let patches = summed.addends.iter().map(|addend| (&addend.outline, addend.multiple())).collect();
        Self::of_patches(patches, weight, interior, options).map(|totals| Self { origin, ..totals })
    }

    /// The same function under other options, with nothing assumed and nothing summed yet.
    pub(super) fn unassuming<'b>(&'b self, options: &'b Options) -> RegionSums<'b> {
        let (patches, origin, interior, weight) =
            (self.patches.clone(), self.origin, self.interior, self.weight.clone());
        RegionSums { patches, origin, options, interior, weight, merged: None, assumed: None, period: OnceLock::new() }
    }

    pub(super) fn outlines(&self) -> impl ExactSizeIterator<Item = &'a Outline> + Clone {
        self.patches.iter().map(|(outline, _)| *outline)
    }

    /// Whether the routes take only t > 0.
    pub(super) fn is_one_sided(&self) -> bool {
        self.outlines().any(Outline::is_one_sided)
    }

    /// A proved period. This takes the hull if nothing else gives one.
    pub fn period(&self) -> Result<&Period> {
        if let Some(period) = self.period.get() {
            return Ok(period);
        }
        let period = self.outlines().map(|outline| outline.period(&self.options.control)).sum::<Result<Period>>()?;
        Ok(self.period.get_or_init(|| period))
    }

    /// The highest power of t: the dimension plus the weight's degree. `None` for the empty polytope.
    pub fn degree(&self) -> Option<usize> {
        self.outlines().filter_map(Outline::dimension).max().map(|d| d + self.weight.degree())
    }

    /// The number of quasi-coefficients.
    pub(super) fn width(&self) -> usize {
        self.degree().map_or(0, |degree| degree + 1)
    }

    /// The sum at each dilation t ≥ 0.
    pub fn counts(&self, dilations: &[Rational]) -> Result<Vec<Gaussian>> {
        let mut values = self.numerators(self.count_dilations(dilations)?)?.into_iter();
        let value = |t: &Rational| {
            if t.is_zero() && self.origin.is_some() {
                return Ok(self.at_origin().over(self.denominator()));
            }
            let value = values.next().ok_or_else(|| Error::internal("a dilation has no value"))?;
            Ok(if is_void(t, self.interior) { Gaussian::zero() } else { value.over(self.denominator()) })
        };
        dilations.iter().map(value).collect()
    }

    /// The dilations of some counts that the formula is asked for.
    pub(super) fn count_dilations(&self, dilations: &[Rational]) -> Result<Vec<Dilation>> {
        for t in dilations {
            refuse_negative(t).map_err(|error| error.advising([Advice::Coefficients(t.clone())]))?;
        }
        Ok(dilations.iter().filter(|t| !(t.is_zero() && self.origin.is_some())).map(Dilation::from).collect())
    }

    /// The numerator of the sum at t = 0, for a region that tests the origin.
    pub(super) fn at_origin(&self) -> GaussianInt {
        let counted = self.outlines().next().filter(|_| self.origin == Some(true));
        counted
            .map(|outline| self.weight.numerator_at(&vec![Int::ZERO; outline.ambient_dimension()]))
            .unwrap_or_default()
    }

    /// What the [`RegionSums::numerators`] are to be divided by.
    pub(super) fn denominator(&self) -> &Int {
        self.weight.denominator()
    }

    /// The formula at any dilations, negative ones too, times the weight's denominator.
    pub(super) fn numerators(&self, dilations: Vec<Dilation>) -> Result<Vec<GaussianInt>> {
        let (dilations, control) = (&self.oriented(dilations), &self.options.control);
        if self.patches.len() < MANY_PATCHES || self.merged.is_some() {
            let mut tallies = self.tallies();
            return self.assembled(dilations.len(), &mut |factor, weight| {
                self.values_of(Task { factor, weight, dilations, options: self.options }, None, &mut tallies)
            });
        }
        let options = &self.options.quiet();
        control.begin("summing parts");
        let sum = |patch| {
            let values = self.factored(patch)?.values(dilations.len(), &mut |factor, weight| {
                dispatch::values(Task { factor, weight, dilations, options }, None, Finish::Whole)
            });
            values.inspect(|_| control.advance(1.0 / self.patches.len() as f64))
        };
        self.patches.par_iter().map(sum).try_reduce(Vec::new, |total, part| Ok(added(total, part)))
    }

    /// What the shards have summed, task by task.
    pub(super) fn tallies(&self) -> Option<Iter<'_, Tally>> {
        self.merged.as_ref().map(|tallies| tallies.iter())
    }

    /// The values of a task, from its tally if the shards have made it.
    pub(super) fn values_of(
        &self,
        task: Task,
        assumed: Option<&Int>,
        tallies: &mut Option<Iter<Tally>>,
    ) -> Result<Vec<GaussianInt>> {
        let assumed = self.for_a_factor(assumed);
        match tallies.as_mut().map(Iterator::next) {
            None => dispatch::values(task, assumed, Finish::Whole),
            Some(Some(tally)) => dispatch::merged(task, assumed, tally),
            Some(None) => Err(Error::internal("a factor has no tally")),
        }
    }

    /// A period of a sum or a product need not be one of its terms.
    pub(super) fn for_a_factor<'p>(&self, period: Option<&'p Int>) -> Option<&'p Int> {
        period.filter(|_| matches!(&self.patches[..], [(only, _)] if only.factors().len() == 1))
    }
}

/// The sum of two lists, of which an empty one stands for zeros.
pub(super) fn added(total: Vec<GaussianInt>, mut part: Vec<GaussianInt>) -> Vec<GaussianInt> {
    part.iter_mut().zip(&total).for_each(|(part, total)| *part += total);
    if part.is_empty() { total } else { part }
}
