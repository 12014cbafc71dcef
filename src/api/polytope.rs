//! A polytope: reading or building it, and its geometry.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::Document;
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::rational::{homogeneous, primitive};
use crate::exact::{Gaussian, Int, Integer, Matrix, PointList, Rational, RowList};
use crate::input::{self, Format, Written};
use crate::limits;
use crate::polytope::{self, Body, Description, Outline};
use crate::region::{Addend, Condition, Region};
use crate::routes::Options;
use crate::workings::Direction;

/// A bounded rational polyhedron. It may be non-simple, lower-dimensional, a single point or empty.
///
/// Read from text, it may also be a *region*: one with strict sides, congruences, `or` or `!=`. That is a signed sum of
/// convex parts, and its vertices are those of each part in turn.
///
/// ```
/// # use barnes::{Control, Polytope, parse_rational};
/// let region = Polytope::parse("0 < x, y <= 1; x != y; x + y = 1 (mod 2)", None, &Control::new())?;
/// assert_eq!(region.count(&parse_rational("10")?, &Control::new())?, 50.into());
/// # Ok::<(), barnes::Error>(())
/// ```
///
/// Every constructor refuses an unbounded polyhedron. The vertices and facets are found only when a method needs
/// them. Clones are cheap, and share what has been computed.
#[derive(Clone, Debug)]
pub struct Polytope(Arc<PolytopeData>);

#[derive(Debug)]
struct PolytopeData {
    document: Document,
    region: Arc<Region>,
    /// Whether the closed patches of the region's interior stand in for it.
    is_inside: bool,
    notes: Vec<String>,
    volume: OnceLock<Rational>,
}

impl Polytope {
    /// The polytope of a document. Its `z`, `t` and `weight` have no effect unless they are passed on.
    pub fn new(document: &Document, control: &Control) -> Result<Self> {
        let region = match (Region::new(&document.0.description, &document.0.conditions, control), &document.0.grading)
        {
            (Ok(_), Some(_)) => {
                Err(Error::input("the file gives no polytope to dilate").advising([Advice::GradedSeries]))
            }
            (Err(error), Some(_)) if error.ray().is_some() => Err(error.advising([Advice::GradedSeries])),
            (region, _) => region.map(Arc::new),
        }?;
        let notes =
            [document.notes(), if region.addends.is_empty() { document.notes_if_empty() } else { &[] }].concat();
        Ok(Self(Arc::new(PolytopeData {
            document: document.clone(),
            region,
            is_inside: false,
            notes,
            volume: OnceLock::new(),
        })))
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
        Self::new(&Document::parse_under(text, None, format, &[], control)?, control)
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
        Self::of_conditions(Description::Points(PointList::from_rows(dimension + 1, rows)), Vec::new(), control)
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
        Self::new(&Document::from_constraints(dimension, inequalities, equations)?, control)
    }

    pub(super) fn of_conditions(
        description: Description,
        conditions: Vec<Condition>,
        control: &Control,
    ) -> Result<Self> {
        let document = input::ParsedText { conditions, ..input::ParsedText::new(description, Format::Yaml) };
        Self::new(&Document(Arc::new(document)), control)
    }

    /// The polytope whose workings are those of a sum. For the interior of a region that is another one.
    pub(crate) fn worked(&self, interior: bool, control: &Control) -> Result<Self> {
        if !interior || self.0.is_inside || self.0.region.is_polytope() {
            return Ok(self.clone());
        }
        let PolytopeData { document, region, notes, .. } = &*self.0;
        region.refuse_union_interior().and_then(|()| region.inside(control))?;
        let (document, region, notes) = (document.clone(), region.clone(), notes.clone());
        Ok(Self(Arc::new(PolytopeData { document, region, is_inside: true, notes, volume: OnceLock::new() })))
    }

    /// Whether it has strict sides, congruences or any other condition that a closed polytope has not.
    pub fn is_region(&self) -> bool {
        !self.0.region.is_polytope()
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
        self.0.region.dimension()
    }

    /// The number of coordinates.
    pub fn ambient_dimension(&self) -> usize {
        self.0.region.ambient_dimension()
    }

