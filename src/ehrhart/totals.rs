//! The sum of a weight over the lattice points of tP or of its interior, as a function of t.

use std::sync::OnceLock;

use num_traits::{Signed, Zero};

use crate::error::{Advice, Error, Result};
use crate::exact::{Gaussian, GaussianInt, Int, Rational, Weight};
use crate::limits;
use crate::polytope::{Outline, Part, Period};
use crate::routes::{Dilation, Options, Tally, Task};

/// Whether there is nothing to sum at t, whatever the formula gives there: the dilate by 0 has no interior.
pub(crate) fn is_void(t: &Rational, interior: bool) -> bool {
    interior && t.is_zero()
}

/// One such function. Each method runs a route once, for all the dilations that it needs.
#[derive(Clone, Debug)]
pub(crate) struct Totals<'a> {
    pub(super) polytope: &'a Outline,
    pub(super) options: &'a Options,
    pub(super) interior: bool,
    /// For the interior this is f(−p): by reciprocity, its closed formula at −t is (−1)ᵈ times the sum of f.
    pub(super) weight: Weight,
    /// The tallies, if shards have done them already.
    pub(super) merged: Option<Vec<Tally>>,
    /// A period for integer t that the caller vouches for. It is tested on further values.
    pub assumed: Option<Int>,
    /// Kept, since another thread may finish the hull and find a shorter one.
    period: OnceLock<Period>,
}

impl<'a> Totals<'a> {
    /// The number of lattice points in tP.
    #[cfg(test)]
    pub fn counting(polytope: &'a Outline, options: &'a Options) -> Self {
        Self::new(polytope, &Weight::one(), false, options).unwrap()
    }

    /// The sum of a weight, which must have one entry per coordinate, over tP or its relative interior.
    pub fn new(polytope: &'a Outline, weight: &Weight, interior: bool, options: &'a Options) -> Result<Self> {
        limits::at_most(weight.degree(), "the degree", limits::DEGREE)?;
        let weight = match () {
            () if weight.is_one() => Weight::one(),
            () if interior => weight.reflected(),
            () => weight.clone(),
        };
        Ok(Self { polytope, options, interior, weight, merged: None, assumed: None, period: OnceLock::new() })
    }

    /// The same function under other options, with nothing assumed and nothing summed yet.
    pub(super) fn unassuming<'b>(&'b self, options: &'b Options) -> Totals<'b> {
        let (polytope, interior, weight) = (self.polytope, self.interior, self.weight.clone());
        Totals { polytope, options, interior, weight, merged: None, assumed: None, period: OnceLock::new() }
    }

    /// A proved period. This takes the hull if nothing else gives one.
    pub fn period(&self) -> Result<&Period> {
        if let Some(period) = self.period.get() {
            return Ok(period);
        }
        self.polytope.period(&self.options.control).map(|period| self.period.get_or_init(|| period))
    }

    /// The highest power of t: the dimension plus the weight's degree. `None` for the empty polytope.
    pub fn degree(&self) -> Option<usize> {
        self.polytope.dimension().map(|d| d + self.weight.degree())
    }

    /// The sum at each dilation t ≥ 0.
    pub fn counts(&self, dilations: &[Rational]) -> Result<Vec<Gaussian>> {
        Self::refuse_negative(dilations)?;
        let values = self.numerators(dilations.iter().map(Dilation::from).collect(), None)?;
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
    pub(super) fn numerators(&self, dilations: Vec<Dilation>, assumed: Option<&Int>) -> Result<Vec<GaussianInt>> {
        let dilations = self.oriented(dilations);
        let odd = self.polytope.dimension().is_some_and(|d| d % 2 == 1);
        let start = match () {
            () if self.polytope.is_empty() => Int::ZERO,
            () if self.interior && odd => -Int::ONE,
            () => Int::ONE,
        };
        let mut products = vec![&GaussianInt::ONE * &start; dilations.len()];
        for (number, task) in self.tasks(&dilations, assumed, &Weight::one()).into_iter().enumerate() {
            let values = match self.merged.as_ref().map(|tallies| tallies.get(number)) {
                Some(tally) => task.lift(tally.ok_or_else(|| Error::internal("a factor has no tally"))?)?,
                None => task.values()?,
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

    /// The sums that multiply to the total. Only a constant weight lets a product stay apart.
    pub(super) fn tasks<'t>(
        &'t self,
        dilations: &'t [Dilation],
        assumed: Option<&'t Int>,
        one: &'t Weight,
    ) -> Vec<Task<'t>> {
        let mut parts: Vec<Part> = self.polytope.parts().map(|(part, _)| part).collect();
        if self.weight.degree() > 0 && parts.len() > 1 {
            parts = vec![Part::Product(self.polytope, self.options.limit)];
        }
        // A period of a product need not be one of its factors.
        let (assumed, weights) =
            (assumed.filter(|_| parts.len() == 1), std::iter::once(&self.weight).chain(std::iter::repeat(one)));
        parts
            .into_iter()
            .zip(weights)
            .map(|(part, weight)| Task { part, weight, dilations, assumed, options: self.options })
            .collect()
    }

    pub(super) fn counts_points(&self) -> bool {
        self.weight.is_one()
    }
}
