//! Evaluates tokens to a polynomial, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = factor {("*" | "/") factor | factor that starts with a name or "("}
//! factor  = {"+" | "-"} atom ["^" factor]
//! atom    = number | name | "(" sum ")"
//! ```
//! In a constraint there are also bars, functions and remainders, which `functions` reads.
//!
//! Products group from the left, so `1/2x` is x/2. With a parameter, `1/2n` could as well be 1/(2n), and is refused.

use num_traits::ToPrimitive;

use super::expansion::TermMap;
use super::literal;
use super::message::quoted;
use super::parameters;
use super::scope::Scope;
use super::source::SourceText;
use super::symbols::Auxiliaries;
use super::tokens::{self, SUPERSCRIPTS, Token, TokenKind};
use crate::error::{Error, Result};
use crate::limits::{self, NESTING};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Degree {
    Linear,
    Any,
}

/// The value of `tokens`, which must not be empty.
pub(crate) fn evaluate(source: SourceText, tokens: &[Token], scope: &Scope, degree: Degree) -> Result<TermMap> {
    whole(Parser { source, tokens, next: 0, scope, degree, depth: 0, work: 0, symbols: None, is_isl: false })
}

/// The same for a side of a constraint, whose absolute values and remainders become `symbols`.
pub(super) fn linear(
    source: SourceText,
    tokens: &[Token],
    scope: &Scope,
    symbols: &mut Auxiliaries,
    is_isl: bool,
) -> Result<TermMap> {
    let (degree, symbols) = (Degree::Linear, Some(symbols));
    whole(Parser { source, tokens, next: 0, scope, degree, depth: 0, work: 0, symbols, is_isl })
}

fn whole(mut parser: Parser) -> Result<TermMap> {
    let Parser { source, tokens, .. } = parser;
    let sum = parser.sum().map_err(|error| source.blame(parser.since(0), error))?;
    if let Some(parameters) = source.parameters {
        source.at(parser.since(0), parameters.spend(sum.terms().map(|(_, value)| value.bits()).sum()))?;
    }
    match tokens.get(parser.next) {
        None => Ok(sum),
        Some(Token { kind: TokenKind::Close, text }) => {
            Err(source.error(text, format!("this `{text}` closes nothing")))
        }
        Some(Token { text, .. }) => Err(source.error(text, format!("expected +, - or * before {}", quoted(text)))),
    }
}

pub(super) struct Parser<'a> {
    pub source: SourceText<'a>,
    pub tokens: &'a [Token<'a>],
    pub next: usize,
    pub scope: &'a Scope,
    pub symbols: Option<&'a mut Auxiliaries>,
    is_isl: bool,
    degree: Degree,
    depth: usize,
    work: usize,
}

impl<'a> Parser<'a> {
    pub fn peek(&self) -> Option<TokenKind> {
        self.tokens.get(self.next).map(|token| token.kind)
    }

    pub fn take(&mut self, kind: TokenKind) -> bool {
        let found = self.peek() == Some(kind);
        self.next += usize::from(found);
        found
    }

