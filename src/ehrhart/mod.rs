//! The totals: counts, weighted sums, quasi-polynomials, series and pieces.
//!
//! All of them come from one thing: the exact values of the formula at a list of rational
//! dilations. A route computes those; the files here choose the dilations and interpolate.

mod coefficients;
mod pieces;
mod points;
mod quasi;
mod series;
mod shard;
mod totals;

#[cfg(test)]
mod tests;

pub(crate) use crate::routes::{Method, Options, Shard, Tally};
pub(crate) use pieces::{Around, Breakpoints, Piece, Pieces, Values};
pub(crate) use points::points;
pub(crate) use quasi::Quasi;
pub(crate) use series::Series;
pub(crate) use shard::{Partial, Question};
pub(crate) use totals::Totals;
