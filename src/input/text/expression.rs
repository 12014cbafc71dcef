//! Evaluates tokens to a polynomial, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = factor {("*" | "/") factor | factor that starts with a name or "("}
//! factor  = {"+" | "-"} atom ["^" factor]
//! atom    = number | name | "(" sum ")"
//! ```
//! Products group from the left, so `1/2x` is x/2. With a parameter, `1/2n` could as well be 1/(2n), and is refused.

use std::collections::HashMap;

use num_traits::ToPrimitive;

use super::expansion::Sum;
use super::literal;
use super::message::{quoted, suggestion};
use super::source::Source;
use super::tokens::{self, Kind, SUPERSCRIPTS, Token};
use crate::error::{Error, Result};
use crate::limits::{self, NESTING};

/// The variables that an expression may use, each with its coordinate.
pub(crate) struct Scope {
    names: Vec<String>,
    numbers: HashMap<String, u16>,
}

impl Scope {
    pub fn new(names: &[String]) -> Self {
        let mut scope = Self { names: names.to_vec(), numbers: names.iter().cloned().zip(0..).collect() };
        names.iter().zip(0..).for_each(|(name, number)| scope.alias(tokens::canonical(name), number));
        scope
    }

    /// Another name for a coordinate, unless that name is taken.
    pub fn alias(&mut self, name: String, number: u16) {
        self.numbers.entry(name).or_insert(number);
    }

    pub fn find(&self, name: &str) -> Option<u16> {
        self.numbers.get(name).or_else(|| self.numbers.get(&tokens::canonical(name))).copied()
    }

    /// Whether a name is a parameter, or a product such as `nx` of known names with a parameter among them.
    pub fn has_parameter(&self, source: Source, name: &str) -> bool {
        let is_known = |piece: &str| source.is_parameter(piece) || self.find(piece).is_some();
        let is_product =
            || tokens::pieces(name).any(|piece| source.is_parameter(piece)) && tokens::pieces(name).all(is_known);
        source.parameters.is_some() && (source.is_parameter(name) || self.find(name).is_none() && is_product())
    }

    fn unknown(&self, source: Source, name: &str) -> String {
        let mut aliases: Vec<&String> = self.numbers.keys().collect();
        aliases.sort();
        let hint = suggestion(name, self.names.iter().chain(aliases).map(String::as_str));
        let known = match self.names.as_slice() {
            [first, .., last] if self.names.len() > 6 => format!("{first} to {last}"),
            names => names.join(", "),
        };
        let others = source.parameters.map(|parameters| format!(" or parameters ({})", parameters.names().join(", ")));
        let others = others.unwrap_or_default();
        irrational(name)
            .unwrap_or_else(|| format!("{} is not one of the variables ({known}){others}{hint}", quoted(name)))
    }
}

