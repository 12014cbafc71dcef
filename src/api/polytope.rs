//! A polytope: reading or building it, and its geometry.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::Document;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::{homogeneous, primitive};
use crate::exact::{Gaussian, Int, Integer, Matrix, Rational};
use crate::input::{self, Format, Written};
use crate::limits;
use crate::polytope::{self, Body, Description, Outline};
use crate::routes::Options;
use crate::workings::Direction;

/// A bounded rational polyhedron. It may be non-simple, lower-dimensional, a single point or empty.
///
/// Every constructor refuses an unbounded polyhedron. The vertices and facets are found only when a method needs
/// them. Clones are cheap, and share what has been computed.
#[derive(Clone, Debug)]
pub struct Polytope(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    document: Document,
    outline: Outline,
    notes: Vec<String>,
    volume: OnceLock<Rational>,
}

impl Polytope {
    /// The polytope of a document. Its `z`, `t` and `weight` have no effect unless they are passed on.
    pub fn new(document: &Document, control: &Control) -> Result<Self> {
        let outline = Outline::new(&document.0.description, control)?;
        let notes = [document.notes(), if outline.is_empty() { document.notes_if_empty() } else { &[] }].concat();
        Ok(Self(Arc::new(Shared { document: document.clone(), outline, notes, volume: OnceLock::new() })))
    }

    /// Reads a file in the given format, or else in the one that its content and name show.
    pub fn read(path: impl AsRef<Path>, format: Option<Format>, control: &Control) -> Result<Self> {
        Self::new(&Document::read(path, format)?, control)
    }

    /// Reads the text of a file, as [`Polytope::read`] does.
    ///
    /// ```
    /// # use barnes::{Control, Format, Polytope};
    /// let error = Polytope::parse("x >= 0\nx <= 1/0", Some(Format::Constraints), &Control::new()).unwrap_err();
    /// assert_eq!(error.line(), Some(2));
    /// ```
    pub fn parse(text: &str, format: Option<Format>, control: &Control) -> Result<Self> {
        Self::new(&Document::parse(text, None, format)?, control)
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
        Self::of_rows(Description::Points(Matrix::from_rows(dimension + 1, rows)), control)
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
        Self::of_rows(Description::Constraints { inequalities, equations }, control)
    }

    pub(super) fn of_rows(description: Description, control: &Control) -> Result<Self> {
        Self::new(&Document(Arc::new(input::Document::new(description, Format::Yaml))), control)
    }

    /// What it was made from.
    pub fn document(&self) -> &Document {
        &self.0.document
    }

    /// Warnings about how the file was read, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// The dimension of the affine hull; `None` for the empty polytope.
    pub fn dimension(&self) -> Option<usize> {
        self.0.outline.dimension()
    }

    /// The number of coordinates.
    pub fn ambient_dimension(&self) -> usize {
        self.0.outline.ambient_dimension()
    }

    /// The vertices, in the order that [`Polytope::workings`] numbers them.
    ///
    /// A product with more than a million, such as a 20-cube, is past the limit. It can still be counted.
    pub fn vertices(&self, control: &Control) -> Result<Vec<Vec<Rational>>> {
        self.hull(control)?.vertices(limits::LISTED, control)
    }

    /// The number of vertices, however many.
    pub fn vertex_count(&self, control: &Control) -> Result<Integer> {
        Ok(self.hull(control)?.vertex_count().into())
    }

    /// The facets b + a·x ≥ 0, each as the primitive row of b and then a.
    pub fn facets(&self, control: &Control) -> Result<Vec<Vec<Integer>>> {
        Ok(integer_rows(&self.hull(control)?.facets()))
    }

    /// Independent equations b + a·x = 0 of the affine hull, as rows of the same kind.
    pub fn equations(&self, control: &Control) -> Result<Vec<Vec<Integer>>> {
        Ok(integer_rows(&self.hull(control)?.equations()))
    }

    /// The least positive integer whose dilate has integer vertices.
    pub fn denominator(&self, control: &Control) -> Result<Integer> {
        self.known_denominator(control)?
            .map_or_else(|| Ok(self.hull(control)?.denominator().into()), |known| Ok(known.into()))
    }

    /// The z that the workings take when none is given: a small integer vector that is orthogonal to no edge.
    pub fn default_z(&self, options: &Options) -> Result<Vec<Gaussian>> {
        Ok(self.direction(None, options)?.entries().to_vec())
    }

    /// The given z if it is generic, and with none the default.
    pub(crate) fn direction(&self, z: Option<&[Gaussian]>, options: &Options) -> Result<Direction> {
        Direction::of(self.hull(&options.control)?, z, options.limit, &options.control)
    }

    pub(super) fn outline(&self) -> &Outline {
        &self.0.outline
    }

    /// The factors, each with its vertices and facets.
    pub(super) fn hull(&self, control: &Control) -> Result<&polytope::Polytope> {
        control.check().and_then(|()| self.0.outline.hull(control))
    }

    /// The product multiplied out; `None` for the empty polytope.
    pub(super) fn body(&self, options: &Options) -> Result<Option<&Body>> {
        self.hull(&options.control)?.whole(options.limit, &options.control)
    }

    /// Any count for integer dilations finds the volume on its way, and leaves it here.
    pub(crate) fn known_volume(&self) -> &OnceLock<Rational> {
        &self.0.volume
    }
}

impl Document {
    /// The text in a format that another program reads. The hull is taken if the format needs it, and a
    /// polytope that the program would misread is refused.
    pub fn write(&self, format: Format, options: &Options) -> Result<Written> {
        let (polytope, control) = (OnceLock::new(), &options.control);
        let hull = || Polytope::new(self, control).and_then(|made| polytope.get_or_init(|| made).hull(control));
        input::convert(&self.0, format, &hull, options.limit, control)
    }
}

pub(super) fn integer_rows(rows: &Matrix) -> Vec<Vec<Integer>> {
    rows.rows().map(|row| row.iter().map(Int::big).collect()).collect()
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
