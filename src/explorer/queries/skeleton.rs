//! The vertices and edges of a polytope, or of each part of a region.

use std::collections::HashSet;

use num_traits::{ToPrimitive, Zero};

use super::geometry::HullFacts;
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};
use crate::explorer::worker::{ById, Job, Query};
use crate::limits;

const MOST_VERTICES: usize = 2_000;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct SkeletonOf(pub ById<HullFacts>);

/// Whether the points of an edge belong to its part.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::explorer) enum EdgeClosure {
    Closed,
    Strict,
    /// It lies on what `!=` excludes.
    CutOut,
}

pub(in crate::explorer) struct Skeleton {
    pub(super) shape: ById<HullFacts>,
    pub vertices: Vec<Vec<Rational>>,
    pub(super) edges: Vec<(usize, usize, EdgeClosure)>,
}

/// b + a·x, for the row (b, a).
pub(in crate::explorer) fn slack(row: &[Rational], point: &[Rational]) -> Rational {
    row[1..].iter().zip(point).fold(row[0].clone(), |sum, (a, x)| sum + a * x)
}

impl Query for SkeletonOf {
    type Answer = Skeleton;
    const WORK: &'static str = "edges";

    fn answer(&self, job: &Job<Skeleton>) -> Result<Skeleton> {
        let (shape, count) = (&self.0, self.0.vertex_count.to_usize().unwrap_or(usize::MAX));
        limits::at_most(count, "for a picture, the number of vertices", MOST_VERTICES)?;
        let (vertices, edges) = (shape.polytope.vertices(job.control())?, shape.polytope.edges(&job.options)?);
        let frame = |vertex: usize| shape.parts.get(shape.part_of(vertex).unwrap_or(0)).map(|(_, frame)| frame);
        let strict_sides = |(number, vertex): (usize, &Vec<Rational>)| -> Vec<bool> {
            let is_tight =
                |row: &Vec<Int>| slack(&row.iter().cloned().map(whole).collect::<Vec<_>>(), vertex).is_zero();
            frame(number).iter().flat_map(|frame| &frame.strict).map(is_tight).collect()
        };
        let strict: Vec<Vec<bool>> = vertices.iter().enumerate().map(strict_sides).collect();
        let ends =
            |from: usize, to: usize| ((&vertices[from]).min(&vertices[to]), (&vertices[from]).max(&vertices[to]));
        let cut_out = edges.iter().filter(|(from, _)| frame(*from).is_some_and(|frame| frame.is_cut_out));
        let cut_out: HashSet<_> = cut_out.map(|&(from, to)| ends(from, to)).collect();
        let sided = |&(from, to): &(usize, usize)| match () {
            () if !cut_out.is_empty() && cut_out.contains(&ends(from, to)) => (from, to, EdgeClosure::CutOut),
            () if strict[from].iter().zip(&strict[to]).any(|(a, b)| *a && *b) => (from, to, EdgeClosure::Strict),
            () => (from, to, EdgeClosure::Closed),
        };
        let edges = edges.iter().map(sided).collect();
        Ok(Skeleton { shape: shape.clone(), vertices, edges })
    }
}
