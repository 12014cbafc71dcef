//! A polytope in lattice coordinates of its affine hull, with a box around its lattice points.

use super::query::DilateQuery;
use super::source::Searched;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::hermite::{self, LinearEquations};
use crate::exact::lp::{Simplex, operation_work};
use crate::exact::vector::longest;
use crate::exact::{Int, Matrix, PointList, RowList, lll, vector};
use crate::polytope::Chart;
use crate::polytope::membership::homogeneous_form;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Representation {
    /// Rows (c, a) with c + a·y ≥ 0.
    Rows,
    /// Rows (q, p) of points p/q.
    Points,
}

/// What all dilates share: the polytope in a basis of the lattice of its direction, where it is full-dimensional.
pub(super) enum Charted {
    /// With the dual basis, and the inequalities' normals in the basis.
    Rows {
        equations: LinearEquations,
        basis: Matrix,
        dual: Matrix,
        normals: Matrix,
    },
    Points {
        chart: Chart,
        points: PointList,
    },
}

/// The lattice points `origin` + Σ yⱼ·`basis`ⱼ.
#[derive(Clone)]
pub(super) struct LatticeFrame {
    pub origin: Vec<Int>,
    basis: Matrix,
}

/// One dilate. Strict rows have been moved inwards to the next lattice hyperplane.
pub(super) struct ChartedDilate {
    pub frame: LatticeFrame,
    pub kind: Representation,
    pub matrix: Matrix,
    pub bounds: Vec<[Int; 2]>,
}

impl LatticeFrame {
    pub fn point(&self, values: &[i64], last: &Int) -> Vec<Int> {
        let mut point = self.origin.clone();
        self.basis.rows().zip(values).for_each(|(row, &value)| vector::add_multiple(&mut point, &value.into(), row));
        vector::add_multiple(&mut point, last, &self.basis[values.len()]);
        point
    }
}

/// The work of one operation on a matrix's longest entries, times numbers of so many bits.
pub(super) fn entry_work(matrix: &Matrix, bits: u64) -> u64 {
    operation_work(longest(matrix.entries()) + bits)
}

impl Charted {
    /// About the work of [`Charted::new`].
    pub fn work(source: &Searched) -> u64 {
        let (n, height) = (source.coordinates() as u64, source.height() as u64);
        let (flat, rows, reduction) = match source {
            Searched::Points(_) => (n, 5 * height, 0),
            Searched::Rows(dilates) => {
                let equations = || dilates.rows.iter().filter(|row| row.is_equation());
                // Large coefficients make a long basis, which is then reduced in long numbers.
                let is_long = equations().flat_map(|row| &row.terms).any(|(_, a)| a.bits() > 4);
                (equations().count() as u64, 2 * height, if is_long { 20 * n * n * n } else { 0 })
            }
        };
        let entries = (rows + flat) * (4 + n / 4) * operation_work(source.bits());
        3000 + reduction * flat + n * (1500 + n * (20 + 2 * flat) + entries)
    }

    pub fn new(source: &Searched, control: &Control) -> Result<Self> {
        let (n, no_hull) = (source.coordinates(), || Error::internal("a polytope has no affine hull"));
        match source {
            Searched::Rows(dilates) => {
                let normals = |flat: bool| {
                    let rows = dilates.rows.iter().filter(|row| row.is_equation() == flat);
                    Matrix::from_rows(n, rows.map(|row| row.normal(n)))
                };
                let (equations, mut normals) = (LinearEquations::new(&normals(true), control)?, normals(false));
                let mut basis = equations.kernel();
                lll::reduce_if_long(&mut basis, n, control)?;
                if basis != Matrix::identity(n) {
                    let columns = basis.transposed();
                    normals =
                        Matrix::from_rows(basis.height(), normals.rows().map(|normal| columns.combination(normal)));
                }
                Ok(Self::Rows { equations, dual: hermite::dual_basis(&basis, control)?, basis, normals })
            }
            Searched::Points(points) => {
                let on_points: Vec<_> = points.rows().map(homogeneous_form).collect();
                let forms = Simplex::new(points.width(), [].into(), &on_points, control)?.ok_or_else(no_hull)?;
                let mut equations = RowList::from_rows(points.width(), forms.edges().map(|(_, form)| form));
                (0..equations.height()).for_each(|i| vector::make_primitive(&mut equations[i]));
                let chart = Chart::of_equations(&equations, control)?.ok_or_else(no_hull)?;
                Ok(Self::Points { points: chart.coordinates(points, control)?, chart })
            }
        }
    }

    pub fn dimension(&self) -> usize {
        match self {
            Self::Rows { basis, .. } => basis.height(),
            Self::Points { chart, .. } => chart.dimension(),
        }
    }

