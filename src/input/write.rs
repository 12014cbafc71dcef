//! Writes a document in any format, as that format's own program expects it.

use super::formats::{cdd, code, latte, normaliz, palp, plain_constraints, points, polylib, polymake, yaml};
use super::text::message::quoted;
use super::text::printing::{condition_text, has_atom};
use super::text::source::SourceText;
use super::{Format, ParsedText, detect};
use crate::error::{Error, Result};
use crate::polytope::Description::{Constraints, Points};
use crate::region::Atom;

/// The document's description must be of the kind that [`Format::needs`] names.
///
/// Only YAML keeps everything. cdd keeps the name, Normaliz the weight, and plain constraints the variables.
pub(super) fn write(document: &ParsedText, format: Format) -> Result<String> {
    let ParsedText { description, conditions, variables, .. } = document;
    check_conditions(document, format)?;
    Ok(match (format, description) {
        (_, Points(_)) if !conditions.is_empty() => {
            return Err(Error::internal("conditions were written beside points"));
        }
        (Format::Yaml, _) => yaml::write(document),
        (Format::Cdd, _) => cdd::write(document)?,
        (Format::Normaliz, _) => normaliz::write(document),
        (Format::Polymake, _) => polymake::write(description)?,
        (Format::Points, Points(rows)) => points::write(rows)?,
        (Format::LatteVrep, Points(rows)) => latte::write_points(rows),
        (Format::Palp, Points(rows)) => palp::write(rows)?,
        (Format::Constraints, Constraints { inequalities, equations }) => {
            plain_constraints::write(inequalities, equations, conditions, variables)
        }
        (Format::Latte, Constraints { inequalities, equations }) => latte::write_inequalities(inequalities, equations),
        (Format::Polylib, Constraints { inequalities, equations }) => polylib::write(inequalities, equations),
        (Format::Isl, Constraints { inequalities, equations }) => code::write_isl(inequalities, equations),
        _ => return Err(Error::internal(format!("{format} was given the wrong kind of description"))),
    })
}

/// Refuses a region that `format` cannot hold.
pub(super) fn check_conditions(document: &ParsedText, format: Format) -> Result<()> {
    let moves = |atom: &Atom| matches!(atom, Atom::Congruent(congruence) if !congruence.row[0].is_zero());
    let text = |condition| quoted(&condition_text(condition, &document.variables));
    let Some(first) = document.conditions.first() else { return Ok(()) };
    let label = format.label();
    match document.conditions.iter().find(|condition| has_atom(condition, &moves)) {
        Some(moving) if matches!(format, Format::Yaml | Format::Constraints) => Err(Error::input(format!(
            "this region cannot be written as {label}: the congruence {} moves with the dilation t, and a typed one is fixed",
            text(moving)
        ))),
        Some(_) => Err(Error::input(format!(
            "this is a region, with the condition {}, and only polytopes are written as {label}",
            text(first)
        ))),
        None if matches!(format, Format::Yaml | Format::Constraints) => Ok(()),
        None => Err(Error::input(format!(
            "this is a region, with the condition {}, and cannot be written as {label}; the formats `yaml` and \
             `constraints` hold it",
            text(first)
        ))),
    }
}

/// Notes on what would change if `text`, the document as written in `format`, were read back.
pub(super) fn losses(document: &ParsedText, format: Format, text: &str) -> Vec<String> {
    let keys = [
        ("`weight`", document.weight.is_some() && format != Format::Normaliz),
        ("`t`", document.t.is_some()),
        ("`z`", document.z.is_some()),
    ];
    let dropped: Vec<&str> = keys.into_iter().filter_map(|(key, is_lost)| is_lost.then_some(key)).collect();
    let mut notes = Vec::new();
    if format != Format::Yaml && !dropped.is_empty() {
        notes.push(format!("--to {format} leaves out the file's {}", dropped.join(", ")));
    }
    if !document.parameters.is_empty() {
        let values: Vec<String> = document.parameters.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        notes.push(format!("this is one member of the family, with {}", values.join(", ")));
    }
    if format != Format::Isl && detect::format(SourceText::new(text), None) != Ok(format) {
        let by_name = match format {
            Format::Latte => "give the file a .latte name or ",
            Format::LatteVrep => "give the file a .vrep name or ",
            Format::Palp => "give the file a .palp name or ",
            _ => "",
        };
        notes.push(format!("to read this back as {}, {by_name}use --from {format}", format.label()));
    }
    notes
}
