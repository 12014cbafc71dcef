//! The shape of h*, and the counting polynomial in other bases. Lists of coefficients rise from the constant term.

use crate::exact::Int;
use crate::exact::polynomial::{divide_by_binomial, interpolate, multiply_by_binomial};

pub(crate) fn is_unimodal(h: &[Int]) -> bool {
    let peak = h.windows(2).take_while(|pair| pair[0] <= pair[1]).count();
    h[peak..].windows(2).all(|pair| pair[0] >= pair[1])
}

/// With no zero between its ends.
pub(crate) fn is_log_concave(h: &[Int]) -> bool {
    h.windows(3).all(|three| three[1].is_positive() && &three[1] * &three[1] >= &three[0] * &three[2])
}

pub(crate) fn is_palindromic(h: &[Int]) -> bool {
    h.iter().eq(h.iter().rev())
}

/// The γᵢ with h(x) = Σ γᵢ xⁱ (1 + x)^(s − 2i), for a palindromic h of degree s.
pub(crate) fn gamma(h: &[Int]) -> Vec<Int> {
    let (s, mut rest) = (h.len() - 1, h[..h.len().div_ceil(2)].to_vec());
    for i in 0..rest.len() {
        let mut term = rest[i].clone();
        for j in 1..rest.len() - i {
            term = term * Int::from(s - 2 * i + 1 - j) / Int::from(j);
            rest[i + j] -= &term;
        }
    }
    rest
}

/// The aᵢ with Σ cₖ tᵏ = Σ aᵢ tⁱ (1 + t)^(d − i). For u = t/(1 + t), that is Σ aᵢ uⁱ = Σ cₖ uᵏ (1 − u)^(d − k).
pub(crate) fn magic(coefficients: &[Int]) -> Vec<Int> {
    let mut sum = vec![Int::ZERO; coefficients.len()];
    for (k, coefficient) in coefficients.iter().enumerate() {
        multiply_by_binomial(&mut sum[..=k], 1);
        sum[k] += coefficient;
    }
    sum
}

/// The Ehrhart polynomial whose series is h*(x)/(1 − x)^(d + 1): its numerators, and their denominator.
pub(crate) fn polynomial(h_star: &[Int], dimension: usize) -> (Vec<Int>, Int) {
    let mut values = h_star.to_vec();
    values.resize(dimension + 1, Int::ZERO);
    (0..=dimension).for_each(|_| divide_by_binomial(&mut values, 1));
    interpolate(&Int::ZERO, &Int::ONE, values)
}
