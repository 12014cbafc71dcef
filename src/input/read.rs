//! From a text to a document, by the reader of its format.

use std::path::Path;

use super::formats::{cdd, latte, normaliz, palp, plain_constraints, points, polylib, polymake, yaml};
use super::text::message::quoted;
use super::text::parameters::Values;
use super::text::source::{Source, with_clean};
use super::text::{decode, number, words};
use super::{Document, Format, detect};
use crate::error::{Error, Result};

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
        let format = from.map_or_else(|| detect::format(source, file_name), Ok)?;
        let mut document = read_as(source, format, values)?;
        document.notes.extend(rounded);
        if from.is_none() {
            document.notes_if_empty = detect::other_readings(source, file_name, &document).into_iter().collect();
        }
        Ok(document.made_printable())
    })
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