    /// The text of the tokens read since the one at `start`.
    fn since(&self, start: usize) -> &'a str {
        let text = |at: usize| self.tokens.get(at).map_or("", |token| token.text);
        self.source.stretch(text(start), text(self.next.saturating_sub(1).max(start)))
    }

    pub fn error_since(&self, start: usize, what: &str) -> Error {
        self.source.error(self.since(start), format!("{} {what}", quoted(self.since(start))))
    }

    pub fn sum(&mut self) -> Result<TermMap> {
        let start = self.next;
        let (mut sum, mut are_remainders) = self.product()?;
        while let Some(sign @ (TokenKind::Plus | TokenKind::Minus)) = self.peek() {
            self.next += 1;
            let (term, is_remainder) = self.product()?;
            if is_remainder && !are_remainders {
                let advice = "put brackets around the sum, as in (x + y) % 3, or around the remainder";
                return Err(self.error_since(start, &format!("has two readings: {advice}")));
            }
            are_remainders &= is_remainder;
            sum.add(if sign == TokenKind::Minus { term.negated() } else { term })?;
        }
        Ok(sum)
    }

    /// The product, and whether it ends in a modulus.
    fn product(&mut self) -> Result<(TermMap, bool)> {
        let start = self.next;
        let (mut product, mut divides) = (self.factor()?, false);
        loop {
            let (at, divided) = (self.next, std::mem::replace(&mut divides, self.peek() == Some(TokenKind::Over)));
            let factor = if self.take(TokenKind::Over) {
                let divisor = self.factor()?.value().ok_or_else(|| self.too_curved(start))?;
                TermMap::constant(divisor.inverse().ok_or_else(|| self.error_since(start, "has a zero denominator"))?)
            } else if self.take(TokenKind::Times)
                || matches!(self.peek(), Some(TokenKind::Name | TokenKind::Open | TokenKind::Function(_)))
            {
                self.factor()?
            } else {
                let is_remainder = self.peek() == Some(TokenKind::Remainder);
                while self.peek() == Some(TokenKind::Remainder) {
                    product = self.divided(start, &product)?;
                }
                return Ok((product, is_remainder));
            };
            if divided && self.has_no_variable(&factor) && self.is_attached_parameter(at) {
                return Err(self.error_since(start, "has two readings: put the denominator in brackets, or write *"));
            }
            if self.degree == Degree::Linear && product.degree() + factor.degree() > 1 {
                return Err(self.too_curved(start));
            }
            product = product.times(&factor, &mut self.work)?;
        }
    }

    fn has_no_variable(&self, sum: &TermMap) -> bool {
        let free = self.scope.first_free.map_or(0..0, |first| first..first + self.source.free().len() as u16);
        sum.terms().flat_map(|(monomial, _)| monomial).all(|number| free.contains(number))
    }

    /// Whether the factor that was read from `start` has a parameter, and no sign or space before it.
    fn is_attached_parameter(&self, start: usize) -> bool {
        let (before, factor) = (self.tokens[start - 1], &self.tokens[start..self.next]);
        matches!(factor[0].kind, TokenKind::Name | TokenKind::Open)
            && before.touches(&factor[0])
            && factor
                .iter()
                .any(|token| token.kind == TokenKind::Name && self.scope.has_parameter(self.source, token.text))
    }

    fn too_curved(&self, start: usize) -> Error {
        let is_linear = self.degree == Degree::Linear;
        let error = self.error_since(start, if is_linear { "is not linear" } else { "is not a polynomial" });
        self.scope.blaming_free(self.source, &self.tokens[start..self.next], error, is_linear)
    }

    /// In isl, `mod` and `//` take only the power before them. Only a number brings its sign, so `-7//2` is −4.
    fn factor(&mut self) -> Result<TermMap> {
        if !self.is_isl {
            return self.power();
        }
        let before = self.next.checked_sub(1).map(|at| self.tokens[at].kind);
        let (mut negative, start) = (self.signs(), self.next);
        let mut value = self.power()?;
        let is_number = self.tokens[start].kind == TokenKind::Number;
        if is_number && std::mem::take(&mut negative) {
            value = value.negated();
        }
        while matches!(self.peek(), Some(TokenKind::Remainder | TokenKind::Quotient)) {
            value = self.divided(start, &value)?;
            if is_number && matches!(before, Some(TokenKind::Times | TokenKind::Over)) {
                return Err(self.error_since(start, "has two readings: put brackets around what is divided"));
            }
        }
        Ok(if negative { value.negated() } else { value })
    }

    /// Takes any signs, and says whether they come to a minus.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Some(sign @ (TokenKind::Plus | TokenKind::Minus)) = self.peek() {
            negative ^= sign == TokenKind::Minus;
            self.next += 1;
        }
        negative
    }

    pub fn power(&mut self) -> Result<TermMap> {
        limits::at_most(self.depth, "a nesting depth of", NESTING)?;
        let negative = self.signs();
        self.depth += 1;
        let start = self.next;
        let (before, base) = self.atom()?;
        let mut value = self.raise(start, base)?;
        for factor in before {
            value = value.times(&factor, &mut self.work)?;
        }
        self.depth -= 1;
        Ok(if negative { value.negated() } else { value })
    }

    fn raise(&mut self, start: usize, base: TermMap) -> Result<TermMap> {
        let exponent = if self.take(TokenKind::Power) {
            self.power()?.value().ok_or_else(|| self.too_curved(start))?
        } else if self.take(TokenKind::Superscript) {
            let digit = |c| SUPERSCRIPTS.iter().zip('0'..='9').find(|(raised, _)| **raised == c).map(|(_, d)| d);
            literal::parse(&self.since(self.next - 1).chars().filter_map(digit).collect::<String>())?
        } else {
            return Ok(base);
        };
        match (base.value(), exponent.integer()) {
            (Some(_), None) => Err(self.error_since(start, "is not written as a rational number")),
            (Some(base), Some(exponent)) => {
                let base = if exponent.is_negative() { base.inverse() } else { Some(base) };
                let base = base.ok_or_else(|| self.error_since(start, "has a zero denominator"))?;
                Ok(TermMap::constant(literal::raised(&base, &exponent.abs())?))
            }
            (None, Some(exponent)) if exponent.is_one() => Ok(base),
            (None, Some(exponent)) if self.degree == Degree::Any && !exponent.is_negative() => {
                base.power(exponent.to_usize().unwrap_or(usize::MAX), &mut self.work)
            }
            (None, _) => Err(self.too_curved(start)),
        }
    }

    /// The atom, after the names that are run together before it: in `xy^2` only y is squared.
    fn atom(&mut self) -> Result<(Vec<TermMap>, TermMap)> {
        let Some(&Token { kind, text }) = self.tokens.get(self.next) else {
            return Err(self.error_since(self.next.saturating_sub(1), "needs a number or a variable after it"));
        };
        self.next += 1;
        match kind {
            TokenKind::Number => Ok((vec![], self.number(text)?)),
            TokenKind::Name => self.name(text),
            TokenKind::Open => {
                let (open, inside) = (Token { kind, text }, self.sum()?);
                self.close(&open)?;
                Ok((vec![], self.enclosed(&open, inside)?))
            }
            TokenKind::Function(function) => Ok((vec![], self.call(function)?)),
            _ => Err(self.source.error(text, format!("expected a number or a variable, but found {}", quoted(text)))),
        }
    }

    pub fn close(&mut self, open: &Token) -> Result<()> {
        let fits = |close: &Token| close.is_bar() == open.is_bar() && (close.text == "]") == (open.text == "[");
        if self.tokens.get(self.next).is_some_and(fits) && self.take(TokenKind::Close) {
            return Ok(());
        }
        Err(self.source.error(open.text, format!("this `{}` is not closed", open.text)))
    }

    fn number(&self, text: &str) -> Result<TermMap> {
        if let Some(at) = text.find(['e', 'E']) {
            let name = text[at..].split(['+', '-', '−']).next().unwrap_or_default();
            if self.scope.find(name).is_some() || self.source.is_parameter(name) {
                let product = format!("{}*{}", &text[..at], &text[at..]);
                let message =
                    format!("{} has two readings: write {}, or the number in full", quoted(text), quoted(&product));
                return Err(self.source.error(text, message));
            }
        }
        Ok(TermMap::constant(self.source.at(text, literal::parse(text))?))
    }

    fn name(&self, text: &str) -> Result<(Vec<TermMap>, TermMap)> {
        if let Some(value) = self.known(text)? {
            return Ok((vec![], value));
        }
        let factors: Option<Vec<TermMap>> =
            tokens::pieces(text).map(|piece| self.known(piece)).collect::<Result<_>>()?;
        let mut factors = factors.unwrap_or_default();
        if self.degree == Degree::Linear && factors.iter().map(TermMap::degree).sum::<usize>() > 1 {
            return Err(self.too_curved(self.next - 1));
        }
        let last = factors.pop().ok_or_else(|| self.source.error(text, self.scope.unknown(self.source, text)))?;
        Ok((factors, last))
    }

    /// The variable or the parameter of this name.
    fn known(&self, name: &str) -> Result<Option<TermMap>> {
        let value = self.source.parameters.and_then(|parameters| parameters.take(name));
        match (self.scope.find(name), value, self.source.free_place(name)) {
            (variable, None, None) => Ok(variable.map(TermMap::variable)),
            (Some(_), ..) => {
                let message =
                    format!("{} has a meaning of its own here, so give the parameter another name", quoted(name));
                Err(self.source.error(name, message))
            }
            (None, Some(value), _) => Ok(Some(TermMap::constant(value))),
            (None, None, Some(place)) => {
                let error = || {
                    parameters::unset(self.source.error(name, "a number is needed here"), &self.source.free()[place])
                };
                Ok(Some(TermMap::variable(self.scope.first_free.ok_or_else(error)? + place as u16)))
            }
        }
    }
}
