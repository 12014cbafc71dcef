//! Evaluates tokens to a polynomial, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = factor {("*" | "/") factor | factor that starts with a name or "("}
//! factor  = {"+" | "-"} atom ["^" factor]
//! atom    = number | name | "(" sum ")"
//! ```
//! In a constraint there are also bars, functions and remainders, which `functions` reads. In the language an
//! [`LanguageOperands`] gives the values of names and brackets, which may be lists and polytopes.
//!
//! Products group from the left, so `1/2x` is x/2. With a parameter, `1/2n` could as well be 1/(2n), and is refused.

use num_traits::ToPrimitive;

use super::expansion::TermMap;
use super::fraction::Scalar;
use super::literal;
use super::message::quoted;
use super::parameters;
use super::scope::Scope;
use super::source::SourceText;
use super::symbols::Auxiliaries;
use super::tokens::{self, SUPERSCRIPTS, Token, TokenKind};
use super::value::Object;
use crate::error::{Error, Result};
use crate::limits::{self, NESTING};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Degree {
    Linear,
    Any,
}

/// What the language adds to arithmetic.
pub(crate) trait LanguageOperands {
    /// The value of the first of some tokens, which is a name or is folded, at a depth of nesting.
    fn operand(&self, tokens: &[Token], depth: usize, symbols: &mut Auxiliaries) -> Result<Object>;

    /// A sum, a product or a power with a list or a polytope in it.
    fn combine(&self, sign: TokenKind, left: Object, right: Object) -> Result<Object>;

    fn spend(&self, steps: u64) -> Result<()>;
}

/// The value of `tokens`, which must not be empty.
pub(crate) fn evaluate(source: SourceText, tokens: &[Token], scope: &Scope, degree: Degree) -> Result<TermMap> {
    Parser::new(source, tokens, scope, degree).polynomial()
}

/// The same for a side of a constraint, whose absolute values and remainders become `symbols`.
pub(super) fn linear(
    source: SourceText,
    tokens: &[Token],
    scope: &Scope,
    symbols: &mut Auxiliaries,
    is_isl: bool,
) -> Result<TermMap> {
    Parser { symbols: Some(symbols), is_isl, ..Parser::new(source, tokens, scope, Degree::Linear) }.polynomial()
}

/// The same in the language, where it may be a list or a polytope.
pub(crate) fn object(
    source: SourceText,
    tokens: &[Token],
    scope: &Scope,
    (degree, depth): (Degree, usize),
    symbols: &mut Auxiliaries,
    evaluator: &dyn LanguageOperands,
) -> Result<Object> {
    Parser { symbols: Some(symbols), evaluator: Some(evaluator), depth, ..Parser::new(source, tokens, scope, degree) }
        .whole()
}

/// The sum or the product of two numbers or polynomials. `work` is the running total of an expression's products.
pub(crate) fn scalar(
    sign: TokenKind,
    left: Object,
    right: Object,
    work: &mut usize,
    evaluator: Option<&dyn LanguageOperands>,
) -> Result<Object> {
    let is_sum = sign == TokenKind::Plus;
    let spend = |steps: &dyn Fn() -> u64| evaluator.map_or(Ok(()), |evaluator| evaluator.spend(steps()));
    if let (Object::Number(a), Object::Number(b)) = (&left, &right) {
        if a.bits() + b.bits() < 128 {
            return spend(&|| 0).map(|()| Object::Number(if is_sum { a.plus(b) } else { a.times(b) }));
        }
        // A long fraction needs a greatest common divisor, which is far slower than a product.
        let is_whole = a.integer().and(b.integer()).is_some();
        spend(&|| (left.size() + right.size()).pow(2) / if is_whole { 256 } else { 2 })?;
    } else if is_sum {
        spend(&|| if right.size() > 8 { right.size() * (1 + right.size() / 1024) } else { 0 })?;
    } else {
        spend(&|| left.size() * right.size())?;
    }
    let (Some(mut left), Some(right)) = (left.into_terms(), right.into_terms()) else {
        return Err(Error::internal("a list stood outside the language"));
    };
    Ok(if is_sum { left.add(right).map(|()| left)? } else { left.times(&right, work)? }.into())
}

pub(super) struct Parser<'a> {
    pub source: SourceText<'a>,
    pub tokens: &'a [Token<'a>],
    pub next: usize,
    pub scope: &'a Scope,
    pub symbols: Option<&'a mut Auxiliaries>,
    evaluator: Option<&'a dyn LanguageOperands>,
    is_isl: bool,
    degree: Degree,
    depth: usize,
    work: usize,
}

