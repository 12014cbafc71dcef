//! Points as the rows of a table: plain columns, CSV, or cells pasted from a spreadsheet.
//!
//! Titles and a header may stand above the rows, and a first column may label them. Whatever is
//! left out is named in a note, and every other cell must be a number.
//!
//! The cells are cut here, and not by a CSV library, so that errors can point at them.

use super::columns::{LABEL_HEADINGS, TableColumns, is_label};
use super::decimal_marks::DecimalMarks;
use super::{doubts, quoting};
use crate::error::{Advice, Error, Result};
use crate::input::text::literal::{self, QUOTES, is_digits, is_minus, looks_numeric};
use crate::input::text::message::quoted;
use crate::input::text::rows::{self, PointRows};
use crate::input::text::scope::irrational;
use crate::input::text::source::SourceText;
use crate::input::text::words::{self, is_any};
use crate::input::text::{cells, number, tokens, variables};
use crate::input::{Format, ParsedText};

/// More cells, empty ones included, than a spreadsheet has columns.
const CELLS: usize = 20_000;

pub(crate) fn read(source: SourceText, is_detected: bool) -> Result<ParsedText> {
    let table = PointTable::new(source);
    if source.text.contains('"') {
        table.rows().try_for_each(|row| quoting::check_closed(source, row, table.separator))?;
    }
    let mut rows = table.rows().peekable();
    let mut above: Vec<&str> = std::iter::from_fn(|| rows.next_if(|line| table.is_heading(line))).collect();
    if let Some(line) = above.iter().find(|line| suggests_constraints(line)) {
        let message = "this line suggests that the rows are not points; constraints go under `inequalities:` in YAML";
        return Err(source.error(line, message).advising([Advice::NameFormat(vec![])]));
    }
    let nothing = "found no points or constraints; write rows such as `1 2`, or lines such as `x + y <= 1`";
    let first = *rows.peek().ok_or_else(|| source.error(above.last().unwrap_or(&source.end()), nothing))?;
    if table.rows().skip(above.len()).all(|row| row.starts_with("- ")) {
        let message = "`- ` could be a list mark or a minus sign: put `vertices:` above a list, or write -1";
        return Err(source.error(first, message));
    }
    let header = above.pop_if(|line| table.is_header(line, first));
    let headings: Vec<&str> = header.map(|line| table.cells(line).collect()).unwrap_or_default();
    source.at(header.unwrap_or(first), check_length(&headings))?;
    let columns =
        source.at(first, TableColumns::new(headings, &table.cells(first).collect::<Vec<_>>(), table.has_labels))?;

    let (mut points, mut cells) = (PointRows::default(), Vec::new());
    let mut marks = DecimalMarks::new(table.separator, table.width);
    for line in rows {
        cells.clear();
        cells.extend(table.cells(line));
        source.at(line, check_length(&cells))?;
        let numbers = source.at(line, columns.coordinates(&cells))?;
        points.push(source, line, numbers.map(|(column, cell)| marks.number(source, cell, column)))?;
    }
    marks.check(source)?;
    let description = points.finish().ok_or_else(|| source.error(first, nothing))?;
    let mut document = ParsedText::new(description, Format::Points);
    let names = columns.names().and_then(|names| variables::declared(source, &names).ok());
    let unused = |line| format!("{} is taken for a header, but its cells cannot name variables", quoted(line));
    let about_header = header.filter(|_| names.is_none()).map(unused);
    let is_bare = is_detected && header.is_none() && !table.has_labels && !first.starts_with('(');
    let doubt = if is_bare { doubts::note(source.text, &document.description) } else { None };
    let notes = [doubt, skipped(&above), about_header, columns.note(), quoting::note(source), marks.note()];
    document.notes = notes.into_iter().flatten().collect();
    document.variables = names.unwrap_or(document.variables);
    Ok(document)
}

fn check_length(cells: &[&str]) -> Result<()> {
    if cells.len() > CELLS {
        rows::check_width(cells.iter().filter(|cell| !cell.is_empty()).count())?;
        return Err(Error::limit(CELLS, format!("this row is past the limit of {CELLS} cells")));
    }
    Ok(())
}

