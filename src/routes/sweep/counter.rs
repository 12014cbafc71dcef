//! The course of a sweep: choose an order, count, hold trials as the work grows, and recount.

use std::sync::Arc;

use super::choice::OrderRanking;
use super::evaluation::{Attempt, ENTRY_WORK, Evaluation};
use super::model::SweepModel;
use super::schedule::Schedule;
use super::table::too_many_states;
use super::trial::{Challenge, KnownCount, Trial};
use crate::control::{Control, Credit};
use crate::error::Result;
use crate::exact::{Dilation, sorting};
use crate::routes::{Count, Counter, Preview, Task, Workload};

/// The work after which the first trial is held, which is about what it costs; and the factor to the next one.
const FIRST_TRIAL: u64 = 4_000_000;
const TRIAL_SPACING: u64 = 32;
/// A challenge is held each time that an evaluation's work has grown by this factor. It may take so many times that
/// work, but only this share of what seems to be left, and at most two seconds, in which it needs little memory.
const CHALLENGE_SPACING: u64 = 4;
const CHALLENGE_SHARE: f64 = 8.0;
const MOST_CHALLENGE: u64 = 2_000_000_000;
/// The census is taken after so much work, if so much seems to be left. Its first sample costs about 1% of that.
const CENSUS_AFTER: u64 = 50_000_000;
const CENSUS_LEFT: f64 = 1.5e9;
/// The recount may take half a millisecond, and this fraction of all other work.
const RECOUNT_WORK: u64 = 500_000;
const RECOUNT_SHARE: u64 = 32;

pub(crate) struct Sweep {
    model: SweepModel,
    workload: Workload,
    control: Control,
    choice: OrderRanking,
    is_ordered: bool,
    trial: Option<Trial>,
    next_trial: u64,
    challenge: Option<Challenge>,
    next_challenge: u64,
    /// A shard takes none: it counts only some of the dilates, or a slice of each.
    needs_census: bool,
    present: Option<Evaluation>,
    /// Values that could be recounted, no two of them within twice the other's work.
    samples: Vec<KnownCount>,
    /// The recount under way, of the last sample, and the allowance that is left.
    recount: Option<(Evaluation, u64)>,
}

impl Sweep {
    /// `None` until the credit covers the reading of the rows.
    pub fn of(task: Task, workload: &Workload, credit: &mut Credit) -> Result<Option<Self>> {
        let (system, control) = (task.factor.rows(task.control())?, task.control());
        let work = SweepModel::work(system, task.weight)?;
        if !credit.nearly_covers(work) {
            return Ok(None);
        }
        credit.charge(work);
        Ok(Some(Self::new(SweepModel::new(system, &task.factor.sieve, task.weight, control)?, workload, control)))
    }

    pub(super) fn new(model: SweepModel, workload: &Workload, control: &Control) -> Self {
        let choice = OrderRanking::new(&model, &Dilation::reach(&workload.farthest));
        // Shards hold one trial, before all else, so that they choose the same order.
        let (trial, next_trial) =
            if workload.is_shard { (Some(Trial::new(FIRST_TRIAL / 4)), u64::MAX) } else { (None, FIRST_TRIAL) };
        let next_challenge = if workload.is_shard || choice.can_hold_trials() { u64::MAX } else { FIRST_TRIAL };
        Self {
            model,
            workload: workload.clone(),
            control: control.clone(),
            choice,
            is_ordered: false,
            trial,
            next_trial,
            challenge: None,
            next_challenge,
            needs_census: !workload.is_shard,
            present: None,
            samples: Vec::new(),
            recount: None,
        }
    }

    fn keep(&mut self, sample: KnownCount) {
        if self.samples.iter().all(|other| sample.work > 2 * other.work || other.work > 2 * sample.work) {
            self.samples.push(sample);
        }
    }

    /// Holds a trial if one is due and enough work is left to gain by it. Tells whether the sweep may go on.
    fn hold_trial(&mut self, left: f64, credit: &mut Credit) -> Result<bool> {
        let is_due = credit.granted() >= self.next_trial && self.trial.is_none() && self.recount.is_none();
        if is_due && left > 2.0 * self.next_trial as f64 {
            self.trial = Some(Trial::new(self.next_trial / TRIAL_SPACING));
            self.next_trial = self.next_trial.saturating_mul(TRIAL_SPACING);
        }
        let Some(trial) = &mut self.trial else { return Ok(true) };
        if !trial.advance(&mut self.choice, &self.model, credit, &self.control)? {
            return Ok(false);
        }
        if let Some(sample) = self.trial.take().and_then(|trial| trial.sample) {
            self.keep(sample);
        }
        self.follow_leader();
        Ok(true)
    }

