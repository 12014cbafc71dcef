//! What a route is asked for, how it is given work, and what it adds up.

use super::{Method, Options, Shard};
use crate::control::{Control, Credit, Pace};
use crate::error::Result;
use crate::exact::{Dilation, GaussianInt, Int, Weight};
use crate::polytope::Factor;

/// The meaning of the words in a tally: the primes, the dilations and their order. Users store tallies, so a change
/// to any of these needs a new number, and a way to lift the old ones.
///
/// Scheme 1 had primes of 60 bits, and the graded route's numerator was over (1 − x^D)^(d+1). Scheme 2 had no spare
/// bits in its primes, and its search stored bare values.
pub(crate) const SCHEME: u64 = 3;

/// The work of setting a route up, for each coordinate of each vertex and facet, and for each dilation.
const ENTRY_WORK: u64 = 40;
const DILATION_WORK: u64 = 200;

/// The formula of one weight on one factor of a polytope, at some dilations, times the weight's denominator.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub factor: &'a Factor,
    pub weight: &'a Weight,
    pub dilations: &'a [Dilation],
    pub options: &'a Options,
}

impl<'a> Task<'a> {
    pub fn control(&self) -> &'a Control {
        &self.options.control
    }

    /// The work of setting any route up for it.
    pub fn setting_up(&self) -> u64 {
        let rows = self.factor.known_body().map_or(0, |body| body.vertex_count() + body.facets().height());
        (rows * self.factor.coordinates.len()) as u64 * ENTRY_WORK + self.dilations.len() as u64 * DILATION_WORK
    }
}

/// What a route adds up. The tallies of the shards add up to the whole run's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tally {
    pub route: Method,
    /// The [`SCHEME`] of the release that made it.
    pub scheme: u64,
    pub words: Vec<Int>,
}

/// What a route would do with more work. A step that cannot pause has its price.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    /// Nothing, until another route has found the hull.
    Wait,
    /// Go on with the hull, of whose remaining work only a lower bound is known.
    Hull,
    SetUp(u64),
    /// Find the price of the whole sum.
    Estimate(u64),
    /// Go on with the sum.
    Sum,
    /// The whole sum, which only [`Route::tally`] takes.
    SumAtOnce(u64),
}

/// A way to do a [`Task`], which can pause.
pub(crate) trait Route {
    /// [`Method::Auto`] stands for the cones, until one of their methods is chosen.
    fn method(&self) -> Method;

    fn next_move(&self) -> Move;

    /// Makes that move, or does about so much work.
    fn advance(&mut self, work: u64) -> Result<Pace>;

    /// Whether the hull, which has just been found, would change how it goes about the task.
    fn gains_by_hull(&self) -> bool;

    /// Forgets its work, and frees its memory.
    fn reset(&mut self);

    /// Finishes the whole sum, or starts again and does one shard of it.
    fn tally(&mut self, shard: Option<Shard>) -> Result<Tally>;

    /// Verifies a whole tally, and gives the value at each dilation. It needs no work to have been done.
    fn lift(&mut self, tally: &Tally) -> Result<Vec<GaussianInt>>;
}

/// A method that sums over the lattice points of one dilate at a time, and knows nothing of the others.
///
/// No t is 0. At t < 0 it sums f(−p) over the points p of the reciprocal dilate.
pub(crate) trait Counter {
    /// Chooses how to count, or chooses again now that so much work seems to be left. Tells whether it is ready.
    fn prepare(&mut self, _left: Option<f64>, _credit: &mut Credit) -> Result<bool> {
        Ok(true)
    }

    /// What can be told of a dilate without counting.
    fn preview(&self, _t: &Dilation, _credit: &mut Credit) -> Result<Preview> {
        Ok(Preview::Unknown)
    }

    /// Works on the sum at t until it has it, or has no credit left. Until then every call must give the same t.
    fn count(&mut self, t: &Dilation, credit: &mut Credit, is_alone: bool) -> Result<Option<Count>>;

    /// The work done on the present dilate, and an estimate of the rest, once there is one.
    fn forecast(&self) -> Option<(f64, f64)>;

    /// Checks the counts after the last one. Tells whether that is done.
    fn recount(&mut self, _credit: &mut Credit) -> Result<bool> {
        Ok(true)
    }
}

/// What a [`Counter`] is told when it is set up.
#[derive(Clone, Default)]
pub(crate) struct Workload {
    /// Dilations of about the greatest size, of which at least one will be counted.
    pub farthest: Vec<Dilation>,
    pub is_shard: bool,
    /// The shard, if every dilate is shared among all the shards.
    pub slice: Option<Shard>,
}

pub(crate) enum Preview {
    Unknown,
    Empty,
    /// With the sum of its box's widths. Dilates that have the same signature are translates.
    Shaped {
        signature: Vec<Int>,
        size: f64,
    },
}

/// The sum over one dilate, or over one shard's slice of it.
pub(crate) struct Count {
    pub value: GaussianInt,
    /// The marks of all the slices add up to 1 if they were cut alike. That of a whole count is 1.
    pub mark: Int,
    pub work: u64,
}
