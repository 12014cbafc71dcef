//! The answer: the constituent and its value on one line, or with everything else in full screen.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, Requires, inset, placeholder};
use crate::exact::Int;
use crate::exact::rational::whole;
use crate::explorer::app::{ClickTarget, Pane};
use crate::explorer::keys::{self, Action, View};
use crate::explorer::queries::totals::ShownValue;
use crate::explorer::queries::{NOTATION, Sheet, class};
use crate::explorer::widgets::table::{TableView, ViewColumn};
use crate::explorer::widgets::{fit, theme};

/// The constituent is left out, rather than cut to less than this.
const LEAST_POLYNOMIAL: usize = 16;

pub(super) fn draw_line(painter: &mut Painter, whole_line: Rect) {
    let (app, theme, area) = (painter.app, painter.theme, inset(whole_line));
    painter.target(whole_line, ClickTarget::Pane(Pane::Answer));
    if app.focus == Pane::Answer && area.x > whole_line.x {
        painter.put(whole_line, [painter.span("▸", theme::KEY).into()]);
    }
    let shown = match painter.result(&app.results.value, Requires::Totals) {
        Ok(shown) => shown,
        Err((text, style)) => {
            let style = if painter.staleness(true).is_some() { theme::STALE } else { style };
            return painter.put(area, painter.wrapped(&text, style, area.width, Some(1)));
        }
    };
    let (question, t, constituent) = (&shown.query.sum.question, &shown.query.t, shown.answer.constituent.as_ref());
    let label = painter.staleness(shown.current).map(|label| format!("{label}: ")).unwrap_or_default();
    let room = usize::from(area.width).saturating_sub(label.len());

    let value = format!("{} = {}", question.at(&fit::brief(theme, &NOTATION.rational(t), 11)), shown.answer.text);
    let polynomial = constituent.map(|share| format!("{} = {}", question.at("t"), share.text)).unwrap_or_default();
    let class = class(t, &app.period().unwrap_or(Int::ONE));
    let class = fit::brief(
        theme,
        &format!("  for {class}{}    ", if question.is_sum_at(&whole(0)) { "" } else { ", t > 0" }),
        7,
    );
    let left = room.saturating_sub(class.width());
    let share = left.saturating_sub(fit::width(theme, &polynomial)).max(left * 2 / 5);
    let short_value = fit::line(theme, &value, share);
    let for_polynomial = left.saturating_sub(short_value.width());

    let (strong, muted) = if label.is_empty() { (theme::STRONG, theme::MUTED) } else { (theme::STALE, theme::STALE) };
    let value_style = if label.is_empty() { theme::KEY } else { theme::STALE };
    let mut spans = vec![Span::styled(label, theme::WARNING)];
    if constituent.is_some() && for_polynomial >= LEAST_POLYNOMIAL.min(fit::width(theme, &polynomial)) {
        spans.extend([Span::styled(fit::line(theme, &polynomial, for_polynomial), strong), Span::styled(class, muted)]);
        spans.push(Span::styled(short_value, value_style));
    } else {
        spans.push(Span::styled(fit::line(theme, &value, room), value_style));
    }
    painter.put(area, [Line::from(spans)]);
}

/// The line under the answer while a polytope is pinned: its value, and the answer less that.
pub(super) fn comparison(painter: &Painter, screen: Rect) -> Option<Line<'static>> {
    let (results, theme) = (&painter.app.results, painter.theme);
    let (pin, width) = (painter.app.choices.pin.as_ref()?, usize::from(inset(screen).width));
    let name = if pin.values.is_empty() { "pinned".into() } else { format!("pinned at {}", pin.values) };
    let Some(shown) =
        results.difference.shown().filter(|_| results.pinned.error().or(results.difference.error()).is_none())
    else {
        let (text, style) =
            results.pinned.error().or(results.difference.error()).map_or_else(|| painter.waiting(), placeholder);
        return painter.wrapped(&format!("{name}: {text}"), style, inset(screen).width, Some(1)).pop();
    };
    let (question, ShownValue { constituent, text, .. }) = (&shown.query.pinned.sum.question, &shown.answer.difference);
    let label = painter.staleness(shown.current).map(|label| format!("{label}: ")).unwrap_or_default();
    let at = question.at(&fit::brief(theme, &NOTATION.rational(&shown.query.pinned.t), 11));
    let old = fit::line(theme, &format!("{label}{name}: {at} = {}", shown.answer.pinned.text), width / 2);
    let value = fit::line(theme, text, width / 5);
    let room = width.saturating_sub(old.width() + value.width() + 22);
    let polynomial = constituent.as_ref().map(|share| format!("{} = ", fit::line(theme, &share.text, room)));
    let (muted, strong) = if label.is_empty() { (theme::MUTED, theme::STRONG) } else { (theme::STALE, theme::STALE) };
    let difference = format!("    difference: {}{value}", polynomial.filter(|_| room > 0).unwrap_or_default());
    Some(Line::from(vec![Span::styled(old, muted), Span::styled(difference, strong)]))
}

pub(super) fn draw_in_full(painter: &mut Painter, area: Rect) {
    let app = painter.app;
    let shown = match painter.result(&app.results.value, Requires::Totals) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(Pane::Answer, area, "Answer", placeholder),
    };
    let inner = painter.frame(Pane::Answer, area, "Answer", ("", theme::PLAIN));
    let sheet = Sheet::of_facts(app.answer_facts().unwrap_or_default());
    let table = TableView::new(&sheet, [ViewColumn::right(0, theme::ACCENT), ViewColumn::left(1, theme::PLAIN)], true);
    let position = painter.table(Pane::Answer, inner, table, true);
    let more = format!("{} shows the closed formula", keys::name(Action::Show(View::Formula)));
    painter.finish(area, shown.current, (&more, theme::MUTED), &position);
}
