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
use crate::exact::{Int, Matrix, Random, Rational, vector};
use crate::modular::Rows;
use crate::polytope::{Body, PointedCone};

/// A term costs as much as this many points, beside its edges. That keeps its list of points about as long as theirs.
const PRIMAL: Side = Side::Primal { overhead: 2 };
/// The simplices that price a side. A wrong choice only makes the list longer.
const SAMPLES: usize = 3;

/// `coefficient` · Σ x^point / ∏(1 − x^edge).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub coefficient: Int,
    pub points: Matrix,
    pub edges: Matrix,
}

/// Adds up the terms of some vertices of a dilate, in the coordinates of its chart, less the offset of a coset.
/// `check` sees the sum of each vertex.
pub(super) fn sum_terms<S: Default + Send>(
    (body, vertices): (&Body, &[usize]),
    t: &Rational,
    control: &Control,
    add: &(dyn Fn(&mut S, Term) -> Result<()> + Sync),
    join: &(dyn Fn(&mut S, S) + Sync),
    check: &(dyn Fn(usize, &S) -> Result<()> + Sync),
) -> Result<S> {
    let (above, below) = parts(t);
    let of_vertex = |&vertex: &usize| {
        let (mut worker, row) = (Worker::<S>::default(), &body.vertices()[vertex]);
        if body.dimension() == 0 {
            add(&mut worker.sum, Term { coefficient: Int::ONE, points: Matrix::zeros(1, 0), edges: Matrix::new(0) })?;
            return Ok(worker.sum);
        }
        let (side, mut cone) =
            VertexCone::at(body, vertex, cheaper_side(body, vertex)?, 1.0 / vertices.len() as f64, control)?;
        let (denominator, m) = (&row[0] * &below, body.chart().coset().denominator());
        cone.apex.iter_mut().for_each(|y| *y *= &above * &m);
        cone.offset.take().inspect(|offset| vector::add_multiple(&mut cone.apex, &-&denominator, &offset[1..]));
        let terms = TermConsumer { denominator: denominator * m, add, join };
        Stream { side, share: Share::ALL, control }.run(&cone, &terms, &mut worker).map(|()| worker.sum)
    };
    let checked = |vertex: &usize| of_vertex(vertex).and_then(|sum| check(*vertex, &sum).map(|()| sum));
    vertices.par_iter().map(checked).try_reduce(S::default, |mut total, part| {
        join(&mut total, part);
        Ok(total)
    })
}

fn cheaper_side(body: &Body, vertex: usize) -> Result<Side> {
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
    let dual = expected(&body.normal_cone(vertex), Side::Dual)?;
    Ok(if dual > 1.0 && expected(&body.tangent_cone(vertex), PRIMAL)? < dual { PRIMAL } else { Side::Dual })
}

struct TermConsumer<'a, S> {
    /// That of the apex.
    denominator: Int,
    add: &'a (dyn Fn(&mut S, Term) -> Result<()> + Sync),
    join: &'a (dyn Fn(&mut S, S) + Sync),
}

impl<S: Default + Send> Consumer for TermConsumer<'_, S> {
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
        (self.add)(sum, Term { coefficient: if leaf.is_subtracted() { -Int::ONE } else { Int::ONE }, points, edges })
    }

    fn join(&self, total: &mut S, part: S) -> Result<()> {
        (self.join)(total, part);
        Ok(())
    }
}
