//! A schedule at one dilation: the range of every variable and residual, and the layout of the keys.
//!
//! Each variable is shifted to run over `0..=range`. A residual r must lie between the least and the most that the
//! remaining terms can give; for an inequality, an r above the most is lowered to it.

use std::ops::Range;

use super::key::{self, BitField, KeyLines};
use super::model::{SweepModel, VALUE_BITS, too_large};
use super::schedule::{Operation, Schedule, SweepStage};
use crate::error::Result;
use crate::exact::{Int, sorting};
use crate::polytope::Dilate;

/// A residual as it enters a step. The step lowers it by `slope` times the variable, and must leave it within bounds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Residual {
    pub field: BitField,
    pub slope: i64,
    /// Its place in the state that it comes from.
    pub from: usize,
    /// Its place in the new state; 0 for a row that ends.
    pub slot: usize,
    pub low: i64,
    /// Only an equation has an upper bound.
    pub high: Option<i64>,
}

impl Residual {
    /// Cuts an interval of the variable's values to those that the residual in `key` allows.
    #[inline(always)]
    pub fn narrow(&self, key: &[u64], (first, last): (i64, i64)) -> (i64, i64) {
        let (value, size) = (self.field.read(key), self.slope.abs());
        let steps = |room: i64| if size > 1 { room.div_euclid(size) } else { room };
        let (down, up) = (steps(value - self.low), self.high.map_or(i64::MAX, |high| steps(high - value)));
        if self.slope > 0 { (first.max(-up), last.min(down)) } else { (first.max(-down), last.min(up)) }
    }
}

pub(super) struct SweepStep {
    pub action: Operation,
    /// The first and the last value of the variable.
    pub values: (i64, i64),
    /// The lines of the input.
    pub lines: KeyLines,
    /// The residuals that end here, that change, that do not, and that come from the other table of a join; by slot.
    pub ending: Vec<Residual>,
    pub moving: Vec<Residual>,
    pub still: Vec<Residual>,
    pub joined: Vec<Residual>,
    /// The new state.
    pub fields: Vec<BitField>,
    pub classes: Vec<Range<usize>>,
    /// The lines of the output, as the step that takes it wants them.
    pub onward: KeyLines,
}

pub(super) struct SweepPlan {
    pub steps: Vec<SweepStep>,
    /// For each variable, the value that is shifted to 0, and its range.
    pub origin: Vec<Int>,
    pub ranges: Vec<i64>,
}

/// A row's shifted right-hand side, and the least and the most that its remaining terms give.
#[derive(Clone, Copy)]
struct Reach {
    side: i64,
    least: i64,
    most: i64,
}

fn small(value: &Int, what: &str) -> Result<i64> {
    value.small().filter(|_| value.bits() <= VALUE_BITS).ok_or_else(|| too_large(what))
}

impl SweepPlan {
    /// `None` if some row cannot hold.
    pub fn new(model: &SweepModel, schedule: &Schedule, dilate: &Dilate) -> Result<Option<Self>> {
        let mut hulls: Vec<Option<(&Int, &Int)>> = vec![None; model.variables()];
        for (&orbit, [low, high]) in schedule.orbits.iter().zip(&dilate.bounds) {
            hulls[orbit] = Some(hulls[orbit].map_or((low, high), |hull| (hull.0.min(low), hull.1.max(high))));
        }
        let mut plan =
            Self { steps: Vec::with_capacity(schedule.stages.len()), origin: Vec::new(), ranges: Vec::new() };
        for (low, high) in schedule.orbits.iter().filter_map(|&orbit| hulls[orbit]) {
            plan.ranges.push(small(&(high - low), "the range of a variable")?);
            plan.origin.push(low.clone());
        }
        let mut reaches = Vec::with_capacity(model.rows.len());
        for ((row, side), &sign) in model.rows.iter().zip(&dilate.constants).zip(&schedule.signs) {
            let (mut side, mut least, mut most) = (side * sign, Int::ZERO, Int::ZERO);
            for &(j, a) in &row.terms {
                side -= &plan.origin[j] * (a * sign);
                *(if a * sign < 0 { &mut least } else { &mut most }) += Int::from(plan.ranges[j]) * (a * sign);
            }
            if side < least || (row.equation && side > most) {
                return Ok(None);
            }
            let word = |value: &Int| small(value, "the range of a row");
            word(&(&most - &least))?;
            reaches.push(Reach { least: word(&least)?, most: word(&most)?, side: word(&side.min(most))? });
        }
        let feasible = schedule.stages.iter().all(|stage| plan.push(model, stage, &mut reaches).is_some());
        Ok(feasible.then_some(plan))
    }

