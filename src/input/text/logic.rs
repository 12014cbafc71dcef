//! The logic that joins chains of relations.
//!
//! ```text
//! list = any {("," | ";") any}
//! any  = all {"or" all}
//! all  = unit {"and" unit}
//! unit = {"not"} ("(" list ")" | "exists" variables ":" any | chain)
//! ```
//! A comma between bare variables makes a list within a chain, and separates nothing.

use super::chains::{ConstraintReader, PredicateSink};
use super::form::{AffineForm, Predicate, Test};
use super::message::quoted;
use super::symbols::Auxiliary;
use super::tokens::{Token, TokenKind};
use super::{exists, variables};
use crate::error::Result;
use crate::limits::{self, NESTING};

impl<'a> ConstraintReader<'a> {
    /// Hands `add` claims that must all hold.
    pub fn statement(&mut self, mut tokens: Vec<Token>, add: PredicateSink<'_, 'a>) -> Result<()> {
        mark_groups(&mut tokens, self.dialect.is_isl());
        self.mark_commas(&mut tokens);
        if tokens.iter().any(|token| matches!(token.kind, TokenKind::Or | TokenKind::Not | TokenKind::Exists)) {
            let mut logic = Logic { reader: self, tokens: &tokens, next: 0, depth: 0 };
            let claim = logic.list()?;
            logic.expect(None)?;
            return add(self, claim);
        }
        // A plain conjunction may be of any length and depth.
        let mut chains = tokens.split(|token| ends_chain(token.kind)).filter(|chain| !chain.is_empty());
        chains.try_for_each(|chain| self.chain(chain, add))
    }

    /// All of a statement as one claim.
    pub fn claim(&mut self, tokens: Vec<Token>) -> Result<Predicate> {
        let mut claims = Vec::new();
        self.statement(tokens, &mut |reader, claim| reader.hold(claim, &mut claims))?;
        Ok(Predicate::All(claims))
    }

    /// The value of an expression that stands by itself.
    pub fn expression(&mut self, mut tokens: Vec<Token>) -> Result<AffineForm> {
        self.mark_commas(&mut tokens);
        self.form(&tokens)
    }

    pub fn hold(&mut self, claim: Predicate, claims: &mut Vec<Predicate>) -> Result<()> {
        let test = if let Predicate::Not(inner) = &claim { inner } else { &claim };
        if let Predicate::Test(_, form) = test {
            self.budget.spend(form, 0)?;
        }
        claims.push(claim);
        Ok(())
    }

    /// A comma stays one if it makes a list. Any other separates a function's arguments, or constraints.
    fn mark_commas(&self, tokens: &mut [Token]) {
        let (mut depth, mut has_relation) = (0usize, false);
        for at in 0..tokens.len() {
            // The comma of `|x|, |y| <= 1` has no constraint before it to end.
            let follows_bars = || at > 0 && tokens[at - 1].is_bar() && !has_relation;
            match tokens[at].kind {
                TokenKind::Open => depth += 1,
                TokenKind::Close => depth = depth.saturating_sub(1),
                TokenKind::Comma if depth > 0 => tokens[at].kind = TokenKind::Argument,
                TokenKind::Comma if self.dialect.is_isl() || follows_bars() || self.makes_list(tokens, at) => {}
                TokenKind::Comma => tokens[at].kind = TokenKind::Separator,
                _ => {}
            }
            has_relation =
                matches!(tokens[at].kind, TokenKind::Relation(_)) || has_relation && !ends_chain(tokens[at].kind);
        }
    }

