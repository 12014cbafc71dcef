//! Arithmetic modulo a prime p = 2^60 − c, for a small c.
//!
//! Since 2^60 ≡ c, any 128-bit number reduces with two multiplications and no change of form.
//! A sum of up to 256 products fits 128 bits, so a dot product is reduced once, at its end.
//! The wrapping operations here cannot wrap: each stays within the bound stated beside it.

use crate::exact::Int;

const BITS: u32 = 60;
/// The largest c for which [`Field::reduce`] is right.
const LARGEST_GAP: u64 = 1 << 25;
const UNREDUCED_TERMS: usize = 256;
const _: () = assert!(UNREDUCED_TERMS.ilog2() + 2 * BITS <= 128, "an unreduced dot product fits two words");
const _: () = assert!(2 * LARGEST_GAP.ilog2() + 129 - 2 * BITS < BITS, "two folds leave less than twice the prime");

/// A prime field. Its elements are the words below the prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    prime: u64,
    gap: u64,
}

#[inline]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a).wrapping_mul(u128::from(b))
}

impl Field {
    /// The fields in order of falling size: about 800,000 of them.
    pub fn all() -> impl Iterator<Item = Self> {
        (1..LARGEST_GAP).step_by(2).map(|gap| Self { prime: (1 << BITS) - gap, gap }).filter(|field| field.is_prime())
    }

    /// Miller–Rabin with Sinclair's bases, which decide every 64-bit number.
    fn is_prime(self) -> bool {
        let minus_one = self.prime - 1;
        let twos = minus_one.trailing_zeros();
        [3, 5, 7, 11, 13].iter().all(|&small| !self.prime.is_multiple_of(small))
            && [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022].into_iter().all(|base| {
                let start = self.pow(base, minus_one >> twos);
                let squares = std::iter::successors(Some(start), |&x| Some(self.mul(x, x)));
                start == 1 || squares.take(twos as usize).any(|x| x == minus_one)
            })
    }

    pub fn prime(self) -> u64 {
        self.prime
    }

    #[inline]
    pub fn reduce(self, value: u128) -> u64 {
        // Below 2^64 · 2^29 + 2^64, and then below 2^34 · 2^25 + 2^60 < 2p.
        let folded = wide((value >> 64) as u64, self.gap << (64 - BITS)).wrapping_add(u128::from(value as u64));
        let low = folded as u64 & ((1 << BITS) - 1);
        self.canonical(((folded >> BITS) as u64).wrapping_mul(self.gap).wrapping_add(low))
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

    /// `a·b + c`.
    #[inline]
    pub fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.reduce(wide(a, b).wrapping_add(u128::from(c)))
    }

    #[inline]
    pub fn sum(self, terms: &[u64]) -> u64 {
        self.reduce(terms.iter().fold(0u128, |sum, &term| sum.wrapping_add(u128::from(term))))
    }

    #[inline]
    pub fn dot<'a>(self, pairs: impl ExactSizeIterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.dot_plus(0, 0, pairs)
    }

    /// `a·b` plus a dot product.
    #[inline]
    pub fn dot_plus<'a>(self, a: u64, b: u64, pairs: impl ExactSizeIterator<Item = (&'a u64, &'a u64)>) -> u64 {
        if pairs.len() < UNREDUCED_TERMS {
            self.reduce(pairs.fold(wide(a, b), |sum, (&x, &y)| sum.wrapping_add(wide(x, y))))
        } else {
            pairs.fold(self.mul(a, b), |sum, (&x, &y)| self.mul_add(x, y, sum))
        }
    }

    /// `x·b` plus a dot product, for each x of a pair and each side of a list of pairs.
    #[inline]
    pub fn two_dots_plus(self, start: [u64; 2], b: u64, pairs: &[[u64; 2]], factors: &[u64]) -> [u64; 2] {
        if pairs.len() >= UNREDUCED_TERMS {
            return [0, 1].map(|side| self.dot_plus(start[side], b, pairs.iter().map(|pair| &pair[side]).zip(factors)));
        }
        let (mut first, mut second) = (wide(start[0], b), wide(start[1], b));
        for (&[x, y], &factor) in pairs.iter().zip(factors) {
            (first, second) = (first.wrapping_add(wide(x, factor)), second.wrapping_add(wide(y, factor)));
        }
        [self.reduce(first), self.reduce(second)]
    }

    /// A dot product that is reduced as seldom as its length allows.
    #[inline]
    pub fn long_dot(self, left: &[u64], right: &[u64]) -> u64 {
        let parts = left.chunks(UNREDUCED_TERMS - 1).zip(right.chunks(UNREDUCED_TERMS - 1));
        parts.fold(0, |sum, (left, right)| self.dot_plus(sum, 1, left.iter().zip(right)))
    }

    /// What the two halves of [`Field::join_halves`] may grow by.
    pub const HALF_ROOM: u64 = 1 << 55;

    /// `2^30·high + low`, for `high` below 2^55 and `low` below 2^60 + 2^55. It needs no wide product.
    #[inline]
    pub fn join_halves(self, high: u64, low: u64) -> u64 {
        let carried = u64::from((high >> 30) as u32)
            .wrapping_mul(u64::from(self.gap as u32))
            .wrapping_add((high & ((1 << 30) - 1)) << 30);
        self.canonical(self.canonical(carried).wrapping_add(self.canonical(low)))
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a non-zero element; 0 for 0.
    pub fn inverse(self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.pow(a, self.prime - 2) }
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
            Int::Big(big) => {
                big.iter_u64_digits().rev().fold(0, |high, low| self.reduce(u128::from(high) << 64 | u128::from(low)))
            }
        };
        if value.is_negative() { self.neg(size) } else { size }
    }

    #[inline]
    pub fn wide_residue(self, value: &Wide) -> u64 {
        match value {
            // Adding a multiple of p above 2^126 leaves a positive number below 2^128.
            Wide::Narrow(value) => self.reduce(value.cast_unsigned().wrapping_add(u128::from(self.prime) << 67)),
            Wide::Any(value) => self.residue(value),
        }
    }

    /// The dot product of any integers with elements.
    #[inline]
    pub fn pairing(self, integers: &[Int], elements: &[u64]) -> u64 {
        match narrow_dot(integers, elements) {
            Some(sum) => self.wide_residue(&Wide::Narrow(sum)),
            None => integers.iter().zip(elements).fold(0, |sum, (x, &y)| self.mul_add(self.residue(x), y, sum)),
        }
    }
}

