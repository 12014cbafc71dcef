//! The numbers that the terms of an identity are added in: exact ones, or residues when the cones are many.

use std::iter::{Product, Sum};
use std::ops::{Add, Mul, Neg};

use num_traits::{One, Zero};

use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, Int, Rational};
use crate::workings::barnes::binomials;
use crate::workings::{self, ConeTerms, Direction, Parallelepiped, Vertex};

pub(super) trait Number:
    Clone + PartialEq + Send + Sync + Add<Output = Self> + Mul<Output = Self> + Neg<Output = Self> + Sum + Product
{
    /// The prime, if these are residues.
    const MODULUS: Option<u64>;

    fn of(exact: &Gaussian) -> Self;

    fn times(self, factor: &Int) -> Self;

    fn scaled(self, factor: &Rational) -> Self;

    fn inverse(self) -> Self;

    /// As a report shows it; `None` if the prime divided a denominator on the way.
    fn shown(self) -> Option<Gaussian>;

    /// The terms of one cone in the moment of the given order, at each dilation.
    fn terms(
        vertex: &Vertex,
        cone: &Parallelepiped,
        z: &Direction,
        dilations: &[Rational],
        order: usize,
        control: &Control,
    ) -> Result<Vec<ConeTerms<Self>>>;

    /// Roughly how many cones those terms are computed from in fractions.
    fn exact_leaves(cone: &Parallelepiped) -> f64;

    fn power(&self, exponent: usize) -> Self {
        std::iter::repeat_n(self.clone(), exponent).product()
    }
}

impl Number for Gaussian {
    const MODULUS: Option<u64> = None;

    fn of(exact: &Gaussian) -> Self {
        exact.clone()
    }

    fn times(self, factor: &Int) -> Self {
        self * whole(factor.clone())
    }

    fn scaled(self, factor: &Rational) -> Self {
        self * factor
    }

    fn inverse(self) -> Self {
        Self::one() / self
    }

    fn shown(self) -> Option<Gaussian> {
        Some(self)
    }

    fn terms(
        vertex: &Vertex,
        cone: &Parallelepiped,
        z: &Direction,
        dilations: &[Rational],
        order: usize,
        control: &Control,
    ) -> Result<Vec<ConeTerms>> {
        vertex.terms(cone, z, dilations, workings::Sum { order, interior: false }, control)
    }

    fn exact_leaves(cone: &Parallelepiped) -> f64 {
        cone.expected_leaves()
    }
}

/// The value of a polynomial, whose coefficients rise, at a rational point.
pub(super) fn evaluate<N: Number>(coefficients: &[N], x: &Rational) -> N {
    let zero = N::of(&Gaussian::zero());
    coefficients.iter().rev().fold(zero, |value, c| value.scaled(x) + c.clone())
}

/// Bₖ(x, a), from the numbers B₀(a), …, Bₖ(a).
pub(super) fn barnes_value<N: Number>(numbers: &[N], k: usize, x: &N) -> N {
    let terms = binomials(k).zip(numbers).map(|(binomial, number)| number.clone().times(&binomial));
    terms.reduce(|value, term| value * x.clone() + term).expect("there is a number of order 0")
}

/// (−1)ⁿ/n!.
pub(super) fn signed_inverse_factorial(n: usize) -> Rational {
    ratio(&(-Int::ONE).pow(n), &Int::factorial(n))
}
