//! The totals: counts, weighted sums, quasi-polynomials, series and pieces.
//!
//! All of them come from one thing: the exact values of the formula at a list of rational
//! dilations. A route computes those; the other files here choose the dilations and interpolate.

mod bound;
mod coefficients;
mod estimate;
mod graded;
mod options;
mod pieces;
mod points;
mod quasi;
mod series;
mod shard;
mod totals;
mod values;
mod vertex_sum;

#[cfg(test)]
mod tests;

pub(crate) use options::{Method, Options};
pub(crate) use pieces::{Around, Breakpoints, Piece, Pieces, Values};
pub(crate) use points::points;
pub(crate) use quasi::Quasi;
pub(crate) use series::Series;
pub(crate) use shard::{Partial, Question, Shard};
pub(crate) use totals::Totals;
pub(crate) use values::Tally;
