//! The verdict on each identity, with its equations and, on request, every term of them.

use std::io;

use super::{Cell, Page, Report, Table};
use crate::checks::{Check, Equation, Status};
use crate::exact::Gaussian;

pub(crate) struct Checks {
    pub checks: Vec<Check>,
    pub with_terms: bool,
}

const KEYS: [&str; 3] = ["name", "status", "detail"];

fn verdict(check: &Check) -> [&str; 3] {
    let status = match check.status {
        Status::Holds => "holds",
        Status::Fails => "fails",
        Status::Skipped => "skipped",
    };
    [check.name, status, &check.detail]
}

fn equation_data(equation: &Equation, with_terms: bool) -> Cell {
    let term = |(label, value): &(String, Gaussian)| Cell::record([("label", label.into()), ("value", value.into())]);
    let terms = with_terms.then(|| ("terms", Cell::list(equation.terms.iter().map(term))));
    let Equation { label, left, right, .. } = equation;
    Cell::record([("label", label.into()), ("left", left.into()), ("right", right.into())].into_iter().chain(terms))
}

fn equation_table(equation: &Equation) -> Table {
    let sides = [("left side", &equation.left), ("right side", &equation.right)];
    let terms = equation.terms.iter().map(|(label, value)| (label.as_str(), value));
    Table::new(["", ""], terms.chain(sides).map(|(label, value)| vec![label.into(), value.into()]))
}

impl Report for Checks {
    fn data(self) -> Cell {
        let entry = |check: &Check| {
            let equations = check.equations.iter().map(|equation| equation_data(equation, self.with_terms));
            let more = [("statement", check.statement.into()), ("equations", Cell::lines(equations))];
            Cell::record(KEYS.into_iter().zip(verdict(check).map(Cell::from)).chain(more))
        };
        Cell::record([("checks", Cell::lines(self.checks.iter().map(entry)))])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        for check in &self.checks {
            let [name, status, detail] = verdict(check);
            let indented = |text: &str| Cell::Text(format!("  {text}"));
            page.lines([format!("{name}: {status}").into(), indented(check.statement), indented(detail)])?;
            for equation in check.equations.iter().filter(|_| self.with_terms) {
                page.lines([indented(&equation.label)])?;
                page.table(&equation_table(equation))?;
            }
        }
        Ok(())
    }

    fn table(self) -> Table {
        Table::new(KEYS, self.checks.iter().map(|check| verdict(check).map(Cell::from).into()))
    }
}
