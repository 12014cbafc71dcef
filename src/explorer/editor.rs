//! The polytope's text, with its cursor, selection and history.
//!
//! The history keeps whole texts, so that one undo takes back a word, a paste or a replaced selection.

use std::collections::VecDeque;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui_textarea::{CursorMove, TextArea};
use unicode_width::UnicodeWidthChar;

use super::worker::ById;
use crate::error::Result;
use crate::input::printable;
use crate::limits;

/// The longest file has so many of the shortest points in the plane.
const MOST_LINES: usize = limits::FILE_BYTES / "0 0\n".len();
/// What the text area takes for each line.
const LINE_BYTES: usize = 200;
const HISTORY_STEPS: usize = 500;
const HISTORY_BYTES: usize = 64 << 20;

/// A line and a character in it, both counted from 0.
pub(super) type Position = (usize, usize);

struct Revision {
    text: ById<String>,
    cursor: Position,
}

pub(super) struct Editor {
    area: TextArea<'static>,
    text: ById<String>,
    past: VecDeque<Revision>,
    future: Vec<Revision>,
    /// Whether the last key typed part of a word, which the next letter joins in the history.
    in_word: bool,
}

fn area_of(text: &str) -> TextArea<'static> {
    let mut area = TextArea::from(text.split('\n'));
    area.set_max_histories(0);
    area.set_tab_length(2);
    area
}

/// Refuses a text that is too long to be opened.
pub(super) fn check_length(text: &str) -> Result<()> {
    let lines = text.bytes().filter(|&byte| byte == b'\n').count();
    limits::at_most(lines, "for the explorer, the number of lines", MOST_LINES)?;
    limits::in_memory(lines * LINE_BYTES, &format!("in the explorer, {lines} lines"))
}

/// Terminals send the line ends of a paste as carriage returns.
pub(super) fn with_line_feeds(pasted: &str) -> String {
    pasted.replace("\r\n", "\n").replace('\r', "\n")
}

impl Editor {
    pub fn new(text: ById<String>) -> Self {
        Self { area: area_of(&text), text, past: VecDeque::new(), future: Vec::new(), in_word: false }
    }

    pub fn text(&self) -> &ById<String> {
        &self.text
    }

    pub fn lines(&self) -> &[String] {
        self.area.lines()
    }

    pub fn cursor(&self) -> Position {
        let cursor = self.area.cursor();
        (cursor.0, cursor.1)
    }

    pub fn selection(&self) -> Option<(Position, Position)> {
        self.area.selection_range()
    }

    /// Types or moves. `page` is the number of lines on screen.
    pub fn key(&mut self, key: KeyEvent, page: usize) {
        match (key.code, key.modifiers) {
            (KeyCode::Enter, _) => return self.insert(&format!("\n{}", self.indentation())),
            // A line feed, as from a paste that is not bracketed. The text area would delete the line.
            (KeyCode::Char('j'), KeyModifiers::CONTROL) => return self.insert("\n"),
            (KeyCode::Char('u'), KeyModifiers::CONTROL) => {
                self.change(false, |area| area.cut() || (area.cursor().1 > 0 && area.delete_line_by_head()));
                self.in_word = false;
                return;
            }
            _ => {}
        }
        // The text area pages by its own viewport, which it has only if it draws itself.
        let (code, times) = match key.code {
            KeyCode::PageUp => (KeyCode::Up, page),
            KeyCode::PageDown => (KeyCode::Down, page),
            code => (code, 1),
        };
        let is_letter = matches!(code, KeyCode::Char(c) if c.is_alphanumeric()) && !self.area.is_selecting();
        let joins = is_letter && self.in_word;
        self.change(joins, |area| (0..times).filter(|_| area.input(KeyEvent { code, ..key })).count() > 0);
        self.in_word &= is_letter;
    }

    /// That of a new line at the cursor: as deep as this one, and deeper after a key.
    fn indentation(&self) -> String {
        let (line, column) = self.cursor();
        let before: String = self.lines()[line].chars().take(column).collect();
        let margin = &before[..before.len() - before.trim_start().len()];
        format!("{margin}{}", if before.trim_end().ends_with(':') { "  " } else { "" })
    }

