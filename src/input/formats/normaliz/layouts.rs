//! The ways to lay out a matrix or a vector: plain, transposed, in brackets, sparse, or by name.

use super::cursor::WordCursor;
use crate::error::{Error, Result};
use crate::exact::vector;
use crate::input::text::fraction::Scalar;
use crate::input::text::message::quoted;
use crate::input::text::rows;

pub(super) type RowSink<'s> = &'s mut dyn FnMut(&[Scalar]) -> Result<()>;

/// `width` is unknown only before the first item of `amb_space auto`.
pub(super) fn matrix(cursor: &mut WordCursor, width: Option<usize>, add: RowSink) -> Result<()> {
    let is_transposed = cursor.accept("transpose");
    if cursor.accept("[") {
        let mut rows = Vec::new();
        while !cursor.accept("]") {
            if cursor.accept(",") || cursor.accept(";") {
                continue;
            }
            let open = cursor.peek().unwrap_or_default();
            cursor.expect("[")?;
            let row = bracketed(cursor)?;
            if is_transposed { rows.push(row) } else { cursor.source.at(open, add(&row))? }
        }
        return add_columns(&rows, add);
    }
    let width = known(width)?;
    if cursor.accept("unit_matrix") {
        return (0..width).try_for_each(|column| add(&unit(width, column)));
    }
    let height = cursor.size("the number of rows")?;
    if cursor.accept("sparse") {
        if is_transposed {
            rows::check_entries(height, width)?;
            let rows = (0..width).map(|_| sparse(cursor, height)).collect::<Result<Vec<_>>>()?;
            return add_columns(&rows, add);
        }
        return (0..height).try_for_each(|_| {
            let place = cursor.peek().unwrap_or_default();
            let row = sparse(cursor, width)?;
            cursor.source.at(place, add(&row))
        });
    }
    if !is_transposed {
        return plain(cursor, height, width, add);
    }
    let mut rows = Vec::new();
    plain(cursor, width, height, &mut |row| {
        rows.push(row.to_vec());
        Ok(())
    })?;
    add_columns(&rows, add)
}

pub(super) fn vector(cursor: &mut WordCursor, width: Option<usize>, add: RowSink) -> Result<()> {
    if cursor.accept("[") {
        return add(&bracketed(cursor)?);
    }
    let width = known(width)?;
    if cursor.accept("unit_vector") {
        let word = cursor.word("the number of a coordinate")?;
        add(&unit(width, column(cursor, word, width)?))
    } else if cursor.accept("sparse") {
        add(&sparse(cursor, width)?)
    } else {
        plain(cursor, 1, width, add)
    }
}

pub(super) fn known(size: Option<usize>) -> Result<usize> {
    size.ok_or_else(|| Error::input("with `amb_space auto`, a matrix or vector in brackets must come before this"))
}

pub(super) fn plain(cursor: &mut WordCursor, height: usize, width: usize, add: RowSink) -> Result<()> {
    let (source, mut row) = (cursor.source, Vec::new());
    for i in 0..height {
        let mut place = "";
        row.clear();
        for j in 0..width {
            let word = cursor.entry("a number").ok().filter(|word| !word.starts_with(char::is_alphabetic)).ok_or_else(
                || {
                    let found = i * width + j;
                    Error::input(format!(
                        "this needs {height} rows of {width} rational numbers, but only {found} numbers follow"
                    ))
                },
            )?;
            row.push(cursor.value(word)?);
            place = if j == 0 { word } else { source.stretch(place, word) };
        }
        source.at(place, add(&row))?;
    }
    Ok(())
}

/// The entries up to a closing bracket.
fn bracketed(cursor: &mut WordCursor) -> Result<Vec<Scalar>> {
    let mut row = Vec::new();
    loop {
        match cursor.entry("a closing `]`")? {
            "]" => return Ok(row),
            "," | ";" => {}
            word => row.push(cursor.value(word)?),
        }
    }
}

fn add_columns(rows: &[Vec<Scalar>], add: RowSink) -> Result<()> {
    let length = rows.first().map_or(0, Vec::len);
    if rows.iter().any(|row| row.len() != length) {
        return Err(Error::input("the rows of this matrix differ in length"));
    }
    rows::check_width(rows.len())?;
    (0..length).try_for_each(|j| add(&rows.iter().map(|row| row[j].clone()).collect::<Vec<_>>()))
}

/// Pairs `column:value` or `from..to:value`, up to a semicolon.
fn sparse(cursor: &mut WordCursor, width: usize) -> Result<Vec<Scalar>> {
    let mut row = vec![Scalar::ZERO; width];
    while !cursor.accept(";") {
        let columns = cursor.word("the `;` that ends a sparse row")?;
        let (from, to) = columns.split_once("..").unwrap_or((columns, columns));
        let range = column(cursor, from, width)?..=column(cursor, to, width)?;
        if range.is_empty() {
            return Err(cursor.source.error(columns, format!("the range {} runs backwards", quoted(columns))));
        }
        cursor.expect(":")?;
        row[range].fill(cursor.number()?);
    }
    Ok(row)
}

/// A column that the file counts from 1, counted from 0.
fn column(cursor: &WordCursor, word: &str, width: usize) -> Result<usize> {
    let column = cursor.source.count(word, "the number of a column")?.wrapping_sub(1);
    if column >= width {
        return Err(cursor.source.error(word, format!("there is no column {word}: they are numbered 1 to {width}")));
    }
    Ok(column)
}

pub(super) fn unit(width: usize, column: usize) -> Vec<Scalar> {
    vector::unit(width, column).into_iter().map(Scalar::whole).collect()
}
