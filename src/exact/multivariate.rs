//! Polynomials in several variables with rational coefficients: the weights of a sum.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use super::Rational;

/// A sum of terms c·x^α. No stored coefficient is zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Multivariate {
    variables: usize,
    terms: BTreeMap<Vec<u32>, Rational>,
}

impl Multivariate {
    pub fn zero(variables: usize) -> Self {
        Self { variables, terms: BTreeMap::new() }
    }

    pub fn constant(variables: usize, value: Rational) -> Self {
        let mut constant = Self::zero(variables);
        constant.add_term(vec![0; variables], value);
        constant
    }

    /// The variable of the given number, from 0.
    pub fn variable(variables: usize, number: usize) -> Self {
        let mut variable = Self::zero(variables);
        variable.add_term((0..variables).map(|i| u32::from(i == number)).collect(), Rational::one());
        variable
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The exponents and the coefficient of each term.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &Rational)> + Clone {
        self.terms.iter().map(|(exponents, coefficient)| (exponents.as_slice(), coefficient))
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.terms.keys().map(|exponents| exponents.iter().sum::<u32>() as usize).max().unwrap_or(0)
    }

    pub fn add_term(&mut self, exponents: Vec<u32>, coefficient: Rational) {
        let sum = self.terms.remove(&exponents).map_or_else(|| coefficient.clone(), |old| old + &coefficient);
        if !sum.is_zero() {
            self.terms.insert(exponents, sum);
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::zero(self.variables);
        for (left, a) in self.terms() {
            for (right, b) in other.terms() {
                product.add_term(left.iter().zip(right).map(|(i, j)| i + j).collect(), a * b);
            }
        }
        product
    }

    pub fn at(&self, point: &[Rational]) -> Rational {
        let monomial = |exponents: &[u32]| -> Rational {
            point.iter().zip(exponents).map(|(x, &e)| num_traits::pow(x.clone(), e as usize)).product()
        };
        self.terms().map(|(exponents, coefficient)| coefficient * monomial(exponents)).sum()
    }
}
