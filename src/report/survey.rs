//! The chosen facts about one polytope, and the table of them for many.

use std::io::{self, Write};
use std::iter::{once, repeat};

use super::{Cell, Notation, Output, Page, Report, RowStream, Table};
use crate::api::{Column, Root, Survey, SurveyEntry, SurveyRow};
use crate::error::Error;
use crate::exact::Int;

impl SurveyRow {
    /// Empty if the column was not asked for, or has no value.
    pub(crate) fn cell(&self, column: Column) -> Cell {
        match column {
            Column::Dimension => {
                self.columns.contains(&column).then(|| self.dimension.map_or(-Int::ONE, Int::from)).into()
            }
            Column::Vertices => self.vertices.as_ref().into(),
            Column::Facets => self.facets.into(),
            Column::Denominator => self.denominator.as_ref().into(),
            Column::Volume => self.volume.as_ref().into(),
            Column::Count => self.count.as_ref().into(),
            Column::InteriorPoints => self.interior_points.as_ref().into(),
            Column::Period => self.period.into(),
            Column::CoefficientPeriods => self.coefficient_periods.as_ref().map(Cell::tuple).into(),
            Column::HStar => self.h_star.as_ref().map(Cell::tuple).into(),
            Column::HStarDegree => self.h_star_degree.into(),
            Column::Codegree => self.codegree.into(),
            Column::Gamma => self.gamma.as_ref().map(Cell::tuple).into(),
            Column::GorensteinIndex => self.gorenstein_index.into(),
            Column::Magic => self.magic.as_ref().map(Cell::tuple).into(),
            Column::Roots | Column::HStarRoots => {
                self.roots_in(column).map(|all| Cell::tuple(all.iter().map(shown))).into()
            }
            Column::FVector => self.f_vector.as_ref().map(Cell::tuple).into(),
            Column::Width => self.width.as_ref().into(),
            Column::NormalForm => self.normal_form.as_ref().into(),
            _ => self.verdict(column).into(),
        }
    }

    fn roots_in(&self, column: Column) -> Option<&[Root]> {
        match column {
            Column::Roots => self.roots.as_deref(),
            Column::HStarRoots => self.h_star_roots.as_deref(),
            _ => None,
        }
    }

    /// The cell with its remark, for a reader.
    pub(crate) fn explained(&self, column: Column) -> Cell {
        match (self.cell(column), self.remark(column)) {
            (Cell::Empty, Some(limit)) if self.past_limits().any(|(own, _)| *own == column) => {
                format!("left out: {limit}").into()
            }
            (Cell::Empty, Some(reason)) => format!("none: {reason}").into(),
            (cell, Some(remark)) => Cell::List(vec![cell, remark.into()]),
            (cell, None) if column == Column::GorensteinIndex && self.gorenstein_index == Some(1) => {
                Cell::List(vec![cell, "so a translate is reflexive, in its own lattice".into()])
            }
            (cell, None) => cell,
        }
    }

    /// The JSON fields. Python is also told which roots are real or rational.
    fn fields(&self, is_full: bool) -> impl Iterator<Item = (&'static str, Cell)> {
        let record = move |root: &Root| {
            let usual =
                [("re", (&root.re).into()), ("im", (&root.im).into()), ("multiplicity", root.multiplicity.into())];
            let more = is_full.then(|| [("is_real", root.is_real.into()), ("exact", root.exact.as_ref().into())]);
            Cell::record(usual.into_iter().chain(more.into_iter().flatten()))
        };
        self.columns.iter().map(move |&column| match self.roots_in(column) {
            Some(roots) => (column.name(), Cell::lines(roots.iter().map(record))),
            None => (column.name(), self.cell(column)),
        })
    }

    fn cells(&self) -> impl Iterator<Item = (&'static str, Cell)> {
        self.columns.iter().map(|&column| (column.name(), self.cell(column)))
    }
}

/// Exactly, if it is rational.
fn shown(root: &Root) -> Cell {
    let value = match (&root.exact, root.im.strip_prefix('-')) {
        (Some(exact), _) => Notation::Unicode.rational(exact),
        _ if root.is_real => root.re.clone(),
        (_, Some(size)) => format!("{} - {size}i", root.re),
        (_, None) => format!("{} + {}i", root.re, root.im),
    };
    let times = if root.multiplicity > 1 { format!(" ({} times)", root.multiplicity) } else { String::new() };
    Cell::Prose(format!("${}${times}", value.replace('-', "−")))
}

impl Report for SurveyRow {
    fn data(self) -> Cell {
        Cell::record(self.fields(false))
    }

