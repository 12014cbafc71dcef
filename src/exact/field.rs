//! Arithmetic modulo a prime p = 2^60 − c, for a small c.
//!
//! Since 2^60 ≡ c, any 128-bit number reduces with two multiplications and no change of form.
//! A sum of up to 256 products fits 128 bits, so a dot product is reduced once, at its end.
//! The wrapping operations here cannot wrap: each stays within the bound stated beside it.

use super::Int;

const BITS: u32 = 60;
/// The largest c for which [`Field::reduce`] is right.
const LARGEST_GAP: u64 = 1 << 25;
const UNREDUCED_TERMS: usize = 256;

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
    /// An integer below this many bits can be a factor in [`Field::signed_dot`].
    pub const SIGNED_BITS: u32 = 54;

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
        value.min(value.wrapping_sub(self.prime))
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

    /// The dot product of at most 1,024 integers of [`Field::SIGNED_BITS`] bits with elements.
    #[inline]
    pub fn signed_dot(self, integers: &[i64], elements: &[u64]) -> u64 {
        // The products sum to less than 2^124 in size, so this multiple of p keeps the sum positive.
        let start = i128::from(self.prime) << 65;
        let products =
            integers.iter().zip(elements).map(|(&x, &y)| i128::from(x).wrapping_mul(i128::from(y.cast_signed())));
        self.reduce(products.fold(start, i128::wrapping_add).cast_unsigned())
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

    pub fn residues(self, values: &[Int]) -> Vec<u64> {
        values.iter().map(|value| self.residue(value)).collect()
    }

    /// The dot product of any integers with elements.
    #[inline]
    pub fn pairing(self, integers: &[Int], elements: &[u64]) -> u64 {
        integers.iter().zip(elements).fold(0, |sum, (x, &y)| self.mul_add(self.residue(x), y, sum))
    }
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
            let most = 1 << Field::SIGNED_BITS;
            assert_eq!(field.signed_dot(&vec![-most; length], &minus_ones), field.mul(most as u64, length as u64));
        }
    }
}
