//! The integral over the dilate, a probability and a mean, and the terms of its generating function.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::painter::{Painter, Requires, placeholder};
use crate::explorer::app::Pane;
use crate::explorer::queries::NOTATION;
use crate::explorer::widgets::table::{TableView, ViewColumn};
use crate::explorer::widgets::theme;

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let (app, title) = (painter.app, "Integral and generating function");
    let shown = match painter.result(&app.results.measures, Requires::Breakpoints) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(Pane::Measures, area, title, placeholder),
    };
    let (measures, closed) = (shown.answer, if app.choices.interior { ", closed" } else { "" });
    let aside = format!("t = {}{closed}", NOTATION.rational(&shown.query.t));
    let inner = painter.frame(Pane::Measures, area, title, (&aside, theme::PLAIN));
    let count = measures.generating.iter().flatten().map(|generating| generating.terms.len()).sum::<usize>();
    let (sentence, style) = match &measures.generating {
        None => ("The generating function is on its way…".into(), theme::MUTED),
        Some(Err(error)) => placeholder(error),
        _ => (
            format!("Σ xᵖ over the lattice points of tP has {count} term{}", if count == 1 { "" } else { "s" }),
            theme::PLAIN,
        ),
    };
    let strong =
        |sentence: &String| painter.wrapped(sentence, theme::STRONG, inner.width, (!app.full_screen).then_some(3));
    let values = std::iter::once(&measures.integral).chain(&measures.expectations).flat_map(strong).collect();
    let head = [values, vec![Line::default()], painter.wrapped(&sentence, style, inner.width, Some(3))].concat();
    let columns = [ViewColumn::right(0, theme::MUTED), ViewColumn::left(1, theme::PLAIN)];
    let columns = columns.into_iter().filter(|_| count > 0).collect::<Vec<_>>();
    let table = TableView { head, ..TableView::new(&measures.sheet, columns, app.full_screen) };
    let position = painter.table(Pane::Measures, inner, table, shown.current);
    let left_out = count - measures.sheet.rows.len();
    let note = (left_out > 0).then(|| format!("{left_out} more terms: :write has them all"));
    painter.finish(area, shown.current, (&note.unwrap_or_default(), theme::MUTED), &position);
}
