//! The Barnes polynomials beside the moments that they multiply, and the contribution that they make.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::painter::{Needs, Painter, excuse};
use crate::explorer::app::Pane;
use crate::explorer::queries::workings::{Share, ShareOf, Terms, TermsOf};
use crate::explorer::queries::{NOTATION, class};
use crate::explorer::widgets::table::{Column, Table};
use crate::explorer::widgets::theme;

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let (whole, title) = (painter.app.full_screen, if area.width < 44 { "Barnes" } else { "Barnes polynomials" });
    let shown = match painter.result(&painter.app.results.terms, Needs::GenericZ) {
        Ok(shown) => shown,
        Err(excuse) => return painter.excuse(Pane::Barnes, area, title, excuse),
    };
    let terms = shown.answer;
    let (a, x) = (format!("a = {}", terms.a), format!("x = {}", terms.x));
    let inner = painter.frame(Pane::Barnes, area, title, (&a, theme::PLAIN));
    let columns = [
        Column::right(0, theme::MUTED),
        Column::left(1, theme::PLAIN),
        Column::right(2, theme::MUTED).optional(),
        Column::right(3, theme::MOMENT),
    ];
    let mut table = Table::new(&terms.table, columns, whole);
    if whole {
        table.head =
            [&a, &x].into_iter().flat_map(|text| painter.wrapped(text, theme::PLAIN, inner.width, None)).collect();
        table.head.push(Line::default());
    }
    table.tail = contribution(painter, shown.query, terms, inner);
    let position = painter.table(Pane::Barnes, inner, table, shown.current);
    painter.seal(area, shown.current, (&x, theme::MUTED), &position);
}

fn contribution(painter: &Painter, query: &TermsOf, terms: &Terms, inner: Rect) -> Vec<Line<'static>> {
    let (app, height) = (painter.app, usize::from(inner.height));
    let text = |text: &str, style: Style, depth: usize| {
        painter.wrapped(text, style, inner.width, (!app.full_screen).then_some(depth))
    };
    let spare = height.saturating_sub(terms.table.rows.len() + 1);
    let (depth, has_cones) = ((spare / 3).clamp(1 + usize::from(height >= 8), 4), query.cone.label().is_some());
    let (mut lines, class) = (Vec::new(), class(&query.t, query.cone.corner.vertex.period()));
    if has_cones {
        lines = text(&format!("this cone: {}", terms.share.text), theme::PLAIN, (depth - 1).max(1));
    }
    let word = if app.choices.weight.is_some() { "in the count" } else { "contribution" };
    lines.extend(text(&format!("{word}, {class}"), theme::MUTED, 1));
    // The sum over several cones comes from a job of its own, which may be at another t or vertex.
    let is_for_these_terms = |share: &ShareOf| {
        (&share.corner, &share.bearing, &share.t, share.sum)
            == (&query.cone.corner, &query.bearing, &query.t, query.sum)
    };
    let whole_share =
        app.results.share.shown().filter(|share| is_for_these_terms(share.query)).map(|share| share.answer);
    let share: Option<&Share> = if has_cones { whole_share } else { Some(&terms.share) };
    match (share, app.results.share.error().map(excuse)) {
        (Some(share), _) => {
            lines.extend(text(&share.text, theme::VERTEX.patch(theme::STRONG), depth));
            if lines.len() < spare || app.full_screen {
                lines.extend(text(
                    &format!("= {} at t = {}", share.value, NOTATION.rational(&query.t)),
                    theme::MUTED,
                    1,
                ));
            }
        }
        (None, Some((error, style))) => lines.extend(text(&error, style, depth)),
        (None, None) => lines.extend(text("adding up the cones…", theme::MUTED, 1)),
    }
    if terms.reduces && lines.len() + 2 < spare {
        lines.extend(text("The middle polynomials vanish here.", theme::GOOD, 2));
    }
    if lines.len() < spare {
        lines.insert(0, Line::default());
    }
    lines
}
