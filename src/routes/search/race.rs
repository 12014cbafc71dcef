//! The searches of one dilate, in two orders of the user's coordinates and in reduced ones, racing each other.
//!
//! The one with less estimated work left takes the next step. A search that outlives its estimate sees
//! it grow, so a wrong estimate costs a constant factor. Shards must agree on one tree: they choose by a
//! fixed sequence of probes, whatever their budgets, and keep to it.

use super::cloud::Cloud;
use super::figure::{Charted, Figure, Kind};
use super::intervals::{Intervals, Planted};
use super::order::Greed;
use super::query::Query;
use super::reduction::{Progress, Reduction};
use super::run::{Crew, Run};
use super::slices::Slices;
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

pub(super) struct Race {
    runners: Vec<Runner>,
}

enum Runner {
    /// With the work of planting.
    Unplanted(Greed, u64),
    /// With the work of charting, and about that of reducing.
    Uncharted(u64, u64),
    /// With about its whole work, and the work so far.
    Reducing(Box<Reduction>, u64, u64),
    Running(Box<dyn Run>),
}

pub(super) enum Outcome {
    Empty,
    Point(Vec<Int>),
    /// With the search that got there.
    Sum(GaussianInt, Box<dyn Run>),
}

enum Step {
    Continue(Runner),
    Withdraw(Error),
    Finish(Outcome),
}

impl Race {
    pub fn new(source: &Searched, is_charted: bool) -> Self {
        let (mut runners, mut dimension) = (Vec::new(), source.coordinates().min(source.height()));
        if let Searched::Rows(rows) = source {
            dimension = rows.dimension;
            let work = Intervals::planting_work(rows);
            runners.extend(
                [Greed::Fourth, Greed::Square]
                    .map(|greed| Runner::Unplanted(greed, work))
                    .into_iter()
                    .filter(|_| dimension > 0),
            );
        }
        let charting = if is_charted {
            2000 + 10 * (source.height() * (source.coordinates() + 1)) as u64
        } else {
            Charted::work(source)
        };
        runners.push(Runner::Uncharted(charting, Reduction::whole_work(source.height(), dimension)));
        Self { runners }
    }

    #[cfg(test)]
    pub fn reduced_only(mut self) -> Self {
        self.runners.retain(|runner| matches!(runner, Runner::Uncharted(..)));
        self
    }

    /// The runner that takes the next step.
    fn next(&self, query: &Query) -> usize {
        let priorities = self.runners.iter().map(|runner| runner.priority(query));
        priorities.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).expect("a race has a runner").0
    }

    /// The search with the least estimated work left, and that work, once every runner has an estimate or can wait.
    pub fn leader(&self, query: &Query) -> Option<(&dyn Run, f64)> {
        let (mut leader, mut waiting) = (None, f64::INFINITY);
        for runner in &self.runners {
            match runner {
                Runner::Reducing(..) => return None,
                Runner::Unplanted(..) | Runner::Uncharted(..) => waiting = waiting.min(runner.priority(query)),
                Runner::Running(run) => {
                    let remaining = run.remaining(query);
                    leader = leader.filter(|&(_, least)| least <= remaining).or(Some((run.as_ref(), remaining)));
                }
            }
        }
        leader.filter(|&(_, remaining)| remaining > 0.0 && remaining <= waiting)
    }

    /// The least work that any runner is thought to need, be it only to see its tree. `None` before the first estimate.
    pub fn least_remaining(&self, query: &Query) -> Option<f64> {
        let remaining = self.runners.iter().map(|runner| match runner {
            Runner::Running(run) => run.remaining(query),
            waiting => waiting.priority(query),
        });
        remaining.min_by(f64::total_cmp).filter(|&least| least > 0.0)
    }

    /// The work that the next step cannot be split below.
    pub fn step_work(&self, query: &Query) -> u64 {
        match &self.runners[self.next(query)] {
            Runner::Unplanted(_, work) | Runner::Uncharted(work, _) => *work,
            Runner::Reducing(reduction, ..) => reduction.step_work(),
            Runner::Running(_) => 1,
        }
    }

    pub fn step(
        &mut self,
        query: &Query,
        charted: &mut Option<Charted>,
        allowance: Allowance,
        work: &mut u64,
    ) -> Result<Option<Outcome>> {
        query.control.check()?;
        let next = self.next(query);
        *work += 200;
        match self.runners.remove(next).step(query, charted, allowance, work)? {
            Step::Continue(Runner::Running(run)) if query.shard.is_some() && run.has_walked() => {
                self.runners = vec![Runner::Running(run)];
            }
            Step::Continue(runner) => self.runners.insert(next, runner),
            Step::Withdraw(error) if self.runners.is_empty() => return Err(error),
            Step::Withdraw(_) => {}
            Step::Finish(outcome) => return Ok(Some(outcome)),
        }
        Ok(None)
    }
}

