//! The rows of a survey that are done, on their way to the caller in the order of the input.

use std::collections::{BTreeMap, HashSet};
use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::row::SurveyRow;
use crate::error::{Error, Result};
use crate::exact::Rational;

const MOST_NOTES: usize = 20;

/// One row of a [`Survey`](crate::Survey), with where it comes from.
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

/// How far a [`Survey`](crate::Survey) went. A row with an error is tried, and handed over, but does not count as kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SurveyTally {
    /// The number of polytopes up to the last that was looked at.
    pub tried: u64,
    /// The number of rows with facts.
    pub kept: u64,
    /// The first few different warnings about how the rows that were left out were read.
    pub notes: Vec<String>,
}

/// A row that is done, but for the comparison with those before it.
pub(super) struct Candidate {
    pub entry: SurveyEntry,
    pub is_wanted: bool,
    pub normal_form: Option<String>,
}

/// The normal forms of the rows that have been handed over.
pub(super) type SeenForms = Mutex<HashSet<String>>;

pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct RowQueue<'a, F> {
    take: F,
    first: Option<u64>,
    seen: &'a SeenForms,
    tally: SurveyTally,
    /// An error here ends the survey, when its turn comes.
    waiting: BTreeMap<u64, Result<Candidate>>,
    failure: Option<Error>,
    pub has_stopped: bool,
}

impl<'a, F: FnMut(SurveyEntry) -> ControlFlow<()>> RowQueue<'a, F> {
    pub fn new(take: F, first: Option<u64>, seen: &'a SeenForms) -> Self {
        let (tally, waiting) = Default::default();
        Self { take, first, seen, tally, waiting, failure: None, has_stopped: false }
    }

    /// Also the number of the row that is due.
    pub fn tried(&self) -> u64 {
        self.tally.tried
    }

    pub fn add(&mut self, number: u64, candidate: Result<Candidate>) -> ControlFlow<()> {
        self.waiting.insert(number, candidate);
        while !self.has_stopped {
            match self.waiting.remove(&self.tally.tried) {
                None => return ControlFlow::Continue(()),
                Some(Ok(candidate)) => self.hand_over(candidate),
                Some(Err(error)) => (self.failure, self.has_stopped) = (Some(error), true),
            }
        }
        ControlFlow::Break(())
    }

    fn hand_over(&mut self, Candidate { entry, is_wanted, normal_form }: Candidate) {
        self.tally.tried += 1;
        if is_wanted && normal_form.is_none_or(|form| locked(self.seen).insert(form)) {
            self.tally.kept += u64::from(entry.row.is_ok());
            self.has_stopped = (self.take)(entry).is_break() || Some(self.tally.kept) == self.first;
            return;
        }
        for note in entry.notes {
            if self.tally.notes.len() < MOST_NOTES && !self.tally.notes.contains(&note) {
                self.tally.notes.push(note);
            }
        }
    }

    pub fn finish(self) -> Result<SurveyTally> {
        self.failure.map_or(Ok(self.tally), Err)
    }
}
