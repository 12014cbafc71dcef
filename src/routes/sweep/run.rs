//! The steps of a plan in turn, for one form.
//!
//! The *mass* of a table, the sum of its counts, is known exactly. A step multiplies it by at most the number of the
//! variable's values, and the shifted form lies in `0..=reach`, so no moment or sum of moments of order k in the next
//! table exceeds mass·values·reachᵏ. That bound sets the number of limbs.

use super::limbs;
use super::moments::{self, WeightForm};
use super::pass::{COMPACT_WORK, Pass};
use super::plan::{SweepPlan, SweepStep};
use super::schedule::Operation;
use super::table::{RecordLayout, StateTable, within_memory};
use super::worker::{BucketWorker, Transition};
use crate::control::{Control, Credit};
use crate::error::Result;
use crate::exact::Int;

/// The measured work of setting up a step, and more for each of its fields.
const STEP_WORK: u64 = 1_500;
const FIELD_WORK: u64 = 60;

pub(super) struct PlanRun {
    moments: usize,
    /// The form's value at the corner of the box where it is least, and how much more it can be.
    least: Int,
    reach: Int,
    /// The output of each finished step, until a later step takes it.
    tables: Vec<StateTable>,
    present: Option<OpenStep>,
    /// The words of all tables, and the work of the last finished step.
    held: usize,
    recent: u64,
}

/// The step under way, with the parts of its [`Transition`].
struct OpenStep {
    pass: Pass,
    shapes: (RecordLayout, RecordLayout),
    other: Option<(StateTable, usize)>,
    slope: Int,
    offset: Int,
}

impl PlanRun {
    pub fn new(plan: &SweepPlan, form: &WeightForm) -> Self {
        let (mut least, mut reach) = (Int::ZERO, Int::ZERO);
        for ((c, origin), &range) in form.coefficients.iter().zip(&plan.origin).zip(&plan.ranges) {
            least += c * origin + (c * range).min(Int::ZERO);
            reach += c.abs() * range;
        }
        Self { moments: form.order() + 1, least, reach, tables: Vec::new(), present: None, held: 0, recent: 0 }
    }

    /// The work left if every step to come is like the present one.
    pub fn remaining(&self, plan: &SweepPlan) -> f64 {
        let (done, left) =
            self.present.as_ref().map_or((0, 0.0), |OpenStep { pass, .. }| (pass.work, pass.remaining()));
        let step = (done as f64 + left).max(self.recent.max(STEP_WORK) as f64);
        left + step * (plan.steps.len() - self.tables.len()).saturating_sub(1) as f64
    }

    /// Goes on while the credit allows, and at the end gives the form's moments over all the points.
    pub fn advance(
        &mut self,
        plan: &SweepPlan,
        form: &WeightForm,
        workers: &mut Vec<BucketWorker>,
        credit: &mut Credit,
        control: &Control,
    ) -> Result<Option<Vec<Int>>> {
        while let Some(step) = plan.steps.get(self.tables.len()) {
            let mut present = match self.present.take() {
                Some(present) => present,
                None if credit.left() == 0 => return Ok(None),
                None => self.begin(plan, step, form, credit, control)?,
            };
            let OpenStep { pass, shapes: (input, output), other, slope, offset } = &mut present;
            let other = other.as_ref().map(|(table, states)| (table, *states));
            let task = Transition { step, input: *input, output: *output, other, slope, offset, control };
            let Some(table) = pass.advance(&task, workers, credit)? else {
                self.present = Some(present);
                return Ok(None);
            };
            if table.mass.is_zero() {
                return Ok(Some(vec![Int::ZERO; self.moments]));
            }
            (self.held, self.recent) = (pass.held - other.map_or(0, |(table, _)| table.words()), pass.work);
            self.tables.push(table);
        }
        let mut last = self.tables.pop().unwrap_or_else(|| StateTable::unit(self.moments));
        settle(&mut last, self.held, control)?;
        let exact =
            |(_, moments): (_, &[u64])| moments.chunks_exact(last.shape.limbs).map(limbs::value).collect::<Vec<_>>();
        let shifted: Vec<Int> = last.records().flat_map(exact).collect();
        Ok(Some(moments::convolve(&shifted, &(0..self.moments).map(|k| self.least.pow(k)).collect::<Vec<_>>())))
    }

    fn begin(
        &mut self,
        plan: &SweepPlan,
        step: &SweepStep,
        form: &WeightForm,
        credit: &mut Credit,
        control: &Control,
    ) -> Result<OpenStep> {
        credit.charge(STEP_WORK + FIELD_WORK * step.fields.len() as u64);
        let (mut slope, mut offset, mut other) = (Int::ZERO, Int::ZERO, None);
        let (input, growth) = match step.action {
            Operation::Fix { variable, input } => {
                slope = form.coefficients[variable].clone();
                offset = (&slope * -plan.ranges[variable]).max(Int::ZERO);
                (input, Int::from(plan.ranges[variable] + 1))
            }
            Operation::Join { input, other: number } => {
                let mut table = std::mem::take(&mut self.tables[number]);
                let (before, states) = (table.words(), settle(&mut table, self.held, control)?);
                credit.charge(COMPACT_WORK * before as u64);
                self.held -= before - table.words();
                (Some(input), other.insert((table, states)).0.mass.clone())
            }
        };
        let input = input.map(|input| std::mem::take(&mut self.tables[input])).unwrap_or_else(|| {
            let unit = StateTable::unit(self.moments);
            self.held += unit.words();
            unit
        });
        let bits = (&input.mass * growth).bits() + (self.moments as u64 - 1) * self.reach.bits();
        let output = RecordLayout {
            key_words: step.onward.key_words(),
            moments: self.moments,
            limbs: bits.div_ceil(64) as usize,
        };
        within_memory(self.held, output.words())?;
        Ok(OpenStep { shapes: (input.shape, output), pass: Pass::new(input, self.held), other, slope, offset })
    }
}

/// Compacts and verifies a table that is read whole, and tells its number of states.
fn settle(table: &mut StateTable, held: usize, control: &Control) -> Result<usize> {
    table.compact(held, control)?;
    table.verify(&table.records().map(|(_, moments)| limbs::value(&moments[..table.shape.limbs])).sum())?;
    Ok(table.words() / table.shape.words())
}
