//! Pairs the bars of absolute values, and tells them from the `||` of logic.
//!
//! A bar opens unless it follows an operand. Then it closes the last open one, unless another operand follows, as in
//! `|x - 2|y||`. With none open, two bars together are `or`, and so is one that can have no partner.

use std::collections::HashSet;

use super::source::SourceText;
use super::tokens::{Token, TokenKind};
use crate::error::Result;

/// Turns each bar into a bracket or an `or`. In isl every bar after an operand is `or`.
pub(crate) fn paired<'t>(source: SourceText, tokens: Vec<Token<'t>>, is_isl: bool) -> Result<Vec<Token<'t>>> {
    if !tokens.iter().any(|token| token.kind == TokenKind::Bar || token.text == "||") {
        return Ok(tokens);
    }
    // Each `||` is taken apart, and its first half keeps the whole text.
    let halves = |token: Token<'t>| match token.text {
        "||" => [token.text, &token.text[1..]].map(|text| Some(Token { kind: TokenKind::Bar, text })),
        _ => [Some(token), None],
    };
    let tokens: Vec<Token> = tokens.into_iter().flat_map(halves).flatten().collect();
    let unclosed =
        |bar: &str| source.error(bar, "this `|` is not closed; write || for `or`, and x = 0 (mod 3) for `3 divides x`");
    let doubtful = |bar: &str| source.error(bar, "these bars have two readings: write abs(..), and `or` in words");
    let unpartnered = unpartnered(&tokens);
    let (mut paired, mut open) = (Vec::<Token>::new(), Vec::<Token>::new());
    // Whether the last closing bar could instead open, as the second does in `|x + 2|-y + 3|-z|`.
    let (mut could_open, mut at) = (false, 0);
    while let Some(&token) = tokens.get(at) {
        at += 1;
        let innermost = open.last().copied().filter(|bracket| bracket.kind == TokenKind::Bar);
        let mut kind = token.kind;
        match token.kind {
            TokenKind::Open => open.push(token),
            TokenKind::Close
            | TokenKind::Relation(_)
            | TokenKind::Comma
            | TokenKind::Separator
            | TokenKind::And
            | TokenKind::Or => {
                innermost.map_or(Ok(()), |bar| Err(unclosed(bar.text)))?;
                could_open &= kind == TokenKind::Close;
                open.pop_if(|_| kind == TokenKind::Close);
            }
            TokenKind::Bar => {
                let (before, after) = (paired.last().copied(), tokens.get(at));
                let follows_operand = before.is_some_and(|token| token.kind.ends_operand());
                let follows_factor = follows_operand && before.is_some_and(|token| !token.is_bar());
                let next = after.map(|token| token.kind);
                let has_sign = matches!(next, Some(TokenKind::Plus | TokenKind::Minus));
                let has_operand = matches!(
                    next,
                    Some(
                        TokenKind::Name
                            | TokenKind::Number
                            | TokenKind::Open
                            | TokenKind::Function(_)
                            | TokenKind::Folded(_)
                            | TokenKind::BigSum
                    )
                );
                let is_pair = token.text == "||" || after.is_some_and(|next| next.is_bar() && token.touches(next));
                kind = match innermost {
                    Some(_) if follows_operand && !(follows_factor && has_operand) => TokenKind::Close,
                    None if follows_operand && (is_pair || is_isl || unpartnered.contains(&(at - 1))) => TokenKind::Or,
                    _ => TokenKind::Open,
                };
                let could_multiply = follows_factor && before.is_some_and(|before| before.touches(&token));
                match kind {
                    TokenKind::Close => (could_open, _) = (could_multiply && has_sign, open.pop()),
                    TokenKind::Open if could_open && follows_operand && has_sign => return Err(doubtful(token.text)),
                    TokenKind::Open => open.push(token),
                    _ => {
                        at += usize::from(is_pair);
                        if could_multiply && is_pair && !is_isl && closes_two(&tokens[at..]) {
                            return Err(doubtful(token.text));
                        }
                    }
                }
            }
            _ => {}
        }
        let text = if token.text == "||" && kind != TokenKind::Or { &token.text[..1] } else { token.text };
        paired.push(Token { kind, text });
    }
    open.iter().find(|bracket| bracket.kind == TokenKind::Bar).map_or(Ok(paired), |bar| Err(unclosed(bar.text)))
}

/// The places of the bars that are left over between two relations: the only one there, or of an odd number the only
/// one with a space on each side.
fn unpartnered(tokens: &[Token]) -> HashSet<usize> {
    let is_relation = |at: usize| matches!(tokens[at].kind, TokenKind::Relation(_));
    let is_end = |&at: &usize| {
        is_relation(at) || matches!(tokens[at].kind, TokenKind::Separator | TokenKind::And | TokenKind::Or)
    };
    let is_spaced = |&at: &usize| !tokens[at - 1].touches(&tokens[at]) && !tokens[at].touches(&tokens[at + 1]);
    let left_over = |ends: &[usize]| {
        let mut bars: Vec<usize> = (ends[0]..ends[1]).filter(|&at| tokens[at].kind == TokenKind::Bar).collect();
        if bars.len() > 1 && bars.len() % 2 == 1 {
            bars.retain(is_spaced);
        }
        (bars.len() == 1 && is_relation(ends[0]) && is_relation(ends[1])).then(|| bars[0])
    };
    (0..tokens.len()).filter(is_end).collect::<Vec<_>>().windows(2).filter_map(left_over).collect()
}

/// Whether the first bar after a `||` could close one of those two, as in `2||x + 1|-y|`.
fn closes_two(tokens: &[Token]) -> bool {
    let side = tokens.split(|token| matches!(token.kind, TokenKind::Relation(_))).next().unwrap_or_default();
    let first = side.iter().position(|token| token.kind == TokenKind::Bar && token.text != "||");
    first.is_some_and(|at| {
        let has_sign = side.get(at + 1).is_some_and(|next| matches!(next.kind, TokenKind::Plus | TokenKind::Minus));
        at > 0 && side[at - 1].kind.ends_operand() && has_sign
    })
}
