//! The complex roots of a polynomial with integer coefficients, and whether they all lie on a line.
//!
//! `factors` takes out the multiplicities and the rational roots, exactly. `isolation` puts each other root into a disc
//! that is proved to hold no more, from the guesses of `starts`.
//! A polynomial is the list of its coefficients, rising, and the last is not 0.

mod dyadic;
mod factors;
mod isolation;
mod starts;

#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use num_traits::{Signed, Zero};

use crate::control::Control;
use crate::error::Result;
use crate::exact::polynomial::trimmed;
use crate::exact::{Gaussian, Int, Integer, Rational, vector};

/// Roots are found to so many more digits than are shown, so that equal real parts are rounded alike.
const GUARD_DIGITS: usize = 6;
/// Sturm's sequence is quicker than isolation while the coefficients' bits times the squared degree stay below this.
const STURM_SIZE: u64 = 1 << 16;

/// A complex root of a polynomial. Its distance from `re` + `im`·i is proved to be less than one unit of their last digit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root {
    /// The real part, as a decimal.
    pub re: String,
    /// The imaginary part, as a decimal.
    pub im: String,
    /// How many times it is a root.
    pub multiplicity: usize,
    /// Whether it is real. An imaginary part may be too small to show in `im`.
    pub is_real: bool,
    /// The root itself, if it is rational.
    pub exact: Option<Rational>,
}

/// The distinct roots to so many decimal places, ordered by the real and then the imaginary part as those are shown.
pub(crate) fn roots(polynomial: &[Int], digits: usize, control: &Control) -> Result<Vec<Root>> {
    let (guard, scale) = (Int::from(10).pow(GUARD_DIGITS).big(), Int::from(10).pow(digits + GUARD_DIGITS).big());
    let mut found = Vec::new();
    let mut add = |value: Gaussian, multiplicity: usize, is_exact: bool| {
        let fine = [&value.re, &value.im].map(|part| (part * &scale).round());
        let shown = [&fine[0], &fine[1]].map(|part| (part / &guard).round().to_integer());
        let (re, im, is_real) = (decimal(&shown[0], digits), decimal(&shown[1], digits), value.im.is_zero());
        found.push(((shown, fine), Root { re, im, multiplicity, is_real, exact: is_exact.then_some(value.re) }));
    };
    for (factor, multiplicity) in factors::square_free(polynomial, control)? {
        let (rational, rest) = factors::rational_roots(factor, control)?;
        rational.into_iter().for_each(|root| add(root.into(), multiplicity, true));
        for centre in isolation::isolated(&rest, Some(scale.bits() + 2), control)? {
            add(centre, multiplicity, false);
        }
    }
    found.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(found.into_iter().map(|(_, root)| root).collect())
}

/// So many units of the last of `digits` decimal places.
fn decimal(units: &Integer, digits: usize) -> String {
    let padded = format!("{:0>width$}", units.magnitude().to_string(), width = digits + 1);
    let (whole, fraction) = padded.split_at(padded.len() - digits);
    format!("{}{whole}{}{fraction}", if units.is_negative() { "-" } else { "" }, if digits > 0 { "." } else { "" })
}

pub(crate) fn is_real_rooted(polynomial: &[Int], control: &Control) -> Result<bool> {
    let n = polynomial.len() - 1;
    let meets_newton = |k: usize| {
        let [before, own, after] = [k - 1, k, k + 1].map(|j| &polynomial[j]);
        own * own * Int::from(k * (n - k)) >= before * after * Int::from((k + 1) * (n - k + 1))
    };
    if !(1..n).all(meets_newton) {
        return Ok(false);
    }
    if polynomial.iter().map(Int::bits).max().unwrap_or(0) * (n * n) as u64 <= STURM_SIZE {
        return Ok(has_full_sturm_sequence(polynomial));
    }
    for (factor, _) in factors::square_free(polynomial, control)? {
        let (_, rest) = factors::rational_roots(factor, control)?;
        if isolation::isolated(&rest, None, control)?.iter().any(|centre| !centre.im.is_zero()) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// By Sturm's theorem all roots are real just when p, p′ and their negated remainders lose one degree at a time, and
/// their leading coefficients have one sign.
fn has_full_sturm_sequence(polynomial: &[Int]) -> bool {
    let sign = polynomial[polynomial.len() - 1].signum();
    let mut upper: Vec<Int> = polynomial.iter().map(|c| c * sign).collect();
    let mut lower = factors::derivative(&upper);
    while let Some(lead) = lower.last() {
        if !lead.is_positive() || lower.len() + 1 != upper.len() {
            return false;
        }
        for shift in [1, 0] {
            let top = upper.pop().expect("it is at least as long as the divisor");
            upper.iter_mut().for_each(|c| *c *= lead);
            upper[shift..].iter_mut().zip(&lower).for_each(|(c, d)| *c -= &top * d);
        }
        upper.truncate(trimmed(&upper).len());
        vector::negate(&mut upper);
        vector::make_primitive(&mut upper);
        std::mem::swap(&mut upper, &mut lower);
    }
    true
}

/// r with 2ⁿ·p((x − 1)/2) = r(x²) or x·r(x²), if the roots of p are symmetric about −1/2.
pub(crate) fn folded_at_minus_half(polynomial: &[Int]) -> Option<Vec<Int>> {
    let (mut moved, mut power) = (Vec::<Int>::with_capacity(polynomial.len()), Int::ONE);
    for coefficient in polynomial.iter().rev() {
        moved.insert(0, coefficient * &power);
        (1..moved.len()).for_each(|k| moved[k - 1] = &moved[k - 1] - &moved[k]);
        power *= 2;
    }
    let (parity, from) = ((moved.len() - 1) % 2, |first: usize| moved.iter().skip(first).step_by(2));
    from(1 - parity).all(Int::is_zero).then(|| from(parity).cloned().collect())
}

/// Whether every root has the real part −1/2: the folded polynomial must have only real roots, and no positive one.
pub(crate) fn is_on_canonical_line(polynomial: &[Int], control: &Control) -> Result<bool> {
    let Some(folded) = folded_at_minus_half(polynomial) else { return Ok(false) };
    let has = |sign: Ordering| folded.iter().any(|c| c.cmp(&Int::ZERO) == sign);
    Ok(!(has(Ordering::Less) && has(Ordering::Greater)) && is_real_rooted(&folded, control)?)
}
