//! Complex numbers (a + bi)·2ᵉ. Sums and products are exact.

use num_complex::Complex;
use num_traits::{One, ToPrimitive, Zero};

use crate::exact::{Gaussian, Integer, Rational};

/// The magnitude of 0: below every other, and safe to add to.
const NO_MAGNITUDE: i64 = i64::MIN / 8;
/// The bits of a double that are kept.
const DOUBLE_BITS: i64 = 52;

#[derive(Clone, Debug, Default)]
pub(super) struct Dyadic {
    re: Integer,
    im: Integer,
    exponent: i64,
}

impl Dyadic {
    pub fn whole(re: Integer) -> Self {
        Self { re, im: Integer::zero(), exponent: 0 }
    }

    /// About `value`·2^exponent. The value must be finite.
    pub fn near(value: Complex<f64>, exponent: i64) -> Self {
        let shift = DOUBLE_BITS as i32 - libm::frexp(value.re.abs().max(value.im.abs())).1;
        let [re, im] = [value.re, value.im].map(|part| Integer::from(libm::ldexp(part, shift) as i64));
        Self { re, im, exponent: exponent - i64::from(shift) }
    }

    /// The length of the longer part.
    pub fn bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    fn is_zero(&self) -> bool {
        self.bits() == 0
    }

    /// m with 2^(m − 1) ≤ |z| < 2^(m + 1).
    pub fn magnitude(&self) -> i64 {
        if self.is_zero() { NO_MAGNITUDE } else { self.bits().cast_signed() + self.exponent }
    }

    /// Whether the imaginary part is less than 2^exponent in size.
    pub fn is_near_the_axis(&self, exponent: i64) -> bool {
        self.im.is_zero() || self.im.bits().cast_signed() + self.exponent <= exponent
    }

    pub fn plus(mut self, other: &Self) -> Self {
        if self.exponent > other.exponent {
            let shift = self.exponent - other.exponent;
            self = Self { re: self.re << shift, im: self.im << shift, exponent: other.exponent };
        }
        let shift = other.exponent - self.exponent;
        Self { re: self.re + (&other.re << shift), im: self.im + (&other.im << shift), ..self }
    }

    pub fn negated(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            exponent: self.exponent + other.exponent,
        }
    }

    /// Without its bits below 2^exponent.
    pub fn cut(&self, exponent: i64) -> Self {
        let shift = (exponent - self.exponent).max(0);
        Self { re: &self.re >> shift, im: &self.im >> shift, exponent: self.exponent + shift }
    }

    /// The quotient to about so many bits. The divisor must not be 0.
    pub fn over(&self, divisor: &Self, bits: i64) -> Self {
        let [above, below] = [self, divisor].map(|own| own.cut(own.magnitude() - bits));
        let norm = &below.re * &below.re + &below.im * &below.im;
        let product = above.times(&Self { re: below.re, im: -below.im, exponent: -below.exponent });
        let shift = (bits + norm.bits().cast_signed() - product.bits().cast_signed()).max(0);
        Self {
            re: (product.re << shift) / &norm,
            im: (product.im << shift) / &norm,
            exponent: product.exponent - shift,
        }
    }

    /// About z/2^magnitude, and that magnitude.
    pub fn split(&self) -> (Complex<f64>, i64) {
        let short = self.cut(self.magnitude() - DOUBLE_BITS);
        let shift = (short.exponent - self.magnitude()).min(0) as i32;
        let [re, im] = [short.re, short.im].map(|part| libm::ldexp(part.to_f64().unwrap_or_default(), shift));
        (Complex::new(re, im), self.magnitude())
    }

    pub fn exact(self) -> Gaussian {
        let (up, down) = (self.exponent.max(0), (-self.exponent).max(0));
        let [re, im] = [self.re, self.im].map(|part| Rational::new(part << up, Integer::one() << down));
        Gaussian::new(re, im)
    }
}
