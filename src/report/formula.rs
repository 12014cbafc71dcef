//! A closed formula, case by case.

use std::io;
use std::sync::Arc;

use super::expression::tree;
use super::page::latex_cases;
use super::programs::safe_names;
use super::steps::StepSyntax;
use super::table::LATEX_ROWS;
use super::{Cell, Lazy, Notation, Page, Report, StepWriter, Table};
use crate::api::Formula;
use crate::exact::{Int, Integer};
use crate::formula::ClosedCase;

/// A value and its conditions share a line of so many characters.
const WIDEST_LINE: usize = 100;

/// One case of a [`Formula`]. No integer point is in two, and outside them all the value is 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormulaCase {
    /// Rows b, a₁, …, aₖ for b + a·p ≥ 0.
    pub inequalities: Vec<Vec<Integer>>,
    /// The same for b + a·p = 0.
    pub equations: Vec<Vec<Integer>>,
    /// In integers, the parameters, `+ - * / ^`, brackets and `floor`.
    pub value: String,
}

impl Formula {
    /// The cases. Each value is written when it is reached.
    pub fn cases(&self) -> impl ExactSizeIterator<Item = FormulaCase> {
        let writer = self.writer(Notation::Ascii);
        let rows = |rows: &[Vec<Int>]| rows.iter().map(|row| row.iter().map(Int::big).collect()).collect();
        self.piecewise.cases.iter().map(move |case| FormulaCase {
            inequalities: rows(&case.inequalities),
            equations: rows(&case.equations),
            value: writer.value(&case.value, &self.piecewise.algebra),
        })
    }

    pub(crate) fn writer(&self, notation: Notation) -> StepWriter {
        StepWriter::new(notation, &self.parameters, &self.piecewise.algebra)
    }

    /// Such as `L(n, m)`.
    pub(crate) fn left_side(&self, notation: Notation) -> String {
        let names: Vec<String> = self.parameters.iter().map(|name| notation.variable(name)).collect();
        format!("{}({})", self.question.letter(), names.join(", "))
    }

    /// The sentences above the cases, in Unicode.
    pub(crate) fn introduction(&self) -> [String; 2] {
        if self.piecewise.algebra.is_real {
            return [self.question.definition(), "For all real $t > 0$:".into()];
        }
        let left = self.left_side(Notation::Unicode);
        let what = match self.question.summand_text(Notation::Unicode) {
            Some(weight) => format!("the sum of ${weight}$ over the lattice points"),
            None => "the number of lattice points".into(),
        };
        [format!("${left}$ is {what}."), "For all integers:".into()]
    }

    /// The values of a case, each with its conditions. A table by residues has several.
    pub(crate) fn lines(&self, case: &ClosedCase, writer: &StepWriter, notation: Notation) -> Vec<(String, String)> {
        let (algebra, conditions) = (&self.piecewise.algebra, writer.conditions(case));
        if case.table.is_empty() {
            let conditions = if algebra.is_real { String::new() } else { conditions.join(", ") };
            return vec![(writer.value(&case.value, algebra), conditions)];
        }
        let mut rows: Vec<(String, Vec<String>)> = Vec::new();
        for (residue, value) in case.table.iter().map(|value| writer.value(value, algebra)).enumerate() {
            match rows.iter_mut().find(|(known, _)| *known == value) {
                Some((_, residues)) => residues.push(residue.to_string()),
                None => rows.push((value, vec![residue.to_string()])),
            }
        }
        let line = |(value, residues): (String, Vec<String>)| {
            let class = notation.math(&format!(" ≡ {} (mod {})", residues.join(", "), case.table.len()));
            (value, [&conditions[..], &[notation.variable(&self.parameters[0]) + &class]].concat().join(", "))
        };
        rows.into_iter().map(line).collect()
    }

    fn rows(self) -> Lazy<Vec<Cell>> {
        let (writer, piecewise) = (self.writer(Notation::Ascii), Arc::clone(&self.piecewise));
        Lazy::new(piecewise.cases.len(), move |number| {
            let (case, rows) = (&piecewise.cases[number], |rows: &[Vec<Int>]| Cell::list(rows.iter().map(Cell::list)));
            vec![rows(&case.inequalities), rows(&case.equations), writer.value(&case.value, &piecewise.algebra).into()]
        })
    }
}