    fn push(&mut self, model: &SweepModel, stage: &SweepStage, reaches: &mut [Reach]) -> Option<()> {
        let (input, other, range) = match stage.action {
            Operation::Fix { variable, input } => (input, None, self.ranges[variable]),
            Operation::Join { input, other } => (Some(input), Some(other), 0),
        };
        let (mut before, mut words) = (Vec::with_capacity(stage.entries.len()), 1);
        if let Some(input) = input {
            words = key::pack(&mut self.steps[input].fields, |i| stage.entries[i].slope != 0);
            before.extend(&self.steps[input].fields);
        }
        let own = if other.is_some() { before.len() } else { usize::MAX };
        if let Some(other) = other {
            self.steps[other].onward = KeyLines::points(key::pack(&mut self.steps[other].fields, |_| false));
            before.extend(&self.steps[other].fields);
        }
        let begun = stage.entries[before.len()..].iter().map(|entry| reaches[entry.row].side);
        before.extend(begun.map(|side| BitField::new(side, side)));

        let mut fields = vec![BitField::new(i64::MAX, i64::MAX); stage.rows.len()];
        for (entry, field) in stage.entries.iter().zip(&before) {
            let (reach, span) = (&mut reaches[entry.row], entry.slope * range);
            (reach.least, reach.most) = (reach.least - span.min(0), reach.most - span.max(0));
            let Some(slot) = entry.slot else { continue };
            let (low, high) = ((field.low - span.max(0)).max(reach.least), (field.high - span.min(0)).min(reach.most));
            let low = if model.rows[entry.row].equation { low } else { low.min(reach.most) };
            (low <= high).then_some(())?;
            fields[slot] = BitField::new(low.min(fields[slot].low), high.min(fields[slot].high));
        }
        for class in &stage.classes {
            let members = &mut fields[class.clone()];
            members.fill(members.iter().fold(members[0], |a, b| BitField::new(a.low.min(b.low), a.high.max(b.high))));
        }

        let [mut ending, mut moving, mut still, mut joined] = [const { Vec::new() }; 4];
        for (i, (entry, &field)) in stage.entries.iter().zip(&before).enumerate() {
            let after = entry.slot.map_or(BitField::default(), |slot| fields[slot]);
            let list = match entry.slot {
                None => &mut ending,
                _ if i >= own => &mut joined,
                _ if entry.slope != 0 => &mut moving,
                _ => &mut still,
            };
            let high = model.rows[entry.row].equation.then_some(after.high);
            let (from, slot) = (if i >= own { i - own } else { i }, entry.slot.unwrap_or(0));
            list.push(Residual { field, slope: entry.slope, from, slot, low: after.low, high });
        }
        [&mut moving, &mut still, &mut joined]
            .into_iter()
            .for_each(|list| sorting::sort_by_key(list, |source| source.slot));
        // An equation that ends leaves the variable one value, and nothing to sum along a line.
        let lines = if other.is_some() || ending.iter().any(|source| source.high.is_some()) {
            KeyLines::points(words)
        } else {
            KeyLines::lines(words, moving.iter().chain(&still).map(|source| (source.field, source.slope)), range)
        };
        if let Some(input) = input {
            self.steps[input].onward = lines.clone();
        }
        let (action, values, classes, onward) = (stage.action, (0, range), stage.classes.clone(), KeyLines::points(1));
        self.steps.push(SweepStep { action, values, lines, ending, moving, still, joined, fields, classes, onward });
        Some(())
    }

    /// Roughly an upper bound on the number of states in all the tables, to compare orders by.
    pub fn states(&self) -> f64 {
        let (mut sizes, mut total) = (Vec::<f64>::new(), 0.0);
        // For each slot of each step, the one variable that its residual depends on, if there is only one.
        let mut causes: Vec<Vec<Option<usize>>> = Vec::new();
        for step in &self.steps {
            let mut cause = vec![None; step.fields.len()];
            let grown = match step.action {
                Operation::Fix { variable, input } => {
                    let fresh = step.moving.iter().filter(|source| source.field.range() == 0);
                    fresh.for_each(|source| cause[source.slot] = Some(variable));
                    let forced = step.ending.iter().any(|source| source.high.is_some());
                    input.map_or(1.0, |input| sizes[input]) * if forced { 1.0 } else { step.values.1 as f64 + 1.0 }
                }
                Operation::Join { input, other } => sizes[input] * sizes[other],
            };
            let (input, other) = match step.action {
                Operation::Fix { input, .. } => (input, None),
                Operation::Join { input, other } => (Some(input), Some(other)),
            };
            for (sources, table) in [(&step.still, input), (&step.joined, other)] {
                sources.iter().for_each(|source| cause[source.slot] = table.and_then(|i| causes[i][source.from]));
            }
            let (mut boxed, mut counted) = (1.0, Vec::new());
            for class in &step.classes {
                let range = step.fields[class.start].range() as f64;
                match cause[class.start].filter(|_| class.len() == 1) {
                    Some(variable) if counted.contains(&variable) => {}
                    Some(variable) => {
                        counted.push(variable);
                        boxed *= range.min(self.ranges[variable] as f64) + 1.0;
                    }
                    None => (1..=class.len()).for_each(|k| boxed *= (range + k as f64) / k as f64),
                }
            }
            sizes.push(grown.min(boxed).min(1e100));
            total += if other.is_some() { grown } else { sizes[sizes.len() - 1] };
            causes.push(cause);
        }
        total
    }
}
