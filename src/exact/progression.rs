//! Arithmetic progressions of rationals, infinite both ways: the dilations at which something happens.

use num_traits::Zero;

use super::rational::{lcm, next_multiple, over_common_denominator, ratio};
use super::{Int, Rational};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Progression {
    /// The least member from 0 on.
    pub first: Rational,
    pub step: Rational,
}

impl Progression {
    pub fn new(member: &Rational, step: Rational) -> Self {
        Self { first: member - (member / &step).floor() * &step, step }
    }

    pub fn multiples(step: Rational) -> Self {
        Self { first: Rational::zero(), step }
    }

    pub fn contains(&self, above: &Int, below: &Int) -> bool {
        let divides = |above: &Int, below: &Int| {
            (above * Int::from(self.step.denom()) % (below * Int::from(self.step.numer()))).is_zero()
        };
        if self.first.is_zero() {
            return divides(above, below);
        }
        let scale = Int::from(self.first.denom());
        divides(&(above * &scale - Int::from(self.first.numer()) * below), &(below * scale))
    }

    /// The least member above t.
    pub fn after(&self, t: &Rational) -> Rational {
        next_multiple(&self.step, &(t - &self.first)) + &self.first
    }

    /// The greatest member below t.
    pub fn before(&self, t: &Rational) -> Rational {
        &self.first - next_multiple(&self.step, &(&self.first - t))
    }

    /// The greatest number of which every member is a multiple.
    pub fn grid(&self) -> Rational {
        let (below, above) = over_common_denominator([&self.first, &self.step]);
        ratio(&above[0].gcd(&above[1]), &below)
    }

    /// The common members, if there are any.
    pub fn meet(&self, other: &Self) -> Option<Self> {
        let gap = &other.first - &self.first;
        let (below, above) = over_common_denominator([&self.step, &other.step, &gap]);
        let (common, factor, _) = above[0].extended_gcd(&above[1]);
        let member = || &self.first + ratio(&(&above[2] / &common * &factor * &above[0]), &below);
        (&above[2] % &common).is_zero().then(|| Self::new(&member(), lcm(&self.step, &other.step)))
    }
}
