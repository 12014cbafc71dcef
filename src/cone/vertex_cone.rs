//! The cone at a vertex, as a stream takes it: by its edges or by its normals, with its open facets and its coset.

use super::Side;
use crate::control::Control;
use crate::error::Result;
use crate::exact::{BitMatrix, Int, Matrix, bits, vector};
use crate::polytope::{Body, PointedCone};

/// The cone at one vertex.
pub(crate) struct VertexCone {
    /// The edges on the primal side, and the facet normals on the dual side.
    pub cone: PointedCone,
    /// Rising names by which the rays are known in other cones too, or none.
    pub names: Vec<usize>,
    /// An integer multiple of the vertex.
    pub apex: Vec<Int>,
    /// Primal: the vector from which open facets are told. Dual: for each ray, 1 if its facet is open and else 0; or
    /// nothing for a closed cone.
    pub tilt: Vec<Int>,
    /// The row (m, m·u) if the points are those of Zᵈ + u.
    pub offset: Option<Vec<Int>>,
    /// Its number among the cones of the sum, and its part of the progress.
    pub number: u64,
    pub portion: f64,
}

impl VertexCone {
    /// The closed cone of independent rays at the origin. It has no part in the progress.
    pub fn simplicial(rays: Matrix) -> Self {
        let (apex, cone) = (vec![Int::ZERO; rays.width()], PointedCone { rays, facets: BitMatrix::default() });
        Self { cone, names: Vec::new(), apex, tilt: Vec::new(), offset: None, number: 0, portion: 0.0 }
    }

    /// The cone at a vertex, on the wanted side. Where no tilt opens just the strict sides, that is the dual one.
    pub fn at(body: &Body, vertex: usize, side: Side, portion: f64, control: &Control) -> Result<(Side, Self)> {
        let (apex, offset) = (body.vertices().get(vertex).numerators.to_vec(), body.chart().coset().offset.clone());
        let made = |cone, names, tilt| Self { cone, names, apex, tilt, offset, number: vertex as u64, portion };
        if side != Side::Dual {
            let edges = body.tangent_cone(vertex);
            if let Some(tilt) = body.tilt(vertex, &edges, control)? {
                return Ok((side, made(edges, Vec::new(), tilt)));
            }
        }
        let Some((normals, opened)) = body.half_open_normal_cone(vertex) else {
            let names = bits::members(body.facets_at(vertex)).collect();
            return Ok((Side::Dual, made(body.normal_cone(vertex), names, Vec::new())));
        };
        let tilt = (0..normals.rays.height()).rev().map(|later| Int::from(i64::from(later < opened))).collect();
        Ok((Side::Dual, made(normals, Vec::new(), tilt)))
    }

    /// Each ray's product with the apex and, if they are needed, its tilt and its product with the offset.
    pub(super) fn dual_labels(&self) -> Matrix {
        let width = if self.offset.is_some() { 3 } else { 1 + usize::from(!self.tilt.is_empty()) };
        let mut labels = Matrix::zeros(self.cone.rays.height(), width);
        for (i, ray) in self.cone.rays.rows().enumerate() {
            labels[i][0] = vector::dot(ray, &self.apex);
            self.tilt.get(i).into_iter().for_each(|open| labels[i][1] = open.clone());
            self.offset.iter().for_each(|offset| labels[i][2] = vector::dot(ray, &offset[1..]));
        }
        labels
    }
}
