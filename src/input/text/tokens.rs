//! The tokens of constraints and weights.

use super::literal::is_minus;
use super::message::quoted;
use super::source::Source;
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    /// A raised number, as in x².
    Superscript,
    Open,
    Close,
    Relation(Relation),
    Comma,
    /// `;`, `and` or `&&`: always the end of a constraint.
    Separator,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub(crate) const RELATION_SIGNS: [char; 10] = ['=', '<', '>', '≤', '≥', '≦', '≧', '⩽', '⩾', '≠'];

/// These are for a number that stands alone. Within an expression, Python's `//` rounds down.
const OTHER_FRACTIONS: [&str; 4] = ["//", "\\frac", "\\tfrac", "\\dfrac"];

/// Where one spelling begins another, the longer comes first.
const SPELLINGS: &[(&[&str], Kind)] = &[
    (&["+"], Kind::Plus),
    (&["<=", "=<", "≤", "≦", "⩽", "\\leqslant", "\\leq", "\\le"], Kind::Relation(Relation::AtMost)),
    (&[">=", "=>", "≥", "≧", "⩾", "\\geqslant", "\\geq", "\\ge"], Kind::Relation(Relation::AtLeast)),
    (&["==", "="], Kind::Relation(Relation::Equal)),
    (&["**", "^"], Kind::Power),
    (&["*", "·", "×", "⋅", "∗", "\\cdot"], Kind::Times),
    (&["/", "⁄", "∕"], Kind::Over),
    (&["(", "{"], Kind::Open),
    (&[")", "}"], Kind::Close),
    (&[","], Kind::Comma),
    (&[";", "&&", "∧"], Kind::Separator),
];

pub(crate) fn has_relation(text: &str) -> bool {
    text.contains(RELATION_SIGNS) || text.contains("\\le") || text.contains("\\ge")
}

pub(crate) fn split<'a>(source: Source, text: &'a str) -> Result<Vec<Token<'a>>> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        if first == '#' {
            rest = rest.trim_start_matches(|c| c != '\n').trim_start();
            continue;
        }
        if let Some(sign) = OTHER_FRACTIONS.iter().find(|sign| rest.starts_with(**sign)) {
            let message = format!("`{sign}` is not read in an expression: write a fraction as 7/2");
            return Err(source.error(&rest[..sign.len()], message));
        }
        let (kind, length) = leading(rest, first).ok_or_else(|| {
            let is_pair = rest.starts_with("||") && rest[2..].starts_with([' ', '(']);
            let sign = &rest[..if is_pair { 2 } else { first.len_utf8() }];
            source.error(sign, unexpected(first, sign, rest))
        })?;
        tokens.push(Token { kind, text: &rest[..length] });
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

fn leading(text: &str, first: char) -> Option<(Kind, usize)> {
    if first.is_ascii_digit() || first == '.' {
        Some((Kind::Number, number_length(text)))
    } else if first.is_alphabetic() {
        let length = name_length(text);
        Some((if &text[..length] == "and" { Kind::Separator } else { Kind::Name }, length))
    } else if is_minus(first) {
        Some((Kind::Minus, first.len_utf8()))
    } else if SUPERSCRIPTS.contains(&first) {
        Some((Kind::Superscript, text.len() - text.trim_start_matches(SUPERSCRIPTS).len()))
    } else {
        SPELLINGS.iter().find_map(|(signs, kind)| Some((*kind, signs.iter().find(|s| text.starts_with(**s))?.len())))
    }
}

fn unexpected(c: char, sign: &str, rest: &str) -> String {
    match c {
        '<' | '>' => format!(
            "`{c}` is a strict inequality, and a polytope is closed: write `{c}=`; with integer coefficients and \
             at t = 1, `x > 0` has the lattice points of `x >= 1`"
        ),
        '!' if rest.starts_with("!(") => "`!` makes a complement, which is not a polytope".into(),
        '|' if sign == "||" => "`||` makes a union, which is not a polytope".into(),
        '≠' | '!' => "a polytope has no `not equal` constraints".into(),
        '|' => "an absolute value is not linear: write -1 <= x <= 1 for |x| <= 1".into(),
        '%' => "`%` has no meaning in an expression, and congruences are not read".into(),
        '√' | '∞' => format!("`{c}` is not rational"),
        _ => format!("{} has no meaning in an expression", quoted(sign)),
    }
}

fn number_length(text: &str) -> usize {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let exponent = rest.strip_prefix(['e', 'E']).map(|after| after.strip_prefix(['+', '-', '−']).unwrap_or(after));
    match exponent {
        Some(digits) if digits.starts_with(|c: char| c.is_ascii_digit()) => {
            text.len() - digits.trim_start_matches(|c: char| c.is_ascii_digit()).len()
        }
        _ => text.len() - rest.len(),
    }
}

/// Letters and digits, then perhaps an index as in `x[1]` or `x_{1,2}`.
fn name_length(text: &str) -> usize {
    let rest = text.trim_start_matches(|c: char| c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_' | '\''));
    let length = text.len() - rest.len();
    let (open, close) = if text[..length].ends_with('_') { ('{', '}') } else { ('[', ']') };
    let index = rest.strip_prefix(open).map(|index| index.trim_start_matches(|c| matches!(c, '0'..='9' | ',')));
    index.and_then(|after| after.strip_prefix(close)).map_or(length, |after| text.len() - after.len())
}

pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && name_length(text) == text.len() && text != "and"
}

/// A name cut before each letter, as if it were a product: `nx1` gives `n` and `x1`.
pub(crate) fn pieces(name: &str) -> impl Iterator<Item = &str> {
    let starts = name.char_indices().filter(|(_, c)| c.is_alphabetic()).map(|(at, _)| at);
    let ends = starts.clone().skip(1).chain([name.len()]);
    starts.zip(ends).map(|(start, end)| &name[start..end])
}

/// One spelling for `x1`, `x_1`, `x_{1}`, `x[1]` and `x₁`. Two indices stay apart: `x_{1,2}` is `x1_2`.
pub(crate) fn canonical(name: &str) -> String {
    let mut plain = String::with_capacity(name.len());
    for c in name.chars().filter(|c| !matches!(c, '{' | '}' | ']')) {
        let c = match c {
            '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
            '[' | ',' => '_',
            _ => c,
        };
        if c.is_ascii_digit() && plain.strip_suffix('_').is_some_and(|stem| stem.ends_with(char::is_alphabetic)) {
            plain.pop();
        }
        plain.push(c);
    }
    plain
}
