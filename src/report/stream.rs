//! A table that is written while its rows still come, and that holds only a few of them.

use std::io::{self, Write};

use super::cell::Syntax;
use super::table::{ColumnWidths, LATEX_ROWS, MEASURED_ROWS};
use super::{Cell, Notation, Output, Table};

pub(crate) struct RowStream<W> {
    output: Output,
    out: W,
    header: Vec<String>,
    /// Rows wait here to be measured, or to fill a page.
    pending: Vec<Vec<Cell>>,
    layout: ColumnWidths,
    has_started: bool,
}

impl<W: Write> RowStream<W> {
    pub(super) fn new(output: Output, header: Vec<String>, out: W) -> Self {
        Self { output, out, header, pending: Vec::new(), layout: ColumnWidths::running_on(), has_started: false }
    }

    pub(super) fn output(&self) -> Output {
        self.output
    }

    fn syntax(&self) -> Option<Syntax> {
        match self.output {
            Output::Json => Some(Syntax::Json),
            Output::Sage => Some(Syntax::Sage),
            _ => None,
        }
    }

    /// Adds a row, of which the output takes either the record or the cells.
    pub(super) fn push(&mut self, record: impl FnOnce() -> Cell, cells: impl FnOnce() -> Vec<Cell>) -> io::Result<()> {
        if let Some(syntax) = self.syntax() {
            if self.has_started { self.out.write_all(b",") } else { self.open_list(syntax) }?;
            self.out.write_all(b"\n    ")?;
            return record().write(syntax, 2, &mut self.out);
        } else if self.output == Output::JsonLines {
            return record().write_line(&mut self.out);
        }
        self.pending.push(cells());
        if self.pending.len() + 1 >= MEASURED_ROWS { self.flush() } else { Ok(()) }
    }

    fn open_list(&mut self, syntax: Syntax) -> io::Result<()> {
        self.has_started = true;
        write!(self.out, "{}{{\n  \"rows\": [", if syntax == Syntax::Sage { "answer = " } else { "" })
    }

    /// Lets the reader see the rows so far, or in LaTeX those that fill their tables.
    pub fn flush(&mut self) -> io::Result<()> {
        let held = if self.output == Output::Latex { self.pending.len() % LATEX_ROWS } else { 0 };
        self.write_part(self.pending.len() - held)?;
        self.out.flush()
    }

    fn write_part(&mut self, count: usize) -> io::Result<()> {
        if count == 0 {
            return Ok(());
        }
        let (table, out) = (Table::new(&self.header, self.pending.drain(..count)), &mut self.out);
        let is_first = !std::mem::replace(&mut self.has_started, true);
        match self.output {
            Output::Text => table.write_text_part(Notation::Unicode, "", &mut self.layout, out),
            Output::Ascii => table.write_text_part(Notation::Ascii, "", &mut self.layout, out),
            Output::Csv => table.write_csv(is_first, out),
            other => table.write(other, out),
        }
    }

    /// Ends the table, and gives back what it was written to.
    pub fn finish(mut self) -> io::Result<W> {
        self.write_part(self.pending.len())?;
        if let Some(syntax) = self.syntax() {
            if self.has_started { self.out.write_all(b"\n  ") } else { self.open_list(syntax) }?;
            self.out.write_all(b"]\n}\n")?;
        }
        Ok(self.out)
    }
}
