//! Plain points: lists from notebooks and papers, and tables from editors and spreadsheets.

mod calls;
mod columns;
mod decimal_marks;
mod doubts;
mod file;
mod lists;
mod table;

pub(crate) mod quoting;

pub(crate) use calls::{is_known_call, unknown_call};
pub(crate) use file::{read, write};
pub(crate) use lists::{LoneRow, is_assignment, is_list, rows};
