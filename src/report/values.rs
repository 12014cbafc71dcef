//! Answers that are a few numbers: counts, the coefficients at one t, and a Dedekind sum.

use std::io;

use num_traits::{Signed, Zero};

use super::{Cell, Lazy, Notation, Page, Report, Summand, Table, header, indexed_labels, row};
use crate::exact::polynomial::evaluate;
use crate::exact::rational::gaussian_text;
use crate::exact::{Gaussian, Int, Rational};

pub(crate) struct Counts {
    pub summand: Summand,
    pub values: Vec<(Rational, Gaussian)>,
}

impl Report for Counts {
    fn data(self) -> Cell {
        let entry = |_, (t, value): &(Rational, Gaussian)| Cell::record([("t", t.into()), ("value", value.into())]);
        self.summand.record([("values", Cell::Lines(Lazy::over(self.values, entry)))])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        if !page.is_latex() {
            return page.verbatim(self.values.iter().map(|(_, value)| gaussian_text(value)));
        }
        page.prose([self.summand.definition()])?;
        self.values.iter().try_for_each(|(t, value)| {
            page.formula(&self.summand.at(&Notation::Unicode.rational(t)), &Notation::Latex.number(value))
        })
    }

    fn table(self) -> Table {
        Table::new(["t", "value"], self.values.into_iter().map(|(t, value)| vec![t.into(), value.into()]))
    }
}

pub(crate) struct Coefficients {
    pub summand: Summand,
    pub t: Rational,
    pub coefficients: Vec<Gaussian>,
}

impl Coefficients {
    fn value(&self) -> Gaussian {
        evaluate(&self.coefficients, &self.t)
    }
}

/// Says what Σ c_r(t)·tʳ is. At negative t, and for the interior at 0, it is not a sum over points.
pub(super) fn write_value(
    page: &mut Page,
    summand: &Summand,
    t: &Rational,
    coefficients: &[Gaussian],
) -> io::Result<()> {
    let value = page.notation().number(&evaluate(coefficients, t));
    page.formula(&summand.at(&Notation::Unicode.rational(t)), &value)?;
    let formal = t.is_negative() || (summand.interior && t.is_zero());
    page.prose(formal.then_some("At this $t$ that is the value of the formula, and not a sum over $tP$."))
}

impl Report for Coefficients {
    fn data(self) -> Cell {
        let value = self.value().into();
        self.summand.record([("t", self.t.into()), ("coefficients", Cell::list(self.coefficients)), ("value", value)])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (symbol, t) = (self.summand.at("t"), Notation::Unicode.rational(&self.t));
        page.prose([
            self.summand.definition(),
            format!("In ${symbol} = Σ cᵣ(t) tʳ$, the coefficients at $t = {t}$ are:"),
        ])?;
        let labels: Vec<String> = indexed_labels("c", self.coefficients.len(), "").collect();
        page.facts(labels.iter().map(String::as_str).zip(self.coefficients.iter().map(Cell::from)))?;
        write_value(page, &self.summand, &self.t, &self.coefficients)
    }

    fn table(self) -> Table {
        let labels = header(&["t", "value"], indexed_labels("c", self.coefficients.len(), ""));
        Table::new(labels, [row([(&self.t).into(), self.value().into()], &self.coefficients)])
    }
}

pub(crate) struct Dedekind {
    pub h: Int,
    pub k: Int,
    pub value: Rational,
}

impl Report for Dedekind {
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
