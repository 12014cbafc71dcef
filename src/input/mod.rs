//! Reads and writes polytope files. Every format gives one [`ParsedText`].
//!
//! A file is read as its own program reads it, or refused with the cause and the place. Nothing
//! that changes the polytope is skipped, and text with two readings is never guessed at.

mod text;

mod language;

mod document;
mod format;

mod formats;

mod convert;
mod detect;
mod list;
mod opening;
mod read;
pub(crate) mod rewrite;
mod samples;
mod write;

#[cfg(test)]
mod tests;

pub use convert::Written;
pub(crate) use convert::convert;
pub(crate) use document::{ParsedFamily, ParsedText, parse_weight};
pub use format::Format;
pub use language::NamedFamily;
pub(crate) use language::{Fact, Filter, families, family};
pub(crate) use list::{Entries, ListEntry};
#[cfg(test)]
pub(crate) use read::{read, read_family, read_with};
pub(crate) use read::{read_expression, read_given};
pub(crate) use samples::SAMPLES;
pub(crate) use text::complex::{parse_gaussians, parse_gaussians_with};
pub(crate) use text::decode::{decode, load, unreadable};
pub(crate) use text::message::{nearest, printable, quoted, suggestion};
pub(crate) use text::number::{parse_integer, parse_rational, parse_rational_with, rounding_note};
pub(crate) use text::parameters::{GivenValues, assignment};
pub(crate) use text::printing::condition_text;
pub(crate) use text::weight::text as weight_text;
