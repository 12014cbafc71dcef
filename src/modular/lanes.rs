//! Exact modular arithmetic on arrays of doubles, which compiles to vector instructions.
//!
//! With h the rounded product ab and q the integer nearest to h/m,
//!
//! ```text
//! ab − qm = (h − qm) + (ab − h)
//! ```
//!
//! and both brackets are integers below 2^53, which a fused multiply-add gives exactly. Without that instruction the
//! left side is taken in wrapping words. At most three roundings of relative size 2^−53 lead to q, so for |ab| ≤ 2^50·m
//! the result is at most (1/2 + 3/8)·m in size. An element is any integer of size at most m, and not a least residue.

use super::PRIME_BITS;

/// Adding this to a number below 2^51 in size rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// So many products can be added to a reduced number before the sum is reduced again.
const UNREDUCED: usize = 8;
/// The most lanes that [`total`] adds up.
pub(crate) const WIDEST: usize = 16;
const _: () = assert!(PRIME_BITS + 3 <= f64::MANTISSA_DIGITS, "a rounding moves a quotient by 1/8, and 8m is exact");
const _: () = assert!(7 * UNREDUCED + 5 <= 8 * 8, "products of up to 7m/8, added to a reduced number, stay within 8m");
const _: () = assert!(WIDEST <= 2 * 8, "reduced lanes add up to 8(m + 4) at most, and no prime is within 4 of 2^50");

/// Whether the function that this stands in is compiled with a fused multiply-add. It must be `multiversion`ed.
macro_rules! is_fused {
    () => {
        multiversion::target::target_cfg_f!(any(target_feature = "fma", target_arch = "aarch64"))
    };
}
pub(crate) use is_fused;

/// A modulus m below 2^50 for each lane.
#[derive(Clone, Copy)]
pub(crate) struct Modulus<const FUSED: bool, const N: usize> {
    value: [f64; N],
    inverse: [f64; N],
}

/// A word below 2^55 that is congruent to an element or a [`total`].
#[inline(always)]
pub(crate) fn word(x: f64, modulus: u64) -> u64 {
    (modulus << 4).wrapping_add_signed(x as i64)
}

/// A word below 2^53 in every lane.
#[inline(always)]
pub(crate) fn splat<const N: usize>(word: u64) -> [f64; N] {
    [word.cast_signed() as f64; N]
}

#[inline(always)]
pub(crate) fn add<const N: usize>(mut a: [f64; N], b: [f64; N]) -> [f64; N] {
    for k in 0..N {
        a[k] += b[k];
    }
    a
}

/// The sum of reduced lanes, whose number is a power of two up to [`WIDEST`].
#[inline(always)]
pub(crate) fn total<const N: usize>(mut lanes: [f64; N]) -> f64 {
    for width in [8, 4, 2, 1] {
        if width < N {
            for k in 0..width {
                lanes[k] += lanes[k + width];
            }
        }
    }
    lanes[0]
}

/// So many rows of a buffer, each within one cache line or starting one. They hold what was there before.
#[inline(always)]
pub(crate) fn rows<const N: usize>(buffer: &mut Vec<f64>, count: usize) -> &mut [[f64; N]] {
    if buffer.len() < count * N + 8 {
        buffer.resize(count * N + 8, 0.0);
    }
    let start = buffer.as_ptr().align_offset(64).min(8);
    &mut buffer[start..].as_chunks_mut().0[..count]
}

impl<const FUSED: bool, const N: usize> Modulus<FUSED, N> {
    #[inline(always)]
    pub fn new(value: [f64; N]) -> Self {
        let mut inverse = value;
        for x in &mut inverse {
            *x = 1.0 / *x;
        }
        Self { value, inverse }
    }

    /// `a·b + c`, by the fastest means. It is exact if a·b and the result are integers below 2^53.
    #[inline(always)]
    pub fn multiply_add(a: f64, b: f64, c: f64) -> f64 {
        if FUSED { a.mul_add(b, c) } else { a * b + c }
    }

    #[inline(always)]
    fn quotient(&self, lane: usize, x: f64) -> f64 {
        Self::multiply_add(x, self.inverse[lane], ROUNDER) - ROUNDER
    }

    /// For integers with |ab| ≤ 2^50·m, such as two elements.
    #[inline(always)]
    pub fn mul(&self, mut a: [f64; N], b: [f64; N]) -> [f64; N] {
        for k in 0..N {
            let (x, y, rounded) = (a[k], b[k], a[k] * b[k]);
            let q = self.quotient(k, rounded);
            a[k] = if FUSED {
                q.mul_add(-self.value[k], rounded) + x.mul_add(y, -rounded)
            } else {
                (x as i64).wrapping_mul(y as i64).wrapping_sub((q as i64).wrapping_mul(self.value[k] as i64)) as f64
            };
        }
        a
    }

