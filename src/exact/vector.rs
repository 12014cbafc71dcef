//! Row operations on slices of [`Int`]: the inner loops of the hull and of the decomposition.

use super::Int;

/// The shorter vector is taken to go on with zeros.
#[inline(always)]
pub(crate) fn dot(left: &[Int], right: &[Int]) -> Int {
    let mut sum = 0i64;
    for (a, b) in left.iter().zip(right) {
        match a.small().zip(b.small()).and_then(|(a, b)| sum.checked_add(a.checked_mul(b)?)) {
            Some(next) => sum = next,
            None => return wide_dot(left, right),
        }
    }
    Int::Small(sum)
}

#[cold]
fn wide_dot(left: &[Int], right: &[Int]) -> Int {
    let in_two_words = left.iter().zip(right).try_fold(0i128, |sum, (a, b)| sum.checked_add(wide_product(a, b)?));
    in_two_words.map_or_else(|| left.iter().zip(right).map(|(a, b)| a * b).sum(), Int::from)
}

/// `row += factor · other`.
#[inline]
pub(crate) fn add_multiple(row: &mut [Int], factor: &Int, other: &[Int]) {
    let done = match factor.small() {
        Some(0) => return,
        Some(factor) => update_words(row, other, |x, y| x.checked_add(factor.checked_mul(y)?)),
        None => 0,
    };
    if done < row.len().min(other.len()) {
        add_wide_multiple(&mut row[done..], factor, &other[done..]);
    }
}

#[cold]
fn add_wide_multiple(row: &mut [Int], factor: &Int, other: &[Int]) {
    row.iter_mut().zip(other).for_each(|(x, y)| *x += factor * y);
}

/// Updates entries for as long as all is in machine words, and says how many that was.
/// With no call in it, this loop keeps everything in registers.
#[inline(always)]
fn update_words(row: &mut [Int], other: &[Int], update: impl Fn(i64, i64) -> Option<i64>) -> usize {
    for (done, (x, y)) in row.iter_mut().zip(other).enumerate() {
        let (Int::Small(x), Int::Small(y)) = (x, y) else { return done };
        let Some(value) = update(*x, *y) else { return done };
        *x = value;
    }
    row.len()
}

/// Copies a row, overwriting machine words in place.
#[inline]
pub(crate) fn assign(row: &mut [Int], source: &[Int]) {
    let done = update_words(row, source, |_, y| Some(y));
    if done < row.len() {
        row[done..].clone_from_slice(&source[done..]);
    }
}

/// The row of the given length that is 1 in one place and 0 elsewhere.
pub(crate) fn unit(length: usize, place: usize) -> Vec<Int> {
    (0..length).map(|j| Int::from(i64::from(j == place))).collect()
}

pub(crate) fn negate(row: &mut [Int]) {
    row.iter_mut().for_each(|x| *x = -&*x);
}

/// The greatest common divisor of the entries.
pub(crate) fn content(row: &[Int]) -> Int {
    if row.iter().any(|entry| matches!(entry, Int::Small(1 | -1))) {
        return Int::ONE;
    }
    let mut divisor = Int::ZERO;
    for entry in row.iter().filter(|entry| !entry.is_zero()) {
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
/// times faster than a division.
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
        let done = match (a.small(), b.small()) {
            (Some(a), Some(b)) if self.small != 0 => update_words(row, other, |x, y| {
                let sum = a.checked_mul(x)?.checked_add(b.checked_mul(y)?)?;
                Some(sum.wrapping_shr(self.twos).wrapping_mul(self.odd_inverse))
            }),
            _ => 0,
        };
        if done < row.len() {
            self.combine_wide(a, &mut row[done..], b, &other[done..]);
        }
    }

    #[cold]
    fn combine_wide(&self, a: &Int, row: &mut [Int], b: &Int, other: &[Int]) {
        for (x, y) in row.iter_mut().zip(other) {
            *x = self.in_two_words(a, x, b, y).map_or_else(|| (a * &*x + b * y) / self.value, Int::Small);
        }
    }

    /// The quotient, if only the sum needs two words. Multiplying back shows whether that is so.
    fn in_two_words(&self, a: &Int, x: &Int, b: &Int, y: &Int) -> Option<i64> {
        let sum = wide_product(a, x)?.checked_add(wide_product(b, y)?)?;
        let quotient = ((sum >> self.twos) as i64).wrapping_mul(self.odd_inverse);
        (i128::from(quotient) * i128::from(self.small) == sum).then_some(quotient)
    }
}

fn wide_product(a: &Int, b: &Int) -> Option<i128> {
    Some(i128::from(a.small()?) * i128::from(b.small()?))
}

/// The inverse of an odd number modulo 2^64, by Newton's iteration.
#[inline]
pub(crate) fn word_inverse(odd: u64) -> u64 {
    // The start is right in five bits, and each step doubles that.
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// The bits of the longest entry.
pub(crate) fn longest(entries: &[Int]) -> u64 {
    entries.iter().map(Int::bits).max().unwrap_or(0)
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
