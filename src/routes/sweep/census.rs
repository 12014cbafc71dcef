//! Whether a plan has more states than the memory limit can hold, told from a sample of them.
//!
//! Independent random paths through the steps each meet one state of every table. If f₁ states of a table are met once
//! and f₂ twice, it has at least about f₁²/2f₂ states, however unevenly the paths fall (Chao's bound). With f₂ raised
//! by several standard deviations, a table that would fit is turned down less than once in a million times.
//! The bound is weak where a few states draw most paths, and the sweep then meets its limit by running into it.

use super::plan::{SweepPlan, SweepStep};
use super::schedule::Operation;
use super::successor::Successor;
use super::table::{KeyIndex, MOST_WORDS};
use crate::control::Control;
use crate::error::Result;
use crate::exact::Random;

/// Small samples dismiss most plans at little cost.
const FIRST_PATHS: [usize; 2] = [1_000, 8_000];
/// The smallest records need 69,000 paths that meet nowhere. This allows for ten meetings.
const PATHS: usize = 120_000;
/// A path takes the least of so many random values. Low values suit a table, whose sums even ones would soon use up,
/// and even values suit a knapsack.
const DRAWS: [usize; 2] = [6, 1];
/// The residuals that one path may read. A sample then takes at most a second or two.
const MOST_RESIDUALS: usize = 5_000;

/// For records with so many moments.
pub(super) fn is_past_memory(plan: &SweepPlan, moments: usize, control: &Control) -> Result<bool> {
    let is_past =
        |step: &SweepStep, states: f64| states * (step.onward.key_words() + moments) as f64 > MOST_WORDS as f64;
    let bound = plan.states();
    if !plan.steps.iter().any(|step| is_past(step, bound)) {
        return Ok(false);
    }
    let is_surely_past = |step: &SweepStep, [once, twice]: [f64; 2]| {
        let most = twice + 5.0 * twice.sqrt() + 14.0;
        is_past(step, once * once / (2.0 * most))
    };
    for draws in DRAWS {
        let is_promising = |paths: usize| {
            let may_be_past = |step: &SweepStep, [once, twice]: [f64; 2]| {
                let fewest = (twice - 2.0 * twice.sqrt()).max(0.0);
                2.0 * once >= paths as f64 && is_past(step, once * once / (2.0 * fewest))
            };
            Paths::new(plan, paths, draws).meet(may_be_past, control)
        };
        if is_promising(FIRST_PATHS[0])?
            && is_promising(FIRST_PATHS[1])?
            && Paths::new(plan, PATHS, draws).meet(is_surely_past, control)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

struct Paths<'a> {
    plan: &'a SweepPlan,
    count: usize,
    draws: usize,
    /// The keys of the paths after each step, until a later step takes them.
    tables: Vec<Vec<u64>>,
    random: Random,
}

impl<'a> Paths<'a> {
    fn new(plan: &'a SweepPlan, count: usize, draws: usize) -> Self {
        Self { plan, count, draws, tables: Vec::new(), random: Random::new(0) }
    }

    /// Whether `test` holds for some step, given how many of its states the paths meet once, and how many twice.
    fn meet(mut self, test: impl Fn(&SweepStep, [f64; 2]) -> bool, control: &Control) -> Result<bool> {
        let (mut index, mut residuals) = (KeyIndex::default(), 0);
        for step in &self.plan.steps {
            control.check()?;
            let keys = self.through(step);
            let words = step.onward.key_words();
            let mut visits = vec![0u32; keys.len() / words];
            index.reset(visits.len());
            keys.chunks_exact(words).for_each(|key| visits[index.number(key)] += 1);
            if test(step, [1, 2].map(|times| visits.iter().filter(|&&count| count == times).count() as f64)) {
                return Ok(true);
            }
            // An empty table ends a run, whatever the later ones would hold.
            residuals += 1 + step.fields.len();
            if keys.is_empty() || residuals > MOST_RESIDUALS {
                break;
            }
            self.tables.push(keys);
        }
        Ok(false)
    }

    /// The keys of the paths that get through a step.
    fn through(&mut self, step: &SweepStep) -> Vec<u64> {
        let Self { plan, count, draws, tables, random } = self;
        let mut take = |number: usize| (std::mem::take(&mut tables[number]), plan.steps[number].onward.key_words());
        let ((before, width), other) = match step.action {
            Operation::Fix { input, .. } => (input.map_or_else(|| (vec![0; *count], 1), take), None),
            Operation::Join { input, other } => (take(input), Some(take(other))),
        };
        let mut partners = other.as_ref().map(|(keys, width)| keys.chunks_exact(*width));
        let (mut successor, mut new, mut keys) = (Successor::new(step), vec![0; step.onward.key_words()], Vec::new());
        for key in before.chunks_exact(width) {
            let bounding = step.ending.iter().chain(&step.moving);
            let (first, last) = bounding.fold(step.values, |values, source| source.narrow(key, values));
            if first > last {
                continue;
            }
            successor.enter(key, new.len());
            if let Some(partners) = &mut partners {
                let Some(partner) = partners.next() else { break };
                successor.pair(partner);
            }
            let least = (0..*draws).map(|_| random.word()).fold(u64::MAX, u64::min);
            let offset = (u128::from(least) * u128::from(last.abs_diff(first) + 1)) >> 64;
            successor.write(step, first + offset as i64, &mut new);
            keys.extend_from_slice(&new);
        }
        keys
    }
}
