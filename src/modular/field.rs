//! Arithmetic modulo a prime p = 2^50 − c, for a small c. Its elements are exact as doubles too.
//!
//! A number x below 2^110 is reduced by Barrett's method: ⌊⌊x/2^48⌋·⌊2^112/p⌋/2^64⌋ is ⌊x/p⌋ or one less.
//! A sum of up to 1,024 products stays below that, so a dot product is reduced once, at its end.
//! The wrapping operations here cannot wrap: each stays within the bound stated beside it.

use std::sync::OnceLock;

use crate::exact::Int;
use crate::limits;

pub(crate) const PRIME_BITS: u32 = 50;
const LARGEST_GAP: u64 = 1 << 25;
const REDUCIBLE_BITS: u32 = 110;
const DROPPED_BITS: u32 = 48;
const UNREDUCED_TERMS: usize = 1024;
const _: () = assert!(UNREDUCED_TERMS.ilog2() + 2 * PRIME_BITS <= REDUCIBLE_BITS, "a dot product can be reduced");
const _: () = assert!(
    DROPPED_BITS + 2 <= PRIME_BITS && REDUCIBLE_BITS - DROPPED_BITS + 2 <= 64,
    "each inner rounding takes about a quarter at most from the quotient"
);
const _: () = assert!(
    LARGEST_GAP.ilog2() + 64 - PRIME_BITS + 64 + 2 <= REDUCIBLE_BITS,
    "a word times 2^64 modulo the prime can be reduced, with room to make it positive"
);
const _: () = assert!(
    (limits::AMBIENT_DIMENSION + 1).ilog2() + 1 + 63 + PRIME_BITS <= 127,
    "a row of words times elements fits two words"
);

/// A prime field. Its elements are the words below the prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    prime: u64,
    reciprocal: u64,
}

/// Miller–Rabin with Sinclair's bases, which decide every word above them, given the product modulo the number.
pub(super) fn is_prime(odd: u64, mul: impl Fn(u64, u64) -> u64 + Copy) -> bool {
    let twos = (odd - 1).trailing_zeros();
    [3, 5, 7, 11, 13].iter().all(|&small| !odd.is_multiple_of(small))
        && [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022].into_iter().all(|base| {
            let start = power(base, (odd - 1) >> twos, mul);
            let squares = std::iter::successors(Some(start), |&x| Some(mul(x, x)));
            start == 1 || squares.take(twos as usize).any(|x| x == odd - 1)
        })
}

pub(super) fn power(base: u64, exponent: u64, mul: impl Fn(u64, u64) -> u64) -> u64 {
    (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul(power, power);
        if exponent >> bit & 1 == 1 { mul(square, base) } else { square }
    })
}

#[inline]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a).wrapping_mul(u128::from(b))
}

impl Field {
    /// Most problems need no other, and for a small one finding it is a twentieth of the work.
    pub fn largest() -> Self {
        static LARGEST: OnceLock<Field> = OnceLock::new();
        *LARGEST.get_or_init(|| Self::from_gap(1).next().expect("there is a prime within the gaps"))
    }

    /// The fields in order of falling size: nearly a million of them.
    pub fn all() -> impl Iterator<Item = Self> {
        let first = Self::largest();
        std::iter::once(first).chain(Self::from_gap((1 << PRIME_BITS) - first.prime + 2))
    }

    fn from_gap(gap: u64) -> impl Iterator<Item = Self> {
        (gap..LARGEST_GAP).step_by(2).map(Self::with_gap).filter(|field| is_prime(field.prime, |a, b| field.mul(a, b)))
    }

    fn with_gap(gap: u64) -> Self {
        let prime = (1 << PRIME_BITS) - gap;
        Self { prime, reciprocal: ((1 << (64 + DROPPED_BITS)) / u128::from(prime)) as u64 }
    }

    pub fn prime(self) -> u64 {
        self.prime
    }

    /// The element of a number below 2^110.
    #[inline]
    fn reduce(self, value: u128) -> u64 {
        let quotient = (wide((value >> DROPPED_BITS) as u64, self.reciprocal) >> 64) as u64;
        // The difference is below 2p, so its last word is all of it.
        self.canonical((value as u64).wrapping_sub(quotient.wrapping_mul(self.prime)))
    }

    /// 2^64 as an element: 2^64 − 2^14·p, which is 2^14·c.
    #[inline]
    fn radix(self) -> u64 {
        self.prime.wrapping_neg() << (64 - PRIME_BITS)
    }

