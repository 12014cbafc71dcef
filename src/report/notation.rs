//! Numbers, polynomials and symbols as Unicode, ASCII, LaTeX or Sage.
//!
//! Labels and sentences are written once, in Unicode with the mathematics between `$` signs, and
//! [`Notation::prose`] translates them. Text from a file goes through [`Notation::literal`] instead.

use num_traits::{One, Signed, Zero};

use super::symbols;
use crate::exact::polynomial::trimmed;
use crate::exact::rational::{gaussian_text, whole};
use crate::exact::{Gaussian, GaussianInt, Int, Multivariate, Rational, sorting};
use crate::input::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    Unicode,
    Ascii,
    /// ASCII, with complex numbers as JSON has them.
    Csv,
    /// Numbers and polynomials are given for math mode, without `$` signs.
    Latex,
    Sage,
}

/// LaTeX cannot break a line inside a fraction, so a longer numerator is written term by term.
const LONGEST_NUMERATOR: usize = 50;

impl Notation {
    fn minus(self) -> &'static str {
        if self == Self::Unicode { "−" } else { "-" }
    }

    pub fn rational(self, value: &Rational) -> String {
        let sign = if value.is_negative() { self.minus() } else { "" };
        let (above, below) = (value.numer().magnitude(), value.denom());
        match self {
            _ if below.is_one() => format!("{sign}{above}"),
            Self::Latex => format!("{sign}\\frac{{{above}}}{{{below}}}"),
            _ => format!("{sign}{above}/{below}"),
        }
    }

    /// As plain text this is a form that `-z` reads: `1/2-3i/4`.
    pub fn number(self, value: &Gaussian) -> String {
        match self {
            _ if value.im.is_zero() => self.rational(&value.re),
            Self::Unicode | Self::Ascii => {
                let real = if value.re.is_zero() { String::new() } else { self.rational(&value.re) };
                let plus = if real.is_empty() || value.im.is_negative() { "" } else { "+" };
                format!("{real}{plus}{}", self.sum([(value.im.clone().into(), "i".into())]))
            }
            Self::Csv => gaussian_text(value),
            Self::Latex | Self::Sage => {
                let unit = if self == Self::Sage { "I" } else { "i" };
                self.sum([(value.re.clone().into(), String::new()), (value.im.clone().into(), unit.into())])
            }
        }
    }

    /// A point or a vector, from its written entries.
    pub fn tuple(self, entries: impl IntoIterator<Item = String>) -> String {
        let entries: Vec<String> = entries.into_iter().collect();
        match self {
            Self::Sage if entries.len() == 1 => format!("({},)", entries[0]),
            _ => format!("({})", entries.join(", ")),
        }
    }

    pub fn point(self, point: &[Rational]) -> String {
        self.tuple(point.iter().map(|x| self.rational(x)))
    }

    pub fn vector(self, vector: &[Gaussian]) -> String {
        self.tuple(vector.iter().map(|x| self.number(x)))
    }

    /// `t²`; nothing for the exponent 0.
    pub fn power(self, base: &str, exponent: usize) -> String {
        self.integer_power(base, &exponent.into())
    }

    /// The same for any integer.
    pub fn integer_power(self, base: &str, exponent: &Int) -> String {
        match self {
            _ if exponent.is_zero() => String::new(),
            _ if exponent.is_one() => base.into(),
            Self::Unicode => format!("{base}{}", symbols::superscript(exponent)),
            Self::Latex => format!("{base}^{{{exponent}}}"),
            _ if exponent.is_negative() => format!("{base}^({exponent})"),
            _ => format!("{base}^{exponent}"),
        }
    }

    /// A written sum over a product of written factors.
    pub fn fraction(self, numerator: &str, factors: &[String]) -> String {
        match (factors, self) {
            ([], _) => numerator.into(),
            (_, Self::Latex) => format!("\\frac{{{numerator}}}{{{}}}", factors.concat()),
            _ => {
                let above = if numerator.contains(' ') { format!("({numerator})") } else { numerator.into() };
                let below = if factors.len() > 1 { format!("({})", factors.concat()) } else { factors.concat() };
                format!("{above} / {below}")
            }
        }
    }

    /// `μ₂`, from a symbol in Unicode.
    pub fn indexed(self, symbol: &str, index: usize) -> String {
        self.math(&format!("{symbol}{}", symbols::subscript(index)))
    }

    /// A name from a file. Where it can be set so, `x12` is x₁₂.
    pub fn variable(self, name: &str) -> String {
        let (stem, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        match digits.parse() {
            _ if matches!(self, Self::Ascii | Self::Csv | Self::Sage) => name.into(),
            Ok(index) if !digits.starts_with('0') && stem.chars().all(char::is_alphabetic) => self.indexed(stem, index),
            _ => self.math(name),
        }
    }

    /// Falling powers, over one denominator unless that is much longer: `(15t² + 12t − 1)/96`.
    pub fn polynomial(self, coefficients: &[Gaussian], variable: &str) -> String {
        if let [constant] = trimmed(coefficients) {
            return self.number(constant);
        }
        let by_terms = self.polynomial_by_terms(coefficients, variable);
        if self == Self::Sage {
            return by_terms;
        }
        let (denominator, numerators) = GaussianInt::numerators(coefficients);
        let fractions = coefficients.iter().filter(|c| !c.re.is_integer() || !c.im.is_integer()).count();
        if fractions < 2 {
            return by_terms;
        }
        let numerators: Vec<Gaussian> =
            numerators.into_iter().map(|c| Gaussian::new(whole(c.re), whole(c.im))).collect();
        let numerator = self.polynomial_by_terms(&numerators, variable);
        match self {
            Self::Latex if numerator.len() <= LONGEST_NUMERATOR => format!("\\frac{{{numerator}}}{{{denominator}}}"),
            Self::Unicode | Self::Ascii | Self::Csv if 2 * numerator.len() <= 3 * by_terms.len() => {
                format!("({numerator})/{denominator}")
            }
            _ => by_terms,
        }
    }

    /// Falling powers, each with its own coefficient: `5t²/32 + t/8 − 1/96`.
    pub fn polynomial_by_terms(self, coefficients: &[Gaussian], variable: &str) -> String {
        self.sum(coefficients.iter().enumerate().rev().map(|(k, c)| (c.clone(), self.power(variable, k))))
    }

    /// A polynomial in named variables, highest terms first.
    pub fn multivariate(self, polynomial: &Multivariate, variables: &[String]) -> String {
        let mut terms: Vec<_> = polynomial.terms().collect();
        sorting::sort_by_key(&mut terms, |&(exponents, _)| {
            std::cmp::Reverse((exponents.iter().sum::<u32>(), exponents))
        });
        let monomial = |exponents: &[u32]| {
            let used = variables.iter().zip(exponents).filter(|&(_, &exponent)| exponent > 0);
            let powers: Vec<String> = used.map(|(name, &e)| self.power(&self.variable(name), e as usize)).collect();
            powers.join(if matches!(self, Self::Ascii | Self::Csv | Self::Sage) { "*" } else { " " })
        };
        self.sum(terms.into_iter().map(|(exponents, c)| (c.clone().into(), monomial(exponents))))
    }

    /// The sum of coefficients times monomials, which are already written in this notation.
    pub fn sum(self, terms: impl IntoIterator<Item = (Gaussian, String)>) -> String {
        let mut text = String::new();
        for (coefficient, monomial) in terms.into_iter().filter(|(c, _)| !c.is_zero()) {
            let negative = coefficient.im.is_zero() && coefficient.re.is_negative();
            match (text.is_empty(), negative) {
                (true, false) => {}
                (true, true) => text += self.minus(),
                (false, false) => text += " + ",
                (false, true) => text.extend([" ", self.minus(), " "]),
            }
            text += &self.term(&if negative { -coefficient } else { coefficient }, &monomial);
        }
        if text.is_empty() { "0".into() } else { text }
    }

    fn term(self, coefficient: &Gaussian, monomial: &str) -> String {
        // `2e1` would be the number 20.
        let is_exponent =
            monomial.strip_prefix(['e', 'E']).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        let times = if self == Self::Sage || is_exponent && self != Self::Latex { "*" } else { "" };
        let (above, below) = (coefficient.re.numer(), coefficient.re.denom());
        match self {
            _ if !coefficient.im.is_zero() && monomial.is_empty() => format!("({})", self.number(coefficient)),
            _ if !coefficient.im.is_zero() => format!("({}){times}{monomial}", self.number(coefficient)),
            _ if monomial.is_empty() => self.number(coefficient),
            _ if coefficient.is_one() => monomial.into(),
            Self::Unicode | Self::Ascii | Self::Csv if above.is_one() => format!("{monomial}/{below}"),
            Self::Unicode | Self::Ascii | Self::Csv if !below.is_one() => format!("{above}{times}{monomial}/{below}"),
            _ => format!("{}{times}{monomial}", self.number(coefficient)),
        }
    }

    /// Mathematics that is written in Unicode.
    pub fn math(self, unicode: &str) -> String {
        match self {
            Self::Unicode => unicode.into(),
            Self::Ascii | Self::Csv | Self::Sage => symbols::ascii(unicode),
            Self::Latex => symbols::latex_math(unicode),
        }
    }

    /// Words in Unicode, with mathematics between `$` signs.
    pub fn prose(self, marked: &str) -> String {
        let part = |(number, part): (usize, &str)| match self {
            Self::Latex if number % 2 == 1 => format!("${}$", self.math(part)),
            Self::Latex => symbols::latex_text(part),
            _ => self.math(part),
        };
        marked.split('$').enumerate().map(part).collect()
    }

    /// Any text, in a form that stays text: escaped for LaTeX's text mode, or quoted for Sage.
    pub fn literal(self, text: &str) -> String {
        match self {
            Self::Unicode | Self::Ascii | Self::Csv => printable(text),
            Self::Latex => symbols::latex_text(&printable(text)),
            // Python reads a JSON string as JSON does.
            Self::Sage => serde_json::Value::from(printable(text)).to_string(),
        }
    }
}
