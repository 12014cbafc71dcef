//! The lattice points of the dilate, in order or drawn at random.

use ratatui::layout::Rect;

use super::painter::{Painter, Requires};
use crate::explorer::app::Pane;
use crate::explorer::queries::NOTATION;
use crate::explorer::queries::ranks::Selection;
use crate::explorer::widgets::table::{TableView, ViewColumn};
use crate::explorer::widgets::theme;

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let app = painter.app;
    let shown = match painter.result(&app.results.point_list, Requires::Totals) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(Pane::Points, area, "Points", placeholder),
    };
    let (query, list) = (shown.query, shown.answer);
    let (title, order) = match query.selection {
        Selection::Ranks(_) => ("Points", "in lexicographic order".into()),
        Selection::Random(draws) => ("Random points", format!("seed {}", draws.seed)),
    };
    let place = if query.interior { "inside" } else { "of" };
    let aside = format!("{place} tP at t = {}, {order}", NOTATION.rational(&query.t));
    let inner = painter.frame(Pane::Points, area, title, (&aside, theme::PLAIN));
    let selected = Some((app.choices.rank.clone().min(&list.sheet.len - 1), true));
    let columns = [ViewColumn::right(0, theme::MUTED), ViewColumn::left(1, theme::PLAIN)];
    // Rounded, neighbouring points would look alike.
    let mut table = TableView { selected, mark: theme::LIT, ..TableView::new(&list.sheet, columns, true) };
    if list.count.is_zero() {
        table.has_header = false;
        table.tail = painter.wrapped("There is no lattice point at this t.", theme::PLAIN, inner.width, Some(2));
    }
    let position = painter.table(Pane::Points, inner, table, shown.current);
    let among = if list.is_random { format!("each of {} is equally likely", list.count) } else { String::new() };
    painter.finish(area, shown.current, (&among, theme::MUTED), &position);
}
