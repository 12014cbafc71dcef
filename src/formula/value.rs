//! A finished formula: its cases, each with its value as a product.

use std::sync::Arc;

use super::{Affine, Algebra, Polynomial};
use crate::exact::rational::{parts, ratio};
use crate::exact::{Int, Rational, Weight, vector};

/// `above`/`below` times powers of polynomials with integer coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Factored {
    pub above: Int,
    pub below: Int,
    pub factors: Vec<(Arc<Polynomial>, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) struct ClosedCase {
    pub inequalities: Vec<Vec<Int>>,
    pub equations: Vec<Vec<Int>>,
    pub value: Factored,
    /// With one parameter, the polynomial of each residue modulo a period, if those are shorter than the value.
    pub table: Vec<Factored>,
}

/// A vertex of one patch, while some rows in the parameters are at least 0.
#[derive(Clone, Debug)]
pub(crate) struct MovingVertex {
    pub coordinates: Vec<Affine>,
    pub walls: Vec<Vec<Int>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Piecewise {
    pub algebra: Algebra,
    /// No integer point is in two of them, and outside them all the value is 0.
    pub cases: Vec<ClosedCase>,
    pub vertices: Vec<MovingVertex>,
    /// Forms of which, for each coordinate, one is as large in size as it is at any point; and the weight on them.
    pub(super) extremes: Vec<Vec<Affine>>,
    pub(super) weight: Weight,
}

impl Factored {
    /// Its number times a scale, in lowest terms.
    pub fn scaled(&self, scale: &Int) -> (Int, Int) {
        parts(&ratio(&(&self.above * scale), &self.below))
    }

    pub fn at(&self, point: &[Int], algebra: &Algebra) -> Rational {
        let powers = self.factors.iter().map(|(factor, exponent)| algebra.numerator_at(factor, point).pow(*exponent));
        ratio(&(powers.product::<Int>() * &self.above), &self.below)
    }
}

impl ClosedCase {
    /// Whether it holds at a row (q, p) that stands for p/q.
    pub fn contains(&self, point: &[Int]) -> bool {
        self.inequalities.iter().all(|row| !vector::dot(row, point).is_negative())
            && self.equations.iter().all(|row| vector::dot(row, point).is_zero())
    }
}

impl Piecewise {
    /// The value at such a row.
    pub fn at(&self, point: &[Int]) -> Rational {
        let case = self.cases.iter().find(|case| case.contains(point));
        case.map(|case| case.value.at(point, &self.algebra)).unwrap_or_default()
    }
}
