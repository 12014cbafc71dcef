//! Polytopes: hulls, the affine lattice, vertices, facets and edges.
//!
//! An [`Outline`] is a product of factors that are known by their rows or points, and finds its hull on demand. That
//! is a [`ProductHull`], whose factors are each a [`Body`]: full-dimensional in the lattice coordinates of its affine hull.

mod adjacency;
mod body;
mod chart;
pub(crate) mod congruence;
mod description;
mod dilate;
mod double_description;
mod factor;
mod factoring;
mod hull;
pub(crate) mod membership;
mod outline;
mod partial_cone;
mod planar;
mod pointed_cone;
mod prices;
mod product;
mod propagation;
mod ray_cone;
mod sieve;
mod system;
mod truncation;
mod unimodular;

#[cfg(test)]
mod tests;

pub(crate) use body::Body;
pub(crate) use chart::{Chart, Coset};
pub(crate) use congruence::Congruence;
pub(crate) use description::Description;
pub(crate) use dilate::{Boundary, Dilate, Dilates, MovingRow};
pub(crate) use factor::{Factor, Found};
pub(crate) use hull::Hulling;
pub(crate) use outline::{Outline, Period};
pub(crate) use pointed_cone::PointedCone;
pub(crate) use product::ProductHull;
pub(crate) use ray_cone::RayCone;
pub(crate) use sieve::Sieve;
pub(crate) use system::{Extent, System};
pub(crate) use truncation::Truncation;
