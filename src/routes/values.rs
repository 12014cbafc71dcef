//! From a problem to its values: choose a route, tally, verify and lift.

use super::estimate::{self, Choice};
use super::vertex_sum::VertexSum;
use super::{Dilation, Method, Problem, Shard, graded};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{GaussianInt, Int};

/// The meaning of the words in a tally: the primes, the dilations and their order. Users store tallies, so a change
/// to any of these needs a new number, and a way to lift the old ones.
///
/// Scheme 1 had primes of 60 bits, and the graded route's numerator was over (1 − x^D)^(d+1).
pub(crate) const SCHEME: u64 = 2;

/// What a route adds up over its cones. The tallies of the shards add up to the whole run's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tally {
    pub route: Method,
    /// The [`SCHEME`] of the release that made it.
    pub scheme: u64,
    pub words: Vec<Int>,
}

impl Problem<'_> {
    /// Whether every sum is 0 before any cone is looked at.
    fn is_void(&self) -> bool {
        self.dilations.is_empty() || self.expansion.forms.is_empty()
    }

    /// Runs the route on the whole sum, or on one shard of it.
    pub fn tally(&self, shard: Option<Shard>) -> Result<Tally> {
        if self.is_void() {
            return Ok(Tally { route: Method::Auto, scheme: SCHEME, words: Vec::new() });
        }
        match self.options.method {
            Method::Auto => self.tally_by_cheapest(&[Method::Dual, Method::Primal, Method::Graded], shard),
            forced => self.tally_by_cheapest(&[forced], shard),
        }
    }

    fn tally_by_cheapest(&self, routes: &[Method], shard: Option<Shard>) -> Result<Tally> {
        let choice = estimate::choose(self, routes, shard)?;
        let (&Choice { route, share, .. }, budget) = (&choice, choice.budget());
        self.options.control.begin(route.phase());
        let words = if route == Method::Graded {
            graded::tally(self, share, &budget)
        } else {
            VertexSum::new(self).tally(route, share)
        };
        match words {
            Err(error) if error.kind() == ErrorKind::Limit && budget.is_set() => {
                self.tally_by_cheapest(&[Method::Dual, Method::Primal], shard)
            }
            words => Ok(Tally { route, scheme: SCHEME, words: words? }),
        }
    }

    /// Verifies a whole tally, and gives the weight's numerator summed at each wanted dilation.
    pub fn lift(&self, tally: &Tally) -> Result<Vec<GaussianInt>> {
        self.options.control.begin("lifting");
        let values = match tally.route {
            _ if self.is_void() => Vec::new(),
            Method::Graded => graded::lift(self, tally)?,
            _ => VertexSum::new(self).lift(tally)?,
        };
        if !self.dilations.iter().zip(&values).all(|(t, value)| self.is_possible(t, value)) {
            return Err(Error::internal("a value is outside its proven bounds"));
        }
        let mut values = values.into_iter();
        Ok(self.met.iter().map(|&met| met.then(|| values.next()).flatten().unwrap_or_default()).collect())
    }

    /// A value is within the bound. A count is 1 at t = 0, and has the sign that reciprocity gives it.
    fn is_possible(&self, t: &Dilation, value: &GaussianInt) -> bool {
        let sign = if t.above.is_negative() && self.body.dimension() % 2 == 1 { -1 } else { 1 };
        let may_count = if t.above.is_zero() { value.re.is_one() } else { value.re.signum() != -sign };
        value.re.abs() <= self.bound && value.im.abs() <= self.bound && (may_count || !self.weight.is_one())
    }
}
