//! Reads and writes polytope files. Every format gives one [`Document`].
//!
//! A file is read as its own program reads it, or refused with the cause and the place. Nothing
//! that changes the polytope is skipped, and text with two readings is never guessed at.

mod bulk;
mod columns;
mod decimal_marks;
mod decode;
mod detect;
mod document;
mod expansion;
mod expression;
mod format;
mod fraction;
mod number;
mod rows;
mod samples;
mod source;
mod syntax;
mod tokens;
mod tree;
mod variables;
mod weight;
mod words;

mod cdd;
mod constraints;
mod latte;
mod lists;
mod normaliz;
mod palp;
mod polylib;
mod polymake;
mod table;
mod yaml;

mod write;

#[cfg(test)]
mod tests;

use std::path::Path;

pub(crate) use decode::{decode, load};
pub(crate) use document::Document;
pub use format::Format;
pub(crate) use format::Needs;
pub(crate) use number::{parse_gaussians, parse_integer, parse_rational, rounding_note};
pub(crate) use samples::SAMPLES;
pub(crate) use source::{nearest, printable, suggestion};
pub(crate) use weight::parse_weight;
pub(crate) use write::{losses, write};

use crate::error::{Error, Result};
use source::Source;

/// Reads `text` in the format `from`, or else in the one that its content and `file_name` show.
///
/// The place of an error is a span of `text`.
pub(crate) fn read(text: &str, file_name: Option<&Path>, from: Option<Format>) -> Result<Document> {
    decode::check_size(text.len() as u64)?;
    source::with_clean(text, |source| {
        if words::lines(source.text).next().is_none() {
            return Err(Error::input("the input is empty: give points or constraints"));
        }
        let rounded = number::survey(source)?;
        let format = from.map_or_else(|| detect::format(source, file_name), Ok)?;
        let mut document = read_as(source, format)?;
        document.notes.extend(rounded);
        Ok(document.made_printable())
    })
}

fn read_as(source: Source, format: Format) -> Result<Document> {
    match format {
        Format::Yaml => yaml::read(source),
        Format::Points if lists::is_list(source.text) => lists::read(source),
        Format::Points => table::read(source),
        Format::Constraints => constraints::read(source),
        Format::Latte => latte::read_inequalities(source),
        Format::LatteVrep => latte::read_points(source),
        Format::Cdd => cdd::read(source),
        Format::Normaliz => normaliz::read(source),
        Format::Polymake => polymake::read(source),
        Format::Palp => palp::read(source),
        Format::Polylib => polylib::read(source),
    }
}
