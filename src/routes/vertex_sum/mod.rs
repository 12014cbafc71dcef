//! The dual and primal routes: Brion's sum of the vertex cones, modulo primes.

mod polynomials;
mod sum;

pub(super) use sum::VertexSum;
