//! Answers that are a few numbers: counts, the coefficients at one t, and a Dedekind sum.

use std::io;

use super::{Cell, Lazy, Notation, Page, Report, Table, header, indexed_labels, row};
use crate::api::{Coefficients, Counts, DedekindSum, Question};
use crate::exact::polynomial::evaluate;
use crate::exact::{Gaussian, Rational};

impl Report for Counts {
    fn data(self) -> Cell {
        let entry = |_, (t, value): &(Rational, Gaussian)| Cell::record([("t", t.into()), ("value", value.into())]);
        self.question.record([("values", Cell::Lines(Lazy::over(self.values, entry)))])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        if !page.is_latex() {
            return page.verbatim(self.values.iter().map(|(_, value)| Notation::Ascii.number(value)));
        }
        page.prose([self.question.definition()])?;
        self.values.iter().try_for_each(|(t, value)| {
            page.formula(&self.question.at(&Notation::Unicode.rational(t)), &Notation::Latex.number(value))
        })
    }

    fn table(self) -> Table {
        Table::new(["t", "value"], self.values.into_iter().map(|(t, value)| vec![t.into(), value.into()]))
    }
}

/// Says what Σ c_r(t)·tʳ is. At negative t, and for the interior at 0, it is not a sum over points.
pub(super) fn write_value(
    page: &mut Page,
    question: &Question,
    t: &Rational,
    coefficients: &[Gaussian],
) -> io::Result<()> {
    let value = page.notation().number(&evaluate(coefficients, t));
    page.formula(&question.at(&Notation::Unicode.rational(t)), &value)?;
    let formal = !question.is_sum_at(t);
    page.prose(formal.then_some("At this $t$ that is the value of the formula, and not a sum over $tP$."))
}

impl Report for Coefficients {
    fn data(self) -> Cell {
        let value = self.value().into();
        self.question.record([("t", self.t.into()), ("coefficients", Cell::list(self.coefficients)), ("value", value)])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (symbol, t) = (self.question.at("t"), Notation::Unicode.rational(&self.t));
        page.prose([
            self.question.definition(),
            format!("In ${symbol} = Σ cᵣ(t) tʳ$, the coefficients at $t = {t}$ are:"),
        ])?;
        let labels: Vec<String> = indexed_labels("c", self.coefficients.len(), "").collect();
        page.facts(labels.iter().map(String::as_str).zip(self.coefficients.iter().map(Cell::from)))?;
        write_value(page, &self.question, &self.t, &self.coefficients)
    }

    fn table(self) -> Table {
        let labels = header(&["t", "value"], indexed_labels("c", self.coefficients.len(), ""));
        Table::new(labels, [row([(&self.t).into(), self.value().into()], &self.coefficients)])
    }
}

impl Report for DedekindSum {
    fn data(self) -> Cell {
        Cell::record([("h", self.h.into()), ("k", self.k.into()), ("value", self.value.into())])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        if page.is_latex() {
            return page.formula(&format!("s({}, {})", self.h, self.k), &Notation::Latex.rational(&self.value));
        }
        page.verbatim([self.value.to_string()])
    }

    fn table(self) -> Table {
        Table::new(["h", "k", "value"], [vec![self.h.into(), self.k.into(), self.value.into()]])
    }
}
