//! The words of a Normaliz file. Brackets, separators and relations are words of their own.

use super::octal;
use crate::error::{Error, Result};
use crate::input::text::cells;
use crate::input::text::fraction::Scalar;
use crate::input::text::message::quoted;
use crate::input::text::source::SourceText;

#[derive(Clone)]
pub(super) struct WordCursor<'a> {
    pub source: SourceText<'a>,
    rest: &'a str,
    /// The first text whose value changed because it is octal.
    pub octal: Option<&'a str>,
}

pub(super) const RELATION_SIGNS: [char; 4] = ['<', '>', '=', '~'];
const MARKS: [char; 5] = ['[', ']', ',', ';', ':'];

fn word_length(text: &str) -> usize {
    let ends_word = |&(at, c): &(usize, char)| {
        c.is_whitespace() || MARKS.contains(&c) || RELATION_SIGNS.contains(&c) || text[at..].starts_with("/*")
    };
    text.char_indices().find(ends_word).map_or(text.len(), |(at, _)| at)
}

impl<'a> Iterator for WordCursor<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.skip_comments();
        let text = self.rest;
        let length = match text.chars().next()? {
            c if MARKS.contains(&c) => 1,
            c if RELATION_SIGNS.contains(&c) => text.len() - text.trim_start_matches(RELATION_SIGNS).len(),
            c => c.len_utf8() + word_length(&text[c.len_utf8()..]),
        };
        self.rest = &text[length..];
        Some(&text[..length])
    }
}

impl<'a> WordCursor<'a> {
    pub fn new(source: SourceText<'a>) -> Self {
        Self { source, rest: source.text, octal: None }
    }

    /// A comment that never closes is left, to be reported as an unknown word.
    fn skip_comments(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            match self.rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
                Some((_, after)) => self.rest = after,
                None if self.rest.starts_with('#') => self.rest = self.rest.trim_start_matches(|c| c != '\n'),
                None if self.rest.starts_with("/*") => return self.rest = &self.rest[..2],
                None => return,
            }
        }
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }

    pub fn accept(&mut self, keyword: &str) -> bool {
        self.peek().is_some_and(|word| word.eq_ignore_ascii_case(keyword)) && self.next().is_some()
    }

    pub fn word(&mut self, what: &str) -> Result<&'a str> {
        self.next().ok_or_else(|| self.source.error(self.source.end(), format!("the file ends before {what}")))
    }

    pub fn expect(&mut self, keyword: &str) -> Result<()> {
        match self.word(&format!("`{keyword}`"))? {
            word if word.eq_ignore_ascii_case(keyword) => Ok(()),
            word => Err(self.source.error(word, format!("expected `{keyword}`, but found {}", quoted(word)))),
        }
    }

    pub fn size(&mut self, what: &str) -> Result<usize> {
        self.source.count(self.word(what)?, what)
    }

    /// The next word, with those after it on its line that make one number with it.
    pub fn entry(&mut self, what: &str) -> Result<&'a str> {
        let word = self.word(what)?;
        let (more, rest) = self.rest.split_at(cells::continuation(word, self.rest, word_length));
        self.rest = rest;
        Ok(if more.is_empty() { word } else { self.source.stretch(word, more) })
    }

    pub fn number(&mut self) -> Result<Scalar> {
        let entry = self.entry("a number")?;
        self.value(entry)
    }

    pub fn value(&mut self, entry: &'a str) -> Result<Scalar> {
        self.decimal(entry, |source, text| source.number(text))
    }

    /// Runs a reader on `text` with its octal integers made decimal.
    pub fn decimal<T>(&mut self, text: &'a str, reader: impl FnOnce(SourceText, &str) -> Result<T>) -> Result<T> {
        let Some(decimal) = self.source.at(text, octal::in_decimal(text))? else { return reader(self.source, text) };
        self.octal.get_or_insert(text);
        self.source.at(text, reader(SourceText::new(&decimal), &decimal).map_err(Error::without_place))
    }

    /// The text up to the next `mark`, which is passed over.
    pub fn until(&mut self, mark: char) -> Result<&'a str> {
        self.skip_comments();
        let line = || self.rest.lines().next().unwrap_or(self.source.end());
        let missing = || self.source.error(line(), format!("a closing `{mark}` is missing"));
        let (text, rest) = self.rest.split_once(mark).ok_or_else(missing)?;
        self.rest = rest;
        Ok(text.trim_end())
    }
}
