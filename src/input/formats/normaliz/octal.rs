//! Normaliz lets GMP choose the base of an integer, so a leading 0 makes it octal. Decimals are decimal.

use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::input::text::message::quoted;
use crate::limits::DIGITS;

/// `text` with its octal integers in decimal, if that changes any.
pub(super) fn in_decimal(text: &str) -> Result<Option<String>> {
    let is_padded = |three: &[u8]| matches!(three, [before, b'0', b'0'..=b'9'] if !before.is_ascii_digit());
    if !text.starts_with('0') && !text.as_bytes().windows(3).any(is_padded) {
        return Ok(None);
    }
    let (mut decimal, mut end) = (None::<String>, 0);
    for run in text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let start = end;
        end += run.len();
        if run[0] != b'0' || !(2..=DIGITS).contains(&run.len()) {
            continue;
        }
        let (before, digits, after) = (&text[..start], &text[start..end], &text[end..]);
        let is_other = before.ends_with(|c: char| c.is_alphabetic() || matches!(c, '.' | '[' | '_'))
            || ["e+", "E+", "E-"].iter().any(|mark| before.ends_with(mark))
            || after.starts_with(['.', 'e', 'E']);
        if is_other {
            continue;
        }
        match BigInt::parse_bytes(run, 8).map(|value| format!("{:0>1$}", value.to_string(), run.len())) {
            Some(value) if value == digits => {}
            Some(value) => decimal.get_or_insert_with(|| text.into()).replace_range(start..end, &value),
            // Normaliz stops at `1e-08`, which has only one meaning.
            None if before.ends_with("e-") => {}
            None => {
                let message = "starts with 0, so it is octal to Normaliz, and cannot have an 8 or a 9; remove the 0";
                return Err(Error::input(format!("{} {message}", quoted(digits))));
            }
        }
    }
    Ok(decimal)
}
