//! A file as lines, or as a stream of words with matrices among them.

use super::fraction::Scalar;
use super::message::quoted;
use super::source::SourceText;
use super::{cells, number};
use crate::error::Result;

/// The lines that have anything on them, trimmed and without `#` comments.
pub(crate) fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.trim_ascii().lines().map(|line| uncommented(line).trim()).filter(|line| !line.is_empty())
}

/// A `#` that is glued to a word, as in a spreadsheet's `1,#REF!`, starts no comment.
pub(crate) fn uncommented(line: &str) -> &str {
    if !line.bytes().any(|byte| byte == b'#') {
        return line;
    }
    let starts_comment = |&(at, _): &(usize, &str)| at == 0 || line[..at].ends_with([' ', '\t']);
    line.match_indices('#').find(starts_comment).map_or(line, |(at, _)| &line[..at])
}

/// Whether `word` is one of `keywords`, in any letter case.
pub(crate) fn is_any(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// Whether any of some words in capitals occurs in `text`, in any letter case.
pub(crate) fn mentions(text: &str, capitals: &[&str]) -> bool {
    let text = text.to_ascii_uppercase();
    capitals.iter().any(|word| text.contains(word))
}

/// Whether a name, title or header says that the rows which go with it are not points.
pub(crate) fn denies_points(text: &str) -> bool {
    const STEMS: [&str; 8] = ["ineq", "ieq", "eqn", "equation", "constraint", "halfspace", "hyperplane", "normal"];
    const WORDS: [&str; 9] = ["eqs", "facets", "rays", "lines", "hrep", "representation", "rhs", "constant", "begin"];
    // Normalised points are points, and so are those of Normaliz.
    let text = text.to_lowercase().replace("normali", " ").replace("half_", "half").replace("half-", "half");
    STEMS.iter().any(|stem| text.contains(stem))
        || text.split(|c: char| !c.is_alphabetic()).any(|word| WORDS.contains(&word))
}

/// Words between white space, skipping comments that run to the end of their line.
#[derive(Clone)]
pub(crate) struct Words<'a> {
    pub source: SourceText<'a>,
    rest: &'a str,
    comment_marks: &'static [char],
    commas_separate: bool,
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let is_gap = |byte: &u8| byte.is_ascii_whitespace() || self.commas_separate && *byte == b',';
        loop {
            let start = &self.rest[self.rest.bytes().take_while(is_gap).count()..];
            if start.starts_with(self.comment_marks) {
                self.rest = start.trim_start_matches(|c| c != '\n');
                continue;
            }
            let (word, rest) = start.split_at(start.bytes().take_while(|byte| !is_gap(byte)).count());
            self.rest = rest;
            return (!word.is_empty()).then_some(word);
        }
    }
}

impl<'a> Words<'a> {
    pub fn new(source: SourceText<'a>, text: &'a str, comment_marks: &'static [char]) -> Self {
        Self { source, rest: text, comment_marks, commas_separate: false }
    }

    pub fn with_commas(self) -> Self {
        Self { commas_separate: true, ..self }
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }

    /// The next word, with those after it on its line that make one number with it.
    pub fn entry(&mut self) -> Option<&'a str> {
        let word = self.next()?;
        let length = |ahead: &str| if ahead.starts_with(self.comment_marks) { 0 } else { cells::word_length(ahead) };
        let (more, rest) = self.rest.split_at(cells::continuation(word, self.rest, length));
        self.rest = rest;
        Some(if more.is_empty() { word } else { self.source.stretch(word, more) })
    }

    pub fn entries(mut self) -> impl Iterator<Item = &'a str> {
        std::iter::from_fn(move || self.entry())
    }

    /// Takes what is left of the current line.
    pub fn rest_of_line(&mut self) -> &'a str {
        let (line, rest) = self.rest.split_at(self.rest.find('\n').unwrap_or(self.rest.len()));
        self.rest = rest;
        line
    }

    /// The next word, which `what` names if it is missing.
    pub fn word(&mut self, what: &str) -> Result<&'a str> {
        self.next().ok_or_else(|| self.source.error(self.source.end(), format!("the file ends before {what}")))
    }

    pub fn size(&mut self, what: &str) -> Result<(usize, &'a str)> {
        let word = self.word(what)?;
        Ok((self.source.count(word, what)?, word))
    }

    /// Hands each of `height` rows to `take`. Rows may wrap across lines, and no memory is taken
    /// on the word of the header. The width must be positive.
    pub fn matrix(
        &mut self,
        height: usize,
        width: usize,
        mut take: impl FnMut(&mut [Scalar]) -> Result<()>,
    ) -> Result<()> {
        let (source, mut row) = (self.source, Vec::new());
        for i in 0..height {
            let mut place = "";
            row.clear();
            for j in 0..width {
                let short = |place: &str, ending: &str| {
                    let found = i * width + j;
                    let promise = format!("the header promises {height} rows of {width} numbers");
                    source.error(place, format!("{promise}, but {ending} after {found} numbers, in row {}", i + 1))
                };
                let word = self.entry().ok_or_else(|| short(source.end(), "the file ends"))?;
                let is_keyword = || word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
                row.push(number::parse(word).map_err(|error| match is_keyword() {
                    true => short(word, &format!("{}, which is not a rational number, comes", quoted(word))),
                    false => source.blame(word, error),
                })?);
                place = if j == 0 { word } else { source.stretch(place, word) };
            }
            source.at(place, take(&mut row))?;
        }
        Ok(())
    }

    /// Reads `k i1 .. ik`, and marks those entries of `marks`, which are counted from 1.
    pub fn mark(&mut self, keyword: &str, thing: &str, marks: &mut [bool]) -> Result<()> {
        let (listed, _) = self.size(&format!("the number of {thing}s after `{keyword}`"))?;
        let what = format!("all {listed} {thing}s that `{keyword}` promises");
        for _ in 0..listed {
            let (index, word) = self.size(&what)?;
            let total = marks.len();
            let outside = || format!("`{keyword}` names {thing} {word}, but the {thing}s are numbered 1 to {total}");
            *marks.get_mut(index.wrapping_sub(1)).ok_or_else(|| self.source.error(word, outside()))? = true;
        }
        Ok(())
    }
}
