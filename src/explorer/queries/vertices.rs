//! A row for each vertex: its denominator, its cones and their index, and its contribution.

use std::slice::from_ref;

use num_traits::ToPrimitive;

use super::geometry::{ChosenZ, Shape};
use super::register::{Entry, Register};
use crate::api::Sum;
use crate::error::Result;
use crate::exact::rational::homogeneous;
use crate::exact::{Gaussian, Int, Rational, polynomial};
use crate::explorer::worker::{Job, Query, Shared};
use crate::limits;
use crate::report::Cell;

/// A table of more would take seconds to sort.
const MOST_VERTICES: usize = 100_000;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct VerticesOf {
    pub shape: Shared<Shape>,
    pub chosen_z: Shared<ChosenZ>,
    pub t: Rational,
    pub sum: Sum,
}

/// Each vertex's number, point and denominator.
pub(super) fn beginnings(shape: &Shape, job: &Job<Register>) -> Result<Vec<[Cell; 3]>> {
    let count = shape.vertex_count.to_usize().unwrap_or(usize::MAX);
    limits::at_most(count, "for a table, the number of vertices", MOST_VERTICES)?;
    let row = |(number, point): (usize, &Vec<Rational>)| {
        [(number + 1).into(), Cell::tuple(point), homogeneous(point).swap_remove(0).into()]
    };
    Ok(shape.polytope.vertices(job.control())?.iter().enumerate().map(row).collect())
}

fn in_order<T>([number, point, denominator]: [T; 3], rest: [T; 4], is_point_late: bool) -> Vec<T> {
    let mut row: Vec<T> = [number, denominator].into_iter().chain(rest).collect();
    row.insert(if is_point_late { 5 } else { 1 }, point);
    row
}

impl Query for VerticesOf {
    type Answer = Register;
    const WORK: &'static str = "vertices";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Register>) -> Result<Register> {
        // A long point comes late, so that the numbers are in sight.
        let is_late = self.shape.polytope.ambient_dimension() > 5;
        let labels = in_order(["vertex", "point", "denominator"], ["cones", "index", "value", "contribution"], is_late);
        let starts = beginnings(&self.shape, job)?;
        let mut register = Register::new(
            labels.clone(),
            starts.iter().map(|start| in_order(start.clone(), [const { Cell::Empty }; 4], is_late)),
        );
        let ending = |cones: Int, index: Int, share: Vec<Gaussian>| {
            [cones.into(), index.into(), polynomial::evaluate(&share, &self.t).into(), Cell::Polynomial(share, "t")]
        };
        register.fill(job, |number| {
            let (vertex, control) = (self.shape.polytope.vertex(number, &job.options)?, job.control());
            let index = vertex.cones().map(|cone| control.check().map(|()| cone.index().clone())).sum::<Result<_>>()?;
            let share = vertex.contributions(&self.chosen_z.generic, from_ref(&self.t), self.sum, control)?.concat();
            Ok(Entry::new(
                in_order(starts[number].clone(), ending(vertex.cone_count().into(), index, share), is_late),
                labels.len(),
            ))
        })?;
        let degree = self.shape.polytope.dimension().unwrap_or(0) + self.sum.order;
        let nothing = (Int::ZERO, Int::ZERO, vec![Gaussian::default(); degree + 1]);
        let at = if is_late { 2 } else { 3 };
        let total = register.rows.iter().try_fold(nothing, |(cones, index, mut total), entry| {
            let [Cell::Integer(own_cones), Cell::Integer(own_index), .., Cell::Polynomial(share, _)] =
                &entry.cells[at..]
            else {
                return None;
            };
            polynomial::add(&mut total, share);
            Some((cones + own_cones, index + own_index, total))
        });
        register.foot.extend(total.map(|(cones, index, total)| {
            Entry::new(
                in_order(["sum".into(), Cell::Empty, Cell::Empty], ending(cones, index, total), is_late),
                labels.len(),
            )
        }));
        Ok(register)
    }
}
