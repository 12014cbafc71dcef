//! Points as the rows of a table: plain columns, CSV, or cells pasted from a spreadsheet.
//!
//! Titles and a header may stand above the rows, and a first column may label them. Whatever is
//! left out is named in a note, and every other cell must be a number.
//!
//! The cells are cut here, and not by a CSV library, so that errors can point at them.

use super::fraction::Fraction;
use super::number::{self, QUOTES, is_digits, looks_numeric};
use super::rows::Points;
use super::source::{Source, quoted};
use super::{Document, Format, expression, tokens, variables, words};
use crate::error::{Error, Result};
use crate::limits::AMBIENT_DIMENSION;

/// More cells, empty ones included, than a spreadsheet has columns.
const CELLS: usize = 20_000;
/// Headings of a column that numbers or names the rows.
const LABEL_HEADINGS: [&str; 15] =
    ["", "#", "id", "idx", "index", "no", "no.", "nr", "nr.", "number", "row", "name", "label", "point", "vertex"];
/// Words in a title or header which say that the rows are not points.
const NOT_POINTS: [&str; 12] = [
    "inequalities",
    "inequality",
    "equations",
    "constraints",
    "facets",
    "halfspaces",
    "rays",
    "representation",
    "rhs",
    "constant",
    "ieqs",
    "begin",
];

pub(super) fn read(source: Source) -> Result<Document> {
    let table = Table::new(source);
    if let Some(line) = source.text.lines().find(|line| line.len() > CELLS && table.cells(line).nth(CELLS).is_some()) {
        return Err(source.blame(line, Error::limit(format!("this row is past the limit of {CELLS} cells"))));
    }
    let mut rows = table.rows().peekable();
    let (mut header, mut notes) = (None, Vec::new());
    while let Some(line) = rows.next_if(|line| table.is_heading(line)) {
        let mut words = line.split(|c: char| !c.is_alphabetic());
        if words.any(|word| NOT_POINTS.iter().any(|known| known.eq_ignore_ascii_case(word)))
            || line.contains(['<', '>'])
        {
            let advice = "for rows of constraints, use `inequalities:` in YAML, or name the format with --from";
            return Err(source.error(line, format!("this line suggests that the rows are not points; {advice}")));
        }
        if let Some(title) = header.replace(line).filter(|_| notes.is_empty()) {
            notes.push(skipped(title));
        }
    }
    let Some(&first) = rows.peek() else {
        let message = "found no points or constraints; write rows such as `1 2`, or lines such as `x + y <= 1`";
        return Err(source.error(header.unwrap_or(source.end()), message));
    };
    if let Some(title) = header.take_if(|line| !table.is_header(line, first)).filter(|_| notes.is_empty()) {
        notes.push(skipped(title));
    }
    let headings: Vec<&str> = header.map(|line| table.cells(line).collect()).unwrap_or_default();
    let is_filled = |cells: &[&str], column: usize| cells.get(column).is_some_and(|cell| !cell.is_empty());
    let first_cells: Vec<&str> = table.cells(first).collect();
    let start = first_cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let is_label_heading = |heading: &&str| LABEL_HEADINGS.iter().any(|known| known.eq_ignore_ascii_case(heading));
    let is_numbered = headings.get(start).is_some_and(is_label_heading) && is_filled(&headings, start + 1);
    let labels = (table.has_labels || is_numbered).then_some(start);
    notes.extend(labels.map(|_| "the first column is taken to label the points, and is left out".to_owned()));
    let is_used =
        |&column: &usize| Some(column) != labels && (is_filled(&first_cells, column) || is_filled(&headings, column));
    let columns: Vec<usize> = (0..first_cells.len().max(headings.len())).filter(is_used).collect();

    let (mut points, mut marks, mut cells) = (Points::default(), Marks::default(), Vec::new());
    for line in rows {
        cells.clear();
        cells.extend(table.cells(line));
        let filled = cells.iter().enumerate().filter(|&(column, cell)| !cell.is_empty() && Some(column) != labels);
        if let Some(column) = columns.iter().find(|&&column| !is_filled(&cells, column)) {
            let cause = if table.separator == ' ' { "a number is missing" } else { "a cell is empty" };
            let needed = columns.len();
            return Err(
                source.error(line, format!("{cause} in column {}: each point has {needed} coordinates", column + 1))
            );
        }
        if labels.is_some_and(|at| !is_numbered && !cells.get(at).is_some_and(|cell| is_label(cell))) {
            return Err(source.error(line, "other rows start with a label, but this one does not"));
        }
        if line == first && !headings.is_empty() && filled.clone().any(|(column, _)| !is_filled(&headings, column)) {
            return Err(source.error(line, "this row has more numbers than the header has names"));
        }
        points.push(source, line, filled.map(|(column, cell)| marks.number(&table, cell, column)))?;
    }
    marks.check(source)?;
    let description = points.finish().ok_or_else(|| source.error(first, "the table is empty"))?;
    let mut document = Document { notes, ..Document::new(description, Format::Points) };
    let names: Option<Vec<&str>> = columns.iter().map(|&column| headings.get(column).copied()).collect();
    if let Some(names) = names.and_then(|names| variables::declared(source, &names).ok()) {
        document.variables = names;
    }
    Ok(document)
}

