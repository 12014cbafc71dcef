//! Tells the words of logic and arithmetic, such as `or` and `mod`, from variables of the same name.
//!
//! A word is a variable where only that makes sense, as in `0 <= or`, and an operator where only that does, as in
//! `x < 1 or y < 1`. Where both do, as in `x <= 2 or -y <= 1`, it is a variable just if it is declared as one or, in a
//! text that declares none, stands as one somewhere else.

use std::collections::HashSet;

use super::message::quoted;
use super::source::SourceText;
use super::tokens::{self, Function, Grammar, Token, TokenKind};
use super::{bars, words};
use crate::error::Result;

const WORDS: [(&str, TokenKind); 11] = [
    ("or", TokenKind::Or),
    ("and", TokenKind::And),
    ("not", TokenKind::Not),
    ("mod", TokenKind::Remainder),
    ("abs", TokenKind::Function(Function::Absolute)),
    ("min", TokenKind::Function(Function::Least)),
    ("max", TokenKind::Function(Function::Greatest)),
    ("distinct", TokenKind::Distinct),
    ("exists", TokenKind::Exists),
    ("xor", TokenKind::Unread),
    ("implies", TokenKind::Unread),
];

const ISL_WORDS: [(&str, TokenKind); 6] = [
    ("floor", TokenKind::Function(Function::Floor)),
    ("ceil", TokenKind::Function(Function::Ceiling)),
    ("floord", TokenKind::Function(Function::FloorOver)),
    ("ceild", TokenKind::Function(Function::CeilingOver)),
    ("true", TokenKind::Truth(true)),
    ("false", TokenKind::Truth(false)),
];

pub(crate) const PROJECTION: &str =
    "`exists` makes a projection, which is not counted; write x = 1 (mod 3) for a congruence";

pub(crate) struct Vocabulary<'a> {
    source: SourceText<'a>,
    dialect: Grammar,
    /// The words that name variables.
    variables: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum WordUse {
    Variable,
    Either,
    Operator,
}

impl<'a> Vocabulary<'a> {
    pub fn declared(source: SourceText<'a>, dialect: Grammar, names: &[String]) -> Self {
        let variables = names.iter().filter(|name| meaning(dialect, name).is_some()).cloned().collect();
        Self { source, dialect, variables }
    }

    /// That of some constraints, in the `declared` variables or else in those that they use.
    pub fn of(source: SourceText<'a>, texts: &[&str], declared: Option<&[String]>) -> Self {
        let dialect = Grammar::Constraints;
        if let Some(names) = declared {
            return Self::declared(source, dialect, names);
        }
        let (none, mut found, mut bounds) = (Self::declared(source, dialect, &[]), Vec::new(), HashSet::new());
        let has_word = |line: &&str| {
            let has_letters = line.as_bytes().windows(2).any(|pair| matches!(pair, [b'A'..=b'z', b'A'..=b'z']));
            has_letters && line.split(|c: char| !c.is_ascii_alphabetic()).any(|word| meaning(dialect, word).is_some())
        };
        for line in texts.iter().flat_map(|text| words::lines(text)).filter(has_word) {
            // An error is left to the reading itself, and finding its line takes time.
            let mut tokens = tokens::split_in(SourceText::new(line), line, dialect).unwrap_or_default();
            none.mark(&mut tokens);
            for (at, token) in tokens.iter().enumerate() {
                // `not - x >= 0` together with `not - x <= 3` bounds a variable from both sides.
                let is_bounded = doubtful_direction(&tokens, at).is_some_and(|rises| {
                    bounds.insert((token.text, rises));
                    bounds.contains(&(token.text, !rises))
                });
                let is_variable = token.kind == TokenKind::Name || is_bounded;
                if is_variable
                    && meaning(dialect, token.text).is_some()
                    && !found.iter().any(|known| known == token.text)
                {
                    found.push(token.text.to_owned());
                }
            }
        }
        Self { variables: found, ..none }
    }

    pub fn is_name(&self, word: &str) -> bool {
        self.variables.iter().any(|name| name == word) || self.source.is_parameter(word)
    }

