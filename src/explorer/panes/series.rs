//! The Ehrhart series, and the coefficients of its numerator.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::painter::{Painter, Requires};
use crate::explorer::app::Pane;
use crate::explorer::widgets::table::{TableView, ViewColumn};
use crate::explorer::widgets::theme;

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let (app, title) = (painter.app, "Ehrhart series");
    let shown = match painter.result(&app.results.series, Requires::Denominator) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(Pane::Series, area, title, placeholder),
    };
    let (expansion, (title, aside)) = (shown.answer, shown.query.words());
    let inner = painter.frame(Pane::Series, area, title, (&aside, theme::PLAIN));
    let depth = (!app.full_screen).then_some(usize::from(inner.height / 8).max(1));
    let formulas =
        expansion.formulas.iter().flat_map(|formula| painter.wrapped(formula, theme::STRONG, inner.width, depth));
    let lines = (!app.full_screen).then_some(2);
    let remarks = expansion.remarks.iter().flat_map(|remark| painter.wrapped(remark, theme::PLAIN, inner.width, lines));
    let head = formulas.chain(remarks).chain([Line::default()]).collect();
    let columns = [
        ViewColumn::right(0, theme::MUTED),
        ViewColumn::right(1, theme::PLAIN),
        ViewColumn { optional: true, ..ViewColumn::left(2, theme::ACCENT) },
    ];
    let table = TableView { head, ..TableView::new(&expansion.sheet, columns, app.full_screen) };
    let position = painter.table(Pane::Series, inner, table, shown.current);
    let note = (expansion.left_out > 0).then(|| format!("{} more terms: :write has them all", expansion.left_out));
    painter.finish(area, shown.current, (&note.unwrap_or_default(), theme::MUTED), &position);
}