/// What a step may use.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub work: u64,
    pub walkers: usize,
    /// Whether every fibre will be needed, with no closed form for the last two coordinates.
    pub fibres: bool,
}

impl Runner {
    /// The runner with the least goes next.
    fn priority(&self, query: &Query) -> f64 {
        match self {
            Self::Unplanted(Greed::Fourth, _) => 0.0,
            Self::Unplanted(Greed::Square, planting) => DOUBT * *planting as f64,
            Self::Uncharted(charting, reducing) => REDUCTION_PATIENCE * (charting + reducing) as f64,
            Self::Reducing(_, whole, spent) => whole.saturating_sub(*spent).max(spent / 2) as f64,
            Self::Running(run) if query.shard.is_some() => run.remaining(query),
            Self::Running(run) => run.remaining(query).min(DOUBT * run.spent() as f64),
        }
    }

    fn step(self, query: &Query, charted: &mut Option<Charted>, allowance: Allowance, work: &mut u64) -> Result<Step> {
        let before = *work;
        Ok(match self {
            Self::Unplanted(greed, planting) => {
                *work += planting;
                let Searched::Rows(rows) = query.source else { unreachable!("only rows are planted") };
                match Intervals::plant(rows, query.dilate, greed, query.control)? {
                    Planted::Empty => Step::Finish(Outcome::Empty),
                    Planted::TooLarge => Step::Withdraw(too_wide()),
                    Planted::Tree(tree) => Step::Continue(Self::Running(Box::new(Crew::new(tree, query)))),
                }
            }
            Self::Uncharted(charting, reducing) => {
                *work += charting;
                let charted = match charted {
                    Some(charted) => charted,
                    None => charted.insert(Charted::new(query.source, query.control)?),
                };
                match (charted.figure(query), charted.dimension()) {
                    (None, _) => Step::Finish(Outcome::Empty),
                    (Some(figure), 0) => Step::Finish(Outcome::Point(figure.frame.origin)),
                    (Some(figure), ..=MOST_REDUCED_DIMENSION) => {
                        Step::Continue(Self::Reducing(Box::new(Reduction::new(figure)), reducing, 0))
                    }
                    (_, d) => Step::Withdraw(Error::limit(
                        MOST_REDUCED_DIMENSION,
                        format!("dimension {d} is past the search's limit of {MOST_REDUCED_DIMENSION}"),
                    )),
                }
            }
            Self::Reducing(mut reduction, whole, spent) => match reduction.step(query.control, work)? {
                Progress::Going => Step::Continue(Self::Reducing(reduction, whole, spent + *work - before)),
                Progress::Empty => Step::Finish(Outcome::Empty),
                Progress::Reduced => {
                    *work += reduction.scaling_work();
                    plant(reduction.finish(), query, allowance)
                }
            },
            Self::Running(mut run) => {
                *work += run.step(query, allowance.work, allowance.walkers)?;
                match run.sum() {
                    Some(sum) => Step::Finish(Outcome::Sum(sum, run)),
                    None => Step::Continue(Self::Running(run)),
                }
            }
        })
    }
}

fn plant(figure: Figure, query: &Query, allowance: Allowance) -> Step {
    let polygons = figure.kind == Kind::Rows && query.weight.is_none() && !allowance.fibres;
    let stepped = figure.dimension().saturating_sub(1 + usize::from(polygons));
    if figure.bounds[..stepped].iter().flatten().any(|end| end.bits() > Span::BITS) {
        return Step::Withdraw(too_wide());
    }
    Step::Continue(Runner::Running(match figure.kind {
        Kind::Rows => Box::new(Crew::new(Slices::new(figure, polygons), query)),
        Kind::Points => Box::new(Crew::new(Cloud::new(figure, query.boundary.is_strict(false)), query)),
    }))
}

fn too_wide() -> Error {
    Error::limit(
        1u64 << Span::BITS,
        format!("the polytope is too wide to search: a coordinate is past the limit of 2^{} values", Span::BITS),
    )
}
