//! The appendix's properties of Barnes polynomials, at the first vertex's a.
//!
//! The left sides use the workings' polynomials, which are built from power sums. The right sides use the binomial
//! convolution of the powers of y with each sequence Bₘ·aⱼ^(m−1).

use super::equation::{CheckOutcome, Equation};
use super::evidence::Evidence;
use super::number::Number;
use crate::control::Control;
use crate::error::Result;
use crate::exact::polynomial::evaluate_complex;
use crate::exact::rational::{over_common_denominator, whole};
use crate::exact::{Gaussian, GaussianInt, Int, bernoulli};
use crate::workings::{Vertex, barnes};

pub(super) fn properties<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    let a = Vertex::some_cone(evidence.body, evidence.control())?.a(evidence.z.entries());
    // Up to B₆ at least, as far as the paper lists them.
    let numbers = barnes::numbers(&a, a.len().max(6), evidence.control())?;
    equations(&a, &numbers, &(evidence.t + whole(1) / whole(3)).into(), evidence.control()).map(CheckOutcome::Equations)
}

pub(super) fn equations(
    a: &[Gaussian],
    numbers: &[Gaussian],
    x: &Gaussian,
    control: &Control,
) -> Result<Vec<Equation>> {
    let (order, lambda, y) = (numbers.len() - 1, Gaussian::from(whole(-3) / whole(2)), Gaussian::from(whole(2)));
    let plain = values(a, x, order, control)?;
    let reflected = values(a, &(x + a.iter().sum::<Gaussian>()), order, control)?;
    let scaled = values(&a.iter().map(|a| a * &lambda).collect::<Vec<_>>(), &(x * &lambda), order, control)?;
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

/// B₀(y, a), …, B_order(y, a), by convolution in integers over one denominator.
fn values(a: &[Gaussian], y: &Gaussian, order: usize, control: &Control) -> Result<Vec<Gaussian>> {
    let (scale, entries) = GaussianInt::numerators(&[std::slice::from_ref(y), a].concat());
    let (divisor, numbers) = over_common_denominator(&bernoulli::numbers(order));
    let powers = |base: &GaussianInt| -> Vec<GaussianInt> {
        std::iter::successors(Some(GaussianInt::ONE), |power| Some(power * base)).take(order + 1).collect()
    };
    let (denominator, binomials) = (bernoulli::common_denominator(order), (0..=order).map(barnes::binomials));
    let binomials: Vec<Vec<Int>> = binomials.map(Iterator::collect).collect();
    let mut values: Vec<GaussianInt> = powers(&entries[0]).iter().map(|power| power * &denominator).collect();
    for parameter in &entries[1..] {
        let terms: Vec<GaussianInt> = powers(parameter).iter().zip(&numbers).map(|(power, b)| power * b).collect();
        for k in (0..=order).rev() {
            control.check()?;
            let mut sum = GaussianInt::default();
            for m in (0..=k).filter(|&m| !numbers[m].is_zero()) {
                sum += &(&(&terms[m] * &binomials[k][m]) * &values[k - m]);
            }
            values[k] = &sum / &divisor;
        }
    }
    let product: Gaussian = a.iter().product();
    Ok(values.iter().enumerate().map(|(k, value)| value.over(&(&denominator * scale.pow(k))) / &product).collect())
}
