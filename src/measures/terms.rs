//! The lattice points of the cone at a vertex, as a short signed sum of rational functions (Barvinok).
//!
//! Each vertex takes the side, dual or primal, on which a sampled simplex promises fewer terms.

use rayon::prelude::*;

use crate::cone::{
    Consumer, Group, Leaf, Share, Side, Stream, VertexCone, Walker, Worker, expected_leaves, triangulation,
};
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::parts;
use crate::exact::{Int, Matrix, Random, Rational};
use crate::modular::Rows;
use crate::polytope::{Body, PointedCone};

/// A term costs as much as this many points, beside its edges. That keeps its list of points about as long as theirs.
const PRIMAL: Side = Side::Primal { overhead: 2 };
const SAMPLES: usize = 3;

/// ± Σ x^point / ∏(1 − x^edge).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub is_subtracted: bool,
    pub points: Matrix,
    pub edges: Matrix,
}

impl Term {
    pub fn coefficient(&self) -> Int {
        Int::from(if self.is_subtracted { -1 } else { 1 })
    }
}

/// Adds up the terms of some vertices of a dilate, in the coordinates of its chart.
pub(super) fn sum_terms<S: Default + Send>(
    (body, vertices): (&Body, &[usize]),
    t: &Rational,
    control: &Control,
    add: &(dyn Fn(&mut S, Term) -> Result<()> + Sync),
    join: &(dyn Fn(&mut S, S) + Sync),
) -> Result<S> {
    let (above, below) = parts(t);
    let of_vertex = |&vertex: &usize| {
        let (mut worker, row) = (Worker::<S>::default(), &body.vertices()[vertex]);
        if body.dimension() == 0 {
            add(&mut worker.sum, Term { is_subtracted: false, points: Matrix::zeros(1, 0), edges: Matrix::new(0) })?;
            return Ok(worker.sum);
        }
        let (side, cone) = cheaper_side(body, vertex)?;
        let tilt = if side == Side::Dual { Vec::new() } else { cone.interior_vector() };
        let (apex, portion) = (row[1..].iter().map(|y| y * &above).collect(), 1.0 / vertices.len() as f64);
        let cone = VertexCone { cone, names: Vec::new(), apex, tilt, number: vertex as u64, portion };
        let terms = Terms { denominator: &row[0] * &below, add, join };
        Stream { side, share: Share::ALL, control }.run(&cone, &terms, &mut worker).map(|()| worker.sum)
    };
    vertices.par_iter().map(of_vertex).try_reduce(S::default, |mut total, part| {
        join(&mut total, part);
        Ok(total)
    })
}

fn cheaper_side(body: &Body, vertex: usize) -> Result<(Side, PointedCone)> {
    let (d, mut random) = (body.dimension(), Random::new(vertex as u64));
    let mut expected = |cone: &PointedCone, side: Side| -> Result<f64> {
        let samples = if cone.rays.height() == d { 1 } else { SAMPLES };
        let one = |_| {
            let (simplex, weight) = triangulation::sample(cone, &mut random)?;
            Ok(weight * expected_leaves(&Walker::default().move_to(&simplex, &cone.rays).index, d, side)
                / samples as f64)
        };
        (0..samples).map(one).sum()
    };
    let normals = body.normal_cone(vertex);
    let dual = expected(&normals, Side::Dual)?;
    if dual > 1.0 {
        let edges = body.tangent_cone(vertex);
        if expected(&edges, PRIMAL)? < dual {
            return Ok((PRIMAL, edges));
        }
    }
    Ok((Side::Dual, normals))
}

struct Terms<'a, S> {
    /// That of the apex.
    denominator: Int,
    add: &'a (dyn Fn(&mut S, Term) -> Result<()> + Sync),
    join: &'a (dyn Fn(&mut S, S) + Sync),
}

impl<S: Default + Send> Consumer for Terms<'_, S> {
    type Sum = S;

    fn reset(&self, sum: &mut S) {
        *sum = S::default();
    }

    /// A lattice point has coordinates g/index in the edges, for g in a coset of the group. Each coset gives the least
    /// g that is not before the apex.
    fn add(&self, leaf: &Leaf, sum: &mut S) -> Result<()> {
        let (edges, index) = (leaf.matrix().into_owned(), &leaf.cone.index);
        let least = |j: usize| (leaf.apex_coordinate(j) + i64::from(leaf.is_open(j))).div_ceil(&self.denominator);
        let least: Vec<Int> = (0..edges.height()).map(least).collect();
        let mut points = Matrix::new(edges.width());
        if index.is_one() {
            points.push(&edges.combination(&least));
        } else {
            let group = Group::of(leaf.cone);
            for number in (0usize..).map(Int::from).take_while(|number| number < index) {
                let coset = group.element(&number).into_iter().zip(&least);
                let coordinates: Vec<Int> = coset.map(|(g, least)| (g - least).modulo(index) + least).collect();
                points.push(&edges.combination(&coordinates).iter().map(|y| y / index).collect::<Vec<_>>());
            }
        }
        (self.add)(sum, Term { is_subtracted: leaf.is_subtracted(), points, edges })
    }

    fn join(&self, total: &mut S, part: S) -> Result<()> {
        (self.join)(total, part);
        Ok(())
    }
}
