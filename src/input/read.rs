//! From a text to a document, by the reader of its format.

use std::path::Path;

use super::formats::{cdd, code, latte, normaliz, palp, plain_constraints, points, polylib, polymake, yaml};
use super::text::message::quoted;
use super::text::parameters::Values;
use super::text::source::{Source, with_clean};
use super::text::{decode, number, words};
use super::{Document, Format, detect};
use crate::error::{Error, ErrorKind, Result};

#[cfg(test)]
pub(crate) fn read(text: &str, file_name: Option<&Path>, from: Option<Format>) -> Result<Document> {
    read_with(text, file_name, from, &[])
}

/// Reads `text` in the format `from`, or else in the one that its content and `file_name` show.
///
/// `values` override the defaults of its parameters. The place of an error is a span of `text`.
pub(crate) fn read_with(
    text: &str,
    file_name: Option<&Path>,
    from: Option<Format>,
    values: &Values,
) -> Result<Document> {
    decode::check_size(text.len() as u64)?;
    with_clean(text, |source| {
        if words::lines(source.text).next().is_none() {
            return Err(Error::input("the input is empty: give points or constraints"));
        }
        let rounded = number::survey(source)?;
        let mut document = read_code_or_file(source, file_name, from, values)?;
        document.notes.extend(rounded);
        Ok(document.made_printable())
    })
}

/// Pasted code has no format of its own: it is read as points, as constraints or as polymake's.
fn read_code_or_file(
    source: Source,
    file_name: Option<&Path>,
    from: Option<Format>,
    values: &Values,
) -> Result<Document> {
    let has_sizes = words::lines(source.text).next().is_some_and(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    if has_sizes || !matches!(from, None | Some(Format::Points | Format::Constraints | Format::Polymake)) {
        return read_file(source, file_name, from, values);
    }
    let blanked = code::blanked(source.text);
    let pasted = Source::new(&blanked);
    if let Some(document) = code::read(pasted)? {
        let refusal = |name: &str| Error::input(format!("{} is not a parameter: pasted code has none", quoted(name)));
        return values.first().map_or(Ok(document), |(name, _)| Err(refusal(name)));
    }
    // Anything else after a prompt could be a command above its output.
    let is_typed = code::has_prompt(source.text)
        && (points::is_list(pasted.text) || detect::format(pasted, file_name) == Ok(Format::Constraints));
    read_file(if is_typed { pasted } else { source }, file_name, from, values)
        .map_err(|error| if error.kind() == ErrorKind::Input { code::explain(pasted).unwrap_or(error) } else { error })
}

fn read_file(source: Source, file_name: Option<&Path>, from: Option<Format>, values: &Values) -> Result<Document> {
    let format = from.map_or_else(|| detect::format(source, file_name), Ok)?;
    let mut document = read_as(source, format, values)?;
    if from.is_none() {
        document.notes_if_empty = detect::other_readings(source, file_name, &document).into_iter().collect();
    }
    Ok(document)
}

fn read_as(source: Source, format: Format, values: &Values) -> Result<Document> {
    if let Some((name, _)) = values.first().filter(|_| !matches!(format, Format::Yaml | Format::Constraints)) {
        return Err(Error::input(format!(
            "{} is not a parameter: the file was read as {}, and only YAML and plain constraints have parameters",
            quoted(name),
            format.label()
        )));
    }
    match format {
        Format::Yaml => yaml::read(source, values),
        Format::Points => points::read(source),
        Format::Constraints => plain_constraints::read(source, values),
        Format::Latte => latte::read_inequalities(source),
        Format::LatteVrep => latte::read_points(source),
        Format::Cdd => cdd::read(source),
        Format::Normaliz => normaliz::read(source),
        Format::Polymake => polymake::read(source),
        Format::Palp => palp::read(source),
        Format::Polylib => polylib::read(source),
    }
}
