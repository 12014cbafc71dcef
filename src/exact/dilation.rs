//! A rational t, in machine words where it fits them.

use std::cmp::Ordering;

use super::rational::{lowest_terms, parts, ratio};
use super::{Int, Rational};

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dilation {
    pub above: Int,
    pub below: Int,
}

impl Dilation {
    pub fn new(above: &Int, below: &Int) -> Self {
        let (above, below) = lowest_terms(above, below);
        Self { above, below }
    }

    pub fn whole(t: impl Into<Int>) -> Self {
        Self { above: t.into(), below: Int::ONE }
    }

    pub fn rational(&self) -> Rational {
        ratio(&self.above, &self.below)
    }

    pub fn abs(&self) -> Self {
        Self { above: self.above.abs(), below: self.below.clone() }
    }

    /// t + k·period.
    pub fn stepped(&self, k: &Int, period: &Int) -> Self {
        Self { above: &self.above + k * period * &self.below, below: self.below.clone() }
    }

    /// The member of its class in [0, period).
    pub fn modulo(&self, period: &Int) -> Self {
        Self { above: self.above.modulo(&(period * &self.below)), below: self.below.clone() }
    }

    /// The least integer that is at least as large as each of some dilations is in size.
    pub fn reach<'a>(all: impl IntoIterator<Item = &'a Self>) -> Int {
        all.into_iter().map(|t| t.above.abs().div_ceil(&t.below)).max().unwrap_or_default()
    }
}

impl From<&Rational> for Dilation {
    fn from(t: &Rational) -> Self {
        let (above, below) = parts(t);
        Self { above, below }
    }
}

impl Ord for Dilation {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.above * &other.below).cmp(&(&other.above * &self.below))
    }
}

impl PartialOrd for Dilation {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
