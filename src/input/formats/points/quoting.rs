//! Quoted cells, which may run over several lines.

use std::borrow::Cow;

use crate::error::Result;
use crate::input::text::literal::looks_numeric;
use crate::input::text::message::quoted;
use crate::input::text::source::SourceText;
use crate::input::text::words;

/// Stands for a line break within a cell. Cleaned text has none of its own.
const BREAK: &str = "\r";
const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// Runs a reader on the text with each row on one line. Every offset stays what it was.
pub(crate) fn with_whole_rows<T>(source: SourceText, reader: impl FnOnce(SourceText) -> Result<T>) -> Result<T> {
    reader(SourceText::new(&whole_rows(source.text)))
}

fn whole_rows(text: &str) -> Cow<'_, str> {
    let (mut rows, mut at) = (Cow::from(text), 0);
    if !text.contains('"') {
        return rows;
    }
    while let Some(found) = text[at..].find(['"', '#']) {
        let (before, rest) = text.split_at(at + found);
        at = before.len() + 1;
        if let Some(comment) = rest.strip_prefix('#') {
            let starts_line = before.is_empty() || before.ends_with('\n');
            if starts_line && !comment.starts_with(SEPARATORS) || before.ends_with([' ', '\t']) {
                at = before.len() + rest.find('\n').unwrap_or(rest.len());
            }
        } else if before.trim_end_matches(' ').chars().next_back().is_none_or(is_edge)
            && let Some(cell) = quoted_cell(rest)
        {
            at = before.len() + cell.len();
            if cell.contains('\n') {
                rows.to_mut().replace_range(before.len()..at, &cell.replace('\n', BREAK));
            }
        }
    }
    rows
}

fn is_edge(c: char) -> bool {
    c == '\n' || SEPARATORS.contains(&c)
}

/// The cell that the quote at the start of `text` opens, if a quote closes it. Two quotes stand for one.
fn quoted_cell(text: &str) -> Option<&str> {
    let mut rest = text[1..].split_once('"')?.1;
    while let Some(escaped) = rest.strip_prefix('"') {
        rest = escaped.split_once('"')?.1;
    }
    let next = rest.trim_start_matches(' ').chars().next();
    next.is_none_or(|c| is_edge(c) || c == '#').then(|| &text[..text.len() - rest.len()])
}

/// The parts of a line that no quotes enclose.
pub(crate) fn unquoted(line: &str) -> impl Iterator<Item = &str> {
    line.split('"').step_by(2)
}

/// A `#` within quotes starts no comment.
pub(super) fn uncommented(line: &str) -> &str {
    if !line.contains('"') {
        return words::uncommented(line);
    }
    let (mut in_quotes, mut previous) = (false, ' ');
    let comment = line.find(|c| {
        in_quotes ^= c == '"';
        matches!(std::mem::replace(&mut previous, c), ' ' | '\t') && c == '#' && !in_quotes
    });
    comment.map_or(line, |at| &line[..at])
}

/// Refuses a row whose last cell opens a quote and closes none, since the lines below may be its text.
pub(super) fn check_closed(source: SourceText, row: &str, separator: char) -> Result<()> {
    if row.bytes().filter(|&byte| byte == b'"').count() % 2 == 0 {
        return Ok(());
    }
    let opens_cell = |&(at, _): &(usize, &str)| at == 0 || row[..at].trim_end_matches(' ').ends_with(separator);
    let stays_open = |&(at, _): &(usize, &str)| match separator {
        ' ' => !row[at + 1..].contains('"'),
        _ => quoted_cell(&row[at..]).is_none(),
    };
    match row.match_indices('"').step_by(2).filter(opens_cell).find(stays_open) {
        Some((at, _)) => Err(source.error(&row[at..], "this quote is not closed at the end of a cell")),
        None => Ok(()),
    }
}

/// A warning if a line within a cell could be taken for a point.
pub(super) fn note(source: SourceText) -> Option<String> {
    let mut hidden = source.text.split(BREAK).skip(1).map(|rest| rest.lines().next().unwrap_or_default());
    let line = hidden.find(|line| looks_numeric(line))?;
    Some(format!("the line {} lies within a quoted cell, and is not a point", quoted(line)))
}
