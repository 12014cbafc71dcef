//! The tokens of constraints and weights.

use super::literal::is_minus;
use super::message::quoted;
use super::source::SourceText;
use crate::error::{Error, Result};
use crate::limits::LISTED;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    AtLeast,
    Equal,
    Less,
    Greater,
    Unequal,
    Congruent,
    Incongruent,
}

impl Relation {
    pub fn is_order(self) -> bool {
        matches!(self, Self::AtMost | Self::AtLeast | Self::Less | Self::Greater)
    }

    /// Whether the greater side is on the right.
    pub fn rises(self) -> bool {
        matches!(self, Self::AtMost | Self::Less)
    }

    pub fn denies(self) -> bool {
        matches!(self, Self::Unequal | Self::Incongruent)
    }

    /// Whether it fails between equal sides.
    pub fn is_open(self) -> bool {
        self.denies() || matches!(self, Self::Less | Self::Greater)
    }

    pub fn is_congruence(self) -> bool {
        matches!(self, Self::Congruent | Self::Incongruent)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Absolute,
    Mod,
    Least,
    Greatest,
    Floor,
    Ceiling,
    /// `floord(e, k)`
    FloorOver,
    CeilingOver,
}

/// What a text is, which decides the signs that it may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grammar {
    Expression,
    Constraints,
    /// Constraints with loops, lists and definitions.
    Language,
    /// Without exponents, `2e0` is twice the variable `e0`.
    Isl {
        has_exponents: bool,
    },
}

