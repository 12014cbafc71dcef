//! What the vertices must add up to whatever the polytope: 0 below the order d, and 1 at t = 0.

use num_traits::{One, Zero};

use super::evidence::{AT_T, AT_ZERO, Evidence, Seen};
use super::{Equation, Outcome};
use crate::error::Result;
use crate::exact::polynomial::evaluate_complex;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int};
use crate::workings::{ConeTerms, barnes};

/// Both forms: Σ C(m, k)·Bₖ(t⟨v,z⟩)·μ_{m−k} = 0, and the same for its coefficient of each tʳ.
pub(super) fn vanishing(evidence: &Evidence) -> Result<Outcome> {
    let (table, mut equations) = (evidence.table(0)?, Vec::new());
    for m in 0..evidence.dimension() {
        let with_polynomials = evidence.by_vertex(Some(table), |Seen { corner, terms, .. }| {
            let (terms, x) = (&terms[AT_T], &corner.height * evidence.t);
            convolution(m, |k| evaluate_complex(&barnes::polynomial(&terms.barnes_numbers, k), &x), terms)
        })?;
        equations.push(Equation::new(format!("m = {m}"), with_polynomials, Gaussian::zero()));
        for r in 0..=m {
            let with_numbers = evidence.by_vertex(Some(table), |Seen { corner, terms, .. }| {
                let sum = convolution(m - r, |j| terms[AT_T].barnes_numbers[j].clone(), &terms[AT_T]);
                sum * corner.height.powu(r as u32) / whole(Int::factorial(m - r))
            })?;
            equations.push(Equation::new(format!("m = {m}, r = {r}"), with_numbers, Gaussian::zero()));
        }
    }
    Ok(Outcome::Equations(equations))
}

pub(super) fn constant_term(evidence: &Evidence) -> Result<Outcome> {
    let (d, table) = (evidence.dimension(), evidence.table(0)?);
    let factor = super::counting::signed_inverse_factorial(d);
    let terms = evidence.by_vertex(Some(table), |seen| {
        convolution(d, |k| seen.terms[AT_ZERO].barnes_numbers[k].clone(), &seen.terms[AT_ZERO]) * &factor
    })?;
    Ok(Outcome::Equations(vec![Equation::new("L(0)", terms, Gaussian::one())]))
}

/// Σ C(n, k)·b(k)·μ_{n−k}.
fn convolution(n: usize, b: impl Fn(usize) -> Gaussian, terms: &ConeTerms) -> Gaussian {
    barnes::binomials(n).enumerate().map(|(k, binomial)| b(k) * &terms.moments[n - k] * whole(binomial)).sum()
}
