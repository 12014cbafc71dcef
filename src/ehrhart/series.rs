//! The Ehrhart series Σ L(t)·xᵗ, as a numerator over ∏(1 − xᵉ).
//!
//! The cyclotomic factor Φₖ divides the denominator at most min(d + 1, number of vertices whose denominator k divides)
//! times, and a weight adds its degree to that. The numerator has a lower degree than that denominator. Its low half
//! comes from L(0), L(1), …, and its high half from L(−1), L(−2), …, by reciprocity. Where strict sides leave no
//! reciprocity, all of it comes from positive t.

use std::collections::BTreeMap;
use std::ops::Range;

use num_traits::ToPrimitive;

use super::RegionSums;
use super::blocks::List;
use crate::error::{Advice, Error, Result};
use crate::exact::polynomial::{
    common_binomials, common_multiple, evaluate, multiply_by_binomial, product_of_binomials, trimmed,
};
use crate::exact::rational::whole;
use crate::exact::{Dilation, GaussianInt, Int, vector};
use crate::limits;
use crate::polytope::Outline;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SeriesFraction {
    /// Without trailing zeros. For a lattice polytope this is h*.
    pub numerator: Vec<Int>,
    /// The exponents e, rising.
    pub denominator: Vec<usize>,
    /// The least positive integer that the numerator is to be divided by. It is 1 for a count.
    pub scale: Int,
}

impl RegionSums<'_> {
    /// The series of a count or a real weight. That of the interior has no constant term.
    pub fn series(&self) -> Result<SeriesFraction> {
        let denominator = self.exponents()?;
        let mut values = self.series_values(denominator.iter().sum())?;
        let starts_at_one = self.interior || self.is_one_sided();
        let formula_at_zero = values.first().filter(|_| !starts_at_one).cloned().unwrap_or_default();
        let mut high = values.split_off(if self.is_one_sided() { values.len() } else { values.len().div_ceil(2) });
        for &exponent in &denominator {
            self.options.control.check()?;
            multiply_by_binomial(&mut values, exponent);
            multiply_by_binomial(&mut high, exponent);
        }
        // Reversing ∏(1 − xᵉ) changes its sign once per factor, and reciprocity once more.
        if denominator.len().is_multiple_of(2) {
            vector::negate(&mut high);
        }
        let mut numerator =
            [vec![Int::ZERO; usize::from(starts_at_one)], values, high.into_iter().rev().collect()].concat();
        if self.origin.is_some() {
            let product = product_of_binomials(&denominator);
            numerator.resize(product.len(), Int::ZERO);
            vector::add_multiple(&mut numerator, &(self.at_origin().re - formula_at_zero), &product);
        }
        numerator.truncate(trimmed(&numerator).len());
        let common = vector::content(&numerator).gcd(self.denominator());
        numerator.iter_mut().for_each(|c| *c = &*c / &common);
        Ok(SeriesFraction { numerator, denominator, scale: self.denominator() / &common })
    }

    /// Under an assumed period the values come from the constituents, which test it.
    fn series_values(&self, length: usize) -> Result<Vec<Int>> {
        let at = self.series_dilations(length);
        let dilations = |places: Range<usize>| places.map(&at);
        let Some(period) = &self.assumed else {
            let list = List { items: length, values_each: 1, dilations: &|places| Ok(dilations(places).collect()) };
            let mut values = Vec::with_capacity(length);
            let keep = |block: Vec<GaussianInt>| values.extend(block.into_iter().map(|value| value.re));
            return self.in_blocks(list, |totals, dilations| totals.numerators(dilations), keep).map(|()| values);
        };
        let constituents = self.interpolated(self.all_residues()?)?;
        let value = |t: Dilation| {
            let constituent =
                constituents.row(t.above.modulo(period).to_usize().expect("a residue is below the period"));
            (evaluate(&constituent, &whole(t.above)).re * whole(self.denominator().clone())).to_integer().into()
        };
        Ok(dilations(0..length).map(value).collect())
    }

    /// The first half of so many dilations rise from the series' first term; the rest fall from just below it.
    pub(super) fn series_dilations(&self, length: usize) -> impl Fn(usize) -> Dilation + Sync + use<> {
        let is_one_sided = self.is_one_sided();
        let (rising, first) = (if is_one_sided { length } else { length.div_ceil(2) }, self.interior || is_one_sided);
        move |place| {
            let step = if place < rising { Int::from(place) } else { -Int::from(place - rising + 1) };
            Dilation::whole(step + i64::from(first))
        }
    }

    /// Exponents whose binomials hold each cyclotomic factor often enough.
    pub(super) fn exponents(&self) -> Result<Vec<usize>> {
        if self.weight.part_count() > 1 {
            return Err(Error::input("the series takes a real weight, and this one is complex"));
        }
        let lists = self.outlines().map(|outline| self.exponents_of(outline)).collect::<Result<_>>()?;
        let exponents = common_multiple(lists);
        self.terms(&exponents.iter().map(|&e| Int::from(e)).sum::<Int>()).map(|_| exponents)
    }

    fn terms(&self, count: &Int) -> Result<usize> {
        limits::series_terms(count, self.options.limit, Some(Advice::SingleClasses))
    }

    fn exponents_of(&self, outline: &Outline) -> Result<Vec<usize>> {
        let (d, terms) = (outline.dimension().unwrap_or(0) + self.weight.degree(), |count: &Int| self.terms(count));
        let period = &match &self.assumed {
            Some(period) => period.clone(),
            None if self.patches.len() == 1 => self.period()?.value.clone(),
            None => outline.period(&self.options.control)?.value,
        };
        // The vertices give a smaller denominator, if they are to be had.
        let is_worth_a_hull = self.assumed.is_none() && !period.is_one();
        let Some(hull) = is_worth_a_hull.then(|| outline.hull_if_quick(&self.options.control)).transpose()?.flatten()
        else {
            return Ok(vec![terms(&(period * Int::from(d + 1)))? / (d + 1); d + 1]);
        };
        // How many vertices have each denominator, counted up to d + 1.
        let mut counts = BTreeMap::from([(1, 1)]);
        for body in hull.factors() {
            let mut product: BTreeMap<usize, usize> = BTreeMap::new();
            for (q, (&other, &count)) in
                body.vertex_denominators().flat_map(|q| counts.iter().map(move |entry| (q.clone(), entry)))
            {
                let total = product.entry(terms(&q.lcm(&Int::from(other)))?).or_default();
                *total = (*total + count).min(d + 1);
            }
            counts = product;
        }
        counts.values_mut().for_each(|count| *count += self.weight.degree());
        Ok(common_binomials(&counts, d + 1))
    }
}
