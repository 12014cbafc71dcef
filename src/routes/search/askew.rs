//! A known hull in lattice coordinates in which its vertices are close together, by exact LLL.
//!
//! The search's own reduction sees only rows, through doubles, and is slow to straighten a polytope that lies askew in
//! fifty or more dimensions. The vertices do that at once.

use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::log2;
use crate::exact::rational::ratio;
use crate::exact::{Dilation, Int, Matrix, RowList, hermite, lll, vector};
use crate::polytope::{Body, System};

pub(super) struct Straightened<'a> {
    body: &'a Body,
    /// The new basis, in the body's chart.
    basis: Matrix,
    /// The body in the new coordinates.
    pub system: System,
}

impl<'a> Straightened<'a> {
    /// `None` unless the sides of the box shrink by a quarter in the mean. Sparse rows are worth more than that.
    pub fn new(body: &'a Body, control: &Control) -> Result<Option<Self>> {
        let (d, count, vertices) = (body.dimension(), body.vertex_count(), body.vertices());
        let scale = vertices.column(0).fold(Int::ONE, |lcm, q| lcm.lcm(q));
        let column =
            |j: usize| vertices.iter().map(|v| &v.numerators[j] * (&scale / v.denominator)).collect::<Vec<_>>();
        let columns = Matrix::from_rows(count, (0..d).map(column));
        let spreads = columns.rows().map(|row| row.iter().map(|x| x - &row[0]).collect::<Vec<_>>());
        let mut joined = hermite::with_identity(&Matrix::from_rows(count, spreads));
        lll::reduce(&mut joined, count, control)?;
        let forms = Matrix::from_rows(d, joined.rows().map(|row| &row[count..]));
        let ends =
            |values: &[Int]| [values.iter().min(), values.iter().max()].map(|end| end.cloned().unwrap_or_default());
        let bits = |[low, high]: &[Int; 2]| log2(&(high - low));
        let reduced: Vec<[Int; 2]> = forms.rows().map(|form| ends(&columns.combination(form))).collect();
        let gain = columns.rows().map(|row| bits(&ends(row))).sum::<f64>() - reduced.iter().map(bits).sum::<f64>();
        if gain <= 0.4 * d as f64 {
            return Ok(None);
        }
        let (basis, facets) = (hermite::dual_basis(&forms, control)?, body.chart().restrict(body.facets()));
        let system = System {
            inequalities: RowList::from_rows(
                d + 1,
                facets.iter().map(|row| [std::slice::from_ref(row.constant), &basis.apply(row.normal)].concat()),
            ),
            equations: RowList::new(d + 1),
            bounds: reduced.iter().map(|[low, high]| (ratio(low, &scale), ratio(high, &scale))).collect(),
            dimension: d,
        };
        Ok(Some(Self { body, basis, system }))
    }

    /// The user's coordinates of a lattice point of the dilate by t, whose affine hull must meet the lattice.
    pub fn point(&self, t: &Dilation, coordinates: &[Int]) -> Vec<Int> {
        let chart = self.body.chart();
        let mut point = chart.origin_at(&t.above, &t.below);
        vector::add_multiple(&mut point, &Int::ONE, &chart.direction(&self.basis.combination(coordinates)));
        point
    }
}
