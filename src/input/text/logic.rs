//! The logic that joins chains of relations.
//!
//! ```text
//! list = any {("," | ";") any}
//! any  = all {"or" all}
//! all  = unit {"and" unit}
//! unit = {"not"} ("(" list ")" | "exists" variables ":" any | chain)
//! ```
//! A comma between bare variables makes a list within a chain, and separates nothing.

use super::chains::{Reader, Sink};
use super::form::{Claim, Form, Test};
use super::message::quoted;
use super::symbols::Symbol;
use super::tokens::{Kind, Token};
use super::{exists, variables};
use crate::error::Result;
use crate::limits::{self, NESTING};

impl<'a> Reader<'a> {
    /// Hands `add` claims that must all hold.
    pub(super) fn statement(&mut self, mut tokens: Vec<Token>, add: Sink<'_, 'a>) -> Result<()> {
        mark_groups(&mut tokens, self.dialect.is_isl());
        self.mark_commas(&mut tokens);
        if tokens.iter().any(|token| matches!(token.kind, Kind::Or | Kind::Not | Kind::Exists)) {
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
    pub fn claim(&mut self, tokens: Vec<Token>) -> Result<Claim> {
        let mut claims = Vec::new();
        self.statement(tokens, &mut |reader, claim| reader.hold(claim, &mut claims))?;
        Ok(Claim::All(claims))
    }

    /// The value of an expression that stands by itself.
    pub fn expression(&mut self, mut tokens: Vec<Token>) -> Result<Form> {
        self.mark_commas(&mut tokens);
        self.form(&tokens)
    }

    pub fn hold(&mut self, claim: Claim, claims: &mut Vec<Claim>) -> Result<()> {
        let test = if let Claim::Not(inner) = &claim { inner } else { &claim };
        if let Claim::Test(_, form) = test {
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
                Kind::Open => depth += 1,
                Kind::Close => depth = depth.saturating_sub(1),
                Kind::Comma if depth > 0 => tokens[at].kind = Kind::Argument,
                Kind::Comma if self.dialect.is_isl() || follows_bars() || self.makes_list(tokens, at) => {}
                Kind::Comma => tokens[at].kind = Kind::Separator,
                _ => {}
            }
            has_relation = matches!(tokens[at].kind, Kind::Relation(_)) || has_relation && !ends_chain(tokens[at].kind);
        }
    }

    /// Whether the comma at this place stands between bare variables. A parameter is a number.
    fn makes_list(&self, tokens: &[Token], comma: usize) -> bool {
        let is_edge = |at: usize| {
            let kind = tokens.get(at).map(|token| token.kind);
            kind.is_none_or(|kind| ends_chain(kind) || matches!(kind, Kind::Comma | Kind::Relation(_)))
        };
        let is_variable =
            |token: &Token| token.kind == Kind::Name && !self.scope.has_parameter(self.source, token.text);
        let is_bare =
            |at: usize| tokens.get(at).is_some_and(is_variable) && is_edge(at.wrapping_sub(1)) && is_edge(at + 1);
        is_bare(comma.wrapping_sub(1)) && is_bare(comma + 1)
    }
}

fn ends_chain(kind: Kind) -> bool {
    matches!(kind, Kind::Separator | Kind::And | Kind::Or | Kind::Not | Kind::Begin | Kind::End)
}

/// Marks the round brackets around whole conditions. Any others around a relation stay unbalanced on each side of it,
/// and are refused there.
fn mark_groups(tokens: &mut [Token], is_isl: bool) {
    let (mut open, mut last_relation) = (Vec::new(), None);
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Relation(_) | Kind::Distinct | Kind::Truth(_) | Kind::Colon => last_relation = Some(at),
            Kind::Open => open.push(at),
            Kind::Close => {
                let Some(start) = open.pop().filter(|&start| last_relation > Some(start)) else { continue };
                let (before, after) = [start.wrapping_sub(1), at + 1].map(|at| tokens.get(at).map(|t| t.kind)).into();
                let is_edge = |kind: Kind| ends_chain(kind) || kind == Kind::Comma && !is_isl;
                let is_round = match (tokens[start].text, tokens[at].text) {
                    ("[", "]") => before == Some(Kind::Not),
                    pair => pair == ("(", ")"),
                };
                if is_round
                    && before
                        .is_none_or(|kind| is_edge(kind) || matches!(kind, Kind::Open | Kind::Exists | Kind::Colon))
                    && after.is_none_or(|kind| is_edge(kind) || kind == Kind::Close)
                {
                    (tokens[start].kind, tokens[at].kind) = (Kind::Begin, Kind::End);
                }
            }
            _ => {}
        }
    }
}

struct Logic<'r, 'a, 't> {
    reader: &'r mut Reader<'a>,
    tokens: &'t [Token<'t>],
    next: usize,
    depth: usize,
}

impl<'t> Logic<'_, '_, 't> {
    fn peek(&self) -> Option<Kind> {
        self.tokens.get(self.next).map(|token| token.kind)
    }

