//! From a task to its values, by the route that the options name or by the winner of the race.

use super::runner::{FIRST_LOOK, Runner};
use super::search::Shape;
use super::{Dilation, Method, Problem, Shard, Tally, Task, race};
use crate::control::Pace;
use crate::error::{Advice, Error, ErrorKind, Result};
use crate::exact::GaussianInt;

impl<'a> Task<'a> {
    /// The weight's numerator, summed at each dilation.
    pub fn values(&self) -> Result<Vec<GaussianInt>> {
        let values = match self.options.method {
            Method::Auto => match race::winner(self, None)? {
                Runner::Ready(ready) => {
                    let (problem, choice) = *ready;
                    problem.lift(&problem.tally_by(choice.settled(&problem)?)?)
                }
                done => return self.lift(&done.tally()),
            },
            Method::Sweep | Method::Search => return self.lift(&self.tally(None)?),
            _ => self.problem().and_then(|problem| problem.lift(&problem.tally(None)?)),
        };
        self.verified(values?)
    }

    /// About the work of the cones. This takes the hull.
    pub fn cone_work(&self) -> Result<u64> {
        Ok(self.problem()?.choose(None, FIRST_LOOK)?.cost)
    }

    /// Runs a route on one shard of the sum, or a named route on all of it.
    pub fn tally(&self, shard: Option<Shard>) -> Result<Tally> {
        let control = self.control();
        let (route, shape) = match self.options.method {
            Method::Auto => match race::winner(self, Some(shard.map_or(1, |shard| shard.count)))? {
                Runner::Ready(ready) => return Problem::tally(&ready.0, shard),
                Runner::Search(_, shape) => (Method::Search, Some(shape)),
                leader => (leader.route(), None),
            },
            named => (named, None),
        };
        let run = || {
            let mut runner = match route {
                Method::Sweep => Runner::Sweep(Box::new(self.sweep(shard)?)),
                Method::Search => {
                    let shape = shape.map_or_else(|| Shape::of(self.part, control), Ok)?;
                    Runner::Search(Box::new(self.search(shape, shard)?), shape)
                }
                _ => return self.problem()?.tally(shard),
            };
            control.begin(route.phase());
            while runner.advance(self, u64::MAX)? != Pace::Done {}
            Ok(runner.tally())
        };
        let lacks_advice = |error: &Error| error.kind() == ErrorKind::Limit && error.advice().is_empty();
        run().map_err(|error| if lacks_advice(&error) { error.advising([Advice::OtherMethod]) } else { error })
    }

    /// Verifies a whole tally, and gives its values.
    pub fn lift(&self, tally: &Tally) -> Result<Vec<GaussianInt>> {
        self.control().begin("lifting");
        self.verified(match tally.route {
            Method::Sweep => self.sweep(None)?.lift(&tally.words)?,
            Method::Search => self.search(Shape::of(self.part, self.control())?, None)?.lift(&tally.words)?,
            _ => self.problem()?.lift(tally)?,
        })
    }

    /// Whatever the route, a count is that of the origin at t = 0, and elsewhere has the sign that reciprocity gives it.
    fn verified(&self, values: Vec<GaussianInt>) -> Result<Vec<GaussianInt>> {
        let is_odd = self.part.dimension() % 2 == 1;
        let is_possible = |(t, value): (&Dilation, &GaussianInt)| match t.above.signum() {
            0 => value.re == i64::from(self.part.sieve().has_origin()).into(),
            side => value.re.signum() != if side < 0 && is_odd { 1 } else { -1 },
        };
        if self.weight.is_one() && self.assumed.is_none() && !self.dilations.iter().zip(&values).all(is_possible) {
            return Err(Error::internal("a count is not one that a polytope can have"));
        }
        Ok(values)
    }
}
