//! The Ehrhart series, as a numerator over ∏(1 − xᵉ).

use std::io;

use super::{Cell, Lazy, Notation, Page, Report, Table};
use crate::api::Series;
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, Int};

/// A longer numerator is written on a line of its own.
const LONGEST_FRACTION: usize = 70;

impl Series {
    fn written_numerator(&self, notation: Notation) -> String {
        let terms = self.numerator.iter().enumerate();
        notation.sum(terms.map(|(k, c)| {
            (Gaussian::from(whole(c.clone())), notation.integer_power("x", &(&self.shift + Int::from(k))))
        }))
    }

    fn factors(&self, notation: Notation) -> Vec<String> {
        let factor = |equal: &[usize]| {
            notation.power(&format!("(1 {} {})", notation.math("−"), notation.power("x", equal[0])), equal.len())
        };
        let scale = (!self.scale.is_one()).then(|| self.scale.to_string());
        scale.into_iter().chain(self.denominator.chunk_by(|a, b| a == b).map(factor)).collect()
    }

    /// The fraction, then its numerator if that is long, and h* if there is one.
    pub(crate) fn formulas(&self, notation: Notation) -> Vec<String> {
        let (left, numerator) = (notation.math(&self.definition().1), self.written_numerator(notation));
        let fraction = |above: &str| format!("{left} = {}", notation.fraction(above, &self.factors(notation)));
        let mut formulas = match numerator.chars().count() {
            ..=LONGEST_FRACTION => vec![fraction(&numerator)],
            _ => vec![fraction("N(x)"), format!("N(x) = {numerator}")],
        };
        let name = if notation == Notation::Latex { "h^*" } else { "h*" };
        formulas.extend(self.h_star().map(|h_star| format!("{name} = {}", Cell::tuple(h_star).formula(notation))));
        formulas
    }

    /// What a coefficient is, and the left side of the formula.
    fn definition(&self) -> (String, String) {
        let Some(grading) = &self.grading else {
            return (self.question.definition(), format!("Σ {} xᵗ", self.question.at("t")));
        };
        let form = grading.summand_text(Notation::Unicode).unwrap_or("1".into());
        (format!("$H(k)$ is the number of lattice points in $P$ with ${form} = k$."), "Σ H(k) xᵏ".into())
    }
}

impl Report for Series {
    fn data(self) -> Cell {
        let Self { question, numerator, denominator, scale, shift, grading, assumed } = self;
        let fields = [("numerator", Cell::list(numerator)), ("denominator", Cell::list(denominator))];
        let scale = (!scale.is_one()).then(|| ("scale", scale.into()));
        let form = grading.map(|grading| grading.summand_text(Notation::Ascii).unwrap_or("1".into()));
        let graded = form.map(|form| [("grading", form.into()), ("shift", shift.into())]).into_iter().flatten();
        question.record(
            assumed
                .map(|period| ("assumed_period", period.into()))
                .into_iter()
                .chain(graded)
                .chain(fields)
                .chain(scale),
        )
    }

    fn full_data(self) -> Cell {
        let h_star = self.h_star().map(Cell::list).into();
        self.data().with("h_star", h_star)
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let assumed = self.assumed.as_ref().map(|period| format!("Its period is assumed to be {period}."));
        page.prose([self.definition().0].into_iter().chain(assumed))?;
        self.formulas(page.notation()).iter().try_for_each(|formula| page.written_formula(formula))
    }

    fn table(self) -> Table {
        let Self { numerator, denominator, scale, shift, grading, .. } = self;
        let count = numerator.len().max(denominator.last().map_or(0, |last| last + 1));
        let labels = ["power", "numerator", "denominator_factors"].into_iter().chain(grading.as_ref().map(|_| "shift"));
        let row = move |k: usize| {
            let factors = denominator.iter().filter(|&&exponent| exponent == k).count();
            let cells = [k.into(), ratio(numerator.get(k).unwrap_or(&Int::ZERO), &scale).into(), factors.into()];
            cells.into_iter().chain(grading.as_ref().map(|_| Cell::from(&shift))).collect()
        };
        Table::lazy(labels, Lazy::new(count, row))
    }

    fn sage(&self) -> Option<String> {
        let fraction = "x.parent()(answer[\"numerator\"]) / prod(1 - x^e for e in answer[\"denominator\"])";
        let scale = if self.scale.is_one() { "" } else { " / answer[\"scale\"]" };
        let shift = if self.grading.is_some() { " * x^answer[\"shift\"]" } else { "" };
        Some(format!("x = polygen(QQ, \"x\")\nseries = {fraction}{scale}{shift}"))
    }
}