/// An exact product of integers with words, on its way to being reduced modulo several primes.
pub(crate) enum Wide {
    /// Below 2^126 in size.
    Narrow(i128),
    Any(Int),
}

impl Wide {
    /// The words must be below 2^60.
    #[inline]
    pub fn dot(integers: &[Int], words: &[u64]) -> Self {
        let any = || Self::Any(integers.iter().zip(words).map(|(x, &word)| x * Int::from(word)).sum());
        narrow_dot(integers, words).map_or_else(any, Self::Narrow)
    }
}

/// The dot product with words below 2^60, if the integers' sizes add up to less than 2^66.
#[inline]
fn narrow_dot(integers: &[Int], words: &[u64]) -> Option<i128> {
    let (mut sum, mut spread) = (0i128, 0);
    for (integer, &word) in integers.iter().zip(words) {
        let x = integer.small()?;
        spread |= x ^ (x << 1);
        sum = sum.wrapping_add(i128::from(x).wrapping_mul(i128::from(word.cast_signed())));
    }
    // Each x is at most 2^(63 − leading zeros) in size.
    (integers.len() < 8 << spread.leading_zeros().min(32)).then_some(sum)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Random;

    #[test]
    fn the_first_primes_are_the_known_ones() {
        let gaps: Vec<u64> = Field::all().take(5).map(|field| field.gap).collect();
        assert_eq!(gaps, [93, 107, 173, 179, 257]);
    }

    #[test]
    fn reduction_agrees_with_division_up_to_the_largest_gap() {
        let mut random = Random::new(1);
        for gap in [93, LARGEST_GAP - 1] {
            let field = Field { prime: (1 << BITS) - gap, gap };
            let drawn = (0..2000).map(|i| (u128::from(random.word()) << 64 | u128::from(random.word())) >> (i % 128));
            for value in drawn.chain([u128::MAX, u128::from(field.prime)]) {
                assert_eq!(u128::from(field.reduce(value)), value % u128::from(field.prime));
            }
        }
    }

    #[test]
    fn long_dot_products_of_the_largest_elements_are_right() {
        let field = Field::all().next().unwrap();
        for length in [255, 256, 1024] {
            let minus_ones = vec![field.neg(1); length];
            assert_eq!(
                field.dot_plus(field.neg(1), field.neg(1), minus_ones.iter().zip(&minus_ones)),
                length as u64 + 1
            );
            assert_eq!(field.long_dot(&minus_ones, &minus_ones), length as u64);
        }
    }

    #[test]
    fn pairings_are_right_on_both_sides_of_the_wide_limit() {
        let field = Field::all().next().unwrap();
        for (length, bits) in
            (0..12).flat_map(|k| (50..66).flat_map(move |bits| [((1 << k) - 1, bits), (1 << k, bits)]))
        {
            for x in [-Int::from(2).pow(bits), Int::from(2).pow(bits) - 1] {
                let (integers, minus_ones) = (vec![x.clone(); length], vec![field.neg(1); length]);
                let expected = field.residue(&-(x * Int::from(length)));
                assert_eq!(field.pairing(&integers, &minus_ones), expected);
                assert_eq!(field.wide_residue(&Wide::dot(&integers, &minus_ones)), expected);
            }
        }
    }
}
