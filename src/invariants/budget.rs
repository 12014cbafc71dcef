//! The limit on the work for one invariant.

use crate::control::{Control, Credit};
use crate::error::{Advice, Error, Result};
use crate::limits;
use crate::routes::Options;

/// Counts steps of about a nanosecond, and polls for cancelling.
pub(crate) struct StepBudget<'a> {
    credit: Credit,
    /// What is being computed, for the refusal.
    subject: &'static str,
    /// The limit on lists.
    pub limit: usize,
    pub control: &'a Control,
}

impl<'a> StepBudget<'a> {
    pub fn new(subject: &'static str, options: &'a Options) -> Self {
        let steps = (options.limit as u64).saturating_mul(limits::INVARIANT_STEPS_PER_LISTED);
        Self { credit: Credit::of(steps), subject, limit: options.limit, control: &options.control }
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<()> {
        if self.credit.pays(steps as u64) { self.control.check() } else { Err(self.refusal()) }
    }

    /// Refuses at once what is known to take at least so many steps.
    pub(super) fn foresee(&self, steps: u64) -> Result<()> {
        if steps > self.left() { Err(self.refusal()) } else { Ok(()) }
    }

    pub(super) fn left(&self) -> u64 {
        self.credit.left()
    }

    #[cold]
    fn refusal(&self) -> Error {
        let (subject, limit) = (self.subject, self.credit.granted());
        Error::limit(limit, format!("{subject} is past the limit of {limit} steps")).advising([Advice::RaiseLimit])
    }
}
