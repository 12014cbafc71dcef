//! The tables that fill in, sort and search: Periods, Family and Vertices. With them, the periods of the moments.

use num_traits::One;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::painter::{Painter, Placeholder, Requires, placeholder};
use crate::explorer::app::{ClickTarget, NO_PARAMETERS, Pane};
use crate::explorer::queries::sortable::SortableTable;
use crate::explorer::queries::{NOTATION, Sheet};
use crate::explorer::widgets::table::{TableView, ViewColumn, natural_width};
use crate::explorer::widgets::{self, theme};
use crate::explorer::worker::{Query, Shown};
use crate::input::printable;
use crate::report::Cell;

/// When choosing how many columns to show, a long one is counted as this wide.
const LONG_CELL: usize = 33;

/// The first column, and as many of the others as fit from where the user has panned to. Gives a note if some do not.
fn visible(painter: &mut Painter, pane: Pane, sheet: &Sheet, width: u16) -> (Vec<usize>, String) {
    let (theme, count) = (painter.theme, sheet.header.len());
    let long = if painter.app.full_screen { usize::from(width) } else { LONG_CELL };
    // The last column may be cut short, since nothing comes after it.
    let own = |j: usize| natural_width(theme, sheet, j).min(if j + 1 == count { long / 2 } else { long }) + 2;
    let room = (usize::from(width) + 2).saturating_sub(own(0));
    let fitting = |columns: &mut dyn Iterator<Item = usize>| widgets::fitting(columns.map(own), room);
    let scroll = painter.viewport.scroll_mut(pane);
    scroll.column = scroll.column.min((count - 1).saturating_sub(fitting(&mut (1..count).rev())));
    let first = 1 + scroll.column;
    let shown = first..(first + fitting(&mut (first..count))).min(count);
    let note = format!("‹ {} of {count} columns ›", shown.len() + 1);
    ([0].into_iter().chain(shown.clone()).collect(), if shown.len() + 1 < count { note } else { String::new() })
}

fn draw<Q: Query<Answer = SortableTable>>(
    painter: &mut Painter,
    (pane, area): (Pane, Rect),
    title: &str,
    source: Result<Shown<Q>, Placeholder>,
    aside: impl FnOnce(&Q) -> String,
) {
    let app = painter.app;
    let listed = app.results.listing.shown().filter(|shown| shown.query.view == app.view);
    let (source, listed) = match source.and_then(|source| Ok((source, listed.ok_or_else(|| painter.waiting())?))) {
        Ok(both) => both,
        Err(placeholder) => return painter.placeholder(pane, area, title, placeholder),
    };
    let (sortable, listing, arrangement) = (&*listed.query.sortable, listed.answer, &listed.query.arrangement);
    // A listing that is one showing behind holds true rows of the same table.
    let is_current =
        source.current && source.answer.origin == sortable.origin && *arrangement == app.choices.arrangement;
    let inner = painter.frame(pane, area, title, (&aside(source.query), theme::PLAIN));
    let (numbers, note) = visible(painter, pane, &listing.sheet, inner.width);
    let entry = |row: usize| listing.numbers.get(row).map(|&number| &*sortable.rows[number]);
    let is_wordy = |j: usize| {
        sortable.rows.iter().take(4).any(|row| matches!(row.cells[j], Cell::Tuple(_) | Cell::Polynomial(..)))
    };
    let column =
        |j: usize| if is_wordy(j) { ViewColumn::left(j, theme::PLAIN) } else { ViewColumn::right(j, theme::PLAIN) };
    let selected = app.selected_row();
    let row_style = |row: usize| match entry(row) {
        Some(entry) if entry.fault.is_some() => theme::WARNING,
        Some(entry) if entry.is_flagged => theme::GOOD,
        _ if selected == Some(row) && pane != Pane::Family => theme::VERTEX,
        _ => theme::PLAIN,
    };
    let fault = selected.and_then(entry).and_then(|entry| entry.fault.as_deref());
    let remark = match (fault, &sortable.finding) {
        _ if listing.numbers.is_empty() => Some(("No row matches. Esc lists them all again.", theme::WARNING)),
        (Some(fault), _) => Some((fault, theme::WARNING)),
        (None, finding) => finding.as_deref().map(|finding| (finding, theme::GOOD)),
    };
    let tail = remark.map(|(text, style)| painter.wrapped(text, style, inner.width, Some(2))).unwrap_or_default();
    let is_roomy = usize::from(inner.height) > listing.numbers.len() + listing.foot.len() + tail.len() + 1;
    let table = TableView {
        selected: Some(selected.map_or((painter.viewport.scroll(pane).row, false), |row| (row.into(), true))),
        foot: if arrangement.search.is_empty() { &listing.foot } else { &[] },
        tail: is_roomy.then(Line::default).into_iter().chain(tail).collect(),
        row_style: &row_style,
        ..TableView::new(&listing.sheet, numbers.into_iter().map(column), app.full_screen)
    };
    let (position, headers) = painter.table_with_headers(pane, inner, table, is_current);
    headers.into_iter().for_each(|(place, column)| painter.target(place, ClickTarget::Column(column)));
    let (all, faults) = (sortable.rows.len(), sortable.rows.iter().filter(|entry| entry.fault.is_some()).count());
    let notes = [
        (sortable.done < all).then(|| format!("{} of {all} computed", sortable.done)),
        (!arrangement.search.is_empty())
            .then(|| format!("{} with `{}`", listing.numbers.len(), printable(&arrangement.search))),
        (faults > 0).then(|| format!("{faults} with no answer")),
        Some(note).filter(|note| !note.is_empty()),
        app.no_formula().filter(|_| pane == Pane::Family).map(|error| format!("no formula: {}", error.message())),
    ];
    let notes = notes.into_iter().flatten().collect::<Vec<_>>().join(" · ");
    // A family's table does not rest on the member that is on screen.
    if pane == Pane::Family && is_current {
        painter.foot(area, (&notes, theme::MUTED), &position);
    } else {
        painter.finish(area, is_current, (&notes, theme::MUTED), &position);
    }
}

