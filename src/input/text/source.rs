//! The text being read, and errors that point into it.
//!
//! Readers pass slices of the text around, and a slice is its own position. They see the text with
//! odd spaces and line ends made plain; [`with_clean`] moves their errors back onto the original.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Range;

use super::cleaning;
use super::fraction::Scalar;
use super::literal::is_digits;
use super::message::{printable, quoted};
use crate::error::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) struct SourceText<'a> {
    pub text: &'a str,
    /// `None` unless there is at least one.
    pub parameters: Option<&'a ParameterTable>,
}

/// The names that stand for numbers in a text.
#[derive(Default)]
pub(crate) struct ParameterTable {
    /// By canonical name, each with whether an expression has used it.
    pub(super) values: BTreeMap<String, (Scalar, Cell<bool>)>,
    /// Those that have no value and stand as coordinates, in order, and their places by canonical name.
    pub(super) free: Vec<String>,
    pub(super) places: BTreeMap<String, usize>,
    /// The length of all the numbers that have been computed from them.
    pub(super) bits: Cell<u64>,
}

impl<'a> SourceText<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, parameters: None }
    }

    pub fn with(self, parameters: &'a ParameterTable) -> Self {
        Self { parameters: Some(parameters).filter(|known| known.values.len() + known.free.len() > 0), ..self }
    }

    /// Where `part` lies, if it is a slice of the text.
    pub fn span(self, part: &str) -> Option<Range<usize>> {
        let start = part.as_ptr().addr().checked_sub(self.text.as_ptr().addr())?;
        (start + part.len() <= self.text.len()).then_some(start..start + part.len())
    }

    /// The slice from the start of `first` to the end of `last`, or just `first` if there is none.
    pub fn stretch<'b>(self, first: &'b str, last: &str) -> &'b str
    where
        'a: 'b,
    {
        let ends = self.span(first).zip(self.span(last));
        ends.and_then(|(first, last)| self.text.get(first.start..last.end)).unwrap_or(first)
    }

    /// The last word, where an error about a missing end belongs.
    pub fn end(self) -> &'a str {
        self.text.split_ascii_whitespace().next_back().unwrap_or(self.text)
    }

    /// Points `error` at `part`, unless it has a place already.
    pub fn blame(self, part: &str, error: Error) -> Error {
        match self.span(part) {
            Some(span) if error.place().is_none() => error.at(self.text, span),
            _ => error,
        }
    }

    pub fn error(self, part: &str, message: impl Into<String>) -> Error {
        self.blame(part, Error::input(message))
    }

    pub fn at<T>(self, part: &str, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.blame(part, error))
    }

    /// Whether an error lies in the first half of the text, so that it is not due to where the text was cut.
    pub fn is_early(self, error: &Error) -> bool {
        error.span().is_some_and(|span| span.end <= self.text.len() / 2)
    }

    /// A size or an index. `what` names it in the error.
    pub fn count(self, word: &str, what: &str) -> Result<usize> {
        if !is_digits(word) {
            return Err(self.error(word, format!("expected {what}, but found {}", quoted(word))));
        }
        // A count that overflows is past every limit and every file's length, as the largest one is.
        Ok(word.parse().unwrap_or(usize::MAX))
    }
}

/// Runs a reader on the cleaned text, and places its error in `text` itself.
pub(crate) fn with_clean<T>(text: &str, reader: impl FnOnce(SourceText) -> Result<T>) -> Result<T> {
    reader(SourceText::new(&cleaning::cleaned(text))).map_err(|error| {
        let (span, error) = (error.span(), error.without_place().reworded(printable));
        match span {
            Some(span) => error.at(text, cleaning::original(text, span.start)..cleaning::original(text, span.end)),
            None => error,
        }
    })
}
