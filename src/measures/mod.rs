//! What is asked of one dilate beside a sum: an integral, the generating function, and the series by a grading.
//!
//! All three add up the cones at the vertices, by Brion's theorem. The limit of a probability is a ratio of integrals.

mod audit;
mod degrees;
mod generating;
mod grading;
mod integral;
mod integrand;
mod limit;
mod terms;

#[cfg(test)]
mod tests;

pub(crate) use generating::generating;
pub(crate) use grading::graded_series;
pub(crate) use integral::{covolume_squared, integral};
pub(crate) use limit::{ClassLimits, limit_of_ratio};
pub(crate) use terms::Term;
