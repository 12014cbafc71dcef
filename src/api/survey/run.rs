//! Rows for any number of polytopes: computed on all the threads, and handed over in the order of the input.

use std::cell::LazyCell;
use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

use super::column::Column;
use super::condition::SurveyCondition;
use super::inquiry::Inquiry;
use super::queue::{Candidate, RowQueue, SeenForms, SurveyEntry, SurveyTally, locked};
use super::range::{ParameterRange, combinations};
use super::request::PropertyRequest;
use super::row::SurveyRow;
use crate::api::{Document, Polytope};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::input::{Entries, Format, ListEntry, printable, quoted, unreadable};
use crate::limits::{self, PARAMETERS};
use crate::routes::Options;

/// The threads meet after this many rows, so no more can wait in memory behind a slow one.
const WINDOW: usize = 2_048;

/// A table with a row for each input, each YAML document or entry of a PALP list in it, and each combination of values.
///
/// Inputs are read as streams and rows are not kept, so memory does not grow with their number. Only
/// [`Survey::distinct`] holds something of each row that it keeps.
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
    pub(crate) request: PropertyRequest,
    pub(crate) ranges: Vec<ParameterRange>,
    format: Option<Format>,
    condition: Option<SurveyCondition>,
    first: Option<u64>,
    is_distinct: bool,
}

/// A text with one polytope or a list of them, for a [`Survey`].
pub struct SurveyInput<'a> {
    name: PathBuf,
    /// `None` for a file, which is opened when its turn comes.
    reader: Option<Box<dyn Read + Send + 'a>>,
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

impl Survey {
    /// A survey of these columns, with each file's own values for its parameters.
    pub fn new(columns: &[Column]) -> Self {
        Self::of(PropertyRequest::new(columns))
    }

    /// The same for a request, which may choose a residue and the digits of the roots.
    pub fn of(request: PropertyRequest) -> Self {
        Self { request, ranges: Vec::new(), format: None, condition: None, first: None, is_distinct: false }
    }

    /// The same, with only the rows for which a condition holds.
    ///
    /// ```
    /// # use std::ops::ControlFlow;
    /// # use barnes::{Column, Options, Survey, SurveyInput};
    /// let text = "parameters: [k]\nvertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, k]]";
    /// let survey = Survey::new(&[Column::HStar]).over("k=1..1000".parse()?)?.keeping("not positive".parse()?).first(1);
    /// let inputs = [SurveyInput::reader("reeve", text.as_bytes())];
    /// let tally = survey.search(inputs, &Options::default(), |_| ControlFlow::Continue(()))?;
    /// assert_eq!((tally.tried, tally.kept), (13, 1));
    /// # Ok::<(), barnes::Error>(())
    /// ```
    #[must_use]
    pub fn keeping(self, condition: SurveyCondition) -> Self {
        Self { condition: Some(condition), ..self }
    }

    /// The same, ending once it has kept so many rows.
    #[must_use]
    pub fn first(self, count: u64) -> Self {
        Self { first: Some(count), ..self }
    }

    /// The same, with only the first row of each [`Column::NormalForm`]. A row that has none is kept, with a note.
    #[must_use]
    pub fn distinct(self) -> Self {
        Self { is_distinct: true, ..self }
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
    /// limit has an error for its row, and the survey itself fails only if it is cancelled or its condition is at fault.
    pub fn run<'a>(
        &self,
        inputs: impl IntoIterator<Item = SurveyInput<'a>, IntoIter: Send>,
        options: &Options,
        take: impl FnMut(SurveyEntry) -> ControlFlow<()> + Send,
    ) -> Result<()> {
        self.search(inputs, options, take).map(drop)
    }

