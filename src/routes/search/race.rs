//! The searches of one dilate, in two orders of the user's coordinates and in reduced ones, racing each other.
//!
//! The one with less estimated work left takes the next step. A search that outlives its estimate sees
//! it grow, so a wrong estimate costs a constant factor. Shards must agree on one tree: they choose by a
//! fixed sequence of probes, whatever their budgets, and keep to it.

use super::box_tree::{BoxTree, Planted};
use super::charted::{Charted, ChartedDilate, Representation};
use super::hull_tree::HullTree;
use super::order::ScorePower;
use super::query::DilateQuery;
use super::reduction::{Reduction, ReductionState};
use super::run::{ParallelWalk, Traversal};
use super::slice_tree::SliceTree;
use super::source::Searched;
use super::tree::Span;
use crate::error::{Error, Result};
use crate::exact::{GaussianInt, Int};

/// Each walker keeps two inverses for each level, which is 40 MiB at this dimension.
const MOST_REDUCED_DIMENSION: usize = 200;
/// A reduction is begun when the other search has this many times its work still to do.
const REDUCTION_PATIENCE: f64 = 3.0;
/// An estimate is believed only up to this many times the work behind it. The loser then costs about 3%.
const DOUBT: f64 = 32.0;

pub(super) struct TreeRace {
    runners: Vec<Contender>,
}

enum Contender {
    /// With the work of planting.
    Unplanted(ScorePower, u64),
    /// With the work of charting, and about that of reducing.
    Uncharted(u64, u64),
    /// With about its whole work, and the work so far.
    Reducing(Box<Reduction>, u64, u64),
    Running(Box<dyn Traversal>),
}

pub(super) enum SearchEnd {
    Empty,
    Point(Vec<Int>),
    /// With the search that got there.
    Sum(GaussianInt, Box<dyn Traversal>),
}

enum StepEnd {
    Continue(Contender),
    Withdraw(Error),
    Finish(SearchEnd),
}

impl TreeRace {
    pub fn new(source: &Searched, is_charted: bool) -> Self {
        let (mut runners, mut dimension) = (Vec::new(), source.coordinates().min(source.height()));
        if let Searched::Rows(rows) = source {
            dimension = rows.dimension;
            let work = BoxTree::planting_work(rows);
            runners.extend(
                [ScorePower::Fourth, ScorePower::Square]
                    .map(|power| Contender::Unplanted(power, work))
                    .into_iter()
                    .filter(|_| dimension > 0),
            );
        }
        let charting = if is_charted {
            2000 + 10 * (source.height() * (source.coordinates() + 1)) as u64
        } else {
            Charted::work(source)
        };
        runners.push(Contender::Uncharted(charting, Reduction::whole_work(source.height(), dimension)));
        Self { runners }
    }

    #[cfg(test)]
    pub fn reduced_only(mut self) -> Self {
        self.runners.retain(|runner| matches!(runner, Contender::Uncharted(..)));
        self
    }

    /// The runner that takes the next step.
    fn next(&self, query: &DilateQuery) -> usize {
        let priorities = self.runners.iter().map(|runner| runner.priority(query));
        priorities.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).expect("a race has a runner").0
    }

    /// The search with the least estimated work left, and that work, once every runner has an estimate or can wait.
    pub fn leader(&self, query: &DilateQuery) -> Option<(&dyn Traversal, f64)> {
        let (mut leader, mut waiting) = (None, f64::INFINITY);
        for runner in &self.runners {
            match runner {
                Contender::Reducing(..) => return None,
                Contender::Unplanted(..) | Contender::Uncharted(..) => waiting = waiting.min(runner.priority(query)),
                Contender::Running(run) => {
                    let remaining = run.remaining(query);
                    leader = leader.filter(|&(_, least)| least <= remaining).or(Some((run.as_ref(), remaining)));
                }
            }
        }
        leader.filter(|&(_, remaining)| remaining > 0.0 && remaining <= waiting)
    }

    /// The least work that any runner is thought to need, be it only to see its tree. `None` before the first estimate.
    pub fn least_remaining(&self, query: &DilateQuery) -> Option<f64> {
        let remaining = self.runners.iter().map(|runner| match runner {
            Contender::Running(run) => run.remaining(query),
            waiting => waiting.priority(query),
        });
        remaining.min_by(f64::total_cmp).filter(|&least| least > 0.0)
    }

    /// The work that the next step cannot be split below.
    pub fn step_work(&self, query: &DilateQuery) -> u64 {
        match &self.runners[self.next(query)] {
            Contender::Unplanted(_, work) | Contender::Uncharted(work, _) => *work,
            Contender::Reducing(reduction, ..) => reduction.step_work(),
            Contender::Running(_) => 1,
        }
    }

    pub fn step(
        &mut self,
        query: &DilateQuery,
        charted: &mut Option<Charted>,
        allowance: StepLimits,
        work: &mut u64,
    ) -> Result<Option<SearchEnd>> {
        query.control.check()?;
        let next = self.next(query);
        *work += 200;
        match self.runners.remove(next).step(query, charted, allowance, work)? {
            StepEnd::Continue(Contender::Running(run)) if query.shard.is_some() && run.has_walked() => {
                self.runners = vec![Contender::Running(run)];
            }
            StepEnd::Continue(runner) => self.runners.insert(next, runner),
            StepEnd::Withdraw(error) if self.runners.is_empty() => return Err(error),
            StepEnd::Withdraw(_) => {}
            StepEnd::Finish(outcome) => return Ok(Some(outcome)),
        }
        Ok(None)
    }
}