    /// The same for a challenge.
    fn hold_challenge(&mut self, credit: &mut Credit) -> Result<bool> {
        if let Some(evaluation) = self.present.as_ref().filter(|evaluation| evaluation.work >= self.next_challenge) {
            self.next_challenge = evaluation.work.saturating_mul(CHALLENGE_SPACING);
            let share = (evaluation.remaining(&self.model) / CHALLENGE_SHARE) as u64;
            self.challenge =
                Some(Challenge::new(evaluation.t.clone(), self.next_challenge.min(share).min(MOST_CHALLENGE)));
        }
        let Some(challenge) = &mut self.challenge else { return Ok(true) };
        if !challenge.advance(&mut self.choice, &self.model, credit, &self.control)? {
            return Ok(false);
        }
        self.challenge = None;
        self.follow_leader();
        Ok(true)
    }

    fn follow_leader(&mut self) {
        self.present.take_if(|evaluation| !Arc::ptr_eq(&evaluation.schedule, &self.choice.leader()));
    }
}

impl Counter for Sweep {
    fn prepare(&mut self, left: Option<f64>, credit: &mut Credit) -> Result<bool> {
        let (left, is_shard) = (left.unwrap_or(0.0), self.workload.is_shard);
        self.is_ordered = self.is_ordered || self.choice.search(is_shard, &self.model, credit, &self.control)?;
        if !self.is_ordered || !self.hold_trial(left, credit)? || !self.hold_challenge(credit)? {
            return Ok(false);
        }
        // The census is not charged, so it sways no race.
        if self.needs_census && credit.granted() >= CENSUS_AFTER && left > CENSUS_LEFT {
            self.needs_census = false;
            if self.choice.is_past_memory(&self.workload.farthest, &self.model, &self.control)? {
                return Err(too_many_states());
            }
        }
        Ok(true)
    }

    fn preview(&self, t: &Dilation, credit: &mut Credit) -> Result<Preview> {
        let (dilate, work) = self.model.dilate(t, &self.control)?;
        credit.charge(work);
        let Some(dilate) = dilate else { return Ok(Preview::Empty) };
        let size = dilate.bounds.iter().map(|[low, high]| (high - low).small().unwrap_or(i64::MAX) as f64).sum();
        Ok(Preview::Shaped { signature: dilate.signature(&self.model.dilates.rows[..self.model.rows.len()]), size })
    }

    fn count(&mut self, t: &Dilation, credit: &mut Credit, _: bool) -> Result<Option<Count>> {
        let start = || Evaluation::new(t.clone(), self.choice.leader(), self.workload.slice);
        let evaluation = self.present.get_or_insert_with(start);
        let Some(value) = evaluation.advance(&self.model, credit, &self.control)? else { return Ok(None) };
        let (mark, work) = (evaluation.mark.clone(), evaluation.work);
        if self.workload.slice.is_none() {
            self.keep(KnownCount { t: t.clone(), value: value.clone(), work });
        }
        self.present = None;
        Ok(Some(Count { value, mark, work }))
    }

    fn forecast(&self) -> Option<(f64, f64)> {
        let evaluation = self.present.as_ref().filter(|evaluation| evaluation.work > 0)?;
        Some((evaluation.work as f64, evaluation.remaining(&self.model)))
    }

    /// Finds known values again, backwards and without symmetry: from the cheapest up, while the allowance lasts.
    fn recount(&mut self, credit: &mut Credit) -> Result<bool> {
        let (allowance, control) = (RECOUNT_WORK + credit.spent() / RECOUNT_SHARE, &self.control);
        let (evaluation, left) = match &mut self.recount {
            Some(recount) => recount,
            None => {
                self.samples.retain(|sample| sample.work <= allowance);
                sorting::sort_by_key(&mut self.samples, |sample| std::cmp::Reverse(sample.work));
                let Some(sample) = self.samples.last() else { return Ok(true) };
                let backwards = self.choice.leader().order.iter().rev().copied().collect();
                let schedule = Schedule::new(&self.model, backwards, false, control)?;
                credit.charge(2 * ENTRY_WORK * schedule.size());
                self.recount.insert((Evaluation::new(sample.t.clone(), Arc::new(schedule), None), allowance))
            }
        };
        while let Some(sample) = self.samples.last().filter(|sample| sample.work <= *left) {
            if evaluation.work == 0 {
                evaluation.t = sample.t.clone();
            }
            match evaluation.attempt(*left, &self.model, credit, control)? {
                Attempt::Paused => return Ok(false),
                Attempt::Lost => break,
                Attempt::Done(value) => sample.confirm(&value)?,
            }
            *left -= evaluation.work;
            *evaluation = Evaluation::new(sample.t.clone(), evaluation.schedule.clone(), None);
            self.samples.pop();
        }
        Ok(true)
    }
}
