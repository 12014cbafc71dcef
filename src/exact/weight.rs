//! Polynomial weights, and their expansion into powers of generic linear forms.
//!
//! A cone sum gives the moments of a generic form only. But the m-th difference of a polynomial
//! of degree m is constant, so for any forms ℓᵢ, any z₀ and |α| = m,
//!
//! ```text
//! ∏ ℓᵢ^αᵢ = Σ_{0 ≤ s ≤ α} (−1)^|α − s| C(α, s) · (z₀ + Σ sᵢ ℓᵢ)^m / m!
//! ```
//!
//! With a random z₀ every form on the right is generic, whatever the ℓᵢ are.

use std::collections::BTreeMap;

use super::rational::over_common_denominator;
use super::{Gaussian, GaussianInt, Int, Matrix, Multivariate, Rational};
use crate::control::Control;
use crate::error::{Error, Result};

/// The most summands that the differences above may have: in all, and with different forms.
const MOST_SUMMANDS: usize = 10_000_000;
const MOST_FORMS: usize = 100_000;

/// An integer polynomial, as exponents with their coefficients.
type Monomials = Vec<(Vec<u32>, Int)>;

/// A polynomial in integer linear forms, with Gaussian integer coefficients, over a denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Weight {
    forms: Matrix,
    /// The real part, and the imaginary part unless that is zero.
    parts: Vec<Monomials>,
    denominator: Int,
}

impl Weight {
    /// The weight that counts points.
    pub fn one() -> Self {
        Self { forms: Matrix::new(0), parts: vec![vec![(Vec::new(), Int::ONE)]], denominator: Int::ONE }
    }

    /// ⟨p, z⟩^order.
    pub fn moment(z: &[Gaussian], order: usize) -> Self {
        let (denominator, z) = GaussianInt::numerators(z);
        let mut forms = Matrix::from_rows(z.len(), [z.iter().map(|z| z.re.clone()).collect::<Vec<_>>()]);
        let mut parts = vec![vec![(vec![order as u32], Int::ONE)]];
        if z.iter().any(|z| !z.im.is_zero()) {
            forms.push(&z.iter().map(|z| z.im.clone()).collect::<Vec<_>>());
            let term = |k: usize| {
                (vec![(order - k) as u32, k as u32], Int::from(order).binomial(k) * if k % 4 < 2 { 1 } else { -1 })
            };
            parts = [0, 1].map(|parity| (parity..=order).step_by(2).map(term).collect()).into();
        }
        Self { forms, parts, denominator: denominator.pow(order) }
    }

    /// A polynomial in the coordinates.
    pub fn polynomial(polynomial: &Multivariate) -> Self {
        let (denominator, coefficients) = over_common_denominator(polynomial.terms().map(|(_, c)| c));
        let terms = polynomial.terms().map(|(exponents, _)| exponents.to_vec()).zip(coefficients).collect();
        Self { forms: Matrix::identity(polynomial.variables()), parts: vec![terms], denominator }
    }

    /// An integer polynomial in so many coordinates, from what [`Weight::terms`] gives.
    pub(super) fn of_terms(variables: usize, terms: impl IntoIterator<Item = (usize, Vec<u32>, Int)>) -> Self {
        let mut parts = vec![Vec::new()];
        for (part, exponents, coefficient) in terms {
            parts.resize(parts.len().max(part + 1), Vec::new());
            parts[part].push((exponents, coefficient));
        }
        let weight = Self { forms: Matrix::identity(variables), parts, denominator: Int::ONE };
        if weight.is_one() && weight.part_count() == 1 { Self::one() } else { weight }
    }

    /// Each term of the numerator: 0 if it is real and 1 if imaginary, its exponents, and its coefficient.
    pub(super) fn terms(&self) -> impl Iterator<Item = (usize, &[u32], &Int)> {
        let parts = self.parts.iter().enumerate();
        parts.flat_map(|(part, terms)| terms.iter().map(move |(exponents, c)| (part, &exponents[..], c)))
    }

    /// Whether this is the constant 1.
    pub fn is_one(&self) -> bool {
        self.denominator.is_one()
            && self.degree() == 0
            && self.terms().map(|(part, _, c)| (part, c)).eq([(0, &Int::ONE)])
    }

    pub fn degree(&self) -> usize {
        self.parts.iter().flatten().map(|(exponents, _)| degree(exponents)).max().unwrap_or(0)
    }

    /// The linear forms, as rows.
    pub fn forms(&self) -> &Matrix {
        &self.forms
    }

    /// How many real polynomials the weight consists of: 1, or 2 if it is complex.
    pub fn part_count(&self) -> usize {
        self.parts.len()
    }

    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// The same weight in a space with so many further coordinates, which it ignores.
    pub fn widened(&self, more: usize) -> Self {
        let rows = self.forms.rows().map(|form| [form, &vec![Int::ZERO; more]].concat());
        Self { forms: Matrix::from_rows(self.forms.width() + more, rows), ..self.clone() }
    }

