//! The paper, vertex by vertex: Barnes polynomials, the lattice flow, moments and contributions.
//!
//! These are what a person reads, so they use the paper's own cones, the user's z, and exact
//! fractions. The totals in [`crate::ehrhart`] reach the same sums another way.

pub(crate) mod barnes;
mod contribution;
mod dedekind;
mod direction;
mod moments;
mod parallelepiped;
mod rays;
mod vertex;

#[cfg(test)]
mod tests;

pub(crate) use contribution::VertexWorkings;
pub(crate) use dedekind::dedekind_sum;
pub(crate) use direction::Direction;
pub(crate) use moments::LISTED_INDEX;
pub(crate) use parallelepiped::{FlowPoint, Orbits, Parallelepiped};
pub(crate) use vertex::{ConeTerms, PartOfSum, Sum, Vertex};
