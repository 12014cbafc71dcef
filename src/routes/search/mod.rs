//! The search route: when the lattice points are few, visit them, with no hull and no cones.
//!
//! Coordinates are fixed one at a time, each within bounds that hold over the slice of those before it, and
//! the last one or two are counted in closed form. There are three trees: `intervals` in the user's own
//! coordinates, and `slices` and `cloud` in coordinates from `reduction`, for rows and for points.
//! Floating point chooses bases and proposes bounds. Only a bound rounded outwards prunes, and only exact
//! arithmetic accepts a point. A strict side is a row moved inwards, and a congruence an equation.
//!
//! The `audit` tests the first leaf with points, and then a few percent of the work's worth, against the
//! given rows or points. It catches a wrong change of coordinates, a wrong end of a fibre, a wrong closed
//! form, and bounds that are too tight as a rule. It does not catch a rare lost subtree, a dilate wrongly
//! found empty, or a fault in the sum of the weight.

mod askew;
mod audit;
mod cloud;
mod figure;
mod forecast;
mod intervals;
mod listing;
mod order;
mod polygon;
mod race;
mod reduction;
mod run;
mod shape;
mod slices;
mod task;
mod thin;
mod tree;
mod walker;

#[cfg(test)]
mod tests;

use std::borrow::Cow;

use num_traits::{One, Signed, Zero};

pub(crate) use listing::for_each_point;
pub(crate) use shape::Shape;

use super::Shard;
use crate::control::{Control, Credit, Pace};
use crate::error::{Error, Result};
use crate::exact::{GaussianInt, Int, Rational, Weight};
use figure::Charted;
use forecast::Forecast;
use race::{Allowance, Outcome, Race};
use shape::{Dilation, Source};
use task::Task;

/// The Ehrhart formula at some dilations, times the weight's denominator.
///
/// At t ≥ 0 that is the sum of f over tP, and at t < 0 it is (−1)^dimension times the sum of f(−p) over
/// the relative interior of |t|P.
pub(super) struct Search<'a> {
    shape: Shape<'a>,
    source: Source<'a>,
    charted: Option<Charted>,
    /// The weight, and its reflection.
    weights: [Weight; 2],
    dilations: Vec<Rational>,
    shard: Option<Shard>,
    control: Control,
    /// The numbers of the dilations to come, the next one last. The largest goes first, to tell early if it
    /// is hopeless.
    queue: Vec<usize>,
    race: Option<Race>,
    values: Vec<GaussianInt>,
    credit: Credit,
    /// The last estimate of the work left on the present dilation.
    left: Option<f64>,
    forecast: Forecast,
}

impl<'a> Search<'a> {
    pub fn new(
        shape: Shape<'a>,
        weight: &Weight,
        dilations: &[Rational],
        shard: Option<Shard>,
        control: &Control,
    ) -> Self {
        let mut queue: Vec<usize> = (0..dilations.len()).collect();
        queue.sort_by_cached_key(|&i| (dilations[i].abs(), dilations[i].is_positive()));
        let source = Source::new(shape);
        let weight = weight.widened(if let Shape::Sieved(_, sieve) = shape { sieve.congruences.len() } else { 0 });
        Self {
            forecast: Forecast::new(queue.iter().map(|&i| &dilations[i]), source.ambient_dimension()),
            shape,
            source,
            charted: None,
            weights: [weight.clone(), weight.reflected()],
            dilations: dilations.to_vec(),
            shard,
            control: control.clone(),
            queue,
            race: None,
            values: vec![GaussianInt::default(); dilations.len()],
            credit: Credit::default(),
            left: None,
        }
    }

    /// Does about so much more counted work. `u64::MAX` runs to the end.
    ///
    /// While a reduction is still to come, `remaining` is only the work until its tree can be seen.
    pub fn advance(&mut self, work: u64) -> Result<Pace> {
        let walkers = if work == u64::MAX { run::WALKERS.max(3 * rayon::current_num_threads()) } else { run::WALKERS };
        self.credit.grant(work);
        while let Some(&number) = self.queue.last() {
            if self.credit.left() > 0
                && let Some(value) = self.pursue(number, walkers)?
            {
                self.record(number, value);
            } else {
                let remaining = self.left.map(|left| self.forecast.remaining(left) as u64);
                return Ok(Pace::Paused { remaining });
            }
        }
        self.forecast.report(0.0, &self.control);
        Ok(Pace::Done)
    }