    /// The element of a word below 2p.
    #[inline]
    fn canonical(self, value: u64) -> u64 {
        let less = value.wrapping_sub(self.prime);
        if less.cast_signed() < 0 { value } else { less }
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.canonical(a.wrapping_add(b))
    }

    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.canonical(self.prime.wrapping_sub(a))
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(wide(a, b))
    }

    /// `a·b + c`, where c may be any word.
    #[inline]
    pub fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.reduce(wide(a, b).wrapping_add(u128::from(c)))
    }

    #[inline]
    pub fn dot<'a>(self, pairs: impl ExactSizeIterator<Item = (&'a u64, &'a u64)>) -> u64 {
        if pairs.len() <= UNREDUCED_TERMS {
            self.reduce(pairs.fold(0, |sum: u128, (&x, &y)| sum.wrapping_add(wide(x, y))))
        } else {
            pairs.fold(0, |sum, (&x, &y)| self.mul_add(x, y, sum))
        }
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        power(base, exponent, |a, b| self.mul(a, b))
    }

    /// The inverse of a non-zero element; 0 for 0.
    pub fn inverse(self, a: u64) -> u64 {
        if a == 1 || a == self.prime - 1 { a } else { self.pow(a, self.prime - 2) }
    }

    /// The inverse of a truncated power series; all zeros if its constant term is 0.
    pub fn inverse_series(self, series: &[u64]) -> Vec<u64> {
        let mut inverse = vec![self.inverse(series[0])];
        for _ in 1..series.len() {
            inverse.push(self.neg(self.mul(self.dot(inverse.iter().rev().zip(&series[1..])), inverse[0])));
        }
        inverse
    }

    /// Inverts all the elements with one inversion (Montgomery's trick). One zero makes them all zero.
    pub fn invert_all(self, elements: &mut [u64]) {
        let mut product = 1;
        let mut before = Vec::with_capacity(elements.len());
        for &element in &*elements {
            before.push(product);
            product = self.mul(product, element);
        }
        let mut inverse = self.inverse(product);
        for (element, before) in elements.iter_mut().zip(before).rev() {
            (*element, inverse) = (self.mul(inverse, before), self.mul(inverse, *element));
        }
    }

    /// The inverses of 1..=last, at their own positions.
    pub fn inverses(self, last: usize) -> Vec<u64> {
        let mut table = vec![0, 1];
        for n in 2..=last as u64 {
            table.push(self.mul(self.prime - self.prime / n, table[(self.prime % n) as usize]));
        }
        table
    }

    #[inline]
    pub fn residue(self, value: &Int) -> u64 {
        let size = match value {
            Int::Small(word) => self.reduce(u128::from(word.unsigned_abs())),
            Int::Big(big) => self.long_residue(big.iter_u64_digits().rev()),
        };
        if value.is_negative() { self.neg(size) } else { size }
    }

    /// Horner's rule on two words, which stay below 2^115 and are reduced only at the end.
    fn long_residue(self, digits: impl Iterator<Item = u64>) -> u64 {
        let (radix, square) = (self.radix(), self.mul(self.radix(), self.radix()));
        let rest = digits.fold(0, |rest: u128, digit| {
            wide(rest as u64, radix).wrapping_add(digit.into()).wrapping_add(wide((rest >> 64) as u64, square))
        });
        self.mul_add((rest >> 64) as u64, radix, rest as u64)
    }

    #[inline]
    pub fn wide_residue(self, value: &Wide) -> u64 {
        match value {
            Wide::Narrow(value) => {
                let high = i128::from((value >> 64) as i64).wrapping_mul(self.radix().cast_signed().into());
                let multiple = u128::from(self.prime) << (REDUCIBLE_BITS - 1 - PRIME_BITS);
                self.reduce(multiple.wrapping_add_signed(high).wrapping_add((*value as u64).into()))
            }
            Wide::Any(value) => self.residue(value),
        }
    }
}

/// An exact product of integers with words, on its way to being reduced modulo several primes.
pub(crate) enum Wide {
    Narrow(i128),
    Any(Int),
}

impl Wide {
    /// For a row of a polytope's length, and words below 2^50.
    #[inline]
    pub fn dot(integers: &[Int], words: &[u64]) -> Self {
        let pairs = || integers.iter().zip(words);
        let narrow = pairs().try_fold(0i128, |sum, (x, &word)| {
            Some(sum.wrapping_add(i128::from(x.small()?).wrapping_mul(word.cast_signed().into())))
        });
        narrow.map_or_else(|| Self::Any(pairs().map(|(x, &word)| x * Int::from(word)).sum()), Self::Narrow)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Random;

    #[test]
    fn the_first_primes_are_the_known_ones() {
        let gaps: Vec<u64> = Field::all().take(5).map(|field| (1 << PRIME_BITS) - field.prime).collect();
        assert_eq!(gaps, [27, 35, 51, 71, 113]);
    }

    #[test]
    fn reduction_agrees_with_division_up_to_the_largest_gap() {
        let mut random = Random::new(1);
        for field in [27, LARGEST_GAP - 1].map(Field::with_gap) {
            let (prime, largest) = (u128::from(field.prime), (1 << REDUCIBLE_BITS) - 1);
            let drawn =
                (0..2000).map(|i| (u128::from(random.word()) << 64 | u128::from(random.word())) >> (18 + i % 110));
            for value in drawn.chain([largest, prime]).flat_map(|value| [value, value - value % prime]) {
                assert_eq!(u128::from(field.reduce(value)), value % prime);
            }
        }
    }

    #[test]
    fn long_dot_products_of_the_largest_elements_are_right() {
        let field = Field::all().next().unwrap();
        for length in [UNREDUCED_TERMS, UNREDUCED_TERMS + 1] {
            let minus_ones = vec![field.neg(1); length];
            assert_eq!(field.dot(minus_ones.iter().zip(&minus_ones)), length as u64);
        }
    }

    #[test]
    fn residues_of_the_longest_rows_agree_with_division() {
        let words = [(1 << PRIME_BITS) - 1; limits::AMBIENT_DIMENSION + 1];
        for field in [27, LARGEST_GAP - 1].map(Field::with_gap) {
            for x in [1, 63, 64, 128, 640].map(|bits| Int::from(2).pow(bits)).iter().flat_map(|x| [-x, x - 1]) {
                let product = Wide::dot(&vec![x.clone(); words.len()], &words);
                let plain = &x * Int::from(words[0]) * Int::from(words.len());
                assert_eq!(Int::from(field.residue(&x)), x.modulo(&field.prime.into()));
                assert_eq!(Int::from(field.wide_residue(&product)), plain.modulo(&field.prime.into()));
            }
        }
    }
}
