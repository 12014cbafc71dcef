//! Answers as text, JSON, LaTeX, Sage, CSV and SVG.

mod cell;
pub(crate) mod notation;
pub(crate) mod plot;
pub(crate) mod symbols;
mod table;

pub(crate) use cell::{Cell, Lazy};
pub(crate) use notation::Notation;
pub(crate) use table::Table;

/// A way of writing an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Output {
    Text,
    /// Text without Unicode symbols.
    Ascii,
    Json,
    Latex,
    Sage,
    Csv,
}
