//! The sum over one dilate, in one order: a plan, and a run through it for each form of the weight.

use std::sync::Arc;

use super::model::SweepModel;
use super::plan::SweepPlan;
use super::run::PlanRun;
use super::schedule::{Operation, Schedule};
use super::worker::BucketWorker;
use crate::control::{Control, Credit};
use crate::error::{Result, attempt};
use crate::exact::{Dilation, GaussianInt, Int, Random};
use crate::routes::Shard;

/// The measured work of planning one entry of a schedule.
pub(super) const ENTRY_WORK: u64 = 70;

pub(super) struct Evaluation {
    pub t: Dilation,
    pub schedule: Arc<Schedule>,
    /// The work so far, which does not depend on where it paused unless memory ran short.
    pub work: u64,
    /// The marks of all slices add up to 1 if they were cut alike. That of a whole evaluation is 1.
    pub mark: Int,
    slice: Option<Shard>,
    plan: Option<SweepPlan>,
    run: Option<PlanRun>,
    forms_done: usize,
    /// The real and imaginary parts so far, times the factorial of the weight's degree.
    parts: [Int; 2],
    workers: Vec<BucketWorker>,
}

/// How an evaluation under a cap stands.
pub(super) enum Attempt {
    Paused,
    /// It needs more work than the cap, or is past a limit.
    Lost,
    Done(GaussianInt),
}

impl Evaluation {
    /// With a `slice`, only that shard's run of one early variable's values is taken.
    pub fn new(t: Dilation, schedule: Arc<Schedule>, slice: Option<Shard>) -> Self {
        let mark = Int::from(u64::from(slice.is_none_or(|shard| shard.index() == 0)));
        let (parts, workers) = Default::default();
        Self { t, schedule, work: 0, mark, slice, plan: None, run: None, forms_done: 0, parts, workers }
    }

    pub fn advance(
        &mut self,
        model: &SweepModel,
        credit: &mut Credit,
        control: &Control,
    ) -> Result<Option<GaussianInt>> {
        let before = credit.spent();
        let value = self.resume(model, credit, control);
        self.work += credit.spent() - before;
        value
    }

    /// Advances, but gives up when the work in all would pass `cap`.
    pub fn attempt(&mut self, cap: u64, model: &SweepModel, credit: &mut Credit, control: &Control) -> Result<Attempt> {
        let left = cap.saturating_sub(self.work);
        let mut own = Credit::of(left.min(credit.left()));
        let (capped, value) = (own.granted() == left, self.advance(model, &mut own, control));
        credit.charge(own.spent());
        match attempt(value)? {
            Ok(Some(value)) if self.work <= cap => Ok(Attempt::Done(value)),
            Ok(None) if !capped => Ok(Attempt::Paused),
            _ => Ok(Attempt::Lost),
        }
    }

    /// An estimate of the work left.
    pub fn remaining(&self, model: &SweepModel) -> f64 {
        let (Some(plan), Some(run)) = (&self.plan, &self.run) else { return 0.0 };
        let present = run.remaining(plan);
        let each = (self.work as f64 + present) / (self.forms_done + 1) as f64;
        present + each * (model.forms.len() - self.forms_done - 1) as f64
    }

    fn resume(&mut self, model: &SweepModel, credit: &mut Credit, control: &Control) -> Result<Option<GaussianInt>> {
        if self.plan.is_none() {
            let planning = ENTRY_WORK * self.schedule.size();
            if !credit.nearly_covers(planning) {
                return Ok(None);
            }
            let (dilate, work) = model.dilate(&self.t, control)?;
            credit.charge(work + if dilate.is_some() { planning } else { 0 });
            self.plan = dilate.map_or(Ok(None), |dilate| SweepPlan::new(model, &self.schedule, &dilate))?;
            self.cut();
        }
        let Some(plan) = &self.plan else { return Ok(Some(GaussianInt::default())) };
        let interior = self.t.above.is_negative();
        for form in &model.forms[self.forms_done..] {
            let run = self.run.get_or_insert_with(|| PlanRun::new(plan, form));
            let Some(moments) = run.advance(plan, form, &mut self.workers, credit, control)? else { return Ok(None) };
            form.contribute(&mut self.parts, &moments, model.degree, interior);
            (self.run, self.forms_done) = (None, self.forms_done + 1);
        }
        let divisor = Int::factorial(model.degree);
        Ok(Some(GaussianInt::from_parts(self.parts.iter().map(|part| part / &divisor))))
    }

    /// Keeps this slice's values of the first variable that has one for every slice, or else of the widest.
    fn cut(&mut self) {
        let (Some(shard), Some(plan)) = (self.slice, &mut self.plan) else { return };
        let (index, count) = (shard.index(), shard.count);
        let fixing = plan.steps.iter_mut().enumerate().filter(|(_, step)| matches!(step.action, Operation::Fix { .. }));
        let widest = fixing.rev().max_by_key(|(_, step)| (step.values.1.cast_unsigned() + 1).min(count));
        let Some((number, step)) = widest else { return };
        let values = i128::from(step.values.1 + 1);
        let start = |index: u64| (values * i128::from(index) / i128::from(count)) as i64;
        step.values = (start(index), start(index + 1) - 1);
        let order: Vec<Int> = self.schedule.order.iter().chain([&number]).map(|&j| Int::from(j)).collect();
        let seal = |index: u64| match index {
            0 => Int::ZERO,
            _ if index == count => Int::ONE,
            _ => Int::from(Random::seed_from(order.iter().chain(&plan.origin).chain([&start(index).into()])) >> 2),
        };
        self.mark = seal(index + 1) - seal(index);
    }
}