    /// Whether the comma at this place stands between bare variables. A parameter is a number.
    fn makes_list(&self, tokens: &[Token], comma: usize) -> bool {
        let is_edge = |at: usize| {
            let kind = tokens.get(at).map(|token| token.kind);
            kind.is_none_or(|kind| {
                ends_chain(kind)
                    || matches!(kind, TokenKind::Comma | TokenKind::Relation(_) | TokenKind::In | TokenKind::NotIn)
            })
        };
        let is_variable = |token: &Token| match self.expander {
            Some(expander) => expander.is_variable(token),
            None => token.kind == TokenKind::Name && !self.scope.has_parameter(self.source, token.text),
        };
        let is_bare =
            |at: usize| tokens.get(at).is_some_and(is_variable) && is_edge(at.wrapping_sub(1)) && is_edge(at + 1);
        is_bare(comma.wrapping_sub(1)) && is_bare(comma + 1)
    }
}

fn ends_chain(kind: TokenKind) -> bool {
    matches!(
        kind,
        TokenKind::Separator | TokenKind::And | TokenKind::Or | TokenKind::Not | TokenKind::Begin | TokenKind::End
    )
}

/// Marks the round brackets around whole conditions. Any others around a relation stay unbalanced on each side of it,
/// and are refused there.
fn mark_groups(tokens: &mut [Token], is_isl: bool) {
    let (mut open, mut last_relation) = (Vec::new(), None);
    for at in 0..tokens.len() {
        match tokens[at].kind {
            TokenKind::Relation(_) | TokenKind::Distinct | TokenKind::Truth(_) | TokenKind::Colon => {
                last_relation = Some(at)
            }
            TokenKind::Open => open.push(at),
            TokenKind::Close => {
                let Some(start) = open.pop().filter(|&start| last_relation > Some(start)) else { continue };
                let (before, after) = [start.wrapping_sub(1), at + 1].map(|at| tokens.get(at).map(|t| t.kind)).into();
                let is_edge = |kind: TokenKind| ends_chain(kind) || kind == TokenKind::Comma && !is_isl;
                let is_round = match (tokens[start].text, tokens[at].text) {
                    ("[", "]") => before == Some(TokenKind::Not),
                    pair => pair == ("(", ")"),
                };
                if is_round
                    && before.is_none_or(|kind| {
                        is_edge(kind) || matches!(kind, TokenKind::Open | TokenKind::Exists | TokenKind::Colon)
                    })
                    && after.is_none_or(|kind| is_edge(kind) || kind == TokenKind::Close)
                {
                    (tokens[start].kind, tokens[at].kind) = (TokenKind::Begin, TokenKind::End);
                }
            }
            _ => {}
        }
    }
}

struct Logic<'r, 'a, 't> {
    reader: &'r mut ConstraintReader<'a>,
    tokens: &'t [Token<'t>],
    next: usize,
    depth: usize,
}

impl<'t> Logic<'_, '_, 't> {
    fn peek(&self) -> Option<TokenKind> {
        self.tokens.get(self.next).map(|token| token.kind)
    }

    fn take(&mut self, kind: TokenKind) -> bool {
        let found = self.peek() == Some(kind);
        self.next += usize::from(found);
        found
    }