    /// The vertices, in the order that [`Polytope::workings`] numbers them.
    ///
    /// A product with more than a million, such as a 20-cube, is past the limit. It can still be counted.
    pub fn vertices(&self, control: &Control) -> Result<Vec<Vec<Rational>>> {
        let lists = self.hulls(control)?.into_iter().map(|hull| hull.vertices(limits::LISTED, control));
        Ok(lists.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// The number of vertices, however many.
    pub fn vertex_count(&self, control: &Control) -> Result<Integer> {
        Ok(self.hulls(control)?.iter().map(|hull| hull.vertex_count()).sum::<Int>().into())
    }

    /// The facets b + a·x ≥ 0, each as the primitive row of b and then a.
    ///
    /// A convex region has those of its closure, and a union has none, which is an error.
    pub fn facets(&self, control: &Control) -> Result<Vec<Vec<Integer>>> {
        Ok(self.closure(control)?.map_or_else(Vec::new, |hull| integer_rows(&hull.facets())))
    }

    /// Independent equations b + a·x = 0 of the affine hull, as rows of the same kind.
    pub fn equations(&self, control: &Control) -> Result<Vec<Vec<Integer>>> {
        Ok(self.closure(control)?.map_or_else(Vec::new, |hull| integer_rows(&hull.equations())))
    }

    /// The least positive integer whose dilate has integer vertices or, with congruences, vertices in their lattice.
    pub fn denominator(&self, control: &Control) -> Result<Integer> {
        let of_hulls = || Ok(self.hulls(control)?.iter().fold(Int::ONE, |lcm, hull| lcm.lcm(&hull.denominator())));
        self.known_denominator(control)?.map_or_else(of_hulls, Ok).map(Into::into)
    }

    /// The z that the workings take when none is given: a small integer vector that is orthogonal to no edge.
    pub fn default_z(&self, options: &Options) -> Result<Vec<Gaussian>> {
        Ok(self.direction(None, options)?.entries().to_vec())
    }

    /// The given z if it is generic, and with none the default.
    pub(crate) fn direction(&self, z: Option<&[Gaussian]>, options: &Options) -> Result<Direction> {
        Direction::of((&self.hulls(&options.control)?, self.ambient_dimension()), z, options.limit, &options.control)
    }

    pub(super) fn region(&self) -> &Region {
        &self.0.region
    }

    /// The parts whose vertices are worked.
    pub(super) fn addends(&self) -> &[Addend] {
        &self.0.region.known_inside().filter(|_| self.0.is_inside).unwrap_or(&self.0.region).addends
    }

    /// For each part, the factors with their vertices and facets.
    pub(super) fn hulls(&self, control: &Control) -> Result<Vec<&polytope::ProductHull>> {
        control.check().and_then(|()| self.addends().iter().map(|addend| addend.outline.hull(control)).collect())
    }

    /// Whether it is convex but for what is excluded.
    pub(super) fn has_closure(&self) -> bool {
        self.addends().iter().filter(|addend| addend.is_cover()).count() <= 1
    }

    /// The hull of all that; `None` if it is empty.
    pub(super) fn closure(&self, control: &Control) -> Result<Option<&polytope::ProductHull>> {
        if !self.has_closure() {
            return Err(Error::input("the region is a union of several convex parts, so it has no one list of facets"));
        }
        control.check().and_then(|()| self.addends().first().map(|cover| cover.outline.hull(control)).transpose())
    }

    /// Each part's product, multiplied out.
    pub(super) fn bodies(&self, options: &Options) -> Result<Vec<&Body>> {
        let hulls = self.hulls(&options.control)?.into_iter();
        hulls.filter_map(|hull| hull.whole(options.limit, &options.control).transpose()).collect()
    }

    /// Any count for integer dilations finds the volume on its way, and leaves it here.
    pub(crate) fn known_volume(&self) -> &OnceLock<Rational> {
        &self.0.volume
    }
}

impl Document {
    /// The rows that [`Polytope::from_constraints`] takes. Here they may leave the polyhedron unbounded.
    pub fn from_constraints<Row: AsRef<[Rational]>>(
        dimension: usize,
        inequalities: &[Row],
        equations: &[Row],
    ) -> Result<Self> {
        check_dimension(dimension)?;
        let width = dimension + 1;
        let matrix =
            |rows, name| checked_rows(rows, width, name).map(|rows| Matrix::from_rows(width, rows.map(primitive)));
        let (inequalities, equations) = (matrix(inequalities, "inequality")?, matrix(equations, "equation")?);
        Ok(Self(Arc::new(input::ParsedText::new(
            Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) },
            Format::Yaml,
        ))))
    }

    /// The text in a format that another program reads. The hull is taken if the format needs it, and a
    /// polytope that the program would misread is refused.
    pub fn write(&self, format: Format, options: &Options) -> Result<Written> {
        let (polytope, control) = (OnceLock::new(), &options.control);
        let hull =
            || Outline::new(&self.0.description, control).and_then(|made| polytope.get_or_init(|| made).hull(control));
        let mut written = input::convert(&self.0, format, &hull, options.limit, control)?;
        written.notes.extend(self.grading().map(|form| format!("--to {format} leaves out the file's grading, {form}")));
        Ok(written)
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
