//! Finds long tables of plain numbers in YAML or JSON, so that they can go round the YAML parser,
//! which takes ten times the time and memory that their rows need.
//!
//! A table is replaced by a short stand-in. If the parser does not return the stand-in
//! as a whole value, the table was something else, and the text is parsed again as it is.

use std::ops::Range;

use crate::input::text::literal::looks_numeric;
use crate::input::text::source::SourceText;
use crate::input::text::{cells, words};

/// Shorter tables cost the parser next to nothing.
const LEAST_BYTES: usize = 256;
const KEYS: [&str; 5] = ["vertices", "points", "inequalities", "equations", "facets"];

const STAND_IN: &str = " _";

pub(crate) struct NumberBlock<'a> {
    /// From just after the key's colon to the end of the last row.
    span: Range<usize>,
    rows: Vec<&'a str>,
}

/// The text for the parser, and the way back from it to the source.
pub(crate) struct AbridgedText<'a> {
    pub text: String,
    tables: Vec<NumberBlock<'a>>,
}

impl<'a> AbridgedText<'a> {
    /// Tabs become spaces too, since YAML forbids them where people type them.
    pub fn new(source: SourceText<'a>, tables: Vec<NumberBlock<'a>>) -> Self {
        let starts = [0].into_iter().chain(tables.iter().map(|table| table.span.end));
        let ends = tables.iter().map(|table| table.span.start).chain([source.text.len()]);
        let kept: Vec<&str> = starts.zip(ends).map(|(start, end)| &source.text[start..end]).collect();
        Self { text: kept.join(STAND_IN).replace('\t', " "), tables }
    }

    pub fn original(&self, offset: usize) -> usize {
        let past = |at: usize, table: &NumberBlock| at >= table.span.start + STAND_IN.len();
        self.tables
            .iter()
            .fold(offset, |at, table| if past(at, table) { at + table.span.len() - STAND_IN.len() } else { at })
    }

    /// The rows of the table, if `value` is its stand-in and starts at `offset`.
    pub fn rows(&self, value: &str, offset: usize) -> Option<&[&'a str]> {
        let table = self.tables.iter().find(|table| table.span.start + 1 == self.original(offset));
        table.filter(|_| value == STAND_IN.trim()).map(|table| table.rows.as_slice())
    }
}

pub(crate) fn tables(source: SourceText<'_>) -> Vec<NumberBlock<'_>> {
    let text = source.text;
    let follows_key = |&(colon, _): &(usize, &str)| {
        let before = text[..colon].strip_suffix('"').unwrap_or(&text[..colon]);
        let key = &before[before.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '_').len()..];
        KEYS.iter().any(|known| known.eq_ignore_ascii_case(key))
    };
    let mut tables: Vec<NumberBlock> = Vec::new();
    for (colon, _) in text.match_indices(':').filter(follows_key).take(KEYS.len()) {
        let value = &text[colon + 1..];
        if tables.last().is_none_or(|last| last.span.end <= colon)
            && let Some((rows, rest)) = flow(value).or_else(|| block(source, value))
            && value.len() - rest.len() >= LEAST_BYTES
        {
            tables.push(NumberBlock { span: colon + 1..text.len() - rest.len(), rows });
        }
    }
    tables
}

fn is_numbers(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit() || b" ,-+/.eE\"\t\n".contains(&byte))
}

/// The rows of `[[1, 2], [3, 4]]`, and the text after it.
fn flow(value: &str) -> Option<(Vec<&str>, &str)> {
    let (mut rows, mut rest) = (Vec::new(), value.trim_start().strip_prefix('[')?.trim_start());
    loop {
        let close = if rest.starts_with('(') { ')' } else { ']' };
        let (inside, after) = rest.strip_prefix(['[', '('])?.split_once(close).filter(|(row, _)| is_numbers(row))?;
        rows.push(&rest[..inside.len() + 2]);
        match after.trim_start().strip_prefix(',') {
            Some(after) => rest = after.trim_start(),
            None => return Some((rows, after.trim_start().strip_prefix(']')?)),
        }
    }
}

/// The rows of equally indented lines such as `- [1, 2]`, and the text after them.
fn block<'a>(source: SourceText<'a>, value: &'a str) -> Option<(Vec<&'a str>, &'a str)> {
    let mut lines = value.lines().map(|line| words::uncommented(line).trim_end());
    lines.next().filter(|after_key| after_key.is_empty())?;
    let mut lines = lines.filter(|line| !line.is_empty()).peekable();
    let first = *lines.peek()?;
    let mark = first.get(..first.len() - first.trim_start().strip_prefix("- ")?.len())?;
    let is_row = |row: &&str| {
        let inside = cells::unbracketed(row);
        is_numbers(inside) && looks_numeric(inside) && !row.starts_with(['{', '"']) && !inside.starts_with("- ")
    };
    let rows: Vec<&str> = lines.map_while(|line| line.strip_prefix(mark).filter(is_row)).collect();
    let end = source.span(rows.last()?)?.end;
    Some((rows, &source.text[end..]))
}
