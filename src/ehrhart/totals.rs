//! The sum of a weight over the lattice points of tP or of its interior, as a function of t.

use std::borrow::Cow;

use num_traits::{Signed, Zero};

use crate::error::{Advice, Error, Result};
use crate::exact::{Gaussian, GaussianInt, Int, Rational, Weight};
use crate::limits;
use crate::polytope::{Body, Polytope};
use crate::routes::{Dilation, Options, Problem, Tally};

/// Whether there is nothing to sum at t, whatever the formula gives there: the dilate by 0 has no interior.
pub(crate) fn is_void(t: &Rational, interior: bool) -> bool {
    interior && t.is_zero()
}

/// One such function. Each method runs the cone sum once, for all the dilations that it needs.
#[derive(Clone, Debug)]
pub(crate) struct Totals<'a> {
    pub(super) polytope: &'a Polytope,
    pub(super) options: &'a Options,
    pub(super) interior: bool,
    /// For the interior this is f(−p): by reciprocity, its closed formula at −t is (−1)ᵈ times the sum of f.
    pub(super) weight: Weight,
    /// The cone sums, if shards have done them already.
    pub(super) merged: Option<Vec<Tally>>,
}

impl<'a> Totals<'a> {
    /// The number of lattice points in tP.
    #[cfg(test)]
    pub fn counting(polytope: &'a Polytope, options: &'a Options) -> Self {
        Self { polytope, options, interior: false, weight: Weight::one(), merged: None }
    }

    /// The sum of a weight, which must have one entry per coordinate, over tP or its relative interior.
    pub fn new(polytope: &'a Polytope, weight: &Weight, interior: bool, options: &'a Options) -> Result<Self> {
        limits::at_most(weight.degree(), "the degree", limits::DEGREE)?;
        let weight = match () {
            () if weight.is_one() => Weight::one(),
            () if interior => weight.reflected(),
            () => weight.clone(),
        };
        Ok(Self { polytope, options, interior, weight, merged: None })
    }

    /// The highest power of t: the dimension plus the weight's degree. `None` for the empty polytope.
    pub fn degree(&self) -> Option<usize> {
        self.polytope.dimension().map(|d| d + self.weight.degree())
    }

    /// The sum at each dilation t ≥ 0.
    pub fn counts(&self, dilations: &[Rational]) -> Result<Vec<Gaussian>> {
        Self::refuse_negative(dilations)?;
        let values = self.numerators(dilations.iter().map(Dilation::from).collect())?;
        let value = |(t, value): (&Rational, GaussianInt)| {
            if is_void(t, self.interior) { Gaussian::zero() } else { value.over(self.denominator()) }
        };
        Ok(dilations.iter().zip(values).map(value).collect())
    }

    pub(super) fn refuse_negative(dilations: &[Rational]) -> Result<()> {
        if let Some(t) = dilations.iter().find(|t| t.is_negative()) {
            return Err(
                Error::input(format!("the dilation t = {t} is negative")).advising([Advice::Coefficients(t.clone())])
            );
        }
        Ok(())
    }

    /// What the [`Totals::numerators`] are to be divided by.
    pub(super) fn denominator(&self) -> &Int {
        self.weight.denominator()
    }

    /// The formula at any dilations, negative ones too, times the weight's denominator.
    pub(super) fn numerators(&self, dilations: Vec<Dilation>) -> Result<Vec<GaussianInt>> {
        let dilations = self.oriented(dilations);
        let odd = self.polytope.dimension().is_some_and(|d| d % 2 == 1);
        let start = match () {
            () if self.polytope.is_empty() => Int::ZERO,
            () if self.interior && odd => -Int::ONE,
            () => Int::ONE,
        };
        let mut products = vec![&GaussianInt::ONE * &start; dilations.len()];
        for (number, (body, weight)) in self.factors()?.into_iter().enumerate() {
            let problem = Problem::new(body, &weight, &dilations, self.options)?;
            let values = match self.merged.as_ref().map(|tallies| tallies.get(number)) {
                Some(tally) => problem.lift(tally.ok_or_else(|| Error::internal("a factor has no cone sum"))?)?,
                None => problem.lift(&problem.tally(None)?)?,
            };
            products.iter_mut().zip(values).for_each(|(product, value)| *product = &*product * &value);
        }
        Ok(products)
    }

    /// The dilations at which the closed formula is taken.
    pub(super) fn oriented(&self, mut dilations: Vec<Dilation>) -> Vec<Dilation> {
        if self.interior {
            dilations.iter_mut().for_each(|t| t.above = -&t.above);
        }
        dilations
    }

    /// The bodies and weights whose sums multiply to the total. Only a constant weight lets a product stay apart.
    pub(super) fn factors(&self) -> Result<Vec<(&'a Body, Cow<'_, Weight>)>> {
        let bodies: Vec<&Body> = if self.weight.degree() == 0 || self.polytope.factors().len() <= 1 {
            self.polytope.factors().collect()
        } else {
            self.polytope.whole(self.options.limit, &self.options.control)?.into_iter().collect()
        };
        let weights = std::iter::once(Cow::Borrowed(&self.weight)).chain(std::iter::repeat(Cow::Owned(Weight::one())));
        Ok(bodies.into_iter().zip(weights).collect())
    }

    pub(super) fn counts_points(&self) -> bool {
        self.weight.is_one()
    }
}
