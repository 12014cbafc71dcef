//! What the vertices must add up to whatever the polytope: 0 below the order d, and 1 at t = 0.

use num_traits::{One, Zero};

use super::equation::{CheckOutcome, Equation};
use super::evidence::{AT_T, AT_ZERO, ConeInSum, Evidence};
use super::number::{Number, barnes_value, signed_inverse_factorial};
use crate::error::Result;
use crate::exact::rational::ratio;
use crate::exact::{Gaussian, Int, Rational};
use crate::workings::{ConeTerms, barnes};

/// Both forms: Σ C(m, k)·Bₖ(t⟨v,z⟩)·μ_{m−k} = 0, and the same for its coefficient of each tʳ.
pub(super) fn vanishing<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    let (table, mut equations) = (evidence.table(0)?, Vec::new());
    let mut add = |label: String, term: &(dyn Fn(&ConeInSum<N>) -> N + Sync)| {
        equations.push(Equation::new(label, || Ok((evidence.by_vertex(Some(table), term)?, Gaussian::zero()))));
    };
    for m in 0..evidence.dimension() {
        add(format!("m = {m}"), &|&ConeInSum { height, terms, .. }| {
            let (terms, x) = (&terms[AT_T], height.clone().scaled(evidence.t));
            convolution(m, |k| barnes_value(&terms.barnes_numbers, k, &x), terms)
        });
        for r in 0..=m {
            let factor = N::of(&ratio(&Int::ONE, &Int::factorial(m - r)).into());
            add(format!("m = {m}, r = {r}"), &|&ConeInSum { height, terms, .. }| {
                convolution(m - r, |j| terms[AT_T].barnes_numbers[j].clone(), &terms[AT_T])
                    * height.power(r)
                    * factor.clone()
            });
        }
    }
    equations.into_iter().collect()
}

pub(super) fn constant_term<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    let (d, table) = (evidence.dimension(), evidence.table(0)?);
    let factor = signed_inverse_factorial(d);
    let terms = evidence.by_vertex(Some(table), |seen| {
        convolution(d, |k| seen.terms[AT_ZERO].barnes_numbers[k].clone(), &seen.terms[AT_ZERO]).scaled(&factor)
    })?;
    // With strict sides it is an Euler characteristic, and on a coset it may be 0.
    let is_polytope = evidence.outline.sieve().is_empty();
    let value = || {
        if is_polytope {
            Ok(Gaussian::one())
        } else {
            Ok(evidence.coefficients_at(&Rational::zero(), 0)?.swap_remove(0))
        }
    };
    [Equation::new("L(0)", || Ok((terms, value()?)))].into_iter().collect()
}

/// Σ C(n, k)·b(k)·μ_{n−k}.
fn convolution<N: Number>(n: usize, b: impl Fn(usize) -> N, terms: &ConeTerms<N>) -> N {
    barnes::binomials(n).enumerate().map(|(k, binomial)| (b(k) * terms.moments[n - k].clone()).times(&binomial)).sum()
}
