//! Polynomials in several variables with rational coefficients: the weights of a sum.

use std::collections::BTreeMap;

use num_traits::Zero;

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

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The exponents and the coefficient of each term.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &Rational)> + Clone {
        self.terms.iter().map(|(exponents, coefficient)| (exponents.as_slice(), coefficient))
    }

    pub fn add_term(&mut self, exponents: Vec<u32>, coefficient: Rational) {
        let sum = self.terms.remove(&exponents).map_or_else(|| coefficient.clone(), |old| old + &coefficient);
        if !sum.is_zero() {
            self.terms.insert(exponents, sum);
        }
    }

    /// The plain value, for tests to compare with.
    #[cfg(test)]
    pub fn at(&self, point: &[Rational]) -> Rational {
        let monomial = |exponents: &[u32]| -> Rational {
            point.iter().zip(exponents).map(|(x, &e)| num_traits::pow(x.clone(), e as usize)).product()
        };
        self.terms().map(|(exponents, coefficient)| coefficient * monomial(exponents)).sum()
    }
}