/// What a step may use.
#[derive(Clone, Copy)]
pub(super) struct StepLimits {
    pub work: u64,
    pub walkers: usize,
    /// Whether every fibre will be needed, with no closed form for the last two coordinates.
    pub fibres: bool,
}

impl Contender {
    /// The runner with the least goes next.
    fn priority(&self, query: &DilateQuery) -> f64 {
        match self {
            Self::Unplanted(ScorePower::Fourth, _) => 0.0,
            Self::Unplanted(ScorePower::Square, planting) => DOUBT * *planting as f64,
            Self::Uncharted(charting, reducing) => REDUCTION_PATIENCE * (charting + reducing) as f64,
            Self::Reducing(_, whole, spent) => whole.saturating_sub(*spent).max(spent / 2) as f64,
            Self::Running(run) if query.shard.is_some() => run.remaining(query),
            Self::Running(run) => run.remaining(query).min(DOUBT * run.spent() as f64),
        }
    }

    fn step(
        self,
        query: &DilateQuery,
        charted: &mut Option<Charted>,
        allowance: StepLimits,
        work: &mut u64,
    ) -> Result<StepEnd> {
        let before = *work;
        Ok(match self {
            Self::Unplanted(power, planting) => {
                *work += planting;
                let Searched::Rows(rows) = query.source else { unreachable!("only rows are planted") };
                match BoxTree::plant(rows, query.dilate, power, query.control)? {
                    Planted::Empty => StepEnd::Finish(SearchEnd::Empty),
                    Planted::TooLarge => StepEnd::Withdraw(too_wide()),
                    Planted::Tree(tree) => StepEnd::Continue(Self::Running(Box::new(ParallelWalk::new(tree, query)))),
                }
            }
            Self::Uncharted(charting, reducing) => {
                *work += charting;
                let charted = match charted {
                    Some(charted) => charted,
                    None => charted.insert(Charted::new(query.source, query.control)?),
                };
                match (charted.figure(query), charted.dimension()) {
                    (None, _) => StepEnd::Finish(SearchEnd::Empty),
                    (Some(figure), 0) => StepEnd::Finish(SearchEnd::Point(figure.frame.origin)),
                    (Some(figure), ..=MOST_REDUCED_DIMENSION) => {
                        StepEnd::Continue(Self::Reducing(Box::new(Reduction::new(figure)), reducing, 0))
                    }
                    (_, d) => StepEnd::Withdraw(Error::limit(
                        MOST_REDUCED_DIMENSION,
                        format!("dimension {d} is past the search's limit of {MOST_REDUCED_DIMENSION}"),
                    )),
                }
            }
            Self::Reducing(mut reduction, whole, spent) => match reduction.step(query.control, work)? {
                ReductionState::Going => StepEnd::Continue(Self::Reducing(reduction, whole, spent + *work - before)),
                ReductionState::Empty => StepEnd::Finish(SearchEnd::Empty),
                ReductionState::Reduced => {
                    *work += reduction.scaling_work();
                    plant(reduction.finish(), query, allowance)
                }
            },
            Self::Running(mut run) => {
                *work += run.step(query, allowance.work, allowance.walkers)?;
                match run.sum() {
                    Some(sum) => StepEnd::Finish(SearchEnd::Sum(sum, run)),
                    None => StepEnd::Continue(Self::Running(run)),
                }
            }
        })
    }
}

fn plant(figure: ChartedDilate, query: &DilateQuery, allowance: StepLimits) -> StepEnd {
    let polygons = figure.kind == Representation::Rows && query.weight.is_none() && !allowance.fibres;
    let stepped = figure.dimension().saturating_sub(1 + usize::from(polygons));
    if figure.bounds[..stepped].iter().flatten().any(|end| end.bits() > Span::BITS) {
        return StepEnd::Withdraw(too_wide());
    }
    StepEnd::Continue(Contender::Running(match figure.kind {
        Representation::Rows => Box::new(ParallelWalk::new(SliceTree::new(figure, polygons), query)),
        Representation::Points => {
            Box::new(ParallelWalk::new(HullTree::new(figure, query.boundary.is_strict(false)), query))
        }
    }))
}

fn too_wide() -> Error {
    Error::limit(
        1u64 << Span::BITS,
        format!("the polytope is too wide to search: a coordinate is past the limit of 2^{} values", Span::BITS),
    )
}