pub(super) fn draw_periods(painter: &mut Painter, area: Rect) {
    let source = painter.result(&painter.app.results.periods, Requires::Cone);
    let aside = |_: &_| "of each vertex's share of cᵣ, in integer t (in real t)".into();
    draw(painter, (Pane::Periods, area), "Least periods", source, aside);
}

pub(super) fn draw_vertices(painter: &mut Painter, area: Rect) {
    let source = painter.result(&painter.app.results.vertices, Requires::Cone);
    draw(painter, (Pane::Vertices, area), "Vertices", source, |query| {
        let of = if query.sum.order == 0 { "the count" } else { "the moment" };
        format!(
            "and their shares of {of} at t = {}, z = {}",
            NOTATION.rational(&query.t),
            NOTATION.vector(query.chosen_z.generic.entries())
        )
    });
}

pub(super) fn draw_family(painter: &mut Painter, area: Rect) {
    let (app, slot) = (painter.app, &painter.app.results.family);
    let source = match (app.parameter(), slot.error()) {
        (None, _) if app.results.model.is_some() => Err((NO_PARAMETERS.into(), theme::PLAIN)),
        (_, Some(error)) => Err(placeholder(error)),
        _ => slot.shown().ok_or_else(|| painter.waiting()),
    };
    draw(painter, (Pane::Family, area), "Family", source, |query| {
        let [first, last] = [query.values.get(0), query.values.last()].map(|value| NOTATION.rational(&value));
        let is_plain = app.choices.t().is_one() && app.results.sum.current().is_none_or(|sum| sum.question.is_count());
        let note = if is_plain && !app.choices.interior {
            ":range and :columns change the table"
        } else {
            "closed counts at t = 1"
        };
        format!("{} from {first} to {last}; {note}", query.parameter)
    });
}

pub(super) fn draw_moment_periods(painter: &mut Painter, area: Rect) {
    let (app, pane, title) = (painter.app, Pane::MomentPeriods, "Least real periods");
    let shown = match painter.result(&app.results.moment_periods, Requires::Cone) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(pane, area, title, placeholder),
    };
    let inner = painter.frame(pane, area, title, ("of each lattice flow, and of its discrete moments", theme::PLAIN));
    let (numbers, note) = visible(painter, pane, shown.answer, inner.width);
    let selected = app.choices.vertex.saturating_sub(shown.query.vertices.start);
    let column = |j: usize| ViewColumn::right(j, if j < 2 { theme::PLAIN } else { theme::MOMENT });
    let table = TableView {
        selected: Some((selected.into(), true)),
        ..TableView::new(shown.answer, numbers.into_iter().map(column), app.full_screen)
    };
    painter.table(pane, inner, table, shown.current);
    let (all, first) = (app.results.vertex_count(), shown.query.vertices.start);
    let scroll = painter.viewport.scroll(pane);
    let top = first + scroll.row.small().unwrap_or(0) as usize;
    let position =
        if scroll.page < all { format!("{}–{} of {all}", top + 1, top + scroll.page) } else { String::new() };
    let has_gaps = shown.answer.rows.iter().flatten().any(|text| text == "?");
    painter.finish(
        area,
        shown.current,
        (if has_gaps { "? is too costly to prove" } else { &note }, theme::MUTED),
        &position,
    );
}
