//! The Barnes polynomials beside the moments that they multiply, and the contribution that they make.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::ledger::Ledger;
use super::painter::{Painter, Requires, placeholder};
use crate::explorer::app::Pane;
use crate::explorer::queries::ledger::ShareOf;
use crate::explorer::queries::workings::{BarnesTerms, BarnesTermsOf};
use crate::explorer::queries::{NOTATION, class};
use crate::explorer::widgets::table::{TableView, ViewColumn, natural_width};
use crate::explorer::widgets::{cells, fit, theme};

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let (whole, title) = (painter.app.full_screen, if area.width < 44 { "Barnes" } else { "Barnes polynomials" });
    painter.viewport.barnes_height = usize::from(area.height) - 2;
    let shown = match painter.result(&painter.app.results.terms, Requires::Cone) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(Pane::Barnes, area, title, placeholder),
    };
    let terms = shown.answer;
    let (a, x) = (format!("a = {}", terms.a), format!("x = {}", terms.x));
    let inner = painter.frame(Pane::Barnes, area, title, (&a, theme::PLAIN));
    let columns = [
        ViewColumn::right(0, theme::MUTED),
        ViewColumn::left(1, theme::PLAIN),
        ViewColumn { optional: true, ..ViewColumn::right(2, theme::PLAIN) },
        ViewColumn::right(3, theme::MOMENT),
    ];
    let mut table = TableView::new(&terms.table, columns, whole);
    if whole {
        table.head =
            [&a, &x].into_iter().flat_map(|text| painter.wrapped(text, theme::PLAIN, inner.width, None)).collect();
        table.head.push(Line::default());
    }
    // A polynomial that is too long needs a second line. The contribution's comes first, then those of a short table.
    let others = natural_width(painter.theme, &terms.table, 0) + natural_width(painter.theme, &terms.table, 3) + 2;
    let room = usize::from(inner.width).saturating_sub(others);
    let rows = terms.table.rows.iter().take(inner.height.into());
    let is_short = terms.table.rows.len() <= 4;
    let needed = rows.map(|row| 1 + usize::from(is_short && fit::width(painter.theme, &row[1]) > room)).sum::<usize>();
    let below = |rows: usize| usize::from(inner.height).saturating_sub(table.head.len() + 1 + rows);
    let is_long = fit::width(painter.theme, &terms.share.text) > inner.width.into();
    let spare = below(needed).max(if is_long { below(terms.table.rows.len()).min(3) } else { 0 });
    // The sum over the vertices has first call on the lines after the vertex's own four or five, and some on those.
    let least = if shown.query.cone.label().is_some() { 6 } else { 5 };
    let ledger = Ledger::of(painter, shown.query).filter(|_| below(terms.table.rows.len()) >= 5);
    let for_ledger = ledger.as_ref().map_or(0, |ledger| ledger.height().min(spare.saturating_sub(least)).max(1));
    let spare = if ledger.is_some() { spare.max(5) - for_ledger } else { spare };
    table.tail = contribution(painter, shown.query, terms, inner.width, spare);
    let own = Rect { height: inner.height - cells(for_ledger), ..inner };
    let position = painter.table(Pane::Barnes, own, table, shown.current);
    let used = cells(painter.viewport.scroll(Pane::Barnes).used);
    ledger.inspect(|ledger| ledger.draw(painter, Rect { y: inner.y + used, height: inner.height - used, ..inner }));
    painter.finish(area, shown.current, (&x, theme::PLAIN), &position);
}

/// The lines under the table, with as much of the working as there is room for.
fn contribution(
    painter: &Painter,
    query: &BarnesTermsOf,
    terms: &BarnesTerms,
    width: u16,
    spare: usize,
) -> Vec<Line<'static>> {
    let (app, has_cones) = (painter.app, query.cone.label().is_some());
    let text = |text: &str, style: Style, depth: usize| {
        painter.wrapped(text, style, width, (!app.full_screen).then_some(depth))
    };
    let depth = (spare / 4).clamp(1 + usize::from(spare >= 3), 4);
    let word = if app.results.counts_at_vertices(&app.choices) { "in the count" } else { "contribution" };
    let mut lines = text(&format!("{word}, {}", class(&query.t, query.cone.corner.vertex.period())), theme::PLAIN, 1);
    // The sum over several cones comes from a job of its own, which may be at another t or vertex.
    let is_for_these_terms = |share: &ShareOf| {
        (&share.corner, &share.chosen_z, &share.t, share.sum)
            == (&query.cone.corner, &query.chosen_z, &query.t, query.sum)
    };
    let of_all_cones = app.results.share.shown().filter(|share| is_for_these_terms(share.query));
    let share = if has_cones { of_all_cones.map(|share| share.answer) } else { Some(&terms.share) };
    lines.extend(match (share, app.results.share.error().map(placeholder)) {
        (Some(share), _) => text(&share.text, theme::VERTEX.patch(theme::STRONG), depth),
        (None, Some((error, style))) => text(&error, style, depth),
        (None, None) => text("adding up the cones…", theme::MUTED, 1),
    });

    let whose = if has_cones { "the vertex gives" } else { "=" };
    let value = share.map(|share| format!("{whose} {} at t = {}", share.value, NOTATION.rational(&query.t)));
    let recipe = format!("{} {}", if has_cones { "a cone gives" } else { "=" }, terms.recipe);
    // It is cut by whole terms, so that the sum and its value stay.
    let start = format!("at t = {}{}:", NOTATION.rational(&query.t), if has_cones { ", this cone" } else { "" });
    let room = spare.saturating_sub(lines.len() + 1 + usize::from(has_cones) + usize::from(terms.reduces)).min(3);
    let fits = |lines: &Vec<Line>| app.full_screen || (spare >= 5 && lines.len() <= room.max(1));
    let wrapped = |sum: String| painter.wrapped(&format!("{start} {sum}"), theme::PLAIN, width, None);
    let is_unbroken =
        |sum: &String| app.full_screen || sum.split(' ').all(|word| fit::width(painter.theme, word) <= width.into());
    let worked = terms
        .worked()
        .map(|sum| if app.full_screen { sum } else { fit::brief(painter.theme, &sum, 14) })
        .filter(is_unbroken)
        .map(wrapped)
        .find(fits);
    let extras = [
        (fit::width(painter.theme, &recipe) <= width.into()).then(|| text(&recipe, theme::PLAIN, 1)),
        worked.or_else(|| value.map(|value| text(&value, theme::PLAIN, 1))),
        has_cones.then(|| text(&format!("this cone: {}", terms.share.text), theme::PLAIN, 1)),
        terms.reduces.then(|| text("The middle polynomials vanish at this t.", theme::GOOD, 1)),
    ];
    for extra in extras.into_iter().flatten() {
        if lines.len() + extra.len() <= spare || app.full_screen {
            lines.extend(extra);
        }
    }
    let gap = if lines.len() < spare { vec![Line::default()] } else { Vec::new() };
    [gap, lines].concat()
}
