//! The bottom line: the keys that matter most where the user is, as many as fit.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::painter::{Painter, inset};
use crate::explorer::app::{App, Dialog, Field, Pane, Target, View};
use crate::explorer::keys::{self, Action, Mode};
use crate::explorer::widgets::{cells, theme};

const GAP: usize = 2;

/// In falling order of use, and then those that always stay.
fn actions(app: &App) -> (Vec<Action>, Vec<Action>) {
    use Action::*;
    let actions = match (&app.dialog, app.mode()) {
        (Some(Dialog::Help(_)), _) => vec![Line(1), Focus(1)],
        (Some(Dialog::Picker(_)), _) => vec![Accept, Line(1)],
        (Some(Dialog::Prompt(_)), _) => vec![Accept],
        (Some(Dialog::Confirmation(_)), _) => Vec::new(),
        (None, Mode::Editing) => vec![Save, Undo, Redo, SelectAll, Cut],
        (None, _) => {
            let has_cones = app.results.corner.shown().is_some_and(|corner| corner.answer.vertex.cone_count() > 1);
            let ambient = app.results.model.as_ref().map_or(0, |model| model.outline.polytope.ambient_dimension());
            let only = |action, applies: bool| applies.then_some(action).into_iter().collect::<Vec<_>>();
            let vertex = [vec![Vertex(1)], only(Cone(1), has_cones)].concat();
            let own = match (app.view, app.focus) {
                (_, Pane::Plot) => vec![PlotMode(1), Zoom(1), Pan(1), Breakpoint(1), Residue(1)],
                (View::Explore, _) => [vertex, vec![Residue(1), Edit, Open, PlotMode(1)]].concat(),
                (View::Residues, _) => [vec![Line(1)], vertex].concat(),
                (View::Picture, _) => {
                    [vec![Play], vertex, vec![Residue(1)], only(Pan(1), ambient == 3), only(Axes(1), ambient > 3)]
                        .concat()
                }
                (View::Checks, _) => vec![Line(1), Type(Field::Direction), Residue(1)],
            };
            let size = if app.full_screen { Back } else { FullScreen };
            let rest = [
                Focus(1),
                size,
                Export,
                Type(Field::Dilation),
                Type(Field::Direction),
                Interior,
                Type(Field::Order),
                Type(Field::Weight),
                Open,
            ];
            let first = [only(Back, app.full_screen), only(Save, app.is_modified()), own].concat();
            let rest: Vec<Action> = rest.into_iter().filter(|action| !first.contains(action)).collect();
            return ([first, rest].concat(), vec![Help, Quit]);
        }
    };
    (actions, vec![Back])
}

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let (area, mode, (optional, lasting)) = (inset(area), painter.app.mode(), actions(painter.app));
    let hint = |action: Action| {
        let (keys, word) = keys::hint(mode, action);
        let word = match action {
            Action::Play if painter.app.is_playing() => "pause",
            Action::Pan(_) if painter.app.view == View::Picture => "turn",
            Action::Accept if matches!(painter.app.dialog, Some(Dialog::Picker(_))) => "open",
            Action::Back if matches!(painter.app.dialog, Some(Dialog::Help(_))) => "close",
            _ => word,
        };
        (action, Line::from(vec![painter.span(&keys, theme::KEY), painter.span(&format!(" {word}"), theme::MUTED)]))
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
        painter.target(place, Target::Action(action));
    }
}