    /// The tokens of a text, in which words have their meaning and the bars of absolute values are brackets.
    pub fn tokens<'t>(&self, text: &'t str) -> Result<Vec<Token<'t>>> {
        let mut tokens = tokens::split_in(self.source, text, self.dialect)?;
        self.mark(&mut tokens);
        let is_isl = self.dialect.is_isl();
        for (at, &Token { kind, text }) in tokens.iter().enumerate() {
            let is_called =
                || matches!(kind_at(&tokens, at.wrapping_sub(1)), Some(TokenKind::Function(_) | TokenKind::Not));
            let why = match kind {
                TokenKind::Unread => format!("{} is not read; write it with `and`, `or` and `not`", quoted(text)),
                TokenKind::Exists if !is_isl => PROJECTION.into(),
                TokenKind::Colon if !is_isl => "`:` has no meaning in an expression".into(),
                TokenKind::Open if text == "[" && !is_isl && !is_called() => {
                    "`[` has no meaning in an expression".into()
                }
                _ => continue,
            };
            return Err(self.source.error(text, why));
        }
        bars::paired(self.source, tokens, is_isl)
    }

    fn mark(&self, tokens: &mut [Token]) {
        for at in 0..tokens.len() {
            let Token { kind, text } = tokens[at];
            if let Some(kind) = (kind == TokenKind::Name).then(|| meaning(self.dialect, text)).flatten() {
                let kind = if kind == TokenKind::Remainder && is_call(tokens, at) {
                    TokenKind::Function(Function::Mod)
                } else {
                    kind
                };
                match self.place(tokens, at, kind) {
                    WordUse::Operator if !self.source.is_parameter(text) => tokens[at].kind = kind,
                    WordUse::Either if !self.is_name(text) => tokens[at].kind = kind,
                    _ => {}
                }
            }
            // `(mod 3)` becomes what `\pmod{3}` is: the mark of a modulus, and then a number in brackets.
            if tokens[at].kind == TokenKind::Remainder && kind_at(tokens, at.wrapping_sub(1)) == Some(TokenKind::Open) {
                (tokens[at - 1].kind, tokens[at].kind) = (TokenKind::Modulo, TokenKind::Open);
            }
        }
    }

    fn place(&self, tokens: &[Token], at: usize, kind: TokenKind) -> WordUse {
        use TokenKind::{And, Bar, Colon, Comma, Not, Open, Or, Separator};
        let (before, after) = (tokens.get(at.wrapping_sub(1)), tokens.get(at + 1));
        let follows_operand = before.is_some_and(|token| ends_operand(token) || token.text == "||");
        let fits = match kind {
            TokenKind::Truth(_) => return WordUse::Either,
            TokenKind::Function(_) | TokenKind::Distinct => after.is_some_and(|token| token.kind == Open),
            Not | TokenKind::Exists => {
                let opens =
                    |token: &Token| matches!(token.kind, Separator | Comma | And | Or | Not | Open | Colon | Bar);
                before.is_none_or(opens) && after.is_some()
            }
            TokenKind::Remainder => {
                after.is_some() && (follows_operand || before.is_some_and(|token| token.kind == Open))
            }
            _ if before.is_some_and(|token| matches!(token.kind, Separator | Comma)) => {
                after.is_some_and(|token| matches!(token.kind, TokenKind::Name | TokenKind::Number))
            }
            // It may start a line, or end one.
            _ => follows_operand || before.is_none(),
        };
        let Some(after) = after.filter(|_| fits) else { return if fits { WordUse::Either } else { WordUse::Variable } };
        match after.kind {
            TokenKind::Name if self.source.is_parameter(after.text) => WordUse::Either,
            TokenKind::Name | TokenKind::Number | Not => WordUse::Operator,
            Open if after.text == "[" => WordUse::Operator,
            Open | Bar => WordUse::Either,
            Or if after.text == "||" => WordUse::Either,
            TokenKind::Minus if self.dialect.is_isl() => WordUse::Either,
            TokenKind::Minus if kind == Not && doubtful_direction(tokens, at).is_some() => WordUse::Either,
            TokenKind::Minus => {
                // `not -x` has a sign, and `or - x` is a difference unless it stands between two relations.
                let signed = tokens.get(at + 2).filter(|next| after.touches(next));
                let is_sign = signed.is_some_and(|next| kind != TokenKind::Remainder || next.kind == TokenKind::Number);
                let is_relation = |token: &Token| matches!(token.kind, TokenKind::Relation(_));
                let is_between = || tokens[..at].iter().rev().any(is_relation) && tokens[at..].iter().any(is_relation);
                if is_sign || matches!(kind, Or | And) && is_between() { WordUse::Either } else { WordUse::Variable }
            }
            _ => WordUse::Variable,
        }
    }
}

fn meaning(dialect: Grammar, word: &str) -> Option<TokenKind> {
    // Most names are a letter, with or without an index.
    if !matches!(word.as_bytes(), [_, b'a'..=b'z' | b'A'..=b'Z', ..]) {
        return None;
    }
    let more = if dialect.is_isl() { &ISL_WORDS[..] } else { &[] };
    WORDS.iter().chain(more).find(|(known, _)| known.eq_ignore_ascii_case(word)).map(|&(_, kind)| kind)
}

/// Whether the inequality `not - x <= 3` that starts here rises; `None` for any other text.
fn doubtful_direction(tokens: &[Token], at: usize) -> Option<bool> {
    let [word, minus, rest @ ..] = &tokens[at..] else { return None };
    if !word.text.eq_ignore_ascii_case("not") || minus.kind != TokenKind::Minus || minus.touches(rest.first()?) {
        return None;
    }
    let end = rest.iter().find(|token| matches!(token.kind, TokenKind::Relation(_)) || token.text == word.text)?;
    if let TokenKind::Relation(relation) = end.kind { relation.is_order().then(|| relation.rises()) } else { None }
}

fn kind_at(tokens: &[Token], at: usize) -> Option<TokenKind> {
    tokens.get(at).map(|token| token.kind)
}

fn ends_operand(token: &Token) -> bool {
    token.kind.ends_operand() || token.kind == TokenKind::Bar
}

/// Whether this `mod` is the function of `Mod[x, 3]` or `mod(x, 3)`, and not that of `x mod (3)` or `1 (mod (3))`.
fn is_call(tokens: &[Token], at: usize) -> bool {
    let steps = if kind_at(tokens, at.wrapping_sub(1)) == Some(TokenKind::Open) { 2 } else { 1 };
    let follows_operand = tokens.get(at.wrapping_sub(steps)).is_some_and(ends_operand);
    tokens.get(at + 1).is_some_and(|next| next.kind == TokenKind::Open && (next.text == "[" || !follows_operand))
}
