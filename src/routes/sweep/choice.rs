//! The choice of an order: first by a bound on the states, and then, once the work is worth it, by trial.
//!
//! A bound cannot see that a frontier is a chain, or that most states are dead. So a trial runs every candidate on a
//! smaller dilate, and takes the one with the least counted work. Their values must agree.
//! Where there is no smaller dilate, the others challenge the leader on the dilate itself, each under a cap.

use std::sync::Arc;

use super::dilate::Dilate;
use super::evaluation::{Attempt, ENTRY_WORK, Evaluation};
use super::model::{Fraction, MOST_ENTRIES, Model};
use super::order::RULES;
use super::plan::Plan;
use super::schedule::Schedule;
use crate::control::{Control, Credit};
use crate::error::{Error, Result};
use crate::exact::{GaussianInt, Int};

/// The measured work of scheduling one entry, and of planning it for a bound on the states.
const SCHEDULE_WORK: u64 = 390;
/// Open rows are compared in pairs, so with many of them an entry costs this much for each.
const PAIR_WORK: u64 = 60;
/// The search stops once it has cost this much per state of the best bound, about a tenth of visiting them.
const SEARCH_PER_STATE: f64 = 3.0;

fn entry_work(model: &Model) -> u64 {
    SCHEDULE_WORK.max(PAIR_WORK * model.columns.iter().map(Vec::len).max().unwrap_or(0) as u64)
}

/// A value that is known, with the work that it took.
#[derive(Clone)]
pub(super) struct Sample {
    pub t: Fraction,
    pub value: GaussianInt,
    pub work: u64,
}

impl Sample {
    pub fn confirm(&self, value: &GaussianInt) -> Result<()> {
        if self.value == *value { Ok(()) } else { Err(Error::internal("two orders of the sweep disagree")) }
    }
}

struct Candidate {
    schedule: Arc<Schedule>,
    /// A bound on its states or, after a trial, its work.
    cost: f64,
}

pub(super) struct Choice {
    /// The best is first.
    candidates: Vec<Candidate>,
    rules_done: usize,
    /// The reverse of the present rule's order, until it is entered too.
    backwards: Option<Vec<usize>>,
    search_work: u64,
    /// The least t > 0 at which the equations' sides are integers, and how many times that the question reaches.
    unit: Int,
    reach: Int,
}

impl Choice {
    /// For a question whose costly dilations are about `size`.
    pub fn new(model: &Model, size: &Int) -> Self {
        let equations = model.rows.iter().chain(&model.limits).filter(|row| row.equation);
        let unit = equations.fold(Int::ONE, |unit, row| unit.lcm(&row.side.1));
        let reach = size.div_ceil(&unit).max(Int::ONE);
        Self { candidates: Vec::new(), rules_done: 0, backwards: None, search_work: 0, unit, reach }
    }

    /// The best order so far. [`Choice::search`] must have finished once.
    pub fn leader(&self) -> Arc<Schedule> {
        self.candidates[0].schedule.clone()
    }

    /// Gathers candidates: all of them if `thorough`, and else while a better one could pay. Tells whether it is done.
    pub fn search(&mut self, thorough: bool, model: &Model, credit: &mut Credit, control: &Control) -> Result<bool> {
        while let Some(rule) = RULES.get(self.rules_done) {
            let settled = |best: &Candidate| best.cost * SEARCH_PER_STATE < self.search_work as f64;
            if !thorough && self.backwards.is_none() && self.candidates.first().is_some_and(settled) {
                break;
            }
            if !rule.suits(model) {
                self.rules_done += 1;
                continue;
            }
            // Before there is a schedule, its size is guessed from that of a table's.
            let entries = self.candidates.first().map_or(3 * model.size(), |best| best.schedule.size());
            let mut work = if self.backwards.is_some() { 0 } else { 2 * model.variables() as u64 * model.size() };
            if !credit.nearly_covers(work + entry_work(model) * entries) {
                return Ok(false);
            }
            let order = match self.backwards.take() {
                Some(order) => {
                    self.rules_done += 1;
                    order
                }
                None => {
                    let order = rule.order(model, control)?;
                    self.backwards = Some(order.iter().rev().copied().collect());
                    order
                }
            };
            if self.candidates.iter().all(|candidate| candidate.schedule.order != order) {
                work += self.enter(order, model, control)?;
            }
            credit.charge(work);
            self.search_work += work;
        }
        Ok(true)
    }

    /// Adds a candidate in its place, and tells the work.
    fn enter(&mut self, order: Vec<usize>, model: &Model, control: &Control) -> Result<u64> {
        let schedule = Arc::new(Schedule::new(model, order, true, control)?);
        let (dilate, work) = Dilate::new(model, &(&self.unit * &self.reach, Int::ONE), control)?;
        let plan = dilate.and_then(|dilate| Plan::new(model, &schedule, &dilate).ok().flatten());
        let entries = schedule.size();
        self.candidates.push(Candidate { schedule, cost: plan.map_or(entries as f64, |plan| plan.states()) });
        self.rank();
        self.candidates.truncate((MOST_ENTRIES / (1 + entries as usize)).max(2));
        Ok(work + entry_work(model) * entries)
    }

    /// Whether there is a smaller dilate to hold a trial on.
    pub fn can_hold_trials(&self) -> bool {
        !self.reach.is_one()
    }

    fn rank(&mut self) {
        self.candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    }
}

/// A race of the candidates on one small dilate.
pub(super) struct Trial {
    /// The work that the leader should take, for the differences to show.
    target: u64,
    /// The dilation, in the choice's units, while it is still being raised.
    multiple: Option<Int>,
    pub sample: Option<Sample>,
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
        choice: &mut Choice,
        model: &Model,
        credit: &mut Credit,
        control: &Control,
    ) -> Result<bool> {
        if !choice.search(true, model, credit, control)? {
            return Ok(false);
        }
        // Even a step from t to 1.5·t can cost far more, so it is capped.
        while let Some(multiple) = self.multiple.take().filter(|multiple| multiple * 2 <= choice.reach) {
            let t = (&choice.unit * &multiple, Int::ONE);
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
                    (self.sample, self.works) = (Some(Sample { t, value, work }), vec![work]);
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
    t: Fraction,
    budget: u64,
    /// Each with its cap; the next is last. `None` until all the candidates are gathered.
    rivals: Option<Vec<(Evaluation, u64)>>,
}

impl Challenge {
    pub fn new(t: Fraction, budget: u64) -> Self {
        Self { t, budget, rivals: None }
    }

    /// Tells whether it is over.
    pub fn advance(
        &mut self,
        choice: &mut Choice,
        model: &Model,
        credit: &mut Credit,
        control: &Control,
    ) -> Result<bool> {
        if !choice.search(true, model, credit, control)? {
            return Ok(false);
        }
        let rivals = self.rivals.get_or_insert_with(|| {
            // A bound most often mistakes the direction, as of a flow. So the leader's reverse has half of the budget.
            let (leader, others) = (choice.leader(), &choice.candidates[1..]);
            let rival = |Candidate { schedule, .. }: &Candidate| {
                let is_reverse = schedule.order.iter().eq(leader.order.iter().rev());
                let share = if is_reverse { 2 } else { 2 * others.len() as u64 };
                (Evaluation::new(self.t.clone(), schedule.clone(), None), self.budget / share)
            };
            let mut rivals: Vec<_> = others.iter().rev().map(rival).collect();
            rivals.sort_by_key(|&(_, cap)| cap);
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
