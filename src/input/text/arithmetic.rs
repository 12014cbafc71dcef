//! Arithmetic that stands for one number, such as `3 - 1/5` or `(7 - 1)/3`.
//!
//! Text that is as likely to be something else is refused: a date, a repeating decimal, a mixed number.

use super::expansion::TermMap;
use super::expression::{self, Degree};
use super::literal::{QUOTES, is_digits};
use super::message::quoted;
use super::parameters;
use super::scope::{Scope, irrational};
use super::source::SourceText;
use super::tokens::{self, Token, TokenKind};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::LISTED;

/// The value of `text` as a polynomial in the names of `scope`, with the parameters of `source`. `refusal` says why it is no literal,
/// and is the error if it is no arithmetic either.
pub(super) fn evaluate(
    source: SourceText,
    text: &str,
    scope: &Scope,
    degree: Degree,
    refusal: Error,
) -> Result<TermMap> {
    let text = text.trim().trim_matches(QUOTES).trim();
    // A line break or a comment within it is two values that were run together.
    if refusal.kind() != ErrorKind::Input || text.len() > LISTED || text.contains(['\n', '\r', '#']) {
        return Err(refusal);
    }
    let source = SourceText { text, ..source };
    let belongs = |token: &Token| match token.kind {
        TokenKind::Name => scope.find(token.text).is_some() || scope.has_parameter(source, token.text),
        kind => !matches!(kind, TokenKind::Comma | TokenKind::Separator | TokenKind::And | TokenKind::Relation(_)),
    };
    let tokens = tokens::split(source, text).unwrap_or_default();
    let fewest = if source.parameters.is_some() { 1 } else { 2 };
    match (tokens.iter().find(|token| !belongs(token)), source.parameters) {
        (None, _) if tokens.len() >= fewest => {}
        (Some(Token { kind: TokenKind::Name, text: name }), Some(known)) => {
            return Err(Error::input(irrational(name).unwrap_or_else(|| parameters::unknown(name, &known.names()))));
        }
        _ => return Err(refusal),
    }
    let explained = |why: &str| format!("{} is not a rational number: {why}", quoted(text));
    if let Some(why) = other_meaning(text, &tokens) {
        return Err(Error::input(explained(why)));
    }
    expression::evaluate(source, &tokens, scope, degree).map_err(|error| {
        let stands = error.kind() != ErrorKind::Input
            || !error.advice().is_empty()
            || error.message().starts_with(&quoted(text));
        if stands { error.without_place() } else { error.without_place().reworded(explained) }
    })
}

fn other_meaning(text: &str, tokens: &[Token]) -> Option<&'static str> {
    use TokenKind::{Close, Minus, Number, Open, Over, Plus};
    let kinds: Vec<TokenKind> = tokens.iter().map(|token| token.kind).collect();
    let has_suffix = |at: usize| {
        matches!(kinds[at..], [Number, Open, Number, Close, ..] | [Number, Open, Number, Over, Number, Close, ..])
    };
    if is_date(text) {
        Some("it looks like a date; for arithmetic, put spaces around the signs")
    } else if matches!(kinds[..], [Plus | Minus, Plus | Minus, ..]) {
        Some("it starts with two signs")
    } else if (0..kinds.len()).any(has_suffix) {
        Some("the brackets could hold repeating digits or a fractional part; write * for a product")
    } else if text.contains(".-") || text.contains(".+") {
        Some("the mark before the sign could be a comma between two numbers")
    } else if text.split('·').all(is_digits) {
        Some("the dot could be a decimal point; write * for a product")
    } else {
        None
    }
}

/// Spreadsheets turn fractions into these: `1/2/2024`, `2024-01-02`, `01-02`.
fn is_date(text: &str) -> bool {
    ['/', '-'].into_iter().filter(|&mark| text.split(mark).all(is_digits)).any(|mark| {
        let lengths: Vec<usize> = text.split(mark).map(str::len).collect();
        let is_padded = text.split(mark).any(|part| part.len() == 2 && part.starts_with('0'));
        matches!(lengths[..], [1 | 2, 1 | 2, 2 | 4] | [4, 1 | 2, 1 | 2]) || mark == '-' && is_padded
    })
}