impl<'a> Parser<'a> {
    fn new(source: SourceText<'a>, tokens: &'a [Token<'a>], scope: &'a Scope, degree: Degree) -> Self {
        Self {
            source,
            tokens,
            next: 0,
            scope,
            degree,
            depth: 0,
            work: 0,
            symbols: None,
            evaluator: None,
            is_isl: false,
        }
    }

    fn whole(&mut self) -> Result<Object> {
        let value = self.sum().map_err(|error| self.source.blame(self.since(0), error))?;
        match self.tokens.get(self.next) {
            None => Ok(value),
            Some(Token { kind: TokenKind::Close, text }) => {
                Err(self.source.error(text, format!("this `{text}` closes nothing")))
            }
            Some(Token { text, .. }) => {
                Err(self.source.error(text, format!("expected +, - or * before {}", quoted(text))))
            }
        }
    }

    fn polynomial(mut self) -> Result<TermMap> {
        let sum = self.whole().and_then(|value| self.terms(0, value))?;
        if let Some(parameters) = self.source.parameters {
            self.source.at(self.since(0), parameters.spend(sum.terms().map(|(_, value)| value.bits()).sum()))?;
        }
        Ok(sum)
    }

    /// The value of the tokens since `start`, which must be no list or polytope.
    pub fn terms(&self, start: usize, value: Object) -> Result<TermMap> {
        let kind = value.kind();
        value.into_terms().ok_or_else(|| self.error_since(start, &format!("has {kind}, where a number is needed")))
    }

    fn combined(&mut self, start: usize, sign: TokenKind, left: Object, right: Object) -> Result<Object> {
        match self.evaluator {
            Some(evaluator) if !(left.is_scalar() && right.is_scalar()) => {
                evaluator.combine(sign, left, right).map_err(|error| {
                    let text = self.since(start);
                    self.source.blame(text, error.reworded(|why| format!("in {}, {why}", quoted(text))))
                })
            }
            _ => scalar(sign, left, right, &mut self.work, self.evaluator),
        }
    }

    fn negated(&mut self, start: usize, value: Object) -> Result<Object> {
        match value {
            Object::Number(number) => Ok(Object::Number(number.negated())),
            Object::Polynomial(terms) => Ok(Object::Polynomial(terms.negated())),
            _ => self.combined(start, TokenKind::Times, Object::whole(-1), value),
        }
    }

    /// Whether an operand comes next with no sign before it.
    pub fn is_juxtaposed(&self) -> bool {
        matches!(self.peek(), Some(TokenKind::Name | TokenKind::Open | TokenKind::Function(_) | TokenKind::Folded(_)))
    }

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

    pub fn sum(&mut self) -> Result<Object> {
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
            let term = if sign == TokenKind::Minus { self.negated(start, term)? } else { term };
            sum = self.combined(start, TokenKind::Plus, sum, term)?;
        }
        Ok(sum)
    }

    /// The product, and whether it ends in a modulus.
    fn product(&mut self) -> Result<(Object, bool)> {
        let start = self.next;
        let (mut product, mut divides) = (self.factor()?, false);
        loop {
            let (at, divided) = (self.next, std::mem::replace(&mut divides, self.peek() == Some(TokenKind::Over)));
            let factor = if self.take(TokenKind::Over) {
                let divisor = self.factor().and_then(|divisor| self.constant(start, divisor))?;
                Object::Number(divisor.inverse().ok_or_else(|| self.error_since(start, "has a zero denominator"))?)
            } else if self.take(TokenKind::Times) || self.is_juxtaposed() {
                self.factor()?
            } else {
                let is_remainder = self.peek() == Some(TokenKind::Remainder);
                while self.peek() == Some(TokenKind::Remainder) {
                    product = self.divided(start, product)?;
                }
                return Ok((product, is_remainder));
            };
            if divided && self.has_no_variable(&factor) && self.is_attached_parameter(at) {
                return Err(self.error_since(start, "has two readings: put the denominator in brackets, or write *"));
            }
            if self.degree == Degree::Linear
                && matches!((&product, &factor), (Object::Polynomial(_), Object::Polynomial(_)))
            {
                return Err(self.too_curved(start));
            }
            if !product.is_scalar() && !factor.is_scalar() && self.tokens[at].kind != TokenKind::Times {
                return Err(
                    self.error_since(start, "needs an operator between its parts, or no space before a subscript")
                );
            }
            product = self.combined(start, TokenKind::Times, product, factor)?;
        }
    }

    fn constant(&self, start: usize, value: Object) -> Result<Scalar> {
        self.terms(start, value)?.value().ok_or_else(|| self.too_curved(start))
    }

    fn has_no_variable(&self, value: &Object) -> bool {
        let Object::Polynomial(sum) = value else { return value.is_scalar() };
        let free = self.scope.first_free.map_or(0..0, |first| first..first + self.source.free().len() as u16);
        sum.terms().flat_map(|(monomial, _)| monomial).all(|number| free.contains(number))
    }

