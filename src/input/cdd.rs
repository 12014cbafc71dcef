//! The files of cdd and lrs: options, `begin`, `m d+1 type`, the matrix, `end`, more options.
//!
//! Rows are (b, a) for b + a·x ≥ 0, or (1, p) for a point and (0, r) for a ray. Both programs allow
//! free text outside the matrix, so a word is an option only where it stands as one.

use super::fraction::Fraction;
use super::number::is_digits;
use super::source::{Source, quoted};
use super::words::{Words, is_any};
use super::{Document, Format, rows};
use crate::error::Result;
use crate::exact::Matrix;
use crate::polytope::Description;

const COMMENT_MARKS: &[char] = &['*', '#'];
const NUMBER_TYPES: [&str; 3] = ["integer", "rational", "real"];

pub(super) fn is_marked(source: Source) -> bool {
    let has_type = |(_, rest): (&str, &str)| rest.split_whitespace().take(3).any(|word| is_any(word, &NUMBER_TYPES));
    let names_kind = |(before, _): (&str, &str)| before.contains("-representation");
    let found = beginning(source);
    found.is_some_and(has_type) || found.is_some_and(names_kind)
}

/// The text before and after the `begin` that has a header under it.
fn beginning(source: Source<'_>) -> Option<(&str, &str)> {
    // A quick way out for long tables of numbers.
    source.text.find(['g', 'G'])?;
    let mut words = Words::new(source, source.text, COMMENT_MARKS);
    words.find_map(|word| {
        let span = source.span(word).filter(|_| word.eq_ignore_ascii_case("begin"))?;
        let after = &source.text[span.end..];
        let is_header = after.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '*');
        is_header.then(|| (&source.text[..span.start], after))
    })
}

pub(super) fn read(source: Source) -> Result<Document> {
    let missing = "a cdd or lrs file needs `begin`, followed by a line such as `4 3 rational`";
    let (before, after) = beginning(source).ok_or_else(|| source.error(source.end(), missing))?;
    let (height, width, body) = header(source, after)?;
    let mut words = Words::new(source, body, COMMENT_MARKS);
    let end = words.find(|word| word.eq_ignore_ascii_case("end")).and_then(|word| source.span(word));

    let mut options = Options::default();
    options.read(source, before)?;
    let name = options.name;
    options.read(source, end.as_ref().map_or("", |end| &source.text[end.end..]))?;

    let mut matrix = source.at(after.trim_start().lines().next().unwrap_or(after), rows::matrix(width - 1))?;
    let mut words = Words::new(source, body, COMMENT_MARKS);
    // lrs writes stars for the number of rows, which it does not know when it starts.
    let height =
        height.unwrap_or_else(|| words.clone().take_while(|word| !is_any(word, &["end"])).count().div_ceil(width));
    let push: fn(&mut Matrix, &[Fraction]) -> Result<()> =
        if options.are_points { rows::push_generator } else { rows::push };
    words.matrix(height, width, |row| push(&mut matrix, row))?;
    let word = words.word("`end`")?;
    if !word.eq_ignore_ascii_case("end") {
        return Err(
            source.error(word, format!("expected `end` after {height} rows of {width}, but found {}", quoted(word)))
        );
    }
    let document = Document::new(options.apply(source, matrix)?, Format::Cdd);
    Ok(Document { name: name.map(|name| name.trim_matches('"').replace('_', " ")), notes: options.notes, ..document })
}

/// The number of rows if it is given, the number of columns, and the text after the header.
fn header<'a>(source: Source<'a>, text: &'a str) -> Result<(Option<usize>, usize, &'a str)> {
    let mut words = Words::new(source, text, &[]);
    let is_stars = |word: &str| word.len() > 1 && word.bytes().all(|byte| byte == b'*');
    let is_header = |words: &Words| words.peek().is_some_and(is_stars) && words.clone().nth(1).is_some_and(is_digits);
    while words.peek().is_some_and(|word| word.starts_with('*')) && !is_header(&words) {
        words.next();
        words.rest_of_line();
    }
    let height = words.word("the number of rows")?;
    let height = (!is_stars(height)).then(|| source.count(height, "the number of rows")).transpose()?;
    let (width, word) = words.size("the number of columns")?;
    if width < 2 {
        return Err(source.error(word, "the matrix needs at least 2 columns"));
    }
    let kind = words.word("the number type")?;
    if !is_any(kind, &NUMBER_TYPES) {
        return Err(source.error(kind, format!("expected `integer`, `rational` or `real`, but found {}", quoted(kind))));
    }
    Ok((height, width, words.rest()))
}

