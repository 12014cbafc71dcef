//! Refuses a long text by its opening, so that a file which is no polytope at all is not gone through to its end.
//!
//! The opening is read as a file by itself. Its fault stands if what follows could not mend it. That is so of a fault
//! far from the cut, but for the cases in [`stands`], and of an opening that has shown no sign of its format.

use std::path::Path;

use super::formats::{cdd, code, normaliz, points, polymake, yaml};
use super::text::source::{SourceText, with_clean};
use super::text::words::{self, Words};
use super::text::{cells, number, statements, tokens};
use super::{Format, detect};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::LISTED;

/// The slowest junk of this length takes half a second.
const LONG: usize = 2 << 20;
const OPENING: usize = 64 << 10;

/// The start of a long text. With nowhere to cut it, that is longer than any cell may be.
pub(super) fn of(text: &str) -> Option<&str> {
    let most = (OPENING + LISTED..).take_while(|_| text.len() > LONG).find_map(|end| text.get(..end))?;
    Some(cut(most, OPENING))
}

/// At least so many bytes of `text`, up to the end of a line or else of a cell, and outside quotes if that can be.
pub(super) fn cut(text: &str, least: usize) -> &str {
    let end = |mark: u8, minds_quotes: bool| {
        let mut is_quoted = false;
        text.bytes().enumerate().position(|(at, byte)| {
            is_quoted ^= minds_quotes && byte == b'"';
            at >= least && byte == mark && !is_quoted
        })
    };
    let line = end(b'\n', true).or_else(|| end(b'\n', false)).map(|at| at + 1);
    &text[..line.or_else(|| b";,\t ".iter().find_map(|&mark| end(mark, true))).unwrap_or(text.len())]
}

/// `read` is the reader that the whole text is going to get.
pub(super) fn check(
    (opening, whole): (&str, &str),
    file_name: Option<&Path>,
    from: Option<Format>,
    read: impl FnOnce(SourceText) -> Result<()>,
) -> Result<()> {
    fault((opening, whole), file_name, from, read)
        .or_else(|error| if is_preamble(opening, whole) { Ok(()) } else { Err(error) })
}

/// Whether the opening could be titles, a comment or other free text, with the polytope still to come.
fn is_preamble(opening: &str, whole: &str) -> bool {
    let has_rows = || words::lines(opening).any(detect::is_row);
    let has_section = |text| words::lines(text).any(polymake::is_mark);
    let is_in_comment = opening.trim_start().starts_with("/*") && !opening.contains("*/");
    is_in_comment
        || words::lines(whole).next_back().is_some_and(detect::is_row) && !has_rows()
        || !cdd::may_begin(opening) && cdd::may_begin(whole)
        || !has_section(opening) && has_section(whole)
}

fn fault(
    (opening, whole): (&str, &str),
    file_name: Option<&Path>,
    from: Option<Format>,
    read: impl FnOnce(SourceText) -> Result<()>,
) -> Result<()> {
    with_clean(opening, |source| {
        let Some(first) = words::lines(source.text).next() else { return Ok(()) };
        let blanked = code::blanked(source.text);
        let pasted = SourceText::new(&blanked);
        if code::could_begin(pasted) {
            return Ok(());
        }
        let shown = if code::has_prompt(source.text) { pasted } else { source };
        let Ok(format) = from.map_or_else(|| detect::format(shown, file_name), Ok) else { return Ok(()) };
        // polymake writes its keys in any order, so the one that shows the format may be the last.
        let is_polymake = || from.is_none() && polymake::is_json(SourceText::new(whole), false) != Ok(false);
        match format {
            Format::Yaml if first.starts_with('{') && is_polymake() => Ok(()),
            Format::Yaml => yaml::check_opening(source, whole),
            Format::Polymake if first.starts_with('{') && polymake::has_matrix(whole) => Ok(()),
            Format::Polymake if first.starts_with('{') => Err(source.error(first, polymake::NO_MATRIX)),
            _ => read(source).or_else(|error| {
                if stands(&error, (shown, whole), format, from.is_some()) { Err(error) } else { Ok(()) }
            }),
        }
    })
}

fn stands(error: &Error, (opening, whole): (SourceText, &str), format: Format, is_named: bool) -> bool {
    let Some(span) = error.span().filter(|span| opening.text.get(span.clone()).is_some()) else { return false };
    let (text, is_early) = (opening.text, opening.is_early(error));
    let is_unclosed = |at: usize| text[at..].starts_with(cells::OPEN) && cells::group(&text[at..]).is_none();
    let is_open = |line: &str| opening.span(line).is_some_and(|line| is_unclosed(line.start));
    match format {
        // Either may be the start of something that only a later line shows to be in another format.
        Format::Points if !is_named && (is_within_matrix(opening) || is_left_side(opening, whole)) => false,
        Format::Points if points::is_list(text) => {
            is_early && (error.kind() == ErrorKind::Limit || !is_unclosed(span.start))
        }
        // A later cell may settle the decimal mark.
        Format::Points if number::parse(&text[span.clone()].replace(',', ".")).is_ok() => false,
        Format::Points => is_early || text.ends_with('\n') || !text.contains('\n') && span.start == 0,
        Format::Constraints => {
            is_early && !words::lines(text).next().is_some_and(is_open) || !tokens::has_condition(whole)
        }
        Format::Cdd => is_early || !cdd::is_marked(opening),
        Format::Polymake => is_early || !polymake::has_matrix(whole),
        // A matrix that is cut short is blamed on its type.
        Format::Normaliz => !normaliz::is_marked(opening) && is_early && !is_within_matrix(opening),
        _ => is_early,
    }
}

/// Whether the text starts with two sizes, and ends before the word that would follow so many numbers.
fn is_within_matrix(source: SourceText) -> bool {
    let mut entries = Words::new(source, source.text, &['#']).entries();
    let mut size = || entries.next()?.parse::<usize>().ok();
    size().zip(size()).is_some_and(|(height, width)| entries.nth(height.saturating_mul(width)).is_none())
}

/// Whether the opening could be the start of a single constraint, whose relation is still to come.
fn is_left_side(opening: SourceText, whole: &str) -> bool {
    statements::cut(opening, opening.text, None).is_ok_and(|statements| statements.len() == 1)
        && !tokens::has_condition(opening.text)
        && tokens::has_condition(whole)
}