    /// Whether the factor that was read from `start` has a parameter, and no sign or space before it.
    fn is_attached_parameter(&self, start: usize) -> bool {
        let (before, factor) = (self.tokens[start - 1], &self.tokens[start..self.next]);
        let is_parameter = |token: &Token| match token.kind {
            TokenKind::Name => self.evaluator.is_some() || self.scope.has_parameter(self.source, token.text),
            kind => matches!(kind, TokenKind::Folded(_)),
        };
        matches!(factor[0].kind, TokenKind::Name | TokenKind::Open | TokenKind::Folded(_))
            && before.touches(&factor[0])
            && factor.iter().any(is_parameter)
    }

    fn too_curved(&self, start: usize) -> Error {
        let is_linear = self.degree == Degree::Linear;
        let error = self.error_since(start, if is_linear { "is not linear" } else { "is not a polynomial" });
        self.scope.blaming_free(self.source, &self.tokens[start..self.next], error, is_linear)
    }

    /// In isl, `mod` and `//` take only the power before them. Only a number brings its sign, so `-7//2` is −4.
    fn factor(&mut self) -> Result<Object> {
        if !self.is_isl {
            return self.power();
        }
        let before = self.next.checked_sub(1).map(|at| self.tokens[at].kind);
        let (mut negative, start) = (self.signs(), self.next);
        let mut value = self.power()?;
        let is_number = self.tokens[start].kind == TokenKind::Number;
        if is_number && std::mem::take(&mut negative) {
            value = self.negated(start, value)?;
        }
        while matches!(self.peek(), Some(TokenKind::Remainder | TokenKind::Quotient)) {
            value = self.divided(start, value)?;
            if is_number && matches!(before, Some(TokenKind::Times | TokenKind::Over)) {
                return Err(self.error_since(start, "has two readings: put brackets around what is divided"));
            }
        }
        if negative { self.negated(start, value) } else { Ok(value) }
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

    pub fn power(&mut self) -> Result<Object> {
        limits::at_most(self.depth, "a nesting depth of", NESTING)?;
        let negative = self.signs();
        self.depth += 1;
        let start = self.next;
        let (before, base) = self.atom()?;
        let mut value = self.raise(start, base)?;
        for factor in before {
            value = self.combined(start, TokenKind::Times, value, factor.into())?;
        }
        self.depth -= 1;
        if negative { self.negated(start, value) } else { Ok(value) }
    }

    fn raise(&mut self, start: usize, base: Object) -> Result<Object> {
        let exponent = if self.take(TokenKind::Power) {
            self.power().and_then(|exponent| self.constant(start, exponent))?
        } else if self.take(TokenKind::Superscript) {
            let digit = |c| SUPERSCRIPTS.iter().zip('0'..='9').find(|(raised, _)| **raised == c).map(|(_, d)| d);
            literal::parse(&self.since(self.next - 1).chars().filter_map(digit).collect::<String>())?
        } else {
            return Ok(base);
        };
        if !base.is_scalar() {
            return self.combined(start, TokenKind::Power, base, Object::Number(exponent));
        }
        let base = self.terms(start, base)?;
        let power = match (base.value(), exponent.integer()) {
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
        };
        let power = Object::from(power?);
        self.evaluator.map_or(Ok(()), |evaluator| evaluator.spend(power.size() * 8 + self.work as u64)).map(|()| power)
    }

    /// The atom, after the names that are run together before it: in `xy^2` only y is squared.
    fn atom(&mut self) -> Result<(Vec<TermMap>, Object)> {
        let Some(&Token { kind, text }) = self.tokens.get(self.next) else {
            return Err(self.error_since(self.next.saturating_sub(1), "needs a number or a variable after it"));
        };
        self.next += 1;
        if let (TokenKind::Name | TokenKind::Folded(_) | TokenKind::Member(_), Some(evaluator), Some(symbols)) =
            (kind, self.evaluator, &mut self.symbols)
        {
            return Ok((vec![], evaluator.operand(&self.tokens[self.next - 1..], self.depth, symbols)?));
        }
        match kind {
            TokenKind::Number => Ok((vec![], Object::Number(self.number(text)?))),
            TokenKind::Name => self.name(text).map(|(before, last)| (before, last.into())),
            TokenKind::Open => {
                let (start, open, inside) = (self.next - 1, Token { kind, text }, self.sum()?);
                self.close(&open)?;
                Ok((vec![], self.enclosed(&open, self.terms(start, inside)?)?.into()))
            }
            TokenKind::Function(function) => Ok((vec![], self.call(function)?.into())),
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

    fn number(&self, text: &str) -> Result<Scalar> {
        if let Some(at) = text.find(['e', 'E']) {
            let name = text[at..].split(['+', '-', '−']).next().unwrap_or_default();
            if self.scope.find(name).is_some() || self.source.is_parameter(name) {
                let product = format!("{}*{}", &text[..at], &text[at..]);
                let message =
                    format!("{} has two readings: write {}, or the number in full", quoted(text), quoted(&product));
                return Err(self.source.error(text, message));
            }
        }
        self.source.at(text, literal::parse(text))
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
