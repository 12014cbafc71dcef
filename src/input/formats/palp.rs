//! PALP's files: two sizes, then a matrix of lattice points. The smaller size is the dimension, so
//! the points may be the rows or the columns.

use super::writing::{self, joined};
use crate::error::{Advice, Error, Result};
use crate::exact::{Int, Matrix, PointList};
use crate::input::text::fraction::Scalar;
use crate::input::text::literal::looks_numeric;
use crate::input::text::message::quoted;
use crate::input::text::rows;
use crate::input::text::source::SourceText;
use crate::input::text::words::Words;
use crate::input::{Format, ParsedText};
use crate::polytope::Description;

pub(crate) fn read(source: SourceText) -> Result<ParsedText> {
    let mut words = Words::new(source, source.text, &['#']);
    let (height, first) = words.size("the number of rows of a PALP matrix")?;
    let (width, second) = words.size("the number of columns of a PALP matrix")?;
    let header = source.stretch(first, second);
    if words.rest_of_line().split_whitespace().next().is_some_and(looks_numeric) {
        let message =
            "more than two numbers on the first line make a weight system; list its vertices with `poly.x -v`";
        return Err(source.error(header, message));
    }
    if height == width || height.min(width) == 0 {
        return Err(source.error(header, "PALP's sizes must be positive and differ: the smaller is the dimension"));
    }
    let mut points = source.at(header, rows::matrix(height.min(width)))?;
    let mut matrix = Matrix::new(width);
    words.matrix(height, width, |row| {
        let integer = |entry: &Scalar| entry.integer().cloned();
        let row: Option<Vec<Int>> = row.iter().map(integer).collect();
        matrix.push(&row.ok_or_else(|| Error::input("PALP's points have integer coordinates"))?);
        Ok(())
    })?;
    if let Some(word) = words.next() {
        let message = format!("the file goes on after its {height} rows of {width}; give one polytope in a file");
        let is_list =
            words.rest_of_line().split_whitespace().nth(1).is_none_or(|third| !looks_numeric(third)) && width != 2;
        return Err(source.error(word, message).advising(is_list.then_some(Advice::Survey)));
    }
    if height < width {
        matrix = matrix.transposed();
    }
    matrix.rows().for_each(|point| points.push(&[&[Int::ONE], point].concat()));
    Ok(ParsedText::new(Description::Points(PointList(points)), Format::Palp))
}

pub(crate) fn write(points: &Matrix) -> Result<String> {
    let (count, dimension) = (points.height(), points.width() - 1);
    if count <= dimension || points.column(0).any(|denominator| !denominator.is_one()) {
        return Err(Error::input("a PALP file holds only lattice points, and more of them than the dimension"));
    }
    if let Some(entry) = points.entries().iter().find(|entry| !fits(entry)) {
        let entry = quoted(&entry.to_string());
        return Err(Error::input(format!("PALP reads coordinates of 32 bits, and would misread {entry}")));
    }
    let rows = writing::lines(points, |row| joined(&row[1..], " "));
    Ok(format!("{count} {dimension}  points as rows\n{rows}"))
}

/// A warning if PALP would read the vertices rightly, but not get these facets from them.
pub(crate) fn caution(facets: &Matrix) -> Option<String> {
    let message = "the facets have coefficients past 32 bits, so PALP's results for this polytope may overflow";
    (!facets.entries().iter().all(fits)).then(|| message.into())
}

fn fits(entry: &Int) -> bool {
    entry.bits() < u64::from(i32::BITS)
}
