//! The tables by residue class: the moments, the contributions that they give, and the sum of those.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::painter::{Painter, Requires};
use crate::explorer::app::Pane;
use crate::explorer::queries::classes::ClassSheet;
use crate::explorer::queries::residues::{Block, LONG_CONTRIBUTION};
use crate::explorer::queries::{NOTATION, indexed};
use crate::explorer::widgets::table::{TableView, ViewColumn, natural_width};
use crate::explorer::widgets::{self, fit, theme};

/// When choosing how many columns to show, a long one is counted as this wide.
const LONG_MOMENT: usize = 14;
/// With room to spare, a polynomial is wrapped to this many lines.
const MOST_LINES: usize = 12;

/// Draws the residue and the given columns, under what the rows of one of them have in common if that is set apart.
/// Gives a note if some rows are out of sight.
fn draw_table(
    painter: &mut Painter,
    (pane, inner): (Pane, Rect),
    classes: &ClassSheet,
    (columns, chosen): (impl Iterator<Item = ViewColumn>, ViewColumn),
    is_current: bool,
) -> String {
    let (app, sheet) = (painter.app, &classes.sheet);
    let columns = [ViewColumn::right(0, theme::PLAIN)].into_iter().chain(columns);
    let selected = Some((classes.row(&app.choices.t()), app.choices.t().is_integer()));
    let mut table = TableView { selected, ..TableView::new(sheet, columns, app.full_screen) };
    table.most_lines = MOST_LINES;
    if let Some(common) = classes.common.get(chosen.number - 1) {
        let (name, depth) = (&classes.names[chosen.number - 1], usize::from(inner.height / 4).clamp(1, 3));
        let text = format!(
            "{name} = rest{}",
            match common.strip_prefix('−') {
                Some(negated) => format!(" − {negated}"),
                None => format!(" + {common}"),
            }
        );
        table.head = painter.wrapped(&text, chosen.style, inner.width, (!app.full_screen).then_some(depth));
    }
    // Rows counted from 1 would be confused with the residues, which start at 0.
    let position = painter.table(pane, inner, table, is_current);
    match () {
        () if !position.contains(" of ") => position,
        () if sheet.len == classes.modulus => format!("{} classes", sheet.len),
        () => format!("{} classes in {} rows", classes.modulus, sheet.len),
    }
}

/// A table with a group of columns for each vertex. It shows the selected one's, and its neighbours' while they fit.
fn draw_by_vertex(
    painter: &mut Painter,
    pane: Pane,
    (area, inner): (Rect, Rect),
    block: &Block,
    classes: &ClassSheet,
    is_current: bool,
) {
    let sheet = &classes.sheet;
    let (count, theme, vertex) = (sheet.header.len() - 1, painter.theme, painter.app.choices.vertex);
    let group = (count / block.vertices.len().max(1)).max(1);
    let long = match pane {
        _ if painter.app.full_screen => usize::from(inner.width),
        Pane::Moments => LONG_MOMENT,
        _ => LONG_CONTRIBUTION,
    };
    let width = |j: usize| natural_width(theme, sheet, j + 1).min(long) + 2;
    let room = usize::from(inner.width).saturating_sub(natural_width(theme, sheet, 0).min(LONG_MOMENT));
    let fitting = |columns: &mut dyn Iterator<Item = usize>| widgets::fitting(columns.map(width), room);
    let own = vertex.saturating_sub(block.vertices.start).min(block.vertices.len().saturating_sub(1)) * group;
    let end = (own + group).min(count);
    let start = end.saturating_sub(fitting(&mut (0..end).rev())).next_multiple_of(group).min(own);
    let scroll = painter.viewport.scroll_mut(pane);
    scroll.column = scroll.column.min(count.saturating_sub(fitting(&mut (0..count).rev())).saturating_sub(start));
    let start = start + scroll.column;
    let end = (start + fitting(&mut (start..count))).min(count);
    // A vertex is shown with all its columns or none, unless it is the only one.
    let shown = start..Some(end - end % group).filter(|&whole| whole > start).unwrap_or(end);

    let plain = if pane == Pane::Moments { theme::MOMENT } else { theme::PLAIN };
    let style = |j: usize| -> Style { if block.vertices.start + j / group == vertex { theme::VERTEX } else { plain } };
    let column = |j: usize| {
        if pane == Pane::Moments { ViewColumn::right(j + 1, style(j)) } else { ViewColumn::left(j + 1, style(j)) }
    };
    let position = draw_table(painter, (pane, inner), classes, (shown.clone().map(column), column(own)), is_current);
    let all = painter.app.results.vertex_count();
    let (first, last) =
        (block.vertices.start + shown.start / group, block.vertices.start + shown.end.saturating_sub(1) / group);
    let note = match () {
        () if shown.len() == count && block.vertices.len() == all => String::new(),
        () if first == last => format!("‹ vertex {} of {all} ›", first + 1),
        () => format!("‹ vertices {}–{} of {all} ›", first + 1, last + 1),
    };
    painter.finish(area, is_current, (&note, theme::MUTED), &position);
}

