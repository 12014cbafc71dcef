//! The search of a polytope given by rows, in reduced coordinates.
//!
//! Two linear programmes bound each coordinate over the slice of those before it, rounded outwards.
//! The last coordinate, or the last two, are counted from the rows' exact slacks.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::charted::{ChartedDilate, entry_work};
use super::polygon::{Polygon, interval};
use super::tree::{Span, Tree};
use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::{Relaxation, UnitRows};
use crate::exact::{Int, Matrix, vector};

/// A closed form in long numbers costs as much as about a hundred fibres.
const LONG_POLYGON_REACH: Int = Int::Small(100);

#[derive(Clone)]
pub(super) struct SliceTree {
    plan: Arc<SlicePlan>,
    /// For each level, the programmes of its lower and its upper bound.
    programmes: Vec<[Relaxation; 2]>,
    /// For each level, the scaled rows' slacks.
    unit_slacks: Vec<Vec<f64>>,
    /// For each level the exact slacks, which are brought up to date only when a leaf needs them.
    slacks: Matrix,
    exact_levels: usize,
    values: Vec<i64>,
    scratch: Vec<f64>,
}

struct SlicePlan {
    figure: ChartedDilate,
    /// The constants, and then each coordinate's coefficients.
    columns: Matrix,
    unit: UnitRows,
    reaches: Vec<f64>,
    ends: Vec<[i64; 2]>,
    polygon: Option<Polygon>,
    /// The work of one exact operation on every row.
    pass_work: u64,
}

impl SliceTree {
    /// With `polygons`, the last two coordinates are counted in closed form where that is quicker.
    pub fn new(figure: ChartedDilate, polygons: bool) -> Self {
        let (d, count) = (figure.dimension(), figure.matrix.height());
        let (unit, columns) = (UnitRows::new(&figure.matrix, &figure.bounds), figure.matrix.transposed());
        let mut slacks = Matrix::zeros(d, count);
        slacks[0].clone_from_slice(&columns[0]);
        let programmes =
            (0..d - 1).map(|j| [1.0, -1.0].map(|sign| Relaxation::of_coordinate(d - j, 0, sign))).collect();
        let unit_slacks = vec![unit.slacks().to_vec(); d];
        let polygon = (polygons && d > 1).then(|| Polygon::new(&columns[d - 1], &columns[d], &figure.bounds[d - 2..]));
        let plan = SlicePlan {
            polygon: polygon.filter(|polygon| !polygon.is_long() || unit.reaches[d - 2] > LONG_POLYGON_REACH),
            reaches: unit.reaches.iter().map(|reach| reach.to_f64().unwrap_or(f64::INFINITY).max(1.0)).collect(),
            ends: figure.word_bounds(),
            pass_work: (count as u64 + 4) * entry_work(&figure.matrix, 2),
            figure,
            columns,
            unit,
        };
        let (values, scratch) = (vec![0; d], Vec::new());
        Self { plan: Arc::new(plan), programmes, unit_slacks, slacks, exact_levels: 0, values, scratch }
    }

    /// Brings the exact slacks up to date for so many fixed coordinates.
    fn settle(&mut self, fixed: usize, work: &mut u64) {
        for level in self.exact_levels..fixed {
            let (after, before) = self.slacks.row_pair(level + 1, level);
            vector::assign(after, before);
            vector::add_multiple(after, &self.values[level].into(), &self.plan.columns[level + 1]);
            *work += self.plan.pass_work;
        }
        self.exact_levels = self.exact_levels.max(fixed);
    }
}

impl Tree for SliceTree {
    fn levels(&self) -> usize {
        self.programmes.len()
    }

    fn span(&mut self, level: usize, work: &mut u64) -> Span {
        let (plan, slacks) = (&*self.plan, &self.unit_slacks[level]);
        let (reach, ends, [lower, upper]) = (plan.reaches[level], plan.ends[level], &mut self.programmes[level]);
        // A quarter of a step past the last value, the span is sure to be empty.
        let past = |last: f64| if reach > 1e15 { f64::INFINITY } else { (last + 0.25) / reach };
        let low = lower.bound(&plan.unit, slacks, past(ends[1] as f64), &mut self.scratch, work);
        let span = Span::within(low, f64::NEG_INFINITY, reach, ends);
        if span.first > span.last {
            return Span::EMPTY;
        }
        Span::within(
            low,
            upper.bound(&plan.unit, slacks, past(-span.first as f64), &mut self.scratch, work),
            reach,
            ends,
        )
    }

    fn fix(&mut self, level: usize, value: i64, work: &mut u64) {
        (self.values[level], self.exact_levels) = (value, self.exact_levels.min(level));
        let (before, after) = self.unit_slacks.split_at_mut(level + 1);
        self.plan.unit.fix(level, value as f64 / self.plan.reaches[level], &before[level], &mut after[0]);
        *work += 20 + after[0].len() as u64 / 3;
    }

    fn fibre(&mut self, _: &Control, work: &mut u64) -> Result<Option<[Int; 2]>> {
        let last = self.levels();
        self.settle(last, work);
        *work += 3 * self.plan.pass_work;
        Ok(interval(self.slacks[last].iter().zip(&self.plan.columns[last + 1]), &self.plan.figure.bounds[last]))
    }

    fn has_polygons(&self) -> bool {
        self.plan.polygon.is_some()
    }

    fn polygon(&mut self, columns: Option<Span>, work: &mut u64) -> Int {
        let fixed = self.levels() - 1;
        self.settle(fixed, work);
        let polygon = self.plan.polygon.as_ref().expect("there are two coordinates");
        polygon.count(&self.slacks[fixed], columns.map(|span| [span.first.into(), span.last.into()]), work)
    }

    fn point(&self, values: &[i64], last: &Int) -> Vec<Int> {
        self.plan.figure.frame.point(values, last)
    }
}
