//! Exact arithmetic: integers, rationals, polynomials and lattices.

mod affine;
pub(crate) mod bernoulli;
pub(crate) mod bits;
mod dilation;
mod gaussian_int;
pub(crate) mod hermite;
mod int;
pub(crate) mod lll;
pub(crate) mod lp;
mod matrix;
mod multivariate;
pub(crate) mod polynomial;
mod progression;
mod random;
pub(crate) mod rational;
pub(crate) mod separation;
pub(crate) mod sorting;
pub(crate) mod vector;
pub(crate) mod weight;

pub(crate) use affine::{AffineRow, PointList, RationalPoint, RowList};
pub(crate) use bits::BitMatrix;
pub(crate) use dilation::Dilation;
pub(crate) use gaussian_int::GaussianInt;
pub(crate) use int::Int;
pub(crate) use matrix::Matrix;
pub(crate) use multivariate::Multivariate;
pub(crate) use progression::Progression;
pub(crate) use random::Random;
pub use rational::{Gaussian, Integer, Rational};
pub(crate) use weight::Weight;
