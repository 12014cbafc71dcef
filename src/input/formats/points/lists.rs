//! Points in brackets, as Sage, Python, Mathematica, Julia and papers write them.
//!
//! A point is an innermost pair of brackets, and there is at most one list around the points. Only
//! calls that are known to leave the points as they are may be wrapped around it.

use super::calls::{is_known_call, unknown_call};
use super::decimal_marks;
use crate::error::{Error, Result};
use crate::exact::Matrix;
use crate::input::text::cells::{CLOSE, OPEN, Operands};
use crate::input::text::fraction::Scalar;
use crate::input::text::message::quoted;
use crate::input::text::rows::PointRows;
use crate::input::text::source::SourceText;
use crate::input::text::{cells, number, tokens, words};
use crate::input::{Format, ParsedText};
use crate::limits::{self, NESTING};

/// Names more often given to one coordinate of every point than to a point.
const NOT_VERTICES: [&str; 6] = ["x", "y", "z", "xs", "ys", "zs"];
/// What may stand between points, or beside the list in a call.
const FILLERS: [&str; 12] =
    [",", ";", "$", "\\left", "\\right", "\\", "and ", "A vertex at", "base_ring=QQ", "base_ring=ZZ", "QQ", "ZZ"];

/// Whether the text starts with a bracket, perhaps after names and calls.
pub(crate) fn is_list(text: &str) -> bool {
    let rest = skip(text, true);
    rest.starts_with(OPEN) && !Operands::Numbers.opens_arithmetic(rest)
        || call(rest).is_some()
        || call_on_list(rest).is_some()
}

/// Whether the text is a list with a name, as in `P = [(0, 0), (1, 2)]`, and not an equation.
pub(crate) fn is_assignment(text: &str) -> bool {
    let mut lines = words::lines(text);
    let is_inequality = |line: &str| line.split('=').any(tokens::has_relation);
    let starts_tuple = |rest: &str| {
        let inside = rest.trim_start_matches(|c: char| OPEN.contains(&c) || c.is_whitespace());
        let is_nested = Operands::Numbers.opens_arithmetic(rest.get(1..).unwrap_or_default());
        let whole = cells::group(rest).filter(|_| is_nested).map(|(inside, _)| inside);
        let group = whole.or(inside.split(CLOSE).next()).unwrap_or_default();
        rest.starts_with('[') && !tokens::has_relation(rest)
            || group.contains([',', ';']) && !tokens::has_relation(group)
    };
    let rest = skip(text, true);
    let list = call_on_list(rest).map_or(rest, |name| skip(&rest[name.len() + 1..], true));
    (call(rest).is_some() || list.starts_with(OPEN) && starts_tuple(list)) && !lines.any(is_inequality)
}

/// Passes over white space, comments and fillers; and outside the list, over `name =` and list marks.
fn skip(mut text: &str, is_outside: bool) -> &str {
    loop {
        text = skip_marks(text, is_outside);
        match named(text).filter(|_| is_outside) {
            Some((_, rest)) => text = rest,
            None => return text,
        }
    }
}

/// As [`skip`], but stops at a name.
fn skip_marks(mut text: &str, is_outside: bool) -> &str {
    loop {
        text = text.trim_start();
        if text.starts_with(OPEN) || text.starts_with(CLOSE) {
            return text;
        }
        // Any stop but the last could be part of an ellipsis, which stands for points.
        let is_end = |rest: &&str| words::lines(rest.trim_start_matches('$')).next().is_none();
        let outer = || text.strip_prefix("- ").or_else(|| text.strip_prefix('.').filter(is_end));
        let comment = || text.starts_with('#').then(|| text.trim_start_matches(|c| c != '\n'));
        let filler = FILLERS.iter().find_map(|filler| text.strip_prefix(filler));
        match filler.or_else(comment).or_else(|| outer().filter(|_| is_outside)) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

/// The name in `name =` or `name:`, and the text after the sign.
fn named(text: &str) -> Option<(&str, &str)> {
    let after = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let name = &text[..text.len() - after.len()];
    let rest = [":=", "=", ":"].iter().find_map(|sign| after.trim_start().strip_prefix(sign))?;
    (!name.is_empty()).then_some((name, rest))
}

/// A function's name with its modules, and the text after it.
fn callee(text: &str) -> (&str, &str) {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_' || c == '.');
    text.split_at(text.len() - after.len())
}

/// The text from the bracket of a known call.
fn call(text: &str) -> Option<&str> {
    let (path, after) = callee(text);
    let (name, after) = (path.rsplit('.').next()?, after.trim_start_matches([' ', '\\']));
    (after.starts_with(OPEN) && !path.starts_with('.') && is_known_call(name)).then_some(after)
}

/// The name of any function that is called on a list, as in `Cone([[1, 0], [1, 2]])`.
fn call_on_list(text: &str) -> Option<&str> {
    let (name, after) = callee(text);
    let argument = skip(after.strip_prefix(OPEN)?, true);
    (name.starts_with(char::is_alphabetic) && argument.starts_with(OPEN)).then_some(name)
}

pub(crate) fn read(source: SourceText) -> Result<ParsedText> {
    let reader = ListReader::through(source, source.text, LoneRow::Refused)?;
    let note = "the rows of this `matrix` are read as points; Macaulay2's `convexHull matrix` takes its columns";
    let notes = reader.has_braced_matrix.then(|| note.into()).into_iter().collect();
    let description = reader.points.finish().ok_or_else(|| source.error(source.end(), "the list is empty"))?;
    Ok(ParsedText { notes, ..ParsedText::new(description, Format::Points) })
}

/// What `[1, 2]` is when it stands alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LoneRow {
    Row,
    /// It could be one point or several on a line.
    Refused,
}

/// The rows of a list that is a part of the text, each after its common denominator. `None` if it is empty.
pub(crate) fn rows<'a>(source: SourceText<'a>, list: &'a str, lone: LoneRow) -> Result<Option<Matrix>> {
    Ok(ListReader::through(source, list, lone)?.points.into_matrix())
}

