//! Tells which program's call defines the polytope, and says why other code is not read.

use super::isl::IslSet;
use super::matrices::{PastedMatrix, TRANSPOSES};
use super::script::Script;
use super::syntax::{self, Call};
use super::{oscar, polymake, python};
use crate::error::{Error, Result};
use crate::input::formats::points::{self, LoneRow};
use crate::input::text::message::quoted;
use crate::input::text::parameters::GivenValues;
use crate::input::text::scope::irrational;
use crate::input::text::source::SourceText;
use crate::input::text::words;
use crate::input::{ParsedFamily, ParsedText};

const CONSTRUCTORS: [&str; 4] = ["polyhedron", "polytope", "convex_hull", "convexhull"];

fn constructor(text: &str) -> Option<Call<'_>> {
    let is_called = |call: &Call| call.open.is_some() || call.name == "convexHull";
    Call::of(text).filter(|call| words::is_any(call.name, &CONSTRUCTORS) && is_called(call))
}

fn defines(value: &str) -> bool {
    constructor(value).is_some() || IslSet::of(value, false).is_some()
}

/// Whether a text that is cut short has a definition, or only assignments that one could follow.
pub(crate) fn could_begin(source: SourceText) -> bool {
    Script::of(source, defines).is_some_and(|script| {
        let Some(span) = source.span(script.definition) else { return false };
        let is_assigned = source.text[..span.start].trim_end().ends_with('=');
        defines(script.definition) || script.sequel.is_none() && (is_assigned || script.definition.starts_with("card"))
    })
}

/// Whether another program's call or an isl set defines the polytope.
pub(crate) fn is_paste(source: SourceText) -> bool {
    Script::of(source, defines).is_some_and(|script| defines(script.definition))
}

/// Reads a text whose prompts and comments are blank. `None` leaves it to the other readers.
///
/// With `is_isl`, or before a statement `card S`, a list such as `{ [0]; [5] }` is a finite set.
pub(crate) fn read(source: SourceText, given: GivenValues, is_isl: bool) -> Result<Option<ParsedFamily>> {
    let is_isl = is_isl || source.text.contains("card ");
    let defines = |value: &str| defines(value) || is_isl && IslSet::of(value, true).is_some();
    let Some(script) = Script::of(source, defines).filter(|script| script.sequel.is_none()) else { return Ok(None) };
    let family = match (IslSet::of(script.definition, is_isl), constructor(script.definition)) {
        (Some(set), _) => set.read(source, given)?,
        (_, Some(call)) if call.is_whole() && !is_plain_list(&call) => {
            if let Some(name) = given.names().next() {
                return Err(Error::input(format!("{} is not a parameter: this pasted code has none", quoted(name))));
            }
            construct(&script, &call)?.into()
        }
        _ => return Ok(None),
    };
    script.check_all_used()?;
    Ok(Some(family))
}

/// The note for a list of points that isl would take for a finite set.
pub(crate) fn finite_set_note(source: SourceText) -> Option<String> {
    IslSet::of(Script::of(source, defines)?.definition, true)?;
    let advice = "put `card` before it, give the file a .isl name or use --from isl";
    Some(format!(
        "the convex hull of these points is taken; to count only the points themselves, as isl does, {advice}"
    ))
}

/// Whether the call is only a word before some points, as in `Polyhedron((0, 0), (1, 2))`.
fn is_plain_list(call: &Call) -> bool {
    let arguments = call.arguments();
    let name = call.name.to_lowercase();
    match (&arguments.unnamed[..], &arguments.named[..]) {
        _ if name == "polytope" => false,
        ([], _) => name != "polyhedron",
        ([first, _], _) if call.name == "polyhedron" && first.starts_with('[') => false,
        ([first, ..], [] | [("base_ring", "QQ" | "ZZ")]) => syntax::is_row(first),
        _ => false,
    }
}

fn construct<'a>(script: &Script<'a>, call: &Call<'a>) -> Result<ParsedText> {
    let arguments = call.arguments();
    let is_property = |(key, _): &(&str, &str)| key.len() > 1 && !key.contains(char::is_lowercase);
    let has_sides = match arguments.unnamed[..] {
        [only] => oscar::pair(script, only).is_some_and(|(left, _)| !syntax::is_row(left)),
        [] => false,
        _ => true,
    };
    match call.name.to_lowercase().as_str() {
        "polytope" if call.is_new || arguments.named.iter().any(is_property) => polymake::read(script, call),
        "polytope" if call.name == "Polytope" => python::cytools(script, call),
        "polytope" => Err(points::unknown_call(script.source, call.name)),
        "polyhedron" if call.name == "polyhedron" && has_sides => oscar::polyhedron(script, call),
        "polyhedron" => python::sage(script, call),
        _ => convex_hull(script, call),
    }
}

/// The points are rows, except in Macaulay2.
fn convex_hull<'a>(script: &Script<'a>, call: &Call<'a>) -> Result<ParsedText> {
    let arguments = oscar::unnamed(script, call)?;
    let (points, others) = arguments.split_first().ok_or_else(|| script.refusal(call.name, "has no points"))?;
    if let Some(rays) =
        others.iter().find(|rays| !PastedMatrix::read(script, rays, LoneRow::Row).is_ok_and(|grid| grid.is_empty()))
    {
        return Err(script.refusal(rays, "stands where rays or lines do, which make the polyhedron unbounded"));
    }
    let grid = PastedMatrix::read(script, points, LoneRow::Refused)?;
    if call.name == "convexHull" && grid.place.contains("matrix") && grid.place.contains('{') {
        return Err(
            script.refusal(grid.place, "is not read; give `convexHull` one matrix, whose columns are the points")
        );
    }
    if grid.is_macaulay2 {
        script.check_signs(&["//"], "Macaulay2")?;
        return grid.transposed().hull(script);
    }
    grid.hull(script)
}

/// The cause, if a text that no reader takes is code.
pub(crate) fn explain(source: SourceText) -> Option<Error> {
    let script = Script::of(source, defines)?;
    let follows =
        |sequel| script.refusal(sequel, "follows the polytope, and is not evaluated; give the definition alone");
    if IslSet::of(script.definition, false).is_some() {
        return script.sequel.map(follows);
    }
    let call = Call::of(script.definition)?;
    // Otherwise it could be a title, such as `ProductHull (2D)`.
    let has_list = call.inside.contains(['[', '{']) || script.has_bindings();
    if constructor(script.definition).is_some() {
        return match call.after {
            _ if !has_list => None,
            None => call.open.map(|open| source.error(open, "this `(` is not closed by a `)`")),
            Some("") => script.sequel.map(follows),
            Some(after) => Some(follows(after)),
        };
    }
    if TRANSPOSES.contains(&call.name) && has_list {
        let why =
            "alone does not say whether rows or columns are the points; put `convexHull` or `convex_hull` before it";
        return Some(script.refusal(call.name, why));
    }
    // A short name before a bracket is more likely a variable, or a function in a constraint.
    let is_function =
        call.name.len() > 3 && !words::is_any(call.name, &["distinct", "exists"]) && irrational(call.name).is_none();
    let is_called = call.open.is_some()
        || call.inside.starts_with("matrix")
        || call.inside.starts_with('[') && call.inside.ends_with(']');
    let is_alone = call.is_whole() && script.sequel.is_none();
    (is_function && is_called && is_alone && !points::is_known_call(call.name))
        .then(|| points::unknown_call(source, call.name))
}
