//! Gaussian rationals modulo the prime 2⁶¹ − 1, and a cone's terms in them.
//!
//! The prime is 3 modulo 4, so they form a field. It is none of the totals' primes, and the terms are computed here
//! from their definitions.

use std::iter::{Product, Sum};
use std::ops::{Add, Mul, Neg};

use super::number::Number;
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::{parts, whole};
use crate::exact::{Gaussian, Int, Rational};
use crate::workings::{ConeTerms, Direction, Parallelepiped, Vertex};

const PRIME: u64 = (1 << 61) - 1;
/// Listing so many points modulo the prime takes about as long as a decomposition with exact moments.
const LISTED_INDEX: i64 = 512;

/// The real and the imaginary part; `None` after a division by a multiple of the prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Residue(Option<[u64; 2]>);

fn reduced(value: u128) -> u64 {
    let fold = |value: u128| (value >> 61) + (value & u128::from(PRIME));
    let folded = fold(fold(value)) as u64;
    if folded >= PRIME { folded - PRIME } else { folded }
}

fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Residue {
    const ZERO: Self = Self(Some([0, 0]));
    const ONE: Self = Self(Some([1, 0]));

    pub fn integer(value: &Int) -> Self {
        Self(value.modulo(&PRIME.into()).small().map(|value| [value.unsigned_abs(), 0]))
    }

    pub fn from_number(value: &impl Number) -> Self {
        value.clone().shown().map_or(Self(None), |value| Self::of(&value))
    }

    fn rational(value: &Rational) -> Self {
        let (above, below) = parts(value);
        if below.is_one() { Self::integer(&above) } else { Self::integer(&above) * Self::integer(&below).inverse() }
    }

    /// The height ⟨p, z⟩ of each point of the flow at time t, from a = Wᵀz.
    pub fn heights(cone: &Parallelepiped, a: &[Self], t: &Rational) -> Vec<Self> {
        let flow = cone.flow(t);
        let scale = Self::integer(&flow.scale()).inverse();
        let height = |number| flow.scaled(&number).iter().zip(a).map(|(x, &a)| a.times(x)).sum::<Self>() * scale;
        flow.numbers().map(height).collect()
    }
}

impl Add for Residue {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.zip(other.0).map(|([a, b], [c, d])| [a + c, b + d].map(|sum| reduced(sum.into()))))
    }
}

impl Mul for Residue {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let product = |([a, b], [c, d]): ([u64; 2], [u64; 2])| {
            [wide(a, c) + wide(PRIME - b, d), wide(a, d) + wide(b, c)].map(reduced)
        };
        Self(self.0.zip(other.0).map(product))
    }
}

impl Neg for Residue {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(|parts| parts.map(|x| reduced((PRIME - x).into()))))
    }
}

impl Sum for Residue {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl Product for Residue {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, Mul::mul)
    }
}

/// The product of two series of one length, cut to that length.
fn convolution(left: &[Residue], right: &[Residue]) -> Vec<Residue> {
    (0..left.len()).map(|n| left[..=n].iter().rev().zip(right).map(|(&x, &y)| x * y).sum()).collect()
}

fn powers(x: Residue) -> impl Iterator<Item = Residue> {
    std::iter::successors(Some(Residue::ONE), move |&power| Some(power * x))
}

impl Number for Residue {
    const MODULUS: Option<u64> = Some(PRIME);

    fn of(exact: &Gaussian) -> Self {
        Self(Self::rational(&exact.re).0.zip(Self::rational(&exact.im).0).map(|([re, _], [im, _])| [re, im]))
    }

    fn times(self, factor: &Int) -> Self {
        self * Self::integer(factor)
    }

    fn scaled(self, factor: &Rational) -> Self {
        self * Self::rational(factor)
    }

    fn inverse(self) -> Self {
        let Some([re, im]) = self.0.filter(|&parts| parts != [0, 0]) else { return Self(None) };
        let norm = reduced(wide(re, re) + wide(im, im));
        let step = |power: u64, bit: u32| {
            let square = reduced(wide(power, power));
            if (PRIME - 2) >> bit & 1 == 1 { reduced(wide(square, norm)) } else { square }
        };
        Self(Some([re, reduced((PRIME - im).into())])) * Self(Some([(0..61).rev().fold(1, step), 0]))
    }

    fn shown(self) -> Option<Gaussian> {
        let [re, im] = self.0?.map(|x| whole(Int::from(x).centred(&PRIME.into())));
        Some(Gaussian::new(re, im))
    }

    fn terms(
        vertex: &Vertex,
        cone: &Parallelepiped,
        z: &Direction,
        dilations: &[Rational],
        order: usize,
        control: &Control,
    ) -> Result<Vec<ConeTerms<Self>>> {
        let (top, a): (usize, Vec<Self>) =
            (cone.dimension() + order, cone.a(z.entries()).iter().map(Self::of).collect());
        let factorials: Vec<Self> = (0..=top + 1).map(|k| Self::integer(&Int::factorial(k))).collect();
        let inverses: Vec<Self> = factorials.iter().map(|factorial| factorial.inverse()).collect();
        // Bₖ(a)/k!, as the inverse of the series ∏(e^(aⱼx) − 1)/x.
        let factor =
            |&a: &Self| powers(a).zip(&inverses).skip(1).map(|(power, &inverse)| power * inverse).collect::<Vec<_>>();
        let one: Vec<Self> = powers(Self::ZERO).take(top + 1).collect();
        let below = a.iter().map(factor).fold(one, |product, factor| convolution(&product, &factor));
        let mut barnes = vec![below[0].inverse()];
        for _ in 0..top {
            barnes.push(-barnes.iter().rev().zip(&below[1..]).map(|(&x, &y)| x * y).sum::<Self>() * barnes[0]);
        }
        let all_moments: Vec<Vec<Self>> = if *cone.index() <= LISTED_INDEX.into() {
            let moments = |t| {
                let mut sums = vec![Self::ZERO; top + 1];
                for height in Self::heights(cone, &a, t) {
                    sums.iter_mut().zip(powers(height)).for_each(|(sum, power)| *sum = *sum + power);
                }
                sums
            };
            dilations.iter().map(moments).collect()
        } else {
            let exact = cone.moments(z.entries(), dilations, top, control)?;
            exact.iter().map(|moments| moments.iter().map(Self::of).collect()).collect()
        };
        let height = Self::of(&vertex.height(z.entries()));
        let constant = (-Self::ONE).power(cone.dimension()) * factorials[order];
        let times =
            |values: &[Self], factors: &[Self]| values.iter().zip(factors).map(|(&x, &y)| x * y).collect::<Vec<_>>();
        let terms = |moments: Vec<Self>| {
            let sums = convolution(&barnes, &times(&moments, &inverses));
            let contribution =
                powers(height).zip(&inverses).zip(sums.iter().rev()).map(|((h, &r), &sum)| constant * h * r * sum);
            let contribution = contribution.collect();
            ConeTerms {
                a: a.clone(),
                barnes_numbers: times(&barnes, &factorials),
                moments,
                contribution,
                reduces: false,
            }
        };
        Ok(all_moments.into_iter().map(terms).collect())
    }

    fn exact_leaves(cone: &Parallelepiped) -> f64 {
        if *cone.index() <= LISTED_INDEX.into() { 0.0 } else { cone.expected_leaves() }
    }
}
