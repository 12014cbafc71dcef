//! Exact arithmetic: integers, rationals, polynomials, lattices and residues modulo primes.

mod int;
mod matrix;
mod multivariate;
mod random;
pub(crate) mod rational;
pub(crate) mod vector;

pub(crate) use int::Int;
pub(crate) use matrix::Matrix;
pub(crate) use multivariate::Multivariate;
pub(crate) use random::Random;
pub(crate) use rational::Gaussian;
pub use rational::Rational;
