//! A polytope: reading or building it, its geometry, and its totals.

use std::path::Path;

use super::{Integer, QuasiPolynomial, Workings, real_parts};
use crate::control::Control;
use crate::ehrhart::{Options, Totals};
use crate::error::{Error, Result};
use crate::exact::rational::{homogeneous, primitive};
use crate::exact::{Int, Matrix, Rational, Weight};
use crate::input::{self, Document, Format};
use crate::limits;
use crate::polytope::{self, Description};

/// A bounded rational polyhedron. It may be non-simple, lower-dimensional, a single point or empty.
///
/// Every constructor takes the convex hull, and refuses an unbounded polyhedron.
#[derive(Clone, Debug)]
pub struct Polytope {
    inner: polytope::Polytope,
    notes: Vec<String>,
}

impl Polytope {
    /// Reads a file in the given format, or else in the one that its content and name show.
    ///
    /// Only the polytope is kept: a `z`, `t` or `weight` in the file has no effect here.
    pub fn read(path: impl AsRef<Path>, format: Option<Format>, control: &Control) -> Result<Self> {
        let path = path.as_ref();
        Self::of_document(input::read(&input::load(path)?, Some(path), format)?, control)
    }

    /// Reads the text of a file, as [`Polytope::read`] does.
    ///
    /// ```
    /// # use barnes::{Control, Format, Polytope};
    /// let error = Polytope::parse("x >= 0\nx <= 1/0", Some(Format::Constraints), &Control::new()).unwrap_err();
    /// assert_eq!(error.line(), Some(2));
    /// ```
    pub fn parse(text: &str, format: Option<Format>, control: &Control) -> Result<Self> {
        Self::of_document(input::read(text, None, format)?, control)
    }

    /// The convex hull of points with `dimension` coordinates each.
    ///
    /// ```
    /// # use barnes::{Control, Polytope, Rational};
    /// let points = [[0, 0], [4, 0], [0, 4], [1, 1]].map(|point| point.map(|x| Rational::from_integer(x.into())));
    /// assert_eq!(Polytope::from_points(2, &points, &Control::new())?.vertices(&Control::new())?.len(), 3);
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn from_points(dimension: usize, points: &[impl AsRef<[Rational]>], control: &Control) -> Result<Self> {
        check_dimension(dimension)?;
        let rows = checked_rows(points, dimension, "point")?.map(homogeneous);
        Self::new(&Description::Points(Matrix::from_rows(dimension + 1, rows)), control)
    }

    /// The solutions of b + a·x ≥ 0 for each inequality and b + a·x = 0 for each equation.
    /// A row is b followed by the `dimension` entries of a.
    ///
    /// ```
    /// # use barnes::{Control, Polytope, Rational};
    /// let row = |row: [i32; 3]| row.map(|x| Rational::from_integer(x.into()));
    /// // x ≥ 0, y ≥ 0 and x + 2y = 5
    /// let (inequalities, equations) = ([[0, 1, 0], [0, 0, 1]].map(row), [row([-5, 1, 2])]);
    /// let segment = Polytope::from_constraints(2, &inequalities, &equations, &Control::new())?;
    /// assert_eq!((segment.dimension(), segment.ambient_dimension()), (Some(1), 2));
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn from_constraints<Row: AsRef<[Rational]>>(
        dimension: usize,
        inequalities: &[Row],
        equations: &[Row],
        control: &Control,
    ) -> Result<Self> {
        check_dimension(dimension)?;
        let width = dimension + 1;
        let matrix =
            |rows, name| checked_rows(rows, width, name).map(|rows| Matrix::from_rows(width, rows.map(primitive)));
        let (inequalities, equations) = (matrix(inequalities, "inequality")?, matrix(equations, "equation")?);
        Self::new(&Description::Constraints { inequalities, equations }, control)
    }

    fn new(description: &Description, control: &Control) -> Result<Self> {
        Ok(Self { inner: polytope::Polytope::new(description, control)?, notes: Vec::new() })
    }

    fn of_document(document: Document, control: &Control) -> Result<Self> {
        Ok(Self { notes: document.notes, ..Self::new(&document.description, control)? })
    }

    /// Warnings about how the file was read, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The dimension of the affine hull; `None` for the empty polytope.
    pub fn dimension(&self) -> Option<usize> {
        self.inner.dimension()
    }

