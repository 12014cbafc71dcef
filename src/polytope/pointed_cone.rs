//! The three cones that the routes triangulate: at a vertex, its dual, and over the whole body.

use super::Body;
use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::{Simplex, SparseRow};
use crate::exact::vector::longest;
use crate::exact::{BitMatrix, Int, Matrix, bits, sorting, vector};

/// A full-dimensional cone with no line in it.
#[derive(Clone, Debug)]
pub(crate) struct PointedCone {
    /// The primitive extreme rays, and perhaps others that the triangulation is to use.
    pub rays: Matrix,
    /// The rays on each facet. A simplicial cone may leave this empty, as nothing needs it.
    pub facets: BitMatrix,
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
        sorting::sort_by_key(&mut edges, |(_, edge)| self.chart().direction(edge));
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

    /// The same with the normals of the strict sides there, and their number; `None` if there are none.
    ///
    /// Those come last, so they are pulled first. That is the triangulation of the polytope whose strict sides have each
    /// moved inwards by their own infinitesimal, so its simplices' duals need only have those facets opened.
    pub fn half_open_normal_cone(&self, vertex: usize) -> Option<(PointedCone, usize)> {
        let is_on = |row: &[Int], vertex: usize| vector::dot(row, &self.vertices()[vertex]).is_zero();
        let mut strict: Vec<&[Int]> = self.strict_sides().filter(|row| is_on(row, vertex)).collect();
        strict.sort_unstable();
        strict.dedup();
        if strict.is_empty() {
            return None;
        }
        let mut opened = Matrix::from_rows(self.dimension(), strict.iter().map(|row| &row[1..]));
        (0..opened.height()).for_each(|i| vector::make_primitive(&mut opened[i]));
        let is_closed = |&facet: &usize| opened.rows().all(|normal| *normal != self.normals()[facet]);
        let closed: Vec<usize> = bits::members(self.facets_at(vertex)).filter(is_closed).collect();
        let mut rays = self.normals().select(closed.iter().copied());
        opened.rows().for_each(|normal| rays.push(normal));
        let ends = if rays.height() == self.dimension() { Vec::new() } else { self.neighbours(vertex) };
        let normals_on = |end: usize| {
            let closed = closed.iter().map(|&facet| bits::contains(self.facets_at(end), facet));
            let tight = closed.chain(strict.iter().map(|row| is_on(row, end)));
            tight.enumerate().filter_map(|(i, is_tight)| is_tight.then_some(i)).collect::<Vec<_>>()
        };
        let facets = BitMatrix::from_rows(rays.height(), ends.into_iter().map(normals_on));
        Some((PointedCone { rays, facets }, strict.len()))
    }

    /// A vector beyond the strict sides at a vertex and within its closed facets, given the cone of its edges. A vertex
    /// that is not simple may have none.
    pub fn tilt(&self, vertex: usize, edges: &PointedCone, control: &Control) -> Result<Option<Vec<Int>>> {
        let Some((normals, opened)) = self.half_open_normal_cone(vertex) else {
            // The sum of the edges lies within all the facets.
            return Ok(Some(edges.rays.combination(&vec![Int::ONE; edges.rays.height()])));
        };
        let side = |(i, normal): (usize, &[Int])| {
            let sign = if i + opened < normals.rays.height() { 1 } else { -1 };
            SparseRow::of(&std::iter::once(-Int::ONE).chain(normal.iter().map(|a| a * sign)).collect::<Vec<_>>())
        };
        let simplex =
            Simplex::new(self.dimension(), normals.rays.rows().enumerate().map(side).collect(), &[], control)?;
        Ok(simplex.map(|simplex| shortened(simplex.apex().1, &normals.rays)))
    }

    /// The cone over the body shrunk by `divisor`, with the height as first coordinate.
    pub fn cone_over(&self, divisor: &Int) -> PointedCone {
        let (mut rays, mut facets) = (self.vertices().0.clone(), self.by_facet().clone());
        for i in 0..rays.height() {
            rays[i][0] *= divisor;
            vector::make_primitive(&mut rays[i]);
        }
        // The last rays are pulled first and end up in the most simplices, so they should be the lowest.
        if !rays.column(0).is_sorted_by(|a, b| a >= b) {
            let mut order: Vec<usize> = (0..rays.height()).collect();
            sorting::sort_by(&mut order, |&a, &b| rays[b][0].cmp(&rays[a][0]));
            (facets, rays) = (facets.transposed().select(&order).transposed(), rays.select(order));
        }
        PointedCone { rays, facets }
    }
}

/// A vector on the same side of each normal, with short entries if there is one nearby. Every cone is multiplied by it.
fn shortened(long: &[Int], normals: &Matrix) -> Vec<Int> {
    let sides = |own: &[Int]| normals.rows().map(|normal| vector::dot(normal, own).signum()).collect::<Vec<_>>();
    let (wanted, bits) = (sides(long), longest(long) as usize);
    let rounded = |kept: usize| long.iter().map(|x| x.div_round(&Int::from(2).pow(bits - kept))).collect::<Vec<_>>();
    [8, 16, 28]
        .into_iter()
        .filter(|&kept| kept < bits)
        .map(rounded)
        .find(|short| sides(short) == wanted)
        .unwrap_or_else(|| long.to_vec())
}
