//! Polynomial weights, from text and back.

use num_traits::{One, Signed};

use super::expansion::TermMap;
use super::expression::{self, Degree};
use super::scope::Scope;
use super::source::SourceText;
use super::{rows, tokens, variables};
use crate::error::Result;
use crate::exact::{Multivariate, Rational};

/// A polynomial in `variables`, or in x1..xn, or in x, y, z if there are at most three.
/// The free parameters of `source` are the last of the `variables`.
pub(crate) fn read(source: SourceText, text: &str, variables: &[String]) -> Result<Multivariate> {
    let tokens = tokens::split(source, text)?;
    if tokens.is_empty() {
        return Err(source.error(text, "the weight is empty: give a polynomial such as x1^2 + 1"));
    }
    let own = variables.len() - source.free().len();
    let sum = expression::evaluate(source, &tokens, &scope(&variables[..own]).with_free(own), Degree::Any)?;
    source.at(text, polynomial(&sum, variables.len(), &|number| number))
}

/// Some terms as a polynomial in so many variables, given the place of each of theirs.
pub(crate) fn polynomial(sum: &TermMap, variables: usize, place: &dyn Fn(usize) -> usize) -> Result<Multivariate> {
    rows::check_entries(sum.terms().len(), variables)?;
    let mut weight = Multivariate::zero(variables);
    for (monomial, coefficient) in sum.terms() {
        let mut exponents = vec![0; variables];
        monomial.iter().for_each(|&number| exponents[place(number.into())] += 1);
        weight.add_term(exponents, coefficient.rational());
    }
    Ok(weight)
}

pub(crate) fn scope(variables: &[String]) -> Scope {
    let mut scope = Scope::new(variables);
    let letters = if variables.len() <= 3 { &["x", "y", "z"][..variables.len()] } else { &[] };
    for family in [variables::numbered(variables.len()), letters.iter().map(|&letter| letter.into()).collect()] {
        // If the file's own x1 is its second coordinate, x2 would be a trap, so the family is left out.
        if family.iter().zip(0..).all(|(name, number)| scope.find(name).is_none_or(|found| found == number)) {
            family.into_iter().zip(0..).for_each(|(name, number)| scope.alias(name, number));
        }
    }
    scope
}

/// The weight as an expression, highest terms first.
pub(crate) fn text(weight: &Multivariate, variables: &[String]) -> String {
    let monomial = |exponents: &[u32]| {
        let used = variables.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
        let powers =
            used.map(|(name, &exponent)| if exponent == 1 { name.clone() } else { format!("{name}^{exponent}") });
        powers.collect::<Vec<_>>().join("*")
    };
    let terms: Vec<_> = weight.terms().map(|(exponents, value)| (value.clone(), monomial(exponents))).collect();
    sum_text(terms.into_iter().rev())
}

/// `2*x - y + 1/2` from coefficients, each with its monomial.
pub(crate) fn sum_text(terms: impl Iterator<Item = (Rational, String)>) -> String {
    let mut text = String::new();
    for (coefficient, monomial) in terms {
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &match coefficient.abs() {
            size if monomial.is_empty() => size.to_string(),
            size if size.is_one() => monomial,
            size => format!("{size}*{monomial}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}
