//! From a text to a document, by the reader of its format.

use std::path::Path;

use super::formats::{cdd, code, latte, normaliz, palp, plain_constraints, points, polylib, polymake, yaml};
use super::language::{self, Program};
use super::text::message::quoted;
#[cfg(test)]
use super::text::parameters::Assignments;
use super::text::parameters::GivenValues;
use super::text::source::{SourceText, with_clean};
use super::text::{decode, number, words};
use super::{Format, ParsedFamily, ParsedText, detect, opening};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};

#[cfg(test)]
pub(crate) fn read(text: &str, file_name: Option<&Path>, from: Option<Format>) -> Result<ParsedText> {
    read_with(text, file_name, from, &[])
}

#[cfg(test)]
pub(crate) fn read_with(
    text: &str,
    name: Option<&Path>,
    from: Option<Format>,
    values: &Assignments,
) -> Result<ParsedText> {
    read_given(text, name, from, GivenValues::new(values, &Control::new())).map(|family| family.document)
}

#[cfg(test)]
pub(crate) fn read_family(
    text: &str,
    name: Option<&Path>,
    from: Option<Format>,
    values: &Assignments,
) -> Result<ParsedFamily> {
    read_given(text, name, from, GivenValues { frees: true, ..GivenValues::new(values, &Control::new()) })
}

/// An expression of the language, in which some names stand for the sets of other documents.
pub(crate) fn read_expression(text: &str, operands: &[(&str, &ParsedText)], control: &Control) -> Result<ParsedText> {
    with_clean(text, |source| {
        let program = Program::new(source, &[], control)?;
        operands.iter().for_each(|(name, document)| program.bind(name, &document.description, &document.conditions));
        Ok(ParsedText {
            definitions: Some(Vec::new()),
            parameters: Vec::new(),
            ..ParsedText::of_reading(program.read(&[source.text], None)?, &[])
        })
    })
}

/// Reads `text` in the format `from`, or else in the one that its content and `file_name` show.
///
/// The place of an error is a span of `text`.
pub(crate) fn read_given(
    text: &str,
    file_name: Option<&Path>,
    from: Option<Format>,
    given: GivenValues,
) -> Result<ParsedFamily> {
    decode::check_size(text.len() as u64)?;
    if let Some(start) = opening::of(text).filter(|start| !language::is_marked(start, false)) {
        opening::check((start, text), file_name, from, |start| {
            read_code_or_file(start, file_name, from, given).map(drop)
        })?;
    }
    with_clean(text, |source| {
        if words::lines(source.text).next().is_none() {
            return Err(Error::input("the input is empty: give points or constraints"));
        }
        let rounded = number::look_over(source)?;
        let ParsedFamily { mut document, free } = read_any(source, file_name, from, given)?;
        document.notes.extend(rounded);
        Ok(ParsedFamily { document: document.made_printable(), free })
    })
}

/// The language takes only what no other reader does. A `let` is a definition even where it could be a variable.
fn read_any(
    source: SourceText,
    file_name: Option<&Path>,
    from: Option<Format>,
    given: GivenValues,
) -> Result<ParsedFamily> {
    let plain = read_code_or_file(source, file_name, from, given);
    let is_language = match &plain {
        Ok(ParsedFamily { document, .. }) => {
            document.format == Format::Constraints && language::is_defining(source.text, &document.variables)
        }
        Err(_) => {
            let format = || from.map_or_else(|| detect::format(source, file_name), Ok).unwrap_or(Format::Points);
            let is_marked = || match format() {
                Format::Constraints => language::is_marked(source.text, true),
                Format::Points => from.is_none() && language::is_marked(source.text, false),
                _ => false,
            };
            language::is_marked(source.text, true)
                && is_marked()
                && !code::is_paste(SourceText::new(&code::blanked(source.text)))
        }
    };
    if is_language { plain_constraints::read_language(source, given) } else { plain }
}

/// Pasted code has no format of its own: it is read as points, as constraints or as polymake's.
fn read_code_or_file(
    source: SourceText,
    file_name: Option<&Path>,
    from: Option<Format>,
    given: GivenValues,
) -> Result<ParsedFamily> {
    let has_sizes = words::lines(source.text).next().is_some_and(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    if has_sizes || !matches!(from, None | Some(Format::Points | Format::Constraints | Format::Polymake | Format::Isl))
    {
        return read_file(source, file_name, from, given);
    }
    let blanked = code::blanked(source.text);
    let pasted = SourceText::new(&blanked);
    let is_named_isl = from != Some(Format::Points) && detect::has_extension(file_name, &["isl", "iscc"]);
    if let Some(family) = code::read(pasted, given, is_named_isl || from == Some(Format::Isl))? {
        return Ok(family);
    }
    // Anything else after a prompt could be a command above its output.
    let is_typed = code::has_prompt(source.text)
        && (points::is_list(pasted.text) || detect::format(pasted, file_name) == Ok(Format::Constraints));
    let mut family = read_file(if is_typed { pasted } else { source }, file_name, from, given).map_err(|error| {
        if error.kind() == ErrorKind::Input { code::explain(pasted).unwrap_or(error) } else { error }
    })?;
    if from.is_none() && family.document.format == Format::Points && pasted.text.contains('{') {
        family.document.notes.extend(code::finite_set_note(pasted));
    }
    Ok(family)
}

fn read_file(
    source: SourceText,
    file_name: Option<&Path>,
    from: Option<Format>,
    given: GivenValues,
) -> Result<ParsedFamily> {
    let format = from.map_or_else(|| detect::format(source, file_name), Ok)?;
    let mut family = read_as(source, format, given, from.is_none())?;
    if from.is_none() {
        family.document.notes_if_empty = Vec::from_iter(detect::other_readings(source, file_name, &family.document));
    }
    Ok(family)
}

fn read_as(source: SourceText, format: Format, given: GivenValues, is_detected: bool) -> Result<ParsedFamily> {
    let read: fn(SourceText) -> _ = match format {
        Format::Yaml => return yaml::read(source, given),
        Format::Constraints => return plain_constraints::read(source, given),
        Format::Polylib => return polylib::read(source, given),
        Format::Isl => {
            let first = words::lines(source.text).next().unwrap_or_default();
            return Err(source.error(first, "expected one isl set, such as { [i, j] : 0 <= j <= i < 5 }"));
        }
        Format::Points if is_detected => |source| points::read(source, true),
        Format::Points => |source| points::read(source, false),
        Format::Latte => latte::read_inequalities,
        Format::LatteVrep => latte::read_points,
        Format::Cdd => cdd::read,
        Format::Normaliz => normaliz::read,
        Format::Polymake => polymake::read,
        Format::Palp => palp::read,
    };
    if let Some(name) = given.names().next() {
        let why = format!("the file was read as {}, a format that has none", format.label());
        return Err(Error::input(format!("{} is not a parameter: {why}", quoted(name))));
    }
    read(source).map(ParsedFamily::from)
}
