//! Arithmetic modulo primes: the fields, lifting to the integers, and the buffers that series are summed in.

mod channels;
mod field;
mod former;
mod fractions;
pub(crate) mod lanes;
mod moduli;
mod shifts;
mod tables;

pub(crate) use channels::{Channels, Dots, HALF, Rows, SplitWords, Values};
pub(crate) use field::{Field, PRIME_BITS, Wide};
pub(crate) use former::FormerModuli;
pub(crate) use fractions::Fractions;
pub(crate) use moduli::Moduli;
pub(crate) use shifts::Shifts;
pub(crate) use tables::Tables;
