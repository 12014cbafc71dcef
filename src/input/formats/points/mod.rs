//! Plain points: lists from notebooks and papers, and tables from editors and spreadsheets.

mod columns;
mod decimal_marks;
mod file;
mod lists;
mod table;

pub(crate) mod quoting;

pub(crate) use file::{read, write};
pub(crate) use lists::is_assignment;
