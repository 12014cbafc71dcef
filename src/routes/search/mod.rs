//! The search: when the lattice points are few, visit them, with no hull and no cones.
//!
//! Coordinates are fixed one at a time, each within bounds that hold over the slice of those before it, and
//! the last one or two are counted in closed form. There are three trees: `box_tree` in the user's own
//! coordinates, and `slice_tree` and `hull_tree` in coordinates from `reduction`, for rows and for points.
//! Floating point chooses bases and proposes bounds. Only a bound rounded outwards prunes, and only exact
//! arithmetic accepts a point.
//!
//! The `audit` tests the first leaf with points, and then a few percent of the work's worth, against the
//! input's own rows or points. It catches a wrong change of coordinates, a wrong end of a fibre, a wrong closed
//! form, and bounds that are too tight as a rule. It does not catch a rare lost subtree, a dilate wrongly
//! found empty, or a fault in the sum of the weight.

mod askew;
mod audit;
mod box_tree;
mod charted;
mod hull_tree;
mod listing;
mod order;
mod polygon;
mod query;
mod race;
mod reduction;
mod run;
mod slice_tree;
mod source;
mod thin;
mod tree;
mod walker;

#[cfg(test)]
mod tests;

pub(crate) use listing::for_each_point;

use self::charted::Charted;
use self::query::DilateQuery;
use self::race::{SearchEnd, StepLimits, TreeRace};
use self::source::Searched;
use super::{Count, Counter, Shard, Task, Workload};
use crate::control::{Control, Credit};
use crate::error::Result;
use crate::exact::{Dilation, GaussianInt, Int, Weight};
use crate::polytope::{Boundary, Dilate, Factor};

/// Which shard owns a point is the same on every platform and for every budget, but it follows the choice of tree,
/// so it may change with any tuning of the search.
pub(crate) struct Search<'a> {
    factor: &'a Factor,
    source: Searched<'a>,
    charted: Option<Charted>,
    /// The weight, and its reflection.
    weights: [Weight; 2],
    shard: Option<Shard>,
    control: &'a Control,
    /// The number of dilates that are done.
    counted: u64,
    present: Option<(Dilate, TreeRace)>,
    /// The work on the present dilate, and the last estimate of the rest.
    spent: u64,
    left: Option<f64>,
}

impl<'a> Search<'a> {
    pub fn of(task: Task<'a>, workload: &Workload) -> Result<Self> {
        Ok(Self::new(
            task.factor,
            Searched::of(task.factor, task.control())?,
            task.weight,
            workload.slice,
            task.control(),
        ))
    }

    fn new(
        factor: &'a Factor,
        source: Searched<'a>,
        weight: &Weight,
        shard: Option<Shard>,
        control: &'a Control,
    ) -> Self {
        let weight = weight.widened(factor.sieve.congruences.len());
        let (weights, (charted, counted, present, spent, left)) =
            ([weight.clone(), weight.reflected()], Default::default());
        Self { factor, source, charted, weights, shard, control, counted, present, spent, left }
    }

    /// Works on a dilate until it has the sum, or no credit for the next step.
    fn pursue(&mut self, t: &Dilation, credit: &mut Credit, walkers: usize) -> Result<Option<GaussianInt>> {
        let (boundary, factor, control) = (Boundary::of_formula(t), self.factor, self.control);
        let (dilate, race) = match &mut self.present {
            Some(present) => present,
            none => {
                let (dilate, work) = self.source.dilate(t, boundary, control)?;
                credit.charge(work);
                let Some(dilate) = dilate else { return Ok(Some(GaussianInt::default())) };
                none.insert((dilate, TreeRace::new(&self.source, self.charted.is_some())))
            }
        };
        let weight = &self.weights[usize::from(boundary == Boundary::Reciprocal)];
        let query = DilateQuery {
            source: &self.source,
            t: &t.abs(),
            boundary,
            dilate,
            contains: &|point, work| factor.contains(point, (t, boundary), control, work),
            weight: (weight.degree() > 0).then_some(weight),
            shard: self.shard,
            seed: self.counted,
            control,
        };
        while credit.left() >= race.step_work(&query) {
            let (allowance, mut work) = (StepLimits { work: credit.left(), walkers, fibres: false }, 0);
            let outcome = race.step(&query, &mut self.charted, allowance, &mut work)?;
            credit.charge(work);
            return Ok(Some(match outcome {
                None => continue,
                Some(SearchEnd::Point(point)) if query.owns(&[]) => weight.numerator_at(&point),
                Some(SearchEnd::Empty | SearchEnd::Point(_)) => GaussianInt::default(),
                Some(SearchEnd::Sum(sum, _)) if query.weight.is_some() => sum,
                Some(SearchEnd::Sum(count, _)) => {
                    &weight.numerator_at(&vec![Int::ZERO; self.source.coordinates()]) * &count.re
                }
            }));
        }
        self.left = race.least_remaining(&query).or(self.left);
        Ok(None)
    }
}

impl Counter for Search<'_> {
    fn count(&mut self, t: &Dilation, credit: &mut Credit, is_alone: bool) -> Result<Option<Count>> {
        let walkers = if is_alone { run::WALKERS.max(3 * rayon::current_num_threads()) } else { run::WALKERS };
        let before = credit.spent();
        let value = self.pursue(t, credit, walkers)?;
        self.spent += credit.spent() - before;
        let Some(value) = value else { return Ok(None) };
        (self.present, self.left, self.counted) = (None, None, self.counted + 1);
        let mark = Int::from(i64::from(self.shard.is_none_or(|shard| shard.index() == 0)));
        Ok(Some(Count { value, mark, work: std::mem::take(&mut self.spent) }))
    }

    /// While a reduction is still to come, the rest is only the work until its tree can be seen.
    fn forecast(&self) -> Option<(f64, f64)> {
        self.left.map(|left| (self.spent as f64, left))
    }
}