    /// The number of coordinates.
    pub fn ambient_dimension(&self) -> usize {
        self.inner.ambient_dimension()
    }

    /// The vertices, in the order that [`Polytope::workings`] numbers them.
    ///
    /// A product with more than a million, such as a 20-cube, is past the limit. It can still be counted.
    pub fn vertices(&self, control: &Control) -> Result<Vec<Vec<Rational>>> {
        self.inner.vertices(limits::LISTED, control)
    }

    /// The number of lattice points in the dilate by t ≥ 0.
    pub fn count(&self, t: &Rational, control: &Control) -> Result<Integer> {
        self.count_points(t, false, control)
    }

    /// The number of lattice points in the relative interior of the dilate by t ≥ 0. It is 0 at t = 0.
    ///
    /// ```
    /// # use barnes::{Control, Polytope};
    /// let (control, t) = (Control::new(), "7/2".parse().unwrap());
    /// let square = Polytope::parse("0 <= x, y <= 1", None, &control)?;
    /// assert_eq!((square.count(&t, &control)?, square.count_interior(&t, &control)?), (16.into(), 9.into()));
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn count_interior(&self, t: &Rational, control: &Control) -> Result<Integer> {
        self.count_points(t, true, control)
    }

    fn count_points(&self, t: &Rational, interior: bool, control: &Control) -> Result<Integer> {
        let options = Options::new(control);
        let counts = Totals::new(&self.inner, &Weight::one(), interior, &options)?.counts(std::slice::from_ref(t))?;
        Ok(counts[0].re.to_integer())
    }

    /// The Ehrhart quasi-polynomial for integer t.
    ///
    /// A denominator above a million is past the limit; [`Polytope::coefficients`] still gives any one constituent.
    pub fn quasi_polynomial(&self, control: &Control) -> Result<QuasiPolynomial> {
        Ok(QuasiPolynomial::new(Totals::counting(&self.inner, &Options::new(control)).quasi()?))
    }

    /// The quasi-coefficients c₀(t), …, c_d(t) at any rational t, for which Σ cᵣ(t)·tʳ is the count if t ≥ 0.
    /// The empty polytope has none.
    ///
    /// ```
    /// # use barnes::{Control, Polytope, Rational};
    /// let (control, number) = (Control::new(), |text: &str| text.parse::<Rational>().unwrap());
    /// let interval = Polytope::parse("0 <= x <= 1", None, &control)?;
    /// assert_eq!(interval.coefficients(&number("7/3"), &control)?, ["2/3", "1"].map(number));
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn coefficients(&self, t: &Rational, control: &Control) -> Result<Vec<Rational>> {
        let options = Options::new(control);
        Ok(real_parts(Totals::counting(&self.inner, &options).coefficients(std::slice::from_ref(t))?.concat()))
    }

    /// The workings of the vertex with the given place in [`Polytope::vertices`], at any rational t.
    ///
    /// `z` must not be orthogonal to an edge. With `None`, a small one is chosen, the same for every vertex.
    pub fn workings(&self, vertex: usize, z: Option<&[Rational]>, t: &Rational, control: &Control) -> Result<Workings> {
        let count = self.inner.vertex_count();
        let body = self.inner.whole(limits::LISTED, control)?.filter(|_| Int::from(vertex) < count);
        let body =
            body.ok_or_else(|| Error::input(format!("there is no vertex {vertex} among {count}, counted from 0")))?;
        Workings::new(body, vertex, z, t, control)
    }
}

fn check_dimension(dimension: usize) -> Result<()> {
    if dimension == 0 {
        return Err(Error::input("a polytope needs at least one coordinate"));
    }
    limits::at_most(dimension, "the ambient dimension", limits::AMBIENT_DIMENSION)
}

fn checked_rows<'a>(
    rows: &'a [impl AsRef<[Rational]>],
    width: usize,
    name: &str,
) -> Result<impl Iterator<Item = &'a [Rational]>> {
    let rows = rows.iter().map(AsRef::as_ref);
    match rows.clone().enumerate().find(|(_, row)| row.len() != width) {
        Some((i, row)) => Err(Error::input(format!("{name} {} has {} entries, and needs {width}", i + 1, row.len()))),
        None => Ok(rows),
    }
}
