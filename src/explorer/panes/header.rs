//! The top line: the polytope's name, the views, and the choices that every pane depends on.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::{Painter, inset};
use crate::explorer::app::ClickTarget;
use crate::explorer::keys::{self, Action, InputField, View};
use crate::explorer::queries::NOTATION;
use crate::explorer::widgets::{cells, fit, theme};
use crate::input::printable;

const WIDE_ENOUGH_FOR_BRAND: usize = 108;

/// Spans that are clicked as one.
type HeaderItem = (Vec<Span<'static>>, Action);

fn width(pieces: &[HeaderItem]) -> usize {
    pieces.iter().map(|(spans, _)| spans.iter().map(Span::width).sum::<usize>() + 2).sum()
}

/// Of the views that have a key, the first `listed` are there and the first `named` have their names. The shown one has both.
fn tabs(painter: &Painter, (named, listed): (usize, usize)) -> Vec<HeaderItem> {
    let tab = |(place, view): (usize, View)| {
        let (is_shown, key) = (view == painter.app.view, keys::name(Action::Show(view)));
        let (key_style, style) =
            if is_shown { (theme::KEY, theme::KEY.underlined()) } else { (theme::ACCENT, theme::PLAIN) };
        let key = (key.len() == 1).then(|| Span::styled(key, key_style));
        let name = (place < named || is_shown).then(|| Span::styled(format!("{view:?}"), style));
        let gap = (key.is_some() && name.is_some()).then(|| Span::raw(" "));
        (is_shown || (key.is_some() && place < listed))
            .then(|| (key.into_iter().chain(gap).chain(name).collect(), Action::Show(view)))
    };
    View::ALL.into_iter().enumerate().filter_map(tab).collect()
}

/// Each value is cut to `room` cells.
fn choices(painter: &Painter, room: usize, with_defaults: bool) -> Vec<HeaderItem> {
    let (choices, results) = (&painter.app.choices, &painter.app.results);
    let piece = |label: &str, value: &str, style, field| {
        let spans =
            vec![painter.span(label, theme::ACCENT), Span::styled(fit::line(painter.theme, value, room), style)];
        (spans, Action::Type(field))
    };
    let (chosen_z, mut pieces) = (results.direction.current(), Vec::new());
    if let Some((current, value)) = painter.app.parameter() {
        // Two parameters are a place in a map, and both are shown.
        let pair = Some(painter.app.parameters()).filter(|all| all.len() == 2).unwrap_or_default();
        let each = pair.iter().map(|(name, own)| (&**name, painter.app.value_of(name).unwrap_or(own)));
        for (name, value) in each.chain(pair.is_empty().then_some((current, value))) {
            let style = if name == current { theme::STRONG } else { theme::PLAIN };
            pieces.push(piece(&format!("{name} "), &NOTATION.rational(value), style, InputField::Setting));
        }
    }
    if let Some(text) = results.sum.current().and_then(|sum| sum.text.as_ref()) {
        pieces.push(piece(
            "Σ ",
            text,
            theme::MOMENT,
            if choices.order > 0 { InputField::Order } else { InputField::Weight },
        ));
    }
    if let Some(z) = painter.app.z() {
        let style =
            if chosen_z.is_some_and(|chosen_z| chosen_z.objection.is_some()) { theme::WARNING } else { theme::PLAIN };
        pieces.push(piece("z ", &NOTATION.vector(z), style, InputField::Direction));
    }
    pieces.push(piece("t ", &NOTATION.rational(&choices.t()), theme::STRONG, InputField::Dilation));
    let side =
        if choices.interior { Span::styled("interior", theme::MOMENT) } else { Span::styled("closed", theme::MUTED) };
    pieces.extend((choices.interior || with_defaults).then(|| (vec![side], Action::Interior)));
    pieces
}

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let (app, area) = (painter.app, inset(area));
    let file = || Some(printable(&app.path.as_ref()?.file_name()?.to_string_lossy()));
    let name = app.results.model.as_ref().and_then(|model| model.document.name().map(String::from)).or_else(file);
    let (name, all) = (name.unwrap_or_else(|| "Untitled".into()), usize::from(area.width));
    // From the richest to the barest: the views, the room for a value, the word "closed".
    let layouts = [
        ((7, 7), 48, true),
        ((7, 7), 24, true),
        ((7, 7), 12, false),
        ((4, 7), 12, false),
        ((4, 4), 12, false),
        ((0, 7), 16, false),
        ((0, 7), 9, false),
    ];
    let fitting = layouts.into_iter().find_map(|(views, room, with_defaults)| {
        let (tabs, choices) = (tabs(painter, views), choices(painter, room, with_defaults));
        let wanted = fit::width(painter.theme, &name).min(all / if views.0 > 0 { 4 } else { 8 });
        (wanted + width(&tabs) + width(&choices) <= all).then_some((tabs, choices))
    });
    let (tabs, choices) = fitting.unwrap_or_else(|| (tabs(painter, (0, 0)), Vec::new()));

    let room = all.saturating_sub(width(&tabs) + width(&choices));
    let brand = (all >= WIDE_ENOUGH_FOR_BRAND && room >= fit::width(painter.theme, &name) + 8)
        .then(|| painter.span("barnes  ", theme::KEY));
    let title = Line::from_iter(
        brand.into_iter().chain([Span::styled(fit::name(painter.theme.exact(), &name, room), theme::STRONG)]),
    );
    // The views stay where they are while t changes its length.
    let tabs_start = room.min(title.width() + all / 60);
    painter.put(area, [title]);
    for (mut x, pieces) in [(tabs_start, tabs), (all.saturating_sub(width(&choices)), choices)] {
        for (spans, action) in pieces {
            let line = Line::from(spans);
            let place = Rect { x: area.x + cells(x + 2), width: cells(line.width()), ..area }.intersection(area);
            x += line.width() + 2;
            painter.put(place, [line]);
            painter.target(place, ClickTarget::Action(action));
        }
    }
}