impl Grammar {
    pub fn is_isl(self) -> bool {
        matches!(self, Self::Isl { .. })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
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
    /// `;`, or a comma that ends a constraint.
    Separator,
    /// A comma within a function's brackets.
    Argument,
    And,
    Or,
    Not,
    /// The brackets around a whole condition.
    Begin,
    End,
    /// A `|` that is not yet known to open or to close.
    Bar,
    /// `%` or `mod` between two operands.
    Remainder,
    /// isl's `//`.
    Quotient,
    /// What comes before the modulus of a congruence.
    Modulo,
    Function(Function),
    Distinct,
    Exists,
    Colon,
    Truth(bool),
    /// A word of logic that is refused.
    Unread,
    /// The `..` of a range, the `...` of a run, and the `.` before a method.
    Range,
    Dots,
    Dot,
    /// LaTeX's `\sum_`.
    BigSum,
    Let,
    For,
    In,
    NotIn,
    If,
    Else,
    /// A whole bracket, call or subscripted name of the language, by its number.
    Folded(u32),
    /// One member of a run, by its number.
    Member(u32),
}

impl TokenKind {
    pub fn ends_operand(self) -> bool {
        matches!(self, Self::Number | Self::Name | Self::Superscript | Self::Close | Self::Truth(_) | Self::Folded(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
}

impl Token<'_> {
    /// Whether it is a side of an absolute value.
    pub fn is_bar(&self) -> bool {
        matches!(self.kind, TokenKind::Bar | TokenKind::Open | TokenKind::Close) && BARS.contains(&self.text)
    }

    /// Whether `next` follows it with no space between.
    pub fn touches(&self, next: &Token) -> bool {
        self.text.as_bytes().as_ptr_range().end == next.text.as_ptr()
    }
}

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub(crate) const RELATION_SIGNS: [char; 10] = ['=', '<', '>', '≤', '≥', '≦', '≧', '⩽', '⩾', '≠'];

/// These are for a number that stands alone. Within an expression, Python's `//` rounds down.
const OTHER_FRACTIONS: [&str; 4] = ["//", "\\frac", "\\tfrac", "\\dfrac"];

const BARS: &[&str] = &["|", "∣", "\\left|", "\\right|", "\\lvert", "\\rvert", "\\vert"];

/// Where one spelling begins another, the longer comes first.
type Spellings = &'static [(&'static [&'static str], TokenKind)];

const SPELLINGS: Spellings = &[
    (&["+"], TokenKind::Plus),
    (&["<=", "=<", "≤", "≦", "⩽", "\\leqslant", "\\leq", "\\le"], TokenKind::Relation(Relation::AtMost)),
    (&[">=", "=>", "≥", "≧", "⩾", "\\geqslant", "\\geq", "\\ge"], TokenKind::Relation(Relation::AtLeast)),
    (&["==", "="], TokenKind::Relation(Relation::Equal)),
    (&["**", "^"], TokenKind::Power),
    (&["*", "·", "×", "⋅", "∗", "\\cdot"], TokenKind::Times),
    (&["/", "⁄", "∕"], TokenKind::Over),
    (&["(", "{"], TokenKind::Open),
    (&[")", "}"], TokenKind::Close),
    (&[","], TokenKind::Comma),
    (&[";"], TokenKind::Separator),
    (&["&&", "∧"], TokenKind::And),
];

const CONDITION_SPELLINGS: Spellings = &[
    (&["≢", "\\not\\equiv"], TokenKind::Relation(Relation::Incongruent)),
    (&["≡", "\\equiv"], TokenKind::Relation(Relation::Congruent)),
    (&["\\lnot", "\\neg", "¬"], TokenKind::Not),
    (&["!=", "<>", "≠", "\\neq", "\\ne", "\\not="], TokenKind::Relation(Relation::Unequal)),
    (&["!"], TokenKind::Not),
    (&["<", "\\lt"], TokenKind::Relation(Relation::Less)),
    (&[">", "\\gt"], TokenKind::Relation(Relation::Greater)),
    (&["&", "\\land", "\\wedge"], TokenKind::And),
    (&["||", "∨", "\\lor", "\\vee"], TokenKind::Or),
    (BARS, TokenKind::Bar),
    (&["%", "\\bmod", "\\mod"], TokenKind::Remainder),
    (&["\\pmod"], TokenKind::Modulo),
    (&["["], TokenKind::Open),
    (&["]"], TokenKind::Close),
    (&[":"], TokenKind::Colon),
];

const LANGUAGE_SPELLINGS: Spellings = &[
    (&["...", "…", "⋯", "\\dots", "\\ldots", "\\cdots"], TokenKind::Dots),
    (&[".."], TokenKind::Range),
    (&["."], TokenKind::Dot),
    (&["\\sum\\limits_", "\\sum_", "∑_"], TokenKind::BigSum),
    (&["\\notin", "∉"], TokenKind::NotIn),
    (&["\\in", "∈"], TokenKind::In),
    (&["\\times"], TokenKind::Times),
];

const ISL_SPELLINGS: Spellings =
    &[(&["//"], TokenKind::Quotient), (&["/\\"], TokenKind::And), (&["\\/"], TokenKind::Or)];

pub(crate) fn has_relation(text: &str) -> bool {
    let could_have = text.bytes().any(|byte| matches!(byte, b'<'..=b'>' | b'\\' | 0x80..));
    could_have && (text.contains(RELATION_SIGNS) || text.contains("\\le") || text.contains("\\ge"))
}

/// Whether a text has a relation, or another sign that only a condition has.
pub(crate) fn has_condition(text: &str) -> bool {
    const SIGNS: [&str; 8] = ["≡", "≢", "\\equiv", "\\ne", "\\lt", "\\gt", "distinct(", "Distinct("];
    has_relation(text) || SIGNS.iter().any(|sign| text.contains(sign))
}

/// The tokens of an expression.
pub(crate) fn split<'a>(source: SourceText, text: &'a str) -> Result<Vec<Token<'a>>> {
    split_in(source, text, Grammar::Expression)
}

pub(crate) fn split_in<'a>(source: SourceText, text: &'a str, dialect: Grammar) -> Result<Vec<Token<'a>>> {
    let (mut tokens, mut rest, mut unbroken) = (Vec::new(), text.trim_start(), 0);
    while let Some(first) = rest.chars().next() {
        if first == '#' {
            rest = rest.trim_start_matches(|c| c != '\n').trim_start();
            continue;
        }
        if let Some(sign) =
            OTHER_FRACTIONS[usize::from(dialect.is_isl())..].iter().find(|sign| rest.starts_with(**sign))
        {
            let message = format!("`{sign}` is not read in an expression: write a fraction as 7/2");
            return Err(source.error(&rest[..sign.len()], message));
        }
        let sign = &rest[..first.len_utf8()];
        let (kind, length) = leading(rest, first, dialect).ok_or_else(|| source.error(sign, unexpected(sign)))?;
        // Between two of these lie at most two constraints, since an `or` is not yet known for one.
        let breaks = matches!(
            kind,
            TokenKind::Relation(_) | TokenKind::Comma | TokenKind::Separator | TokenKind::And | TokenKind::Or
        );
        unbroken = if breaks || dialect == Grammar::Expression { 0 } else { unbroken + 1 };
        source.at(sign, check_length(unbroken / 2))?;
        tokens.push(Token { kind, text: &rest[..length] });
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

pub(super) fn check_length(symbols: usize) -> Result<()> {
    if symbols > LISTED {
        return Err(Error::limit(LISTED, format!("one constraint is past the limit of {LISTED} symbols")));
    }
    Ok(())
}

fn leading(text: &str, first: char, dialect: Grammar) -> Option<(TokenKind, usize)> {
    if first.is_ascii_digit() && dialect == (Grammar::Isl { has_exponents: false }) {
        Some((TokenKind::Number, text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').len()))
    } else if dialect == Grammar::Language && first == '.' && !text[1..].starts_with(|c: char| c.is_ascii_digit()) {
        find(text, LANGUAGE_SPELLINGS)
    } else if first.is_ascii_digit() || first == '.' {
        let length = number_length(text);
        Some((TokenKind::Number, text[..length].find("..").filter(|_| dialect == Grammar::Language).unwrap_or(length)))
    } else if first.is_alphabetic() {
        let length = if dialect == Grammar::Language { stem_length(text) } else { name_length(text) };
        Some((if &text[..length] == "and" { TokenKind::And } else { TokenKind::Name }, length))
    } else if is_minus(first) {
        Some((TokenKind::Minus, first.len_utf8()))
    } else if SUPERSCRIPTS.contains(&first) {
        Some((TokenKind::Superscript, text.len() - text.trim_start_matches(SUPERSCRIPTS).len()))
    } else {
        let tables: &[Spellings] = match dialect {
            Grammar::Expression => &[SPELLINGS],
            // `\le` begins `\left|`.
            _ if text.starts_with("\\left|") => &[CONDITION_SPELLINGS],
            Grammar::Constraints => &[SPELLINGS, CONDITION_SPELLINGS],
            Grammar::Language => &[LANGUAGE_SPELLINGS, SPELLINGS, CONDITION_SPELLINGS],
            Grammar::Isl { .. } => &[ISL_SPELLINGS, SPELLINGS, CONDITION_SPELLINGS],
        };
        tables.iter().find_map(|spellings| find(text, spellings))
    }
}

fn find(text: &str, spellings: Spellings) -> Option<(TokenKind, usize)> {
    let length = |signs: &[&str]| signs.iter().find(|sign| text.starts_with(**sign)).map(|sign| sign.len());
    spellings.iter().find_map(|(signs, kind)| Some((*kind, length(signs)?)))
}

fn unexpected(sign: &str) -> String {
    match sign {
        "|" => "an absolute value is not a polynomial".into(),
        "∃" => "`∃` makes a projection, which is not counted".into(),
        "√" | "∞" => format!("`{sign}` is not rational"),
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

fn stem_length(text: &str) -> usize {
    let is_part = |c: char| c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_' | '\'');
    text.len() - text.trim_start_matches(is_part).len()
}

/// Letters and digits, then perhaps an index as in `x[1]`, `x[-1]` or `x_{1,2}`.
fn name_length(text: &str) -> usize {
    let (stem, rest) = text.split_at(stem_length(text));
    let (open, close) = if stem.ends_with('_') { ('{', '}') } else { ('[', ']') };
    let Some(index) = rest.strip_prefix(open) else { return stem.len() };
    let after = index.trim_start_matches(|c| matches!(c, '0'..='9' | ',' | '-'));
    let is_integer =
        |entry: &str| !entry.strip_prefix('-').filter(|digits| !digits.is_empty()).unwrap_or(entry).contains('-');
    let is_index = index[..index.len() - after.len()].split(',').all(is_integer);
    after.strip_prefix(close).filter(|_| is_index).map_or(stem.len(), |after| text.len() - after.len())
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