    /// For integers of size at most 8m. The results are *reduced*: at most m/2 + 2 in size.
    #[inline(always)]
    pub fn reduce(&self, mut lanes: [f64; N]) -> [f64; N] {
        for (k, x) in lanes.iter_mut().enumerate() {
            *x = Self::multiply_add(self.quotient(k, *x), -self.value[k], *x);
        }
        lanes
    }

    /// The reduced sum of the `values`, which are products or reduced.
    #[inline(always)]
    pub fn sum(&self, values: &[[f64; N]]) -> [f64; N] {
        let mut sum = [0.0; N];
        for some in values.chunks(UNREDUCED) {
            for value in some {
                sum = add(sum, *value);
            }
            sum = self.reduce(sum);
        }
        sum
    }

    /// The reduced sum of so many products of pairs of elements.
    #[inline(always)]
    pub fn dot(&self, count: usize, pair: impl Fn(usize) -> ([f64; N], [f64; N])) -> [f64; N] {
        let (mut sum, mut done) = ([0.0; N], 0);
        while done < count {
            let end = count.min(done + UNREDUCED);
            for i in done..end {
                let (a, b) = pair(i);
                sum = add(sum, self.mul(a, b));
            }
            (sum, done) = (self.reduce(sum), end);
        }
        sum
    }

    /// Sets row k of `out` to yᵏ. Each is the product of two earlier rows, so that few products wait for another.
    #[inline(always)]
    pub fn powers(&self, y: [f64; N], out: &mut [[f64; N]]) {
        out[0] = [1.0; N];
        if out.len() > 1 {
            out[1] = y;
        }
        for k in 2..out.len() {
            out[k] = self.mul(out[k / 2], out[k - k / 2]);
        }
    }

    /// Sets row k of `sums` to the reduced sum of the (k + 1)-th powers of the `values`, which are products or reduced.
    /// `running` has a row for each of those.
    #[inline(always)]
    pub fn power_sums(&self, values: &[[f64; N]], running: &mut [[f64; N]], sums: &mut [[f64; N]]) {
        let Some((first, later)) = sums.split_first_mut() else { return };
        *first = self.sum(values);
        running.copy_from_slice(values);
        for out in later {
            let mut sum = [0.0; N];
            for (powers, values) in running.chunks_mut(UNREDUCED).zip(values.chunks(UNREDUCED)) {
                for (power, value) in powers.iter_mut().zip(values) {
                    *power = self.mul(*power, *value);
                    sum = add(sum, *power);
                }
                sum = self.reduce(sum);
            }
            *out = sum;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Random;
    use crate::modular::Field;

    const LARGEST: i128 = 1 << PRIME_BITS;

    fn products_are_exact<const FUSED: bool>() {
        let mut random = Random::new(0);
        for m in [1, 2, 3, 49, (1 << 25) + 1, LARGEST / 2 + 1, LARGEST / 4 * 3 + 1, LARGEST - 27, LARGEST - 1] {
            for round in 0..2000 {
                let mut near =
                    |end: i128| (end - i128::from(random.word() >> (14 + round % 50)) % end) * [1, -1][random.below(2)];
                let (a, b) = (near(m), near(LARGEST));
                let [product] = Modulus::<FUSED, 1>::new([m as f64]).mul([a as f64], [b as f64]).map(|x| x as i128);
                assert!((a * b - product) % m == 0 && 8 * product.abs() <= 7 * m, "{a}·{b} modulo {m}");
                let sum = near(8 * m);
                let [reduced] = Modulus::<FUSED, 1>::new([m as f64]).reduce([sum as f64]).map(|x| x as i128);
                assert!((sum - reduced) % m == 0 && reduced.abs() <= m / 2 + 2, "{sum} modulo {m}");
            }
        }
    }

    #[test]
    fn products_and_reductions_are_exact_up_to_their_bounds() {
        products_are_exact::<true>();
        products_are_exact::<false>();
    }

    fn sums_are_exact<const FUSED: bool>() {
        let field = Field::all().next().unwrap();
        let (p, modulus) = (field.prime(), Modulus::<FUSED, WIDEST>::new(splat(field.prime())));
        for x in [(p / 8 * 7 - 1) | 1, p / 2, 3] {
            let (values, mut running, mut sums) = ([splat::<WIDEST>(x); 41], [[0.0; WIDEST]; 41], [[0.0; WIDEST]; 9]);
            modulus.power_sums(&values, &mut running, &mut sums);
            let square = modulus.dot(values.len(), |i| (values[i], values[i]));
            for (k, sum) in (1..).zip(sums).chain([(2, square)]) {
                assert_eq!(word(total(sum), p) % p, field.mul(field.pow(x, k), 41 * WIDEST as u64));
            }
        }
    }

    #[test]
    fn long_sums_of_the_largest_terms_are_exact() {
        sums_are_exact::<true>();
        sums_are_exact::<false>();
    }
}