fn skipped(title: &str) -> String {
    format!("{} is taken for a title, and is left out", quoted(title.trim_end_matches([',', ';'])))
}

fn is_label(cell: &str) -> bool {
    let is_summary = ["total", "sum", "mean", "average"].iter().any(|word| word.eq_ignore_ascii_case(cell));
    tokens::is_name(cell.trim_end_matches(':')) && expression::irrational(cell).is_none() && !is_summary
}

struct Table<'a> {
    source: Source<'a>,
    /// A space stands for any run of white space.
    separator: char,
    /// The number of filled cells in the last row.
    width: usize,
    has_labels: bool,
}

impl<'a> Table<'a> {
    /// The last rows settle the layout, since the first may be titles.
    fn new(source: Source<'a>) -> Self {
        let mut numeric = words::lines(source.text).rev().filter(|line| line.contains(|c: char| c.is_ascii_digit()));
        let (last, before) = (numeric.next().unwrap_or_default(), numeric.next().unwrap_or_default());
        let separates = |&mark: &char| {
            let has = |line: &str| line.trim_end_matches(';').split('"').step_by(2).any(|part| part.contains(mark));
            if mark == '\t' {
                // Tabs that only some rows have, or that follow commas, are there for alignment.
                let mut rows = words::lines(source.text).filter(|line| looks_numeric(line));
                return has(last) && !last.contains(",\t") && rows.all(has);
            }
            // The row before stands in for a last row that lacks a cell.
            has(last) || looks_numeric(before) && has(before)
        };
        let separator = [';', '|', '\t', ','].into_iter().find(separates).unwrap_or(' ');
        let mut table = Self { source, separator, width: 0, has_labels: false };
        table.width = table.filled(last).count();
        let is_labelled = |line| {
            table.filled(line).next().is_some_and(is_label) && table.filled(line).nth(1).is_some_and(looks_numeric)
        };
        table.has_labels = is_labelled(last) && is_labelled(before);
        table
    }

