//! A patch of a family in lattice coordinates: q for the parameters that it allows, and y for the points over them.
//!
//! Equations and congruences are solved, and rows are tightened until the rest fills its space.

use super::affine::{LatticeMap, strictly, tightened};
use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::{Simplex, SparseRow};
use crate::exact::{Int, Matrix, hermite, lll, sorting, vector};
use crate::polytope::{Congruence, Description, RayCone, congruence};
use crate::region::Patch;

pub(super) struct Fibres {
    pub coordinates: LatticeMap,
    /// Rows in the parameters that must be zero.
    pub equations: Vec<Vec<Int>>,
    /// A point is (1, q)·`origin` + y·`basis`.
    pub origin: Matrix,
    pub basis: Matrix,
    /// Each inequality is `sides`·(1, q) + `normals`·y ≥ 0.
    pub sides: Matrix,
    pub normals: Matrix,
}

/// An affine lattice in the space of the points and the parameters, with rows in its coordinates.
struct Lattice {
    /// (1, a point), and then (0, a vector) for each vector of a basis.
    frame: Matrix,
    rows: Vec<Vec<Int>>,
}

impl Lattice {
    /// Takes new coordinates, whose frame is given in the old ones.
    fn change(&mut self, frame: &Matrix) {
        self.frame = Matrix::from_rows(self.frame.width(), frame.rows().map(|row| self.frame.combination(row)));
        self.rows.iter_mut().for_each(|row| *row = tightened(frame.apply(row)));
    }

    /// Keeps the points on which all these rows are zero, and says whether there are any.
    fn restrict(&mut self, equations: &Matrix, control: &Control) -> Result<bool> {
        // The values of each vector of the frame, with the vector. The point must be taken exactly once.
        let mut joined = hermite::with_identity(&equations.transposed());
        let count = equations.height();
        let rank = hermite::echelon(&mut joined, count, control)?.len();
        let mut frame = Matrix::from_rows(equations.width(), joined.rows().skip(rank).map(|row| &row[count..]));
        hermite::echelon(&mut frame, 1, control)?;
        let has_point = frame.rows().next().is_some_and(|first| first[0].is_one());
        if has_point {
            self.change(&frame);
        }
        Ok(has_point)
    }
}

impl Fibres {
    /// The last `free` coordinates of the patch are the parameters. `None` if it plainly has no lattice point.
    pub fn of(patch: &Patch, free: usize, control: &Control) -> Result<Option<Self>> {
        let Description::Constraints { inequalities, equations } = &patch.description else {
            unreachable!("a family is given by constraints")
        };
        let width = inequalities.width();
        let in_space = |Congruence { row, fixed, modulus }: &Congruence| Congruence {
            row: row[1..].to_vec(),
            fixed: fixed + &row[0],
            modulus: modulus.clone(),
        };
        let solved = congruence::solutions(width - 1, patch.sieve.congruences.iter().map(in_space), control)?;
        let Some((point, basis)) = solved else { return Ok(None) };
        let vectors = basis.rows().map(|row| [&[Int::ZERO], row].concat());
        let frame = Matrix::from_rows(width, std::iter::once([vec![Int::ONE], point].concat()).chain(vectors));
        let strict = patch.sieve.strict.iter().cloned().map(strictly);
        let rows = inequalities.rows().map(<[Int]>::to_vec).chain(strict).collect();
        let mut lattice = Lattice { frame: Matrix::identity(width), rows };
        lattice.change(&frame);
        let mut flat = Matrix::from_rows(width, equations.rows().map(|row| frame.apply(row)));
        loop {
            if !lattice.restrict(&flat, control)? {
                return Ok(None);
            }
            lattice.rows.retain(|row| row[0].is_negative() || !row[1..].iter().all(Int::is_zero));
            let (size, rows) = (lattice.frame.height(), lattice.rows.iter().map(|row| SparseRow::of(row)).collect());
            let Some(simplex) = Simplex::new(size - 1, rows, &[], control)? else { return Ok(None) };
            let hidden = lattice.rows.iter().enumerate().filter(|(i, _)| simplex.is_hidden_equation(*i));
            flat = Matrix::from_rows(size, hidden.map(|(_, row)| row));
            if flat.height() == 0 {
                return Self::split(lattice, free, control).map(Some);
            }
        }
    }