fn describe(painter: &Painter, block: &Block) -> String {
    let z = NOTATION.vector(block.chosen_z.generic.entries());
    let of = if painter.app.results.counts_at_vertices(&painter.app.choices) { "for the count, " } else { "" };
    fit::brief(painter.theme, &format!("{of}t ≡ r mod {}, z = {z}", block.shape.denominator), 11)
}

pub(super) fn draw_moments(painter: &mut Painter, area: Rect) {
    let (pane, title) = (Pane::Moments, "Discrete moments");
    match painter.result(&painter.app.results.moments, Requires::Cone) {
        Err(placeholder) => painter.placeholder(pane, area, title, placeholder),
        Ok(shown) => {
            let inner = painter.frame(pane, area, title, (&describe(painter, &shown.query.block), theme::PLAIN));
            draw_by_vertex(painter, pane, (area, inner), &shown.query.block, shown.answer, shown.current);
        }
    }
}

pub(super) fn draw_contributions(painter: &mut Painter, area: Rect) {
    let (pane, title) = (Pane::Contributions, "Contributions");
    match painter.result(&painter.app.results.contributions, Requires::Cone) {
        Err(placeholder) => painter.placeholder(pane, area, title, placeholder),
        Ok(shown) => {
            let corner = painter.app.results.corner.current();
            let vertex = corner.map(|corner| {
                let part = corner.part.as_ref().map(|(name, _)| format!(", {name}")).unwrap_or_default();
                format!("{} = {}{part}", indexed("v", corner.number + 1), corner.text)
            });
            let inner = painter.frame(pane, area, title, (&vertex.unwrap_or_default(), theme::VERTEX));
            draw_by_vertex(painter, pane, (area, inner), &shown.query.0, shown.answer, shown.current);
        }
    }
}

pub(super) fn draw_constituents(painter: &mut Painter, area: Rect) {
    let (pane, title, results) = (Pane::Constituents, "Constituents", &painter.app.results);
    let shown = match painter.result(&results.constituents, Requires::Denominator) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(pane, area, title, placeholder),
    };
    let denominator = results.denominator().unwrap_or(&shown.query.modulus);
    let periods = results.summary.current().and_then(|summary| summary.periods.as_ref());
    let aside = match periods {
        Some((period, _)) if *denominator > (*period).into() => {
            (format!("period collapse: period {period}, denominator {denominator}"), theme::GOOD)
        }
        Some((period, _)) => (format!("period {period}"), theme::PLAIN),
        None => (String::new(), theme::MUTED),
    };
    // At t = 0 a region's origin is tested by itself.
    let from = match (&shown.query.sum.question.origin, aside.0.is_empty()) {
        (None, _) => "",
        (Some(_), true) => "for t ≥ 1",
        (Some(_), false) => ", for t ≥ 1",
    };
    let inner = painter.frame(pane, area, title, (&(aside.0 + from), aside.1));
    let column = ViewColumn::left(1, theme::PLAIN);
    let position = draw_table(painter, (pane, inner), shown.answer, ([column].into_iter(), column), shown.current);
    let each = periods
        .iter()
        .flat_map(|(_, each)| each.iter().enumerate().map(|(r, period)| format!("{}: {period}", indexed("c", r))));
    let each = each.collect::<Vec<_>>().join("  ");
    painter.finish(
        area,
        shown.current,
        (&if each.is_empty() { each } else { format!("least periods  {each}") }, theme::PLAIN),
        &position,
    );
}
