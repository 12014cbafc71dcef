//! Oscar's `polyhedron`, which is Ax ≤ b and Cx = d.

use super::matrices::{PastedMatrix, PastedRows};
use super::script::Script;
use super::syntax::{self, Arguments, Call};
use crate::error::Result;
use crate::input::formats::points::LoneRow;
use crate::input::text::fraction::Scalar;
use crate::input::{Format, ParsedText};

/// The two sides of `(A, b)`.
pub(super) fn pair<'a>(script: &Script<'a>, text: &'a str) -> Option<(&'a str, &'a str)> {
    let mut sides = syntax::pieces(syntax::tuple(script.value(text))?, &[',']);
    let (left, right) = (sides.next()?, sides.next()?);
    (sides.next().is_none() && left.starts_with(|c: char| c == '[' || c.is_alphabetic())).then_some((left, right))
}

/// Refuses every keyword but the one that leaves the polytope as it is, and a type of numbers that is not exact.
pub(super) fn unnamed<'a>(script: &Script<'a>, call: &Call<'a>) -> Result<Vec<&'a str>> {
    let Arguments { unnamed, named } = call.arguments();
    if let Some((key, _)) = named.iter().find(|(key, _)| *key != "non_redundant") {
        return Err(script.refusal(key, &format!("is not a known keyword of `{}`", call.name)));
    }
    named.iter().try_for_each(|(_, value)| script.pass_over(value))?;
    match unnamed.first() {
        Some(kind) if kind.starts_with("Float64") => Err(script.refusal(kind, "is not exact; use QQ")),
        _ => Ok(unnamed),
    }
}

pub(super) fn polyhedron<'a>(script: &Script<'a>, call: &Call<'a>) -> Result<ParsedText> {
    let arguments = unnamed(script, call)?;
    let expected = || script.refusal(call.name, "takes A, b for Ax <= b, or (A, b), (C, d) to add Cx = d");
    let is_block = |text| text == "nothing" || pair(script, text).is_some();
    let blocks = match arguments[..] {
        [left, right] if !is_block(left) && !is_block(right) => vec![Some((left, right))],
        [_] | [_, _] if arguments.iter().all(|&text| is_block(text)) => {
            arguments.iter().map(|text| pair(script, text)).collect()
        }
        _ => return Err(expected()),
    };
    let mut constraints = PastedRows::default();
    for (block, is_equation) in blocks.into_iter().zip([false, true]) {
        let Some((left, right)) = block else { continue };
        let (matrix, constants) = (PastedMatrix::read(script, left, LoneRow::Row)?, vector(script, right)?);
        let (height, _) = matrix.size();
        if constants.len() != height {
            let why = format!("has length {}, but its matrix has height {height}", constants.len());
            return Err(script.refusal(right, &why));
        }
        for (row, constant) in matrix.rows().zip(constants) {
            let row: Vec<Scalar> = [constant].into_iter().chain(row.iter().map(Scalar::negated)).collect();
            constraints.push(script, matrix.place, is_equation, &row)?;
        }
    }
    constraints.document(script, call, Format::Constraints)
}

/// A number, a row or a column.
fn vector<'a>(script: &Script<'a>, text: &'a str) -> Result<Vec<Scalar>> {
    let text = script.value(text);
    if text.starts_with(|c: char| c.is_ascii_digit() || c == '-') && !text.contains('[') {
        return Ok(vec![script.source.number(text)?]);
    }
    // A vector may be longer than any row.
    if let Some(inside) = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'))
        && inside.contains(',')
        && !inside.contains(['[', '(', ';'])
    {
        return inside.trim().trim_end_matches(',').split(',').map(|cell| script.source.number(cell.trim())).collect();
    }
    let grid = PastedMatrix::read(script, text, LoneRow::Row)?;
    match grid.size() {
        (2.., 2..) => Err(script.refusal(text, "is a matrix, but the right side must be a vector")),
        _ => Ok(grid.rows().flatten().collect()),
    }
}