    /// Puts first the vectors that move the parameters.
    fn split(mut lattice: Lattice, free: usize, control: &Control) -> Result<Self> {
        let (size, first) = (lattice.frame.height(), lattice.frame.width() - free);
        let vectors = lattice.frame.rows().enumerate().skip(1);
        let rows = vectors.map(|(at, row)| [&row[first..], &row[1..first], &vector::unit(size, at)].concat());
        let columns = lattice.frame.width() - 1;
        let mut joined = Matrix::from_rows(columns + size, rows);
        let pivots = hermite::echelon(&mut joined, free, control)?;
        let (rank, mut within) = (pivots.len(), joined.select(pivots.len()..size - 1));
        lll::reduce_if_long(&mut within, columns, control)?;
        let vectors = joined.rows().take(rank).chain(within.rows()).map(|row| row[columns..].to_vec());
        lattice.change(&Matrix::from_rows(size, std::iter::once(vector::unit(size, 0)).chain(vectors)));

        // (1, q) times this square part of the frame is (1, the pivots among the parameters).
        let places: Vec<usize> = std::iter::once(0).chain(pivots.iter().map(|j| j + 1)).collect();
        let entry = |row: &[Int], place: usize| row[if place == 0 { 0 } else { first + place - 1 }].clone();
        let moving = || lattice.frame.rows().take(rank + 1);
        let square = moving().map(|row| places.iter().map(|&place| entry(row, place)).collect::<Vec<_>>());
        let (below, inverse) = hermite::inverse(&Matrix::from_rows(rank + 1, square));
        let mut rows = Matrix::zeros(rank + 1, free + 1);
        for (&place, own) in places.iter().zip(inverse.rows()) {
            (0..=rank).for_each(|i| rows[i][place] = own[i].clone());
        }
        let equation = |place: usize| {
            let mut row = rows.combination(&moving().map(|row| entry(row, place)).collect::<Vec<_>>());
            row[place] -= &below;
            vector::make_primitive(&mut row);
            row
        };
        let equations = (1..=free).filter(|place| !places.contains(place)).map(equation).collect();
        sorting::sort_by(&mut lattice.rows, |a, b| (&a[1..], &a[0]).cmp(&(&b[1..], &b[0])));
        lattice.rows.dedup_by(|later, first| later[1..] == first[1..]);
        Ok(Self {
            coordinates: LatticeMap { rows },
            equations,
            origin: Matrix::from_rows(first - 1, moving().map(|row| &row[1..first])),
            basis: Matrix::from_rows(first - 1, lattice.frame.rows().skip(rank + 1).map(|row| &row[1..first])),
            sides: Matrix::from_rows(rank + 1, lattice.rows.iter().map(|row| &row[..=rank])),
            normals: Matrix::from_rows(size - rank - 1, lattice.rows.iter().map(|row| &row[rank + 1..])),
        })
    }

    pub fn dimension(&self) -> usize {
        self.normals.width()
    }

    pub fn is_bounded(&self, control: &Control) -> Result<bool> {
        let rows = self.normals.rows().map(|normal| SparseRow::of(&[&[Int::ZERO], normal].concat())).collect();
        Ok(Simplex::new(self.dimension(), rows, &[], control)?.is_none_or(|cone| cone.dimension() == 0))
    }

    fn joint_rows(&self) -> Matrix {
        let width = self.sides.width() + self.dimension();
        let upward = vector::unit(width, 0);
        let rows = self.sides.rows().zip(self.normals.rows()).map(|(side, normal)| [side, normal].concat());
        Matrix::from_rows(width, std::iter::once(upward).chain(rows))
    }

    /// A row (s, s·q) over which the fibre has an interior point.
    pub fn inner_point(&self, control: &Control) -> Result<Vec<Int>> {
        let joint = self.joint_rows();
        let rows = joint.rows().map(|row| SparseRow::of(&[&[-Int::ONE], row].concat())).collect();
        let simplex = Simplex::new(joint.width(), rows, &[], control)?.expect("the patch fills its space");
        Ok(simplex.apex().1[..self.sides.width()].to_vec())
    }

    /// The inequalities on the parameters over which the fibre has real points.
    pub fn projection(&self, control: &Control) -> Result<Vec<Vec<Int>>> {
        let (RayCone { lines, rays, .. }, width) = (RayCone::of(&self.joint_rows(), control)?, self.sides.width());
        let backwards = lines.rows().map(|line| line[..width].iter().map(|x| -x).collect());
        let generators = rays.rows().chain(lines.rows()).map(|row| row[..width].to_vec()).chain(backwards);
        let facets = RayCone::of(&Matrix::from_rows(width, generators), control)?.rays;
        let proper = facets.rows().filter(|row| !row[1..].iter().all(Int::is_zero));
        Ok(proper.map(|row| tightened(self.coordinates.row(row))).collect())
    }
}
