//! The totals: counts, weighted sums, quasi-polynomials, series and pieces.
//!
//! All of them come from one thing: the exact values of the formula at a list of rational
//! dilations. A route computes those. Only the files here choose dilations, interpolate, test an assumed
//! period, and know what holds at t = 0 and for the interior.

mod assumed;
mod blocks;
mod breakpoints;
mod classes;
mod coefficients;
mod columns;
mod cycles;
mod direct;
mod dispatch;
mod interpolation;
mod packed;
mod passes;
mod periods;
mod pieces;
mod points;
mod quasi;
mod ranks;
mod series;
pub(crate) mod shape;
mod shard;
mod totals;

#[cfg(test)]
mod tests;

pub(crate) use breakpoints::Breakpoints;
pub(crate) use classes::Classes;
pub(crate) use columns::Columns;
pub(crate) use packed::Packed;
pub(crate) use periods::INCIDENTAL_PROOF_WORK;
pub use pieces::Piece;
pub(crate) use pieces::{Around, PieceList, ValuesAt};
pub(crate) use points::{listable, points};
pub(crate) use ranks::Ranking;
pub use shard::Request;
pub(crate) use totals::{RegionSums, is_void, refuse_negative, tested_origin};