    fn full_data(self) -> Cell {
        let remarks = Cell::record(self.remarks.iter().map(|(column, remark)| (column.name(), remark.into())));
        Cell::record(self.fields(true)).with("remarks", remarks)
    }

    /// Each root has a line.
    fn page(self, page: &mut Page) -> io::Result<()> {
        let lines = |&column: &Column| match self.roots_in(column) {
            Some(roots @ [_, ..]) => once(column.name()).chain(repeat("")).zip(roots.iter().map(shown)).collect(),
            _ => vec![(column.name(), self.explained(column))],
        };
        page.facts(self.columns.iter().flat_map(lines))
    }

    fn table(self) -> Table {
        let (keys, values): (Vec<&str>, Vec<Cell>) = self.cells().unzip();
        Table::new(keys, [values])
    }
}

impl SurveyEntry {
    /// The input's name, with the line if it is a list.
    pub(crate) fn place(&self) -> String {
        self.line.map_or_else(|| self.source.clone(), |line| format!("{}:{line}", self.source))
    }

    /// With the row as data, or else as the cells of a table.
    fn fields(&self, worded: fn(&Error) -> String, is_data: bool) -> Vec<(&'static str, Cell)> {
        let set = Cell::record(self.set.iter().map(|(name, value)| (name.as_str(), value.into())));
        let mut fields = vec![("source", (&self.source).into())];
        fields.extend(self.line.map(|line| ("line", line.into())));
        fields.extend(self.name.as_ref().map(|name| ("name", name.into())));
        fields.push(("set", set));
        match &self.row {
            Ok(row) if is_data => fields.extend(row.fields(false)),
            Ok(row) => fields.extend(row.cells()),
            Err(error) => fields.push(("error", worded(error).into())),
        }
        fields
    }

    /// The fields, with each parameter by itself.
    fn flat_fields(&self) -> impl Iterator<Item = (String, Cell)> {
        self.fields(Error::to_string, false).into_iter().flat_map(|(key, value)| match value {
            Cell::Record(parameters) => parameters,
            value => vec![(key.into(), value)],
        })
    }
}

impl Report for SurveyEntry {
    fn data(self) -> Cell {
        Cell::record(self.fields(Error::to_string, true))
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (labels, values): (Vec<String>, Vec<Cell>) = self.flat_fields().unzip();
        page.facts(labels.iter().map(String::as_str).zip(values))
    }

    fn table(self) -> Table {
        let (keys, values): (Vec<String>, Vec<Cell>) = self.flat_fields().unzip();
        Table::new(keys, [values])
    }
}

impl Survey {
    /// Starts its table. CSV has a column for everything, and a reader gets the place in one.
    pub(crate) fn stream<W: Write>(&self, output: Output, out: W) -> RowStream<W> {
        let (before, after): (&[&str], _) = match output {
            Output::Csv => (&["source", "line", "name"], "error"),
            _ => (&["source"], ""),
        };
        let parameters = self.ranges.iter().map(|range| format!("${}$", range.name()));
        let others = self.request.columns.iter().map(|column| column.name()).chain([after]).map(String::from);
        RowStream::new(output, super::header(before, parameters.chain(others)), out)
    }

    /// Adds a row to the table, with its error in a front end's own words.
    pub(crate) fn write(
        &self,
        entry: &SurveyEntry,
        worded: fn(&Error) -> String,
        stream: &mut RowStream<impl Write>,
    ) -> io::Result<()> {
        let output = stream.output();
        let cells = || {
            let mut cells: Vec<Cell> = match (output, entry.line.and(entry.name.as_ref())) {
                (Output::Csv, _) => vec![(&entry.source).into(), entry.line.into(), entry.name.as_ref().into()],
                (_, Some(name)) => vec![format!("{} {name}", entry.place()).into()],
                (_, None) => vec![entry.place().into()],
            };
            cells.extend((0..self.ranges.len()).map(|at| entry.tried.get(at).into()));
            let blanks = self.request.columns.iter().map(|_| Cell::Empty);
            match (&entry.row, output) {
                (Ok(row), _) => {
                    let is_explained = |column| column == Column::Reflexive && output != Output::Csv;
                    let cell = |&own: &Column| if is_explained(own) { row.explained(own) } else { row.cell(own) };
                    cells.extend(row.columns.iter().map(cell).chain([Cell::Empty]));
                }
                (Err(error), Output::Csv) => cells.extend(blanks.chain([worded(error).into()])),
                (Err(error), Output::Latex) => cells.extend(blanks.chain([format!("error: {}", worded(error)).into()])),
                (Err(error), _) => cells.push(format!("error: {}", worded(error)).into()),
            }
            cells
        };
        stream.push(|| Cell::record(entry.fields(worded, true)), cells)
    }
}
