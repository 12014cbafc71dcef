//! Integers that live in a machine word and move to the heap when they outgrow it.
//!
//! Every operation is exact. A value that fits `i64` is always `Small`, so the derived equality
//! and hash are right, and a cone whose numbers shrink returns to machine arithmetic by itself.

use std::cmp::Ordering;
use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Rem, Sub, SubAssign};

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Int {
    Small(i64),
    Big(Box<BigInt>),
}

use Int::{Big, Small};

impl Int {
    pub const ZERO: Self = Small(0);
    pub const ONE: Self = Small(1);

    #[inline]
    pub fn small(&self) -> Option<i64> {
        match self {
            Small(value) => Some(*value),
            Big(_) => None,
        }
    }

    pub fn big(&self) -> BigInt {
        match self {
            Small(value) => BigInt::from(*value),
            Big(value) => (**value).clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    /// −1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i64 {
        match self {
            Small(value) => value.signum(),
            Big(value) if value.sign() == Sign::Minus => -1,
            Big(_) => 1,
        }
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    #[inline]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the magnitude in bits.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self {
            Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Big(value) => value.bits(),
        }
    }

    /// The natural logarithm of the magnitude, for estimates only. It is the same on every platform.
    pub fn ln(&self) -> f64 {
        match self {
            Small(value) => libm::log(value.unsigned_abs() as f64),
            Big(value) => {
                let shift = value.bits() - 60;
                Self::from(&**value >> shift).ln() + shift as f64 * std::f64::consts::LN_2
            }
        }
    }

    pub fn pow(&self, exponent: usize) -> Self {
        let small = self.small().zip(u32::try_from(exponent).ok()).and_then(|(base, e)| base.checked_pow(e));
        small.map_or_else(|| num_traits::pow(self.big(), exponent).into(), Small)
    }

    /// The quotient rounded down. The divisor must be positive.
    #[inline]
    pub fn div_floor(&self, divisor: &Self) -> Self {
        self.apply(divisor, i64::checked_div_euclid, Integer::div_floor)
    }

    /// The quotient rounded up. The divisor must be positive.
    pub fn div_ceil(&self, divisor: &Self) -> Self {
        -(-self).div_floor(divisor)
    }

    /// The nearest integer to the quotient, halves rounded down. The divisor must be positive.
    pub fn div_round(&self, divisor: &Self) -> Self {
        (self + (divisor - 1) / 2).div_floor(divisor)
    }

    /// The remainder in `0..modulus`. The modulus must be positive.
    #[inline]
    pub fn modulo(&self, modulus: &Self) -> Self {
        self.apply(modulus, i64::checked_rem_euclid, Integer::mod_floor)
    }

    /// `self · factor` modulo a positive modulus.
    #[inline]
    pub fn times_modulo(&self, factor: &Self, modulus: &Self) -> Self {
        let in_words = || self.small()?.checked_mul(factor.small()?)?.checked_rem_euclid(modulus.small()?);
        in_words().map_or_else(|| self.times_modulo_wide(factor, modulus), Small)
    }

    #[cold]
    fn times_modulo_wide(&self, factor: &Self, modulus: &Self) -> Self {
        (self * factor).modulo(modulus)
    }

    /// The remainder in (−modulus/2, modulus/2]. The modulus must be positive.
    pub fn centred(&self, modulus: &Self) -> Self {
        let rest = self.modulo(modulus);
        let below = &rest - modulus;
        if -&below < rest { below } else { rest }
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(1 | -1), _) | (_, Small(1 | -1)) => Self::ONE,
            (Small(a), Small(b)) => a.unsigned_abs().gcd(&b.unsigned_abs()).into(),
            (Small(0), big) | (big, Small(0)) => big.abs(),
            // One division evens out the lengths, which the binary algorithm does bit by bit.
            (small @ Small(_), big) | (big, small @ Small(_)) => small.gcd(&(big % small)),
            (Big(a), Big(b)) if a.bits().abs_diff(b.bits()) < 64 => a.gcd(b).into(),
            (a, b) if a.bits() > b.bits() => b.gcd(&(a % b)),
            (a, b) => a.gcd(&(b % a)),
        }
    }

    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { (self / self.gcd(other) * other).abs() }
    }

    /// `(g, x, y)` with `x·self + y·other = g = gcd(self, other)`.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        match (self, other) {
            (Small(a), Small(b)) if *a != i64::MIN && *b != i64::MIN => {
                let found = a.extended_gcd(b);
                (Small(found.gcd), Small(found.x), Small(found.y))
            }
            _ => {
                let found = self.big().extended_gcd(&other.big());
                (found.gcd.into(), found.x.into(), found.y.into())
            }
        }
    }

    /// The binomial coefficient of `self` over `k`, for any integer `self`.
    pub fn binomial(&self, k: usize) -> Self {
        (0..k).fold(Self::ONE, |value, i| value * (self - Self::from(i)) / Self::from(i + 1))
    }

    pub fn factorial(n: usize) -> Self {
        (1..=n).map(Self::from).product()
    }

    #[inline]
    fn apply(
        &self,
        other: &Self,
        small: impl FnOnce(i64, i64) -> Option<i64>,
        big: fn(&BigInt, &BigInt) -> BigInt,
    ) -> Self {
        if let (Small(a), Small(b)) = (self, other)
            && let Some(value) = small(*a, *b)
        {
            return Small(value);
        }
        self.apply_big(other, big)
    }

    #[cold]
    #[inline(never)]
    fn apply_big(&self, other: &Self, big: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        match (self, other) {
            (Big(a), Big(b)) => big(a, b),
            (Big(a), Small(b)) => big(a, &BigInt::from(*b)),
            (Small(a), Big(b)) => big(&BigInt::from(*a), b),
            (Small(a), Small(b)) => big(&BigInt::from(*a), &BigInt::from(*b)),
        }
        .into()
    }
}

