//! Listing the lattice points of a dilate, with no cones: project, then lift a coordinate at a time.
//!
//! The coordinates are first changed by LLL so that the thinnest direction comes first. A long
//! thin polytope that lies askew is then searched in about as many steps as it has points.

use std::ops::ControlFlow;

use num_traits::Zero;

use super::Body;
use super::shadows::shadows;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::parts;
use crate::exact::{Int, Matrix, Rational, hermite, lll, vector};

/// Calls `visit` with each lattice point of t·body, or of its relative interior, for t ≥ 0.
/// More than `step_limit` steps of the search, fruitless ones included, are an error.
pub(crate) fn lattice_points(
    body: &Body,
    t: &Rational,
    interior: bool,
    step_limit: usize,
    control: &Control,
    visit: &mut dyn FnMut(Vec<Int>),
) -> Result<()> {
    if !body.chart().meets_lattice(t) || (interior && t.is_zero()) {
        return Ok(());
    }
    let back = hermite::dual_basis(&thin_directions(body, control)?, control)?;
    let (above, below) = parts(t);
    let origin = body.chart().origin();
    let start: Vec<Int> = origin[1..].iter().map(|x| x * &above / (&origin[0] * &below)).collect();
    let shadows = shadows(body, &back, control)?;
    let mut search = Search { shadows, above, below, interior, steps_left: step_limit, control };
    let mut found = |y: &[Int]| {
        let mut point = body.chart().direction(&back.combination(y));
        vector::add_multiple(&mut point, &Int::ONE, &start);
        visit(point);
    };
    match search.lift(&mut Vec::new(), &mut found)? {
        ControlFlow::Continue(()) => Ok(()),
        ControlFlow::Break(()) => {
            Err(Error::limit(step_limit, format!("the search for the points is past the limit of {step_limit} steps")))
        }
    }
}

/// A basis of the integer linear forms, roughly in order of the body's width in them.
fn thin_directions(body: &Body, control: &Control) -> Result<Matrix> {
    let (d, count) = (body.dimension(), body.vertex_count());
    let scale = body.vertices().column(0).fold(Int::ONE, |lcm, q| lcm.lcm(q));
    let coordinate = |row: &[Int], j: usize| &row[j + 1] * (&scale / &row[0]);
    let first = &body.vertices()[0];
    let spreads =
        (0..d).map(|j| body.vertices().rows().map(|row| coordinate(row, j) - coordinate(first, j)).collect::<Vec<_>>());
    let mut joined = hermite::with_identity(&Matrix::from_rows(count, spreads));
    lll::reduce(&mut joined, count, control)?;
    Ok(Matrix::from_rows(d, joined.rows().map(|row| &row[count..])))
}

struct Search<'a> {
    /// The facets of the projections onto the first 1, 2, …, d coordinates.
    shadows: Vec<Matrix>,
    /// The numerator and denominator of t.
    above: Int,
    below: Int,
    interior: bool,
    steps_left: usize,
    control: &'a Control,
}

impl Search<'_> {
    fn lift(&mut self, point: &mut Vec<Int>, found: &mut dyn FnMut(&[Int])) -> Result<ControlFlow<()>> {
        self.control.check()?;
        let Some(left) = self.steps_left.checked_sub(1) else { return Ok(ControlFlow::Break(())) };
        self.steps_left = left;
        if point.len() == self.shadows.len() {
            found(point);
            return Ok(ControlFlow::Continue(()));
        }
        let (mut next, last) = self.range(point).ok_or_else(|| Error::internal("a projection is unbounded"))?;
        while next <= last {
            point.push(next.clone());
            if self.lift(point, found)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            point.pop();
            next += 1;
        }
        Ok(ControlFlow::Continue(()))
    }

    /// The least and greatest integer that can follow `point`.
    fn range(&self, point: &[Int]) -> Option<(Int, Int)> {
        let k = point.len();
        let slack = |row: &[Int]| {
            &row[0] * &self.above + vector::dot(&row[1..=k], point) * &self.below - i64::from(self.interior)
        };
        let bounds = |sign: i64| {
            let facing = self.shadows[k].rows().filter(move |row| row[k + 1].signum() == sign);
            facing.map(|row| slack(row).div_floor(&(row[k + 1].abs() * &self.below))).min()
        };
        Some((-bounds(1)?, bounds(-1)?))
    }
}
