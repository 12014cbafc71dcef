//! Finds long tables of plain numbers in YAML or JSON, so that they can go round the YAML parser,
//! which takes ten times the time and memory that their rows need.
//!
//! A table is replaced by a stand-in of the same length. If the parser does not return the stand-in
//! as a whole value, the table was something else, and the text is parsed again as it is.

use std::ops::Range;

use super::source::Source;
use super::words::uncommented;

/// Shorter tables cost the parser less than a millisecond.
const LEAST_BYTES: usize = 1024;
const KEYS: [&str; 5] = ["vertices", "points", "inequalities", "equations", "facets"];

pub(super) struct Table<'a> {
    /// From just after the key's colon to the end of the last row.
    span: Range<usize>,
    pub rows: Vec<&'a str>,
}

impl Table<'_> {
    pub fn stand_in(&self) -> Range<usize> {
        self.span.start + 1..self.span.start + 2
    }

    pub fn blank_out(&self, copy: &mut String) {
        copy.replace_range(self.span.clone(), &format!(" _{}", " ".repeat(self.span.len() - 2)));
    }
}

pub(super) fn tables(source: Source<'_>) -> Vec<Table<'_>> {
    let text = source.text;
    let follows_key = |&(colon, _): &(usize, &str)| {
        let before = text[..colon].strip_suffix('"').unwrap_or(&text[..colon]);
        let key = &before[before.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '_').len()..];
        KEYS.iter().any(|known| known.eq_ignore_ascii_case(key))
    };
    let mut tables: Vec<Table> = Vec::new();
    for (colon, _) in text.match_indices(':').filter(follows_key).take(KEYS.len()) {
        let value = &text[colon + 1..];
        if tables.last().is_none_or(|last| last.span.end <= colon)
            && let Some((rows, rest)) = flow(value).or_else(|| block(source, value))
            && value.len() - rest.len() >= LEAST_BYTES
        {
            tables.push(Table { span: colon + 1..text.len() - rest.len(), rows });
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
fn block<'a>(source: Source<'a>, value: &'a str) -> Option<(Vec<&'a str>, &'a str)> {
    let mut lines = value.lines().map(|line| uncommented(line).trim_end());
    lines.next().filter(|after_key| after_key.is_empty())?;
    let mut lines = lines.filter(|line| !line.is_empty()).peekable();
    let first = *lines.peek()?;
    let mark = first.get(..first.len() - first.trim_start().strip_prefix("- ")?.len())?;
    let is_row = |row: &&str| {
        let inside = super::number::unbracketed(row);
        is_numbers(inside)
            && super::number::looks_numeric(inside)
            && !row.starts_with(['{', '"'])
            && !inside.starts_with("- ")
    };
    let rows: Vec<&str> = lines.map_while(|line| line.strip_prefix(mark).filter(is_row)).collect();
    let end = source.span(rows.last()?)?.end;
    Some((rows, &source.text[end..]))
}
