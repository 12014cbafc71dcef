//! Barnes polynomials and numbers.
//!
//! ```text
//! xᵈ e^(yx) / ∏(e^(aⱼx) − 1) = Σ Bₖ(y, a) xᵏ/k!        Bₖ(y, a) = Σⱼ C(k, j) Bⱼ(a) y^(k−j)
//! ```
//!
//! With the power sums sₖ = Σ aⱼᵏ, the series of the numbers Bₖ(a) = Bₖ(0, a) is exp(−Σ Bₖsₖ(−x)ᵏ/(k·k!))/∏a, over k > 0.
//! Its derivatives at 0 follow by Leibniz's rule, in a number of products that does not grow with d.

use num_traits::Zero;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::{over_common_denominator, parts, ratio, whole};
use crate::exact::{Gaussian, GaussianInt, Int, Rational, bernoulli};
use crate::limits;

/// B₀(a), …, B_order(a). No aⱼ may be zero.
pub(crate) fn numbers(a: &[Gaussian], order: usize, control: &Control) -> Result<Vec<Gaussian>> {
    limits::at_most(order, "the Barnes order", limits::BARNES_ORDER + limits::DEGREE)?;
    if let Some(j) = a.iter().position(Zero::is_zero) {
        return Err(Error::input(format!("parameter {} is zero, and the Barnes polynomials divide by it", j + 1)));
    }
    let (scale, a) = GaussianInt::numerators(a);
    // The power sums, the derivatives and the results each have k times as many digits as the parameters.
    let longest = a.iter().map(|a| a.re.bits() + a.im.bits()).max().unwrap_or(0) + scale.bits();
    limits::in_memory(Int::from(longest) * Int::from(3 * order * order / 16), "the Barnes numbers")?;
    let (mut sums, mut product) = (vec![GaussianInt::default(); order], GaussianInt::ONE);
    for parameter in &a {
        control.check()?;
        let powers = std::iter::successors(Some(parameter.clone()), |power| Some(power * parameter));
        sums.iter_mut().zip(powers).for_each(|(sum, power)| *sum += &power);
        product = &product * parameter;
    }
    let bernoulli = bernoulli::numbers(order);
    let factor = |k: usize| &bernoulli[k] / if k == 1 { whole(1) } else { -whole(k) };
    let (divisor, factors) = over_common_denominator(&(1..=order).map(factor).collect::<Vec<_>>());
    let exponent: Vec<GaussianInt> = sums.into_iter().zip(&factors).map(|(sum, factor)| &sum * factor).collect();
    // A derivative is a sum of products of at most d Bernoulli numbers.
    let each = over_common_denominator(&bernoulli).0;
    let denominator = bernoulli::common_denominator(order).gcd(&each.pow(a.len().min(order)));
    let mut derivatives = vec![&GaussianInt::ONE * &denominator];
    for n in 0..order {
        let mut sum = GaussianInt::default();
        for (i, binomial) in binomials(n).enumerate().filter(|&(i, _)| !factors[i].is_zero()) {
            control.check()?;
            sum += &(&(&exponent[i] * &binomial) * &derivatives[n - i]);
        }
        derivatives.push(&sum / &divisor);
    }
    // Dividing by a complex product is multiplying by its conjugate over its norm.
    let conjugate = if product.im.is_zero() { GaussianInt::ONE } else { product.conjugate() };
    let (above, below) = (&conjugate * &scale.pow(a.len()), (&product * &conjugate).re * denominator);
    Ok(derivatives.iter().enumerate().map(|(k, sum)| (sum * &above).over(&(&below * scale.pow(k)))).collect())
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
