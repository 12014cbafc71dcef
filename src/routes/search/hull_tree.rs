//! The search of the hull of some points, in reduced coordinates and with no facets.
//!
//! Two linear programmes bound each coordinate over the slice of those before it, rounded outwards. The last
//! coordinate's ends must also be reached: the simplex that a programme ends on is inverted exactly, and if
//! it lies over the fibre it gives a point of the hull. Where the two bounds leave room for an integer, an
//! exact programme decides.

use std::collections::HashMap;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::charted::ChartedDilate;
use super::tree::{Span, Tree};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::lp::{Envelope, Minimum, Simplex, SparseRow, UnitPoints, operation_work, quotient, scaled_floor};
use crate::exact::vector::{self, ExactDivisor};
use crate::exact::{Int, Matrix, hermite};
use crate::polytope::membership::{homogeneous_form, hull_contains};

/// The entries of the exact inverses that one walker keeps: 4 MiB if they are machine words.
const KEPT_ENTRIES: usize = 1 << 18;
/// The sign that makes each side's end a minimum.
const SIGNS: [i64; 2] = [1, -1];

#[derive(Clone)]
pub(super) struct HullTree {
    plan: Arc<HullPlan>,
    /// For each coordinate, the programmes of its lower and its upper bound.
    programmes: Vec<[Envelope; 2]>,
    /// The row (1, y) of the fixed coordinates, exact and scaled.
    at: Vec<Int>,
    unit_at: Vec<f64>,
    /// For each side, the simplices met so far by their sorted corners, and the exact programme once it is needed.
    cells: [HashMap<Vec<usize>, Option<KnownSimplex>>; 2],
    exact: [Option<Simplex>; 2],
    corners: Vec<usize>,
    scratch: Vec<f64>,
}

struct HullPlan {
    figure: ChartedDilate,
    strict: bool,
    unit: UnitPoints,
    reaches: Vec<f64>,
    ends: Vec<[i64; 2]>,
}

/// A simplex with as many corners as there are coordinates, over the space of all but the last.
#[derive(Clone)]
struct KnownSimplex {
    /// Positive multiples of the barycentric coordinates, as affine functions.
    barycentric: Matrix,
    /// The signed last coordinate on the simplex, as an affine function over the determinant.
    height: Vec<Int>,
    determinant: Int,
    /// Whether no point is beyond it, once that has been asked.
    supports: Option<bool>,
}

/// The last value on one side, with its sign changed on the lower side.
struct End {
    outermost: Int,
    /// Whether the fibre is known to be over the interior of the hull's shadow.
    is_inner: bool,
}

impl HullTree {
    pub fn new(figure: ChartedDilate, strict: bool) -> Self {
        let (d, unit) = (figure.dimension(), UnitPoints::new(&figure.matrix));
        // Below 1 a coordinate can only be 0, for which any reach that is not too small will do.
        let reach = |(above, below): &(Int, Int)| {
            let whole = (above / below).to_f64().unwrap_or(f64::INFINITY);
            (whole + quotient(&(above % below), below)).max(1.0)
        };
        let (reaches, ends) = (unit.reaches.iter().map(reach).collect(), figure.word_bounds());
        Self {
            plan: Arc::new(HullPlan { figure, strict, unit, reaches, ends }),
            programmes: (0..d).map(|j| [1.0, -1.0].map(|sign| Envelope::new(j, sign))).collect(),
            at: vec![Int::ONE; d],
            unit_at: vec![1.0; d],
            cells: Default::default(),
            exact: [None, None],
            corners: Vec::new(),
            scratch: Vec::new(),
        }
    }

    fn bound(&mut self, level: usize, side: usize, work: &mut u64) -> f64 {
        self.programmes[level][side].bound(&self.plan.unit, &self.unit_at[..=level], &mut self.scratch, work)
    }

    /// The end that the last programme's simplex proves, given that none is beyond `outer`.
    fn certified_end(&mut self, side: usize, outer: &Int, work: &mut u64) -> Option<End> {
        let (points, d) = (&self.plan.figure.matrix, self.at.len());
        self.corners.clear();
        self.corners.extend(self.programmes[d - 1][side].corners());
        self.corners.sort_unstable();
        let cells = &mut self.cells[side];
        let cell = match cells.get_mut(&self.corners) {
            Some(cell) => cell,
            None => {
                if cells.len() * d * d > KEPT_ENTRIES {
                    cells.clear();
                }
                cells.entry(self.corners.clone()).or_insert(KnownSimplex::new(points, &self.corners, SIGNS[side], work))
            }
        };
        let cell = cell.as_mut()?;
        let entry_work = operation_work(cell.determinant.bits());
        *work += 120 + (d * d) as u64 * entry_work;
        let least =
            cell.barycentric.rows().map(|row| vector::dot(row, &self.at).signum()).min().filter(|&sign| sign >= 0)?;
        let height = vector::dot(&cell.height, &self.at);
        let outermost = (-height - i64::from(self.plan.strict)).div_floor(&cell.determinant);
        let is_below =
            |point: &[Int]| vector::dot(&cell.height, &point[..d]) <= &point[d] * &cell.determinant * SIGNS[side];
        let supports = || {
            *work += (points.height() * d) as u64 * entry_work;
            points.rows().all(is_below)
        };
        (outermost == *outer || *cell.supports.get_or_insert_with(supports))
            .then_some(End { outermost, is_inner: least > 0 })
    }