    /// The weight p ↦ f(−p).
    pub fn reflected(&self) -> Self {
        let mut reflected = self.clone();
        for (exponents, coefficient) in reflected.parts.iter_mut().flatten() {
            *coefficient *= if degree(exponents).is_multiple_of(2) { 1 } else { -1 };
        }
        reflected
    }

    pub fn at(&self, point: &[Rational]) -> Gaussian {
        let (scale, point) = over_common_denominator(point);
        let (values, top) = (self.forms.apply(&point), self.degree());
        let term =
            |(exponents, c): &(Vec<u32>, Int)| c * monomial(&values, exponents) * scale.pow(top - degree(exponents));
        let parts = self.parts.iter().map(|terms| terms.iter().map(term).sum::<Int>());
        GaussianInt::from_parts(parts).over(&(&self.denominator * scale.pow(top)))
    }

    /// The value at a lattice point, times the denominator.
    pub fn numerator_at(&self, point: &[Int]) -> GaussianInt {
        let values = self.forms.apply(point);
        let part = |terms: &Monomials| terms.iter().map(|(exponents, c)| c * monomial(&values, exponents)).sum();
        GaussianInt::from_parts(self.parts.iter().map(part))
    }

    pub fn term_count(&self) -> usize {
        self.parts.iter().map(Vec::len).sum()
    }

    /// A bound on each part's numerator, where each form is at most its `reach` in size.
    pub fn bound(&self, reach: &[Int]) -> Int {
        self.parts.iter().flatten().map(|(exponents, c)| c.abs() * monomial(reach, exponents)).sum()
    }
}

fn degree(exponents: &[u32]) -> usize {
    exponents.iter().sum::<u32>() as usize
}

fn monomial(values: &[Int], exponents: &[u32]) -> Int {
    values.iter().zip(exponents).map(|(value, &exponent)| value.pow(exponent as usize)).product()
}

/// The numerators of some weights, as sums of powers of the forms z₀ + offset.
pub(crate) struct Expansion {
    pub forms: Vec<ExpandedForm>,
    /// The number of real polynomials: the parts of each weight in turn.
    pub outputs: usize,
}

pub(crate) struct ExpandedForm {
    /// Σ sᵢ ℓᵢ; it has no entries for a weight without forms.
    pub offset: Vec<Int>,
    pub powers: Vec<Power>,
}

/// Output number `output` holds `coefficient · form^order / order!`.
pub(crate) struct Power {
    pub output: usize,
    pub order: usize,
    pub coefficient: Int,
}

impl Expansion {
    /// Expands weights that all have the same forms.
    pub fn new(weights: &[Weight], control: &Control) -> Result<Self> {
        let parts = || weights.iter().flat_map(|weight| &weight.parts);
        let sizes = || parts().flatten().map(|(alpha, _)| alpha.iter().map(|&e| Int::from(e + 1)).product::<Int>());
        let within = |count: Int, things: &str, limit: usize| {
            let past = || {
                Error::limit(
                    limit,
                    format!("the weight expands into {count} or more {things}, past the limit of {limit}"),
                )
            };
            if count > limit.into() { Err(past()) } else { Ok(()) }
        };
        within(sizes().sum(), "powers of linear forms", MOST_SUMMANDS)?;
        within(sizes().max().unwrap_or_default(), "linear forms", MOST_FORMS)?;
        let mut collected: BTreeMap<Vec<u32>, BTreeMap<(usize, usize), Int>> = BTreeMap::new();
        for (output, terms) in parts().enumerate() {
            for (alpha, coefficient) in terms {
                control.check()?;
                within(collected.len().into(), "linear forms", MOST_FORMS)?;
                for (steps, factor) in difference(alpha, coefficient) {
                    *collected.entry(steps).or_default().entry((output, degree(alpha))).or_default() += factor;
                }
            }
        }
        let forms = collected.into_iter().map(|(steps, powers)| ExpandedForm {
            offset: weights[0].forms.combination(&steps.into_iter().map(Int::from).collect::<Vec<_>>()),
            powers: powers
                .into_iter()
                .map(|((output, order), coefficient)| Power { output, order, coefficient })
                .collect(),
        });
        Ok(Self { forms: forms.collect(), outputs: parts().count() })
    }
}

/// Each s ≤ α, with coefficient·(−1)^|α − s|·C(α, s).
fn difference(alpha: &[u32], coefficient: &Int) -> Monomials {
    let mut terms = vec![(alpha.to_vec(), coefficient.clone())];
    for (i, &exponent) in alpha.iter().enumerate() {
        let (count, mut factor) = (terms.len(), Int::ONE);
        for step in (0..exponent).rev() {
            factor = -factor * Int::from(step + 1) / Int::from(exponent - step);
            for k in 0..count {
                let mut term = (terms[k].0.clone(), &terms[k].1 * &factor);
                term.0[i] = step;
                terms.push(term);
            }
        }
    }
    terms
}
