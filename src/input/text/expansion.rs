//! Sparse polynomial arithmetic for expressions, which refuses a result before it grows too large.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::fraction::Scalar;
use super::rows;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::limits::{self, DEGREE};

/// The most terms that an expression may expand to.
const TERMS: usize = 100_000;
/// Products of two terms in one expression, weighed by their length: a few seconds' work.
const WORK: usize = 5_000_000;

/// A monomial is the sorted list of its variables' numbers, with repeats. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TermMap(BTreeMap<Vec<u16>, Scalar>);

impl TermMap {
    pub fn constant(value: Scalar) -> Self {
        if value.is_zero() { Self::default() } else { Self(BTreeMap::from([(vec![], value)])) }
    }

    pub fn variable(number: u16) -> Self {
        Self(BTreeMap::from([(vec![number], Scalar::ONE)]))
    }

    /// From distinct variables, or `None` for the constant, with coefficients that are not zero.
    pub fn linear(terms: impl Iterator<Item = (Option<u16>, Scalar)>) -> Self {
        Self(terms.map(|(number, coefficient)| (number.into_iter().collect(), coefficient)).collect())
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u16], &Scalar)> {
        self.0.iter().map(|(monomial, coefficient)| (monomial.as_slice(), coefficient))
    }

    pub fn degree(&self) -> usize {
        self.0.keys().map(Vec::len).max().unwrap_or(0)
    }

    pub fn value(&self) -> Option<Scalar> {
        match self.0.last_key_value() {
            None => Some(Scalar::ZERO),
            Some((monomial, value)) => monomial.is_empty().then(|| value.clone()),
        }
    }

    pub fn negated(mut self) -> Self {
        self.0.values_mut().for_each(|coefficient| *coefficient = coefficient.negated());
        self
    }

    pub fn add(&mut self, other: Self) -> Result<()> {
        other.0.into_iter().try_for_each(|(monomial, coefficient)| self.add_term(monomial, coefficient))
    }

    fn add_term(&mut self, monomial: Vec<u16>, coefficient: Scalar) -> Result<()> {
        match self.0.entry(monomial) {
            Entry::Vacant(entry) => rows::check_bits(entry.insert(coefficient).bits())?,
            Entry::Occupied(mut entry) => match entry.get().plus(&coefficient) {
                sum if sum.is_zero() => drop(entry.remove()),
                sum => rows::check_bits(entry.insert(sum).bits())?,
            },
        }
        if self.0.len() > TERMS { Err(too_many_terms()) } else { Ok(()) }
    }

    /// `work` is the running total for the whole expression.
    pub fn times(&self, other: &Self, work: &mut usize) -> Result<Self> {
        limits::at_most(self.degree() + other.degree(), "the degree", DEGREE)?;
        spend(work, self.0.len().saturating_mul(other.0.len()))?;
        let mut product = Self::default();
        for (left, a) in self.terms() {
            for (right, b) in other.terms() {
                spend(work, extra_work(a, b))?;
                let mut monomial = [left, right].concat();
                monomial.sort();
                product.add_term(monomial, a.times(b))?;
            }
        }
        Ok(product)
    }

    pub fn power(&self, exponent: usize, work: &mut usize) -> Result<Self> {
        let degree = self.degree().saturating_mul(exponent);
        limits::at_most(degree.max(exponent), "the degree", DEGREE)?;
        let variables = self.0.keys().flatten().collect::<BTreeSet<_>>().len();
        // Each term is a choice of `exponent` terms of the base, and a monomial of at most that degree.
        let choices = Int::from((self.0.len() + exponent).saturating_sub(1)).binomial(exponent);
        let terms = choices.clone().min(Int::from(variables + degree).binomial(degree));
        if terms > TERMS.into() {
            return Err(too_many_terms());
        }
        // Where no two choices give the same monomial, the products are known before they are made.
        if terms == choices && terms * Int::from(exponent) > WORK.into() {
            return Err(too_much_work());
        }
        // Whole coefficients need no gcd, so the common denominator is taken out and put back once.
        let common = rows::common_denominator(self.0.values())?;
        rows::check_bits(common.bits() * exponent as u64)?;
        let base = self.times(&Self::constant(Scalar::whole(common.clone())), work)?;
        let power = (0..exponent).try_fold(Self::constant(Scalar::ONE), |power, _| power.times(&base, work))?;
        power.times(&Self::constant(Scalar::new(Int::ONE, common.pow(exponent))), work)
    }
}

/// What long coefficients add to a product: their multiplication, and the far slower gcd of fractions.
fn extra_work(a: &Scalar, b: &Scalar) -> usize {
    let (left, right) = (a.bits() as usize, b.bits() as usize);
    let gcd = (a.denominator.bits() + b.denominator.bits()) as usize / 64 * (1 + (left + right) / 1024);
    (left + right) / 4096 + (left / 1024) * (right / 1024) / 4 + gcd
}

fn spend(work: &mut usize, amount: usize) -> Result<()> {
    *work = work.saturating_add(amount);
    if *work > WORK { Err(too_much_work()) } else { Ok(()) }
}

fn too_much_work() -> Error {
    Error::limit(WORK, format!("expanding this is past the limit of {WORK} products of terms"))
}

fn too_many_terms() -> Error {
    Error::limit(TERMS, format!("expanded, this is past the limit of {TERMS} terms"))
}
