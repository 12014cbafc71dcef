//! Polytopes: hulls, the affine lattice, vertices, facets and edges.
//!
//! A [`Polytope`] is a product of factors, each a [`Body`]: a full-dimensional polytope in the
//! lattice coordinates of its own affine hull.

mod adjacency;
mod body;
mod chart;
mod credit;
mod description;
mod double_description;
mod factoring;
pub(crate) mod hull;
mod lattice_points;
mod partial_cone;
mod planar;
mod pointed_cone;
mod product;
pub(crate) mod propagation;
mod shadows;
mod system;

#[cfg(test)]
mod tests;

pub(crate) use body::Body;
pub(crate) use chart::{Chart, meets_lattice};
pub(crate) use description::Description;
pub(crate) use lattice_points::lattice_points;
pub(crate) use pointed_cone::PointedCone;
pub(crate) use product::Polytope;
pub(crate) use system::{Extent, System};
