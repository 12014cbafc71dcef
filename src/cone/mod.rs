//! The geometry of cones: triangulation, signed decomposition and parallelepipeds, streamed to a consumer.

mod coordinates;
mod decomposition;
pub(crate) mod group;
mod inverse;
mod leaf;
mod narrow;
mod share;
mod short_vector;
mod simplicial;
mod stream;
pub(crate) mod triangulation;
mod vertex_cone;

#[cfg(test)]
mod tests;

pub(crate) use coordinates::{Coordinates, PackedVector};
pub(crate) use decomposition::{LARGEST_LISTED, Side, expected_leaves};
pub(crate) use group::Group;
use inverse::Inverse;
pub(crate) use leaf::Leaf;
pub(crate) use narrow::word;
pub(crate) use share::{Level, Share};
pub(crate) use simplicial::{Simplicial, Walker};
pub(crate) use stream::{Consumer, Stream, Worker};
pub(crate) use vertex_cone::VertexCone;
