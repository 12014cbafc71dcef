//! The words of a Normaliz file. Brackets, separators and relations are words of their own.

use crate::error::Result;
use crate::input::text::fraction::Fraction;
use crate::input::text::message::quoted;
use crate::input::text::source::Source;

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub source: Source<'a>,
    rest: &'a str,
}

pub(super) const RELATION_SIGNS: [char; 4] = ['<', '>', '=', '~'];
const MARKS: [char; 5] = ['[', ']', ',', ';', ':'];

impl<'a> Iterator for Cursor<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.skip_comments();
        let text = self.rest;
        let length = match text.chars().next()? {
            c if MARKS.contains(&c) => 1,
            c if RELATION_SIGNS.contains(&c) => text.len() - text.trim_start_matches(RELATION_SIGNS).len(),
            _ => {
                let ends_word = |&(at, c): &(usize, char)| {
                    c.is_whitespace()
                        || MARKS.contains(&c)
                        || RELATION_SIGNS.contains(&c)
                        || text[at..].starts_with("/*")
                };
                text.char_indices().skip(1).find(ends_word).map_or(text.len(), |(at, _)| at)
            }
        };
        self.rest = &text[length..];
        Some(&text[..length])
    }
}

impl<'a> Cursor<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self { source, rest: source.text }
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

    pub fn number(&mut self) -> Result<Fraction> {
        self.source.number(self.word("a number")?)
    }

    /// The text up to the next semicolon, which is passed over.
    pub fn statement(&mut self) -> Result<&'a str> {
        self.skip_comments();
        let line = || self.rest.lines().next().unwrap_or(self.source.end());
        let (text, rest) =
            self.rest.split_once(';').ok_or_else(|| self.source.error(line(), "a closing `;` is missing"))?;
        self.rest = rest;
        Ok(text.trim_end())
    }
}
