//! The one error type. Its kind decides the exit status.
//!
//! An error states its cause in words that suit every front end, and holds its numbers and its [`Advice`] as data.
//! The command line turns that advice into flags, and the explorer into keys.

use std::fmt;
use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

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

/// Something that the caller can do about an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// Allow longer lists.
    RaiseLimit,
    /// Ask for the classes of a few integers, in place of all of them.
    SingleClasses,
    /// Ask for the coefficients at a few dilations, in place of all the pieces.
    SingleDilations,
    /// Ask for the workings of one vertex.
    SingleVertex,
    /// Count the points without listing them.
    CountInstead,
    /// Ask for the coefficients at this t, where the formula has a value but counts nothing.
    Coefficients(BigRational),
    /// Choose another method, or none.
    OtherMethod,
    /// Say what format the text has: one of those with these names or, if there are none, any.
    NameFormat(Vec<&'static str>),
    /// Take this z, which is generic.
    GenericZ(Vec<BigRational>),
    /// Survey the text, which holds several polytopes.
    Survey,
    /// Give the parameter of this name a value.
    SetParameter(String),
    /// Ask for the series by the file's own grading.
    GradedSeries,
    /// Give some of the parameters values, and ask for the formula in the others.
    SetParameters,
    /// Declare these variables as parameters: they are all that keeps the set unbounded.
    DeclareParameters(Vec<String>),
    /// Ask for the closed formula, whose length does not depend on the period.
    Formula,
    /// Look at the list of named families.
    ListFamilies,
}

/// Why there is no answer, in the user's terms.
///
/// ```
/// # use barnes::{Advice, Control, Polytope};
/// let control = Control::new();
/// let error = Polytope::parse("x, y >= 0; y <= 1", None, &control).unwrap_err();
/// assert_eq!(error.ray(), Some(&[1.into(), 0.into()][..]));
///
/// let error = Polytope::parse("0 <= 7654321x <= 1", None, &control)?.quasi_polynomial(&control).unwrap_err();
/// assert_eq!((error.needed(), error.allowed()), (Some(&7654321.into()), Some(&1000000.into())));
/// assert_eq!(error.advice(), [Advice::Formula, Advice::SingleClasses, Advice::RaiseLimit]);
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Option<Place>,
    advice: Vec<Advice>,
    allowed: Option<BigInt>,
    needed: Option<BigInt>,
    ray: Option<Vec<BigInt>>,
}

/// The limit that one way to an answer has run into, where there may be another. It never leaves the crate.
#[derive(Debug)]
pub(crate) struct GaveUp(pub Error);