    fn take(&mut self, kind: Kind) -> bool {
        let found = self.peek() == Some(kind);
        self.next += usize::from(found);
        found
    }

    fn take_until(&mut self, ends: impl Fn(Kind) -> bool) -> &'t [Token<'t>] {
        let rest = &self.tokens[self.next..];
        let length = rest.iter().position(|token| ends(token.kind)).unwrap_or(rest.len());
        self.next += length;
        &rest[..length]
    }

    /// Takes the end of a group, or checks for that of the statement.
    fn expect(&mut self, end: Option<Kind>) -> Result<()> {
        if self.peek() == end {
            self.next += usize::from(end.is_some());
            return Ok(());
        }
        let Token { text, .. } = self.tokens[self.next.min(self.tokens.len() - 1)];
        Err(self.reader.source.error(text, format!("expected `and` or `or` before {}", quoted(text))))
    }

    fn list(&mut self) -> Result<Claim> {
        let mut claims = Vec::new();
        loop {
            while self.take(Kind::Separator) || self.take(Kind::And) {}
            if matches!(self.peek(), None | Some(Kind::End)) {
                return Ok(Claim::All(claims));
            }
            claims.push(self.any()?);
            if self.peek() != Some(Kind::Separator) {
                return Ok(Claim::All(claims));
            }
        }
    }

    fn any(&mut self) -> Result<Claim> {
        let mut claims = vec![self.all()?];
        while self.take(Kind::Or) {
            claims.push(self.all()?);
        }
        Ok(if claims.len() == 1 { claims.remove(0) } else { Claim::Any(claims) })
    }

    fn all(&mut self) -> Result<Claim> {
        let mut claims = vec![self.unit()?];
        while self.take(Kind::And) {
            claims.push(self.unit()?);
        }
        Ok(Claim::All(claims))
    }

    fn unit(&mut self) -> Result<Claim> {
        let mut is_negated = false;
        while self.take(Kind::Not) {
            is_negated = !is_negated;
        }
        limits::at_most(self.depth, "a nesting depth of", NESTING)?;
        self.depth += 1;
        let claim = if self.take(Kind::Begin) {
            let claim = self.list()?;
            self.expect(Some(Kind::End)).map(|()| claim)?
        } else if self.take(Kind::Exists) {
            self.exists()?
        } else {
            self.chain()?
        };
        self.depth -= 1;
        Ok(if is_negated { claim.negated() } else { claim })
    }

    fn chain(&mut self) -> Result<Claim> {
        let (chain, mut claims) = (self.take_until(ends_chain), Vec::new());
        if chain.is_empty() {
            let is_first = self.next == 0 || matches!(self.tokens[self.next - 1].kind, Kind::Separator | Kind::Begin);
            let (at, side) = if is_first { (self.next, "before") } else { (self.next - 1, "after") };
            let at = at.min(self.tokens.len() - 1);
            return Err(self.reader.refusal(&self.tokens[at..=at], &format!("needs a condition {side} it")));
        }
        self.reader.chain(chain, &mut |reader, claim| reader.hold(claim, &mut claims))?;
        Ok(Claim::All(claims))
    }

    /// isl's `exists a, b = floor(i/2) : ..`, which may have brackets around all that follows the word.
    fn exists(&mut self) -> Result<Claim> {
        let (source, word, outer) = (self.reader.source, self.tokens[self.next - 1].text, self.reader.scope.clone());
        let malformed = || source.error(word, "`exists` needs variables and a condition, as in `exists a: i = 2a`");
        let is_grouped = self.take(Kind::Begin);
        let (mut bound, mut claims) = (Vec::new(), Vec::new());
        let binder = self.take_until(|kind| kind == Kind::Colon || ends_chain(kind));
        if !self.take(Kind::Colon) {
            return Err(malformed());
        }
        for entry in binder.split(|token| token.kind == Kind::Comma) {
            let (name, value) = match entry {
                [name] => (name.text, None),
                [name, Token { text: "=", .. }, value @ ..] if !value.is_empty() => (name.text, Some(value)),
                _ => return Err(malformed()),
            };
            variables::declared(source, &[name])?;
            if self.reader.scope.has(name) {
                return Err(source.error(name, format!("the variable {} is named twice", quoted(name))));
            }
            let column = self.reader.symbols.column(Symbol::Bound(self.reader.symbols.end()))?;
            if let Some(value) = value {
                claims.push(Claim::Test(Test::Zero, Form::unit(column).minus(&self.reader.form(value)?)));
            }
            self.reader.scope.add(name, column - 1);
            bound.push(column);
        }
        claims.push(self.any()?);
        if is_grouped {
            self.expect(Some(Kind::End))?;
        }
        let Reader { scope, symbols, budget, .. } = &mut *self.reader;
        *scope = outer;
        source.at(word, exists::eliminated(symbols, budget, Claim::All(claims), &bound))
    }
}
