//! Polynomials in one variable, as lists of coefficients that rise from the constant term.

use std::collections::BTreeMap;

use num_traits::Zero;

use super::rational::parts;
use super::{Gaussian, GaussianInt, Int, Rational};

/// The value at a rational point.
pub(crate) fn evaluate(coefficients: &[Gaussian], x: &Rational) -> Gaussian {
    lowest_of_translated(coefficients, x, 1).pop().unwrap_or_default()
}

pub(crate) fn evaluate_complex(coefficients: &[Gaussian], x: &Gaussian) -> Gaussian {
    if x.im.is_zero() {
        return evaluate(coefficients, &x.re);
    }
    coefficients.iter().rev().fold(Gaussian::zero(), |value, c| value * x + c)
}

/// Adds a list of coefficients to one that is at least as long.
pub(crate) fn add(total: &mut [Gaussian], other: &[Gaussian]) {
    total.iter_mut().zip(other).for_each(|(x, y)| *x += y);
}

/// The coefficients of p(x + shift).
pub(crate) fn translated(coefficients: &[Gaussian], shift: &Rational) -> Vec<Gaussian> {
    lowest_of_translated(coefficients, shift, coefficients.len())
}

/// So many of them, by Horner's rule in y = qx for the shift p/q. That runs in integers, and spares a gcd at each step.
fn lowest_of_translated(coefficients: &[Gaussian], shift: &Rational, count: usize) -> Vec<Gaussian> {
    if coefficients.len() <= 1 || shift.is_zero() {
        return coefficients.iter().take(count).cloned().collect();
    }
    let ((denominator, mut terms), (p, q)) = (GaussianInt::numerators(coefficients), parts(shift));
    let mut scale = Int::ONE;
    for term in terms.iter_mut().rev().skip(1) {
        scale *= &q;
        *term = &*term * &scale;
    }
    let coefficient = |low: usize| {
        for i in (low + 1..terms.len()).rev() {
            let carried = &terms[i] * &p;
            terms[i - 1] += &carried;
        }
        let coefficient = terms[low].over(&(&denominator * &scale));
        scale = &scale / &q;
        coefficient
    };
    (0..count).map(coefficient).collect()
}

/// The list without its trailing zeros.
pub(crate) fn trimmed<T: Zero>(coefficients: &[T]) -> &[T] {
    &coefficients[..coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1)]
}

/// The polynomial that takes `values` at `start`, `start + step`, …, by Newton's differences:
/// its numerators, and their common denominator n!·stepⁿ.
pub(crate) fn interpolate(start: &Int, step: &Int, mut values: Vec<Int>) -> (Vec<Int>, Int) {
    for order in 1..values.len() {
        (order..values.len()).rev().for_each(|i| values[i] = &values[i] - &values[i - 1]);
    }
    let (mut numerators, mut denominator) = (Vec::with_capacity(values.len()), Int::ONE);
    for (j, difference) in values.iter().enumerate().rev() {
        let node = start + step * Int::from(j);
        numerators.insert(0, difference * &denominator);
        (1..numerators.len()).for_each(|i| numerators[i - 1] = &numerators[i - 1] - &node * &numerators[i]);
        if j > 0 {
            denominator *= step * Int::from(j);
        }
    }
    (numerators, denominator)
}

/// Multiplies a truncated power series by 1 − x^exponent.
pub(crate) fn multiply_by_binomial(series: &mut [Int], exponent: usize) {
    (exponent..series.len()).rev().for_each(|i| series[i] = &series[i] - &series[i - exponent]);
}

/// Divides a truncated power series by 1 − x^exponent.
pub(crate) fn divide_by_binomial(series: &mut [Int], exponent: usize) {
    (exponent..series.len()).for_each(|i| series[i] = &series[i] + &series[i - exponent]);
}

/// Rising exponents e such that ∏(1 − xᵉ) is a multiple of every product of at most `most` binomials 1 − x^q, of which
/// there are `counts[q]`. The cyclotomic factor Φₖ is in those whose exponent k divides.
pub(crate) fn common_binomials(counts: &BTreeMap<usize, usize>, most: usize) -> Vec<usize> {
    let mut needed: BTreeMap<usize, usize> = BTreeMap::new();
    for (&q, &count) in counts {
        for k in divisors(q) {
            needed.entry(k).and_modify(|needed| *needed = most.min(*needed + count)).or_insert(most.min(count));
        }
    }
    covering(needed)
}

/// Rising exponents whose product of binomials is a multiple of that of each list.
pub(crate) fn common_multiple(mut lists: Vec<Vec<usize>>) -> Vec<usize> {
    if lists.len() == 1 {
        return lists.remove(0);
    }
    let mut needed: BTreeMap<usize, usize> = BTreeMap::new();
    for list in lists {
        let mut factors: Vec<usize> = list.into_iter().flat_map(divisors).collect();
        factors.sort_unstable();
        for same in factors.chunk_by(usize::eq) {
            needed.entry(same[0]).and_modify(|needed| *needed = same.len().max(*needed)).or_insert(same.len());
        }
    }
    covering(needed)
}

pub(crate) fn divisors(n: usize) -> impl Iterator<Item = usize> {
    let small = (1..=n.isqrt()).filter(move |&k| n.is_multiple_of(k));
    small.flat_map(move |k| std::iter::once(k).chain((k * k != n).then_some(n / k)))
}

/// Exponents whose binomials hold each Φₖ as often as is `needed`.
fn covering(mut needed: BTreeMap<usize, usize>) -> Vec<usize> {
    let mut exponents = Vec::new();
    while let Some((e, count)) = needed.pop_last() {
        if count > 0 {
            exponents.extend(std::iter::repeat_n(e, count));
            for k in divisors(e) {
                needed.entry(k).and_modify(|needed| *needed = needed.saturating_sub(count));
            }
        }
    }
    exponents.reverse();
    exponents
}

/// The coefficients of ∏(1 − xᵉ).
pub(crate) fn product_of_binomials(exponents: &[usize]) -> Vec<Int> {
    let mut product = vec![Int::ZERO; exponents.iter().sum::<usize>() + 1];
    product[0] = Int::ONE;
    exponents.iter().for_each(|&exponent| multiply_by_binomial(&mut product, exponent));
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn translation_agrees_with_plain_fractions() {
        let fraction = |above: i64, below: i64| Rational::new(above.into(), below.into());
        let p: Vec<Gaussian> = (1..6).map(|k| Gaussian::new(fraction(k * k - 7, k), fraction(3 - k, 4))).collect();
        let plain = |x: &Rational| p.iter().rev().fold(Gaussian::zero(), |value, c| value * x + c);
        for shift in [fraction(-5, 3), fraction(0, 1), fraction(i64::MAX, 2)] {
            let moved = translated(&p, &shift);
            (-3..4).map(|k| fraction(k, 5)).for_each(|x| assert_eq!(evaluate(&moved, &x), plain(&(&x + &shift))));
        }
    }

    #[test]
    fn interpolation_recovers_a_cubic() {
        let values = (0..4).map(|k| -5 + 3 * k).map(|x: i64| Int::from(2 * x.pow(3) - x + 7)).collect();
        let (numerators, denominator) = interpolate(&(-5).into(), &3.into(), values);
        assert_eq!(numerators, [7, -1, 0, 2].map(|c| &denominator * c));
    }
}
