//! From a task to its values, by the method that the options name or by the winner of the race.

use super::direct::DirectRoute;
use crate::error::{Error, Result};
use crate::exact::{Dilation, GaussianInt, Int};
use crate::routes::{ConeRoute, Finish, Method, Route, Shard, Tally, Task, race};

/// The cones come first.
const RACED: [Method; 3] = [Method::Auto, Method::Sweep, Method::Search];

/// The route of a method. The period is one that the caller vouches for, and will test.
fn route<'a>(method: Method, task: Task<'a>, assumed: Option<&'a Int>) -> Box<dyn Route + 'a> {
    match method {
        Method::Auto | Method::Dual | Method::Primal | Method::Graded => Box::new(ConeRoute::new(task)),
        Method::Sweep | Method::Search => Box::new(DirectRoute::new(method, task, assumed)),
    }
}

fn chosen<'a>(task: Task<'a>, assumed: Option<&'a Int>, finish: Finish) -> Result<Box<dyn Route + 'a>> {
    match task.options.method {
        Method::Auto => race(&task, RACED.map(|method| route(method, task, assumed)).into(), finish),
        named => Ok(route(named, task, assumed)),
    }
}

pub(super) fn values(task: Task, assumed: Option<&Int>, finish: Finish) -> Result<Vec<GaussianInt>> {
    let mut route = chosen(task, assumed, finish)?;
    let tally = route.tally(None)?;
    verified(task, assumed, route.lift(&tally)?)
}

pub(super) fn shard(task: Task, assumed: Option<&Int>, shard: Shard) -> Result<Tally> {
    chosen(task, assumed, Finish::Shards(shard.count))?.tally(Some(shard))
}

/// The values in the sum of all the shards' tallies.
pub(super) fn merged(task: Task, assumed: Option<&Int>, tally: &Tally) -> Result<Vec<GaussianInt>> {
    verified(task, assumed, route(tally.route, task, assumed).lift(tally)?)
}

/// Whatever the route, a count is that of the origin at t = 0, and elsewhere has the sign that reciprocity gives it.
fn verified(task: Task, assumed: Option<&Int>, values: Vec<GaussianInt>) -> Result<Vec<GaussianInt>> {
    let is_odd = task.factor.dimension % 2 == 1;
    let is_possible = |(t, value): (&Dilation, &GaussianInt)| match t.above.signum() {
        0 => value.re == i64::from(task.factor.sieve.has_origin()).into(),
        side => value.re.signum() != if side < 0 && is_odd { 1 } else { -1 },
    };
    if task.weight.is_one() && assumed.is_none() && !task.dilations.iter().zip(&values).all(is_possible) {
        return Err(Error::internal("a count is not one that a polytope can have"));
    }
    Ok(values)
}
