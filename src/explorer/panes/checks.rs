//! The identities, and the selected one's terms, vertex by vertex.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::painter::{Painter, Placeholder, placeholder};
use crate::api::{Checks, Status};
use crate::explorer::app::Pane;
use crate::explorer::queries::checks::{ChecksOf, RowRole, source};
use crate::explorer::queries::{NOTATION, Sheet};
use crate::explorer::widgets::table::{TableView, ViewColumn};
use crate::explorer::widgets::theme;
use crate::explorer::worker::Shown;

fn sign(status: Status) -> (&'static str, Style) {
    match status {
        Status::Holds => ("✓", theme::GOOD),
        Status::Fails => ("✗", theme::BAD),
        Status::Partial => ("~", theme::WARNING),
        Status::Skipped => ("–", theme::MUTED),
    }
}

fn verdicts<'a>(painter: &Painter<'a>) -> Result<Shown<'a, ChecksOf>, Placeholder> {
    painter.waiting_for_vertices().map_or(Ok(()), Err)?;
    let slot = &painter.app.results.checks;
    slot.error().map_or_else(|| slot.shown().ok_or_else(|| painter.waiting()), |error| Err(placeholder(error)))
}

pub(super) fn draw_list(painter: &mut Painter, area: Rect) {
    let shown = verdicts(painter).ok();
    let status = |i: usize| shown.as_ref().and_then(|shown| Some(shown.answer.get(i)?.status));
    let inner = painter.frame(Pane::Checks, area, "Checks", ("", theme::PLAIN));
    let row = |(i, name): (usize, &&str)| {
        let result = source(name).map_or("", |source| source.result);
        vec![format!(" {} {name:<17}", status(i).map_or("·", |status| sign(status).0)).into(), result.into()]
    };
    let sheet = Sheet::new([""; 2], Checks::names().iter().enumerate().map(row).collect());
    let columns =
        [ViewColumn::left(0, theme::PLAIN), ViewColumn { optional: true, ..ViewColumn::left(1, theme::PLAIN) }];
    let row_style = |i| status(i).map_or(theme::MUTED, |status| sign(status).1);
    let selected = Some((painter.app.choices.check.into(), true));
    let table = TableView { selected, row_style: &row_style, ..TableView::new(&sheet, columns, false) };
    painter.table(Pane::Checks, inner, table, true);
    let count = |wanted| (0..Checks::names().len()).filter(|&i| status(i) == Some(wanted)).count();
    let others = [(Status::Partial, "in part"), (Status::Skipped, "skipped")]
        .into_iter()
        .filter(|&(status, _)| count(status) > 0);
    let others: String = others.map(|(status, word)| format!(", {} {word}", count(status))).collect();
    let tally = match count(Status::Fails) {
        0 => (
            format!("{} hold{others}", count(Status::Holds)),
            if others.is_empty() { theme::GOOD } else { theme::MUTED },
        ),
        failed => (format!("{failed} failed"), theme::BAD),
    };
    if let Some(shown) = &shown {
        painter.finish(area, shown.current, (&tally.0, tally.1), "");
    }
}

pub(super) fn draw_terms(painter: &mut Painter, area: Rect) {
    let (app, name) = (painter.app, Checks::names()[painter.app.choices.check]);
    let found = verdicts(painter)
        .and_then(|shown| Ok((shown.answer.get(app.choices.check).ok_or_else(|| painter.waiting())?, shown)));
    let (verdict, shown) = match found {
        Ok(found) => found,
        Err(placeholder) => return painter.placeholder(Pane::Terms, area, name, placeholder),
    };
    let z = app
        .results
        .direction
        .current()
        .filter(|_| shown.current)
        .map(|chosen_z| NOTATION.vector(chosen_z.generic.entries()));
    let at =
        format!("at t = {}{}", NOTATION.rational(&shown.query.t), z.map(|z| format!(", z = {z}")).unwrap_or_default());
    let (result, formula) = source(name).map_or((name, ""), |source| (source.result, source.formula));
    let inner = painter.frame(Pane::Terms, area, result, (&at, theme::PLAIN));
    let theme = painter.theme;
    painter.theme = theme.exact();
    let mut head = painter.wrapped(&verdict.statement, theme::PLAIN, inner.width, Some(3));
    head.extend(painter.wrapped(formula, theme::MOMENT, inner.width, Some(2)));
    if shown.query.shape.polytope.is_region() {
        let but = if name == "constant-term" { " With strict sides or congruences the sum need not be 1." } else { "" };
        let text = format!("Each convex part of the region is checked by itself.{but}");
        head.extend(painter.wrapped(&text, theme::MUTED, inner.width, Some(3)));
    }
    painter.theme = theme;
    if let Some(sought) = painter.viewport.sought.take_if(|_| shown.current) {
        let is_sought =
            |(role, row): (&RowRole, &Vec<String>)| matches!(role, RowRole::Label(_)) && row[0].contains(&sought);
        let row = verdict.roles.iter().zip(&verdict.terms.rows).position(is_sought);
        row.into_iter().for_each(|row| painter.viewport.scroll_mut(Pane::Terms).row = row.into());
    }
    head.push(Line::default());
    if verdict.status == Status::Skipped && verdict.roles.is_empty() {
        let depth = (!app.full_screen).then_some(6);
        head.extend(painter.wrapped(&format!("Skipped: {}.", verdict.detail), theme::PLAIN, inner.width, depth));
    }
    let row_style = |i: usize| match verdict.roles.get(i) {
        Some(RowRole::Label(Status::Skipped) | RowRole::Gap) => theme::MUTED,
        Some(RowRole::Label(_)) => theme::KEY,
        Some(RowRole::Side(status)) => sign(*status).1.patch(theme::STRONG),
        _ => theme::PLAIN,
    };
    let columns = [ViewColumn::left(0, theme::PLAIN), ViewColumn::right(1, theme::PLAIN)];
    let table = TableView {
        head,
        has_header: false,
        has_headings: true,
        row_style: &row_style,
        ..TableView::new(&verdict.terms, columns, app.full_screen)
    };
    let position = painter.table(Pane::Terms, inner, table, shown.current);
    let (mark, style) = sign(verdict.status);
    painter.finish(area, shown.current, (&format!("{mark} {}", verdict.status.name()), style), &position);
}
