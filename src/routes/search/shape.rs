//! What is searched: a polytope as it was given, and the test of one point against it.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::lp::{Simplex, SparseRow, operation_work};
use crate::exact::rational::parts;
use crate::exact::{Int, Matrix, Rational, vector};
use crate::polytope::{Body, Sieve, System};

/// A slice costs a pass over the facets or a few over the vertices, and the vertices' ends need certificates.
const FACETS_PER_VERTEX: usize = 8;

/// A non-empty polytope.
#[derive(Clone, Copy)]
pub(crate) enum Shape<'a> {
    Rows(&'a System),
    /// The hull of rows (q, p), which may be flat or redundant.
    Points(&'a Matrix),
    /// A hull that is already known. Its facets or its vertices are used, whichever are cheaper.
    Hull(&'a Body),
    /// Each dilate is searched as a closed system of its own, with a further coordinate for each congruence.
    Sieved(&'a System, &'a Sieve),
}

pub(super) enum Source<'a> {
    Rows(Rows<'a>),
    Points(Cow<'a, Matrix>),
}

pub(super) struct Rows<'a> {
    pub system: Cow<'a, System>,
    sparse: OnceLock<[Vec<SparseRow>; 2]>,
}

/// The dilate by `above / below` > 0, or its relative interior.
#[derive(Clone)]
pub(super) struct Dilation {
    pub above: Int,
    pub below: Int,
    pub strict: bool,
}

impl Dilation {
    pub fn new(t: &Rational, strict: bool) -> Self {
        let (above, below) = parts(t);
        Self { above: above.abs(), below, strict }
    }

    /// The c for which b·t + a·x ≥ 0, or > 0, holds at a lattice point just if c + a·x/divisor ≥ 0.
    /// The divisor must be positive and divide a.
    pub fn constant(&self, b: &Int, divisor: &Int) -> Int {
        (b * &self.above - i64::from(self.strict)).div_floor(&(&self.below * divisor))
    }

    /// The least and the greatest integer in the dilate of an interval.
    pub fn integers(&self, (low, high): &(Rational, Rational)) -> [Int; 2] {
        let ((low, low_below), (high, high_below)) = (parts(low), parts(high));
        [
            (low * &self.above).div_ceil(&(low_below * &self.below)),
            (high * &self.above).div_floor(&(high_below * &self.below)),
        ]
    }
}

impl Rows<'_> {
    /// The inequalities and the equations.
    pub fn sparse(&self) -> &[Vec<SparseRow>; 2] {
        self.sparse.get_or_init(|| [&self.system.inequalities, &self.system.equations].map(SparseRow::all_of))
    }
}

impl<'a> Source<'a> {
    pub fn new(shape: Shape<'a>) -> Self {
        let rows = Self::of_rows;
        match shape {
            Shape::Sieved(system, sieve) => rows(Cow::Owned(sieve.lifted(system))),
            Shape::Rows(system) => rows(Cow::Borrowed(system)),
            Shape::Points(points) => Self::Points(Cow::Borrowed(points)),
            Shape::Hull(body) if body.facets().height() > FACETS_PER_VERTEX * body.vertex_count() => {
                Self::Points(Cow::Owned(body.ambient_rows()))
            }
            Shape::Hull(body) => rows(Cow::Owned(System::of_body(body, body.chart().equations()))),
        }
    }

    pub fn of_rows(system: Cow<'a, System>) -> Self {
        Self::Rows(Rows { system, sparse: OnceLock::new() })
    }

    /// The inequalities or the points.
    pub fn matrix(&self) -> &Matrix {
        match self {
            Self::Rows(rows) => &rows.system.inequalities,
            Self::Points(points) => points,
        }
    }

    pub fn ambient_dimension(&self) -> usize {
        self.matrix().width() - 1
    }

    /// Whether a lattice point is in a dilate, decided exactly and from the given rows or points alone.
    pub fn contains(&self, dilation: &Dilation, point: &[Int], control: &Control, work: &mut u64) -> Result<bool> {
        match self {
            Self::Rows(rows) => {
                let [inequalities, equations] = rows.sparse();
                let mut sign = |row: &SparseRow| {
                    let value = row.slope(point) * &dilation.below + &row.constant * &dilation.above;
                    *work += (row.terms.len() as u64 + 6) * operation_work(value.bits());
                    value.signum()
                };
                Ok(inequalities.iter().all(|row| sign(row) >= i64::from(dilation.strict))
                    && equations.iter().all(|row| sign(row) == 0))
            }
            Self::Points(points) => {
                let scaled = point.iter().map(|x| x * &dilation.below);
                let row: Vec<Int> = std::iter::once(dilation.above.clone()).chain(scaled).collect();
                hull_contains(points, &row, dilation.strict, control, work)
            }
        }
    }
}

/// A row as a linear form on the forms.
pub(super) fn homogeneous_form(row: &[Int]) -> SparseRow {
    SparseRow::of(&[&[Int::ZERO], row].concat())
}

/// Farkas's lemma. Of the forms that are at least 0 on the points and at most 0 at `point`, all vanish
/// at `point` if it is in the hull, and all vanish on the hull if it is in the relative interior.
pub(super) fn hull_contains(
    points: &Matrix,
    point: &[Int],
    strict: bool,
    control: &Control,
    work: &mut u64,
) -> Result<bool> {
    let mut opposite = point.to_vec();
    vector::negate(&mut opposite);
    let rows = std::iter::once(&opposite[..]).chain(points.rows()).map(homogeneous_form).collect();
    let forms = Simplex::new(point.len(), rows, &[], control)?.ok_or_else(|| Error::internal("a cone is empty"))?;
    *work += forms.work() + 100 * points.height() as u64;
    Ok((0..=if strict { points.height() } else { 0 }).all(|row| forms.is_hidden_equation(row)))
}
