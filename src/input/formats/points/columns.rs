//! Which columns of a table hold coordinates, as its header and its first row show.

use crate::error::{Error, Result};
use crate::input::text::message::quoted;
use crate::input::text::scope::irrational;
use crate::input::text::words::is_any;
use crate::input::text::{literal, tokens};

/// Headings of a column that numbers or names the rows.
pub(crate) const LABEL_HEADINGS: [&str; 15] =
    ["", "#", "id", "idx", "index", "no", "no.", "nr", "nr.", "number", "row", "name", "label", "point", "vertex"];
/// Headings of a column of text, wherever it stands.
const TEXT_HEADINGS: [&str; 9] =
    ["name", "label", "note", "notes", "remark", "remarks", "comment", "comments", "description"];

pub(crate) fn is_label(cell: &str) -> bool {
    let is_number = irrational(cell).is_some() || literal::is_garbled(cell);
    tokens::is_name(cell.trim_end_matches(':')) && !is_number && !is_summary(cell)
}

fn is_summary(cell: &str) -> bool {
    is_any(cell.trim_end_matches(':'), &["total", "totals", "subtotal", "grand total", "sum", "mean", "average"])
}

pub(crate) struct TableColumns<'a> {
    /// Empty if the table has no header.
    headings: Vec<&'a str>,
    left_out: Vec<bool>,
    coordinates: Vec<usize>,
    /// A column that is left out only because its cells are names, so every row must have one there.
    labels: Option<usize>,
}

fn is_filled(cells: &[&str], column: usize) -> bool {
    cells.get(column).is_some_and(|cell| !cell.is_empty())
}

impl<'a> TableColumns<'a> {
    pub fn new(headings: Vec<&'a str>, first_row: &[&str], has_labels: bool) -> Result<Self> {
        let is_headed = |column: usize, known| headings.get(column).is_some_and(|heading| is_any(heading, known));
        let start = first_row.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
        let is_numbered = is_headed(start, &LABEL_HEADINGS) && is_filled(&headings, start + 1);
        let is_left_out = |column| column == start && (has_labels || is_numbered) || is_headed(column, &TEXT_HEADINGS);
        let width = first_row.len().max(headings.len());
        let left_out: Vec<bool> = (0..width).map(is_left_out).collect();
        let is_used =
            |&column: &usize| !left_out[column] && (is_filled(first_row, column) || is_filled(&headings, column));
        let coordinates: Vec<usize> = (0..width).filter(is_used).collect();
        if !headings.is_empty() && !coordinates.iter().all(|&column| is_filled(&headings, column)) {
            return Err(Error::input("this row has more numbers than the header has names"));
        }
        Ok(Self { headings, left_out, coordinates, labels: (has_labels && !is_numbered).then_some(start) })
    }

    /// The cells of a row that must be numbers, each with its column. A surplus one is among them.
    pub fn coordinates(&self, cells: &[&'a str]) -> Result<impl Iterator<Item = (usize, &'a str)>> {
        if let Some(column) = self.coordinates.iter().find(|&&column| !is_filled(cells, column)) {
            let needed = self.coordinates.len();
            return Err(Error::input(format!(
                "column {} is empty here, but each point has {needed} coordinates",
                column + 1
            )));
        }
        if let Some(label) = cells.first().filter(|cell| self.left_out.first() == Some(&true) && is_summary(cell)) {
            return Err(Error::input(format!(
                "{} marks a row that sums up the others; remove it, or rename it if it is a point",
                quoted(label)
            )));
        }
        if self.labels.is_some_and(|column| !cells.get(column).is_some_and(|cell| is_label(cell))) {
            return Err(Error::input("other rows start with a label, but this one does not"));
        }
        let is_number = |&(column, cell): &(usize, &str)| !cell.is_empty() && self.left_out.get(column) != Some(&true);
        Ok(cells.iter().copied().enumerate().filter(is_number))
    }

    pub fn names(&self) -> Option<Vec<&'a str>> {
        self.coordinates.iter().map(|&column| self.headings.get(column).copied()).collect()
    }

    pub fn note(&self) -> Option<String> {
        let name = |column: usize| match is_filled(&self.headings, column) {
            true => format!("column {}", quoted(self.headings[column])),
            false => format!("column {}", column + 1),
        };
        let names: Vec<String> = (0..self.left_out.len()).filter(|&column| self.left_out[column]).map(name).collect();
        (!names.is_empty()).then(|| format!("taken for labels, not coordinates, and left out: {}", names.join(", ")))
    }
}
