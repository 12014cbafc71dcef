//! Cuts plain lines into statements: one a line, unless a line is visibly unfinished.

use std::cell::LazyCell;

use super::literal::is_minus;
use super::source::SourceText;
use super::tokens::{self, RELATION_SIGNS, TokenKind};
use super::vocabulary::Vocabulary;
use super::{cells, words};
use crate::error::Result;

pub(crate) fn cut<'a>(source: SourceText<'a>, text: &'a str, declared: Option<&[String]>) -> Result<Vec<&'a str>> {
    let mut lines = words::lines(text);
    let Some(first) = lines.next() else { return Ok(vec![]) };
    let whole = source.stretch(first, lines.next_back().unwrap_or(first));
    let text =
        if whole.starts_with(['[', '{']) && source.span(text).is_some() { cells::unbracketed(whole) } else { text };
    if words::lines(text).all(|line| line.starts_with("- ")) {
        let message = "`- ` could be a list mark or a minus sign: put `constraints:` above a list, or write -x";
        return Err(source.error(first, message));
    }
    let vocabulary = LazyCell::new(|| Vocabulary::of(source, &[text], declared));
    let (mut statements, mut before) = (Vec::<&str>::new(), "");
    for line in words::lines(text) {
        match statements.last_mut() {
            Some(last) if source.span(line).is_some() && continues(before, line, &|word| vocabulary.is_name(word)) => {
                *last = source.stretch(last, line);
            }
            _ => statements.push(line),
        }
        before = line;
    }
    Ok(statements)
}

/// Refuses one YAML item whose lines are separate constraints, which YAML would run together.
pub(crate) fn check_single(source: SourceText, item: &str) -> Result<()> {
    let (mut before, mut related) = ("", false);
    for line in words::lines(item) {
        let is_joined =
            || before.ends_with([',', ';']) || line.starts_with([',', '+']) || continues(before, line, &|_| false);
        if related && !is_joined() && tokens::has_condition(line) {
            let message = "this line continues the constraint above it; start each with `- `, equally indented";
            return Err(source.error(line, message));
        }
        (before, related) = (line, related || tokens::has_condition(line));
    }
    Ok(())
}

fn continues(before: &str, line: &str, is_name: &dyn Fn(&str) -> bool) -> bool {
    const JOINS: [&str; 10] = ["&", "∧", "∨", "≡", "≢", "!=", "\\land", "\\lor", "\\wedge", "\\vee"];
    let is_open =
        |c| matches!(c, '+' | '*' | '/' | '(' | '!' | '¬' | '%') || is_minus(c) || RELATION_SIGNS.contains(&c);
    let adds_terms = line.starts_with(|c| c == '+' || is_minus(c)) && !tokens::has_condition(line);
    let is_gap = |c: char| !c.is_alphanumeric() && !matches!(c, '_' | '\'');
    let is_join = |word: &str| word == "and" || words::is_any(word, &["and", "or"]) && !is_name(word);
    before.ends_with(is_open)
        || line.starts_with(RELATION_SIGNS)
        || line.starts_with(')')
        || adds_terms
        || !before.ends_with(|c: char| c.is_ascii_digit()) && JOINS.iter().any(|join| before.ends_with(join))
        || line.starts_with(is_gap) && JOINS.iter().any(|join| line.starts_with(join))
        || before.rsplit(is_gap).take(1).chain(line.split(is_gap).take(1)).any(is_join)
        || has_or_between(before, line)
}

/// Whether a `||` at the end of one line or the start of the next is `or`, and not two bars of absolute values.
fn has_or_between(before: &str, line: &str) -> bool {
    let last_kind = |side: &str| {
        let tokens = Vocabulary::of(SourceText::new(side), &[], None).tokens(side);
        tokens.ok().and_then(|tokens| tokens.last().map(|token| token.kind))
    };
    let ends = || before.rsplit(RELATION_SIGNS).next().and_then(last_kind).is_none_or(|kind| kind == TokenKind::Or);
    let starts = || {
        let side = line.split(RELATION_SIGNS).next().unwrap_or_default().trim_end_matches('!');
        line.starts_with("|| ") || last_kind(side).is_none()
    };
    before == "||" || before.ends_with("||") && ends() || line.starts_with("||") && starts()
}
