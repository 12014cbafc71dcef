//! The words around the matrix.

use crate::error::Result;
use crate::exact::Matrix;
use crate::input::text::literal::is_digits;
use crate::input::text::rows;
use crate::input::text::source::Source;
use crate::input::text::words::{Words, is_any};
use crate::polytope::Description;

pub(crate) const COMMENT_MARKS: &[char] = &['*', '#'];

#[derive(Default)]
pub(super) struct Options<'a> {
    pub are_points: bool,
    nonnegative: Option<&'a str>,
    /// Each keyword that marks equations, with the text after it.
    linearities: Vec<(&'a str, &'a str)>,
    pub name: Option<&'a str>,
    pub notes: Vec<String>,
}

impl<'a> Options<'a> {
    pub fn read(&mut self, source: Source<'a>, text: &'a str) -> Result<()> {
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

    pub fn apply(&mut self, source: Source, mut matrix: Matrix) -> Result<Description> {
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
