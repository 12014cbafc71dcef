//! Numbers in one piece, as people type them: `-3`, `7/2`, `0.1`, `3e-1`, `2^100`.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::fraction::Scalar;
use super::message::quoted;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::limits::DIGITS;

pub(crate) const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

/// The hyphen, and the dashes that typesetting and word processors put in its place.
pub(crate) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '\u{2010}'..='\u{2014}' | '\u{fe63}' | '\u{ff0d}')
}

pub(crate) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `word` begins as a number does, so that it is one or is a mistyped one.
pub(crate) fn looks_numeric(word: &str) -> bool {
    let (_, rest) = signed(word.trim_start_matches(QUOTES));
    rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) || latex_fraction(rest).is_some()
}

/// Whether `word` is a number behind letters that stand for a sign or a space: what the dashes and
/// spaces of other encodings become in Windows-1252, and the strokes that East Asian keyboards give.
pub(crate) fn is_garbled(word: &str) -> bool {
    word.starts_with(['Ð', 'Ñ', 'Ê', 'ÿ', 'ð', 'Â', 'â', 'ï', 'ー', 'ｰ', '一'])
        && looks_numeric(word.trim_start_matches(|c: char| !c.is_ascii()))
}

pub(crate) fn parse(word: &str) -> Result<Scalar> {
    if let Ok(small) = word.parse::<i64>() {
        return Ok(Scalar::whole(small.into()));
    }
    let word = word.trim().trim_matches(QUOTES).trim();
    let (negative, rest) = signed(word);
    let value = unsigned(rest, word)?;
    Ok(if negative { value.negated() } else { value })
}

pub(super) fn signed(word: &str) -> (bool, &str) {
    match word.strip_prefix(is_minus) {
        Some(rest) => (true, rest.trim_start()),
        None => (false, word.strip_prefix('+').unwrap_or(word).trim_start()),
    }
}

/// `word` is the whole number, for messages.
pub(super) fn unsigned(text: &str, word: &str) -> Result<Scalar> {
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

pub(super) fn power(text: &str, word: &str) -> Result<Scalar> {
    let Some((base, exponent)) = text.split_once('^') else { return decimal(text, word) };
    if !is_digits(base) || !is_digits(exponent) {
        return Err(not_a_number(word));
    }
    raised(&decimal(base, word)?, &decimal(exponent, word)?.numerator)
}

/// `base` to a power that is not negative.
pub(crate) fn raised(base: &Scalar, exponent: &Int) -> Result<Scalar> {
    let digits_each = base.numerator.abs().max(base.denominator.clone()).ln() / std::f64::consts::LN_10;
    let fits = |&exponent: &usize| exponent as f64 * digits_each < DIGITS as f64;
    let exponent = exponent.to_usize().filter(fits).ok_or_else(too_many_digits)?;
    Ok(Scalar { numerator: base.numerator.pow(exponent), denominator: base.denominator.pow(exponent) })
}

fn decimal(text: &str, word: &str) -> Result<Scalar> {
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
    Ok(Scalar::new(value * Int::from(10).pow(up), Int::from(10).pow(down)))
}

fn too_many_digits() -> Error {
    Error::limit(DIGITS, format!("a number is past the limit of {DIGITS} digits, with its exponent written out"))
}

pub(super) fn zero_denominator(word: &str) -> Error {
    Error::input(format!("{} has a zero denominator", quoted(word)))
}

pub(super) fn not_a_number(word: &str) -> Error {
    if word.is_empty() {
        return Error::input("a number is missing");
    }
    let hint = if is_garbled(word) { "; if its sign is in another encoding, save the file as UTF-8" } else { "" };
    Error::input(format!("{} is not a rational number such as 3, -7/2 or 0.25{hint}", quoted(word)))
}
