//! Rows for any number of polytopes: computed on all the threads, and handed over in the order of the input.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

use super::column::{Column, distinct};
use super::range::{ParameterRange, combinations};
use super::row::SurveyRow;
use crate::api::{Document, Polytope};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::Rational;
use crate::input::{Entries, Format, ListEntry, printable, quoted, unreadable};
use crate::limits::{self, PARAMETERS};
use crate::routes::Options;

/// The threads meet after this many rows, so no more can wait in memory behind a slow one.
const WINDOW: usize = 2_048;

/// A table with a row for each input, each YAML document or entry of a PALP list in it, and each combination of values.
///
/// Inputs are read as streams and rows are not kept, so memory does not grow with their number.
///
/// ```
/// # use std::ops::ControlFlow;
/// # use barnes::{Column, Options, Survey, SurveyInput};
/// let family = SurveyInput::reader("squares", "0 <= x, y <= 6/n".as_bytes());
/// let survey = Survey::new(&[Column::Count]).over("n=0..3".parse()?)?;
/// let mut counts = Vec::new();
/// survey.run([family], &Options::default(), |entry| {
///     counts.push(entry.row.ok().and_then(|row| row.count));
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(counts, [None, Some(49.into()), Some(16.into()), Some(9.into())]);
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Survey {
    pub(crate) columns: Vec<Column>,
    pub(crate) ranges: Vec<ParameterRange>,
    format: Option<Format>,
}

/// A text with one polytope or a list of them, for a [`Survey`].
pub struct SurveyInput<'a> {
    name: PathBuf,
    /// `None` for a file, which is opened when its turn comes.
    reader: Option<Box<dyn Read + Send + 'a>>,
}

/// One row of a [`Survey`], with where it comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SurveyEntry {
    /// The name of the input, or `stdin`.
    pub source: String,
    /// The line where the polytope starts, if the input is a list.
    pub line: Option<usize>,
    /// The polytope's `name`.
    pub name: Option<String>,
    /// Its parameters with the values used or, if it could not be read, the values that were tried.
    pub set: Vec<(String, Rational)>,
    /// The facts. An error's line is counted in the whole input, and its span in this polytope's text.
    pub row: Result<SurveyRow>,
    /// Warnings about how it was read.
    pub notes: Vec<String>,
    /// The values from the survey's ranges, in their order.
    pub(crate) tried: Vec<Rational>,
}

impl<'a> SurveyInput<'a> {
    /// A file, or standard input if the path is `-`.
    pub fn file(path: impl AsRef<Path>) -> Self {
        let name = path.as_ref();
        if name == Path::new("-") { Self::reader(name, io::stdin()) } else { Self { name: name.into(), reader: None } }
    }

    /// Any bytes, under a name that may tell their format as a file's does.
    pub fn reader(name: impl AsRef<Path>, reader: impl Read + Send + 'a) -> Self {
        Self { name: name.as_ref().into(), reader: Some(Box::new(reader)) }
    }

    fn entries(self, format: Option<Format>) -> impl Iterator<Item = Arc<(Arc<Path>, ListEntry)>> + Send + 'a {
        let open = || File::open(&self.name).map(|file| Box::new(file) as Box<dyn Read + Send>);
        let (entries, failure) = match self.reader.map_or_else(open, Ok) {
            Ok(reader) => (Some(Entries::new(reader, self.name.clone(), format)), None),
            Err(cause) => (None, Some(Err(unreadable(&self.name, &cause)))),
        };
        let (name, failure) =
            (Arc::from(self.name), failure.map(|text| ListEntry { text, format, lines_before: 0, line: None }));
        entries.into_iter().flatten().chain(failure).map(move |entry| Arc::new((Arc::clone(&name), entry)))
    }
}

/// Why the threads stop early: `None` if the caller has had enough.
type Stop = Option<Error>;

/// The rows that are done, on their way to the caller.
struct Queue<F> {
    take: F,
    /// The number of the row that is due.
    next: usize,
    waiting: BTreeMap<usize, SurveyEntry>,
}

