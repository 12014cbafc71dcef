//! Races among the candidate orders, once the work is worth it.
//!
//! A bound cannot see that a frontier is a chain, or that most states are dead. So a trial runs every candidate on a
//! smaller dilate, and takes the one with the least counted work. Their values must agree.
//! Where there is no smaller dilate, the others challenge the leader on the dilate itself, each under a cap.

use std::sync::Arc;

use super::choice::{CandidateOrder, OrderRanking};
use super::evaluation::{Attempt, ENTRY_WORK, Evaluation};
use super::model::SweepModel;
use crate::control::{Control, Credit};
use crate::error::{Error, Result};
use crate::exact::{Dilation, GaussianInt, Int, sorting};

/// A value that is known, with the work that it took.
#[derive(Clone)]
pub(super) struct KnownCount {
    pub t: Dilation,
    pub value: GaussianInt,
    pub work: u64,
}

impl KnownCount {
    pub fn confirm(&self, value: &GaussianInt) -> Result<()> {
        if self.value == *value { Ok(()) } else { Err(Error::internal("two orders of the sweep disagree")) }
    }
}

/// A race of the candidates on one small dilate.
pub(super) struct Trial {
    /// The work that the leader should take, for the differences to show.
    target: u64,
    /// The dilation, in the choice's units, while it is still being raised.
    multiple: Option<Int>,
    pub sample: Option<KnownCount>,
    /// The work of each candidate that has run.
    works: Vec<u64>,
    evaluation: Option<Evaluation>,
}

impl Trial {
    pub fn new(target: u64) -> Self {
        Self { target, multiple: Some(Int::ONE), sample: None, works: Vec::new(), evaluation: None }
    }

    /// Tells whether it is over. It then has ranked the candidates, and dropped those far behind.
    pub fn advance(
        &mut self,
        choice: &mut OrderRanking,
        model: &SweepModel,
        credit: &mut Credit,
        control: &Control,
    ) -> Result<bool> {
        if !choice.search(true, model, credit, control)? {
            return Ok(false);
        }
        // Even a step from t to 1.5·t can cost far more, so it is capped.
        while let Some(multiple) = self.multiple.take().filter(|multiple| multiple * 2 <= choice.reach) {
            let t = Dilation::whole(&choice.unit * &multiple);
            let evaluation = self.evaluation.get_or_insert_with(|| Evaluation::new(t.clone(), choice.leader(), None));
            match evaluation.attempt(8 * self.target, model, credit, control)? {
                Attempt::Paused => {
                    self.multiple = Some(multiple);
                    return Ok(false);
                }
                Attempt::Lost => {}
                Attempt::Done(value) => {
                    let (work, planning) = (evaluation.work, ENTRY_WORK * evaluation.schedule.size());
                    self.multiple = (work < self.target + 2 * planning).then(|| (multiple * 3 + 1) / 2);
                    (self.sample, self.works) = (Some(KnownCount { t, value, work }), vec![work]);
                }
            }
            self.evaluation = None;
        }
        let Some(sample) = &self.sample else { return Ok(true) };
        while let Some(candidate) = choice.candidates.get(self.works.len()) {
            let start = || Evaluation::new(sample.t.clone(), candidate.schedule.clone(), None);
            let evaluation = self.evaluation.get_or_insert_with(start);
            let least = self.works.iter().copied().fold(sample.work, u64::min);
            match evaluation.attempt(least + least / 2, model, credit, control)? {
                Attempt::Paused => return Ok(false),
                Attempt::Lost => self.works.push(u64::MAX),
                Attempt::Done(value) => {
                    sample.confirm(&value)?;
                    self.works.push(evaluation.work);
                }
            }
            self.evaluation = None;
        }
        choice.candidates.iter_mut().zip(&self.works).for_each(|(candidate, &work)| candidate.cost = work as f64);
        choice.rank();
        let least = choice.candidates[0].cost;
        choice.candidates.retain(|candidate| candidate.cost <= 1.5 * least);
        Ok(true)
    }
}

/// The other candidates in turn on the leader's own dilate. The first to finish becomes the leader.
pub(super) struct Challenge {
    t: Dilation,
    budget: u64,
    /// Each with its cap; the next is last. `None` until all the candidates are gathered.
    rivals: Option<Vec<(Evaluation, u64)>>,
}

impl Challenge {
    pub fn new(t: Dilation, budget: u64) -> Self {
        Self { t, budget, rivals: None }
    }

    /// Tells whether it is over.
    pub fn advance(
        &mut self,
        choice: &mut OrderRanking,
        model: &SweepModel,
        credit: &mut Credit,
        control: &Control,
    ) -> Result<bool> {
        if !choice.search(true, model, credit, control)? {
            return Ok(false);
        }
        let rivals = self.rivals.get_or_insert_with(|| {
            // A bound most often mistakes the direction, as of a flow. So the leader's reverse has half of the budget.
            let (leader, others) = (choice.leader(), &choice.candidates[1..]);
            let rival = |CandidateOrder { schedule, .. }: &CandidateOrder| {
                let is_reverse = schedule.order.iter().eq(leader.order.iter().rev());
                let share = if is_reverse { 2 } else { 2 * others.len() as u64 };
                (Evaluation::new(self.t.clone(), schedule.clone(), None), self.budget / share)
            };
            let mut rivals: Vec<_> = others.iter().rev().map(rival).collect();
            sorting::sort_by_key(&mut rivals, |&(_, cap)| cap);
            rivals
        });
        while let Some((evaluation, cap)) = rivals.last_mut() {
            match evaluation.attempt(*cap, model, credit, control)? {
                Attempt::Paused => return Ok(false),
                Attempt::Lost => _ = rivals.pop(),
                Attempt::Done(_) => {
                    choice.candidates.retain(|candidate| Arc::ptr_eq(&candidate.schedule, &evaluation.schedule));
                    break;
                }
            }
        }
        Ok(true)
    }
}
