//! Brackets around a row, and the cells within it.
//!
//! In a row without commas a space ends a cell, unless it lies in brackets or beside an operator that
//! cannot be a number's own sign: `3 -1` is two cells, and `3 - 1` is one.

use super::literal::{is_minus, looks_numeric};
use super::source::SourceText;

pub(crate) const OPEN: [char; 3] = ['(', '[', '{'];
pub(crate) const CLOSE: [char; 3] = [')', ']', '}'];

/// The text inside one pair of brackets, if it is wrapped in just one.
pub(crate) fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    group(text).filter(|(_, after)| after.is_empty()).map_or(text, |(inside, _)| inside.trim())
}

/// The text within the bracket that starts `text`, and the text after its partner.
pub(crate) fn group(text: &str) -> Option<(&str, &str)> {
    let (open, close) = [(b'(', b')'), (b'[', b']'), (b'{', b'}')]
        .into_iter()
        .find(|(open, _)| text.as_bytes().first() == Some(open))?;
    let mut depth = 0usize;
    let end = text.bytes().position(|byte| {
        depth = depth + usize::from(byte == open) - usize::from(byte == close);
        depth == 0
    })?;
    Some((&text[1..end], &text[end + 1..]))
}

/// How many more round brackets `text` opens than it closes.
pub(crate) fn depth(text: &str) -> i64 {
    text.bytes().map(|byte| i64::from(byte == b'(') - i64::from(byte == b')')).sum()
}

/// What an operator between spaces may join into one cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operands {
    Numbers,
    /// Names too, in a text with parameters.
    Names,
}

impl Operands {
    pub fn of(source: SourceText) -> Self {
        if source.parameters.is_some() { Self::Names } else { Self::Numbers }
    }

    fn include(self, word: &str) -> bool {
        word.contains('(') || looks_numeric(word) || self == Self::Names && word.contains(char::is_alphabetic)
    }

    /// Whether the bracket that starts `text` is part of a number, as in `(7 - 1)/3, 0`, and holds no point.
    pub fn opens_arithmetic(self, text: &str) -> bool {
        group(text).filter(|_| text.starts_with('(')).is_some_and(|(inside, after)| {
            let next = after.trim_start_matches([' ', '\t', ',', ';', '|']);
            let has_factor = self == Self::Names && (next.starts_with(char::is_alphabetic) || after.starts_with('('));
            let goes_on = has_factor || next.starts_with(|c: char| c.is_ascii_digit() || is_operator(c));
            goes_on && !inside.contains([',', ';']) && self.spaced(inside).nth(1).is_none()
        })
    }

    /// The entries of `(1, 2)`, `1, 2` or `1 2`.
    pub fn of_row(self, row: &str) -> impl Iterator<Item = &str> {
        let inside = unbracketed(row);
        let listed = inside.contains(',').then(|| inside.strip_suffix(',').unwrap_or(inside).split(',').map(str::trim));
        let unlisted = self.spaced(if listed.is_some() { "" } else { inside });
        listed.into_iter().flatten().chain(unlisted)
    }

    fn spaced(self, mut text: &str) -> impl Iterator<Item = &str> {
        std::iter::from_fn(move || {
            text = text.trim_start();
            let (word, rest) = text.split_at(word_length(text));
            let cell;
            (cell, text) = text.split_at(word.len() + joined(self, word, rest, word_length));
            (!cell.is_empty()).then_some(cell)
        })
    }
}

/// The cells between white space.
pub(crate) fn spaced(text: &str) -> impl Iterator<Item = &str> {
    Operands::Numbers.spaced(text)
}

pub(crate) fn word_length(text: &str) -> usize {
    text.bytes().take_while(|byte| !byte.is_ascii_whitespace()).count()
}

/// How many bytes of `rest` belong to the cell that `word` starts. `word_length` measures the word at
/// the start of a text, and is 0 at a line end and at whatever else ends a cell.
pub(crate) fn continuation(word: &str, rest: &str, word_length: impl Fn(&str) -> usize) -> usize {
    joined(Operands::Numbers, word, rest, word_length)
}

fn joined(operands: Operands, word: &str, rest: &str, word_length: impl Fn(&str) -> usize) -> usize {
    // Nearly every cell of a long file ends its line, or is an integer with another after it.
    match (word.as_bytes(), rest.as_bytes()) {
        (_, [] | [b'\n', ..]) => return 0,
        ([.., b'0'..=b'9'], [_, b'0'..=b'9', ..] | [_, b'-', b'0'..=b'9', ..]) if !word.contains('(') => return 0,
        _ => {}
    }
    let is_unfinished =
        |word: &str| word.ends_with(is_operator) && (!word.ends_with(is_sign) || word.chars().count() == 1);
    let (mut last, mut open, mut taken, mut whole) = (word, depth(word), 0, 0);
    loop {
        let ahead = rest[taken..].trim_start_matches([' ', '\t']);
        if open <= 0 && !is_unfinished(last) {
            whole = taken;
            if !starts_infix(ahead) {
                return whole;
            }
        }
        last = &ahead[..word_length(ahead)];
        let fits = open > 0 || operands.include(last) || last.starts_with(is_operator);
        if last.is_empty() || !fits || taken == 0 && !operands.include(word) {
            return if open > 0 { taken } else { whole };
        }
        open += depth(last);
        taken = rest.len() - ahead.len() + last.len();
    }
}

fn is_sign(c: char) -> bool {
    c == '+' || is_minus(c)
}

pub(super) fn is_operator(c: char) -> bool {
    is_sign(c) || matches!(c, '*' | '/' | '^' | '×' | '·' | '⋅' | '∗' | '⁄' | '∕')
}

/// Whether `text` starts with an operator that needs a number before it.
pub(super) fn starts_infix(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(|c| is_operator(c) && (!is_sign(c) || chars.next().is_none_or(char::is_whitespace)))
}
