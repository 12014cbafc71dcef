//! Exact numbers as people type them: `-3`, `7/2`, `0.1`, `3e-1`, `2^100`, `1/2-3/4i`.
//!
//! A number is never a sum or a chain of quotients, so `1-2` and `1/2/2024`, which spreadsheets
//! make of fractions, are errors.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::fraction::Fraction;
use super::source::{Source, quoted, with_clean};
use crate::error::{Error, Result};
use crate::exact::{Gaussian, Int, Rational};
use crate::limits::{DIGITS, FILE_BYTES};

pub(super) const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

pub(crate) fn parse_rational(text: &str) -> Result<Rational> {
    with_clean(text, |source| parse(source.text)).map(|value| value.rational())
}

/// The warning that a file would get, if `text` has a decimal that looks rounded.
pub(crate) fn rounding_note(text: &str) -> Option<String> {
    with_clean(text, survey).ok().flatten()
}

pub(crate) fn parse_integer(text: &str) -> Result<Int> {
    let value = with_clean(text, |source| parse(source.text))?;
    value.integer().cloned().ok_or_else(|| Error::input(format!("{} is not an integer", quoted(text.trim()))))
}

/// A vector such as `1+2i,1/2-i`, `[1, 0]` or `1 0`.
pub(crate) fn parse_gaussians(text: &str) -> Result<Vec<Gaussian>> {
    with_clean(text, |source| gaussians(source.text))
}

pub(super) fn gaussians(text: &str) -> Result<Vec<Gaussian>> {
    let inside = unbracketed(text);
    if inside.contains(',') {
        return inside.split(',').map(gaussian).collect();
    }
    // Spaces separate entries, except around a sign that stands alone: `1 + 2i` is one entry.
    let mut entries: Vec<String> = Vec::new();
    for word in inside.split_whitespace() {
        let is_sign = |c| c == '+' || is_minus(c);
        match entries.last_mut() {
            Some(last) if last.ends_with(is_sign) || word.chars().all(is_sign) => last.push_str(word),
            _ => entries.push(word.to_owned()),
        }
    }
    if entries.is_empty() {
        return Err(Error::input("expected numbers separated by commas, such as 1,1/2"));
    }
    entries.iter().map(|entry| gaussian(entry)).collect()
}

pub(super) fn gaussian(text: &str) -> Result<Gaussian> {
    let text = unbracketed(text);
    let is_unit = |c| matches!(c, 'i' | 'I' | 'j');
    let starts_term = |&(at, c): &(usize, char)| {
        at > 0 && (c == '+' || is_minus(c)) && !text[..at].trim_end().ends_with(['e', 'E', '^', '/'])
    };
    let (first, second) = text.split_at(text.char_indices().find(starts_term).map_or(text.len(), |(at, _)| at));
    let (real, imaginary) = if first.contains(is_unit) { (second, first) } else { (first, second) };
    let value = || -> Result<Gaussian> {
        let re = if real.is_empty() && !imaginary.is_empty() { Rational::zero() } else { parse(real)?.rational() };
        if imaginary.is_empty() {
            return Ok(re.into());
        }
        let (before, after) = imaginary.split_once(is_unit).ok_or_else(|| not_a_number(text))?;
        let (negative, factor) = signed(before.trim().trim_end_matches('*'));
        let mut im = if factor.is_empty() { Rational::one() } else { unsigned(factor, text)?.rational() };
        if !after.trim().is_empty() {
            let divisor = after.trim().strip_prefix('/').ok_or_else(|| not_a_number(text))?;
            im *= power(divisor.trim(), text)?.inverse().ok_or_else(|| zero_denominator(text))?.rational();
        }
        Ok(Gaussian::new(re, if negative { -im } else { im }))
    };
    value().map_err(|error| match error.kind() {
        crate::error::ErrorKind::Input if text.contains(is_unit) => {
            Error::input(format!("{} is not a complex number with rational parts, such as 1/2-3i", quoted(text)))
        }
        _ => error,
    })
}

/// The text inside one pair of brackets, if it is wrapped in just one.
pub(super) fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    let inside = |&(open, close): &(char, char)| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inside| inside.find(close) >= inside.find(open))
    };
    [('(', ')'), ('[', ']'), ('{', '}')].iter().find_map(inside).map_or(text, str::trim)
}

/// The hyphen, and the dashes that typesetting and word processors put in its place.
pub(super) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '\u{2010}'..='\u{2014}' | '\u{fe63}' | '\u{ff0d}')
}

pub(super) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `word` begins as a number does, so that it is one or is a mistyped one.
pub(super) fn looks_numeric(word: &str) -> bool {
    let (_, rest) = signed(word.trim_start_matches(QUOTES));
    rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) || latex_fraction(rest).is_some()
}

pub(super) fn parse(word: &str) -> Result<Fraction> {
    if let Ok(small) = word.parse::<i64>() {
        return Ok(Fraction::whole(small.into()));
    }
    let word = word.trim().trim_matches(QUOTES).trim();
    let (negative, rest) = signed(word);
    let value = unsigned(rest, word)?;
    Ok(if negative { value.negated() } else { value })
}

