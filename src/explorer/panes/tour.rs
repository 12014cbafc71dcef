//! The text of the tour's step, and the light on the numbers that it speaks of.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Widget};

use super::painter::Painter;
use crate::explorer::app::Pane;
use crate::explorer::tour;
use crate::explorer::widgets::{cells, fit, theme};

/// A longer line is hard to read.
const LONGEST_LINE: u16 = 130;

pub(super) fn lines(painter: &Painter, screen: Rect) -> Vec<Line<'static>> {
    let Some(step) = painter.app.tour.and_then(|number| tour::steps().nth(number)) else { return Vec::new() };
    let width = usize::from(screen.width.saturating_sub(4).min(LONGEST_LINE));
    let lines = fit::lines(painter.theme.exact(), step.text, width, usize::from(screen.height / 5));
    lines.into_iter().map(Line::from).collect()
}

/// Lights a text wherever it stands alone, and not as a part of a longer number or sum.
fn light(buffer: &mut Buffer, area: Rect, text: &str) {
    let sought: Vec<String> = text.chars().map(String::from).collect();
    for row in area.rows() {
        let symbols: Vec<&str> = row.positions().map(|at| buffer[at].symbol()).collect();
        let at = |place: Option<usize>| place.and_then(|place| symbols.get(place)).copied().unwrap_or(" ");
        let is_clear = |next: &str, beyond: &str| {
            [" ", "│", "┃", ",", ";", "."].contains(&next) && !["+", "−", "-", "≡"].contains(&beyond)
        };
        // A short number is common, so it counts only as a cell of a table, and not in the column that numbers the rows.
        let is_cell = |start: usize| start >= 8 && symbols[start - 2] == " ";
        let stands_alone = |&start: &usize| {
            let end = start + sought.len();
            symbols[start..end] == sought[..]
                && (text.len() >= 3 || is_cell(start))
                && is_clear(at(start.checked_sub(1)), at(start.checked_sub(2)))
                && is_clear(at(Some(end)), at(Some(end + 1)))
        };
        let starts: Vec<usize> = (0..(symbols.len() + 1).saturating_sub(sought.len())).filter(stands_alone).collect();
        for start in starts {
            buffer.set_style(Rect { x: row.x + cells(start), width: cells(sought.len()), ..row }, theme::LIT);
        }
    }
}

pub(super) fn draw(painter: &mut Painter, area: Rect, lines: Vec<Line<'static>>, places: &[(Pane, Rect)]) {
    let Some((number, step)) = painter.app.tour.and_then(|number| Some((number, tour::steps().nth(number)?))) else {
        return;
    };
    let is_settled = painter.staleness(true).is_none() && !painter.app.is_modified();
    for (_, place) in places.iter().filter(|(pane, _)| is_settled && format!("{pane:?}") == step.pane) {
        step.lit.iter().for_each(|text| light(painter.buffer, *place, &painter.theme.text(text)));
    }
    if area.height < 3 || area.width < 5 {
        return;
    }
    let title = fit::line(painter.theme, step.title, usize::from(area.width) - 4);
    let block = Block::bordered().border_type(BorderType::Rounded).border_style(theme::ACCENT);
    block.title(painter.span(&format!(" {title} "), theme::LIT)).render(area, painter.buffer);
    painter.put(area.inner(Margin::new(2, 1)), lines);
    painter.foot(area, ("", theme::PLAIN), &format!("step {} of {}", number + 1, tour::steps().count()));
}
