//! The top line: the polytope's name, the views, and the choices that every pane depends on.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::{Painter, inset};
use crate::api::printable;
use crate::explorer::app::{Field, Target, View};
use crate::explorer::keys::Action;
use crate::explorer::queries::NOTATION;
use crate::explorer::widgets::{cells, fit, theme};

const WIDE_ENOUGH_FOR_BRAND: usize = 108;

/// Spans that are clicked as one.
type Piece = (Vec<Span<'static>>, Action);

fn width(pieces: &[Piece]) -> usize {
    pieces.iter().map(|(spans, _)| spans.iter().map(Span::width).sum::<usize>() + 2).sum()
}

fn tabs(painter: &Painter, with_names: bool) -> Vec<Piece> {
    let tab = |(view, number): (View, usize)| {
        let is_shown = view == painter.app.view;
        let (key, name) = if is_shown { (theme::KEY, theme::KEY.underlined()) } else { (theme::ACCENT, theme::MUTED) };
        let name =
            [Span::raw(" "), Span::styled(format!("{view:?}"), name)].into_iter().filter(|_| with_names || is_shown);
        ([Span::styled(number.to_string(), key)].into_iter().chain(name).collect(), Action::Show(view))
    };
    View::ALL.into_iter().zip(1..).map(tab).collect()
}

/// Each value is cut to `room` cells.
fn choices(painter: &Painter, room: usize, with_defaults: bool) -> Vec<Piece> {
    let (choices, results) = (&painter.app.choices, &painter.app.results);
    let piece = |label: &str, value: &str, style, field| {
        let spans = vec![painter.span(label, theme::MUTED), Span::styled(fit::line(painter.theme, value, room), style)];
        (spans, Action::Type(field))
    };
    let (chosen_z, mut pieces) = (results.direction.current(), Vec::new());
    if let Some(text) = results.sum.current().and_then(|sum| sum.text.as_ref()) {
        pieces.push(piece("Σ ", text, theme::MOMENT, if choices.order > 0 { Field::Order } else { Field::Weight }));
    }
    if let Some(z) = choices.z.as_deref().or_else(|| chosen_z?.z.as_deref()) {
        let style =
            if chosen_z.is_some_and(|chosen_z| chosen_z.objection.is_some()) { theme::BAD } else { theme::PLAIN };
        pieces.push(piece("z ", &NOTATION.vector(z), style, Field::Direction));
    }
    pieces.push(piece("t ", &NOTATION.rational(&choices.t()), theme::STRONG, Field::Dilation));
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
    // From the richest to the barest: the names of the views, the room for a value, the word "closed".
    let layouts = [
        (true, 48, true),
        (true, 24, true),
        (true, 12, false),
        (true, 9, false),
        (false, 16, false),
        (false, 9, false),
    ];
    let fitting = layouts.into_iter().find_map(|(with_names, room, with_defaults)| {
        let (tabs, choices) = (tabs(painter, with_names), choices(painter, room, with_defaults));
        let wanted = fit::width(painter.theme, &name).min(all / if with_defaults { 3 } else { 8 });
        (wanted + width(&tabs) + width(&choices) <= all).then_some((tabs, choices))
    });
    let (tabs, choices) = fitting.unwrap_or_else(|| (tabs(painter, false), Vec::new()));

    let room = all.saturating_sub(width(&tabs) + width(&choices));
    let brand = (all >= WIDE_ENOUGH_FOR_BRAND && room >= fit::width(painter.theme, &name) + 8)
        .then(|| painter.span("barnes  ", theme::KEY));
    let title =
        Line::from_iter(brand.into_iter().chain([Span::styled(fit::name(painter.theme, &name, room), theme::STRONG)]));
    // The views stay where they are while t changes its length.
    let tabs_start = room.min(title.width() + all / 60);
    painter.put(area, [title]);
    for (mut x, pieces) in [(tabs_start, tabs), (all.saturating_sub(width(&choices)), choices)] {
        for (spans, action) in pieces {
            let line = Line::from(spans);
            let place = Rect { x: area.x + cells(x + 2), width: cells(line.width()), ..area }.intersection(area);
            x += line.width() + 2;
            painter.put(place, [line]);
            painter.target(place, Target::Action(action));
        }
    }
}
