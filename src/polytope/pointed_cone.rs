//! The three cones that the routes triangulate: at a vertex, its dual, and over the whole body.

use super::Body;
use crate::exact::{BitMatrix, Int, Matrix, bits, vector};

/// A full-dimensional cone with no line in it.
#[derive(Clone, Debug)]
pub(crate) struct PointedCone {
    /// The primitive extreme rays.
    pub rays: Matrix,
    /// The rays on each facet. A simplicial cone may leave this empty, as nothing needs it.
    pub facets: BitMatrix,
}

impl PointedCone {
    /// The sum of the rays, which lies in the interior.
    pub fn interior_vector(&self) -> Vec<Int> {
        self.rays.combination(&vec![Int::ONE; self.rays.height()])
    }
}

impl Body {
    /// The cone of the edges at a vertex, which are sorted by their ambient coordinates.
    pub fn tangent_cone(&self, vertex: usize) -> PointedCone {
        let apex = &self.vertices()[vertex];
        let edge_to = |other: usize| {
            let end = &self.vertices()[other];
            let mut edge: Vec<Int> =
                end.iter().zip(apex).skip(1).map(|(to, from)| to * &apex[0] - from * &end[0]).collect();
            vector::make_primitive(&mut edge);
            (other, edge)
        };
        let mut edges: Vec<_> = self.neighbours(vertex).into_iter().map(edge_to).collect();
        edges.sort_by_cached_key(|(_, edge)| self.chart().direction(edge));
        let edges_on = |facet| {
            edges
                .iter()
                .enumerate()
                .filter(move |(_, (end, _))| bits::contains(self.facets_at(*end), facet))
                .map(|(i, _)| i)
        };
        let facets = BitMatrix::from_rows(edges.len(), bits::members(self.facets_at(vertex)).map(edges_on));
        PointedCone { rays: Matrix::from_rows(self.dimension(), edges.iter().map(|(_, edge)| edge)), facets }
    }

    /// The cone of the inner normals of the facets at a vertex, in the facets' order.
    pub fn normal_cone(&self, vertex: usize) -> PointedCone {
        let tight = || bits::members(self.facets_at(vertex));
        let rays = self.normals().select(tight());
        let ends = if rays.height() == self.dimension() { Vec::new() } else { self.neighbours(vertex) };
        let normals_on = |end| {
            tight().enumerate().filter(move |&(_, facet)| bits::contains(self.facets_at(end), facet)).map(|(i, _)| i)
        };
        PointedCone { facets: BitMatrix::from_rows(rays.height(), ends.into_iter().map(normals_on)), rays }
    }

    /// The cone over the body shrunk by `divisor`, with the height as first coordinate.
    pub fn cone_over(&self, divisor: &Int) -> PointedCone {
        let (mut rays, mut facets) = (self.vertices().clone(), self.by_facet().clone());
        for i in 0..rays.height() {
            rays[i][0] *= divisor;
            vector::make_primitive(&mut rays[i]);
        }
        // The last rays are pulled first and end up in the most simplices, so they should be the lowest.
        if !rays.column(0).is_sorted_by(|a, b| a >= b) {
            let mut order: Vec<usize> = (0..rays.height()).collect();
            order.sort_by(|&a, &b| rays[b][0].cmp(&rays[a][0]));
            (facets, rays) = (facets.transposed().select(&order).transposed(), rays.select(order));
        }
        PointedCone { rays, facets }
    }
}
