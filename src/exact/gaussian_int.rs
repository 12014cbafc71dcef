//! Gaussian integers. Long sums run in them and divide once, which spares a gcd per term.

use std::ops::{AddAssign, Div, Mul};

use super::rational::{over_common_denominator, ratio};
use super::{Gaussian, Int};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct GaussianInt {
    pub re: Int,
    pub im: Int,
}

impl GaussianInt {
    pub const ONE: Self = Self { re: Int::ONE, im: Int::ZERO };

    /// The least common denominator, and the numerators over it.
    pub fn numerators(values: &[Gaussian]) -> (Int, Vec<Self>) {
        let (denominator, parts) = over_common_denominator(values.iter().flat_map(|z| [&z.re, &z.im]));
        (denominator, parts.chunks(2).map(|pair| Self { re: pair[0].clone(), im: pair[1].clone() }).collect())
    }

    /// From a real part and, if there is one, an imaginary part.
    pub fn from_parts(mut parts: impl Iterator<Item = Int>) -> Self {
        Self { re: parts.next().unwrap_or_default(), im: parts.next().unwrap_or_default() }
    }

    pub fn dot(integers: &[Int], values: &[Self]) -> Self {
        let mut sum = Self::default();
        integers.iter().zip(values).for_each(|(factor, value)| sum += &(value * factor));
        sum
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    pub fn over(&self, denominator: &Int) -> Gaussian {
        Gaussian::new(ratio(&self.re, denominator), ratio(&self.im, denominator))
    }
}

impl AddAssign<&Self> for GaussianInt {
    fn add_assign(&mut self, other: &Self) {
        self.re += &other.re;
        self.im += &other.im;
    }
}

impl Mul<&Int> for &GaussianInt {
    type Output = GaussianInt;

    fn mul(self, factor: &Int) -> GaussianInt {
        GaussianInt { re: &self.re * factor, im: &self.im * factor }
    }
}

/// For a division that leaves no remainder.
impl Div<&Int> for &GaussianInt {
    type Output = GaussianInt;

    fn div(self, divisor: &Int) -> GaussianInt {
        GaussianInt { re: &self.re / divisor, im: &self.im / divisor }
    }
}

impl Mul for &GaussianInt {
    type Output = GaussianInt;

    fn mul(self, other: Self) -> GaussianInt {
        if other.im.is_zero() {
            return self * &other.re;
        }
        GaussianInt { re: &self.re * &other.re - &self.im * &other.im, im: &self.re * &other.im + &self.im * &other.re }
    }
}
