//! The absolute values, remainders, extremes and floors within a constraint's expressions.
//!
//! `%` and `mod` bind as a product does, so `2x mod 3` is (2x) mod 3. In isl they bind tighter, and it is 2(x mod 3).

use super::expansion::TermMap;
use super::expression::Parser;
use super::form::AffineForm;
use super::fraction::Scalar;
use super::message::quoted;
use super::scope::Scope;
use super::source::SourceText;
use super::symbols::Auxiliaries;
use super::tokens::{Function, Token, TokenKind};
use super::value::Object;
use crate::error::{Error, Result};
use crate::exact::Int;

/// The `value` of some tokens, if it can be a modulus or else the divisor that `what` names.
pub(super) fn modulus(
    source: SourceText,
    scope: &Scope,
    tokens: &[Token],
    value: &AffineForm,
    what: &str,
) -> Result<Int> {
    let text = source.stretch(tokens[0].text, tokens[tokens.len() - 1].text);
    let refusal = || source.error(text, format!("a {what} must be a positive integer, but this is {}", quoted(text)));
    let value = value.value().ok_or_else(|| scope.blaming_free(source, tokens, refusal(), true))?;
    let error = || source.error(text, format!("a {what} must be a positive integer, but this is {value}"));
    value.integer().filter(|value| value.is_positive()).cloned().ok_or_else(error)
}

impl Parser<'_> {
    fn symbols(&mut self) -> Result<&mut Auxiliaries> {
        self.symbols.as_deref_mut().ok_or_else(|| Error::internal("a function stood outside a constraint"))
    }

    fn modulus_since(&self, start: usize, value: &TermMap, what: &str) -> Result<Int> {
        modulus(self.source, self.scope, &self.tokens[start..self.next], &AffineForm::of(value), what)
    }

    /// What bars, or isl's square brackets, make of the sum within them.
    pub(super) fn enclosed(&mut self, open: &Token, inside: TermMap) -> Result<TermMap> {
        Ok(match open {
            _ if open.is_bar() => self.symbols()?.absolute(&AffineForm::of(&inside))?.sum(),
            Token { text: "[", .. } => self.symbols()?.floor(&AffineForm::of(&inside))?.sum(),
            _ => inside,
        })
    }

    /// Reads `% m`, `mod m` or isl's `// m` after an operand that began at `start`.
    pub(super) fn divided(&mut self, start: usize, operand: Object) -> Result<Object> {
        let is_quotient = self.peek() == Some(TokenKind::Quotient);
        self.next += 1;
        let from = self.next;
        let value = self.power().and_then(|value| self.terms(from, value))?;
        let modulus = self.modulus_since(from, &value, if is_quotient { "divisor" } else { "modulus" })?;
        if matches!(self.peek(), Some(TokenKind::Times | TokenKind::Over)) || self.is_juxtaposed() {
            self.next += 1;
            return Err(self.error_since(start, "has two readings: put the modulus, or the remainder, in brackets"));
        }
        let (operand, symbols) = (AffineForm::of(&self.terms(start, operand)?), self.symbols()?);
        Ok(if is_quotient { symbols.floor(&operand.over(&modulus)) } else { symbols.remainder(&operand, &modulus) }?
            .sum()
            .into())
    }

    /// Reads the arguments of the function that was just taken.
    pub(super) fn call(&mut self, function: Function) -> Result<TermMap> {
        let start = self.next - 1;
        // The bracket of `abs(mod 3)` has been taken for that of a modulus.
        if !self.take(TokenKind::Open) {
            return Err(self.error_since(start, "needs its arguments in brackets"));
        }
        let open = self.tokens[start + 1];
        let (mut arguments, mut last) = (vec![self.sum().and_then(|value| self.terms(start, value))?], self.next);
        while self.take(TokenKind::Argument) {
            last = self.next;
            arguments.push(self.sum().and_then(|value| self.terms(start, value))?);
        }
        let divisor = match (function, &arguments[..]) {
            (Function::Mod, [_, modulus]) => Some(self.modulus_since(last, modulus, "modulus")?),
            (Function::FloorOver | Function::CeilingOver, [_, below]) => {
                Some(self.modulus_since(last, below, "divisor")?)
            }
            (Function::Absolute | Function::Floor | Function::Ceiling, [_]) => Some(Int::ONE),
            (Function::Least | Function::Greatest, [_, _, ..]) => Some(Int::ONE),
            _ => None,
        };
        self.close(&open)?;
        let divisor = divisor.ok_or_else(|| self.error_since(start, "has the wrong number of arguments"))?;
        let (first, symbols) = (AffineForm::of(&arguments[0]), self.symbols()?);
        let is_turned = matches!(function, Function::Least | Function::Ceiling | Function::CeilingOver);
        let sign = if is_turned { Scalar::ONE.negated() } else { Scalar::ONE };
        let value = match function {
            Function::Absolute => symbols.absolute(&first)?,
            Function::Mod => symbols.remainder(&first, &divisor)?,
            Function::Least | Function::Greatest => arguments[1..]
                .iter()
                .try_fold(first, |best, next| symbols.extreme(&sign, &best, &AffineForm::of(next)))?,
            _ => symbols.floor(&first.over(&divisor).times(&sign))?.times(&sign),
        };
        Ok(value.sum())
    }
}
