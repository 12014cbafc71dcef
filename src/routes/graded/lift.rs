//! From the numerator N of the series Σ L(k)·xᵏ = N(x)/∏(1 − xᵉ) to the values L(k).
//!
//! Near values are the series' own terms, and L(−1), L(−2), … are minus those of its expansion at infinity. For far
//! ones the numerator h over (1 − x^D)^(d+1) gives L(r + kD) = Σᵢ h_{r+iD}·C(k − i + d, d), for negative k too.

use num_traits::ToPrimitive;

use super::{Grading, audit};
use crate::cone::word;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::polynomial::{divide_by_binomial, multiply_by_binomial, product_of_binomials};
use crate::exact::{GaussianInt, Int, vector};
use crate::routes::{ConeProblem, Tally};

/// The values at the problem's dilations, from a whole tally. One that release 0.1.0 stored has no audit.
pub(in crate::routes) fn lift(problem: &ConeProblem, Tally { scheme, words, .. }: &Tally) -> Result<Vec<GaussianInt>> {
    let grading = if *scheme == 1 { Grading::former(problem) } else { Grading::of(problem) }?;
    let (Grading { divisor, exponents, period, reach }, d) = (&grading, problem.body.dimension());
    let is_half_open = problem.body.strict_sides().len() > 0;
    let (words, taken) =
        words.split_at(words.len().saturating_sub(if is_half_open { grading.length() + 1 } else { 0 }));
    let (numerator, audited) = words.split_at_checked(grading.length()).unwrap_or_default();
    let is_audited = (*scheme == 1 && audited.is_empty())
        || audited.try_into().is_ok_and(|audited| audit::holds(numerator, exponents.len() - (d + 1), audited));
    // Over d + 1 equal binomials the numerator counts points.
    let is_plain = |period: usize| *exponents == vec![period; d + 1];
    let is_signed_rightly = !(period.is_some_and(is_plain) && numerator.iter().any(Int::is_negative));
    // Exactly one cone is closed, and its apex is the only point of height 0.
    let apex = Int::from(i64::from(problem.body.chart().coset().offset.is_none()));
    if !(is_audited && is_signed_rightly && numerator.first() == Some(&apex)) {
        return Err(Error::internal("the half-open cones do not add up to the cone over the polytope"));
    }
    let (control, mut numerator) = (&problem.options.control, numerator.to_vec());
    if let Some(top) = taken.last() {
        // A multiple of the denominator changes only the value at 0, and brings the degree back below its own.
        let denominator = product_of_binomials(exponents);
        vector::add_multiple(&mut numerator, &-Int::ONE, &taken[..grading.length()]);
        vector::add_multiple(&mut numerator, &(top * &denominator[grading.length()]), &denominator[..grading.length()]);
    }
    let steps = problem.dilations.iter().map(|t| &t.above * (divisor / &t.below));
    let real = |re: Int| GaussianInt { re, im: Int::ZERO };
    if let Some(period) = period.filter(|&period| *reach > ((d + 1) * period).into()) {
        let mut h = numerator.clone();
        if !is_plain(period) {
            h = expanded(numerator.iter(), exponents, (d + 1) * period, control)?;
            (0..=d).for_each(|_| multiply_by_binomial(&mut h, period));
        }
        let value = |steps: Int| {
            control.check()?;
            let (k, r) = (steps.div_floor(&period.into()), word(&steps.modulo(&period.into())) as usize);
            Ok(real((0..=d).map(|i| &h[r + i * period] * (&k + Int::from(d - i)).binomial(d)).sum()))
        };
        return steps.map(value).collect();
    }
    let steps: Vec<i64> = steps.map(|k| k.to_i64().expect("a near dilation is within the limit")).collect();
    let terms = |sign: i64| steps.iter().map(|k| k * sign + 1).fold(0, i64::max) as usize;
    let rising = expanded(numerator.iter(), exponents, terms(1), control)?;
    let falling = expanded(numerator.iter().rev(), exponents, terms(-1), control)?;
    // Reversing ∏(1 − xᵉ) changes its sign once per factor.
    let sign = if exponents.len() % 2 == 0 { -1 } else { 1 };
    let value = |k: i64| if k >= 0 { rising[k as usize].clone() } else { &falling[!k as usize] * sign };
    Ok(steps.into_iter().map(value).map(real).collect())
}

/// So many terms of a numerator over ∏(1 − xᵉ).
fn expanded<'a>(
    numerator: impl Iterator<Item = &'a Int>,
    exponents: &[usize],
    terms: usize,
    control: &Control,
) -> Result<Vec<Int>> {
    let mut series: Vec<Int> = numerator.cloned().chain(std::iter::repeat(Int::ZERO)).take(terms).collect();
    exponents.iter().try_for_each(|&e| control.check().map(|()| divide_by_binomial(&mut series, e)))?;
    Ok(series)
}
