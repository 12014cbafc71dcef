//! A survey as an iterator, which the threads keep a little ahead of.

use std::io::Cursor;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Mutex, PoisonError};

use barnes::{Column, Control, Result, SurveyEntry, SurveyInput};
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

pub fn columns(names: &[String]) -> PyResult<Vec<Column>> {
    names.iter().map(|name| name.parse().map_err(raised)).collect()
}

#[pyclass(module = "barnes._core")]
pub struct Survey {
    /// `None` marks the end.
    entries: Mutex<Receiver<Result<Option<SurveyEntry>>>>,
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
        columns: Vec<String>,
        ranges: Vec<String>,
        format: Option<&str>,
        settings: Settings,
    ) -> PyResult<Self> {
        let columns = self::columns(&columns)?;
        let survey = document::format(format)?.into_iter().fold(barnes::Survey::new(&columns), barnes::Survey::reading);
        let survey = ranges.iter().try_fold(survey, |survey, range| survey.over(range.parse()?)).map_err(raised)?;
        let inputs = inputs.into_iter().map(|(name, text)| match text {
            Some(text) => SurveyInput::reader(name, Cursor::new(text)),
            None => SurveyInput::file(name),
        });
        let ((sender, receiver), is_lent) = (mpsc::sync_channel(AHEAD), settings.control.is_some());
        let control = settings.control.clone().unwrap_or_default();
        let options = settings.options(&control);
        let job = move || {
            let take = |entry| sender.send(Ok(Some(entry))).map_or(ControlFlow::Break(()), ControlFlow::Continue);
            _ = sender.send(survey.run(inputs, &options, take).map(|()| None));
        };
        // Its threads wait for the reader, who may want the shared ones meanwhile. They end with the job.
        new_pool(py)?.spawn(|| _ = catch_unwind(AssertUnwindSafe(job)));
        Ok(Self { entries: receiver.into(), control, is_lent })
    }

    /// The fields of the next entry, or `None` after the last.
    fn next<'py>(&mut self, py: Python<'py>) -> Object<'py> {
        let entries = self.entries.get_mut().unwrap_or_else(PoisonError::into_inner);
        let message = receive(py, entries, &self.control)?.ok_or_else(|| internal("the survey panicked"))?;
        let Some(entry) = message.map_err(raised)? else { return Ok(py.None().into_bound(py)) };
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
