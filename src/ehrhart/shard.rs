//! A cone sum in parts, for several machines.
//!
//! Everything but the cone sum is cheap and deterministic, so each shard plans the whole question
//! and tallies its share. The merge plans it again, adds the tallies, verifies them, and lifts.

use std::borrow::Cow;

use super::Totals;
use crate::error::{Error, Result};
use crate::exact::{Int, Rational, Weight, vector};
use crate::routes::{Dilation, Problem, Shard, Tally};

/// The method of [`Totals`] that will be called on the merged result, with its argument.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Question<'a> {
    Counts(&'a [Rational]),
    Coefficients(&'a [Rational]),
    Quasi,
    Series,
}

/// One shard's result: a tally for each factor of the polytope.
pub(crate) type Partial = Vec<Tally>;

impl Totals<'_> {
    pub fn shard(&self, question: Question, shard: Shard) -> Result<Partial> {
        let dilations = self.oriented(match question {
            Question::Counts(dilations) => {
                Self::refuse_negative(dilations)?;
                dilations.iter().map(Dilation::from).collect()
            }
            Question::Coefficients(dilations) => self.nodes(dilations)?,
            Question::Quasi => self.nodes(&self.all_residues()?)?,
            Question::Series => self.series_dilations(&self.exponents()?),
        });
        let tally = |(body, weight): (_, Cow<Weight>)| {
            Problem::new(body, &weight, &dilations, self.options)?.tally(Some(shard))
        };
        self.factors()?.into_iter().map(tally).collect()
    }

    /// The same totals with their cone sums done: they answer the shards' question, and no other.
    pub fn merged(self, partials: Vec<Partial>) -> Result<Self> {
        let shape =
            |partial: &Partial| partial.iter().map(|tally| (tally.route, tally.words.len())).collect::<Vec<_>>();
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