impl<F: FnMut(SurveyEntry) -> ControlFlow<()>> Queue<F> {
    fn add(&mut self, number: usize, entry: SurveyEntry) -> std::result::Result<(), Stop> {
        self.waiting.insert(number, entry);
        while let Some(entry) = self.waiting.remove(&self.next) {
            // After a break no row is due again.
            (self.take)(entry).continue_value().ok_or(None)?;
            self.next += 1;
        }
        Ok(())
    }
}

impl Survey {
    /// A survey of these columns, with each file's own values for its parameters.
    pub fn new(columns: &[Column]) -> Self {
        Self { columns: distinct(columns), ranges: Vec::new(), format: None }
    }

    /// The same, with one more parameter running through its values. The last changes fastest.
    pub fn over(mut self, range: ParameterRange) -> Result<Self> {
        if self.ranges.iter().any(|other| other.name() == range.name()) {
            let name = range.name();
            return Err(Error::input(format!(
                "the parameter {} is set twice; list its values as {name}=1,5",
                quoted(name)
            )));
        }
        self.ranges.push(range);
        limits::at_most(self.ranges.len(), "the number of parameters", PARAMETERS).map(|()| self)
    }

    /// The same, with every input read in this format rather than in the one that it shows.
    #[must_use]
    pub fn reading(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Hands each row to `take` once those before it are done, until that breaks. A polytope that is bad or past a
    /// limit has an error for its row, and the survey itself fails only if it is cancelled.
    pub fn run<'a>(
        &self,
        inputs: impl IntoIterator<Item = SurveyInput<'a>, IntoIter: Send>,
        options: &Options,
        take: impl FnMut(SurveyEntry) -> ControlFlow<()> + Send,
    ) -> Result<()> {
        options.control.begin("survey");
        let options = &options.quiet();
        let members = |entry: Arc<(Arc<Path>, ListEntry)>| {
            let ranges = if entry.1.text.is_ok() { &self.ranges[..] } else { &[] };
            combinations(ranges).map(move |values| (Arc::clone(&entry), values))
        };
        let entries = inputs.into_iter().flat_map(|input| input.entries(self.format));
        let mut jobs = entries.flat_map(members).enumerate().fuse();
        let mut queue = Mutex::new(Queue { take, next: 0, waiting: BTreeMap::new() });
        for end in (WINDOW..).step_by(WINDOW) {
            let outcome = jobs.by_ref().take(WINDOW).par_bridge().try_for_each(|(number, (entry, values))| {
                options.control.check()?;
                match self.entry(&entry.0, &entry.1, values, options) {
                    SurveyEntry { row: Err(error), .. } if error.kind() == ErrorKind::Cancelled => Err(Some(error)),
                    entry => queue.lock().unwrap_or_else(PoisonError::into_inner).add(number, entry),
                }
            });
            match outcome {
                Err(Some(error)) => return Err(error),
                Ok(()) if queue.get_mut().is_ok_and(|queue| queue.next == end) => {}
                _ => break,
            }
        }
        Ok(())
    }

    fn entry(&self, path: &Path, entry: &ListEntry, values: Vec<(String, Rational)>, options: &Options) -> SurveyEntry {
        let text = entry.text.as_deref().map_err(Clone::clone);
        let document =
            text.and_then(|text| Document::parse_under(text, Some(path), entry.format, &values, &options.control));
        let polytope = document.as_ref().map_err(Clone::clone).and_then(|read| Polytope::new(read, &options.control));
        let mut notes = polytope.as_ref().map(|polytope| polytope.notes().to_vec()).unwrap_or_default();
        let document = document.ok();
        if document.as_ref().is_some_and(|read| read.t().is_some() || read.0.weight.is_some()) {
            notes.push("a survey is of the polytope itself, so the file's t and weight are not used".into());
        }
        let placed = |error: Error| match entry.line {
            Some(line) if error.line().is_none() => error.at("", 0..0).below(line - 1),
            _ => error.below(entry.lines_before),
        };
        SurveyEntry {
            source: if path == Path::new("-") { "stdin".into() } else { printable(&path.to_string_lossy()) },
            line: entry.line,
            name: document.as_ref().and_then(Document::name).map(String::from),
            tried: values.iter().map(|(_, value)| value.clone()).collect(),
            set: document.map_or(values, |read| read.parameters().to_vec()),
            row: polytope.and_then(|polytope| polytope.survey(&self.columns, options)).map_err(placed),
            notes,
        }
    }
}
