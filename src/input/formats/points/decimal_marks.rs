//! The numbers in a table's cells. Decimal commas and points are told from marks between thousands, or
//! refused, and so are the other habits of spreadsheets that could pass for a different number.

use crate::error::Result;
use crate::input::text::fraction::Scalar;
use crate::input::text::literal::{self, is_digits, is_minus};
use crate::input::text::message::quoted;
use crate::input::text::number;
use crate::input::text::source::SourceText;

/// A number whose decimal mark may be a comma.
pub(crate) fn with_decimal_comma(source: SourceText, cell: &str) -> Result<Scalar> {
    match cell.split_once(',') {
        Some((whole, _)) if whole.ends_with(|c: char| c.is_ascii_digit()) => {
            // The second attempt fails as well, and quotes the cell as it was typed.
            number::parse(&cell.replace(',', ".")).or_else(|_| source.number(cell))
        }
        _ => source.number(cell),
    }
}

/// What the cells so far show about the decimal mark.
#[derive(Default)]
pub(crate) struct DecimalMarks<'a> {
    separator: char,
    /// Whether commas stand between the cells, so that a space within one separates nothing.
    has_commas: bool,
    /// A cell such as `4-1`, which could also be a range or a date.
    difference: Option<&'a str>,
    point: Option<&'a str>,
    comma: Option<&'a str>,
    /// A cell such as `1,250`, in a table where its mark may well group thousands.
    doubtful: Option<&'a str>,
    is_settled: bool,
}

impl<'a> DecimalMarks<'a> {
    pub fn new(separator: char, width: usize) -> Self {
        Self { separator, has_commas: separator == ',' && width > 1, ..Self::default() }
    }

    pub fn number(&mut self, source: SourceText, cell: &'a str, column: usize) -> Result<Scalar> {
        if cell.bytes().skip(1).any(|byte| !matches!(byte, b'0'..=b'9' | b'.' | b',' | b'/')) {
            self.check_arithmetic(source, cell)?;
        }
        let separator = self.separator;
        let Some((whole, decimals)) = cell.split_once(['.', ',']) else {
            if column > 0 && cell.len() == 3 && cell.starts_with('0') && is_digits(cell) && " ,".contains(separator) {
                let message = "looks like the end of a number with its thousands grouped; write numbers in one piece";
                return Err(source.error(cell, format!("{} {message}", quoted(cell))));
            }
            return source.number(cell);
        };
        let is_comma = cell.as_bytes()[whole.len()] == b',';
        *(if is_comma { &mut self.comma } else { &mut self.point }) = Some(cell);
        let digits = whole.trim_start_matches(is_minus);
        let could_group =
            decimals.len() == 3 && is_digits(decimals) && (1..=3).contains(&digits.len()) && !digits.starts_with('0');
        // Semicolons go with decimal commas, and other separators with decimal points.
        if could_group && is_comma != (separator == ';') {
            self.doubtful.get_or_insert(cell);
        } else {
            self.is_settled = true;
        }
        with_decimal_comma(source, cell)
    }

    fn check_arithmetic(&mut self, source: SourceText, cell: &'a str) -> Result<()> {
        let inside = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        if inside.is_some_and(|inside| inside.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b','))) {
            let message = "is not a rational number: in a table, brackets can mean a minus sign or number the rows";
            return Err(source.error(cell, format!("{} {message}", quoted(cell))));
        }
        let plain = cell.replace(',', ".");
        if literal::parse(&plain).is_ok() {
            return Ok(());
        }
        if cell.chars().skip(1).any(is_minus) {
            self.difference.get_or_insert(cell);
        }
        if self.has_commas { Ok(()) } else { source.at(cell, number::check_single(&plain)) }
    }

    pub fn note(&self) -> Option<String> {
        self.difference.map(|cell| format!("cells such as {} are read as arithmetic", quoted(cell)))
    }

    pub fn check(&self, source: SourceText) -> Result<()> {
        if let Some((point, comma)) = self.point.zip(self.comma) {
            let message =
                format!("{} has a decimal comma but {} has a point; use one mark", quoted(comma), quoted(point));
            return Err(source.error(comma, message));
        }
        match self.doubtful.filter(|_| !self.is_settled) {
            Some(cell) => {
                let advice = "write it as a fraction, or with no mark between the thousands";
                Err(source
                    .error(cell, format!("{} could be a decimal or a number in the thousands; {advice}", quoted(cell))))
            }
            None => Ok(()),
        }
    }
}