    fn take_until(&mut self, ends: impl Fn(TokenKind) -> bool) -> &'t [Token<'t>] {
        let rest = &self.tokens[self.next..];
        let length = rest.iter().position(|token| ends(token.kind)).unwrap_or(rest.len());
        self.next += length;
        &rest[..length]
    }

    /// Takes the end of a group, or checks for that of the statement.
    fn expect(&mut self, end: Option<TokenKind>) -> Result<()> {
        if self.peek() == end {
            self.next += usize::from(end.is_some());
            return Ok(());
        }
        let Token { text, .. } = self.tokens[self.next.min(self.tokens.len() - 1)];
        Err(self.reader.source.error(text, format!("expected `and` or `or` before {}", quoted(text))))
    }

    fn list(&mut self) -> Result<Predicate> {
        let mut claims = Vec::new();
        loop {
            while self.take(TokenKind::Separator) || self.take(TokenKind::And) {}
            if matches!(self.peek(), None | Some(TokenKind::End)) {
                return Ok(Predicate::All(claims));
            }
            claims.push(self.any()?);
            if self.peek() != Some(TokenKind::Separator) {
                return Ok(Predicate::All(claims));
            }
        }
    }

    fn any(&mut self) -> Result<Predicate> {
        let mut claims = vec![self.all()?];
        while self.take(TokenKind::Or) {
            claims.push(self.all()?);
        }
        Ok(if claims.len() == 1 { claims.remove(0) } else { Predicate::Any(claims) })
    }

    fn all(&mut self) -> Result<Predicate> {
        let mut claims = vec![self.unit()?];
        while self.take(TokenKind::And) {
            claims.push(self.unit()?);
        }
        Ok(Predicate::All(claims))
    }

    fn unit(&mut self) -> Result<Predicate> {
        let mut is_negated = false;
        while self.take(TokenKind::Not) {
            is_negated = !is_negated;
        }
        limits::at_most(self.depth, "a nesting depth of", NESTING)?;
        self.depth += 1;
        let claim = if self.take(TokenKind::Begin) {
            let claim = self.list()?;
            self.expect(Some(TokenKind::End)).map(|()| claim)?
        } else if self.take(TokenKind::Exists) {
            self.exists()?
        } else {
            self.chain()?
        };
        self.depth -= 1;
        Ok(if is_negated { claim.negated() } else { claim })
    }

    fn chain(&mut self) -> Result<Predicate> {
        let (chain, mut claims) = (self.take_until(ends_chain), Vec::new());
        if chain.is_empty() {
            let is_first =
                self.next == 0 || matches!(self.tokens[self.next - 1].kind, TokenKind::Separator | TokenKind::Begin);
            let (at, side) = if is_first { (self.next, "before") } else { (self.next - 1, "after") };
            let at = at.min(self.tokens.len() - 1);
            return Err(self.reader.refusal(&self.tokens[at..=at], &format!("needs a condition {side} it")));
        }
        self.reader.chain(chain, &mut |reader, claim| reader.hold(claim, &mut claims))?;
        Ok(Predicate::All(claims))
    }

    /// isl's `exists a, b = floor(i/2) : ..`, which may have brackets around all that follows the word.
    fn exists(&mut self) -> Result<Predicate> {
        let (source, word, outer) = (self.reader.source, self.tokens[self.next - 1].text, self.reader.scope.clone());
        let malformed = || source.error(word, "`exists` needs variables and a condition, as in `exists a: i = 2a`");
        let is_grouped = self.take(TokenKind::Begin);
        let (mut bound, mut claims) = (Vec::new(), Vec::new());
        let binder = self.take_until(|kind| kind == TokenKind::Colon || ends_chain(kind));
        if !self.take(TokenKind::Colon) {
            return Err(malformed());
        }
        for entry in binder.split(|token| token.kind == TokenKind::Comma) {
            let (name, value) = match entry {
                [name] => (name.text, None),
                [name, Token { text: "=", .. }, value @ ..] if !value.is_empty() => (name.text, Some(value)),
                _ => return Err(malformed()),
            };
            variables::declared(source, &[name])?;
            if self.reader.scope.has(name) {
                return Err(source.error(name, format!("the variable {} is named twice", quoted(name))));
            }
            let column = self.reader.symbols.column(Auxiliary::Bound(self.reader.symbols.end()))?;
            if let Some(value) = value {
                claims.push(Predicate::Test(Test::Zero, AffineForm::unit(column).minus(&self.reader.form(value)?)));
            }
            self.reader.scope.add(name, column - 1);
            bound.push(column);
        }
        claims.push(self.any()?);
        if is_grouped {
            self.expect(Some(TokenKind::End))?;
        }
        let ConstraintReader { scope, symbols, budget, .. } = &mut *self.reader;
        *scope = outer;
        source.at(word, exists::eliminated(symbols, budget, Predicate::All(claims), &bound))
    }
}