fn signed(word: &str) -> (bool, &str) {
    match word.strip_prefix(is_minus) {
        Some(rest) => (true, rest.trim_start()),
        None => (false, word.strip_prefix('+').unwrap_or(word).trim_start()),
    }
}

/// `word` is the whole number, for messages.
fn unsigned(text: &str, word: &str) -> Result<Fraction> {
    let Some((above, below)) = latex_fraction(text).or_else(|| text.split_once(['/', '⁄', '∕'])) else {
        return power(text, word);
    };
    // Julia doubles the slash.
    let (negative, below) = signed(below.strip_prefix('/').unwrap_or(below).trim());
    let above = power(above.trim(), word)?;
    let value = above.times(&power(below, word)?.inverse().ok_or_else(|| zero_denominator(word))?);
    Ok(if negative { value.negated() } else { value })
}

fn latex_fraction(text: &str) -> Option<(&str, &str)> {
    let arguments = ["\\frac{", "\\tfrac{", "\\dfrac{"].iter().find_map(|command| text.strip_prefix(command))?;
    arguments.strip_suffix('}')?.split_once("}{")
}

fn power(text: &str, word: &str) -> Result<Fraction> {
    let Some((base, exponent)) = text.split_once('^') else { return decimal(text, word) };
    if !is_digits(base) || !is_digits(exponent) {
        return Err(not_a_number(word));
    }
    raised(&decimal(base, word)?, &decimal(exponent, word)?.numerator)
}

/// `base` to a power that is not negative.
pub(super) fn raised(base: &Fraction, exponent: &Int) -> Result<Fraction> {
    let digits_each = base.numerator.abs().max(base.denominator.clone()).ln() / std::f64::consts::LN_10;
    let fits = |&exponent: &usize| exponent as f64 * digits_each < DIGITS as f64;
    let exponent = exponent.to_usize().filter(fits).ok_or_else(too_many_digits)?;
    Ok(Fraction { numerator: base.numerator.pow(exponent), denominator: base.denominator.pow(exponent) })
}

fn decimal(text: &str, word: &str) -> Result<Fraction> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (negative, exponent) = signed(exponent);
    let digits = || whole.bytes().chain(decimals.bytes());
    let length = whole.len() + decimals.len();
    if length == 0 || !digits().all(|byte| byte.is_ascii_digit()) || !is_digits(exponent) {
        return Err(not_a_number(word));
    }
    let exponent: usize = exponent.parse().unwrap_or(usize::MAX);
    if length.saturating_add(exponent) > DIGITS {
        return Err(too_many_digits());
    }
    let value: Int = if length <= 18 {
        digits().fold(0, |value, digit| 10 * value + i64::from(digit - b'0')).into()
    } else {
        BigInt::parse_bytes(&digits().collect::<Vec<_>>(), 10).ok_or_else(|| not_a_number(word))?.into()
    };
    let (up, down) = if negative { (0, decimals.len() + exponent) } else { (exponent, decimals.len()) };
    Ok(Fraction::new(value * Int::from(10).pow(up), Int::from(10).pow(down)))
}

fn too_many_digits() -> Error {
    Error::limit(DIGITS, format!("a number is past the limit of {DIGITS} digits, with its exponent written out"))
}

fn zero_denominator(word: &str) -> Error {
    Error::input(format!("{} has a zero denominator", quoted(word)))
}

fn not_a_number(word: &str) -> Error {
    if word.is_empty() {
        return Error::input("a number is missing");
    }
    Error::input(format!("{} is not a rational number such as 3, -7/2 or 0.25", quoted(word)))
}

/// Looks over a whole file's numbers before any is built. It refuses exponents that together would
/// outgrow the size limit, and returns a warning if a decimal looks rounded.
pub(super) fn survey(source: Source) -> Result<Option<String>> {
    /// Spreadsheets and C's `%f` show six decimals; few people type so many and mean them.
    const ROUNDED: usize = 6;
    let (text, mut written_out, mut note) = (source.text, 0, None);
    let run = |from: usize| &text[from..][..text[from..].bytes().take_while(u8::is_ascii_digit).count()];
    for (at, pair) in text.as_bytes().windows(2).enumerate().filter(|(_, pair)| pair[0].is_ascii_digit()) {
        if pair[1] == b'.' && note.is_none() && run(at + 2).trim_end_matches('0').len() >= ROUNDED {
            let start = text[..at].trim_end_matches(|c: char| c.is_ascii_digit()).len();
            let decimal = quoted(source.stretch(&text[start..], run(at + 2)));
            note = Some(format!("decimals such as {decimal} are read exactly; if they are rounded, write fractions"));
        } else if matches!(pair[1], b'e' | b'E' | b'^') {
            let exponent = run(at + 2 + usize::from(text[at + 2..].starts_with(['+', '-'])));
            // An exponent that is too large by itself gets its own message when it is read.
            written_out += exponent.parse().ok().filter(|size| (20..=4 * DIGITS).contains(size)).unwrap_or(0);
            if written_out > FILE_BYTES {
                let message = format!("with exponents written out, the input is past the limit of {FILE_BYTES} digits");
                return Err(source.blame(exponent, Error::limit(FILE_BYTES, message)));
            }
        }
    }
    Ok(note)
}
