//! A total in parts, for several machines.
//!
//! Everything but the route's sum is cheap and deterministic, so each shard plans the whole request
//! and tallies its share. The merge plans it again, adds the tallies, verifies them, and lifts.

use super::coefficients::Times;
use super::{RegionSums, dispatch};
use crate::error::{Error, Result};
use crate::exact::rational::whole;
use crate::exact::{Int, Integer, Rational, vector};
use crate::routes::{Shard, Tally, Task};

/// The form in which a total is wanted. These are the ones that shards can share.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request {
    /// The sum at each of these dilations.
    Counts(Vec<Rational>),
    /// The constituents of these integers.
    Classes(Vec<Integer>),
    /// Every constituent.
    Constituents,
    /// The Ehrhart series.
    Series,
}

impl RegionSums<'_> {
    /// One shard's result: a tally for each weight on each factor of the polytope.
    pub fn shard(&self, request: &Request, shard: Shard) -> Result<Vec<Tally>> {
        let of_classes = |times: Times| {
            let nodes = self.nodes(times)?;
            Result::Ok((nodes.of(times, 0..times.count, &self.options.control)?, nodes.assumed))
        };
        let (dilations, assumed) = match request {
            Request::Counts(dilations) => (self.count_dilations(dilations)?, None),
            Request::Classes(integers) => {
                of_classes(Times { count: integers.len(), at: &|place| (&whole(&integers[place])).into() })?
            }
            Request::Series if self.assumed.is_none() => {
                let length = self.exponents()?.iter().sum();
                ((0..length).map(self.series_dilations(length)).collect(), None)
            }
            Request::Series => self.exponents().and_then(|_| of_classes(self.all_residues()?))?,
            Request::Constituents => of_classes(self.all_residues()?)?,
        };
        let (dilations, assumed, mut tallies) = (&self.oriented(dilations), self.for_a_factor(assumed), Vec::new());
        self.for_each_task(&mut |factor, weight| {
            let task = Task { factor, weight, dilations, options: self.options };
            dispatch::shard(task, assumed, shard).map(|tally| tallies.push(tally))
        })?;
        Ok(tallies)
    }

    /// The same totals with their sums done: they answer the shards' request, and no other.
    pub fn merged(mut self, partials: Vec<Vec<Tally>>) -> Result<Self> {
        let shape =
            |partial: &Vec<Tally>| partial.iter().map(|tally| (tally.route, tally.words.len())).collect::<Vec<_>>();
        let mut partials = partials.into_iter();
        let mut total = partials.next().unwrap_or_default();
        for partial in partials {
            if shape(&partial) != shape(&total) {
                return Err(Error::input("the shards took different routes, so they do not add up"));
            }
            total
                .iter_mut()
                .zip(partial)
                .for_each(|(total, part)| vector::add_multiple(&mut total.words, &Int::ONE, &part.words));
        }
        self.merged = Some(total);
        Ok(self)
    }
}