#[derive(Default)]
struct Options<'a> {
    are_points: bool,
    nonnegative: Option<&'a str>,
    /// Each keyword that marks equations, with the text after it.
    linearities: Vec<(&'a str, &'a str)>,
    name: Option<&'a str>,
    notes: Vec<String>,
}

impl<'a> Options<'a> {
    fn read(&mut self, source: Source<'a>, text: &'a str) -> Result<()> {
        const STANDALONE: [&str; 5] = ["hull", "nonnegative", "voronoi", "H-representation", "V-representation"];
        let mut words = Words::new(source, text, COMMENT_MARKS);
        let mut previous: Option<(&str, bool)> = None;
        while let Some(word) = words.next() {
            let rest = words.rest();
            let starts_line = previous.is_none_or(|(before, _)| source.stretch(before, word).contains('\n'));
            let next = rest.trim_start_matches([' ', '\t']).split(char::is_whitespace).next().unwrap_or_default();
            let ends_line = next.is_empty() || next.starts_with(COMMENT_MARKS);
            let follows_option = starts_line || previous.is_some_and(|(_, was_option)| was_option);
            let stands_alone = follows_option && (ends_line || is_any(next, &STANDALONE) || next == "linearity");
            let has_list = rest.trim_start().starts_with(|c: char| c.is_ascii_digit());
            let lower = word.to_ascii_lowercase();
            match lower.as_str() {
                kind if kind.starts_with("h-representation") => self.are_points = false,
                kind if kind.starts_with("v-representation") => self.are_points = true,
                "hull" if stands_alone => self.are_points = true,
                "nonnegative" if stands_alone => self.nonnegative = Some(word),
                "nonnegative" if has_list => {
                    return Err(source.error(word, "here `nonnegative` takes no list: it applies to every variable"));
                }
                "linearity" | "equality" | "partial_enum" if has_list || stands_alone => {
                    self.linearities.push((word, rest));
                }
                "project" | "eliminate" | "extract" | "voronoi" if has_list || stands_alone => {
                    let message = "asks about another object than the polytope; remove it to count the polytope itself";
                    return Err(source.error(word, format!("the option `{lower}` {message}")));
                }
                "begin" if has_list || stands_alone => {
                    return Err(source.error(word, "a file holds one polytope, but this starts a second matrix"));
                }
                "truncate" | "hull" | "nonnegative" if self.notes.is_empty() => {
                    self.notes.push(format!("the word `{lower}` outside the matrix is ignored"));
                }
                _ if previous.is_none() && ends_line => self.name = Some(word),
                _ => {}
            }
            previous = Some((word, is_digits(word) || is_any(word, &STANDALONE)));
        }
        Ok(())
    }

    fn apply(&mut self, source: Source, mut matrix: Matrix) -> Result<Description> {
        let mut is_equation = vec![false; matrix.height()];
        for (keyword, list) in &self.linearities {
            let mut words = Words::new(source, list, COMMENT_MARKS).with_commas();
            source.at(keyword, words.mark(keyword, "row", &mut is_equation))?;
            if let Some(extra) = words.next().filter(|word| is_digits(word)) {
                return Err(source.error(extra, format!("`{keyword}` lists more rows than its first number says")));
            }
        }
        let first_equation = self.linearities.first().filter(|_| is_equation.contains(&true));
        if self.are_points {
            if let Some((keyword, _)) = first_equation {
                return Err(
                    source.error(keyword, "`linearity` turns points into lines, so the polyhedron is unbounded")
                );
            }
            return match self.nonnegative {
                Some(word) => Err(source.error(word, "`nonnegative` applies to inequalities, not to points")),
                None => Ok(Description::Points(matrix)),
            };
        }
        if let Some(word) = self.nonnegative {
            if first_equation.is_some() {
                let message = "lrs drops `linearity` when `nonnegative` is given, and cdd drops `nonnegative`; \
                               write the signs as rows of the matrix";
                return Err(source.error(word, message));
            }
            let width = matrix.width();
            (1..width).for_each(|column| matrix.push(&rows::unit(width, column)));
            is_equation.resize(matrix.height(), false);
        }
        Ok(rows::split(&matrix, &is_equation))
    }
}
