//! A polytope in lattice coordinates of its affine hull, with a box around its lattice points.

use super::shape::{Dilation, Rows, Source, homogeneous_form};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::lp::{Simplex, operation_work};
use crate::exact::rational::{over_common_denominator, ratio};
use crate::exact::vector::longest;
use crate::exact::{Int, Matrix, hermite, vector};
use crate::polytope::Chart;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Rows (c, a) with c + a·y ≥ 0.
    Rows,
    /// Rows (q, p) of points p/q.
    Points,
}

/// What all dilates share: the polytope in its chart, where it is full-dimensional.
pub(super) struct Charted {
    chart: Chart,
    kind: Kind,
    matrix: Matrix,
    /// For rows, a denominator and the numerators of bounds on the chart's coordinates.
    bounds: (Int, Vec<[Int; 2]>),
}

/// The lattice points `origin` + Σ yⱼ·`basis`ⱼ.
#[derive(Clone)]
pub(super) struct Frame {
    pub origin: Vec<Int>,
    basis: Matrix,
}

/// One dilate. Strict rows have been moved inwards to the next lattice hyperplane.
pub(super) struct Figure {
    pub frame: Frame,
    pub kind: Kind,
    pub matrix: Matrix,
    pub bounds: Vec<[Int; 2]>,
}

impl Frame {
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
    pub fn work(source: &Source) -> u64 {
        let (n, matrix) = (source.ambient_dimension() as u64, source.matrix());
        let (flat, rows) = match source {
            Source::Rows(rows) => (rows.system.equations.height() as u64, 2 * matrix.height() as u64),
            Source::Points(_) => (n, 5 * matrix.height() as u64),
        };
        // Large coefficients make a long basis, which is then reduced in long numbers.
        let is_long = |rows: &Rows| rows.system.equations.rows().flat_map(|row| &row[1..]).any(|a| a.bits() > 4);
        let reduction = if matches!(source, Source::Rows(rows) if is_long(rows)) { 20 * n * n * n * flat } else { 0 };
        3000 + reduction + n * (1500 + n * (20 + 2 * flat) + (rows + flat) * (4 + n / 4) * entry_work(matrix, 0))
    }

    pub fn new(source: &Source, control: &Control) -> Result<Self> {
        let no_hull = || Error::internal("a polytope has no affine hull");
        match source {
            Source::Rows(rows) => {
                let chart = Chart::of_equations(&rows.system.equations, control)?.ok_or_else(no_hull)?;
                let (below, ends) = over_common_denominator(rows.system.bounds.iter().flat_map(|(a, b)| [a, b]));
                let (scale, origin) = (&chart.origin()[0], &chart.origin()[1..]);
                let from_origin = |(ends, o): (&[Int], &Int)| [0, 1].map(|side| &ends[side] * scale - o * &below);
                let ends: Vec<[Int; 2]> = ends.chunks(2).zip(origin).map(from_origin).collect();
                let bounds = (&below * scale, image(&hermite::dual_basis(chart.basis(), control)?, &ends));
                Ok(Self { kind: Kind::Rows, matrix: chart.restrict(source.matrix()), chart, bounds })
            }
            Source::Points(points) => {
                let on_points: Vec<_> = points.rows().map(homogeneous_form).collect();
                let forms = Simplex::new(points.width(), [].into(), &on_points, control)?.ok_or_else(no_hull)?;
                let mut equations = Matrix::from_rows(points.width(), forms.edges().map(|(_, form)| form));
                (0..equations.height()).for_each(|i| vector::make_primitive(&mut equations[i]));
                let chart = Chart::of_equations(&equations, control)?.ok_or_else(no_hull)?;
                let matrix = chart.coordinates(points, control)?;
                Ok(Self { kind: Kind::Points, matrix, chart, bounds: (Int::ONE, Vec::new()) })
            }
        }
    }

    pub fn dimension(&self) -> usize {
        self.chart.dimension()
    }

    /// `None` if the dilate's affine hull has no lattice point.
    pub fn dilate(&self, dilation: &Dilation) -> Option<Figure> {
        let Dilation { above, below, .. } = dilation;
        if !self.chart.meets_lattice(&ratio(above, below)) {
            return None;
        }
        let origin = self.chart.origin_at(above, below);
        let mut matrix = self.matrix.clone();
        for i in 0..matrix.height() {
            let (first, rest) = matrix[i].split_first_mut().expect("a row has a first entry");
            if self.kind == Kind::Rows {
                *first = dilation.constant(first, &vector::content(rest).max(Int::ONE));
                vector::make_primitive(rest);
            } else {
                *first *= below;
                rest.iter_mut().for_each(|x| *x *= above);
            }
        }
        let below = below * &self.bounds.0;
        let integers = |[low, high]: &[Int; 2]| [(low * above).div_ceil(&below), (high * above).div_floor(&below)];
        let bounds = self.bounds.1.iter().map(integers).collect();
        Some(Figure { frame: Frame { origin, basis: self.chart.basis().clone() }, kind: self.kind, matrix, bounds })
    }
}

/// The ranges of some linear forms over a box.
fn image(forms: &Matrix, bounds: &[[Int; 2]]) -> Vec<[Int; 2]> {
    let end = |form: &[Int], side: usize| {
        form.iter().zip(bounds).map(|(a, ends)| a * &ends[side ^ usize::from(a.is_negative())]).sum()
    };
    forms.rows().map(|form| [end(form, 0), end(form, 1)]).collect()
}

impl Figure {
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
                Kind::Rows => *first += vector::dot(rest, &middle),
                Kind::Points => vector::add_multiple(rest, &-&*first, &middle),
            }
        }
        vector::add_multiple(&mut self.frame.origin, &Int::ONE, &self.frame.basis.combination(&middle));
    }

    /// Takes the rows of a unimodular matrix as the new coordinates.
    pub fn change_coordinates(&mut self, forms: &Matrix, control: &Control) -> Result<()> {
        let vectors = hermite::dual_basis(forms, control)?;
        let change = if self.kind == Kind::Rows { &vectors } else { forms };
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
