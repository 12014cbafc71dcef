//! The geometry of cones: triangulation, signed decomposition and parallelepipeds, streamed to a consumer.

mod coordinates;
mod decomposition;
pub(crate) mod group;
mod inverse;
mod narrow;
mod share;
mod short_vector;
mod simplicial;
mod stream;
pub(crate) mod triangulation;

#[cfg(test)]
mod tests;

pub(crate) use coordinates::{Coordinates, PackedVector};
pub(crate) use decomposition::{LARGEST_LISTED, Side, expected_leaves};
pub(crate) use group::Group;
pub(crate) use inverse::Inverse;
pub(crate) use narrow::word;
pub(crate) use share::{Level, Share};
pub(crate) use simplicial::{Simplicial, Walker};
pub(crate) use stream::{Consumer, Leaf, Stream, VertexCone, Worker};