    /// Shows another text, with the cursor on the first line that differs. The history does not hear of it.
    pub fn preview(&mut self, text: ById<String>) {
        let line = self.lines().iter().zip(text.split('\n')).position(|(old, new)| old != new);
        let cursor = line.map_or(self.cursor(), |line| (line, 0));
        self.restore(Revision { text, cursor });
    }

    /// Makes all that was previewed since `before` one step of the history.
    pub fn commit(&mut self, before: ById<String>) {
        if *before != *self.text {
            self.future.clear();
            self.remember(Revision { text: before, cursor: self.cursor() });
        }
    }

    /// Takes another text, as one step of the history.
    pub fn replace(&mut self, text: ById<String>) {
        let before = self.text.clone();
        self.preview(text);
        self.commit(before);
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn insert(&mut self, pasted: &str) {
        self.change(false, |area| area.insert_str(with_line_feeds(pasted)));
        self.in_word = false;
    }

    pub fn select_all(&mut self) {
        self.area.select_all();
    }

    /// Removes the selection, and gives it for the clipboard.
    pub fn cut(&mut self) -> Option<String> {
        self.selection()?;
        self.change(false, TextArea::cut);
        self.in_word = false;
        Some(self.area.yank_text())
    }

    pub fn paste_cut(&mut self) {
        self.insert(&self.area.yank_text());
    }

    /// Puts the cursor at a position, and selects up to it if `selecting`.
    pub fn jump(&mut self, (line, column): Position, selecting: bool) {
        match (selecting, self.area.is_selecting()) {
            (true, false) => self.area.start_selection(),
            (false, _) => self.area.cancel_selection(),
            (true, true) => {}
        }
        let near = |to: usize| u16::try_from(to).unwrap_or(u16::MAX);
        self.area.move_cursor(CursorMove::Jump(near(line), near(column)));
        (usize::from(near(line))..line.min(self.lines().len())).for_each(|_| self.area.move_cursor(CursorMove::Down));
        self.in_word = false;
    }

    pub fn undo(&mut self) {
        if let Some(revision) = self.past.pop_back() {
            let left = self.restore(revision);
            self.future.push(left);
        }
    }

    pub fn redo(&mut self) {
        if let Some(revision) = self.future.pop() {
            let left = self.restore(revision);
            self.past.push_back(left);
        }
    }

    fn restore(&mut self, revision: Revision) -> Revision {
        let (left, cut) = (Revision { text: self.text.clone(), cursor: self.cursor() }, self.area.yank_text());
        (self.area, self.text) = (area_of(&revision.text), revision.text);
        self.area.set_yank_text(cut);
        self.jump(revision.cursor, false);
        left
    }

    fn change(&mut self, joins_last: bool, edit: impl FnOnce(&mut TextArea<'static>) -> bool) {
        let cursor = self.cursor();
        self.in_word = edit(&mut self.area);
        if !self.in_word {
            return;
        }
        let text = std::mem::replace(&mut self.text, ById::new(self.area.lines().join("\n")));
        self.future.clear();
        if !joins_last {
            self.remember(Revision { text, cursor });
        }
    }

    fn remember(&mut self, revision: Revision) {
        self.past.push_back(revision);
        let bytes = |past: &VecDeque<Revision>| past.iter().map(|revision| revision.text.len()).sum::<usize>();
        while self.past.len() > HISTORY_STEPS || (self.past.len() > 1 && bytes(&self.past) > HISTORY_BYTES) {
            self.past.pop_front();
        }
    }
}

/// How a character of the text is shown: a tab as a space, and one that could steer the terminal as a mark.
pub(super) fn visible(c: char) -> char {
    if c.is_ascii_graphic() { c } else { printable(c.encode_utf8(&mut [0; 4])).chars().next().unwrap_or(' ') }
}

pub(super) fn cells(c: char) -> usize {
    visible(c).width().unwrap_or(0)
}

/// The number of the character that is shown in a column of the line.
pub(super) fn character_at(line: &str, column: usize) -> usize {
    let ends = line.chars().scan(0, |end, c| {
        *end += cells(c);
        Some(*end)
    });
    ends.take_while(|&end| end <= column).count()
}
