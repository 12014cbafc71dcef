//! The chosen facts about one polytope, and the table of them for many.

use std::io::{self, Write};

use super::{Cell, Output, Page, Report, RowStream, Table};
use crate::api::{Column, Survey, SurveyEntry, SurveyRow};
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
            Column::PeriodCollapse => self.period_collapse.into(),
            Column::HStar => self.h_star.as_ref().map(Cell::tuple).into(),
            Column::Reflexive => self.reflexive.into(),
            Column::Smooth => self.smooth.into(),
            Column::Hollow => self.hollow.into(),
            Column::Positive => self.positive.into(),
        }
    }

    fn fields(&self) -> impl Iterator<Item = (&'static str, Cell)> {
        self.columns.iter().map(|&column| (column.name(), self.cell(column)))
    }
}

impl Report for SurveyRow {
    fn data(self) -> Cell {
        Cell::record(self.fields())
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        page.facts(self.fields())
    }

    fn table(self) -> Table {
        let (keys, values): (Vec<&str>, Vec<Cell>) = self.fields().unzip();
        Table::new(keys, [values])
    }
}

impl SurveyEntry {
    /// The input's name, with the line if it is a list.
    pub(crate) fn place(&self) -> String {
        self.line.map_or_else(|| self.source.clone(), |line| format!("{}:{line}", self.source))
    }

    fn fields(&self, worded: fn(&Error) -> String) -> Vec<(&'static str, Cell)> {
        let set = Cell::record(self.set.iter().map(|(name, value)| (name.as_str(), value.into())));
        let mut fields = vec![("source", (&self.source).into())];
        fields.extend(self.line.map(|line| ("line", line.into())));
        fields.extend(self.name.as_ref().map(|name| ("name", name.into())));
        fields.push(("set", set));
        match &self.row {
            Ok(row) => fields.extend(row.fields()),
            Err(error) => fields.push(("error", worded(error).into())),
        }
        fields
    }

    /// The fields, with each parameter by itself.
    fn flat_fields(&self) -> impl Iterator<Item = (String, Cell)> {
        self.fields(Error::to_string).into_iter().flat_map(|(key, value)| match value {
            Cell::Record(parameters) => parameters,
            value => vec![(key.into(), value)],
        })
    }
}

impl Report for SurveyEntry {
    fn data(self) -> Cell {
        Cell::record(self.fields(Error::to_string))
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
        let others = self.columns.iter().map(|column| column.name()).chain([after]).map(String::from);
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
            let blanks = self.columns.iter().map(|_| Cell::Empty);
            match (&entry.row, output) {
                (Ok(row), _) => cells.extend(row.fields().map(|(_, cell)| cell).chain([Cell::Empty])),
                (Err(error), Output::Csv) => cells.extend(blanks.chain([worded(error).into()])),
                (Err(error), Output::Latex) => cells.extend(blanks.chain([format!("error: {}", worded(error)).into()])),
                (Err(error), _) => cells.push(format!("error: {}", worded(error)).into()),
            }
            cells
        };
        stream.push(|| Cell::record(entry.fields(worded)), cells)
    }
}
