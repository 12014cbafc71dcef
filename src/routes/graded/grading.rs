//! The denominator ∏(1 − xᵉ) over which the graded route adds up its simplices.
//!
//! A fractional dilation is an integer dilation of the polytope shrunk by its denominator. The generators of the cone
//! over that have heights q, and a simplex has the denominator ∏(1 − x^q) of d + 1 of them.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use crate::error::{Advice, Error, Result};
use crate::exact::polynomial::common_binomials;
use crate::exact::{Int, vector};
use crate::routes::ConeProblem;

pub(super) const LONGEST_NUMERATOR: usize = 1 << 22;
const _: () = assert!(2 * LONGEST_NUMERATOR <= i32::MAX as usize, "heights and their differences fit 32 bits");

/// The integer dilations that a problem comes to.
pub(in crate::routes) struct Grading {
    /// The common denominator of the dilations.
    pub divisor: Int,
    /// The e, rising. The denominator of every simplex divides theirs.
    pub exponents: Vec<usize>,
    /// A period D of the values, unless (d + 1)·D is past the limit.
    pub period: Option<usize>,
    /// The largest dilation in size.
    pub reach: Int,
}

impl Grading {
    pub fn of(problem: &ConeProblem) -> Result<Self> {
        let (divisor, generators) = (divisor(problem)?, problem.body.dimension() + 1);
        let mut counts = BTreeMap::new();
        for vertex in problem.body.vertices().iter() {
            let shrunk =
                if divisor.is_one() { Int::ONE } else { &divisor / divisor.gcd(&vector::content(vertex.numerators)) };
            *counts.entry(within(&(vertex.denominator * shrunk), LONGEST_NUMERATOR)?).or_default() += 1;
        }
        // Each q brings a factor of degree φ(q), which is more than q/6 within the limit.
        within(&(counts.keys().map(|&q| Int::from(q)).sum::<Int>() / 6), LONGEST_NUMERATOR)?;
        let mut exponents = common_binomials(&counts, generators);
        let period = lcm(counts.keys().map(|&q| q.into()), LONGEST_NUMERATOR / generators).ok();
        if let Some(period) = period.filter(|period| period * generators <= exponents.iter().sum()) {
            exponents = vec![period; generators];
        }
        let grading = Self { reach: reach(problem, &divisor), divisor, exponents, period };
        within(&grading.length().into(), LONGEST_NUMERATOR)?;
        if period.is_none() {
            within(&grading.reach, LONGEST_NUMERATOR)?;
        }
        Ok(grading)
    }

    /// The grading of a tally of scheme 1, over (1 − x^D)^(d+1).
    pub fn former(problem: &ConeProblem) -> Result<Self> {
        let (divisor, generators) = (divisor(problem)?, problem.body.dimension() + 1);
        let heights = problem.classes.iter().map(|class| &class.denominator * &divisor);
        let period = lcm(heights, LONGEST_NUMERATOR / generators)?;
        Ok(Self { reach: reach(problem, &divisor), divisor, exponents: vec![period; generators], period: Some(period) })
    }

    /// How far the series is expanded for the values, in a cone of so many generators.
    pub fn expanded_terms(&self, generators: usize) -> usize {
        self.reach.to_usize().unwrap_or(usize::MAX).min(self.period.map_or(usize::MAX, |period| generators * period))
    }

    /// The number of terms in the numerator.
    pub fn length(&self) -> usize {
        self.exponents.iter().sum()
    }
}

fn divisor(problem: &ConeProblem) -> Result<Int> {
    if !problem.weight.is_one() {
        return Err(Error::input("the graded method only counts points, and takes no moment or weight")
            .advising([Advice::OtherMethod]));
    }
    lcm(problem.dilations.iter().map(|t| t.below.clone()), LONGEST_NUMERATOR).map(Int::from)
}

fn reach(problem: &ConeProblem, divisor: &Int) -> Int {
    problem.dilations.iter().map(|t| t.above.abs() * (divisor / &t.below)).max().unwrap_or_default()
}

fn lcm(mut numbers: impl Iterator<Item = Int>, limit: usize) -> Result<usize> {
    numbers.try_fold(1, |lcm, other| within(&other.lcm(&lcm.into()), limit))
}

fn within(terms: &Int, limit: usize) -> Result<usize> {
    terms.to_usize().filter(|&terms| terms <= limit).ok_or_else(|| {
        let message = format!("the graded method's series is past its limit of {LONGEST_NUMERATOR} terms");
        Error::limit(LONGEST_NUMERATOR, message).advising([Advice::OtherMethod])
    })
}
