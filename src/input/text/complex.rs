//! Complex numbers with rational parts, such as `1/2-3/4i`, and vectors of them.

use num_traits::{One, Zero};

use super::expression::Degree;
use super::literal::{self, is_minus};
use super::message::quoted;
use super::parameters::{Assignments, with_values};
use super::scope::Scope;
use super::source::SourceText;
use super::{arithmetic, cells};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Gaussian, Rational};

const UNITS: [char; 3] = ['i', 'I', 'j'];

/// A vector such as `1+2i,1/2-i`, `[1, 0]` or `1 0`.
pub(crate) fn parse_gaussians(text: &str) -> Result<Vec<Gaussian>> {
    parse_gaussians_with(text, &[])
}

pub(crate) fn parse_gaussians_with(text: &str, values: &Assignments) -> Result<Vec<Gaussian>> {
    with_values(text, values, |source| gaussians(source, source.text))
}

pub(crate) fn gaussians(source: SourceText, text: &str) -> Result<Vec<Gaussian>> {
    let inside = cells::unbracketed(text);
    if inside.contains(',') {
        return inside.split(',').map(|entry| gaussian(source, entry)).collect();
    }
    // Spaces separate entries, except in brackets and around an operator: `1 + 2i` is one entry.
    let (mut entries, mut depth) = (Vec::<String>::new(), 0);
    for word in inside.split_whitespace() {
        match entries.last_mut() {
            Some(last) if depth > 0 || last.ends_with(cells::is_operator) || cells::starts_infix(word) => {
                last.extend([" ", word]);
            }
            _ => entries.push(word.to_owned()),
        }
        depth += cells::depth(word);
    }
    if entries.is_empty() {
        return Err(Error::input("expected numbers separated by commas, such as 1,1/2"));
    }
    entries.iter().map(|entry| gaussian(source, entry)).collect()
}

pub(crate) fn gaussian(source: SourceText, text: &str) -> Result<Gaussian> {
    let literal =
        if source.has_parameter_in_literal(text) { Err(literal::not_a_number(text)) } else { two_parts(text) };
    literal.or_else(|refusal| {
        let mut scope = Scope::new(&[]);
        UNITS.into_iter().for_each(|unit| scope.alias(unit.into(), 0));
        let polynomial = arithmetic::evaluate(source, cells::unbracketed(text), &scope, Degree::Any, refusal)?;
        let terms = polynomial.terms().map(|(units, value)| Gaussian::i().powu(units.len() as u32) * value.rational());
        Ok(terms.sum())
    })
}

/// A real literal, an imaginary one, or the sum of both.
fn two_parts(text: &str) -> Result<Gaussian> {
    let text = cells::unbracketed(text);
    let is_unit = |c| UNITS.contains(&c);
    let starts_term = |&(at, c): &(usize, char)| {
        at > 0 && (c == '+' || is_minus(c)) && !text[..at].trim_end().ends_with(['e', 'E', '^', '/'])
    };
    let (first, second) = text.split_at(text.char_indices().find(starts_term).map_or(text.len(), |(at, _)| at));
    let (real, imaginary) = if first.contains(is_unit) { (second, first) } else { (first, second) };
    let value = || -> Result<Gaussian> {
        let re =
            if real.is_empty() && !imaginary.is_empty() { Rational::zero() } else { literal::parse(real)?.rational() };
        if imaginary.is_empty() {
            return Ok(re.into());
        }
        let (before, after) = imaginary.split_once(is_unit).ok_or_else(|| literal::not_a_number(text))?;
        let (negative, factor) = literal::signed(before.trim().trim_end_matches('*'));
        let mut im = if factor.is_empty() { Rational::one() } else { literal::unsigned(factor, text)?.rational() };
        if !after.trim().is_empty() {
            let divisor = after.trim().strip_prefix('/').ok_or_else(|| literal::not_a_number(text))?;
            im *= literal::power(divisor.trim(), text)?
                .inverse()
                .ok_or_else(|| literal::zero_denominator(text))?
                .rational();
        }
        Ok(Gaussian::new(re, if negative { -im } else { im }))
    };
    value().map_err(|error| match error.kind() {
        ErrorKind::Input if text.contains(is_unit) => {
            Error::input(format!("{} is not a complex number with rational parts, such as 1/2-3i", quoted(text)))
        }
        _ => error,
    })
}