/// The message for a name that is better known as an irrational number or a function.
pub(crate) fn irrational(name: &str) -> Option<String> {
    const NAMES: [&str; 13] =
        ["pi", "π", "sqrt", "exp", "log", "ln", "sin", "cos", "tan", "inf", "infinity", "oo", "nan"];
    let is_known = NAMES.iter().any(|known| known.eq_ignore_ascii_case(name));
    is_known.then(|| format!("{} is not rational, and only rational numbers can be counted with", quoted(name)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Degree {
    Linear,
    Any,
}

/// The value of `tokens`, which must not be empty.
pub(crate) fn evaluate(source: Source, tokens: &[Token], scope: &Scope, degree: Degree) -> Result<Sum> {
    let mut parser = Parser { source, tokens, next: 0, scope, degree, depth: 0, work: 0 };
    let sum = parser.sum().map_err(|error| source.blame(parser.since(0), error))?;
    if let Some(parameters) = source.parameters {
        source.at(parser.since(0), parameters.spend(sum.terms().map(|(_, value)| value.bits()).sum()))?;
    }
    match tokens.get(parser.next) {
        None => Ok(sum),
        Some(Token { kind: Kind::Close, text }) => Err(source.error(text, format!("this `{text}` closes nothing"))),
        Some(Token { text, .. }) => Err(source.error(text, format!("expected +, - or * before {}", quoted(text)))),
    }
}

struct Parser<'a> {
    source: Source<'a>,
    tokens: &'a [Token<'a>],
    next: usize,
    scope: &'a Scope,
    degree: Degree,
    depth: usize,
    work: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<Kind> {
        self.tokens.get(self.next).map(|token| token.kind)
    }

    fn take(&mut self, kind: Kind) -> bool {
        let found = self.peek() == Some(kind);
        self.next += usize::from(found);
        found
    }

    /// The text of the tokens read since the one at `start`.
    fn since(&self, start: usize) -> &'a str {
        let text = |at: usize| self.tokens.get(at).map_or("", |token| token.text);
        self.source.stretch(text(start), text(self.next.saturating_sub(1).max(start)))
    }

    fn error_since(&self, start: usize, what: &str) -> Error {
        self.source.error(self.since(start), format!("{} {what}", quoted(self.since(start))))
    }

    fn sum(&mut self) -> Result<Sum> {
        let mut sum = self.product()?;
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            sum.add(self.product()?)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Sum> {
        let start = self.next;
        let (mut product, mut divides) = (self.factor()?, false);
        loop {
            let (at, divided) = (self.next, std::mem::replace(&mut divides, self.peek() == Some(Kind::Over)));
            let factor = if self.take(Kind::Over) {
                let divisor = self.factor()?.value().ok_or_else(|| self.too_curved(start))?;
                Sum::constant(divisor.inverse().ok_or_else(|| self.error_since(start, "has a zero denominator"))?)
            } else if self.take(Kind::Times) || matches!(self.peek(), Some(Kind::Name | Kind::Open)) {
                self.factor()?
            } else {
                return Ok(product);
            };
            if divided && factor.degree() == 0 && self.is_attached_parameter(at) {
                return Err(self.error_since(start, "has two readings: put the denominator in brackets, or write *"));
            }
            if self.degree == Degree::Linear && product.degree() + factor.degree() > 1 {
                return Err(self.too_curved(start));
            }
            product = product.times(&factor, &mut self.work)?;
        }
    }

    /// Whether the factor that was read from `start` has a parameter, and no sign or space before it.
    fn is_attached_parameter(&self, start: usize) -> bool {
        let (before, factor) = (self.tokens[start - 1].text, &self.tokens[start..self.next]);
        matches!(factor[0].kind, Kind::Name | Kind::Open)
            && before.as_bytes().as_ptr_range().end == factor[0].text.as_ptr()
            && factor.iter().any(|token| token.kind == Kind::Name && self.scope.has_parameter(self.source, token.text))
    }

    fn too_curved(&self, start: usize) -> Error {
        self.error_since(start, if self.degree == Degree::Linear { "is not linear" } else { "is not a polynomial" })
    }

    fn factor(&mut self) -> Result<Sum> {
        limits::at_most(self.depth, "a nesting depth of", NESTING)?;
        let mut negative = false;
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek() {
            negative ^= sign == Kind::Minus;
            self.next += 1;
        }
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

    fn raise(&mut self, start: usize, base: Sum) -> Result<Sum> {
        let exponent = if self.take(Kind::Power) {
            self.factor()?.value().ok_or_else(|| self.too_curved(start))?
        } else if self.take(Kind::Superscript) {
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
                Ok(Sum::constant(literal::raised(&base, &exponent.abs())?))
            }
            (None, Some(exponent)) if exponent.is_one() => Ok(base),
            (None, Some(exponent)) if self.degree == Degree::Any && !exponent.is_negative() => {
                base.power(exponent.to_usize().unwrap_or(usize::MAX), &mut self.work)
            }
            (None, _) => Err(self.too_curved(start)),
        }
    }

    /// The atom, after the names that are run together before it: in `xy^2` only y is squared.
    fn atom(&mut self) -> Result<(Vec<Sum>, Sum)> {
        let Some(&Token { kind, text }) = self.tokens.get(self.next) else {
            return Err(self.error_since(self.next.saturating_sub(1), "needs a number or a variable after it"));
        };
        self.next += 1;
        match kind {
            Kind::Number => Ok((vec![], self.number(text)?)),
            Kind::Name => self.name(text),
            Kind::Open => {
                let inside = self.sum()?;
                if !self.take(Kind::Close) {
                    return Err(self.source.error(text, format!("this `{text}` is not closed")));
                }
                Ok((vec![], inside))
            }
            _ => Err(self.source.error(text, format!("expected a number or a variable, but found {}", quoted(text)))),
        }
    }

    fn number(&self, text: &str) -> Result<Sum> {
        if let Some(at) = text.find(['e', 'E']) {
            let name = text[at..].split(['+', '-', '−']).next().unwrap_or_default();
            if self.scope.find(name).is_some() || self.source.is_parameter(name) {
                let product = format!("{}*{}", &text[..at], &text[at..]);
                let message =
                    format!("{} has two readings: write {}, or the number in full", quoted(text), quoted(&product));
                return Err(self.source.error(text, message));
            }
        }
        Ok(Sum::constant(self.source.at(text, literal::parse(text))?))
    }

    fn name(&self, text: &str) -> Result<(Vec<Sum>, Sum)> {
        if let Some(value) = self.known(text)? {
            return Ok((vec![], value));
        }
        let factors: Option<Vec<Sum>> = tokens::pieces(text).map(|piece| self.known(piece)).collect::<Result<_>>()?;
        let mut factors = factors.unwrap_or_default();
        if self.degree == Degree::Linear && factors.iter().map(Sum::degree).sum::<usize>() > 1 {
            return Err(self.too_curved(self.next - 1));
        }
        let last = factors.pop().ok_or_else(|| self.source.error(text, self.scope.unknown(self.source, text)))?;
        Ok((factors, last))
    }

    /// The variable or the parameter of this name.
    fn known(&self, name: &str) -> Result<Option<Sum>> {
        match (self.scope.find(name), self.source.parameters.and_then(|parameters| parameters.take(name))) {
            (Some(_), Some(_)) => {
                let message =
                    format!("{} has a meaning of its own here, so give the parameter another name", quoted(name));
                Err(self.source.error(name, message))
            }
            (variable, value) => Ok(variable.map(Sum::variable).or(value.map(Sum::constant))),
        }
    }
}