struct ListReader<'a> {
    source: SourceText<'a>,
    rest: &'a str,
    points: PointRows,
    lists: usize,
    /// The first two points that are in no list.
    loose: Vec<&'a str>,
    /// The name given to what is being read.
    name: Option<&'a str>,
    has_braced_matrix: bool,
}

impl<'a> ListReader<'a> {
    fn through(source: SourceText<'a>, rest: &'a str, lone: LoneRow) -> Result<Self> {
        let (points, lists, loose, name, has_braced_matrix) = Default::default();
        let mut reader = Self { source, rest, points, lists, loose, name, has_braced_matrix };
        reader.items(0, false)?;
        if !reader.rest.is_empty() {
            return Err(source.error(&reader.rest[..1], "this bracket closes nothing"));
        }
        let is_ambiguous = |only: &str| !only.starts_with('(') && entries(cells::unbracketed(only)).count() > 1;
        match reader.loose[..] {
            [point, ..] if reader.lists > 0 => Err(source.error(point, "this point is outside the list")),
            [only] if lone == LoneRow::Refused && is_ambiguous(only) => {
                Err(source.error(only, "this could be one point or several on a line: write (1, 2) or [[1], [2]]"))
            }
            _ => Ok(reader),
        }
    }

    /// Reads points, lists and calls, up to a closing bracket or the end.
    fn items(&mut self, depth: usize, in_list: bool) -> Result<()> {
        loop {
            self.rest = skip_marks(self.rest, !in_list);
            if let Some((name, rest)) = named(self.rest).filter(|_| !in_list) {
                self.take_name(name)?;
                self.rest = rest;
                continue;
            }
            if self.rest.is_empty() || self.rest.starts_with(CLOSE) {
                return Ok(());
            }
            let called = call(self.rest);
            let is_matrix = called.is_some() && callee(self.rest).0 == "matrix";
            self.rest = called.unwrap_or(self.rest);
            if !self.rest.starts_with(OPEN) {
                return Err(self.unexpected());
            }
            let (open, inside) = self.rest.split_at(1);
            self.source.at(open, limits::at_most(depth + 1, "a nesting depth of", NESTING))?;
            let first = skip(inside, false);
            self.has_braced_matrix |= is_matrix && first.starts_with('{');
            let holds_points =
                first.starts_with(OPEN) && !Operands::Numbers.opens_arithmetic(first) || call(first).is_some();
            if called.is_none() && !holds_points && !first.starts_with(CLOSE) {
                self.point(depth, in_list)?;
                continue;
            }
            self.rest = inside;
            self.items(depth + 1, in_list || called.is_none())?;
            self.rest = self.rest.strip_prefix(closer(open)).ok_or_else(|| self.unclosed(open))?;
            self.lists += usize::from(called.is_none());
            if self.lists > 1 {
                return Err(self
                    .source
                    .error(open, "a file holds one list of points, but there is more than one here"));
            }
        }
    }

    fn take_name(&mut self, name: &'a str) -> Result<()> {
        if words::denies_points(name) {
            let advice = "rows [b, a1, .., ad] of constraints go under `inequalities:` or `equations:` in YAML";
            return Err(self
                .source
                .error(name, format!("{} suggests that these are not points; {advice}", quoted(name))));
        }
        self.name = Some(name);
        Ok(())
    }

