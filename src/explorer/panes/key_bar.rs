//! The bottom line: the keys that matter most where the user is, as many as fit.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::painter::{Painter, inset};
use crate::explorer::app::{App, ClickTarget, Dialog, Pane};
use crate::explorer::keys::{self, Action, InputField, Mode, View};
use crate::explorer::widgets::{cells, theme};

const GAP: usize = 2;

/// In falling order of use, and then those that always stay.
fn actions(app: &App) -> (Vec<Action>, Vec<Action>) {
    use Action::*;
    let actions = match (&app.dialog, app.mode()) {
        (Some(Dialog::Help(_)), _) => vec![Line(1), Focus(1)],
        (Some(Dialog::Picker(_) | Dialog::Palette(_)), _) => vec![Accept, Focus(1), Line(1)],
        (Some(Dialog::Prompt(_)), _) => vec![Accept],
        (Some(Dialog::Confirmation(_)), _) => Vec::new(),
        (None, Mode::Editing) => vec![Save, Undo, Redo, SelectAll, Cut],
        (None, Mode::Dragging) => {
            let hold = app.choices.hold.as_ref().filter(|hold| hold.is_point);
            let more = hold.map_or(Some(Facet(1)), |hold| match hold.level.len() {
                0..3 => None,
                3 => Some(Nudge(2, 1)),
                _ => Some(Axes(1)),
            });
            [Nudge(0, -1), Fineness(1)].into_iter().chain(more).chain([Accept]).collect()
        }
        (None, _) => {
            let has_cones = app.results.corner.shown().is_some_and(|corner| corner.answer.vertex.cone_count() > 1);
            let ambient = app.results.model.as_ref().map_or(0, |model| model.outline.polytope.ambient_dimension());
            let only = |action, applies: bool| applies.then_some(action).into_iter().collect::<Vec<_>>();
            let has_parts = app.results.shape().is_some_and(|shape| shape.parts.len() > 1);
            let vertex = [
                vec![if app.results.is_deferred() { Hull } else { Vertex(1) }],
                only(Part(1), has_parts),
                only(Cone(1), has_cones),
            ]
            .concat();
            let step = only(Parameter(1), app.parameter().is_some() || app.results.lacking().is_some());
            let formula = Show(View::Formula);
            let own = match (app.view, app.focus) {
                (_, Pane::Plot) => vec![PlotMode(1), Zoom(1), Pan(1), Breakpoint(1), Residue(1)],
                (_, Pane::Chambers) => vec![Vertex(1), Line(1), Zoom(1)],
                (View::Formula, _) | (_, Pane::Cases) => [vec![Line(1)], step, vec![Type(InputField::Weight)]].concat(),
                (View::Points, _) => vec![Back, Line(1), Type(InputField::Rank), Type(InputField::Draws), Residue(1)],
                (View::Explore, Pane::Answer) => [vec![formula], vertex, step, vec![Residue(1), Edit]].concat(),
                (View::Explore, _) => [vertex, step, vec![Residue(1), Edit, Grab, Open, PlotMode(1), formula]].concat(),
                (View::Residues, _) => [vec![Line(1)], vertex, step, vec![Decimals]].concat(),
                (View::Picture, _) => [
                    vec![Play],
                    vertex,
                    step,
                    vec![Grab, Residue(1)],
                    only(Pan(1), ambient == 3),
                    only(Axes(1), ambient > 3),
                ]
                .concat(),
                (View::Checks, _) => vec![Line(1), Type(InputField::Direction), Residue(1)],
                (View::Series, _) => [vec![Back, Line(1), Type(InputField::Weight)], step].concat(),
                (View::Measures, _) => [vec![Back, Line(1), Type(InputField::Weight), Residue(1)], step].concat(),
                (View::Periods | View::Family | View::Vertices, _) => {
                    [vec![Line(1)], step, vec![Sort, Type(InputField::Search), Accept, Reverse, Pan(1)]].concat()
                }
            };
            let size = if app.full_screen { Back } else { FullScreen };
            let rest = [
                Focus(1),
                size,
                Export,
                if app.choices.pin.is_some() { Unpin } else { Pin },
                Decimals,
                Type(InputField::Dilation),
                Type(InputField::Direction),
                Interior,
                Type(InputField::Order),
                Type(InputField::Weight),
                Open,
            ];
            let tour =
                if app.tour.is_some() { vec![TourStep(1), TourStep(-1), Back] } else { only(Back, app.full_screen) };
            let first =
                [tour, only(Save, app.is_modified()), only(Undo, app.is_modified() && app.editor.can_undo()), own]
                    .concat();
            let rest: Vec<Action> = rest.into_iter().filter(|action| !first.contains(action)).collect();
            return ([first, rest].concat(), vec![Palette, Help, Quit]);
        }
    };
    (actions, vec![Back])
}

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let (area, mode, (optional, lasting)) = (inset(area), painter.app.mode(), actions(painter.app));
    let hint = |action: Action| {
        let (keys, word) = keys::hint(mode, action);
        let word = match action {
            Action::Vertex(_) | Action::Line(_) if mode == Mode::Browsing && painter.app.focus == Pane::Chambers => {
                painter.app.symbols().get(usize::from(matches!(action, Action::Line(_)))).map_or(word, String::as_str)
            }
            Action::Play if painter.app.is_playing() => "pause",
            Action::Pan(_) if painter.app.view == View::Picture => "turn",
            Action::Accept if matches!(painter.app.dialog, Some(Dialog::Picker(_))) => "open",
            Action::Back if matches!(painter.app.dialog, Some(Dialog::Help(_))) => "close",
            Action::Accept if matches!(painter.app.dialog, Some(Dialog::Palette(_))) => "run",
            Action::Focus(_) if matches!(painter.app.dialog, Some(Dialog::Help(_))) => "turn the page",
            Action::Back
                if mode != Mode::Dialog && word == "back" && painter.app.tour.is_some() && !painter.app.full_screen =>
            {
                "end the tour"
            }
            _ => word,
        };
        (
            action,
            Line::from(vec![
                painter.span(&keys, theme::KEY),
                painter.span(format!(" {word}").trim_end(), theme::PLAIN),
            ]),
        )
    };
    let lasting: Vec<_> = lasting.into_iter().map(hint).collect();
    let mut used: usize = lasting.iter().map(|(_, line)| line.width() + GAP).sum();
    let fits = |(_, line): &(Action, Line)| {
        let fits = used + line.width() <= usize::from(area.width);
        used += if fits { line.width() + GAP } else { 0 };
        fits
    };
    let hints: Vec<_> = optional.into_iter().map(hint).filter(fits).chain(lasting).collect();
    let mut x = area.x;
    for (action, line) in hints {
        let place = Rect { x, width: cells(line.width()), ..area }.intersection(area);
        x = x.saturating_add(cells(line.width() + GAP));
        painter.put(place, [line]);
        painter.target(place, ClickTarget::Action(action));
    }
}