    /// `None` if the dilate's affine hull has no lattice point.
    pub fn figure(&self, DilateQuery { source, t, dilate, .. }: &DilateQuery) -> Option<ChartedDilate> {
        match (self, source) {
            (Self::Rows { equations, basis, dual, normals }, Searched::Rows(dilates)) => {
                let rows = |flat: bool| {
                    dilates.rows.iter().zip(&dilate.constants).filter(move |(row, _)| row.is_equation() == flat)
                };
                let solution =
                    equations.solution(&rows(true).map(|(_, constant)| constant.clone()).collect::<Vec<_>>())?;
                let origin = solution[0].is_one().then(|| solution[1..].to_vec())?;
                let restricted = rows(false).zip(normals.rows()).map(|((row, constant), normal)| {
                    let content = vector::content(normal).max(Int::ONE);
                    let constant = (constant + row.slope(&origin)).div_floor(&content);
                    std::iter::once(constant).chain(normal.iter().map(|a| a / &content)).collect::<Vec<_>>()
                });
                let matrix = Matrix::from_rows(basis.height() + 1, restricted);
                let from_origin = |(ends, o): (&[Int; 2], &Int)| ends.each_ref().map(|end| end - o);
                let bounds = image(dual, &dilate.bounds.iter().zip(&origin).map(from_origin).collect::<Vec<_>>());
                let is_point_outside = basis.height() == 0 && matrix.column(0).any(Int::is_negative);
                let frame = LatticeFrame { origin, basis: basis.clone() };
                (!is_point_outside).then_some(ChartedDilate { frame, kind: Representation::Rows, matrix, bounds })
            }
            (Self::Points { chart, points }, _) if chart.coset().is_met(&t.above, &t.below) => {
                let mut matrix = points.clone();
                for i in 0..matrix.height() {
                    matrix[i][0] *= &t.below;
                    matrix[i][1..].iter_mut().for_each(|x| *x *= &t.above);
                }
                let frame = LatticeFrame { origin: chart.origin_at(&t.above, &t.below), basis: chart.basis().clone() };
                Some(ChartedDilate { frame, kind: Representation::Points, matrix: matrix.0, bounds: Vec::new() })
            }
            _ => None,
        }
    }
}

/// The ranges of some linear forms over a box.
fn image(forms: &Matrix, bounds: &[[Int; 2]]) -> Vec<[Int; 2]> {
    let end = |form: &[Int], side: usize| {
        form.iter().zip(bounds).map(|(a, ends)| a * &ends[side ^ usize::from(a.is_negative())]).sum()
    };
    forms.rows().map(|form| [end(form, 0), end(form, 1)]).collect()
}

impl ChartedDilate {
    pub fn dimension(&self) -> usize {
        self.frame.basis.height()
    }

    /// Takes the least box around the lattice points between the given points.
    pub fn enclose_points(&mut self) {
        let ends = |j: usize| {
            let low = self.matrix.rows().map(|row| row[j].div_ceil(&row[0])).min();
            [low, self.matrix.rows().map(|row| row[j].div_floor(&row[0])).max()].map(Option::unwrap_or_default)
        };
        self.bounds = (1..self.matrix.width()).map(ends).collect();
    }

    /// Moves the origin to the middle of the box.
    pub fn centre(&mut self) {
        let middle: Vec<Int> = self.bounds.iter().map(|[low, high]| (low + high) / 2).collect();
        for (ends, middle) in self.bounds.iter_mut().zip(&middle) {
            ends.iter_mut().for_each(|end| *end -= middle);
        }
        for i in 0..self.matrix.height() {
            let (first, rest) = self.matrix[i].split_first_mut().expect("a row has a first entry");
            match self.kind {
                Representation::Rows => *first += vector::dot(rest, &middle),
                Representation::Points => vector::add_multiple(rest, &-&*first, &middle),
            }
        }
        vector::add_multiple(&mut self.frame.origin, &Int::ONE, &self.frame.basis.combination(&middle));
    }

    /// Takes the rows of a unimodular matrix as the new coordinates.
    pub fn change_coordinates(&mut self, forms: &Matrix, control: &Control) -> Result<()> {
        let vectors = hermite::dual_basis(forms, control)?;
        let change = if self.kind == Representation::Rows { &vectors } else { forms };
        for i in 0..self.matrix.height() {
            control.check()?;
            let changed = change.apply(&self.matrix[i][1..]);
            self.matrix[i][1..].clone_from_slice(&changed);
        }
        let basis = &self.frame.basis;
        self.frame.basis = Matrix::from_rows(basis.width(), vectors.rows().map(|row| basis.combination(row)));
        self.bounds = image(forms, &self.bounds);
        Ok(())
    }

    /// Keeps the first `count` rows, and appends the box's sides.
    pub fn fence(&mut self, count: usize) {
        self.matrix = self.matrix.select(0..count);
        for (j, [low, high]) in self.bounds.iter().enumerate() {
            for (constant, sign) in [(-low, 1), (high.clone(), -1)] {
                let mut row = vec![Int::ZERO; self.matrix.width()];
                (row[0], row[j + 1]) = (constant, sign.into());
                self.matrix.push(&row);
            }
        }
    }

    /// Keeps those of the first `count` rows that cut the box.
    pub fn drop_idle_rows(&mut self, count: usize) {
        let least = |row: &[Int]| -> Int {
            row[1..].iter().zip(&self.bounds).map(|(a, ends)| a * &ends[usize::from(a.is_negative())]).sum()
        };
        let cutting = self.matrix.rows().take(count).filter(|row| (least(row) + &row[0]).is_negative());
        self.matrix = Matrix::from_rows(self.matrix.width(), cutting);
    }

    /// The box in machine words, cut off where it is too large to step through.
    pub fn word_bounds(&self) -> Vec<[i64; 2]> {
        let word = |end: &Int| end.small().unwrap_or(end.signum() << 61).clamp(-1 << 61, 1 << 61);
        self.bounds.iter().map(|ends| ends.each_ref().map(word)).collect()
    }
}
