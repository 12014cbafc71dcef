//! A header and rows of typed cells, written in any output format.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::cell::Syntax;
use super::{Cell, Lazy, Notation, Output};

/// Columns are as wide as their cells in this many rows, so that a long table is made only once.
pub(super) const MEASURED_ROWS: usize = 2_000;
/// A cell wider than this pushes the rest of its row along, rather than widen every row.
const WIDEST_COLUMN: usize = 60;
/// A `tabular` cannot cross a page, so a new one starts after this many rows.
pub(super) const LATEX_ROWS: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// Labels with mathematics between `$` signs. In ASCII they are the keys of JSON and CSV.
    pub(super) header: Vec<String>,
    pub(super) rows: Lazy<Vec<Cell>>,
}

/// What the earlier parts of a table leave to the next.
#[derive(Default)]
pub(super) struct ColumnWidths {
    /// The width of each column, and whether it is set flush right. There are none before the first part.
    columns: Vec<(usize, bool)>,
    /// Whether the last cell of a row that is short runs on under the other columns.
    runs_on: bool,
}

impl ColumnWidths {
    pub fn running_on() -> Self {
        Self { columns: Vec::new(), runs_on: true }
    }
}

impl Table {
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self::lazy(header, Lazy::over(rows.into_iter().collect(), |_, row| row.clone()))
    }

    pub fn lazy(header: impl IntoIterator<Item = impl Into<String>>, rows: Lazy<Vec<Cell>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), rows }
    }

    pub fn write(&self, output: Output, out: &mut dyn Write) -> io::Result<()> {
        match output {
            Output::Text => self.write_text(Notation::Unicode, "", out),
            Output::Ascii => self.write_text(Notation::Ascii, "", out),
            Output::Latex => self.write_latex(out),
            Output::Csv => self.write_csv(true, out),
            Output::JsonLines => self.records().iter().try_for_each(|record| record.write_line(out)),
            Output::Json => Cell::Lines(self.records()).write(Syntax::Json, 0, out).and_then(|()| writeln!(out)),
            Output::Sage => Cell::Lines(self.records()).write_sage("rows", out),
        }
    }

    fn labels(&self, notation: Notation) -> Vec<String> {
        self.header.iter().map(|label| notation.prose(label)).collect()
    }

    pub(super) fn records(&self) -> Lazy<Cell> {
        let keys = self.labels(Notation::Ascii);
        self.rows.map(move |row| Cell::Record(keys.iter().cloned().zip(row).collect()))
    }

    /// For each column, whether it holds numbers, which are set flush right.
    fn numeric_columns(&self, runs_on: bool) -> Vec<bool> {
        let mut numeric = vec![true; self.header.len()];
        for row in self.rows.iter().take(LATEX_ROWS).filter(|row| !runs_on || row.len() == self.header.len()) {
            for (numeric, cell) in numeric.iter_mut().zip(row) {
                *numeric &= matches!(cell, Cell::Empty | Cell::Integer(_) | Cell::Number(_));
            }
        }
        numeric
    }

    /// A header of empty labels is left out.
    fn has_header(&self) -> bool {
        self.header.iter().any(|label| !label.is_empty())
    }

    pub(super) fn write_text(&self, notation: Notation, margin: &str, out: &mut dyn Write) -> io::Result<()> {
        self.write_text_part(notation, margin, &mut ColumnWidths::default(), out)
    }

    /// The header comes with the first part, and a later one may widen the columns.
    pub(super) fn write_text_part(
        &self,
        notation: Notation,
        margin: &str,
        layout: &mut ColumnWidths,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let is_first = layout.columns.is_empty();
        if is_first {
            layout.columns =
                self.numeric_columns(layout.runs_on).into_iter().map(|right| (0, right && self.has_header())).collect();
        }
        let runs_on = layout.runs_on;
        let aligned = |line: &[String]| line.len() - usize::from(runs_on && line.len() < self.header.len());
        let shown = self.rows.iter().map(|row| row.iter().map(|cell| cell.show(notation)).collect());
        let mut lines = (is_first && self.has_header()).then(|| self.labels(notation)).into_iter().chain(shown);
        let measured: Vec<Vec<String>> = lines.by_ref().take(MEASURED_ROWS).collect();
        for (j, (width, _)) in layout.columns.iter_mut().enumerate() {
            let widths = measured.iter().filter(|line| j < aligned(line)).map(|line| line[j].width());
            *width = widths.filter(|&width| width <= WIDEST_COLUMN).fold(*width, usize::max);
        }
        for line in measured.into_iter().chain(lines) {
            let mut text = String::from(margin);
            for (cell, &(width, right)) in line.iter().zip(&layout.columns) {
                let padding = " ".repeat(width.saturating_sub(cell.width()));
                text.extend(if right { [&padding, cell, "   "] } else { [cell, &padding, "   "] });
            }
            writeln!(out, "{}", text.trim_end())?;
        }
        Ok(())
    }

    fn write_latex(&self, out: &mut dyn Write) -> io::Result<()> {
        let columns: String = self.numeric_columns(false).iter().map(|&right| if right { 'r' } else { 'l' }).collect();
        let mut rows = self.rows.iter().peekable();
        while rows.peek().is_some() {
            writeln!(out, "\\begin{{center}}\\renewcommand{{\\arraystretch}}{{1.4}}\n\\begin{{tabular}}{{{columns}}}")?;
            if self.has_header() {
                writeln!(out, "{} \\\\ \\hline", self.labels(Notation::Latex).join(" & "))?;
            }
            for row in rows.by_ref().take(LATEX_ROWS) {
                let cells: Vec<String> = row.iter().map(|cell| cell.show(Notation::Latex)).collect();
                writeln!(out, "{} \\\\", cells.join(" & "))?;
            }
            writeln!(out, "\\end{{tabular}}\n\\end{{center}}")?;
        }
        Ok(())
    }

    pub(super) fn write_csv(&self, with_header: bool, out: &mut dyn Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        let rows = self.rows.iter().map(|row| row.iter().map(csv_field).collect());
        for record in with_header.then(|| self.labels(Notation::Ascii)).into_iter().chain(rows) {
            // The kind of an I/O error must survive, since a closed pipe is not a failure.
            writer.write_record(record).map_err(|error| match error.into_kind() {
                csv::ErrorKind::Io(error) => error,
                other => io::Error::other(format!("{other:?}")),
            })?;
        }
        writer.flush()
    }
}

fn csv_field(cell: &Cell) -> String {
    let text = cell.show(Notation::Csv);
    match cell {
        Cell::Bool(value) => value.to_string(),
        // A spreadsheet would run such a text as a formula.
        Cell::Text(_) if text.trim_start().starts_with(['=', '+', '-', '@']) => format!("'{text}"),
        _ => text,
    }
}
