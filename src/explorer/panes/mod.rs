//! The screen. Drawing only reads results, and records what it measures.

mod painter;

mod answer;
mod barnes;
mod chambers;
mod checks;
mod dialog;
mod dilate;
mod flow;
mod formula;
mod header;
mod help;
mod key_bar;
mod layout;
mod ledger;
mod measures;
mod plot;
mod points;
mod polytope;
mod residues;
mod series;
mod sortable;
mod status;
mod tour;
mod vertex;

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::app::{App, Pane};
use super::widgets::cells;
use super::widgets::theme::Theme;
use painter::Painter;

pub(super) fn draw(frame: &mut Frame, app: &mut App) {
    let mut viewport = std::mem::take(&mut app.viewport);
    viewport.targets.clear();
    viewport.plane = None;
    let (theme, area) = (Theme { ascii: app.ascii, colour: app.colour, decimals: app.decimals }, frame.area());
    let mut painter =
        Painter { buffer: frame.buffer_mut(), app, viewport: &mut viewport, theme, screen: area, cursor: None };
    paint(&mut painter, area);
    let cursor = painter.cursor;
    theme.finish(frame.buffer_mut());
    cursor.into_iter().for_each(|cursor| frame.set_cursor_position(cursor));
    app.viewport = viewport;
}

fn paint(painter: &mut Painter, area: Rect) {
    let (status, guide) = (status::lines(painter, area), tour::lines(painter, area));
    if painter.app.grab.is_none() {
        painter.viewport.status_height = cells(status.len());
    }
    let line = |least: u16| u16::from(area.height >= least);
    let status_height = painter.viewport.status_height.max(painter.app.grab.is_some().into()) * line(7);
    let guide_height = if guide.is_empty() { 0 } else { cells(guide.len()) + 2 };
    let comparison = answer::comparison(painter, area).filter(|_| area.height >= 12);
    let [top, body, tour, answer, compared, state, keys] = Layout::vertical([
        Length(line(9)),
        Fill(1),
        Length(guide_height),
        Length(line(1)),
        Length(comparison.is_some().into()),
        Length(status_height),
        Length(line(5)),
    ])
    .areas(area);
    header::draw(painter, top);
    let mut places = layout::arrange(painter, body);
    places.retain(|(_, place)| place.width > 2 && place.height > 2);
    painter.viewport.panes = places.iter().map(|&(pane, _)| pane).collect();
    for &(pane, place) in &places {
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
            Pane::Periods => sortable::draw_periods(painter, place),
            Pane::MomentPeriods => sortable::draw_moment_periods(painter, place),
            Pane::Family => sortable::draw_family(painter, place),
            Pane::Vertices => sortable::draw_vertices(painter, place),
            Pane::Series => series::draw(painter, place),
            Pane::Measures => measures::draw(painter, place),
            Pane::Points => points::draw(painter, place),
            Pane::Formula => formula::draw_in_t(painter, place),
            Pane::Cases => formula::draw_cases(painter, place),
            Pane::Chambers => chambers::draw(painter, place),
            Pane::Answer | Pane::Dialog => answer::draw_in_full(painter, place),
        }
    }
    answer::draw_line(painter, answer);
    painter.put(painter::inset(compared), comparison);
    painter.put(painter::inset(state), status);
    painter.theme = painter.theme.exact();
    tour::draw(painter, tour, guide, &places);
    dialog::draw(painter, top.union(body).union(answer));
    key_bar::draw(painter, keys);
}
