//! From rows of fractions to the primitive integer rows of a [`Description`], within the limits.

use super::fraction::Scalar;
use super::source::SourceText;
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, PointList, RowList, rational, vector};
use crate::limits::{self, AMBIENT_DIMENSION, DIGITS, FILE_BYTES};
use crate::polytope::Description;

/// The most entries that a file within the size limit can spell out. Sparse rows and constraints
/// in many variables could otherwise ask for far more memory than their file takes.
const ENTRIES: usize = FILE_BYTES / 2;

/// The longest number that arithmetic on the input may produce: about ten times `DIGITS` digits.
const COMPUTED_BITS: u64 = 34 * DIGITS as u64;

/// A matrix for points or constraints in the given dimension.
pub(crate) fn matrix(dimension: usize) -> Result<Matrix> {
    limits::at_most(dimension, "the ambient dimension", AMBIENT_DIMENSION)?;
    Ok(Matrix::new(dimension + 1))
}

/// Stops a row of unknown length once it has more entries than any format has columns.
pub(crate) fn check_width(so_far: usize) -> Result<()> {
    limits::at_most(so_far.saturating_sub(1), "an ambient dimension of at least", AMBIENT_DIMENSION)
}

pub(crate) fn check_entries(height: usize, width: usize) -> Result<()> {
    if height.saturating_mul(width) > ENTRIES {
        return Err(Error::limit(
            ENTRIES,
            format!("{height} rows of {width} numbers are past the limit of {ENTRIES} entries"),
        ));
    }
    Ok(())
}

pub(crate) fn check_bits(bits: u64) -> Result<()> {
    if bits > COMPUTED_BITS {
        let digits = 10 * DIGITS;
        return Err(Error::limit(
            digits,
            format!("a product or common denominator is past the limit of {digits} digits"),
        ));
    }
    Ok(())
}

pub(crate) fn common_denominator<'f>(values: impl Iterator<Item = &'f Scalar>) -> Result<Int> {
    values.filter(|value| !value.denominator.is_one()).try_fold(Int::ONE, |common, value| {
        let common = common.lcm(&value.denominator);
        check_bits(common.bits()).map(|()| common)
    })
}

/// The primitive integer row with the direction of `row`.
pub(crate) fn integers(row: &[Scalar]) -> Result<Vec<Int>> {
    let common = common_denominator(row.iter())?;
    let mut scaled: Vec<Int> = row.iter().map(|entry| &entry.numerator * (&common / &entry.denominator)).collect();
    vector::make_primitive(&mut scaled);
    Ok(scaled)
}

/// Adds a row, scaled to primitive integers.
pub(crate) fn push(matrix: &mut Matrix, row: &[Scalar]) -> Result<()> {
    if row.len() != matrix.width() {
        return Err(ragged(row.len(), matrix.width()));
    }
    check_entries(matrix.height() + 1, matrix.width())?;
    matrix.push(&integers(row)?);
    Ok(())
}

fn ragged(found: usize, expected: usize) -> Error {
    let numbers = if found == 1 { "number" } else { "numbers" };
    Error::input(format!("this row has {found} {numbers}, but the rows before it have {expected}"))
}

/// Adds the point p/q of a row (q, p). With q = 0 the row is a ray, and the polyhedron unbounded.
pub(crate) fn push_generator(matrix: &mut Matrix, row: &[Scalar]) -> Result<()> {
    match row.split_first() {
        Some((q, _)) if q.numerator.is_negative() => {
            Err(Error::input(format!("the denominator of a point must be positive, but this one is {q}")))
        }
        // The zero ray adds nothing.
        Some((q, ray)) if q.is_zero() && ray.iter().all(Scalar::is_zero) => Ok(()),
        Some((q, ray)) if q.is_zero() => Err(unbounded(&integers(ray)?)),
        _ => push(matrix, row),
    }
}

pub(crate) fn unbounded(ray: &[Int]) -> Error {
    Error::input(format!("the polyhedron is unbounded: it contains a ray in direction {}", rational::tuple_text(ray)))
}

/// Constraints from one matrix and a mark for each row that is an equation.
pub(crate) fn split(rows: &Matrix, is_equation: &[bool]) -> Description {
    let marked = |mark: bool| rows.select((0..rows.height()).filter(|&i| is_equation[i] == mark));
    Description::Constraints { inequalities: RowList(marked(false)), equations: RowList(marked(true)) }
}

/// The inequality -1 ≥ 0, for formats that have no other way to say "empty".
pub(crate) fn contradiction(width: usize) -> Vec<Int> {
    vector::unit(width, 0).iter().map(|entry| -entry).collect()
}

/// Points given by their coordinates, in the dimension that the first one sets.
#[derive(Default)]
pub(crate) struct PointRows {
    matrix: Option<Matrix>,
    row: Vec<Scalar>,
}

impl PointRows {
    /// `place` is the point's text, for errors.
    pub fn push(&mut self, source: SourceText, place: &str, point: impl Iterator<Item = Result<Scalar>>) -> Result<()> {
        self.row.clear();
        self.row.push(Scalar::ONE);
        for coordinate in point {
            self.row.push(source.at(place, coordinate)?);
            source.at(place, limits::at_most(self.row.len() - 1, "the ambient dimension", AMBIENT_DIMENSION))?;
        }
        let matrix = self.matrix.get_or_insert_with(|| Matrix::new(self.row.len()));
        match self.row.len() {
            1 => Err(source.error(place, "this point has no coordinates")),
            width if width != matrix.width() => Err(source.blame(place, ragged(width - 1, matrix.width() - 1))),
            _ => source.at(place, push(matrix, &self.row)),
        }
    }

    /// `None` if there was no point.
    pub fn finish(self) -> Option<Description> {
        self.into_matrix().map(|points| Description::Points(PointList(points)))
    }

    /// The rows (q, p) of the points p/q.
    pub fn into_matrix(self) -> Option<Matrix> {
        self.matrix
    }
}
