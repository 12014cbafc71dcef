//! The Ehrhart series Σ L(t)·xᵗ, as a numerator over ∏(1 − xᵉ).
//!
//! The cyclotomic factor Φₖ divides the denominator at most min(d + 1, number of vertices whose
//! denominator k divides) times. The numerator has a lower degree than that denominator. Its low
//! half comes from L(0), L(1), …, and its high half from L(−1), L(−2), …, by reciprocity.

use std::collections::BTreeMap;

use super::Totals;
use crate::error::{Advice, Error, Result};
use crate::exact::polynomial::{multiply_by_binomial, trimmed};
use crate::exact::{Int, vector};
use crate::limits;
use crate::routes::Dilation;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Series {
    /// Without trailing zeros. For a lattice polytope this is h*.
    pub numerator: Vec<Int>,
    /// The exponents e, rising.
    pub denominator: Vec<usize>,
}

impl Totals<'_> {
    /// The series of a count. That of the interior has no constant term.
    pub fn series(&self) -> Result<Series> {
        let denominator = self.exponents()?;
        let mut values: Vec<Int> =
            self.numerators(self.series_dilations(&denominator))?.into_iter().map(|value| value.re).collect();
        let mut high = values.split_off(values.len().div_ceil(2));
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
            [vec![Int::ZERO; usize::from(self.interior)], values, high.into_iter().rev().collect()].concat();
        numerator.truncate(trimmed(&numerator).len());
        Ok(Series { numerator, denominator })
    }

    /// The first half of the dilations rise from the series' first term; the rest fall from just below it.
    pub(super) fn series_dilations(&self, exponents: &[usize]) -> Vec<Dilation> {
        let (length, first) = (exponents.iter().sum::<usize>() as i64, i64::from(self.interior));
        let steps = (0..(length + 1) / 2).chain((1..=length / 2).map(|k| -k));
        steps.map(|k| Dilation { above: (first + k).into(), below: Int::ONE }).collect()
    }

    /// Exponents whose binomials hold each cyclotomic factor often enough.
    pub(super) fn exponents(&self) -> Result<Vec<usize>> {
        if !self.counts_points() {
            return Err(Error::input("the series counts points, and takes no weight"));
        }
        let Some(d) = self.polytope.dimension() else { return Ok(Vec::new()) };
        let terms = |count: &Int| {
            limits::listed(
                count,
                ("or more terms of the series", limits::COEFFICIENT_BYTES),
                self.options.limit,
                Some(Advice::SingleClasses),
            )
        };
        // How many vertices have each denominator, counted up to d + 1.
        let mut counts = BTreeMap::from([(1, 1)]);
        for body in self.polytope.factors() {
            let mut product: BTreeMap<usize, usize> = BTreeMap::new();
            for (q, (&other, &count)) in
                body.vertex_denominators().flat_map(|q| counts.iter().map(move |entry| (q.clone(), entry)))
            {
                let total = product.entry(terms(&q.lcm(&Int::from(other)))?).or_default();
                *total = (*total + count).min(d + 1);
            }
            counts = product;
        }
        let mut needed: BTreeMap<usize, usize> = BTreeMap::new();
        for (&q, &count) in &counts {
            divisors(q).for_each(|k| *needed.entry(k).or_default() += count);
        }
        let mut exponents: Vec<usize> = Vec::new();
        for (&k, &count) in needed.iter().rev() {
            let held = exponents.iter().filter(|e| e.is_multiple_of(k)).count();
            exponents.extend(std::iter::repeat_n(k, count.min(d + 1).saturating_sub(held)));
        }
        exponents.reverse();
        terms(&exponents.iter().map(|&e| Int::from(e)).sum::<Int>()).map(|_| exponents)
    }
}

fn divisors(n: usize) -> impl Iterator<Item = usize> {
    let small = (1..=n.isqrt()).filter(move |&k| n.is_multiple_of(k));
    small.flat_map(move |k| std::iter::once(k).chain((k * k != n).then_some(n / k)))
}
