//! The one error type. Its kind decides the exit status.

use std::fmt;
use std::ops::Range;

/// The result of anything that reads or computes.
pub type Result<T> = std::result::Result<T, Error>;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, unbounded, or asks for something undefined.
    Input,
    /// The input or the answer is larger than a documented limit.
    Limit,
    /// The computation was cancelled through its [`Control`](crate::Control).
    Cancelled,
    /// A self-check failed, so no answer is given. This is a bug.
    Internal,
}

/// Why there is no answer, in the user's terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Option<Place>,
}

/// Where in a text an error lies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    /// Counted from 1.
    pub line: usize,
    /// Byte offsets into the whole text.
    pub span: Range<usize>,
}

impl Error {
    fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), place: None }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// The message must say "limit", the number, and the way round if there is one.
    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "cancelled")
    }

    pub(crate) fn internal(what: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Internal, format!("internal error: {what}; please report this with the input"))
    }

    /// Points the error at a span of `text`, unless it already has a place.
    pub(crate) fn at(mut self, text: &str, span: Range<usize>) -> Self {
        let before = &text.as_bytes()[..span.start.min(text.len())];
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        self.0.place.get_or_insert(Place { line, span });
        self
    }

    /// Names the flag or file that the error is about. A place within it means nothing elsewhere, and is dropped.
    pub(crate) fn about(self, subject: &str) -> Self {
        Self::new(self.kind(), format!("{subject}: {}", self.message()))
    }

    pub(crate) fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause as a sentence, without the line number.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the input at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place().map(|place| place.line)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line() {
            write!(f, "line {line}: ")?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}
