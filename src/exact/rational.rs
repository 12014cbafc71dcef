//! Rational and Gaussian rational numbers, and their passage to and from integer rows.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_traits::{One, Signed, Zero};

use super::{Int, vector};

/// An integer of any size.
pub type Integer = num_bigint::BigInt;

/// An exact fraction of integers of any size.
pub type Rational = num_rational::BigRational;

/// A complex number with rational parts.
pub type Gaussian = num_complex::Complex<Rational>;

pub(crate) fn whole(value: impl Into<Int>) -> Rational {
    Rational::from_integer(value.into().big())
}

/// The fraction in lowest terms. The denominator must not be zero.
pub(crate) fn ratio(numerator: &Int, denominator: &Int) -> Rational {
    let (above, below) = lowest_terms(numerator, denominator);
    Rational::new_raw(above.big(), below.big())
}

/// The same as its [`parts`].
pub(crate) fn lowest_terms(numerator: &Int, denominator: &Int) -> (Int, Int) {
    let divisor = numerator.gcd(denominator) * denominator.signum();
    (numerator / &divisor, denominator / &divisor)
}

/// The numerator and the positive denominator.
pub(crate) fn parts(value: &Rational) -> (Int, Int) {
    (value.numer().into(), value.denom().into())
}

/// The least common denominator, and the numerators over it.
pub(crate) fn over_common_denominator<'a>(values: impl IntoIterator<Item = &'a Rational> + Clone) -> (Int, Vec<Int>) {
    let denominator = values.clone().into_iter().fold(Int::ONE, |lcm, value| lcm.lcm(&value.denom().into()));
    let numerators = values.into_iter().map(parts).map(|(above, below)| above * (&denominator / below)).collect();
    (denominator, numerators)
}

/// The primitive integer vector with the direction of `values`.
pub(crate) fn primitive(values: &[Rational]) -> Vec<Int> {
    let (_, mut row) = over_common_denominator(values);
    vector::make_primitive(&mut row);
    row
}

/// The primitive row (q, p₁, …, pₙ), with q > 0, of the point p/q.
pub(crate) fn homogeneous(point: &[Rational]) -> Vec<Int> {
    let (denominator, mut row) = over_common_denominator(point);
    row.insert(0, denominator);
    row
}

/// The point p/q of a row (q, p₁, …, pₙ).
pub(crate) fn dehomogenised(row: &[Int]) -> Vec<Rational> {
    row[1..].iter().map(|entry| ratio(entry, &row[0])).collect()
}

/// The lexicographic order of two points, given as rows (q, p₁, …, pₙ).
pub(crate) fn compare_points(a: &[Int], b: &[Int]) -> Ordering {
    if a[0] == b[0] { a.cmp(b) } else { a.iter().map(|x| x * &b[0]).cmp(b.iter().map(|y| y * &a[0])) }
}

/// ⟨point, z⟩, with no conjugation.
pub(crate) fn pairing(point: &[Rational], z: &[Gaussian]) -> Gaussian {
    point.iter().zip(z).filter(|(x, _)| !x.is_zero()).map(|(x, z)| z * x).sum()
}

/// A Gaussian rational as it is stored, in JSON, CSV and YAML: `5`, `-7/2`, `i`, `1/2-3/4i`.
pub(crate) fn gaussian_text(value: &Gaussian) -> String {
    if value.im.is_zero() {
        return value.re.to_string();
    }
    let real = if value.re.is_zero() { String::new() } else { value.re.to_string() };
    let sign = match (value.im.is_negative(), real.is_empty()) {
        (true, _) => "-",
        (false, false) => "+",
        (false, true) => "",
    };
    let size = value.im.abs();
    if size.is_one() { format!("{real}{sign}i") } else { format!("{real}{sign}{size}i") }
}

/// Our own text with its numbers as people are shown them: `39/2i` could be read as 39/(2i), so it becomes `39i/2`.
pub(crate) fn with_plain_imaginary_parts(text: &str) -> Cow<'_, str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (mut done, mut copied) = (String::new(), 0);
    for (slash, _) in text.match_indices('/') {
        let (start, rest) = (text[..slash].trim_end_matches(is_digit), text[slash + 1..].trim_start_matches(is_digit));
        let (above, below) = (&text[start.len()..slash], &text[slash + 1..text.len() - rest.len()]);
        let after = rest.strip_prefix('i').filter(|after| !after.starts_with(char::is_alphanumeric));
        if let Some(after) = after.filter(|_| (copied..slash).contains(&start.len()) && !below.is_empty()) {
            done.extend([&start[copied..], if above == "1" { "" } else { above }, "i/", below]);
            copied = text.len() - after.len();
        }
    }
    if copied == 0 { text.into() } else { (done + &text[copied..]).into() }
}

/// A point or vector for a message: `(1, -1/2)`.
pub(crate) fn tuple_text<T: ToString>(entries: impl IntoIterator<Item = T>) -> String {
    format!("({})", entries.into_iter().map(|entry| entry.to_string()).collect::<Vec<_>>().join(", "))
}

/// The least positive rational that is an integer multiple of two positive ones.
pub(crate) fn lcm(a: &Rational, b: &Rational) -> Rational {
    let ((a_above, a_below), (b_above, b_below)) = (parts(a), parts(b));
    ratio(&a_above.lcm(&b_above), &a_below.gcd(&b_below))
}

/// The least multiple of a positive step that is above t.
pub(crate) fn next_multiple(step: &Rational, t: &Rational) -> Rational {
    ((t / step).floor() + whole(1)) * step
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_imaginary_unit_stands_above_the_bar() {
        assert_eq!(with_plain_imaginary_parts("(28+39/2i, 1/2−1/3i) 3/4in"), "(28+39i/2, 1/2−i/3) 3/4in");
    }
}
