//! Row operations on slices of [`Int`]: the inner loops of the hull and of the decomposition.

use super::Int;

#[inline]
pub(crate) fn dot(left: &[Int], right: &[Int]) -> Int {
    let in_a_word =
        left.iter().zip(right).try_fold(0i64, |sum, (a, b)| sum.checked_add(a.small()?.checked_mul(b.small()?)?));
    in_a_word.map_or_else(|| wide_dot(left, right), Int::Small)
}

#[cold]
fn wide_dot(left: &[Int], right: &[Int]) -> Int {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// `row += factor · other`.
#[inline]
pub(crate) fn add_multiple(row: &mut [Int], factor: &Int, other: &[Int]) {
    if factor.is_zero() {
        return;
    }
    for (x, y) in row.iter_mut().zip(other) {
        if let (Int::Small(x), Some(f), Some(y)) = (&mut *x, factor.small(), y.small())
            && let Some(sum) = f.checked_mul(y).and_then(|product| x.checked_add(product))
        {
            *x = sum;
        } else {
            *x += factor * y;
        }
    }
}

pub(crate) fn negate(row: &mut [Int]) {
    row.iter_mut().for_each(|x| *x = -&*x);
}

/// The greatest common divisor of the entries.
pub(crate) fn content(row: &[Int]) -> Int {
    let mut divisor = Int::ZERO;
    for entry in row {
        divisor = divisor.gcd(entry);
        if divisor.is_one() {
            break;
        }
    }
    divisor
}

/// Divides by the content, keeping the direction.
pub(crate) fn make_primitive(row: &mut [Int]) {
    let divisor = content(row);
    if divisor > Int::ONE {
        row.iter_mut().for_each(|x| *x = &*x / &divisor);
    }
}

/// A positive integer, prepared for divisions that are known to leave no remainder.
///
/// Such a quotient is the dividend's odd part times an inverse modulo 2^64, which is several
/// times faster than a division. Multiplying back shows whether it fitted a word.
pub(crate) struct ExactDivisor<'a> {
    value: &'a Int,
    /// Zero when the divisor is not a machine word, so that no quotient multiplies back.
    small: i64,
    twos: u32,
    odd_inverse: i64,
}

impl<'a> ExactDivisor<'a> {
    #[inline]
    pub fn new(value: &'a Int) -> Self {
        let small = value.small().unwrap_or(0);
        let twos = small.trailing_zeros() % 64;
        Self { value, small, twos, odd_inverse: word_inverse((small >> twos).cast_unsigned()).cast_signed() }
    }

    /// `row = (a · row + b · other) / self`.
    #[inline]
    pub fn combine(&self, a: &Int, row: &mut [Int], b: &Int, other: &[Int]) {
        let words = a.small().zip(b.small());
        for (x, y) in row.iter_mut().zip(other) {
            if let (Int::Small(x), Some(y), Some((a, b))) = (&mut *x, y.small(), words)
                && let Some(quotient) = self.combine_words(a, *x, b, y)
            {
                *x = quotient;
            } else {
                *x = self.combine_wide(a, x, b, y);
            }
        }
    }

    #[inline]
    fn combine_words(&self, a: i64, x: i64, b: i64, y: i64) -> Option<i64> {
        let sum = (i128::from(a) * i128::from(x)).checked_add(i128::from(b) * i128::from(y))?;
        let quotient = ((sum >> (self.twos % 64)) as i64).wrapping_mul(self.odd_inverse);
        (i128::from(quotient) * i128::from(self.small) == sum).then_some(quotient)
    }

    #[cold]
    fn combine_wide(&self, a: &Int, x: &Int, b: &Int, y: &Int) -> Int {
        (a * x + b * y) / self.value
    }
}

/// The inverse of an odd number modulo 2^64, by Newton's iteration.
#[inline]
pub(super) fn word_inverse(odd: u64) -> u64 {
    // The start is right in five bits, and each step doubles that.
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_division_is_right_whether_or_not_the_quotient_fits_a_word() {
        let sizes = [1, 6, 1 << 31, (1 << 62) + 1, i128::from(i64::MAX), 1 << 63, 3 << 70].map(Int::from);
        for divisor in &sizes {
            for (x, y) in sizes.iter().flat_map(|x| sizes.iter().map(move |y| (x, -y))) {
                let mut row = [x.clone()];
                ExactDivisor::new(divisor).combine(divisor, &mut row, &(divisor * 3), std::slice::from_ref(&y));
                assert_eq!(row[0], x + y * 3);
            }
        }
    }

    #[test]
    fn a_dot_product_passes_through_a_word_overflow() {
        let row = [i64::MAX, i64::MAX, -i64::MAX].map(Int::from);
        assert_eq!(dot(&row, &[1, 1, 1].map(Int::from)), i64::MAX.into());
    }
}
