//! The routes through cones, from a problem to its values: choose one, tally, verify and lift.

use super::estimate::{self, Choice};
use super::vertex_sum::VertexSum;
use super::{Method, Problem, SCHEME, Shard, Tally, graded};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::GaussianInt;

impl Problem<'_> {
    /// Whether every sum is 0 before any cone is looked at.
    fn is_void(&self) -> bool {
        self.dilations.is_empty() || self.expansion.forms.is_empty()
    }

    /// The route that the options name, or else the cheapest. Sampling stops at about `patience` work.
    pub(super) fn choose(&self, shard: Option<Shard>, patience: u64) -> Result<Choice> {
        match self.options.method {
            _ if self.is_void() => Ok(Choice::VOID),
            Method::Auto => estimate::choose(self, &[Method::Dual, Method::Primal, Method::Graded], shard, patience),
            forced => estimate::choose(self, &[forced], shard, patience),
        }
    }

    /// Runs the cheapest route on the whole sum, or on one shard of it.
    pub fn tally(&self, shard: Option<Shard>) -> Result<Tally> {
        self.tally_by(self.choose(shard, u64::MAX)?)
    }

    pub(super) fn tally_by(&self, choice: Choice) -> Result<Tally> {
        let (route, share, budget) = (choice.route, choice.share, choice.budget());
        if self.is_void() {
            return Ok(Tally { route, scheme: SCHEME, words: Vec::new() });
        }
        self.options.control.begin(route.phase());
        let words = if route == Method::Graded {
            graded::tally(self, share, &budget)
        } else {
            VertexSum::new(self).tally(route, share)
        };
        match words {
            Err(error) if error.kind() == ErrorKind::Limit && budget.is_set() => self.tally_by(
                choice.after_overrun(estimate::choose(self, &[Method::Dual, Method::Primal], None, u64::MAX)?),
            ),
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
        if values.iter().any(|value| value.re.abs() > self.bound || value.im.abs() > self.bound) {
            return Err(Error::internal("a value is past its proven bound"));
        }
        let mut values = values.into_iter();
        Ok(self.met.iter().map(|&met| met.then(|| values.next()).flatten().unwrap_or_default()).collect())
    }
}
