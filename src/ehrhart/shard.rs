//! A cone sum in parts, for several machines.
//!
//! Everything but the cone sum is cheap and deterministic, so each shard plans the whole question
//! and tallies its share. The merge plans it again, adds the tallies, verifies them, and lifts.

use std::borrow::Cow;

use super::Totals;
use crate::error::{Error, Result};
use crate::exact::rational::whole;
use crate::exact::{Int, Integer, Rational, Weight, vector};
use crate::routes::{Dilation, Problem, Shard, Tally};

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

impl Totals<'_> {
    /// One shard's result: a tally for each factor of the polytope.
    pub fn shard(&self, request: &Request, shard: Shard) -> Result<Vec<Tally>> {
        let dilations = self.oriented(match request {
            Request::Counts(dilations) => {
                Self::refuse_negative(dilations)?;
                dilations.iter().map(Dilation::from).collect()
            }
            Request::Classes(residues) => self.nodes(&residues.iter().map(whole).collect::<Vec<_>>())?,
            Request::Constituents => self.nodes(&self.all_residues()?)?,
            Request::Series => self.series_dilations(&self.exponents()?),
        });
        let tally = |(body, weight): (_, Cow<Weight>)| {
            Problem::new(body, &weight, &dilations, self.options)?.tally(Some(shard))
        };
        self.factors()?.into_iter().map(tally).collect()
    }

    /// The same totals with their cone sums done: they answer the shards' request, and no other.
    pub fn merged(self, partials: Vec<Vec<Tally>>) -> Result<Self> {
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
        Ok(Self { merged: Some(total), ..self })
    }
}
