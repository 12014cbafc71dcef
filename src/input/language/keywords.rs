//! The tokens of the language. A word is a keyword only where it cannot be a name, so `for + in <= 5` has two variables.

use crate::error::Result;
use crate::input::text::source::SourceText;
use crate::input::text::tokens::{self, Grammar, Relation, Token, TokenKind};

pub(super) fn tokens<'a>(source: SourceText, text: &'a str) -> Result<Vec<Token<'a>>> {
    let mut tokens = tokens::split_in(source, text, Grammar::Language)?;
    let mut length = 0usize;
    for at in 0..tokens.len() {
        let mut token = tokens[at];
        if token.kind == TokenKind::Name && token.text.len() <= 4 && !source.is_parameter(token.text) {
            token.kind = keyword(text, &tokens[..length], &tokens[at..]).unwrap_or(TokenKind::Name);
        }
        match (length.checked_sub(1).map(|last| &mut tokens[last]), token.kind) {
            (Some(before), TokenKind::In) if before.kind == TokenKind::Not => {
                before.kind = TokenKind::NotIn;
                continue;
            }
            // `(mod 3)` becomes what `\pmod{3}` is.
            (Some(before), TokenKind::Remainder) if before.kind == TokenKind::Open => {
                (before.kind, token.kind) = (TokenKind::Modulo, TokenKind::Open);
            }
            _ => {}
        }
        tokens[length] = token;
        length += 1;
    }
    tokens.truncate(length);
    Ok(tokens)
}

/// What the first of `rest` is, after some tokens that are settled.
fn keyword(text: &str, settled: &[Token], rest: &[Token]) -> Option<TokenKind> {
    use TokenKind::{Bar, BigSum, Minus, Name, Not, Number, Open, Or, Separator};
    let (word, before, after) = (rest[0].text, settled.last(), rest.get(1)?);
    let follows_operand = before.is_some_and(|before| before.kind.ends_operand() || matches!(before.kind, Bar | Or));
    if !(matches!(after.kind, Name | Number | Open | Minus | Bar | Not | BigSum) || after.text == "||") {
        return None;
    }
    let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
    Some(match word {
        "let" => {
            let starts = before.is_none_or(|it| matches!(it.kind, Separator | Open) || breaks_line(text, it, &rest[0]));
            let defines = |next: &Token| next.kind == TokenKind::Relation(Relation::Equal) || next.text == "(";
            (starts && after.kind == Name && rest.get(2).is_some_and(defines)).then_some(TokenKind::Let)?
        }
        "in" if follows_operand || before.is_some_and(|before| before.kind == Not) => TokenKind::In,
        _ if is("not") => Not,
        _ if is("mod") && after.kind != Open && before.is_some_and(|before| before.kind == Open) => {
            TokenKind::Remainder
        }
        _ if !follows_operand => return None,
        "for" if matches!(after.kind, Name | Open | Number) => TokenKind::For,
        "if" => TokenKind::If,
        "else" => TokenKind::Else,
        _ if is("or") => Or,
        _ if is("and") => TokenKind::And,
        _ if is("mod") && !(after.kind == Open && breaks_line(text, before?, &rest[0])) => TokenKind::Remainder,
        _ => return None,
    })
}

fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The part of `text` from the start of one of its parts to the end of a later one.
pub(super) fn stretch<'a>(text: &'a str, first: &str, last: &str) -> &'a str {
    &text[offset(text, first)..offset(text, last) + last.len()]
}

pub(super) fn breaks_line(text: &str, before: &Token, after: &Token) -> bool {
    text[offset(text, before.text) + before.text.len()..offset(text, after.text)].contains('\n')
}