    /// The end by an exact programme: the highest of the affine functions that are below all the points.
    fn exact_end(&mut self, side: usize, control: &Control, work: &mut u64) -> Result<Option<End>> {
        let (points, d) = (&self.plan.figure.matrix, self.at.len());
        let before = self.exact[side].as_ref().map_or(0, Simplex::work);
        if self.exact[side].is_none() {
            let row = |point: &[Int]| SparseRow::of(&[&[&point[d] * SIGNS[side]], &point[..d]].concat());
            self.exact[side] = Simplex::new(d, points.rows().map(row).collect(), &[], control)?;
        }
        let simplex = self.exact[side].as_mut().ok_or_else(|| Error::internal("points have no lower bound"))?;
        let minimum = simplex.minimum(&homogeneous_form(&self.at), control)?;
        *work += 1000 + simplex.work() - before;
        let Minimum::Value(above, below) = minimum else { return Ok(None) };
        Ok(Some(End { outermost: (above - i64::from(self.plan.strict)).div_floor(&below), is_inner: false }))
    }
}

impl KnownSimplex {
    /// `None` if the corners do not span. The inverse comes from Bareiss's elimination.
    fn new(points: &Matrix, corners: &[usize], sign: i64, work: &mut u64) -> Option<Self> {
        let d = points.width() - 1;
        if corners.len() != d {
            return None;
        }
        let beginnings = Matrix::from_rows(d, corners.iter().map(|&corner| &points[corner][..d]));
        let (mut joined, mut determinant) = (hermite::with_identity(&beginnings.transposed()), Int::ONE);
        for j in 0..d {
            joined.swap_rows(j, (j..d).find(|&i| !joined[i][j].is_zero())?);
            if joined[j][j].is_negative() {
                vector::negate(&mut joined[j]);
            }
            let divisor = ExactDivisor::new(&determinant);
            for i in (0..d).filter(|&i| i != j) {
                let (row, pivot) = joined.row_pair(i, j);
                let factor = -&row[j];
                divisor.combine(&pivot[j], &mut row[j + 1..], &factor, &pivot[j + 1..]);
            }
            determinant = joined[j][j].clone();
            *work += 200 + (2 * d * d) as u64 * operation_work(determinant.bits());
        }
        let barycentric = Matrix::from_rows(d, joined.rows().map(|row| &row[d..]));
        let heights: Vec<Int> = corners.iter().map(|&corner| &points[corner][d] * sign).collect();
        Some(Self { height: barycentric.combination(&heights), barycentric, determinant, supports: None })
    }
}

impl Tree for HullTree {
    fn levels(&self) -> usize {
        self.at.len() - 1
    }

    fn span(&mut self, level: usize, work: &mut u64) -> Span {
        let low = self.bound(level, 0, work);
        let minus_high = if low > 1.0 { low } else { self.bound(level, 1, work) };
        Span::within(low, minus_high, self.plan.reaches[level], self.plan.ends[level])
    }

    fn fix(&mut self, level: usize, value: i64, work: &mut u64) {
        (self.at[level + 1], self.unit_at[level + 1]) = (value.into(), value as f64 / self.plan.reaches[level]);
        *work += 20;
    }

    fn fibre(&mut self, control: &Control, work: &mut u64) -> Result<Option<[Int; 2]>> {
        let (last, mut outer) = (self.levels(), [Int::ZERO; 2]);
        for (side, outer) in outer.iter_mut().enumerate() {
            let bound = self.bound(last, side, work);
            if bound > 1.0 {
                return Ok(None);
            }
            let (above, below) = &self.plan.unit.reaches[last];
            *outer = scaled_floor(-bound, above).div_floor(below);
        }
        let mut is_inner = false;
        for side in 0..2 {
            if (&outer[0] + &outer[1]).is_negative() {
                return Ok(None);
            }
            let certified = self.certified_end(side, &outer[side], work);
            let end = if certified.is_some() { certified } else { self.exact_end(side, control, work)? };
            let Some(end) = end else { return Ok(None) };
            (outer[side], is_inner) = (end.outermost, is_inner || end.is_inner);
        }
        let [minus_first, last] = outer;
        let mut is_met = -&minus_first <= last;
        if is_met && self.plan.strict && !is_inner {
            // Strictly between its ends, a fibre lies in the interior or in an upright facet as a whole.
            let point = [&self.at[..], std::slice::from_ref(&last)].concat();
            is_met = hull_contains(&self.plan.figure.matrix, &point, true, control, work)?;
        }
        Ok(is_met.then(|| [-minus_first, last]))
    }

    fn point(&self, values: &[i64], last: &Int) -> Vec<Int> {
        self.plan.figure.frame.point(values, last)
    }
}
