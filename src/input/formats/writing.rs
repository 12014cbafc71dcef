//! Rows of numbers as text, for the writers.

use crate::error::Error;
use crate::exact::{Int, Matrix, rational};
use crate::input::Format;

pub(crate) fn no_points(format: Format) -> Error {
    Error::input(format!("an empty list of points cannot be written as {}", format.label()))
}

pub(crate) fn joined<T: ToString>(entries: impl IntoIterator<Item = T>, separator: &str) -> String {
    entries.into_iter().map(|entry| entry.to_string()).collect::<Vec<_>>().join(separator)
}

pub(crate) fn lines(rows: &Matrix, line: impl Fn(&[Int]) -> String) -> String {
    rows.rows().map(|row| line(row) + "\n").collect()
}

pub(crate) fn table(rows: &Matrix) -> String {
    lines(rows, |row| joined(row, " "))
}

pub(crate) fn with_leading_one(point: &[Int]) -> String {
    format!("1 {}", joined(rational::dehomogenised(point), " "))
}

pub(crate) fn constant_last(row: &[Int]) -> String {
    joined(row[1..].iter().chain(&row[..1]), " ")
}

/// Marks the first rows of a LattE or cdd matrix as the equations.
pub(crate) fn linearity(equations: &Matrix) -> String {
    match equations.height() {
        0 => String::new(),
        count => format!("linearity {count} {}\n", joined(1..=count, " ")),
    }
}
