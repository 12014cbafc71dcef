//! Answers as text, JSON, LaTeX, Sage, CSV and SVG. Nothing here calls the engine.
//!
//! Each answer is a [`Report`], with three views: data for JSON, Sage and Python, a page for text and
//! LaTeX, and one table for CSV.

mod cell;
mod data;
mod expression;
mod figure;
pub(crate) mod notation;
mod page;
mod printing;
mod steps;
mod stream;
mod svg;
pub(crate) mod symbols;
mod table;

mod checks;
mod formula;
mod info;
mod lists;
mod measures;
mod moments;
mod pane;
mod pieces;
mod probability;
mod programs;
mod quasi;
mod question;
mod series;
mod sketch;
mod survey;
mod values;
mod vertices;

#[cfg(test)]
mod tests;

use std::io::{self, Write};

pub(crate) use cell::Cell;
use cell::Lazy;
pub(crate) use checks::CHECK_KEYS;
pub use data::{AnyAnswer, Data};
pub(crate) use figure::{Ink, SvgDrawing};
pub use formula::FormulaCase;
pub(crate) use lists::Catalogue;
pub(crate) use notation::Notation;
pub(crate) use page::Page;
pub(crate) use pane::FactsAndTable;
pub(crate) use pieces::PieceTable;
pub use printing::Render;
pub(crate) use steps::StepWriter;
pub(crate) use stream::RowStream;
pub(crate) use table::Table;

/// A way of writing an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// Text for a reader.
    Text,
    /// The same without Unicode symbols.
    Ascii,
    /// JSON, with every number as a string.
    Json,
    /// LaTeX to paste into a document that uses `amsmath`.
    Latex,
    /// Statements for Sage.
    Sage,
    /// One table.
    Csv,
    /// The JSON on one line, or that of each row of a survey on its own.
    JsonLines,
}

/// A finished answer. Each view consumes it, so that long lists are never copied.
pub(crate) trait Report: Sized {
    /// A record with the documented JSON keys.
    fn data(self) -> Cell;

    /// The same record, with what the commands give only in words or as notes.
    fn full_data(self) -> Cell {
        self.data()
    }

    fn page(self, page: &mut Page) -> io::Result<()>;

    fn table(self) -> Table;

    /// Sage statements that make objects from the dictionary `answer`.
    fn sage(&self) -> Option<String> {
        None
    }

    fn write(self, output: Output, out: &mut dyn Write) -> io::Result<()> {
        match output {
            Output::Text => self.page(&mut Page::new(Notation::Unicode, out)),
            Output::Ascii => self.page(&mut Page::new(Notation::Ascii, out)),
            Output::Latex => self.page(&mut Page::new(Notation::Latex, out)),
            Output::Csv => self.table().write(output, out),
            Output::Json => self.data().write(cell::Syntax::Json, 0, out).and_then(|()| writeln!(out)),
            Output::JsonLines => self.data().write_line(out),
            Output::Sage => {
                let objects = self.sage();
                self.data().write_sage("answer", out)?;
                objects.map_or(Ok(()), |statements| writeln!(out, "{statements}"))
            }
        }
    }
}

/// Column labels such as `$c₀(t)$`, `$c₁(t)$`, ….
fn indexed_labels(symbol: &'static str, count: usize, argument: &'static str) -> impl Iterator<Item = String> {
    (0..count).map(move |k| format!("${}{argument}$", Notation::Unicode.indexed(symbol, k)))
}

/// Fixed labels, and then numbered ones.
fn header(first: &[&str], rest: impl Iterator<Item = String>) -> Vec<String> {
    first.iter().map(|&label| label.into()).chain(rest).collect()
}

/// Fixed cells, and then numbers.
fn row(first: impl IntoIterator<Item = Cell>, rest: &[crate::exact::Gaussian]) -> Vec<Cell> {
    first.into_iter().chain(rest.iter().map(Cell::from)).collect()
}

/// The answer as the text of one output.
pub(crate) fn written(report: impl Report, output: Output) -> String {
    let mut bytes = Vec::new();
    report.write(output, &mut bytes).expect("writing to memory succeeds");
    String::from_utf8_lossy(&bytes).into_owned()
}
