//! A row for each vertex: its denominator, its cones and their index, and its contribution.

use std::slice::from_ref;

use num_traits::ToPrimitive;

use super::geometry::HullFacts;
use super::selection::ChosenZ;
use super::sortable::{SortableRow, SortableTable};
use crate::error::Result;
use crate::exact::rational::homogeneous;
use crate::exact::{Gaussian, Int, Rational, polynomial};
use crate::explorer::worker::{ById, Job, Query};
use crate::limits;
use crate::report::Cell;
use crate::workings::{Sum, Vertex};

/// A table of more would take seconds to sort.
const MOST_VERTICES: usize = 100_000;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct VerticesOf {
    pub shape: ById<HullFacts>,
    pub chosen_z: ById<ChosenZ>,
    pub t: Rational,
    pub sum: Sum,
}

/// Each vertex's number, point and denominator.
pub(super) fn beginnings(shape: &HullFacts, job: &Job<SortableTable>) -> Result<Vec<[Cell; 3]>> {
    let count = shape.vertex_count.to_usize().unwrap_or(usize::MAX);
    limits::at_most(count, "for a table, the number of vertices", MOST_VERTICES)?;
    let is_plain = !shape.polytope.has_congruences();
    let row = |(number, point): (usize, &Vec<Rational>)| {
        [(number + 1).into(), Cell::tuple(point), is_plain.then(|| homogeneous(point).swap_remove(0)).into()]
    };
    Ok(shape.polytope.vertices(job.control())?.iter().enumerate().map(row).collect())
}

/// With congruences, the denominator is that in their lattice, which only the vertex itself knows.
pub(super) fn completed([number, point, denominator]: &[Cell; 3], vertex: &Vertex) -> [Cell; 3] {
    let denominator = if matches!(denominator, Cell::Empty) { vertex.period().into() } else { denominator.clone() };
    [number.clone(), point.clone(), denominator]
}

impl VerticesOf {
    /// The part has a column only if there are several. A long point comes late, so that the numbers are in sight.
    fn in_order<T>(&self, [number, point, denominator]: [T; 3], [part, times]: [T; 2], rest: [T; 4]) -> Vec<T> {
        let parts = [part, times].into_iter().filter(|_| self.shape.parts.len() > 1);
        let mut row: Vec<T> = [number].into_iter().chain(parts).chain([denominator]).chain(rest).collect();
        row.insert(if self.shape.polytope.ambient_dimension() > 5 { row.len() - 1 } else { 1 }, point);
        row
    }

    /// The number of a vertex's part, and how often that is counted.
    fn part(&self, vertex: usize) -> [Cell; 2] {
        let cells = |part: usize| [(part + 1).into(), Int::from(&self.shape.parts[part].0.multiple).into()];
        self.shape.part_of(vertex).map_or([Cell::Empty, Cell::Empty], cells)
    }
}

impl Query for VerticesOf {
    type Answer = SortableTable;
    const WORK: &'static str = "vertices";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<SortableTable>) -> Result<SortableTable> {
        let (first, last) = (["vertex", "point", "denominator"], ["cones", "index", "value", "contribution"]);
        let (labels, starts) = (self.in_order(first, ["part", "times"], last), beginnings(&self.shape, job)?);
        let blank =
            |number: usize| self.in_order(starts[number].clone(), self.part(number), [const { Cell::Empty }; 4]);
        let mut sortable = SortableTable::new(labels.clone(), (0..starts.len()).map(blank));
        let ending = |cones: Int, index: Int, share: Vec<Gaussian>| {
            [cones.into(), index.into(), polynomial::evaluate(&share, &self.t).into(), Cell::Polynomial(share, "t")]
        };
        sortable.fill(job, |number| {
            let (vertex, control) = (self.shape.polytope.vertex(number, &job.options)?, job.control());
            let index = vertex.cones().map(|cone| control.check().map(|()| cone.index().clone())).sum::<Result<_>>()?;
            let share = vertex.contributions(&self.chosen_z.generic, from_ref(&self.t), self.sum, control)?.concat();
            let rest = ending(vertex.cone_count().into(), index, share);
            Ok(SortableRow::new(
                self.in_order(completed(&starts[number], &vertex), self.part(number), rest),
                labels.len(),
            ))
        })?;
        let degree = self.shape.polytope.dimension().unwrap_or(0) + self.sum.order;
        let nothing = (Int::ZERO, Int::ZERO, vec![Gaussian::default(); degree + 1]);
        let at = labels.iter().position(|label| *label == last[0]).unwrap_or(0);
        let total = sortable.rows.iter().try_fold(nothing, |(cones, index, mut total), entry| {
            let [Cell::Integer(own_cones), Cell::Integer(own_index), .., Cell::Polynomial(share, _)] =
                &entry.cells[at..]
            else {
                return None;
            };
            polynomial::add(&mut total, share);
            Some((cones + own_cones, index + own_index, total))
        });
        sortable.foot.extend(total.map(|(cones, index, total)| {
            SortableRow::new(
                self.in_order(
                    ["sum".into(), Cell::Empty, Cell::Empty],
                    [Cell::Empty, Cell::Empty],
                    ending(cones, index, total),
                ),
                labels.len(),
            )
        }));
        Ok(sortable)
    }
}
