//! The appendix's properties of Barnes polynomials, at the first vertex's a.
//!
//! The left sides use the workings' polynomials, which are built from Bernoulli numbers by
//! convolution. The right sides use another form of the generating function, with power sums sₖ:
//! exp((y − s₁/2)x − Σ Bₖsₖxᵏ/(k·k!))/∏a, over even k > 0.

use num_traits::{One, Zero};

use super::equation::{Equation, Outcome};
use super::evidence::Evidence;
use super::number::Number;
use crate::error::Result;
use crate::exact::polynomial::evaluate_complex;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, bernoulli};
use crate::workings::{Vertex, barnes};

pub(super) fn properties<N: Number>(evidence: &Evidence<N>) -> Result<Outcome> {
    let a = Vertex::some_cone(evidence.body, evidence.control())?.a(evidence.z.entries());
    // Up to B₆ at least, as far as the paper lists them.
    let numbers = barnes::numbers(&a, a.len().max(6), evidence.control())?;
    equations(&a, &numbers, &(evidence.t + whole(1) / whole(3)).into()).map(Outcome::Equations)
}

pub(super) fn equations(a: &[Gaussian], numbers: &[Gaussian], x: &Gaussian) -> Result<Vec<Equation>> {
    let (order, lambda, y) = (numbers.len() - 1, Gaussian::from(whole(-3) / whole(2)), Gaussian::from(whole(2)));
    let plain = values(a, x, order);
    let reflected = values(a, &(x + a.iter().sum::<Gaussian>()), order);
    let scaled = values(&a.iter().map(|a| a * &lambda).collect::<Vec<_>>(), &(x * &lambda), order);
    let mut equations = Vec::new();
    for k in (0..=order).rev() {
        let b = barnes::polynomial(numbers, k);
        let derivative: Vec<Gaussian> = b.iter().enumerate().skip(1).map(|(i, c)| c * whole(i)).collect();
        let added = barnes::binomials(k).enumerate().map(|(i, c)| &plain[i] * y.powu((k - i) as u32) * whole(c)).sum();
        let sides = [
            ("reciprocity", evaluate_complex(&b, &-x) * whole((-Int::ONE).pow(k)), reflected[k].clone()),
            ("homogeneity", evaluate_complex(&b, x) * lambda.powi(k as i32 - a.len() as i32), scaled[k].clone()),
            ("differentiation", evaluate_complex(&derivative, x), &plain[k.saturating_sub(1)] * whole(k)),
            ("addition", evaluate_complex(&b, &(x + &y)), added),
        ];
        equations.extend(sides.map(|(name, left, right)| {
            Equation::new(format!("{name} of B_{k}"), || Ok((vec![(format!("B_{k}"), left)], right)))
        }));
    }
    equations.into_iter().collect()
}

/// B₀(y, a), …, B_order(y, a), from the exponential of the power sums.
fn values(a: &[Gaussian], y: &Gaussian, order: usize) -> Vec<Gaussian> {
    let power_sum = |k: usize| a.iter().map(|a| a.powu(k as u32)).sum::<Gaussian>();
    // The k-th derivative at 0 of the exponent; the exponential's derivatives follow by Leibniz's rule.
    let derivative =
        |(k, b): (usize, _)| if k == 1 { y - power_sum(1) / whole(2) } else { -power_sum(k) * b / whole(k) };
    let exponent: Vec<Gaussian> = bernoulli::numbers(order).into_iter().enumerate().skip(1).map(derivative).collect();
    let mut values = vec![Gaussian::one() / a.iter().product::<Gaussian>()];
    for n in 0..order {
        let terms = barnes::binomials(n).enumerate().map(|(i, c)| &exponent[i] * &values[n - i] * whole(c));
        values.push(terms.fold(Gaussian::zero(), |sum, term| sum + term));
    }
    values
}
