//! Evaluates tokens to a polynomial, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = factor {("*" | "/") factor | factor that starts with a name or "("}
//! factor  = {"+" | "-"} atom ["^" factor]
//! atom    = number | name | "(" sum ")"
//! ```
//! Products group from the left, so `1/2x` is x/2.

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

    /// The variables of a name such as `xy` or `x1x2`, if it is nothing but known names run together.
    pub fn factors(&self, name: &str) -> Option<Vec<u16>> {
        let starts = name.char_indices().filter(|(_, c)| c.is_alphabetic()).map(|(at, _)| at);
        let ends = starts.clone().skip(1).chain([name.len()]);
        let factors: Option<Vec<_>> = starts.zip(ends).map(|(start, end)| self.find(&name[start..end])).collect();
        factors.filter(|factors| factors.len() > 1)
    }

    fn unknown(&self, name: &str) -> String {
        let mut aliases: Vec<&String> = self.numbers.keys().collect();
        aliases.sort();
        let hint = suggestion(name, self.names.iter().chain(aliases).map(String::as_str));
        let known = match self.names.as_slice() {
            [first, .., last] if self.names.len() > 6 => format!("{first} to {last}"),
            names => names.join(", "),
        };
        irrational(name).unwrap_or_else(|| format!("{} is not one of the variables ({known}){hint}", quoted(name)))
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
        let mut product = self.factor()?;
        loop {
            let factor = if self.take(Kind::Over) {
                let divisor = self.factor()?.value().ok_or_else(|| self.too_curved(start))?;
                Sum::constant(divisor.inverse().ok_or_else(|| self.error_since(start, "has a zero denominator"))?)
            } else if self.take(Kind::Times) || matches!(self.peek(), Some(Kind::Name | Kind::Open)) {
                self.factor()?
            } else {
                return Ok(product);
            };
            if self.degree == Degree::Linear && product.degree() + factor.degree() > 1 {
                return Err(self.too_curved(start));
            }
            product = product.times(&factor, &mut self.work)?;
        }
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
        for number in before {
            value = value.times(&Sum::variable(number), &mut self.work)?;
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

    /// The atom, after the variables that are run together before it: in `xy^2` only y is squared.
    fn atom(&mut self) -> Result<(Vec<u16>, Sum)> {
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
            if self.scope.find(name).is_some() {
                let product = format!("{}*{}", &text[..at], &text[at..]);
                let message =
                    format!("{} has two readings: write {}, or the number in full", quoted(text), quoted(&product));
                return Err(self.source.error(text, message));
            }
        }
        Ok(Sum::constant(self.source.at(text, literal::parse(text))?))
    }

    fn name(&self, text: &str) -> Result<(Vec<u16>, Sum)> {
        if let Some(number) = self.scope.find(text) {
            return Ok((vec![], Sum::variable(number)));
        }
        match self.scope.factors(text).as_deref() {
            Some(_) if self.degree == Degree::Linear => Err(self.too_curved(self.next - 1)),
            Some([before @ .., last]) => Ok((before.to_vec(), Sum::variable(*last))),
            _ => Err(self.source.error(text, self.scope.unknown(text))),
        }
    }
}
