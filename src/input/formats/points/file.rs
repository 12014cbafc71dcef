//! A file of plain points, which is a list or a table.

use super::{lists, quoting, table};
use crate::error::Result;
use crate::exact::{Matrix, rational};
use crate::input::formats::writing::{self, no_points};
use crate::input::text::source::SourceText;
use crate::input::{Format, ParsedText};

/// `is_detected` says that the user has not named the format.
pub(crate) fn read(source: SourceText, is_detected: bool) -> Result<ParsedText> {
    if lists::is_list(source.text) {
        return lists::read(source);
    }
    quoting::with_whole_rows(source, |source| table::read(source, is_detected))
}

/// As tuples, since bare rows could be taken for a LattE matrix.
pub(crate) fn write(points: &Matrix) -> Result<String> {
    if points.height() == 0 {
        return Err(no_points(Format::Points));
    }
    Ok(writing::lines(points, |row| rational::tuple_text(rational::dehomogenised(row))))
}
