//! Cones: triangulation, signed decomposition, parallelepipeds, and their series modulo primes.

mod channels;
mod decomposition;
mod fractions;
mod group;
mod heights;
mod inverse;
mod series;
mod share;
mod short_vector;
mod simplicial;
mod sum;
mod tables;
pub(crate) mod triangulation;

pub(crate) use channels::{Channels, Shifts, Values};
pub(crate) use decomposition::{Side, expected_leaves};
pub(crate) use fractions::Fractions;
pub(crate) use group::{Group, word};
pub(crate) use heights::{HeightCounter, add_histogram};
pub(crate) use inverse::{Inverse, Probe};
pub(crate) use share::{Deal, Share};
pub(crate) use simplicial::{Simplicial, Walker};
pub(crate) use sum::{ConeSum, ShiftedCone, Worker};
pub(crate) use tables::Tables;
