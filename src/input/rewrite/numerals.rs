//! The places in a text where a number stands alone, or where one could be added to a formula.

use std::ops::Range;

use num_traits::{Signed, Zero};

use crate::exact::Rational;
use crate::input::text::number::parse_rational;

/// From the least intrusive change to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum NumeralKind {
    /// `-3/4`
    Literal,
    /// The ` + 2` of `n + 2`.
    Term,
    /// The end of a formula that has no such term yet.
    End,
    /// The same, before a relation.
    LeftSide,
}

#[derive(Clone, Debug)]
pub(super) struct Numeral {
    pub span: Range<usize>,
    pub value: Rational,
    pub kind: NumeralKind,
}

impl Numeral {
    /// What stands in its span once it has another value.
    pub fn spelled(&self, value: &Rational) -> String {
        match self.kind {
            NumeralKind::Literal => value.to_string(),
            _ if value.is_zero() => String::new(),
            _ => format!(" {} {}", if value.is_negative() { '-' } else { '+' }, value.abs()),
        }
    }
}

fn ends_operand(text: &str) -> bool {
    text.ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == '_')
}

fn trimmed(text: &str) -> &str {
    text.trim_end_matches([' ', '\t'])
}

/// Whether a text starts with a bracket that is then multiplied or divided. A number inside would be scaled too.
fn closes_a_factor(text: &str) -> bool {
    let after = text.trim_start_matches(' ').strip_prefix(')');
    after.is_some_and(|after| after.starts_with(|c: char| c.is_alphanumeric() || "*/^(".contains(c)))
}

/// The numeral whose digits have this span, unless it is a factor, an exponent or part of a name.
fn numeral(text: &str, digits: Range<usize>) -> Option<Numeral> {
    let (before, after) = (&text[..digits.start], &text[digits.end..]);
    let is_bound = ends_operand(before)
        || trimmed(before).ends_with(['*', '/', '^'])
        || after.starts_with(|c: char| c.is_alphabetic() || c == '(')
        || after.trim_start_matches(' ').starts_with(['*', '/', '^'])
        || closes_a_factor(after);
    let size = parse_rational(&text[digits.clone()]).ok().filter(|_| !is_bound)?;
    let unsigned = |text: &str| text.strip_suffix(['-', '−']).map(str::len);
    let (start, value, kind) = match (unsigned(before), trimmed(before).strip_suffix(['+', '-', '−']).map(trimmed)) {
        (Some(sign), _) if !ends_operand(&before[..sign]) => (sign, -size, NumeralKind::Literal),
        (_, Some(operand)) if ends_operand(operand) => {
            (operand.len(), if trimmed(before).ends_with('+') { size } else { -size }, NumeralKind::Term)
        }
        _ => (digits.start, size, NumeralKind::Literal),
    };
    Some(Numeral { span: start..digits.end, value, kind })
}

pub(super) fn numerals(text: &str) -> Vec<Numeral> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(start) = text[at..].find(|c: char| c.is_ascii_digit()).map(|offset| at + offset) {
        let run = text[start..].bytes().take_while(|byte| byte.is_ascii_digit() || b"./".contains(byte)).count();
        at = start + text[start..start + run].trim_end_matches(['.', '/']).len();
        found.extend(numeral(text, start..at));
    }
    let is_relation = |c: char| "<>=≤≥".contains(c);
    let stops = text.char_indices().filter(|&(_, c)| ",;)]}#\"\n".contains(c) || is_relation(c));
    let end = |(stop, c): (usize, char)| {
        let (formula, kind) =
            (trimmed(&text[..stop]), if is_relation(c) { NumeralKind::LeftSide } else { NumeralKind::End });
        let is_new = found.binary_search_by_key(&formula.len(), |numeral| numeral.span.end).is_err();
        (ends_operand(formula) && is_new && !closes_a_factor(&text[stop..])).then(|| Numeral {
            span: formula.len()..formula.len(),
            value: Rational::zero(),
            kind,
        })
    };
    let ends: Vec<Numeral> = stops.chain([(text.len(), '\n')]).filter_map(end).collect();
    [found, ends].concat()
}
