//! The Barnes polynomials beside the moments that they multiply, and the contribution that they make.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::painter::{Needs, Painter, excuse};
use crate::explorer::app::Pane;
use crate::explorer::queries::workings::{LedgerOf, Share, ShareOf, Terms, TermsOf};
use crate::explorer::queries::{NOTATION, class, indexed};
use crate::explorer::widgets::table::{Column, TableView, natural_width};
use crate::explorer::widgets::{fit, theme};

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
        Column { optional: true, ..Column::right(2, theme::MUTED) },
        Column::right(3, theme::MOMENT),
    ];
    let mut table = TableView::new(&terms.table, columns, whole);
    if whole {
        table.head =
            [&a, &x].into_iter().flat_map(|text| painter.wrapped(text, theme::PLAIN, inner.width, None)).collect();
        table.head.push(Line::default());
    }
    // A polynomial that is too long needs a second line. The contribution's comes first, then the table's.
    let others = natural_width(painter.theme, &terms.table, 0) + natural_width(painter.theme, &terms.table, 3) + 2;
    let room = usize::from(inner.width).saturating_sub(others);
    let rows = terms.table.rows.iter().take(inner.height.into());
    let needed = rows.map(|row| 1 + usize::from(fit::width(painter.theme, &row[1]) > room)).sum::<usize>();
    let below = |rows: usize| usize::from(inner.height).saturating_sub(table.head.len() + 1 + rows);
    let is_long = fit::width(painter.theme, &terms.share.text) > inner.width.into();
    let spare = below(needed).max(if is_long { below(terms.table.rows.len()).min(3) } else { 0 });
    table.tail = contribution(painter, shown.query, terms, inner.width, spare);
    let position = painter.table(Pane::Barnes, inner, table, shown.current);
    painter.seal(area, shown.current, (&x, theme::MUTED), &position);
}

/// The lines under the table, with as much of the working as there is room for.
fn contribution(painter: &Painter, query: &TermsOf, terms: &Terms, width: u16, mut spare: usize) -> Vec<Line<'static>> {
    let (app, has_cones) = (painter.app, query.cone.label().is_some());
    let text = |text: &str, style: Style, depth: usize| {
        painter.wrapped(text, style, width, (!app.full_screen).then_some(depth))
    };
    let ledger = ledger(painter, query, width).filter(|ledger| ledger.len() + 4 <= spare).unwrap_or_default();
    spare -= ledger.len();
    let depth = (spare / 3).clamp(1 + usize::from(spare >= 3), 4);
    let word = if app.choices.weight.is_some() { "in the count" } else { "contribution" };
    let mut lines = text(&format!("{word}, {}", class(&query.t, query.cone.corner.vertex.period())), theme::MUTED, 1);
    // The sum over several cones comes from a job of its own, which may be at another t or vertex.
    let is_for_these_terms = |share: &ShareOf| {
        (&share.corner, &share.chosen_z, &share.t, share.sum)
            == (&query.cone.corner, &query.chosen_z, &query.t, query.sum)
    };
    let of_all_cones = app.results.share.shown().filter(|share| is_for_these_terms(share.query));
    let share = if has_cones { of_all_cones.map(|share| share.answer) } else { Some(&terms.share) };
    lines.extend(match (share, app.results.share.error().map(excuse)) {
        (Some(share), _) => text(&share.text, theme::VERTEX.patch(theme::STRONG), depth),
        (None, Some((error, style))) => text(&error, style, depth),
        (None, None) => text("adding up the cones…", theme::MUTED, 1),
    });

    let whose = if has_cones { "the vertex gives" } else { "=" };
    let value = share.map(|share| format!("{whose} {} at t = {}", share.value, NOTATION.rational(&query.t)));
    let recipe = format!("{} {}", if has_cones { "a cone gives" } else { "=" }, terms.recipe);
    let extras = [
        has_cones.then(|| text(&format!("this cone: {}", terms.share.text), theme::PLAIN, depth)),
        (fit::width(painter.theme, &recipe) <= width.into()).then(|| text(&recipe, theme::MUTED, 1)),
        value.filter(|_| ledger.is_empty()).map(|value| text(&value, theme::MUTED, 1)),
        terms.reduces.then(|| text("The middle polynomials vanish at this t.", theme::GOOD, 1)),
    ];
    for extra in extras.into_iter().flatten() {
        if lines.len() + extra.len() <= spare || app.full_screen {
            lines.extend(extra);
        }
    }
    let gap = if lines.len() < spare { vec![Line::default()] } else { Vec::new() };
    [gap, lines, ledger].concat()
}

/// What each vertex gives, and the sum.
fn ledger(painter: &Painter, terms: &TermsOf, width: u16) -> Option<Vec<Line<'static>>> {
    let shown = painter.app.results.ledger.shown()?;
    let LedgerOf { chosen_z, t, sum, .. } = shown.query;
    let shares = Some(shown.answer).filter(|_| (chosen_z, t, *sum) == (&terms.chosen_z, &terms.t, terms.sum))?;
    let widest = |text: fn(&Share) -> &String| shares.iter().map(|share| fit::width(painter.theme, text(share))).max();
    let room = usize::from(width).checked_sub(8)?;
    let for_values = widest(|share| &share.value)?.min(room / 3);
    let for_polynomials = widest(|share| &share.text)?.min(room - for_values);
    let line = |(number, share): (usize, &Share)| {
        let (name, style) = match number {
            _ if number + 1 == shares.len() => ("sum".into(), theme::STRONG),
            _ if number == terms.cone.corner.number => (indexed("v", number + 1), theme::VERTEX),
            _ => (indexed("v", number + 1), theme::PLAIN),
        };
        let fitted = |text, width| fit::line(painter.theme, text, width);
        let (polynomial, value) = (fitted(&share.text, for_polynomials), fitted(&share.value, for_values));
        let text = format!("{:<5}{polynomial:<for_polynomials$}   {value:>for_values$}", painter.theme.text(&name));
        Line::from(Span::styled(text, style))
    };
    Some([Line::default()].into_iter().chain(shares.iter().enumerate().map(line)).collect())
}
