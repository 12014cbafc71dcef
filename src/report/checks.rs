//! The verdict on each identity, with its equations and, on request, every term of them.

use std::io;

use super::{Cell, Page, Report, Table};
use crate::api::{Check, Checks, Equation, Sides};
use crate::exact::rational::with_plain_imaginary_parts;
use crate::exact::{Gaussian, Int};

pub(crate) const CHECK_KEYS: [&str; 3] = ["name", "status", "detail"];

fn verdict(check: &Check) -> [&str; 3] {
    [check.name, check.status.name(), &check.detail]
}

fn equation_data(equation: &Equation, with_terms: bool) -> Cell {
    let (sides, term) = (equation.sides.as_ref().ok(), |(label, value): &(String, Gaussian)| {
        Cell::record([("label", label.into()), ("value", value.into())])
    });
    let fields = [
        ("label", (&equation.label).into()),
        ("status", equation.status.name().into()),
        ("left", sides.map(|sides| &sides.left).into()),
        ("right", sides.map(|sides| &sides.right).into()),
    ];
    let modulus = sides.and_then(|sides| sides.modulus).map(|prime| ("modulus", Int::from(prime).into()));
    let reason = equation.sides.as_ref().err().map(|reason| ("reason", reason.into()));
    let terms = sides.filter(|_| with_terms).map(|sides| ("terms", Cell::list(sides.terms.iter().map(term))));
    Cell::record(fields.into_iter().chain(modulus).chain(reason).chain(terms))
}

fn sides_table(Sides { terms, left, right, .. }: &Sides) -> Table {
    let terms = terms.iter().map(|(label, value)| (label.as_str(), value));
    let rows = terms.chain([("left side", left), ("right side", right)]);
    Table::new(["", ""], rows.map(|(label, value)| vec![label.into(), value.into()]))
}

impl Report for Checks {
    fn data(self) -> Cell {
        let entry = |check: &Check| {
            let equations = check.equations.iter().map(|equation| equation_data(equation, self.with_terms));
            let more = [("statement", check.statement.into()), ("equations", Cell::lines(equations))];
            Cell::record(CHECK_KEYS.into_iter().zip(verdict(check).map(Cell::from)).chain(more))
        };
        Cell::record([("checks", Cell::lines(self.checks.iter().map(entry)))])
    }

    fn full_data(self) -> Cell {
        self.with_terms(true).data()
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        for check in &self.checks {
            let [name, status, detail] = verdict(check);
            let indented = |text: &str| Cell::Text(format!("  {}", with_plain_imaginary_parts(text)));
            page.lines([format!("{name}: {status}").into(), indented(check.statement), indented(detail)])?;
            for equation in check.equations.iter().filter(|_| self.with_terms) {
                page.lines([indented(&equation.heading())])?;
                equation.sides.iter().try_for_each(|sides| page.table(&sides_table(sides)))?;
            }
        }
        Ok(())
    }

    fn table(self) -> Table {
        Table::new(CHECK_KEYS, self.checks.iter().map(|check| verdict(check).map(Cell::from).into()))
    }
}