    fn unexpected(&self) -> Error {
        if let Some(name) = call_on_list(self.rest) {
            return unknown_call(self.source, name);
        }
        let length = self.rest.find(|c: char| c.is_whitespace() || OPEN.contains(&c) || CLOSE.contains(&c) || c == ',');
        let word = &self.rest[..length.unwrap_or(self.rest.len())];
        self.source.error(word, format!("expected a point such as (1, 2), but found {}", quoted(word)))
    }

    fn unclosed(&self, open: &str) -> Error {
        self.source.error(open, format!("this `{open}` is not closed by a `{}`", closer(open)))
    }

    fn point(&mut self, depth: usize, in_list: bool) -> Result<()> {
        let (source, open, mut level) = (self.source, &self.rest[..1], 0);
        let end = self.rest.find(|c| {
            level = level + usize::from(OPEN.contains(&c)) - usize::from(CLOSE.contains(&c));
            level == 0 || depth + level > NESTING
        });
        source.at(open, limits::at_most(depth + level, "a nesting depth of", NESTING))?;
        let end = end.filter(|&end| self.rest[end..].starts_with(closer(open))).ok_or_else(|| self.unclosed(open))?;
        let (group, rest) = self.rest.split_at(end + 1);
        let inside = group[1..end].trim_end().trim_end_matches("\\right");
        self.rest = rest;
        let name = self.name.take();
        // Beside other points, one that has several lines is only wrapped.
        let has_a_row_a_line = || {
            let mut lines = words::lines(inside);
            let is_alone = self.loose.is_empty() && !words::lines(rest).any(|line| line.contains(OPEN));
            lines.clone().nth(1).is_some() && !lines.any(|line| line.contains(',')) && is_alone
        };
        if open == "[" && !in_list && (inside.contains(';') || inside.contains('\n') && has_a_row_a_line()) {
            // A matrix of MATLAB, Julia or PARI.
            self.lists += 1;
            let mut rows =
                words::lines(inside).flat_map(|line| line.split(';')).map(str::trim).filter(|row| !row.is_empty());
            return rows
                .try_for_each(|row| self.points.push(source, row, entries(row).map(|cell| entry(source, cell))));
        }
        if let Some(name) = name.filter(|name| !in_list && NOT_VERTICES.contains(name)) {
            let reading =
                if name == "z" { "a column of coordinates or the vector z" } else { "a column of coordinates" };
            let advice = "list the points as (0, 0), (4, 0), (0, 4), or give them other names";
            return Err(source.error(name, format!("`{name}` could be {reading}, and not a point; {advice}")));
        }
        if !in_list && self.loose.len() < 2 {
            self.loose.push(group);
        }
        if inside.contains(';') {
            let number = |cell: &str| {
                source.at(cell, number::check_single(&cell.trim().replace(',', ".")))?;
                decimal_marks::with_decimal_comma(source, cell)
            };
            return self.points.push(source, group, inside.split(';').map(number));
        }
        self.points.push(source, group, entries(inside).map(|cell| entry(source, cell)))
    }
}

fn closer(open: &str) -> char {
    OPEN.into_iter().zip(CLOSE).find(|(opener, _)| open.starts_with(*opener)).map_or(')', |(_, closer)| closer)
}

/// Cuts at the commas outside brackets, or at white space if there is no comma.
fn entries(inside: &str) -> impl Iterator<Item = &str> {
    let (inside, mut level) = (inside.trim(), 0i64);
    let is_cut = move |c: char| {
        level += i64::from(OPEN.contains(&c)) - i64::from(CLOSE.contains(&c));
        level == 0 && c == ','
    };
    let listed = inside.contains(',').then(|| inside.strip_suffix(',').unwrap_or(inside).split(is_cut).map(str::trim));
    let unlisted = cells::spaced(if listed.is_some() { "" } else { inside });
    listed.into_iter().flatten().chain(unlisted)
}

/// A number, which Python and Mathematica may spell `Fraction(1, 2)` or `Rational[1, 2]`.
fn entry(source: SourceText, cell: &str) -> Result<Scalar> {
    let Some(arguments) = cell.strip_prefix("Fraction").or_else(|| cell.strip_prefix("Rational")) else {
        return source.number(cell);
    };
    let arguments = cells::unbracketed(arguments);
    let (above, below) = arguments.split_once(',').unwrap_or((arguments, "1"));
    let inverse = source.number(below)?.inverse();
    let inverse = inverse.ok_or_else(|| source.error(cell, format!("{} has a zero denominator", quoted(cell))))?;
    Ok(source.number(above)?.times(&inverse))
}
