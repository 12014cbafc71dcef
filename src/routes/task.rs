//! What the routes are asked for: the formula's values on one part of a polytope.

use super::search::{Search, Shape};
use super::sweep::{Period, Sweep};
use super::{Dilation, Options, Problem, Shard};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, Rational, Weight};
use crate::limits;
use crate::polytope::Part;

/// What setting up a sweep or a search takes for each dilation: measured on seven million of them.
const DILATION_BYTES: usize = 300;

#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub part: Part<'a>,
    pub weight: &'a Weight,
    pub dilations: &'a [Dilation],
    /// A period that the caller vouches for, and will test.
    pub assumed: Option<&'a Int>,
    pub options: &'a Options,
}

impl<'a> Shape<'a> {
    /// What a search can use of a part so far.
    pub fn known(part: Part<'a>) -> Option<Self> {
        if !part.sieve().is_empty() {
            return part.system().map(|system| Self::Sieved(system, part.sieve()));
        }
        part.known_body()
            .map(Self::Hull)
            .or_else(|| part.system().map(Self::Rows))
            .or_else(|| part.points().map(Self::Points))
    }

    /// The same, with the hull if there is nothing else.
    pub fn of(part: Part<'a>, control: &Control) -> Result<Self> {
        Self::known(part).map_or_else(|| part.body(control).map(Self::Hull), Ok)
    }
}

impl<'a> Task<'a> {
    pub(super) fn control(&self) -> &'a Control {
        &self.options.control
    }

    /// The task as the routes through cones see it. This takes the hull.
    pub(super) fn problem(&self) -> Result<Problem<'a>> {
        Problem::new(self.part.body(self.control())?, self.weight, self.dilations, self.options)
    }

    pub(super) fn sweep(&self, shard: Option<Shard>) -> Result<Sweep> {
        let system = (self.part.rows(self.control())?, self.part.sieve());
        let period =
            self.assumed.cloned().map(Period::Assumed).or_else(|| self.part.known_period().map(Period::Proved));
        Sweep::new(system, self.weight, &self.rationals()?, period, shard, self.control())
    }

    pub(super) fn search(&self, shape: Shape<'a>, shard: Option<Shard>) -> Result<Search<'a>> {
        Ok(Search::new(shape, self.weight, &self.rationals()?, shard, self.control()))
    }

    fn rationals(&self) -> Result<Vec<Rational>> {
        let count = self.dilations.len();
        limits::in_memory(count * DILATION_BYTES, &format!("{count} values of the formula"))?;
        Ok(self.dilations.iter().map(Dilation::rational).collect())
    }
}
