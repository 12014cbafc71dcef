//! Answers that are one list: lattice points, Barnes polynomials, and the built-in samples.

use std::io;

use super::{Cell, Lazy, Notation, Page, Report, Table};
use crate::api::{BarnesPolynomials, Points};
use crate::exact::{Gaussian, Int};
use crate::workings::barnes;

impl Report for Points {
    fn data(self) -> Cell {
        let points = Lazy::new(self.points.len(), move |place| Cell::tuple(self.points.entries(place)));
        Cell::record([("t", self.t.into()), ("points", Cell::Lines(points))])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        if page.is_latex() {
            return page.table(&self.table());
        }
        page.verbatim(self.points.rows().map(|point| point.iter().map(Int::to_string).collect::<Vec<_>>().join(" ")))
    }

    fn table(self) -> Table {
        let labels = self.variables.iter().map(|name| format!("${name}$"));
        Table::lazy(
            labels,
            Lazy::new(self.points.len(), move |place| self.points.entries(place).map(Cell::from).collect()),
        )
    }
}

/// B₀(x, a), B₁(x, a), …, from the Barnes numbers.
pub(super) fn barnes_polynomials(numbers: Vec<Gaussian>) -> Lazy<Cell> {
    Lazy::new(numbers.len(), move |k| Cell::Polynomial(barnes::polynomial(&numbers, k), "x"))
}

impl Report for BarnesPolynomials {
    fn data(self) -> Cell {
        Cell::record([("a", Cell::tuple(self.a)), ("polynomials", Cell::Lines(barnes_polynomials(self.numbers)))])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        page.prose([format!("The Barnes polynomials of $a = {}$:", Notation::Unicode.vector(&self.a))])?;
        let notation = page.notation();
        let equation = |(k, polynomial): (usize, Cell)| {
            format!("{}(x, a) = {}", notation.indexed("B", k), polynomial.formula(notation))
        };
        let polynomials = barnes_polynomials(self.numbers);
        let mut equations = polynomials.iter().enumerate().map(equation);
        if page.is_latex() {
            return equations.try_for_each(|equation| page.written_formula(&equation));
        }
        page.verbatim(equations.map(|equation| format!("  {equation}")))
    }

    fn table(self) -> Table {
        let (count, polynomials) = (self.numbers.len(), barnes_polynomials(self.numbers));
        Table::lazy(["k", "polynomial"], Lazy::new(count, move |k| vec![k.into(), polynomials.get(k)]))
    }
}

/// What is built in, under a key such as `samples`: each name with its description.
pub(crate) struct Catalogue(pub &'static str, pub Vec<(&'static str, Option<String>)>);

impl Report for Catalogue {
    fn data(self) -> Cell {
        let entry = |(name, about): (&str, Option<String>)| {
            Cell::record([("name", name.into()), ("description", about.into())])
        };
        Cell::record([(self.0, Cell::lines(self.1.into_iter().map(entry)))])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        page.facts(self.1.into_iter().map(|(name, about)| (name, about.unwrap_or_default().into())))
    }

    fn table(self) -> Table {
        Table::new(["name", "description"], self.1.into_iter().map(|(name, about)| vec![name.into(), about.into()]))
    }
}
