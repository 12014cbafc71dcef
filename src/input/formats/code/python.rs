//! Sage's `Polyhedron` and CYTools' `ProductHull`.

use super::matrices::{PastedMatrix, PastedRows};
use super::script::Script;
use super::syntax::{Arguments, Call, RATIONAL_RINGS};
use crate::error::Result;
use crate::input::formats::points::LoneRow;
use crate::input::text::message::suggestion;
use crate::input::{Format, ParsedText};

/// The first five are in the order of unnamed arguments.
const SAGE: [&str; 11] = [
    "vertices",
    "rays",
    "lines",
    "ieqs",
    "eqns",
    "ambient_dim",
    "base_ring",
    "backend",
    "minimize",
    "verbose",
    "mutable",
];
/// Like Sage's last four, these leave the polytope as it is.
const CYTOOLS_OPTIONS: [&str; 3] = ["labels", "backend", "deterministic_glsm_basis"];

pub(super) fn sage<'a>(script: &Script<'a>, call: &Call<'a>) -> Result<ParsedText> {
    let Arguments { unnamed, named } = call.arguments();
    script.check_signs(&["//"], "Sage")?;
    script.check_distinct(&named)?;
    if let Some(extra) = unnamed.get(5) {
        return Err(script.refusal(extra, "needs a keyword"));
    }
    let (mut points, mut constraints, mut constrained, mut dimension) = (None, PastedRows::default(), None, None);
    let unnamed = SAGE.into_iter().zip(unnamed).map(|(key, value)| (key, value, value));
    for (key, place, value) in unnamed.chain(named.into_iter().map(|(key, value)| (key, key, value))) {
        let grid = || {
            PastedMatrix::read(script, value, LoneRow::Refused).map(|grid| Some(grid).filter(|grid| !grid.is_empty()))
        };
        match key {
            "vertices" | "points" => {
                if grid()?.is_some_and(|grid| points.replace(grid).is_some()) {
                    return Err(script.refusal(place, "gives the vertices a second time"));
                }
            }
            "ieqs" | "eqns" => {
                let Some(grid) = grid()? else { continue };
                constraints.extend(script, key == "eqns", &grid)?;
                constrained = Some(place);
            }
            "rays" | "lines" if matches!(grid(), Ok(None)) => {}
            "rays" | "lines" => {
                let message = format!("`{key}` are directions and not points, and make the polyhedron unbounded");
                return Err(script.source.error(place, message));
            }
            "base_ring" => {
                let ring = script.value(value);
                if !RATIONAL_RINGS.contains(&ring) && !matches!(ring, "AA" | "None") {
                    return Err(script.refusal(ring, "is not an exact ring of rational numbers; use base_ring=QQ"));
                }
            }
            "ambient_dim" => dimension = Some(script.value(value)).filter(|&value| value != "None"),
            _ if SAGE.contains(&key) => script.pass_over(value)?,
            _ => return Err(script.refusal(key, &format!("is not a keyword of `Polyhedron`{}", suggestion(key, SAGE)))),
        }
    }
    let document = match (points, constrained) {
        (Some(_), Some(key)) => return Err(script.refusal(key, "cannot go with vertices: give points or constraints")),
        (Some(points), None) => points.hull(script)?,
        (None, _) => constraints.document(script, call, Format::Constraints)?,
    };
    let found = document.variables.len();
    match dimension {
        Some(stated) if script.source.count(stated, "a dimension")? != found => {
            Err(script.refusal(stated, &format!("is the `ambient_dim`, but the rows are in dimension {found}")))
        }
        _ => Ok(document),
    }
}

pub(super) fn cytools<'a>(script: &Script<'a>, call: &Call<'a>) -> Result<ParsedText> {
    let Arguments { mut unnamed, named } = call.arguments();
    script.check_signs(&["//", "^"], "Python")?;
    for (key, value) in named {
        match key {
            "points" => unnamed.push(value),
            _ if CYTOOLS_OPTIONS.contains(&key) => script.pass_over(value)?,
            _ => {
                return Err(
                    script.refusal(key, "is not a keyword of CYTools' `Polytope`, which takes a list of points")
                );
            }
        }
    }
    let [points] = unnamed[..] else {
        return Err(script.refusal(call.name, "takes one list of points; for Ax <= b, write polyhedron(A, b)"));
    };
    let points = PastedMatrix::read(script, points, LoneRow::Refused)?;
    if !points.is_integral() {
        return Err(script.refusal(call.name, "takes only lattice points in CYTools; give the list alone"));
    }
    points.hull(script)
}
