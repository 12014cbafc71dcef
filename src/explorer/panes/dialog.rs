//! Dialogs, over the middle of the screen.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Line;

use super::help;
use super::painter::Painter;
use crate::explorer::app::{ClickTarget, Confirmation, Dialog, Menu, Palette, Pane, Prompt, Scroll};
use crate::explorer::editor::Editor;
use crate::explorer::widgets::table::{TableView, ViewColumn};
use crate::explorer::widgets::text_field::TextField;
use crate::explorer::widgets::{cells, theme};

const SMALL_WIDTH: u16 = 60;
const LARGE_WIDTH: u16 = 104;

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let Some(dialog) = &painter.app.dialog else { return };
    // What lies behind takes no clicks.
    painter.viewport.targets.clear();
    if area.width < 3 || area.height < 3 {
        return;
    }
    match dialog {
        Dialog::Prompt(prompt) => draw_prompt(painter, area, prompt),
        Dialog::Confirmation(question) => draw_confirmation(painter, area, question),
        Dialog::Picker(picker) => {
            let words = ["Open", "a sample, or type part of a name or a path", "No sample or file has that name."];
            draw_menu(painter, large(area, 32), &picker.menu, words, None);
        }
        Dialog::Palette(palette) => draw_palette(painter, large(area, 20), palette),
        Dialog::Help(page) => help::draw(painter, large(area, u16::MAX), *page),
    }
}

fn large(area: Rect, height: u16) -> Rect {
    let margin = if area.height > 30 { 4 } else { 0 };
    area.centered(Length(LARGE_WIDTH), Length(height.min(area.height - margin)))
}

/// Frames a small dialog around `text`, with one more line above or below it.
fn small(painter: &mut Painter, area: Rect, title: &str, text: (&str, Style)) -> (Rect, Vec<Line<'static>>) {
    let width = SMALL_WIDTH.min(area.width);
    let room = usize::from(area.height.saturating_sub(4)).min(5);
    let lines = painter.wrapped(text.0, text.1, width.saturating_sub(4), Some(room));
    let place = area.centered(Length(width), Length(cells(lines.len()) + 4));
    (painter.frame(Pane::Dialog, place, title, ("", theme::PLAIN)), lines)
}

fn draw_input(painter: &mut Painter, row: Rect, editor: &Editor) {
    let [mark, field] = Layout::horizontal([Length(2), Fill(1)]).areas(row);
    painter.put(mark, [painter.span("›", theme::KEY).into()]);
    let input = TextField { editor, has_cursor: true, fault: None, is_coloured: false, is_outdated: false };
    painter.cursor = input.draw(field, painter.buffer, &mut Scroll::default());
}

fn draw_prompt(painter: &mut Painter, area: Rect, prompt: &Prompt) {
    let (title, hint) = prompt.field.words();
    let (inner, lines) =
        small(painter, area, title, prompt.error.as_deref().map_or((hint, theme::PLAIN), |error| (error, theme::BAD)));
    let [input, _, rest] = Layout::vertical([Length(1), Fill(1), Length(cells(lines.len()))]).areas(inner);
    draw_input(painter, input, &prompt.input);
    painter.put(rest, lines);
}

fn draw_confirmation(painter: &mut Painter, area: Rect, question: &Confirmation) {
    let (inner, lines) = small(painter, area, question.title, (&question.text, theme::PLAIN));
    let [text, mut row] = Layout::vertical([Fill(1), Length(1)]).areas(inner);
    painter.put(text, lines);
    for (letter, word, _) in &question.options {
        let line = Line::from(vec![
            painter.span(&format!(" {letter} "), theme::SELECTED),
            painter.span(&format!(" {word}   "), theme::PLAIN),
        ]);
        let [place, rest] = Layout::horizontal([Length(cells(line.width())), Fill(1)]).areas(row);
        painter.put(place, [line]);
        painter.target(place, ClickTarget::Choice(*letter));
        row = rest;
    }
}

fn draw_palette(painter: &mut Painter, area: Rect, palette: &Palette) {
    let words = ["Commands", "type a name, or a word of what it does", "No command matches that."];
    match palette.command().map(|(_, field, _)| field.words()) {
        Some((title, hint)) => draw_menu(painter, area, &palette.menu, [title, "", ""], Some(hint)),
        None => draw_menu(painter, area, &palette.menu, words, None),
    }
}

fn draw_menu(painter: &mut Painter, area: Rect, menu: &Menu, [title, aside, if_empty]: [&str; 3], hint: Option<&str>) {
    let inner = painter.frame(Pane::Dialog, area, title, (aside, theme::MUTED));
    // A description may be cut in its row, so the selected one is repeated below.
    let note = hint.or_else(|| Some(&menu.sheet.rows.get(menu.selected)?[1])).unwrap_or_default();
    let (note, style) = menu.error.as_deref().map_or((note, theme::PLAIN), |error| (error, theme::BAD));
    let note_height = if inner.height >= 10 || menu.error.is_some() { 3 } else { 0 };
    let [input, list, below] = Layout::vertical([Length(1), Fill(1), Length(note_height)]).areas(inner);
    draw_input(painter, input, &menu.input);
    let note = painter.wrapped(note, style, inner.width, Some(2));
    if menu.sheet.rows.is_empty() {
        let nothing = painter
            .wrapped(if_empty, theme::WARNING, inner.width, Some(1))
            .into_iter()
            .filter(|_| !if_empty.is_empty());
        return painter
            .put(list.union(below), [Line::default()].into_iter().chain(nothing).chain(note).collect::<Vec<_>>());
    }
    let columns =
        [ViewColumn::left(0, theme::STRONG), ViewColumn::left(1, theme::PLAIN), ViewColumn::right(2, theme::KEY)];
    let columns = columns.into_iter().take(menu.sheet.header.len());
    let table = TableView {
        selected: Some((menu.selected.into(), true)),
        most_lines: 1,
        ..TableView::new(&menu.sheet, columns, false)
    };
    let position = painter.table(Pane::Dialog, list, table, true);
    painter.put(below, [vec![Line::default()], note].concat());
    painter.foot(area, ("", theme::PLAIN), &position);
}