    /// [`Survey::run`], which also tells how many rows it tried and kept.
    pub fn search<'a>(
        &self,
        inputs: impl IntoIterator<Item = SurveyInput<'a>, IntoIter: Send>,
        options: &Options,
        take: impl FnMut(SurveyEntry) -> ControlFlow<()> + Send,
    ) -> Result<SurveyTally> {
        options.control.begin("survey");
        let mut options = options.quiet();
        options.control = options.control.branch();
        let options = &options;
        let members = |entry: Arc<(Arc<Path>, ListEntry)>| {
            let ranges = if entry.1.text.is_ok() { &self.ranges[..] } else { &[] };
            combinations(ranges).map(move |values| (Arc::clone(&entry), values))
        };
        let entries = inputs.into_iter().flat_map(|input| input.entries(self.format));
        let (mut jobs, seen) = ((0..).zip(entries.flat_map(members)).fuse(), &SeenForms::default());
        let queue = Mutex::new(RowQueue::new(take, self.first, seen));
        for end in (WINDOW as u64..).step_by(WINDOW).take_while(|_| self.first != Some(0)) {
            let outcome = jobs.by_ref().take(WINDOW).par_bridge().try_for_each(|(number, (entry, values))| {
                let candidate = self.candidate(&entry.0, &entry.1, values, seen, options);
                options.control.check()?;
                // The later rows that are under way may be far slower than those that were wanted.
                if locked(&queue).add(number, candidate).is_break() {
                    options.control.abandon();
                }
                options.control.check()
            });
            match (outcome, locked(&queue)) {
                (Err(cancelled), queue) if !queue.has_stopped => return Err(cancelled),
                (Ok(()), queue) if queue.tried() == end => {}
                _ => break,
            }
        }
        queue.into_inner().unwrap_or_else(PoisonError::into_inner).finish()
    }

    /// The error is a fault of the condition.
    fn candidate(
        &self,
        path: &Path,
        listed: &ListEntry,
        values: Vec<(String, Rational)>,
        seen: &SeenForms,
        options: &Options,
    ) -> Result<Candidate> {
        let text = listed.text.as_deref().map_err(Clone::clone);
        let document =
            text.and_then(|text| Document::parse_under(text, Some(path), listed.format, &values, &options.control));
        let mut entry = SurveyEntry {
            source: if path == Path::new("-") { "stdin".into() } else { printable(&path.to_string_lossy()) },
            line: listed.line,
            name: document.as_ref().ok().and_then(Document::name).map(String::from),
            tried: values.iter().map(|(_, value)| value.clone()).collect(),
            set: document.as_ref().map_or(values, |read| read.parameters().to_vec()),
            row: Ok(SurveyRow::default()),
            notes: document.as_ref().map(|read| read.notes().to_vec()).unwrap_or_default(),
        };
        // The parameters alone may decide the condition.
        let polytope = LazyCell::new(|| Polytope::new(document.as_ref().map_err(Clone::clone)?, &options.control));
        let inquiry =
            LazyCell::new(|| polytope.as_ref().map(|polytope| Inquiry::new(polytope, &self.request, options)));
        let find = |columns: &[Column]| inquiry.as_ref().map_err(|&error| error.clone())?.row(columns);
        let holds = |own: &SurveyCondition| own.holds(&entry.set, &|column| find(&[column]), &options.control);
        let is_wanted = match self.condition.as_ref().map(holds) {
            None => Ok(true),
            Some(Ok(is_wanted)) => is_wanted,
            // A text that cannot be read may have had the parameter that is missed.
            Some(Err(_)) if document.is_err() => Ok(true),
            Some(Err(error)) => {
                let values: String = entry.set.iter().map(|(name, value)| format!(", {name} = {value}")).collect();
                return Err(error.about(&format!("the condition, on {}{values}", entry.source)));
            }
        };
        let mut normal_form = None;
        let row = is_wanted.and_then(|mut is_wanted| {
            if is_wanted && self.is_distinct {
                normal_form = find(&[Column::NormalForm])?.normal_form;
                is_wanted = normal_form.as_ref().is_none_or(|form| !locked(seen).contains(form));
            }
            is_wanted.then(|| find(&self.request.columns)).transpose()
        });
        if !matches!(row, Ok(None))
            && let Ok(polytope) = &*polytope
        {
            entry.notes = polytope.notes().to_vec();
        }
        if document.as_ref().is_ok_and(|read| read.t().is_some() || read.0.weight.is_some()) {
            entry.notes.push("a survey is of the polytope itself, so the file's t and weight are not used".into());
        }
        if self.is_distinct && normal_form.is_none() && matches!(row, Ok(Some(_))) {
            entry.notes.push("only a lattice polytope has a normal form, so every other one counts as distinct".into());
        }
        let placed = |error: Error| match listed.line {
            Some(line) if error.line().is_none() => error.at("", 0..0).below(line - 1),
            _ => error.below(listed.lines_before),
        };
        let is_wanted = !matches!(row, Ok(None));
        entry.row = row.map(Option::unwrap_or_default).map_err(placed);
        Ok(Candidate { entry, is_wanted, normal_form })
    }
}
