//! An editor's text on screen, with its selection, the place of an error, and a little colour.

use std::ops::Range;

use num_traits::ToPrimitive;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};

use super::theme;
use crate::explorer::app::Scroll;
use crate::explorer::editor::{self, Editor};

pub(in crate::explorer) struct TextField<'a> {
    pub editor: &'a Editor,
    pub has_cursor: bool,
    /// A line, counted from 0, and bytes of it.
    pub fault: Option<(usize, Range<usize>)>,
    pub is_coloured: bool,
    /// Whether the `description` was written for another polytope.
    pub is_outdated: bool,
}

/// Keys stand out and comments recede. This only colours, so a guess does no harm.
fn colours(line: &str, is_outdated: bool) -> impl Fn(usize) -> Style {
    let comment = line.find('#').unwrap_or(usize::MAX);
    let key =
        line.find(':').filter(|&end| line[..end].chars().all(|c| c.is_alphabetic() || c == '_')).map(|end| end + 1);
    let dash = line.trim_start().starts_with("- ").then(|| line.len() - line.trim_start().len());
    let is_prose = line.starts_with("description:");
    move |byte| match () {
        () if key.is_some_and(|end| byte < end) => theme::ACCENT,
        () if is_prose && is_outdated => theme::MUTED.add_modifier(Modifier::CROSSED_OUT),
        () if byte >= comment || dash == Some(byte) || is_prose => theme::MUTED,
        () => theme::PLAIN,
    }
}

impl TextField<'_> {
    /// Scrolls to the cursor, and gives its place if it is to be shown.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer, scroll: &mut Scroll) -> Option<Position> {
        if area.is_empty() {
            return None;
        }
        let (lines, (row, character)) = (self.editor.lines(), self.editor.cursor());
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let column: usize = lines[row].chars().take(character).map(editor::cells).sum();
        let top = scroll.row.to_usize().unwrap_or(0).min(lines.len().saturating_sub(height));
        let top = top.clamp((row + 1).saturating_sub(height), row);
        // The cursor keeps clear of the marks at the two edges.
        let clearance = usize::from(width > 3);
        let (least, most) = ((column + 1 + clearance).saturating_sub(width), column.saturating_sub(clearance));
        let left = if self.has_cursor && least > 0 { scroll.column.clamp(least, most) } else { 0 };
        let len =
            lines.len() - usize::from(lines.len() > 1 && row + 1 < lines.len() && lines[lines.len() - 1].is_empty());
        let page = height.min(len.saturating_sub(top));
        *scroll = Scroll { row: top.into(), column: left, page, height, len: len.into(), ..Scroll::default() };
        for ((number, line), place) in lines.iter().enumerate().skip(top).zip(area.rows()) {
            self.draw_line(number, line, left, place, buffer);
        }
        self.has_cursor.then(|| Position::new(area.x + super::cells(column - left), area.y + super::cells(row - top)))
    }

    fn draw_line(&self, number: usize, line: &str, left: usize, place: Rect, buffer: &mut Buffer) {
        let selection = self.editor.selection().filter(|_| self.has_cursor);
        let fault = self.fault.as_ref().filter(|(at, _)| *at == number).map(|(_, bytes)| bytes);
        let (colour, right, mut column) = (colours(line, self.is_outdated), left + usize::from(place.width), 0);
        // The space after the end shows a selected line break, or a fault that is something missing.
        for (character, (byte, c)) in line.char_indices().chain([(line.len(), ' ')]).enumerate() {
            let start = column;
            column += editor::cells(c);
            if column > right {
                if byte < line.len() {
                    buffer[(place.right() - 1, place.y)].set_char('…').set_style(theme::MUTED);
                }
                break;
            }
            let style = match () {
                () if selection.is_some_and(|(from, to)| (from..to).contains(&(number, character))) => theme::SELECTED,
                () if fault.is_some_and(|bytes| bytes.contains(&byte) || bytes.start == byte) => {
                    theme::BAD.add_modifier(Modifier::UNDERLINED | Modifier::BOLD)
                }
                () if self.is_coloured => colour(byte),
                () => theme::PLAIN,
            };
            if start >= left && column > start {
                buffer[(place.x + super::cells(start - left), place.y)].set_char(editor::visible(c)).set_style(style);
            }
        }
        if left > 0 && !line.is_empty() {
            buffer[(place.x, place.y)].set_char('…').set_style(theme::MUTED);
        }
    }
}
