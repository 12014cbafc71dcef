//! A number wherever one stands: in a file, or as an argument.

use super::expansion::TermMap;
use super::expression::Degree;
use super::form::AffineForm;
use super::fraction::Scalar;
use super::message::quoted;
use super::parameters::{Assignments, with_values};
use super::scope::Scope;
use super::source::{SourceText, with_clean};
use super::{arithmetic, cells, literal};
use crate::error::{Error, Result};
use crate::exact::{Int, Rational};
use crate::limits::{DIGITS, FILE_BYTES};

impl SourceText<'_> {
    pub fn number(self, word: &str) -> Result<Scalar> {
        self.at(word, value(self, word))
    }

    /// A number that may be affine in the free parameters, which are the form's variables.
    pub fn affine(self, word: &str) -> Result<AffineForm> {
        let scope = Scope::new(&[]).with_free(0);
        let number = literal(self, word).map(TermMap::constant);
        let sum = number.or_else(|refusal| arithmetic::evaluate(self, word, &scope, Degree::Linear, refusal));
        self.at(word, sum.map(|sum| AffineForm::of(&sum)))
    }
}

/// A literal, or else arithmetic on literals.
pub(crate) fn parse(word: &str) -> Result<Scalar> {
    value(SourceText::new(word), word)
}

fn literal(source: SourceText, word: &str) -> Result<Scalar> {
    if source.has_parameter_in_literal(word) { Err(literal::not_a_number(word)) } else { literal::parse(word) }
}

fn value(source: SourceText, word: &str) -> Result<Scalar> {
    literal(source, word).or_else(|refusal| {
        let sum = arithmetic::evaluate(source, word, &Scope::new(&[]), Degree::Any, refusal)?;
        sum.value().ok_or_else(|| literal::not_a_number(word))
    })
}

/// Refuses a cell such as `3 -1` where no commas show that it is one number.
pub(crate) fn check_single(cell: &str) -> Result<()> {
    if cell.contains(' ')
        && cells::spaced(cell).nth(1).is_some()
        && literal::parse(cell).is_err()
        && parse(cell).is_ok()
    {
        let advice = "separate them as the others are, or put a space on both sides of the sign";
        return Err(Error::input(format!("{} could be one number or several; {advice}", quoted(cell))));
    }
    Ok(())
}

pub(crate) fn parse_rational(text: &str) -> Result<Rational> {
    parse_rational_with(text, &[])
}

pub(crate) fn parse_rational_with(text: &str, values: &Assignments) -> Result<Rational> {
    with_values(text, values, |source| value(source, source.text)).map(|value| value.rational())
}

/// The warning that a file would get, if `text` has a decimal that looks rounded.
pub(crate) fn rounding_note(text: &str) -> Option<String> {
    with_clean(text, look_over).ok().flatten()
}

pub(crate) fn parse_integer(text: &str) -> Result<Int> {
    let value = with_clean(text, |source| parse(source.text))?;
    value.integer().cloned().ok_or_else(|| Error::input(format!("{} is not an integer", quoted(text.trim()))))
}

/// Looks over a whole file's numbers before any is built. It refuses exponents that together would
/// outgrow the size limit, and returns a warning if a decimal looks rounded.
pub(crate) fn look_over(source: SourceText) -> Result<Option<String>> {
    /// Spreadsheets and C's `%f` show six decimals; few people type so many and mean them.
    const ROUNDED: usize = 6;
    let (text, mut written_out, mut note) = (source.text, 0, None);
    let run = |from: usize| &text[from..][..text[from..].bytes().take_while(u8::is_ascii_digit).count()];
    for (at, pair) in text.as_bytes().windows(2).enumerate().filter(|(_, pair)| pair[0].is_ascii_digit()) {
        if pair[1] == b'.' && note.is_none() && run(at + 2).trim_end_matches('0').len() >= ROUNDED {
            let start = text[..at].trim_end_matches(|c: char| c.is_ascii_digit()).len();
            let decimal = quoted(source.stretch(&text[start..], run(at + 2)));
            note = Some(format!("decimals such as {decimal} are read exactly; if they are rounded, write fractions"));
        } else if matches!(pair[1], b'e' | b'E' | b'^') || pair[1] == b'*' && text[at + 2..].starts_with('*') {
            let signs = text[at + 2..].bytes().take(3).take_while(|byte| b"*({+-".contains(byte)).count();
            let exponent = run(at + 2 + signs);
            let after = &text[at + 2 + signs + exponent.len()..];
            // An exponent that is too large by itself gets its own message when it is read.
            let size = exponent.parse().ok().filter(|size| (20..=4 * DIGITS).contains(size)).unwrap_or(0);
            written_out += if after.starts_with('^') || after.starts_with("**") { DIGITS } else { size };
            if written_out > FILE_BYTES {
                let message = format!("with exponents written out, the input is past the limit of {FILE_BYTES} digits");
                return Err(source.blame(exponent, Error::limit(FILE_BYTES, message)));
            }
        }
    }
    Ok(note)
}
