//! The public face of the library: a few opaque types over the engine, so that the engine stays free to change.

mod polytope;
mod quasi_polynomial;
mod workings;

pub use polytope::Polytope;
pub use quasi_polynomial::QuasiPolynomial;
pub use workings::{Cone, Workings};

use crate::exact::{Gaussian, Rational};

/// An integer of any size.
pub type Integer = num_bigint::BigInt;

/// The engine computes over the Gaussian rationals, and everything here is real.
fn real_parts(values: Vec<Gaussian>) -> Vec<Rational> {
    values.into_iter().map(|value| value.re).collect()
}
