//! The route through cones: take the hull, price the dual, primal and graded methods, and sum by the cheapest.

use super::estimate::{self, ConeChoice};
use super::vertex_sum::VertexSum;
use super::{ConeProblem, Method, Move, Route, SCHEME, Shard, Tally, Task, graded};
use crate::control::Pace;
use crate::error::{Error, Result, attempt};
use crate::exact::{GaussianInt, Int};
use crate::polytope::Hulling;

/// The sampling that a choice among the cones is given before it is known that they will be summed.
const FIRST_LOOK: u64 = 200_000;
/// Sampling takes a dozen inverses, at this much for each d³ once their entries outgrow a word.
const LONG_SAMPLING_WORK: u64 = 700;

pub(crate) struct ConeRoute<'a> {
    task: Task<'a>,
    hulling: Option<Hulling>,
    problem: Option<ConeProblem<'a>>,
    choice: Option<ConeChoice>,
}

impl<'a> ConeRoute<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self { task, hulling: None, problem: None, choice: None }
    }

    /// About the work of the whole sum. This takes the hull.
    pub fn price(&mut self) -> Result<u64> {
        let choice = self.problem()?.choose(None, FIRST_LOOK)?;
        Ok(self.choice.insert(choice).cost)
    }

    fn problem(&mut self) -> Result<&ConeProblem<'a>> {
        let Task { factor, weight, dilations, options } = self.task;
        match &mut self.problem {
            Some(problem) => Ok(problem),
            none => Ok(none.insert(ConeProblem::new(factor.body(&options.control)?, weight, dilations, options)?)),
        }
    }
}

impl Route for ConeRoute<'_> {
    fn method(&self) -> Method {
        self.choice.as_ref().map_or(Method::Auto, |choice| choice.route)
    }

    fn next_move(&self) -> Move {
        let Some(body) = self.task.factor.known_body() else { return Move::Hull };
        if let Some(choice) = &self.choice {
            return Move::SumAtOnce(choice.cost);
        }
        let first_rows = body.vertices().rows().take(1).chain(body.normals().rows().take(1));
        let (bits, d) = (first_rows.flatten().map(Int::bits).max().unwrap_or(0), body.dimension() as u64);
        Move::Estimate(
            self.task.setting_up() + if bits > 6 && bits * d > 64 { d.pow(3) * LONG_SAMPLING_WORK } else { 0 },
        )
    }

    fn advance(&mut self, work: u64) -> Result<Pace> {
        if self.task.factor.known_body().is_some() {
            self.price()?;
        } else if let paused @ Pace::Paused { .. } =
            self.task.factor.advance(&mut self.hulling, work, self.task.control())?
        {
            return Ok(paused);
        }
        Ok(Pace::Paused { remaining: None })
    }

    fn gains_by_hull(&self) -> bool {
        false
    }

    fn reset(&mut self) {
        *self = Self::new(self.task);
    }

    fn tally(&mut self, shard: Option<Shard>) -> Result<Tally> {
        let first_look = self.choice.take().filter(|_| shard.is_none());
        let problem = self.problem()?;
        problem.tally_by(match first_look {
            Some(choice) => choice.settled(problem)?,
            None => problem.choose(shard, u64::MAX)?,
        })
    }

    fn lift(&mut self, tally: &Tally) -> Result<Vec<GaussianInt>> {
        self.problem()?.lift(tally)
    }
}

impl ConeProblem<'_> {
    /// Whether every sum is 0 before any cone is looked at.
    fn is_void(&self) -> bool {
        self.dilations.is_empty() || self.expansion.forms.is_empty()
    }

    /// The method that the options name, or else the cheapest. Sampling stops at about `patience` work.
    fn choose(&self, shard: Option<Shard>, patience: u64) -> Result<ConeChoice> {
        match self.options.method {
            _ if self.is_void() => Ok(ConeChoice::VOID),
            Method::Auto => estimate::choose(self, &[Method::Dual, Method::Primal, Method::Graded], shard, patience),
            forced => estimate::choose(self, &[forced], shard, patience),
        }
    }

    fn tally_by(&self, choice: ConeChoice) -> Result<Tally> {
        let (route, control) = (choice.route, &self.options.control);
        let tally = |words| Tally { route, scheme: SCHEME, words };
        if self.is_void() {
            return Ok(tally(Vec::new()));
        }
        control.log(|| choice.reasons());
        control.begin(route.phase());
        if route != Method::Graded {
            return VertexSum::new(self).tally(route, choice.share).map(tally);
        }
        match attempt(graded::tally(self, choice.share, choice.cost, choice.credit()))? {
            Ok(words) => Ok(tally(words)),
            Err(gave_up) if choice.credit().is_none() => Err(gave_up.0),
            Err(gave_up) => {
                control.log(|| format!("  graded  dropped out: {}", gave_up.0.message()));
                let other = estimate::choose(self, &[Method::Dual, Method::Primal], None, u64::MAX)?;
                self.tally_by(choice.after_overrun(other))
            }
        }
    }

    /// Verifies a whole tally, and gives the weight's numerator summed at each wanted dilation.
    pub(super) fn lift(&self, tally: &Tally) -> Result<Vec<GaussianInt>> {
        self.options.control.begin("lifting");
        let found = match tally.route {
            _ if self.is_void() => return Ok(vec![GaussianInt::default(); self.met.len()]),
            Method::Graded => graded::lift(self, tally)?,
            _ => VertexSum::new(self).lift(tally)?,
        };
        if found.iter().any(|value| value.re.abs() > self.bound || value.im.abs() > self.bound) {
            return Err(Error::internal("a value is past its proven bound"));
        }
        let mut found = found.into_iter();
        let value = |&is_met: &bool| match is_met {
            true => found.next().ok_or_else(|| Error::internal("a dilation has no value")),
            false => Ok(GaussianInt::default()),
        };
        self.met.iter().map(value).collect()
    }
}
