//! Cuts a stream into the texts of its polytopes, holding one at a time.
//!
//! Whether it is a list is told from its start, by the same detection that a single file gets. In any other format a
//! line such as `---` has a meaning of its own, and nothing is cut.

use std::io::Read;
use std::mem::take;
use std::path::PathBuf;

use super::lines::LineStream;
use super::palp::PalpSplitter;
use crate::error::Result;
use crate::input::text::literal::looks_numeric;
use crate::input::text::source::with_clean;
use crate::input::text::{decode, words};
use crate::input::{Format, detect};
use crate::limits::FILE_BYTES;

/// The text of one polytope.
pub(crate) struct ListEntry {
    pub text: Result<String>,
    /// `None` if it is still to be detected.
    pub format: Option<Format>,
    /// The lines of the file before the text.
    pub lines_before: usize,
    /// Where its content starts in the file, if that is a list.
    pub line: Option<usize>,
}

pub(crate) struct Entries<R> {
    lines: LineStream<R>,
    file_name: PathBuf,
    from: Option<Format>,
    kind: ListKind,
    cutter: PalpSplitter,
    part: OpenEntry,
    /// The whole lines so far.
    count: usize,
    has_given: bool,
    has_ended: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ListKind {
    /// With the number of lines so far that have content.
    Undecided(usize),
    Single,
    Yaml,
    Palp,
}

/// The entry that is being read.
#[derive(Default)]
struct OpenEntry {
    /// Nothing is added once they are past the size limit.
    bytes: Vec<u8>,
    lines_before: usize,
    /// The first line with content.
    line: Option<usize>,
}

/// What a line does in the list.
#[derive(Clone, Copy, Default)]
struct LineRole {
    has_content: bool,
    begins: bool,
    /// It is no part of the entry before it or of that after it.
    is_between: bool,
}

impl<R: Read> Entries<R> {
    pub fn new(source: R, file_name: PathBuf, from: Option<Format>) -> Self {
        let kind = match from {
            None | Some(Format::Yaml) => ListKind::Undecided(0),
            Some(Format::Palp) => ListKind::Palp,
            Some(_) => ListKind::Single,
        };
        let (cutter, part, count, has_given, has_ended) = Default::default();
        Self { lines: LineStream::new(source), file_name, from, kind, cutter, part, count, has_given, has_ended }
    }

    /// The format that the entry so far shows, with one more line.
    fn detected(&self, line: &str) -> Option<Format> {
        let text = String::from_utf8_lossy(&self.part.bytes) + line;
        self.from.or_else(|| with_clean(&text, |source| detect::format(source, Some(&self.file_name))).ok())
    }

    fn role(&mut self, line: &str) -> LineRole {
        let line = words::uncommented(line).trim_end();
        let (starts, stops) = (line == "---" || line.starts_with("--- "), line == "...");
        let is_blank = line.is_empty() || line.starts_with("%YAML ");
        if let ListKind::Undecided(seen) = self.kind {
            self.kind = match seen {
                0 if line == "---" => return LineRole { begins: true, ..LineRole::default() },
                _ if is_blank => self.kind,
                1.. if starts || stops => {
                    let is_named = detect::has_extension(Some(&self.file_name), &["yaml", "yml"]);
                    if is_named || self.detected("") == Some(Format::Yaml) { ListKind::Yaml } else { ListKind::Single }
                }
                1 if self.starts_palp_matrix(line) => ListKind::Palp,
                0 => {
                    self.begins_palp(line);
                    ListKind::Undecided(1)
                }
                _ => ListKind::Undecided(2),
            };
        }
        match self.kind {
            _ if is_blank => LineRole::default(),
            ListKind::Yaml => {
                LineRole { has_content: !stops && line != "---", begins: starts || stops, is_between: stops }
            }
            ListKind::Palp => LineRole { has_content: true, begins: self.begins_palp(line), is_between: false },
            _ => LineRole { has_content: true, ..LineRole::default() },
        }
    }

    fn begins_palp(&mut self, line: &str) -> bool {
        let content = |line: &[u8]| {
            with_clean(&String::from_utf8_lossy(line), |line| Ok(words::uncommented(line.text).to_owned())).ok()
        };
        self.cutter.begins(line, &mut |past| self.lines.peek(past).and_then(content))
    }

    /// Whether this second line is a row under PALP's header. Other formats may have a title that looks like one.
    fn starts_palp_matrix(&self, line: &str) -> bool {
        self.cutter.has_header()
            && (looks_numeric(line.trim_start()) || self.cutter.could_be_row(line))
            && self.detected(line) == Some(Format::Palp)
    }

    fn entry(&mut self, OpenEntry { bytes, lines_before, line }: OpenEntry) -> ListEntry {
        self.has_given = true;
        let listed = match self.kind {
            ListKind::Yaml => Some(Format::Yaml),
            ListKind::Palp => Some(Format::Palp),
            _ => None,
        };
        ListEntry { text: decode::decode(&bytes), format: listed.or(self.from), lines_before, line: listed.and(line) }
    }

    /// Adds a line, and gives the entry that ends before it.
    fn add(&mut self, line: &[u8]) -> Option<OpenEntry> {
        let role = match self.kind {
            ListKind::Single => LineRole { has_content: true, ..LineRole::default() },
            // By now only `---` or `...` could make a list of it.
            ListKind::Undecided(2)
                if line.first().is_some_and(|byte| byte.is_ascii_graphic() && !b"-.".contains(byte)) =>
            {
                LineRole::default()
            }
            _ => with_clean(&String::from_utf8_lossy(line), |line| Ok(self.role(line.text.trim_end())))
                .unwrap_or_default(),
        };
        let ended = role.begins.then(|| take(&mut self.part));
        if role.begins {
            self.part.lines_before = self.count + usize::from(role.is_between);
        }
        if !role.is_between && self.part.bytes.len() <= FILE_BYTES {
            self.part.bytes.extend(line);
        }
        self.part.line = self.part.line.or(role.has_content.then_some(self.count + 1));
        self.count += usize::from(line.ends_with(b"\n"));
        ended.filter(|part| part.line.is_some())
    }
}

impl<R: Read> Iterator for Entries<R> {
    type Item = ListEntry;

    /// A file with nothing in it has one entry, which the reader refuses.
    fn next(&mut self) -> Option<ListEntry> {
        let mut line = Vec::new();
        while !self.has_ended {
            let read = self.lines.read(&mut line);
            // Only in a list can anything follow an entry that is too long.
            let is_too_long =
                self.part.bytes.len() > FILE_BYTES && !matches!(self.kind, ListKind::Yaml | ListKind::Palp);
            self.has_ended = read.is_err() || line.is_empty() || is_too_long;
            let ended = if self.has_ended { Some(take(&mut self.part)) } else { self.add(&line) };
            if let Some(part) = ended.filter(|part| part.line.is_some() || !self.has_given || read.is_err()) {
                let entry = self.entry(part);
                let text = read.map_err(|cause| decode::unreadable(&self.file_name, &cause)).and(entry.text);
                return Some(ListEntry { text, ..entry });
            }
        }
        None
    }
}