    /// For each dilation in turn, the value's real part and, if the weight is complex, its imaginary part.
    /// The shards' tallies add up to the whole run's. Which shard owns a point is the same on every platform
    /// and for every budget, but it follows the choice of tree, so it may change with any tuning of this route.
    pub fn tally(self) -> Vec<Int> {
        let parts = self.weights[0].part_count();
        self.values.into_iter().flat_map(|value| [value.re, value.im].into_iter().take(parts)).collect()
    }

    /// The values in the sum of all the tallies.
    pub fn lift(&self, words: &[Int]) -> Result<Vec<GaussianInt>> {
        let parts = self.weights[0].part_count();
        if words.len() != parts * self.dilations.len() {
            return Err(Error::input("the partial results do not fit the question"));
        }
        Ok(words.chunks(parts).map(|value| GaussianInt::from_parts(value.iter().cloned())).collect())
    }

    /// Works on a dilation until it has the sum over the dilate, or no credit for the next step.
    fn pursue(&mut self, number: usize, walkers: usize) -> Result<Option<GaussianInt>> {
        let t = &self.dilations[number];
        let (mut dilation, origin) =
            (Dilation::new(t, t.is_negative()), vec![Int::ZERO; self.source.ambient_dimension()]);
        let weight = &self.weights[usize::from(dilation.strict)];
        if let Shape::Sieved(system, sieve) = self.shape {
            if t.is_zero() && !sieve.has_origin() {
                return Ok(Some(GaussianInt::default()));
            }
            if self.race.is_none() && !t.is_zero() {
                let sieve = if dilation.strict { &sieve.reciprocal(system) } else { sieve };
                let dilate = sieve.dilate(system, &t.abs(), false);
                (self.source, self.charted) = (Source::of_rows(Cow::Owned(dilate)), None);
            }
            dilation = Dilation::new(&Rational::one(), false);
        }
        let task = Task {
            source: &self.source,
            dilation: &dilation,
            weight: (weight.degree() > 0).then_some(weight),
            shard: self.shard,
            seed: number as u64,
            control: &self.control,
        };
        let race = self.race.get_or_insert_with(|| Race::new(&self.source, self.charted.is_some()));
        let outcome = loop {
            if t.is_zero() {
                break Outcome::Point(origin.clone());
            }
            if self.credit.left() < race.step_work(&task) {
                self.left = race.least_remaining(&task).or(self.left);
                return Ok(None);
            }
            let allowance = Allowance { work: self.credit.left(), walkers, fibres: false };
            let mut work = 0;
            let outcome = race.step(&task, &mut self.charted, allowance, &mut work)?;
            self.credit.charge(work);
            self.forecast.spend(work);
            if let Some(outcome) = outcome {
                break outcome;
            }
            if let Some((_, left)) = race.leader(&task) {
                self.forecast.report(left, &self.control);
            }
        };
        Ok(Some(match outcome {
            Outcome::Point(point) if task.owns(&[]) => weight.numerator_at(&point),
            Outcome::Empty | Outcome::Point(_) => GaussianInt::default(),
            Outcome::Sum(sum, _) if task.weight.is_some() => sum,
            Outcome::Sum(count, _) => &weight.numerator_at(&origin) * &count.re,
        }))
    }

    fn record(&mut self, number: usize, sum: GaussianInt) {
        let dimension = match &self.source {
            Source::Rows(rows) => rows.system.dimension,
            Source::Points(_) => self.charted.as_ref().map_or(0, Charted::dimension),
        };
        let is_negated = self.dilations[number].is_negative() && dimension % 2 == 1;
        self.values[number] = &sum * &Int::from(if is_negated { -1 } else { 1 });
        self.queue.pop();
        (self.race, self.left) = (None, Some(self.forecast.next_dilation()));
    }
}
