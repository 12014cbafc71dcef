//! The totals: counts, weighted sums, quasi-polynomials, series and pieces.
//!
//! All of them come from one thing: the exact values of the formula at a list of rational
//! dilations. A route computes those; the files here choose the dilations and interpolate.

mod assumed;
mod blocks;
mod breakpoints;
mod classes;
mod coefficients;
mod columns;
mod cycles;
mod packed;
mod periods;
mod pieces;
mod points;
mod quasi;
mod ranks;
mod series;
mod shard;
mod totals;

#[cfg(test)]
mod tests;

pub(crate) use breakpoints::Breakpoints;
pub(crate) use classes::Classes;
pub(crate) use columns::Columns;
pub(crate) use packed::Packed;
pub(crate) use periods::Allowance;
pub use pieces::Piece;
pub(crate) use pieces::{Around, Pieces, Values};
pub(crate) use points::{listable, points};
pub(crate) use ranks::Ranking;
pub use shard::Request;
pub(crate) use totals::{Totals, is_void, refuse_negative, tested_origin};
