//! Logic among constraints: brackets around the parts of a conjunction are read, and all else is refused by name.

use super::message::quoted;
use super::source::Source;
use super::tokens::{Kind, Token};
use super::words;
use crate::error::Result;

const REFUSED: [(&[&str], &str); 5] = [
    (&["or", "xor", "implies"], "makes a union, which is not a polytope"),
    (&["not"], "makes a complement, which is not a polytope"),
    (&["mod"], "makes a congruence, which is not read"),
    (&["abs"], "is the absolute value function, which is not linear: write -1 <= x <= 1 for |x| <= 1"),
    (&["exists"], "makes a projection, which is not read"),
];

/// Turns the round brackets around whole constraints into separators. Any others around a relation stay unbalanced
/// on each side of it, and are refused there.
pub(crate) fn ungrouped(mut tokens: Vec<Token<'_>>) -> Vec<Token<'_>> {
    let (mut open, mut last_relation) = (Vec::new(), None);
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Relation(_) => last_relation = Some(at),
            Kind::Open => open.push(at),
            Kind::Close => {
                let Some(start) = open.pop().filter(|&start| last_relation > Some(start)) else { continue };
                let is_edge = |at: usize, bracket: Kind| {
                    tokens.get(at).is_none_or(|token| [Kind::Separator, Kind::Comma, bracket].contains(&token.kind))
                };
                let is_round = tokens[start].text == "(" && tokens[at].text == ")";
                if is_round && is_edge(start.wrapping_sub(1), Kind::Open) && is_edge(at + 1, Kind::Close) {
                    (tokens[start].kind, tokens[at].kind) = (Kind::Separator, Kind::Separator);
                }
            }
            _ => {}
        }
    }
    tokens
}

/// Refuses a word of logic in `text`, unless it is one of the `variables`.
pub(crate) fn check_words(source: Source, text: &str, variables: &[&str]) -> Result<()> {
    let names = words::lines(text).flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    for word in names.filter(|word| !variables.contains(word)) {
        if let Some((_, why)) = REFUSED.iter().find(|(spellings, _)| words::is_any(word, spellings)) {
            return Err(source.error(word, format!("{} {why}", quoted(word))));
        }
    }
    Ok(())
}
