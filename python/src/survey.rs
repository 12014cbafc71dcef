//! A survey as an iterator, which the threads keep a little ahead of.

use std::io::Cursor;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Mutex, PoisonError};

use barnes::{Column, Control, Integer, PropertyRequest, Result, SurveyEntry, SurveyInput, SurveyTally};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::answers::Answer;
use crate::document;
use crate::errors::{exception, internal, raised};
use crate::numbers::{Object, record};
use crate::threads::new_pool;
use crate::work::{Settings, receive};

/// The most rows that wait to be taken.
const AHEAD: usize = 1_024;

/// The names of the columns, unless they are the usual properties; the residue; and the digits.
pub type Wanted = (Option<Vec<String>>, Option<Integer>, Option<usize>);
/// The condition, the number of rows to stop after, and whether to keep only distinct ones.
type Keeping = (Option<String>, Option<u64>, bool);

pub fn request((names, residue, digits): Wanted, usual: &[Column]) -> PyResult<PropertyRequest> {
    let columns = names.map(|names| Column::named(&names, usual)).transpose().map_err(raised)?;
    let request = columns.map_or_else(PropertyRequest::default, |columns| PropertyRequest::new(&columns));
    let request = residue.into_iter().fold(request, PropertyRequest::for_residue);
    digits.into_iter().try_fold(request, PropertyRequest::to_digits).map_err(raised)
}

#[pyclass(module = "barnes._core")]
pub struct Survey {
    /// The tally marks the end.
    entries: Mutex<Receiver<Result<ControlFlow<SurveyTally, SurveyEntry>>>>,
    control: Control,
    is_lent: bool,
}

impl Drop for Survey {
    fn drop(&mut self) {
        if !self.is_lent {
            self.control.cancel();
        }
    }
}

#[pymethods]
impl Survey {
    /// An input is a name with its text, or else that of a file.
    #[new]
    fn new(
        py: Python<'_>,
        inputs: Vec<(PathBuf, Option<String>)>,
        wanted: Wanted,
        keeping: Keeping,
        ranges: Vec<String>,
        format: Option<&str>,
        settings: Settings,
    ) -> PyResult<Self> {
        let (condition, first, is_distinct) = keeping;
        let mut survey = barnes::Survey::of(request(wanted, Column::ALL)?);
        if let Some(text) = condition {
            survey = survey.keeping(text.parse().map_err(raised)?);
        }
        let survey =
            first.into_iter().fold(if is_distinct { survey.distinct() } else { survey }, barnes::Survey::first);
        let survey = document::format(format)?.into_iter().fold(survey, barnes::Survey::reading);
        let survey = ranges.iter().try_fold(survey, |survey, range| survey.over(range.parse()?)).map_err(raised)?;
        let inputs = inputs.into_iter().map(|(name, text)| match text {
            Some(text) => SurveyInput::reader(name, Cursor::new(text)),
            None => SurveyInput::file(name),
        });
        let ((sender, receiver), is_lent) = (mpsc::sync_channel(AHEAD), settings.control.is_some());
        let control = settings.control.clone().unwrap_or_default();
        let options = settings.options(&control);
        let job = move || {
            let take = |entry| {
                sender.send(Ok(ControlFlow::Continue(entry))).map_or(ControlFlow::Break(()), ControlFlow::Continue)
            };
            _ = sender.send(survey.search(inputs, &options, take).map(ControlFlow::Break));
        };
        // Its threads wait for the reader, who may want the shared ones meanwhile. They end with the job.
        new_pool(py)?.spawn(|| _ = catch_unwind(AssertUnwindSafe(job)));
        Ok(Self { entries: receiver.into(), control, is_lent })
    }

    /// The fields of the next entry, or those of the tally after the last.
    fn next<'py>(&mut self, py: Python<'py>) -> Object<'py> {
        let entries = self.entries.get_mut().unwrap_or_else(PoisonError::into_inner);
        let message = receive(py, entries, &self.control)?.ok_or_else(|| internal("the survey panicked"))?;
        let entry = match message.map_err(raised)? {
            ControlFlow::Continue(entry) => entry,
            ControlFlow::Break(tally) => {
                return record!(py, { tried: Integer::from(tally.tried), kept: Integer::from(tally.kept), notes: tally.notes });
            }
        };
        record!(py, {
            source: entry.source,
            line: entry.line,
            name: entry.name,
            set: entry.set,
            notes: entry.notes,
            error: entry.row.as_ref().err().map(|error| exception(py, error)).transpose()?,
            row: entry.row.ok().map(|row| Answer::new(row).into_bound_py_any(py)).transpose()?,
        })
    }
}