    /// The lines with something in a cell.
    fn rows(&self) -> impl Iterator<Item = &'a str> {
        let separator = self.separator;
        let uncommented = move |line: &'a str| match line.strip_prefix('#') {
            // Neither the heading of `#,x,y` nor a spreadsheet's `#REF!` is a comment.
            Some(rest) if separator != ' ' && rest.starts_with(separator) => line,
            Some(rest) if rest.starts_with("N/A") || rest.split(separator).next().is_some_and(is_error_value) => line,
            _ => words::uncommented(line),
        };
        let is_rule = |line: &str| line.contains("---") && line.chars().all(|c| "-+|: \t".contains(c));
        let is_blank = |line: &str| line.chars().all(|c| " \t,;|\"".contains(c));
        let lines = self.source.text.lines().map(move |line| uncommented(line).trim());
        lines.filter(move |line| !is_blank(line) && !is_rule(line))
    }

    /// Stops after more cells than any point has, which the limit on the dimension then reports.
    fn cells(&self, line: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let (separator, mut in_quotes) = (self.separator, false);
        let line = if separator == ';' { line } else { line.trim_end_matches(';') };
        let cells = line.split(move |c: char| {
            in_quotes ^= c == '"';
            !in_quotes && (c == separator || separator == ' ' && c == '\t')
        });
        let cells = cells.map(|cell| cell.trim().trim_matches(QUOTES).trim());
        let mut filled = 0;
        cells.filter(move |cell| separator != ' ' || !cell.is_empty()).take_while(move |cell| {
            filled += usize::from(!cell.is_empty());
            filled <= AMBIENT_DIMENSION + 2
        })
    }

    fn filled(&self, line: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.cells(line).filter(|cell| !cell.is_empty())
    }

    /// Whether a line above the rows is a title or header, and not a mistyped first point.
    fn is_heading(&self, line: &'a str) -> bool {
        let first = self.filled(line).next().unwrap_or_default();
        let word = first.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_text = !word.is_empty() || first == "#" || ["%", "*", "//"].iter().any(|mark| first.starts_with(mark));
        let is_like_a_row = self.filled(line).count() == self.width && self.filled(line).any(looks_numeric);
        let is_title = self.separator == ' ' && word.len() > 3 && !self.has_labels;
        let is_number =
            expression::irrational(word).is_some() || word.len() == 1 && self.width == 1 && first.contains('/');
        is_text && !is_number && (!is_like_a_row || is_title)
    }

    /// Whether the last heading names the columns.
    fn is_header(&self, line: &'a str, first_row: &'a str) -> bool {
        let is_short = |cell: &str| tokens::is_name(cell) && cell.chars().filter(|c| c.is_alphabetic()).count() == 1;
        let mut names = self.filled(line);
        if self.separator != ' ' {
            return names.count() > 1 || self.filled(first_row).count() == 1;
        }
        // Between spaces, only the names can tell a header from a title of as many words.
        let starts_well =
            |cell: &str| is_short(cell) || LABEL_HEADINGS.iter().any(|known| known.eq_ignore_ascii_case(cell));
        names.next().is_some_and(starts_well)
            && names.all(is_short)
            && !(self.has_labels && self.filled(line).count() < self.width)
    }
}

fn is_error_value(cell: &str) -> bool {
    cell.len() > 3 && cell.ends_with(['!', '?']) && !cell.contains(|c: char| c.is_lowercase() || c == ' ')
}

/// A number whose decimal mark may be a comma.
pub(super) fn with_decimal_comma(source: Source, cell: &str) -> Result<Fraction> {
    match cell.split_once(',') {
        Some((whole, _)) if whole.ends_with(|c: char| c.is_ascii_digit()) => {
            // The second attempt fails as well, and quotes the cell as it was typed.
            number::parse(&cell.replacen(',', ".", 1)).or_else(|_| source.number(cell))
        }
        _ => source.number(cell),
    }
}

/// What the cells so far show about the decimal mark.
#[derive(Default)]
struct Marks<'a> {
    point: Option<&'a str>,
    comma: Option<&'a str>,
    /// A cell such as `1,250`, in a table where its mark may well group thousands.
    doubtful: Option<&'a str>,
    is_settled: bool,
}

impl<'a> Marks<'a> {
    fn number(&mut self, table: &Table, cell: &'a str, column: usize) -> Result<Fraction> {
        let Some((whole, decimals)) = cell.split_once(['.', ',']) else {
            if column > 0
                && cell.len() == 3
                && cell.starts_with('0')
                && is_digits(cell)
                && " ,".contains(table.separator)
            {
                let message = "looks like the end of a number with its thousands grouped; write numbers in one piece";
                return Err(table.source.error(cell, format!("{} {message}", quoted(cell))));
            }
            return table.source.number(cell);
        };
        let is_comma = cell.as_bytes()[whole.len()] == b',';
        *(if is_comma { &mut self.comma } else { &mut self.point }) = Some(cell);
        let digits = whole.trim_start_matches(number::is_minus);
        let could_group =
            decimals.len() == 3 && is_digits(decimals) && (1..=3).contains(&digits.len()) && !digits.starts_with('0');
        // Semicolons go with decimal commas, and other separators with decimal points.
        if could_group && is_comma != (table.separator == ';') {
            self.doubtful.get_or_insert(cell);
        } else {
            self.is_settled = true;
        }
        with_decimal_comma(table.source, cell)
    }

    fn check(&self, source: Source) -> Result<()> {
        if let Some((point, comma)) = self.point.zip(self.comma) {
            let message =
                format!("{} has a decimal comma but {} has a point; use one mark", quoted(comma), quoted(point));
            return Err(source.error(comma, message));
        }
        match self.doubtful.filter(|_| !self.is_settled) {
            Some(cell) => {
                let advice = "write it as a fraction, or with no mark between the thousands";
                Err(source
                    .error(cell, format!("{} could be a decimal or a number in the thousands; {advice}", quoted(cell))))
            }
            None => Ok(()),
        }
    }
}
