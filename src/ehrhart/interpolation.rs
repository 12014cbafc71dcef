//! The polynomial of one class of dilations, through its values a period apart. All interpolation in t is done here.

use crate::error::Error;
use crate::exact::polynomial::interpolate;
use crate::exact::{Dilation, GaussianInt, Int};

/// The nodes beyond those that a polynomial needs, on which an assumed period is tested in each class.
pub(super) const SPARE_NODES: usize = 4;

/// A polynomial in u = t·`below`, where the nodes are integers.
pub(super) struct Interpolant {
    /// The numerators of the real and the imaginary coefficients.
    parts: [Vec<Int>; 2],
    pub denominator: Int,
    below: Int,
}

impl Interpolant {
    /// Through the values at `first` and the dilations after it. `None` if they lie on no polynomial of that degree.
    pub fn through(first: &Dilation, period: &Int, values: &[GaussianInt], degree: usize) -> Option<Self> {
        let fit = |part: fn(&GaussianInt) -> &Int| {
            interpolate(&first.above, &(period * &first.below), values.iter().map(part).cloned().collect())
        };
        let (real, denominator) = fit(|value| &value.re);
        let is_real = values.iter().all(|value| value.im.is_zero());
        let mut parts = [real, if is_real { vec![Int::ZERO; values.len()] } else { fit(|value| &value.im).0 }];
        let fits = parts.iter_mut().all(|part| part.drain(degree + 1..).all(|c| c.is_zero()));
        fits.then(|| Self { parts, denominator, below: first.below.clone() })
    }

    /// The value at a dilation of its class. It is an integer, as it is at the nodes.
    pub fn at(&self, t: &Dilation) -> GaussianInt {
        let horner =
            |part: &Vec<Int>| part.iter().rev().fold(Int::ZERO, |sum, c| sum * &t.above + c) / &self.denominator;
        GaussianInt::from_parts(self.parts.iter().map(horner))
    }

    /// The coefficients of the powers of t, times the denominator.
    pub fn numerators(self) -> impl Iterator<Item = GaussianInt> {
        let ([real, imaginary], below) = (self.parts, self.below);
        real.into_iter().zip(imaginary).enumerate().map(move |(r, (re, im))| &GaussianInt { re, im } * &below.pow(r))
    }
}

pub(super) fn false_period(period: &Int, reason: &str) -> Error {
    Error::input(format!("the assumed period {period} is false: {reason}"))
}

/// The error for values of the class of t that lie on no polynomial.
pub(super) fn no_polynomial(t: &Dilation, period: &Int, degree: usize, is_assumed: bool) -> Error {
    let class = t.modulo(period).rational();
    let reason = format!("the values at t = {class} modulo {period} lie on no polynomial of degree {degree}");
    if is_assumed { false_period(period, &reason) } else { Error::internal(reason) }
}
