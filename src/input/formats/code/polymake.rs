//! `new Polytope(POINTS=>[[1, 0, 0], ..])` in polymake's shell. Column 0 is as in its files.

use super::matrices::{PastedMatrix, PastedRows};
use super::script::Script;
use super::syntax::{Arguments, Call};
use crate::error::Result;
use crate::exact::PointList;
use crate::input::formats::points::LoneRow;
use crate::input::formats::polymake::{EQUATIONS, INEQUALITIES, LINES, POINTS};
use crate::input::text::fraction::Scalar;
use crate::input::text::message::suggestion;
use crate::input::text::rows;
use crate::input::{Format, ParsedText};
use crate::polytope::Description;

pub(super) fn read<'a>(script: &Script<'a>, call: &Call<'a>) -> Result<ParsedText> {
    let Arguments { unnamed, named } = call.arguments();
    if let Some(kind) = call.kind.filter(|&kind| kind != "Rational") {
        return Err(script.refusal(kind, "is not the exact type `Rational`"));
    }
    if let Some(argument) = unnamed.first() {
        return Err(script.refusal(argument, "needs a property, as in POINTS=>[[1, 0, 0]]"));
    }
    if call.is_new {
        script.check_signs(&["//", "^"], "polymake")?;
    }
    script.check_distinct(&named)?;
    let known = [&POINTS[..], &INEQUALITIES, &EQUATIONS, &LINES].concat();
    let (mut points, mut constraints, mut first) = (None, PastedRows::default(), None);
    for (key, value) in named {
        if !known.contains(&key) {
            let hint = suggestion(key, known.iter().copied());
            return Err(script.refusal(key, &format!("is not a property that is read{hint}")));
        }
        let grid = PastedMatrix::read(script, value, LoneRow::Refused)?;
        if grid.is_empty() {
            continue;
        }
        if LINES.contains(&key) {
            return Err(script.refusal(key, "makes the polyhedron unbounded"));
        }
        if let Some(first) = first.replace(key).filter(|_| points.is_some() || POINTS.contains(&key)) {
            return Err(script.refusal(key, &format!("cannot go with `{first}`: give one description")));
        }
        if POINTS.contains(&key) {
            points = Some(grid);
        } else {
            constraints.extend(script, EQUATIONS.contains(&key), &grid)?;
        }
    }
    points.map_or_else(|| constraints.document(script, call, Format::Polymake), |grid| hull(script, &grid))
}

fn hull(script: &Script, grid: &PastedMatrix) -> Result<ParsedText> {
    let (_, width @ 2..) = grid.size() else {
        return Err(script.refusal(grid.place, "needs a leading 1 and at least one coordinate in each row"));
    };
    let (mut points, mut is_scaled) = (script.source.at(grid.place, rows::matrix(width - 1))?, false);
    for row in grid.rows() {
        is_scaled |= row[0] != Scalar::ONE;
        let pushed = rows::push_generator(&mut points, &row);
        let hinted = pushed.map_err(|error| error.reworded(|cause| format!("{cause}; a polymake point starts with 1")));
        script.source.at(grid.place, hinted)?;
    }
    let note = "not every row starts with 1; as in polymake, the first entry divides the others and is no coordinate";
    let notes = is_scaled.then(|| note.into()).into_iter().collect();
    Ok(ParsedText { notes, ..ParsedText::new(Description::Points(PointList(points)), Format::Polymake) })
}
