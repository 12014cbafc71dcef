//! Arithmetic modulo primes: the fields, lifting to the integers, and the buffers that series are summed in.

mod channels;
mod field;
mod fractions;
mod moduli;
mod shifts;
pub(crate) mod tables;

pub(crate) use channels::{Channels, HALF, Lanes, Rows, SplitWords, Values};
pub(crate) use field::{Field, Wide};
pub(crate) use fractions::Fractions;
pub(crate) use moduli::Moduli;
pub(crate) use shifts::Shifts;
pub(crate) use tables::Tables;
