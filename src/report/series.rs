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
        notation.sum(terms.map(|(k, c)| (Gaussian::from(whole(c.clone())), notation.power("x", k))))
    }

    fn factors(&self, notation: Notation) -> Vec<String> {
        let factor = |equal: &[usize]| {
            notation.power(&format!("(1 {} {})", notation.math("−"), notation.power("x", equal[0])), equal.len())
        };
        let scale = (!self.scale.is_one()).then(|| self.scale.to_string());
        scale.into_iter().chain(self.denominator.chunk_by(|a, b| a == b).map(factor)).collect()
    }

    fn fraction(&self, numerator: &str, notation: Notation) -> String {
        match (self.factors(notation).as_slice(), notation) {
            ([], _) => numerator.into(),
            (factors, Notation::Latex) => format!("\\frac{{{numerator}}}{{{}}}", factors.concat()),
            (factors, _) => {
                let above = if numerator.contains(' ') { format!("({numerator})") } else { numerator.into() };
                let below = if factors.len() > 1 { format!("({})", factors.concat()) } else { factors.concat() };
                format!("{above} / {below}")
            }
        }
    }
}

impl Report for Series {
    fn data(self) -> Cell {
        let Self { question, numerator, denominator, scale, assumed } = self;
        let fields = [("numerator", Cell::list(numerator)), ("denominator", Cell::list(denominator))];
        let scale = (!scale.is_one()).then(|| ("scale", scale.into()));
        question.record(assumed.map(|period| ("assumed_period", period.into())).into_iter().chain(fields).chain(scale))
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (notation, left) = (page.notation(), format!("Σ {} xᵗ", self.question.at("t")));
        let assumed = self.assumed.as_ref().map(|period| format!("Its period is assumed to be {period}."));
        page.prose([self.question.definition()].into_iter().chain(assumed))?;
        let numerator = self.written_numerator(notation);
        if numerator.chars().count() <= LONGEST_FRACTION {
            page.formula(&left, &self.fraction(&numerator, notation))?;
        } else {
            page.formula(&left, &self.fraction("N(x)", notation))?;
            page.formula("N(x)", &numerator)?;
        }
        if let Some(h_star) = self.h_star() {
            let name = if page.is_latex() { "h^*" } else { "h*" };
            page.written_formula(&format!("{name} = {}", Cell::tuple(h_star).formula(notation)))?;
        }
        Ok(())
    }

    fn table(self) -> Table {
        let Self { numerator, denominator, scale, .. } = self;
        let count = numerator.len().max(denominator.last().map_or(0, |last| last + 1));
        let row = move |k: usize| {
            let factors = denominator.iter().filter(|&&exponent| exponent == k).count();
            vec![k.into(), ratio(numerator.get(k).unwrap_or(&Int::ZERO), &scale).into(), factors.into()]
        };
        Table::lazy(["power", "numerator", "denominator_factors"], Lazy::new(count, row))
    }

    fn sage(&self) -> Option<String> {
        let fraction = "x.parent()(answer[\"numerator\"]) / prod(1 - x^e for e in answer[\"denominator\"])";
        let scale = if self.scale.is_one() { "" } else { " / answer[\"scale\"]" };
        Some(format!("x = polygen(QQ, \"x\")\nseries = {fraction}{scale}"))
    }
}
