//! Exact arithmetic: integers, rationals, polynomials, lattices and residues modulo primes.

pub(crate) mod bernoulli;
pub(crate) mod bits;
mod field;
mod gaussian_int;
pub(crate) mod hermite;
mod int;
pub(crate) mod lll;
pub(crate) mod lp;
mod matrix;
mod moduli;
mod multivariate;
pub(crate) mod polynomial;
mod random;
pub(crate) mod rational;
pub(crate) mod vector;
pub(crate) mod weight;

pub(crate) use bits::BitMatrix;
pub(crate) use field::{Field, Wide};
pub(crate) use gaussian_int::GaussianInt;
pub(crate) use int::Int;
pub(crate) use matrix::Matrix;
pub(crate) use moduli::Moduli;
pub(crate) use multivariate::Multivariate;
pub(crate) use random::Random;
pub(crate) use rational::Gaussian;
pub use rational::Rational;
pub(crate) use weight::Weight;