/// Tells giving up at a limit from the errors that end everything.
pub(crate) fn attempt<T>(result: Result<T>) -> Result<std::result::Result<T, GaveUp>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(Err(GaveUp(error))),
        result => result.map(Ok),
    }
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
        let (place, advice, allowed, needed, ray) = Default::default();
        Self(Box::new(Details { kind, message: message.into(), place, advice, allowed, needed, ray }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// The message must say "limit" and the number that is `allowed`.
    pub(crate) fn limit(allowed: impl Into<BigInt>, message: impl Into<String>) -> Self {
        let mut error = Self::new(ErrorKind::Limit, message);
        error.0.allowed = Some(allowed.into());
        error
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "cancelled")
    }

    pub(crate) fn internal(what: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Internal, format!("internal error: {what}; please report this with the input"))
    }

    pub(crate) fn unbounded(ray: Vec<BigInt>) -> Self {
        let entries: Vec<String> = ray.iter().map(BigInt::to_string).collect();
        let direction = entries.join(", ");
        let mut error =
            Self::input(format!("the polyhedron is unbounded: it contains a ray in the direction ({direction})"));
        error.0.ray = Some(ray);
        error
    }

    pub(crate) fn needing(mut self, needed: impl Into<BigInt>) -> Self {
        self.0.needed = Some(needed.into());
        self
    }

    pub(crate) fn advising(mut self, advice: impl IntoIterator<Item = Advice>) -> Self {
        for advice in advice {
            if !self.0.advice.contains(&advice) {
                self.0.advice.push(advice);
            }
        }
        self
    }

    /// The same error in other words.
    pub(crate) fn reworded(mut self, reword: impl FnOnce(&str) -> String) -> Self {
        self.0.message = reword(&self.0.message);
        self
    }

    /// Points the error at a span of `text`, unless it already has a place.
    pub(crate) fn at(mut self, text: &str, span: Range<usize>) -> Self {
        let before = &text.as_bytes()[..span.start.min(text.len())];
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        self.0.place.get_or_insert(Place { line, span });
        self
    }

    /// The same error in a longer text, where so many lines come before this one. Its span stays as it is.
    pub(crate) fn below(mut self, lines: usize) -> Self {
        self.0.place.iter_mut().for_each(|place| place.line += lines);
        self
    }

    pub(crate) fn without_place(mut self) -> Self {
        self.0.place = None;
        self
    }

    /// Names the value or file that the error is about. A place within it means nothing elsewhere, and is dropped.
    pub(crate) fn about(self, subject: &str) -> Self {
        self.without_place().reworded(|message| format!("{subject}: {message}"))
    }

    pub(crate) fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The cause and then the advice, in a front end's own words for it.
    pub(crate) fn explained(&self, word: impl Fn(&Advice) -> String) -> String {
        let advice: Vec<String> = self.advice().iter().map(word).filter(|words| !words.is_empty()).collect();
        if advice.is_empty() { self.message().into() } else { format!("{}; {}", self.message(), advice.join(", or ")) }
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause as a sentence, without the line number or the advice.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the input at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place().map(|place| place.line)
    }

    /// The bytes of the input at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.place().map(|place| place.span.clone())
    }

    /// The ways round the error, the likeliest first.
    pub fn advice(&self) -> &[Advice] {
        &self.0.advice
    }

    /// The limit that was passed, in the unit that the message names.
    pub fn allowed(&self) -> Option<&BigInt> {
        self.0.allowed.as_ref()
    }

    /// At least how much was needed, in the same unit, where that is known.
    pub fn needed(&self) -> Option<&BigInt> {
        self.0.needed.as_ref()
    }

    /// A direction in which the polyhedron is unbounded, if that is the cause.
    pub fn ray(&self) -> Option<&[BigInt]> {
        self.0.ray.as_deref()
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RaiseLimit => f.write_str("raise the limit"),
            Self::SingleClasses => f.write_str("ask for single classes"),
            Self::SingleDilations => f.write_str("ask for the coefficients at single dilations"),
            Self::SingleVertex => f.write_str("ask for one vertex"),
            Self::CountInstead => f.write_str("count them instead"),
            Self::Coefficients(t) => write!(f, "the coefficients at t = {t} give the formula's value there"),
            Self::OtherMethod => f.write_str("use another method"),
            Self::NameFormat(names) if names.is_empty() => f.write_str("name the format"),
            Self::NameFormat(names) => write!(f, "name the format: {}", names.join(" or ")),
            Self::Survey => f.write_str("a survey reads them all"),
            Self::SetParameter(name) => write!(f, "set a value for {name}"),
            Self::GradedSeries => f.write_str("the series by the file's grading counts its points"),
            Self::SetParameters => f.write_str("set some of the parameters"),
            Self::DeclareParameters(names) => write!(f, "declare `parameters: [{}]`", names.join(", ")),
            Self::Formula => f.write_str("ask for the closed formula"),
            Self::ListFamilies => f.write_str("see the list of named families"),
            Self::GenericZ(z) => {
                write!(f, "z = {} works", z.iter().map(ToString::to_string).collect::<Vec<_>>().join(","))
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line() {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.explained(Advice::to_string))
    }
}

impl std::error::Error for Error {}