const KEYS: [&str; 3] = ["inequalities", "equations", "value"];

impl Report for Formula {
    fn data(self) -> Cell {
        let (question, parameters, rows) = (self.question.clone(), Cell::list(&self.parameters), self.rows());
        let cases = rows.map(|row| Cell::record(KEYS.into_iter().zip(row)));
        question.record([("parameters", parameters), ("cases", Cell::Lines(cases))])
    }

    fn full_data(self) -> Cell {
        let piecewise = Arc::clone(&self.piecewise);
        let trees = Lazy::new(piecewise.cases.len(), move |k| tree(&piecewise.cases[k].value, &piecewise.algebra));
        self.data().with("expressions", Cell::Lines(trees))
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let notation = page.notation();
        let (writer, left, cases) = (self.writer(notation), self.left_side(notation), &self.piecewise.cases);
        page.prose(self.introduction())?;
        let mut lines = cases.iter().flat_map(|case| self.lines(case, &writer, notation)).peekable();
        // A short list is set as one function by cases.
        let width = |(value, conditions): &(String, String)| value.chars().count() + conditions.chars().count();
        let room = if page.is_latex() { 2 * WIDEST_LINE } else { WIDEST_LINE };
        let mut short = Vec::new();
        while let Some(line) = lines.next_if(|line| width(line) <= room && short.len() < LATEX_ROWS) {
            short.push(line);
        }
        let is_whole = cases.iter().any(|case| case.inequalities.is_empty() && case.equations.is_empty());
        let has_rest = !self.piecewise.algebra.is_real && !is_whole;
        if lines.peek().is_none() {
            return match &short[..] {
                [] => page.written_formula(&format!("{left} = 0")),
                [(value, _)] if !has_rest => page.written_formula(&format!("{left} = {value}")),
                _ => write_cases(page, &left, short, has_rest),
            };
        }
        for (value, conditions) in short.into_iter().chain(lines) {
            let (start, end) = if page.is_latex() { ("\\noindent If $", "$:") } else { ("If ", ":") };
            let conditions = if page.is_latex() { conditions.replace(", ", ",\\allowbreak\\ ") } else { conditions };
            if !conditions.is_empty() {
                page.verbatim([format!("{start}{conditions}{end}")])?;
            }
            page.written_formula(&format!("{left} = {value}"))?;
        }
        page.prose(has_rest.then_some("Elsewhere it is 0."))
    }

    fn table(self) -> Table {
        Table::lazy(KEYS, self.rows())
    }

    fn sage(&self) -> Option<String> {
        let (algebra, names) = (&self.piecewise.algebra, safe_names(&self.parameters));
        let (mut text, writer) = (
            format!("def count({}):\n", names.join(", ")),
            StepWriter::of(StepSyntax::Of(Notation::Sage), names, algebra),
        );
        for case in &self.piecewise.cases {
            let conditions = writer.conditions(case);
            let conditions = if conditions.is_empty() { "True".into() } else { conditions.join(" and ") };
            text += &format!("    if {conditions}:\n        return {}\n", writer.value(&case.value, algebra));
        }
        Some(text + "    return 0\n")
    }
}

fn write_cases(page: &mut Page, left: &str, lines: Vec<(String, String)>, has_rest: bool) -> io::Result<()> {
    if page.is_latex() {
        let cases = lines.into_iter().map(|(value, conditions)| (value, Some(conditions.replace(", ", ",\\ "))));
        return page.verbatim([latex_cases(left, cases.chain(has_rest.then(|| ("0".into(), None))))]);
    }
    let rows = lines.into_iter().map(|(value, conditions)| (value, format!("if {conditions}")));
    let rows = rows.chain(has_rest.then(|| ("0".into(), "otherwise".into())));
    let starts = std::iter::once(format!("{left} =")).chain(std::iter::repeat(" ".repeat(left.chars().count() + 2)));
    let row = |(start, (value, conditions)): (String, (String, String))| {
        vec![format!("{start} {value}").into(), conditions.into()]
    };
    page.table(&Table::new(["", ""], starts.zip(rows).map(row)))
}