/// Implements an operator for every mix of values, references and `i64` literals.
macro_rules! operator {
    ($trait:ident $method:ident $checked:ident $(, $assign_trait:ident $assign:ident)?) => {
        operator!(@one $trait $method $checked: &Int, &Int);
        operator!(@one $trait $method $checked: &Int, Int);
        operator!(@one $trait $method $checked: Int, &Int);
        operator!(@one $trait $method $checked: Int, Int);
        operator!(@literal $trait $method: &Int);
        operator!(@literal $trait $method: Int);
        $(impl<T> $assign_trait<T> for Int where for<'a> &'a Int: $trait<T, Output = Int> {
            #[inline]
            fn $assign(&mut self, other: T) {
                *self = $trait::$method(&*self, other);
            }
        })?
    };
    (@one $trait:ident $method:ident $checked:ident: $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Int;
            #[inline]
            fn $method(self, other: $right) -> Int {
                self.apply(&other, i64::$checked, |a, b| a.$method(b))
            }
        }
    };
    (@literal $trait:ident $method:ident: $left:ty) => {
        impl $trait<i64> for $left {
            type Output = Int;
            #[inline]
            fn $method(self, other: i64) -> Int {
                self.$method(Small(other))
            }
        }
    };
}

operator!(Add add checked_add, AddAssign add_assign);
operator!(Sub sub checked_sub, SubAssign sub_assign);
operator!(Mul mul checked_mul, MulAssign mul_assign);
operator!(Div div checked_div);
operator!(Rem rem checked_rem);

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        Int::ZERO - self
    }
}

impl Neg for Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        -&self
    }
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

impl Product for Int {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| product * factor)
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) if a.is_negative() => Ordering::Less,
            (Small(_), Big(b)) if b.is_positive() => Ordering::Less,
            _ => Ordering::Greater,
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Clone for Int {
    /// Kept short, with the allocation out of line, so that copying a row is a tight loop.
    #[inline]
    fn clone(&self) -> Self {
        #[cold]
        fn copy(value: &BigInt) -> Int {
            Big(Box::new(value.clone()))
        }
        match self {
            Small(value) => Small(*value),
            Big(value) => copy(value),
        }
    }
}

impl num_traits::Zero for Int {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }
}

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Self {
        value.to_i64().map_or_else(|| Big(Box::new(value)), Small)
    }
}

impl From<&BigInt> for Int {
    fn from(value: &BigInt) -> Self {
        value.to_i64().map_or_else(|| Big(Box::new(value.clone())), Small)
    }
}

impl From<Int> for BigInt {
    fn from(value: Int) -> Self {
        match value {
            Small(value) => value.into(),
            Big(value) => *value,
        }
    }
}

impl From<&Int> for BigInt {
    fn from(value: &Int) -> Self {
        value.big()
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(value: $primitive) -> Self {
                value.to_i64().map_or_else(|| Big(Box::new(value.into())), Small)
            }
        }
    )*};
}

from_primitive!(i32, i64, i128, u32, u64, usize);

impl ToPrimitive for Int {
    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.small()
    }

    fn to_u64(&self) -> Option<u64> {
        match self {
            Small(value) => value.to_u64(),
            Big(value) => value.to_u64(),
        }
    }

    fn to_f64(&self) -> Option<f64> {
        match self {
            Small(value) => value.to_f64(),
            Big(value) => value.to_f64(),
        }
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(value) => value.fmt(f),
            Big(value) => value.fmt(f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_big_integers_around_the_word_boundaries() {
        let values: Vec<BigInt> = [0u32, 1, 31, 32, 62, 63, 64, 127]
            .into_iter()
            .flat_map(|bits| (-1..=1).map(move |offset| (BigInt::from(1) << bits) + offset))
            .flat_map(|value: BigInt| [-&value, value])
            .collect();
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (x, y) = (Int::from(a), Int::from(b));
            assert_eq!(&x + &y, (a + b).into());
            assert_eq!(&x - &y, (a - b).into());
            assert_eq!(&x * &y, (a * b).into());
            assert_eq!(x.cmp(&y), a.cmp(b));
            assert_eq!(x.gcd(&y), a.gcd(b).into());
            let (g, u, v) = x.extended_gcd(&y);
            assert_eq!((&g, &(u * &x + v * &y)), (&x.gcd(&y), &g));
            if !y.is_zero() {
                assert_eq!((&x / &y, &x % &y), ((a / b).into(), (a % b).into()));
            }
            if y.is_positive() {
                assert_eq!((x.div_floor(&y), x.modulo(&y)), (a.div_floor(b).into(), a.mod_floor(b).into()));
                assert_eq!(x.div_round(&y) * &y + x.centred(&y), x);
            }
        }
    }
}
