//! The words around the matrix: options, among free text.
//!
//! A word that cdd and lrs both take for an option is one, and a word that neither takes is not. One that
//! only one of them takes is an option where it stands as one. A note tells of each doubtful case.

use crate::error::Result;
use crate::exact::{Matrix, PointList, vector};
use crate::input::text::literal::is_digits;
use crate::input::text::rows;
use crate::input::text::source::SourceText;
use crate::input::text::words::{Words, is_any};
use crate::polytope::Description;

pub(super) const COMMENT_MARKS: &[char] = &['*', '#'];

const H: &str = "H-representation";
const V: &str = "V-representation";
/// The options that take no numbers.
const BARE: [&str; 5] = [H, V, "hull", "nonnegative", "voronoi"];
const OTHERS: [&str; 8] =
    ["linearity", "equality", "partial_enum", "project", "eliminate", "extract", "truncate", "begin"];

/// Where a word stands, from the matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OptionPlace {
    Before,
    After,
}

/// A word that may be an option, and how it stands.
#[derive(Clone, Copy)]
struct OptionWord<'a> {
    keyword: &'static str,
    word: &'a str,
    rest: &'a str,
    side: OptionPlace,
    starts_line: bool,
    /// Whether its neighbours on the line are options, if it has any.
    stands_alone: bool,
    has_list: bool,
}

pub(super) struct CddOptions<'a> {
    source: SourceText<'a>,
    any_case: bool,
    pub are_points: bool,
    is_kind_stated: bool,
    nonnegative: Option<&'a str>,
    linearities: Vec<OptionWord<'a>>,
    pub name: Option<&'a str>,
    pub notes: Vec<String>,
}

/// cdd knows the two representations by their start, so punctuation may follow them.
fn keyword(word: &str) -> Option<&'static str> {
    let stem = |keyword: &str| if [H, V].contains(&keyword) { word.get(..keyword.len()) } else { Some(word) };
    BARE.into_iter().chain(OTHERS).find(|keyword| stem(keyword).is_some_and(|stem| stem.eq_ignore_ascii_case(keyword)))
}

fn starts_list(text: &str) -> bool {
    text.split(|c: char| c == ',' || c.is_whitespace()).find(|word| !word.is_empty()).is_some_and(is_digits)
}

impl<'a> CddOptions<'a> {
    /// Letter case matters, unless the file has `any_case` throughout.
    pub fn new(source: SourceText<'a>, any_case: bool) -> Self {
        let (are_points, is_kind_stated, nonnegative, linearities, name, notes) = Default::default();
        Self { source, any_case, are_points, is_kind_stated, nonnegative, linearities, name, notes }
    }

    pub fn read(&mut self, text: &'a str, side: OptionPlace) -> Result<()> {
        let mut words = Words::new(self.source, text, COMMENT_MARKS);
        let mut previous: Option<&str> = None;
        while let Some(word) = words.next() {
            let rest = words.rest();
            let next = rest.trim_start_matches([' ', '\t']).split(char::is_whitespace).next().unwrap_or_default();
            let ends_line = next.is_empty() || next.starts_with(COMMENT_MARKS);
            if let Some(keyword) = keyword(word) {
                let starts_line = previous.is_none_or(|before| self.source.stretch(before, word).contains('\n'));
                let follows_option = previous.is_some_and(|before| is_digits(before) || is_any(before, &BARE));
                let stands_alone =
                    (starts_line || follows_option) && (ends_line || is_any(next, &BARE) || next == "linearity");
                self.take(OptionWord {
                    keyword,
                    word,
                    rest,
                    side,
                    starts_line,
                    stands_alone,
                    has_list: starts_list(rest),
                })?;
            } else if side == OptionPlace::Before && previous.is_none() && ends_line {
                self.name = Some(word);
            }
            previous = Some(word);
        }
        if side == OptionPlace::Before {
            self.check_comments(text);
        }
        Ok(())
    }

    fn take(&mut self, candidate: OptionWord<'a>) -> Result<()> {
        let OptionWord { keyword, word, side, starts_line, stands_alone, has_list, .. } = candidate;
        let (source, is_before, is_option) = (self.source, side == OptionPlace::Before, has_list || stands_alone);
        let is_spelt = self.any_case || word.starts_with(keyword);
        match keyword {
            H | V => self.take_kind(candidate, is_spelt),
            "begin" if is_option && (is_spelt || !is_before) => {
                return Err(source.error(word, "a file holds one polytope, but this starts a second matrix"));
            }
            _ if !is_spelt && is_option => self.ignore(keyword, "cdd and lrs know it only in lower case"),
            _ if !is_spelt => {}
            "hull" if stands_alone && (is_before || starts_line) => {
                if self.is_kind_stated && !self.are_points {
                    self.note(format!("`hull` overrides `{H}`, so the rows are read as points"));
                }
                self.are_points = true;
            }
            "nonnegative" if stands_alone && is_before => self.nonnegative = Some(word),
            "nonnegative" if stands_alone => self.ignore(keyword, "it counts only before `begin`"),
            "nonnegative" if has_list && starts_line => {
                return Err(source.error(word, "here `nonnegative` takes no list: it applies to every variable"));
            }
            "equality" | "partial_enum" if has_list && !is_before && !starts_line => {
                self.ignore(keyword, "after `end` it counts only at the start of a line");
            }
            "linearity" | "equality" | "partial_enum" if is_option => {
                if !starts_line && is_before && keyword != "linearity" {
                    self.note(format!("as in cdd, the word `{keyword}` within a line marks equations"));
                }
                self.linearities.push(candidate);
            }
            "project" | "eliminate" | "extract" | "voronoi" if is_option && !is_before => {
                let message = "asks about another object than the polytope; remove it to count the polytope itself";
                return Err(source.error(word, format!("the option `{keyword}` {message}")));
            }
            "project" | "eliminate" | "extract" | "voronoi" if is_option => {
                self.ignore(keyword, "it counts only after `end`")
            }
            "truncate" => self.ignore(keyword, "the whole polytope is counted"),
            "hull" if self.are_points => {}
            "hull" | "nonnegative" => self.ignore(keyword, "it stands in free text"),
            _ => {}
        }
        Ok(())
    }

