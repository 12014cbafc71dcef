//! The candidate orders, ranked by a bound on their states until a trial has measured them.

use std::sync::Arc;

use super::census;
use super::model::{MOST_ENTRIES, SweepModel};
use super::moments::WeightForm;
use super::order::RULES;
use super::plan::SweepPlan;
use super::schedule::Schedule;
use crate::control::{Control, Credit};
use crate::error::Result;
use crate::exact::{Dilation, Int, sorting};

/// The measured work of scheduling one entry, and of planning it for a bound on the states.
const SCHEDULE_WORK: u64 = 390;
/// Open rows are compared in pairs, so with many of them an entry costs this much for each.
const PAIR_WORK: u64 = 60;
/// The search stops once it has cost this much per state of the best bound, about a tenth of visiting them.
const SEARCH_PER_STATE: f64 = 3.0;

fn entry_work(model: &SweepModel) -> u64 {
    SCHEDULE_WORK.max(PAIR_WORK * model.columns.iter().map(Vec::len).max().unwrap_or(0) as u64)
}

pub(super) struct CandidateOrder {
    pub schedule: Arc<Schedule>,
    /// A bound on its states or, after a trial, its work.
    pub cost: f64,
}

pub(super) struct OrderRanking {
    /// The best is first.
    pub candidates: Vec<CandidateOrder>,
    rules_done: usize,
    /// The reverse of the present rule's order, until it is entered too.
    backwards: Option<Vec<usize>>,
    search_work: u64,
    /// The least t > 0 at which the equations' sides are integers, and how many times that the question reaches.
    pub unit: Int,
    pub reach: Int,
}

impl OrderRanking {
    /// For a question whose costly dilations are about `size`.
    pub fn new(model: &SweepModel, size: &Int) -> Self {
        let equations = model.dilates.rows.iter().filter(|row| row.is_equation());
        let unit = equations.fold(Int::ONE, |unit, row| unit.lcm(&(&row.divisor / row.divisor.gcd(&row.rate))));
        let reach = size.div_ceil(&unit).max(Int::ONE);
        Self { candidates: Vec::new(), rules_done: 0, backwards: None, search_work: 0, unit, reach }
    }

    /// The best order so far. [`OrderRanking::search`] must have finished once.
    pub fn leader(&self) -> Arc<Schedule> {
        self.candidates[0].schedule.clone()
    }

    /// Gathers candidates: all of them if `thorough`, and else while a better one could pay. Tells whether it is done.
    pub fn search(
        &mut self,
        thorough: bool,
        model: &SweepModel,
        credit: &mut Credit,
        control: &Control,
    ) -> Result<bool> {
        while let Some(rule) = RULES.get(self.rules_done) {
            let settled = |best: &CandidateOrder| best.cost * SEARCH_PER_STATE < self.search_work as f64;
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
    fn enter(&mut self, order: Vec<usize>, model: &SweepModel, control: &Control) -> Result<u64> {
        let schedule = Arc::new(Schedule::new(model, order, true, control)?);
        let (dilate, work) = model.dilate(&Dilation::whole(&self.unit * &self.reach), control)?;
        let plan = dilate.and_then(|dilate| SweepPlan::new(model, &schedule, &dilate).ok().flatten());
        let entries = schedule.size();
        self.candidates.push(CandidateOrder { schedule, cost: plan.map_or(entries as f64, |plan| plan.states()) });
        self.rank();
        self.candidates.truncate((MOST_ENTRIES / (1 + entries as usize)).max(2));
        Ok(work + entry_work(model) * entries)
    }

    /// Whether the states at each of these dilations will be past the memory limit, in every order that could be taken.
    pub fn is_past_memory(&mut self, dilations: &[Dilation], model: &SweepModel, control: &Control) -> Result<bool> {
        let moments = 1 + model.forms.iter().map(WeightForm::order).max().unwrap_or(0);
        let are_all_past = |candidates: &[CandidateOrder], tried: Option<&Arc<Schedule>>| {
            let untried = candidates.iter().filter(|own| tried.is_none_or(|tried| !Arc::ptr_eq(tried, &own.schedule)));
            for (candidate, t) in untried.flat_map(|candidate| dilations.iter().map(move |t| (candidate, t))) {
                let Some(dilate) = model.dilate(t, control)?.0 else { return Ok(false) };
                let Ok(Some(plan)) = SweepPlan::new(model, &candidate.schedule, &dilate) else { return Ok(false) };
                if !census::is_past_memory(&plan, moments, control)? {
                    return Ok(false);
                }
            }
            Ok(!dilations.is_empty())
        };
        let leader = self.leader();
        Ok(are_all_past(&self.candidates[..1], None)?
            && self.search(true, model, &mut Credit::of(u64::MAX), control)?
            && are_all_past(&self.candidates, Some(&leader))?)
    }

    /// Whether there is a smaller dilate to hold a trial on.
    pub fn can_hold_trials(&self) -> bool {
        !self.reach.is_one()
    }

    pub fn rank(&mut self) {
        sorting::sort_by(&mut self.candidates, |a, b| a.cost.total_cmp(&b.cost));
    }
}
