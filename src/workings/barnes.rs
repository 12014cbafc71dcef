//! Barnes polynomials and numbers.
//!
//! ```text
//! xᵈ e^(yx) / ∏(e^(aⱼx) − 1) = Σ Bₖ(y, a) xᵏ/k!        Bₖ(y, a) = Σⱼ C(k, j) Bⱼ(a) y^(k−j)
//! ```
//!
//! The numbers Bₖ(a) = Bₖ(0, a) are the binomial convolution of the sequences Bₘ·aⱼ^(m−1).

use num_traits::Zero;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::{over_common_denominator, parts, ratio};
use crate::exact::{Gaussian, GaussianInt, Int, Rational, bernoulli};
use crate::limits;

/// B₀(a), …, B_order(a). No aⱼ may be zero.
pub(crate) fn numbers(a: &[Gaussian], order: usize, control: &Control) -> Result<Vec<Gaussian>> {
    limits::at_most(order, "the Barnes order", limits::BARNES_ORDER + limits::DEGREE)?;
    if let Some(j) = a.iter().position(Zero::is_zero) {
        return Err(Error::input(format!("parameter {} is zero, and the Barnes polynomials divide by it", j + 1)));
    }
    let (scale, a) = GaussianInt::numerators(a);
    let (bernoulli_denominator, bernoulli) = over_common_denominator(&bernoulli::numbers(order));
    let mut convolution = vec![GaussianInt::default(); order + 1];
    convolution[0] = GaussianInt::ONE;
    let mut product = GaussianInt::ONE;
    for parameter in &a {
        let powers = std::iter::successors(Some(GaussianInt::ONE), |power| Some(power * parameter));
        let terms: Vec<GaussianInt> = powers.zip(&bernoulli).map(|(power, b)| &power * b).collect();
        for k in (0..=order).rev() {
            control.check()?;
            let mut sum = GaussianInt::default();
            for (m, binomial) in binomials(k).enumerate().filter(|&(m, _)| !bernoulli[m].is_zero()) {
                sum += &(&(&convolution[k - m] * &binomial) * &terms[m]);
            }
            convolution[k] = sum;
        }
        product = &product * parameter;
    }
    // Dividing by a complex product is multiplying by its conjugate over its norm.
    let conjugate = if product.im.is_zero() { GaussianInt::ONE } else { product.conjugate() };
    let (above, below) =
        (&conjugate * &scale.pow(a.len()), (&product * &conjugate).re * bernoulli_denominator.pow(a.len()));
    Ok(convolution.iter().enumerate().map(|(k, sum)| (sum * &above).over(&(&below * scale.pow(k)))).collect())
}

/// The coefficients of Bₖ(x, a) in x, rising, from the numbers B₀(a), …, Bₖ(a).
pub(crate) fn polynomial(numbers: &[Gaussian], k: usize) -> Vec<Gaussian> {
    // The fraction is in lowest terms, so only the binomial can cancel: a gcd of short numbers.
    let times = |value: &Rational, binomial: &Int| {
        let (above, below) = parts(value);
        let (factor, below) = parts(&ratio(binomial, &below));
        Rational::new_raw((above * factor).big(), below.big())
    };
    binomials(k)
        .zip(numbers[..=k].iter().rev())
        .map(|(c, number)| Gaussian::new(times(&number.re, &c), times(&number.im, &c)))
        .collect()
}

/// C(k, 0), …, C(k, k).
pub(crate) fn binomials(k: usize) -> impl Iterator<Item = Int> {
    (0..=k).scan(Int::ONE, move |next, m| {
        let current = next.clone();
        *next = &current * Int::from(k - m) / Int::from(m + 1);
        Some(current)
    })
}