    fn take_kind(
        &mut self,
        OptionWord { keyword, word, side, starts_line, stands_alone, .. }: OptionWord,
        is_spelt: bool,
    ) {
        let changes = self.are_points != (keyword == V);
        let is_in_prose = !stands_alone && !starts_line;
        let why_not = if side == OptionPlace::After {
            Some("it counts only before `begin`")
        } else if !is_spelt {
            Some("cdd and lrs know it only with a capital first letter and no other")
        } else {
            (is_in_prose && self.is_kind_stated && word.len() > keyword.len()).then_some("it stands in free text")
        };
        match why_not {
            Some(why) if changes => self.ignore(keyword, why),
            Some(_) => {}
            None => {
                if changes && is_in_prose {
                    self.note(format!("as in cdd, the word `{keyword}` counts even within a line of text"));
                }
                (self.are_points, self.is_kind_stated) = (keyword == V, true);
            }
        }
    }

    /// cdd has no comments, and finds options in those of lrs.
    fn check_comments(&mut self, text: &str) {
        for comment in text.lines().filter(|line| line.trim_start().starts_with(COMMENT_MARKS)) {
            let words = || comment.split_whitespace();
            let marks_equations =
                words().zip(words().skip(1)).any(|(word, next)| word == "linearity" && is_digits(next));
            let names_points = !self.is_kind_stated && !self.are_points && words().any(|word| word.starts_with(V));
            for (keyword, _) in [("linearity", marks_equations), (V, names_points)].into_iter().filter(|found| found.1)
            {
                self.ignore(keyword, "it stands in a comment, though cdd would take it");
            }
        }
    }

    fn ignore(&mut self, keyword: &str, why: &str) {
        self.note(format!("the word `{keyword}` is ignored: {why}"));
    }

    fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Which rows are equations. In lrs the last list holds. cdd adds those after `end` to the last
    /// before `begin`, which is the rule here for a file with a keyword that only cdd knows.
    fn equations(&mut self, height: usize) -> Result<Vec<bool>> {
        let lists = &self.linearities;
        let before = lists.iter().filter(|list| list.side == OptionPlace::Before).count();
        let is_for_cdd = lists.iter().any(|list| list.keyword != "linearity");
        let dropped = if is_for_cdd { before } else { lists.len() }.saturating_sub(1);
        let mut is_equation = vec![false; height];
        for OptionWord { keyword, word, rest, .. } in &lists[dropped..] {
            let mut words = Words::new(self.source, rest, COMMENT_MARKS).with_commas();
            self.source.at(word, words.mark(keyword, "row", &mut is_equation))?;
            if let Some(extra) = words.next().filter(|word| is_digits(word)) {
                return Err(self
                    .source
                    .error(extra, format!("`{keyword}` lists more rows than its first number says")));
            }
        }
        if dropped > 0 {
            let differs = if is_for_cdd || before == lists.len() { "" } else { " in lrs, though cdd would join them" };
            self.note(format!("of several `linearity` lines only the last holds{differs}"));
        }
        Ok(is_equation)
    }

    pub fn apply(&mut self, mut matrix: Matrix) -> Result<Description> {
        let (source, mut is_equation) = (self.source, self.equations(matrix.height())?);
        let linearity = self.linearities.last().filter(|_| is_equation.contains(&true));
        if self.are_points {
            if let Some(OptionWord { word, .. }) = linearity {
                return Err(source.error(word, "`linearity` turns points into lines, so the polyhedron is unbounded"));
            }
            return match self.nonnegative {
                Some(word) => Err(source.error(word, "`nonnegative` applies to inequalities, not to points")),
                None => Ok(Description::Points(PointList(matrix))),
            };
        }
        if let Some(word) = self.nonnegative {
            if linearity.is_some() {
                let message = "lrs drops `linearity` when `nonnegative` is given, and cdd drops `nonnegative`; \
                               write the signs as rows of the matrix";
                return Err(source.error(word, message));
            }
            let width = matrix.width();
            (1..width).for_each(|column| matrix.push(&vector::unit(width, column)));
            is_equation.resize(matrix.height(), false);
        }
        Ok(rows::split(&matrix, &is_equation))
    }
}
