//! Fractions of [`Int`]s. Unlike `Rational` they take no heap memory while they are small.

use std::fmt;

use crate::exact::{Int, Rational, rational};

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Scalar {
    pub numerator: Int,
    pub denominator: Int,
}

impl Scalar {
    pub const ZERO: Self = Self::whole(Int::ZERO);
    pub const ONE: Self = Self::whole(Int::ONE);

    pub const fn whole(numerator: Int) -> Self {
        Self { numerator, denominator: Int::ONE }
    }

    /// The denominator must not be zero.
    pub fn new(numerator: Int, denominator: Int) -> Self {
        if denominator.is_one() {
            return Self::whole(numerator);
        }
        let divisor = numerator.gcd(&denominator) * denominator.signum();
        Self { numerator: numerator / &divisor, denominator: denominator / &divisor }
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn integer(&self) -> Option<&Int> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    /// The length of the longer of the two parts.
    pub fn bits(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }

    pub fn negated(&self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    pub fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| Self::new(self.denominator.clone(), self.numerator.clone()))
    }

    pub fn plus(&self, other: &Self) -> Self {
        let numerator = &self.numerator * &other.denominator + &other.numerator * &self.denominator;
        Self::new(numerator, &self.denominator * &other.denominator)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }

    pub fn rational(&self) -> Rational {
        rational::ratio(&self.numerator, &self.denominator)
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.integer() {
            Some(value) => write!(f, "{value}"),
            None => write!(f, "{}/{}", self.numerator, self.denominator),
        }
    }
}
