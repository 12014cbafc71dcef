//! Step polynomials as expressions, for a reader or for a program.

use std::sync::{Arc, OnceLock};

use super::Notation;
use crate::exact::{Int, sorting};
use crate::formula::{Affine, Algebra, ClosedCase, Factored, Polynomial, StepSymbol};

/// Python's compiler recurses once for each term of a sum, so a longer one is written as a list.
const LONGEST_PYTHON_SUM: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StepSyntax {
    /// In ASCII every `*` is written.
    Of(Notation),
    Python,
    /// With whether products are taken modulo 2¹²⁸.
    C(bool),
}

/// Writes the values of one formula. Each monomial is put together once.
pub(crate) struct StepWriter {
    dialect: StepSyntax,
    names: Vec<String>,
    monomials: Vec<OnceLock<String>>,
    /// For each monomial, its place in the order of writing.
    places: Vec<u32>,
}

impl StepWriter {
    pub fn new(notation: Notation, parameters: &[String], algebra: &Algebra) -> Self {
        Self::of(StepSyntax::Of(notation), parameters.iter().map(|name| notation.variable(name)).collect(), algebra)
    }

    /// The names must be safe in the dialect.
    pub(super) fn of(dialect: StepSyntax, names: Vec<String>, algebra: &Algebra) -> Self {
        let mut order: Vec<u32> = (0..algebra.monomials.len() as u32).collect();
        sorting::sort_by(&mut order, |&a, &b| algebra.order(a, b));
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&monomial, place)| places[monomial as usize] = place);
        Self { dialect, names, monomials: vec![OnceLock::new(); order.len()], places }
    }

    fn is_juxtaposed(&self) -> bool {
        matches!(self.dialect, StepSyntax::Of(Notation::Unicode | Notation::Latex))
    }

    fn minus(&self) -> &'static str {
        if self.dialect == StepSyntax::Of(Notation::Unicode) { "−" } else { "-" }
    }

    /// A number that is not negative.
    pub(super) fn number(&self, size: &Int) -> String {
        match self.dialect {
            StepSyntax::C(true) => {
                let mut words = size.big().into_parts().1.to_u64_digits().into_iter();
                let (low, high) = (words.next().unwrap_or(0), words.next().unwrap_or(0));
                format!("WIDE({high}u, {low}u)")
            }
            _ => size.to_string(),
        }
    }

    fn product(&self, factors: impl IntoIterator<Item = String>) -> String {
        let mut text = String::new();
        for factor in factors {
            text += match self.dialect {
                _ if text.is_empty() => "",
                StepSyntax::Of(Notation::Latex) => " ",
                // Longer names must not run together.
                StepSyntax::Of(Notation::Unicode)
                    if factor.starts_with(char::is_alphabetic) && !text.chars().all(|c| c.is_ascii_digit()) =>
                {
                    if self.names.iter().all(|name| name.chars().count() == 1) { "" } else { "·" }
                }
                StepSyntax::Of(Notation::Unicode) => "",
                _ => "*",
            };
            text += &factor;
        }
        text
    }

    fn power(&self, base: String, exponent: usize) -> String {
        match self.dialect {
            _ if exponent == 1 => base,
            StepSyntax::Of(notation) => notation.power(&base, exponent),
            StepSyntax::Python => format!("{base}**{exponent}"),
            StepSyntax::C(_) => vec![base; exponent].join("*"),
        }
    }

    /// Coefficients with their monomials. The first positive term leads.
    fn sum<'a>(&self, terms: impl Iterator<Item = (Int, &'a str)>, number: &dyn Fn(&Int) -> String) -> String {
        let mut terms: Vec<(Int, &str)> = terms.filter(|(c, _)| !c.is_zero()).collect();
        if let Some(leader) = terms.iter().position(|(c, _)| c.is_positive()) {
            terms[..=leader].rotate_right(1);
        }
        let (is_list, mut text) =
            (self.dialect == StepSyntax::Python && terms.len() > LONGEST_PYTHON_SUM, String::new());
        for (c, monomial) in terms {
            match (text.is_empty(), c.is_negative()) {
                (true, true) => text += self.minus(),
                (true, false) => {}
                (false, is_negative) if is_list => text += if is_negative { ", -" } else { ", " },
                (false, true) => text.extend([" ", self.minus(), " "]),
                (false, false) => text += " + ",
            }
            let size = c.abs();
            if !size.is_one() || monomial.is_empty() {
                text += &number(&size);
                text += if monomial.is_empty() || self.is_juxtaposed() { "" } else { "*" };
            }
            text += monomial;
        }
        match () {
            () if text.is_empty() => "0".into(),
            () if is_list => format!("sum([{text}])"),
            () => text,
        }
    }

    /// b + c·p, in plain integers.
    fn linear(&self, row: &[Int]) -> String {
        let terms = row[1..].iter().cloned().zip(self.names.iter().map(String::as_str));
        self.sum(terms.chain([(row[0].clone(), "")]), &Int::to_string)
    }

    fn quotient(&self, above: String, is_sum: bool, below: &Int) -> String {
        match self.dialect {
            _ if below.is_one() => above,
            StepSyntax::Of(Notation::Latex) => format!("\\frac{{{above}}}{{{below}}}"),
            _ if is_sum => format!("({above})/{below}"),
            _ => format!("{above}/{below}"),
        }
    }

    pub fn affine(&self, Affine { row, below }: &Affine) -> String {
        self.quotient(self.linear(row), row.iter().filter(|c| !c.is_zero()).count() > 1, below)
    }

    fn floor(&self, form: &Affine, is_real: bool) -> String {
        let Affine { row, below } = form;
        match self.dialect {
            StepSyntax::Of(Notation::Unicode) => format!("⌊{}⌋", self.affine(form)),
            StepSyntax::Of(Notation::Latex) => format!("\\left\\lfloor {} \\right\\rfloor", self.affine(form)),
            StepSyntax::Of(_) => format!("floor({})", self.affine(form)),
            StepSyntax::Python if row.iter().filter(|c| !c.is_zero()).count() == 1 => {
                format!("({}//{below})", self.linear(row))
            }
            StepSyntax::Python => format!("(({})//{below})", self.linear(row)),
            // The real t has two names, for its numerator and its denominator.
            StepSyntax::C(_) if is_real => {
                format!(
                    "floor_of({}, {})",
                    self.linear(&[Int::ZERO, row[1].clone(), row[0].clone()]),
                    self.linear(&[Int::ZERO, Int::ZERO, below.clone()])
                )
            }
            StepSyntax::C(_) => format!("floor_of({}, {below})", self.linear(row)),
        }
    }

    fn monomial(&self, number: u32, algebra: &Algebra) -> &str {
        self.monomials[number as usize].get_or_init(|| {
            let mut powers: Vec<&[u32]> = algebra.monomials[number as usize].chunk_by(u32::eq).collect();
            sorting::sort_by_key(&mut powers, |same| matches!(algebra.symbols[same[0] as usize], StepSymbol::Floor(_)));
            self.product(powers.into_iter().map(|same| {
                let cast = if self.dialect == StepSyntax::C(true) { "(wide)" } else { "" };
                let base = match &algebra.symbols[same[0] as usize] {
                    StepSymbol::Parameter(j) => format!("{cast}{}", self.names[*j]),
                    StepSymbol::Floor(form) => format!("{cast}{}", self.floor(form, algebra.is_real)),
                    StepSymbol::Bracket(inside) => format!("({})", self.polynomial(inside, 1, algebra)),
                };
                self.power(base, same.len())
            }))
        })
    }

    fn polynomial(&self, polynomial: &Polynomial, sign: i64, algebra: &Algebra) -> String {
        let mut terms: Vec<&(u32, Int)> = polynomial.terms.iter().collect();
        terms.sort_unstable_by_key(|(monomial, _)| self.places[*monomial as usize]);
        self.sum(terms.into_iter().map(|(monomial, c)| (c * sign, self.monomial(*monomial, algebra))), &|size| {
            self.number(size)
        })
    }

    /// A value's factors times an integer, and whether that is a bare sum.
    pub(super) fn numerator(&self, value: &Factored, above: &Int, algebra: &Algebra) -> (String, bool) {
        // A sign goes into the last factor that can take it.
        let is_sum = |factor: &Polynomial| factor.terms.len() > 1;
        let turned =
            value.factors.iter().rposition(|(factor, e)| *e == 1 && is_sum(factor)).filter(|_| above.is_negative());
        let is_alone = above.abs().is_one() && matches!(&value.factors[..], [(only, 1)] if is_sum(only));
        let factor = |(at, (factor, exponent)): (usize, &(Arc<Polynomial>, usize))| {
            let text = self.polynomial(factor, if turned == Some(at) { -1 } else { 1 }, algebra);
            self.power(if is_sum(factor) && !is_alone { format!("({text})") } else { text }, *exponent)
        };
        let size = (!above.abs().is_one() || value.factors.is_empty()).then(|| self.number(&above.abs()));
        let sign = if above.is_negative() && turned.is_none() { self.minus() } else { "" };
        (
            sign.to_owned() + &self.product(size.into_iter().chain(value.factors.iter().enumerate().map(factor))),
            is_alone,
        )
    }

    pub fn value(&self, value: &Factored, algebra: &Algebra) -> String {
        /// LaTeX cannot break a line inside a fraction.
        const LONGEST_NUMERATOR: usize = 120;
        let (above, is_sum) = self.numerator(value, &value.above, algebra);
        if self.dialect == StepSyntax::Of(Notation::Latex) && above.len() > LONGEST_NUMERATOR && !value.below.is_one() {
            return format!("\\frac{{1}}{{{}}} ({above})", value.below);
        }
        self.quotient(above, is_sum, &value.below)
    }

    /// A row that is at least 0, or equal to it, with no minus sign before a parameter.
    pub fn condition(&self, row: &[Int], is_equation: bool) -> String {
        let is_turned = !row[1..].iter().any(Int::is_positive);
        let row: Vec<Int> = row.iter().map(|c| if is_turned { -c } else { c.clone() }).collect();
        let left: Vec<Int> =
            row.iter().enumerate().map(|(j, c)| if j > 0 && c.is_positive() { c.clone() } else { Int::ZERO }).collect();
        let right: Vec<Int> = left.iter().zip(&row).map(|(left, c)| left - c).collect();
        let sign = match (self.dialect, is_equation, is_turned) {
            (StepSyntax::Of(Notation::Sage) | StepSyntax::Python | StepSyntax::C(_), true, _) => "==".into(),
            (_, true, _) => "=".into(),
            (StepSyntax::Of(notation), ..) => notation.math(if is_turned { "≤" } else { "≥" }),
            _ => if is_turned { "<=" } else { ">=" }.into(),
        };
        format!("{} {} {}", self.linear(&left), sign.trim_end(), self.linear(&right))
    }

    /// Those of a case.
    pub fn conditions(&self, case: &ClosedCase) -> Vec<String> {
        let equations = case.equations.iter().map(|row| self.condition(row, true));
        equations.chain(case.inequalities.iter().map(|row| self.condition(row, false))).collect()
    }
}
