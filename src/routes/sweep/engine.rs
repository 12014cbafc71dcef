//! The course of a sweep: choose an order, evaluate the agenda, hold trials as the work grows, and recount.

use std::sync::Arc;

use super::agenda::{Agenda, Next};
use super::choice::Choice;
use super::evaluation::{Attempt, ENTRY_WORK, Evaluation};
use super::model::Model;
use super::schedule::Schedule;
use super::table::too_many_states;
use super::tally;
use super::trial::{Challenge, Sample, Trial};
use crate::control::{Control, Credit};
use crate::error::Result;
use crate::exact::rational::parts;
use crate::exact::{GaussianInt, Int};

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

pub(super) struct Engine {
    model: Model,
    choice: Choice,
    ordered: bool,
    trial: Option<Trial>,
    next_trial: u64,
    challenge: Option<Challenge>,
    next_challenge: u64,
    /// A shard takes none: it evaluates only some of the dilations, or a slice of each.
    needs_census: bool,
    /// The evaluation under way, and its slot.
    present: Option<(Evaluation, usize)>,
    /// Values that could be recounted, each of twice the work of the one before.
    samples: Vec<Sample>,
    /// The recount under way, of the last sample, and the allowance that is left.
    recount: Option<(Evaluation, u64)>,
}

impl Engine {
    pub fn new(model: Model, agenda: &Agenda) -> Self {
        let (choice, samples, sharded) = (Choice::new(&model, &agenda.size), Vec::new(), agenda.shard.is_some());
        // Shards hold one trial, before all else, so that they choose the same order.
        let (trial, next_trial) =
            if sharded { (Some(Trial::new(FIRST_TRIAL / 4)), u64::MAX) } else { (None, FIRST_TRIAL) };
        let next_challenge = if sharded || choice.can_hold_trials() { u64::MAX } else { FIRST_TRIAL };
        let (present, challenge, recount) = (None, None, None);
        Self {
            model,
            choice,
            ordered: false,
            trial,
            next_trial,
            challenge,
            next_challenge,
            needs_census: !sharded,
            present,
            samples,
            recount,
        }
    }

    /// Goes on while the credit allows, and tells whether all is done.
    pub fn advance(
        &mut self,
        agenda: &mut Agenda,
        words: &mut [Int],
        credit: &mut Credit,
        control: &Control,
    ) -> Result<bool> {
        self.ordered = self.ordered || self.choice.search(agenda.shard.is_some(), &self.model, credit, control)?;
        if !self.ordered
            || !self.hold_trial(agenda, credit, control)?
            || !self.hold_challenge(agenda, credit, control)?
        {
            return Ok(false);
        }
        self.take_census(agenda, credit, control)?;
        while self.recount.is_none() {
            let (evaluation, slot) = match &mut self.present {
                Some(present) => present,
                None => match agenda.next(&self.model, credit, control)? {
                    Next::Evaluate(t, slot) => {
                        self.present.insert((Evaluation::new(parts(&t), self.choice.leader(), agenda.slice), slot))
                    }
                    Next::Repeat(slot, original, sign) => {
                        tally::repeat(words, slot, original, sign);
                        continue;
                    }
                    Next::Empty(slot) => {
                        tally::store(words, slot, Int::ONE, GaussianInt::default());
                        continue;
                    }
                    Next::Paused => return Ok(false),
                    Next::Done => break,
                },
            };
            let Some(value) = evaluation.advance(&self.model, credit, control)? else { return Ok(false) };
            agenda.record(evaluation.work, value != GaussianInt::default());
            tally::store(words, *slot, evaluation.mark.clone(), value.clone());
            let sample = Sample { t: evaluation.t.clone(), value, work: evaluation.work };
            self.keep(agenda.slice.is_none().then_some(sample));
            self.present = None;
        }
        self.recount(credit, control)
    }

    pub fn remaining(&self, agenda: &Agenda) -> Option<f64> {
        let (done, left) = match &self.present {
            Some((evaluation, _)) => (evaluation.work as f64, evaluation.remaining(&self.model)),
            None => (0.0, 0.0),
        };
        (done > 0.0 || !self.samples.is_empty()).then(|| left + agenda.remaining(done + left))
    }

    fn keep(&mut self, sample: Option<Sample>) {
        let novel = |sample: &Sample| self.samples.last().is_none_or(|last| sample.work > 2 * last.work);
        let sample = sample.filter(|sample| !sample.t.0.is_zero() && novel(sample));
        self.samples.extend(sample);
    }

    /// Holds a trial if one is due and enough work is left to gain by it. Tells whether the sweep may go on.
    fn hold_trial(&mut self, agenda: &Agenda, credit: &mut Credit, control: &Control) -> Result<bool> {
        let due = credit.granted() >= self.next_trial && self.trial.is_none() && self.recount.is_none();
        if due && self.remaining(agenda).is_some_and(|left| left > 2.0 * self.next_trial as f64) {
            self.trial = Some(Trial::new(self.next_trial / TRIAL_SPACING));
            self.next_trial = self.next_trial.saturating_mul(TRIAL_SPACING);
        }
        let Some(trial) = &mut self.trial else { return Ok(true) };
        if !trial.advance(&mut self.choice, &self.model, credit, control)? {
            return Ok(false);
        }
        let sample = self.trial.take().and_then(|trial| trial.sample);
        self.keep(sample);
        self.follow_leader(agenda);
        Ok(true)
    }

    /// The same for a challenge.
    fn hold_challenge(&mut self, agenda: &Agenda, credit: &mut Credit, control: &Control) -> Result<bool> {
        if let Some((evaluation, _)) =
            self.present.as_ref().filter(|(evaluation, _)| evaluation.work >= self.next_challenge)
        {
            self.next_challenge = evaluation.work.saturating_mul(CHALLENGE_SPACING);
            let share = (evaluation.remaining(&self.model) / CHALLENGE_SHARE) as u64;
            self.challenge =
                Some(Challenge::new(evaluation.t.clone(), self.next_challenge.min(share).min(MOST_CHALLENGE)));
        }
        let Some(challenge) = &mut self.challenge else { return Ok(true) };
        if !challenge.advance(&mut self.choice, &self.model, credit, control)? {
            return Ok(false);
        }
        self.challenge = None;
        self.follow_leader(agenda);
        Ok(true)
    }

    /// Refuses a sweep that is sure to run into its memory limit. This is not charged, so it sways no race.
    fn take_census(&mut self, agenda: &Agenda, credit: &Credit, control: &Control) -> Result<()> {
        if self.needs_census
            && credit.granted() >= CENSUS_AFTER
            && self.remaining(agenda).is_some_and(|left| left > CENSUS_LEFT)
        {
            self.needs_census = false;
            if self.choice.is_past_memory(&agenda.farthest, &self.model, control)? {
                return Err(too_many_states());
            }
        }
        Ok(())
    }

    fn follow_leader(&mut self, agenda: &Agenda) {
        if let Some((evaluation, _)) = &mut self.present
            && !Arc::ptr_eq(&evaluation.schedule, &self.choice.leader())
        {
            *evaluation = Evaluation::new(evaluation.t.clone(), self.choice.leader(), agenda.slice);
        }
    }

    /// Finds known values again, backwards and without symmetry: from the cheapest up, while the allowance lasts.
    fn recount(&mut self, credit: &mut Credit, control: &Control) -> Result<bool> {
        let allowance = RECOUNT_WORK + credit.spent() / RECOUNT_SHARE;
        let (evaluation, left) = match &mut self.recount {
            Some(recount) => recount,
            None => {
                self.samples.retain(|sample| sample.work <= allowance);
                self.samples.reverse();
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
