//! Polytopes: hulls, the affine lattice, vertices, facets and edges.

mod description;

pub(crate) use description::Description;
