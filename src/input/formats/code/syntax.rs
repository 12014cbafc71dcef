//! Cuts code into statements, calls and arguments. Each is a slice of the text.

use crate::input::text::cells::{self, CLOSE, OPEN};

/// The trimmed pieces between those `marks` that are in no bracket and follow no `=` or `->`. None is empty.
pub(super) fn pieces<'a>(text: &'a str, marks: &'static [char]) -> impl Iterator<Item = &'a str> {
    let (mut depth, mut last) = (0usize, (' ', ' '));
    let is_cut = move |c: char| {
        if c.is_ascii_alphanumeric() {
            last = (' ', c);
            return false;
        }
        depth = (depth + usize::from(OPEN.contains(&c))).saturating_sub(usize::from(CLOSE.contains(&c)));
        let is_awaited = c == '\n' && matches!(last, (_, '=') | ('-', '>'));
        last = if c.is_whitespace() { last } else { (last.1, c) };
        depth == 0 && marks.contains(&c) && !is_awaited
    };
    text.split(is_cut).map(str::trim).filter(|piece| !piece.is_empty())
}

/// The name that starts `text`, which may be empty, and what follows it.
pub(super) fn name(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '$'));
    let length = if text.starts_with(|c: char| c.is_ascii_digit()) { 0 } else { text.len() - rest.len() };
    (&text[..length], text[length..].trim_start())
}

/// The two sides of `name = value`, `name := value` or `NAME => value`.
pub(super) fn assignment(text: &str) -> Option<(&str, &str)> {
    let text = ["my ", "declare ", "const "].iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
    let is_quote = |c| matches!(c, '"' | '\'');
    let (name, rest) = name(text.trim_start().trim_start_matches(is_quote));
    let rest = rest.trim_start_matches(is_quote).trim_start();
    let value = [":=", "=>", "="].iter().find_map(|sign| rest.strip_prefix(sign))?;
    (!name.is_empty() && !value.starts_with('=')).then_some((name, value.trim_start()))
}

/// The inside of a text that is one pair of round brackets.
pub(super) fn tuple(text: &str) -> Option<&str> {
    cells::group(text).filter(|(_, after)| text.starts_with('(') && after.is_empty()).map(|(inside, _)| inside)
}

/// Whether `text` is a single row of numbers in brackets.
pub(super) fn is_row(text: &str) -> bool {
    text.starts_with("vector(")
        || cells::group(text).is_some_and(|(inside, _)| {
            let inside = inside.trim();
            let has_rows =
                text.starts_with('[') && (inside.contains(';') || inside.contains('\n') && !inside.contains(','));
            let has_fraction = inside.starts_with("Fraction") || inside.starts_with("Rational");
            !has_rows && (has_fraction || !inside.starts_with(|c: char| OPEN.contains(&c) || c.is_alphabetic()))
        })
}

/// `new module.name<kind>(inside) after`, or `name inside` as Macaulay2 and isl write it.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub is_new: bool,
    pub name: &'a str,
    pub kind: Option<&'a str>,
    /// The round bracket, if there is one.
    pub open: Option<&'a str>,
    pub inside: &'a str,
    /// `None` if the bracket is not closed.
    pub after: Option<&'a str>,
}

/// The arguments of a call.
pub(super) struct Arguments<'a> {
    /// Without any that names the integers or the rationals.
    pub unnamed: Vec<&'a str>,
    pub named: Vec<(&'a str, &'a str)>,
}

pub(super) const RATIONAL_RINGS: [&str; 6] =
    ["QQ", "ZZ", "QQFieldElem", "Rational", "RationalField()", "IntegerRing()"];

impl<'a> Call<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let made = text.strip_prefix("new ");
        let (mut name, mut rest) = self::name(made.unwrap_or(text).trim_start());
        while let Some(member) = rest.strip_prefix('.').filter(|_| !name.is_empty()) {
            (name, rest) = self::name(member);
        }
        let generic = rest
            .strip_prefix('<')
            .filter(|_| made.is_some())
            .and_then(|rest| rest.find('(').map(|at| rest.split_at(at)));
        let kind = generic.map(|(kind, _)| kind.trim().trim_end_matches('>').trim());
        let rest = generic.map_or(rest, |(_, rest)| rest);
        let open = rest.starts_with('(').then(|| &rest[..1]);
        let (inside, after) = match open {
            Some(_) => cells::group(rest).map_or((&rest[1..], None), |(inside, after)| (inside, Some(after.trim()))),
            None if rest.starts_with(|c: char| OPEN.contains(&c) || c.is_alphabetic()) => (rest, Some("")),
            None => return None,
        };
        (!name.is_empty()).then_some(Self { is_new: made.is_some(), name, kind, open, inside: inside.trim(), after })
    }

    pub fn is_whole(&self) -> bool {
        self.after == Some("")
    }

    pub fn arguments(&self) -> Arguments<'a> {
        let mut arguments = Arguments { unnamed: vec![], named: vec![] };
        for piece in pieces(self.inside, &[',', ';']).filter(|piece| !RATIONAL_RINGS.contains(piece)) {
            match assignment(piece) {
                Some(pair) => arguments.named.push(pair),
                None => arguments.unnamed.push(piece),
            }
        }
        arguments
    }
}
