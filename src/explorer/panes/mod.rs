//! The screen: where each pane goes. Drawing only reads results, and records what it measures.

mod painter;

mod answer;
mod barnes;
mod checks;
mod dialog;
mod dilate;
mod flow;
mod header;
mod help;
mod key_bar;
mod plot;
mod polytope;
mod residues;
mod status;
mod vertex;

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::app::{App, Pane, View};
use super::widgets::cells;
use super::widgets::theme::Theme;
use painter::Painter;

/// Below this size only the focused pane is shown.
const SMALLEST_FOR_ALL: (u16, u16) = (64, 18);

pub(super) fn draw(frame: &mut Frame, app: &mut App) {
    let mut sight = std::mem::take(&mut app.sight);
    sight.targets.clear();
    let (theme, area) = (Theme { ascii: app.ascii, colour: app.colour }, frame.area());
    let mut painter = Painter { buffer: frame.buffer_mut(), app, sight: &mut sight, theme, screen: area, cursor: None };
    paint(&mut painter, area);
    let cursor = painter.cursor;
    theme.finish(frame.buffer_mut());
    cursor.into_iter().for_each(|cursor| frame.set_cursor_position(cursor));
    app.sight = sight;
}

fn paint(painter: &mut Painter, area: Rect) {
    let (app, status) = (painter.app, status::lines(painter, area));
    let line = |least: u16| Length(u16::from(area.height >= least));
    let status_height = if area.height >= 7 { cells(status.len()) } else { 0 };
    let [top, body, answer, state, keys] =
        Layout::vertical([line(9), Fill(1), line(1), Length(status_height), line(5)]).areas(area);
    header::draw(painter, top);
    let is_alone = app.full_screen || area.width < SMALLEST_FOR_ALL.0 || area.height < SMALLEST_FOR_ALL.1;
    let places = if is_alone { vec![(app.focus, body)] } else { arrange(painter, body) };
    for (pane, place) in places.into_iter().filter(|(_, place)| place.width > 2 && place.height > 2) {
        match pane {
            Pane::Polytope => polytope::draw(painter, place),
            Pane::Vertex => vertex::draw(painter, place),
            Pane::Barnes => barnes::draw(painter, place),
            Pane::Plot => plot::draw(painter, place),
            Pane::Moments => residues::draw_moments(painter, place),
            Pane::Contributions => residues::draw_contributions(painter, place),
            Pane::Constituents => residues::draw_constituents(painter, place),
            Pane::Dilate => dilate::draw(painter, place),
            Pane::Flow => flow::draw(painter, place),
            Pane::Checks => checks::draw_list(painter, place),
            Pane::Terms => checks::draw_terms(painter, place),
            Pane::Answer | Pane::Dialog => answer::draw_in_full(painter, place),
        }
    }
    answer::draw_line(painter, answer);
    painter.put(painter::inset(state), status);
    dialog::draw(painter, top.union(body).union(answer));
    key_bar::draw(painter, keys);
}

fn arrange(painter: &Painter, body: Rect) -> Vec<(Pane, Rect)> {
    match painter.app.view {
        View::Explore => {
            // By the screen and not the body, so that a long message does not move the editor.
            let [upper, plot] = Layout::vertical([Length(painter.screen.height / 2 - 2), Fill(1)]).areas(body);
            let shares = if body.width < 120 { [21, 28, 31] } else { [21, 28, 35] };
            let [text, vertex, barnes] = Layout::horizontal(shares.map(Fill)).areas(upper);
            vec![(Pane::Polytope, text), (Pane::Vertex, vertex), (Pane::Barnes, barnes), (Pane::Plot, plot)]
        }
        View::Residues => residues::arrange(painter, body),
        View::Picture => {
            [Pane::Dilate, Pane::Flow].into_iter().zip(Layout::horizontal([Fill(1); 2]).areas::<2>(body)).collect()
        }
        View::Checks => {
            let [list, terms] = Layout::horizontal([Length(23), Fill(1)]).areas(body);
            vec![(Pane::Checks, list), (Pane::Terms, terms)]
        }
    }
}