fn suggests_constraints(heading: &str) -> bool {
    heading.contains(['<', '>']) || words::denies_points(heading)
}

fn skipped(titles: &[&str]) -> Option<String> {
    let shown = |title: &str| quoted(title.trim_end_matches([',', ';']));
    match titles {
        [] => None,
        [title] => Some(format!("{} is taken for a title, and is left out", shown(title))),
        [first, .., last] => {
            Some(format!("the lines from {} to {} are taken for titles, and are left out", shown(first), shown(last)))
        }
    }
}

/// Whether a cell begins as a number or as arithmetic does.
fn is_numeric(cell: &str) -> bool {
    looks_numeric(cell) || looks_numeric(cell.trim_start_matches(|c| c == '(' || is_minus(c)))
}

/// `Jan-02`, which a spreadsheet makes of 1/2.
fn is_date(cell: &str) -> bool {
    const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    cell.split_once(['-', '/', ' ']).is_some_and(|(month, number)| is_any(month, &MONTHS) && is_digits(number))
}

struct PointTable<'a> {
    source: SourceText<'a>,
    /// A space stands for any run of white space.
    separator: char,
    /// The number of filled cells in the last row.
    width: usize,
    /// The columns in which the last row has numbers.
    numeric: Vec<usize>,
    has_labels: bool,
}

impl<'a> PointTable<'a> {
    /// The last rows settle the layout, since the first may be titles.
    fn new(source: SourceText<'a>) -> Self {
        let mut numeric = words::lines(source.text).rev().filter(|line| line.contains(|c: char| c.is_ascii_digit()));
        let (last, before) = (numeric.next().unwrap_or_default(), numeric.next().unwrap_or_default());
        let separates = |&mark: &char| {
            let has = |line: &str| quoting::unquoted(line.trim_end_matches(';')).any(|part| part.contains(mark));
            if mark == '\t' {
                // Tabs that only some rows have, or that follow commas, are there for alignment.
                let mut rows = words::lines(source.text).filter(|line| looks_numeric(line));
                return has(last) && !last.contains(",\t") && rows.all(has);
            }
            // The row before stands in for a last row that lacks a cell.
            has(last) || looks_numeric(before) && has(before)
        };
        let separator = [';', '|', '\t', ','].into_iter().find(separates).unwrap_or(' ');
        let mut table = Self { source, separator, width: 0, numeric: vec![], has_labels: false };
        table.width = table.filled(last).count();
        table.numeric = table.cells(last).enumerate().filter(|(_, cell)| is_numeric(cell)).map(|(at, _)| at).collect();
        let is_labelled =
            |line| table.filled(line).next().is_some_and(is_label) && table.filled(line).nth(1).is_some_and(is_numeric);
        table.has_labels = is_labelled(last) && is_labelled(before);
        table
    }

