//! The integer decomposition property: each lattice point of kP is a sum of k lattice points of P.
//!
//! The vertices and the points of the parallelepipeds of a triangulation generate the lattice points of the cone over P,
//! and no generator of height d or more is needed (Bruns, Gubeladze and Trung). So P has the property just when each of
//! those points x of height 2 to d − 1 has a lattice point p of P with x − p in the cone: one that is no farther than x
//! from any facet.

use std::ops::ControlFlow;

use foldhash::HashSet;

use super::StepBudget;
use super::points::{each_lattice_point, each_parallelepiped_point, facet_rows};
use crate::error::Result;
use crate::exact::{Int, Matrix, vector};
use crate::limits;
use crate::polytope::{Body, Factor};

/// The price of a distance that is kept, which makes the limit on steps one on memory too.
const KEPT_STEPS: usize = 100;

/// The row (k, y) of a lattice point of kP that is no sum of k lattice points of P, if there is one.
pub(crate) fn indecomposable_point(factor: &Factor, budget: &mut StepBudget) -> Result<Option<Vec<Int>>> {
    let body = factor.body(budget.control)?;
    let (d, facets) = (body.dimension(), facet_rows(body));
    if d <= 2 || is_high_multiple(body) || is_compressed(body, &facets, budget)? {
        return Ok(None);
    }
    let distances = distances_of_points(factor, &facets, budget)?;
    // A point that has served moves halfway to the front.
    let mut order: Vec<usize> = (0..distances.height()).collect();
    let (mut own, mut found) = (vec![Int::ZERO; facets.height()], None);
    each_parallelepiped_point(body, 2..=d - 1, None, budget, &mut |row, budget| {
        own.iter_mut().zip(facets.rows()).for_each(|(distance, facet)| *distance = vector::dot(facet, row));
        let place = order.iter().position(|&point| distances[point].iter().zip(&own).all(|(part, all)| part <= all));
        budget.spend(2 * facets.entries().len() + 10 * place.unwrap_or(0))?;
        let Some(place) = place else {
            found = Some(row.to_vec());
            return Ok(ControlFlow::Break(()));
        };
        order.swap(place, place / 2);
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(found)
}

/// Whether it is a lattice polytope dilated by d − 1 or more, which always has the property.
fn is_high_multiple(body: &Body) -> bool {
    let vertices = body.vertices();
    let steps = vertices.rows().flat_map(|vertex| vertex.iter().zip(&vertices[0]).map(|(to, from)| to - from));
    steps.fold(Int::ZERO, |common, step| common.gcd(&step)) >= (body.dimension() - 1).into()
}

/// Whether it has width 1 over each facet. Then every pulling triangulation is unimodular.
fn is_compressed(body: &Body, facets: &Matrix, budget: &mut StepBudget) -> Result<bool> {
    for facet in facets.rows() {
        budget.spend(body.vertices().entries().len())?;
        if body.vertices().rows().any(|vertex| vector::dot(facet, vertex) > Int::ONE) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// For each lattice point, its distances from the facets.
fn distances_of_points(factor: &Factor, facets: &Matrix, budget: &mut StepBudget) -> Result<Matrix> {
    let (mut seen, mut distances) = (HashSet::<Vec<Int>>::default(), Matrix::new(facets.height()));
    let vertices = factor.body(budget.control)?.vertices();
    let mut keep = |row: &[Int], budget: &mut StepBudget| {
        if seen.insert(row.to_vec()) {
            limits::listed(seen.len(), ("or more lattice points", 0), budget.limit, None)?;
            budget.spend(KEPT_STEPS * facets.height() + facets.entries().len())?;
            let taken = size_of_val(distances.entries());
            limits::may_grow(2 * taken, 2 * size_of::<Int>() * facets.height(), "the lattice points")?;
            distances.push(&facets.apply(row));
        }
        Ok(ControlFlow::Continue(()))
    };
    each_lattice_point(factor, budget, &mut keep)?;
    vertices.rows().try_for_each(|vertex| keep(vertex, budget).map(drop))?;
    Ok(distances)
}
