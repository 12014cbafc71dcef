//! Whether a text that the plain readers refuse was meant to be in the language, whose error is then the one to show.

use super::{families, signatures, syntax};
use crate::input::text::message::nearest;
use crate::input::text::source::SourceText;
use crate::input::text::tokens::{Token, TokenKind};
use crate::input::text::words;
use crate::limits::PROGRAM_BYTES;

/// The tokens of each line that has only the language's signs.
fn lines(text: &str) -> impl Iterator<Item = Vec<Token<'_>>> {
    let most = (0..=text.len().min(PROGRAM_BYTES / 16)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
    words::lines(&text[..most]).filter_map(|line| syntax::tokens(SourceText::new(line), line).ok())
}

/// Whether the plain grammar has made a variable of a `let` that begins a definition, as it does if the name has a value.
pub(crate) fn is_defining(text: &str, variables: &[String]) -> bool {
    variables.iter().any(|name| name == "let") && lines(text).any(|tokens| syntax::defined(&tokens).next().is_some())
}

/// Unless it is known to hold `constraints`, words such as `in` and rows of dots may be those of a table.
pub(crate) fn is_marked(text: &str, is_constraints: bool) -> bool {
    let is_only_line = words::lines(text).nth(1).is_none();
    lines(text).any(|tokens| {
        let has = |kinds: &[TokenKind]| tokens.iter().any(|token| kinds.contains(&token.kind));
        let has_loop =
            has(&[TokenKind::For, TokenKind::If, TokenKind::In, TokenKind::NotIn, TokenKind::Range, TokenKind::Dots]);
        let is_sure = has(&[TokenKind::Let, TokenKind::BigSum])
            || has(&[TokenKind::In, TokenKind::NotIn]) && tokens.windows(2).any(is_set_after_in)
            || has(&[TokenKind::For]) && has(&[TokenKind::In]) && has(&[TokenKind::Range]);
        let is_call =
            |at: usize| tokens[at].kind == TokenKind::Name && tokens.get(at + 1).is_some_and(|next| next.text == "(");
        let is_own_call = |at: usize| match tokens[at].text {
            // The plain grammar has these, and says more about a mistake in them.
            "abs" | "min" | "max" | "mod" | "distinct" | "floor" | "ceil" => false,
            "conv" => {
                has_loop
                    || has_operator_outside(&tokens)
                    || tokens[at + 1..].iter().any(|token| token.kind == TokenKind::Name)
            }
            name if signatures::is_function(name) || families::definition(name).is_some() => true,
            _ if at > 1 && tokens[at - 2].text == "polytopes" => true,
            name => is_only_line && name.len() > 3 && nearest(name, families::names()).is_some(),
        };
        is_sure
            || (0..tokens.len()).any(|at| is_call(at) && is_own_call(at))
            || is_constraints && (has_loop || tokens.windows(3).any(is_computed_subscript))
    })
}

/// `in 0..9`, `in [1, 3]` and the like, but not the `in (m)` or `in 2020` of a title.
fn is_set_after_in(pair: &[Token]) -> bool {
    matches!(pair[0].kind, TokenKind::In | TokenKind::NotIn) && matches!(pair[1].text, "[" | "{")
        || pair[1].kind == TokenKind::Range
}

fn is_computed_subscript(three: &[Token]) -> bool {
    let is_subscript = three[0].touches(&three[1]) && (three[1].text == "[" || three[0].text.ends_with('_'));
    let is_plain_call = words::is_any(three[0].text, &["abs", "min", "max", "mod", "not", "distinct", "floor"]);
    is_subscript && !is_plain_call && (three[2].kind != TokenKind::Number || three[0].text == "]")
}

fn has_operator_outside(tokens: &[Token]) -> bool {
    use TokenKind::{Close, Dot, Minus, Open, Over, Plus, Power, Times};
    let mut depth = 0;
    tokens.iter().any(|token| {
        depth += i32::from(token.kind == Open) - i32::from(token.kind == Close);
        depth == 0 && matches!(token.kind, Plus | Minus | Times | Over | Power | Dot)
    })
}
