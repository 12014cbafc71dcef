//! The rows of numbers under a key, in any of the ways that people write them.

use std::borrow::Cow;

use super::tree::YamlNode;
use crate::error::Result;
use crate::input::text::cells::Operands;
use crate::input::text::fraction::Scalar;
use crate::input::text::source::SourceText;
use crate::input::text::{cells, rows, words};

/// Whether only a comma lies between two values, so that YAML cut one text in `[...]` into these.
pub(crate) fn split_by_comma(source: SourceText, left: &str, right: &str) -> bool {
    let gap = source.span(left).zip(source.span(right)).and_then(|(a, b)| source.text.get(a.end..b.start));
    gap.is_some_and(|gap| words::lines(gap).eq([","]))
}

/// Hands `take` the place and the numbers of each row of a table, however the rows are written.
pub(crate) fn each_row(
    source: SourceText,
    table: &YamlNode,
    take: impl FnMut(&str, &mut Vec<Scalar>) -> Result<()>,
) -> Result<()> {
    each_row_of(source, table, SourceText::number, take)
}

/// The same, with each cell read by `number`.
pub(super) fn each_row_of<'a, T>(
    source: SourceText<'a>,
    table: &YamlNode,
    number: impl Fn(SourceText<'a>, &str) -> Result<T>,
    mut take: impl FnMut(&str, &mut Vec<T>) -> Result<()>,
) -> Result<()> {
    let lines: Vec<YamlNode>;
    let items = match table {
        YamlNode::List(items) => items,
        YamlNode::Text(text) => {
            lines = words::lines(text)
                .flat_map(|line| tuples(Operands::of(source), line))
                .map(|row| YamlNode::Text(Cow::Borrowed(row)))
                .collect();
            &lines
        }
        YamlNode::Map(_) => return Err(source.error(table.place(source), "expected a list of rows such as `- [1, 2]`")),
    };
    let (mut items, mut row) = (items.iter().filter(|item| item.text() != Some("")), Vec::new());
    while let Some(item) = items.next() {
        let mut place = item.place(source);
        row.clear();
        match item {
            // YAML has cut `(1, 2)` at its commas.
            YamlNode::Text(first) if first.starts_with('(') && cells::depth(first) > 0 => {
                let (mut part, mut depth): (&str, _) = (first, cells::depth(first));
                row.push(number(source, &part[1..])?);
                while depth > 0 {
                    let next = items.next().and_then(YamlNode::text).filter(|next| split_by_comma(source, part, next));
                    part = next.ok_or_else(|| source.error(place, "this `(` is not closed"))?;
                    depth += cells::depth(part);
                    let cell = part.strip_suffix(')').filter(|_| depth <= 0).unwrap_or(part);
                    row.extend((!cell.is_empty()).then(|| number(source, cell)).transpose()?);
                }
                place = source.stretch(place, part);
            }
            _ => source.at(place, read_row_of(source, item, &number, &mut row))?,
        }
        take(place, &mut row)?;
    }
    Ok(())
}

/// A line of `(0, 0), (1, 0)` as its tuples, and any other line as it is.
fn tuples(operands: Operands, line: &str) -> impl Iterator<Item = &str> {
    let (is_tuples, mut depth) = (line.starts_with('(') && !operands.opens_arithmetic(line), 0i64);
    let ends_tuple = move |c| {
        depth += i64::from(c == '(') - i64::from(c == ')');
        is_tuples && c == ')' && depth == 0
    };
    line.split_inclusive(ends_tuple).map(|row| row.trim_start_matches([',', ' '])).filter(|row| !row.is_empty())
}

pub(crate) fn read_row(source: SourceText, node: &YamlNode, row: &mut Vec<Scalar>) -> Result<()> {
    read_row_of(source, node, SourceText::number, row)
}

fn read_row_of<'a, T>(
    source: SourceText<'a>,
    node: &YamlNode,
    number: impl Fn(SourceText<'a>, &str) -> Result<T>,
    row: &mut Vec<T>,
) -> Result<()> {
    let nested = |node: &YamlNode| source.error(node.place(source), "expected a number here, as in `- [1, 2]`");
    let mut push = |cell: &str| {
        rows::check_width(row.len())?;
        row.push(number(source, cell)?);
        Ok(())
    };
    let text = match node {
        YamlNode::List(entries) if entries.len() != 1 => {
            return entries.iter().try_for_each(|entry| push(entry.text().ok_or_else(|| nested(entry))?));
        }
        YamlNode::List(entries) => entries[0].text().ok_or_else(|| nested(node))?,
        _ => node.text().ok_or_else(|| nested(node))?,
    };
    match text.lines().nth(1) {
        Some(next) if !text.starts_with(['[', '(']) => {
            Err(source
                .error(next.trim(), "this line continues the row above it; start each with `- `, equally indented"))
        }
        _ => Operands::of(source).of_row(text).try_for_each(push),
    }
}