    /// The lines with something in a cell.
    fn rows(&self) -> impl Iterator<Item = &'a str> {
        let separator = self.separator;
        let uncommented = move |line: &'a str| match line.strip_prefix('#') {
            // Neither the heading of `#,x,y` nor a spreadsheet's `#REF!` or `####` is a comment.
            Some(rest) if separator != ' ' && rest.starts_with(separator) => line,
            Some(rest) if separator != ' ' && is_overflow(rest, separator) => line,
            Some(rest) if rest.starts_with("N/A") || rest.split(separator).next().is_some_and(is_error_value) => line,
            _ => quoting::uncommented(line),
        };
        let is_rule = |line: &str| line.contains("---") && line.chars().all(|c| "-+|: \t".contains(c));
        let is_blank = |line: &str| line.chars().all(|c| " \t,;|\"".contains(c));
        let lines = self.source.text.lines().map(move |line| uncommented(line).trim());
        lines.filter(move |line| !is_blank(line) && !is_rule(line))
    }

    /// Stops one past the limit, which is reported if the line is a row or the header.
    fn cells(&self, line: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let separator = self.separator;
        let mut rest = Some(if separator == ';' { line } else { line.trim_end_matches(';') });
        let cells = std::iter::from_fn(move || {
            let (text, mut in_quotes) = (rest?, false);
            let is_cut = |c: char| {
                in_quotes ^= c == '"';
                !in_quotes && (c == separator || separator == ' ' && c == '\t')
            };
            let mut end = text.find(is_cut).unwrap_or(text.len());
            if separator == ' ' && end > 0 {
                end += cells::continuation(&text[..end], &text[end..], cells::word_length);
            }
            rest = text.get(end + 1..);
            Some(&text[..end])
        });
        let cells = cells.map(|cell| cell.trim().trim_matches(QUOTES).trim());
        cells.filter(move |cell| separator != ' ' || !cell.is_empty()).take(CELLS + 1)
    }

    fn filled(&self, line: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.cells(line).filter(|cell| !cell.is_empty())
    }

    /// Whether a line above the rows is a title or header, and not a mistyped first point.
    fn is_heading(&self, line: &'a str) -> bool {
        if self.filled(line).any(literal::is_garbled) {
            return false;
        }
        let first = self.filled(line).next().unwrap_or_default();
        let word = first.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_text = !word.is_empty() || first == "#" || ["%", "*", "//"].iter().any(|mark| first.starts_with(mark));
        let is_title = self.separator == ' ' && word.len() > 3 && !self.has_labels;
        let is_number = irrational(word).is_some() || word.len() == 1 && self.width == 1 && first.contains('/');
        // A title such as `2D points` starts like a number.
        let mut words = line.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 4);
        let is_prose = words.any(|word| irrational(word).is_none() && !word.ends_with("frac"))
            && self.filled(line).all(|cell| number::parse(&cell.replace(',', ".")).is_err());
        is_text && !is_number && (!self.is_like_a_row(line) || is_title) || is_prose
    }

    /// Whether a line has the shape of the last row, give or take a label or a remark.
    fn is_like_a_row(&self, line: &'a str) -> bool {
        let cells: Vec<&str> = self.cells(line).collect();
        let filled = || cells.iter().copied().filter(|cell| !cell.is_empty());
        let has_number = |&column: &usize| cells.get(column).is_some_and(|cell| is_numeric(cell));
        let is_labelled = self.numeric.len() > 1
            && filled().count() == self.numeric.len() + 1
            && filled().next().is_some_and(|first| first.len() <= 3 && is_label(first))
            && filled().skip(1).all(is_numeric);
        filled().count() == self.width && filled().any(|cell| is_numeric(cell) || is_date(cell))
            || self.separator != ' ' && !self.numeric.is_empty() && self.numeric.iter().all(has_number)
            || is_labelled
    }

    /// Whether the last heading names the columns.
    fn is_header(&self, line: &'a str, first_row: &'a str) -> bool {
        let is_short = |cell: &str| tokens::is_name(cell) && cell.chars().filter(|c| c.is_alphabetic()).count() == 1;
        let mut names = self.filled(line);
        if self.separator != ' ' {
            return names.count() > 1 || self.filled(first_row).count() == 1;
        }
        // Between spaces, only the names can tell a header from a title of as many words.
        let starts_well = |cell: &str| is_short(cell) || is_any(cell, &LABEL_HEADINGS);
        names.next().is_some_and(starts_well)
            && names.all(is_short)
            && !(self.has_labels && self.filled(line).count() < self.width)
    }
}

fn is_error_value(cell: &str) -> bool {
    cell.len() > 3 && cell.ends_with(['!', '?']) && !cell.contains(|c: char| c.is_lowercase() || c == ' ')
}

/// Whether a row starts with the marks of a cell too narrow for its number, and goes on with numbers.
fn is_overflow(row: &str, separator: char) -> bool {
    let rest = row.strip_prefix("##").and_then(|rest| rest.trim_start_matches('#').strip_prefix(separator));
    rest.is_some_and(|rest| rest.split(separator).any(|cell| literal::parse(cell).is_ok()))
}
