//! The lattice that the lattice points of a lattice polytope affinely generate.

use std::ops::ControlFlow;

use super::StepBudget;
use super::points::each_lattice_point;
use crate::error::Result;
use crate::exact::{Int, Matrix, hermite, vector};
use crate::polytope::Factor;

/// Its index, and the row (1, y) of a point of the affine hull that it misses; `None` if it is the whole lattice.
pub(crate) fn sublattice(factor: &Factor, budget: &mut StepBudget) -> Result<Option<(Int, Vec<Int>)>> {
    let body = factor.body(budget.control)?;
    if body.dimension() <= 2 {
        return Ok(None);
    }
    let (vertices, mut span) = (body.vertices(), IntegerSpan::new(body.dimension() + 1));
    // The segment between two vertices has a lattice point at each primitive step. That settles most large polytopes.
    _ = span.absorb(&vertices[0], budget)?;
    for from in 0..=body.dimension() {
        for to in from + 1..vertices.height() {
            let mut step = vertices[to].to_vec();
            vector::add_multiple(&mut step, &-Int::ONE, &vertices[from]);
            vector::make_primitive(&mut step);
            if span.absorb(&step, budget)?.is_break() {
                return Ok(None);
            }
        }
    }
    each_lattice_point(factor, budget, &mut |row, budget| span.absorb(row, budget))?;
    // A unit vector lies in a triangular lattice only if its pivot is 1.
    let Some(place) = span.pivots().position(|pivot| !pivot.is_one()) else { return Ok(None) };
    let mut missed = vertices[0].to_vec();
    missed[place] += 1;
    Ok(Some((span.pivots().cloned().product(), missed)))
}

/// The integer combinations of some rows, by a basis in Hermite normal form.
struct IntegerSpan {
    basis: Matrix,
    columns: Vec<usize>,
}

impl IntegerSpan {
    fn new(width: usize) -> Self {
        Self { basis: Matrix::new(width), columns: Vec::new() }
    }

    fn pivots(&self) -> impl Iterator<Item = &Int> {
        self.basis.rows().zip(&self.columns).map(|(row, &column)| &row[column])
    }

    /// Adds a row, and breaks once every integer vector is a combination.
    fn absorb(&mut self, row: &[Int], budget: &mut StepBudget) -> Result<ControlFlow<()>> {
        let (mut rest, width) = (row.to_vec(), row.len());
        budget.spend(50 + 2 * width * width)?;
        for (own, &column) in self.basis.rows().zip(&self.columns) {
            let factor = -rest[column].div_floor(&own[column]);
            vector::add_multiple(&mut rest, &factor, own);
        }
        if !rest.iter().all(Int::is_zero) {
            self.basis.push(&rest);
            self.columns = hermite::normal_form(&mut self.basis, width, budget.control)?;
            self.basis.keep_rows(&(0..self.columns.len()).collect::<Vec<_>>());
        }
        let is_whole = self.columns.len() == width && self.pivots().all(Int::is_one);
        Ok(if is_whole { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }
}
