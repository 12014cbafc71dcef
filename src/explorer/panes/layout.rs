//! Where each pane goes.
//!
//! Sizes follow the text and the polytope, and never the vertex or t, so that nothing moves while those are stepped.

use num_traits::ToPrimitive;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::painter::Painter;
use crate::explorer::app::{App, Pane, PaneSizes};
use crate::explorer::keys::View;
use crate::explorer::queries::residues::BLOCK;
use crate::explorer::widgets::cells;

/// Below this size only the focused pane is shown.
const SMALLEST_FOR_ALL: (u16, u16) = (64, 18);
/// From this size on, the first screen has the picture too.
const WIDE: (u16, u16) = (118, 28);
/// If the tour's text leaves the panes less height than this, only the one that it speaks of is shown.
const LEAST_IN_TOUR: u16 = 26;
const LEAST_PLOT: u16 = 11;
const LEAST_PICTURE: (u16, u16) = (32, 12);
/// So many lines of a long text are measured.
const MEASURED_LINES: usize = 200;

type PaneAreas = Vec<(Pane, Rect)>;

fn sizes(app: &App) -> PaneSizes {
    let lines = || app.editor.lines().iter().take(MEASURED_LINES);
    let width = |line: &String| cells(line.chars().take(200).count() + 5);
    let is_prose = |line: &&String| ["name:", "description:", "#"].iter().any(|start| line.starts_with(start));
    let text =
        (lines().map(width).max().unwrap_or(0), lines().filter(|line| !is_prose(line)).map(width).max().unwrap_or(0));
    let model = app.results.model.as_ref();
    let (n, d) = model.map_or((2, 2), |model| {
        (model.outline.polytope.ambient_dimension(), model.outline.polytope.dimension().unwrap_or(0))
    });
    let digits = model.and_then(|model| model.denominator()).map_or(0, |q| (q.bits() as usize).div_ceil(3).min(4));
    let (entry, top) = (4 + 2 * digits, d + app.choices.order);
    // Past dimension 3 the edge coordinates give way to the Barnes polynomials.
    let in_edges = if d <= 3 { (d * (entry + 1)).max(16) } else { 0 };
    let has_last_line = app.editor.lines().last().is_some_and(|line| !line.is_empty());
    let vertices = model.map_or(3, |model| model.vertex_count()).clamp(2, 8);
    PaneSizes {
        text,
        lines: cells(app.editor.lines().len() + 1 + usize::from(has_last_line)),
        vertex: cells(n * if d <= 3 { entry } else { entry.min(6) } + in_edges + 15),
        matrix: cells(3 * d + 10),
        barnes: cells(26 + top * (8 + top)),
        height: cells((n + 15).max(top + vertices + 14)),
    }
}

/// The Vertex and the Barnes pane. Each gets what it wants if there is room, and a share of what is over or lacking.
fn shared(area: Rect, PaneSizes { vertex, matrix, barnes, .. }: PaneSizes) -> [Rect; 2] {
    let weight = vertex.min(barnes.saturating_mul(3) / 2).max(barnes / 3 * 2);
    let [share, _] = Layout::horizontal([Fill(weight), Fill(barnes)]).areas(area);
    Layout::horizontal([Length(share.width.max(matrix.min(area.width / 2))), Fill(1)]).areas(area)
}

fn explore(painter: &Painter, body: Rect) -> PaneAreas {
    let (sizes, is_editing) = (painter.viewport.sizes, painter.app.editing);
    // By the screen and not the body, so that a long message does not move the editor.
    let least = painter.screen.height / 2 - 2;
    let height = sizes.height.min(painter.screen.height.saturating_sub(LEAST_PLOT + 4).min(body.height * 2 / 3 + 1));
    if !painter.viewport.is_wide {
        let [upper, plot] = Layout::vertical([Length(height.max(least)), Fill(1)]).areas(body);
        let [text, vertex, barnes] = Layout::horizontal([21, 28, 31].map(Fill)).areas(upper);
        let is_cramped = is_editing && sizes.text.0 > text.width;
        let left = if is_cramped {
            vec![(Pane::Polytope, text.union(vertex))]
        } else {
            vec![(Pane::Polytope, text), (Pane::Vertex, vertex)]
        };
        return [left, vec![(Pane::Barnes, barnes), (Pane::Plot, plot)]].concat();
    }
    let spare = body.width.saturating_sub(sizes.vertex.saturating_add(sizes.barnes).saturating_add(body.width / 12));
    let for_text =
        if is_editing { sizes.text.0.min(body.width * 9 / 20) } else { sizes.text.1.min(body.width * 3 / 10) };
    let width = spare.min(body.width * 2 / 5).max(LEAST_PICTURE.0).max(body.width / 5).max(for_text);
    let [left, right] = Layout::horizontal([Length(width), Fill(1)]).areas(body);
    let most_lines = if is_editing { left.height.saturating_sub(LEAST_PICTURE.1) } else { left.height / 2 };
    let lines = sizes.lines.saturating_add(2 * u16::from(is_editing)).min(most_lines);
    let [text, picture] = Layout::vertical([Length(lines.max(5)), Fill(1)]).areas(left);
    let [upper, plot] = Layout::vertical([Length(height.max(body.height * 2 / 5)), Fill(1)]).areas(right);
    let [vertex, barnes] = shared(upper, sizes);
    vec![
        (Pane::Polytope, text),
        (Pane::Vertex, vertex),
        (Pane::Barnes, barnes),
        (Pane::Plot, plot),
        (Pane::Dilate, picture),
    ]
}

/// Thirds, except that a table of few classes gives up the rows that it does not need.
fn residues(app: &App, body: Rect) -> PaneAreas {
    let rows = app.results.shape().and_then(|shape| shape.denominator.to_u16()).map_or(1_000, |rows| rows.min(1_000));
    let first = (rows.max(2) + 3).min(body.height.div_ceil(3));
    let third = (3 * rows + 5).min((body.height - first) / 2);
    // While the vertices are awaited, their two panes have only a sentence to show.
    let is_waiting = app.results.model.as_ref().is_some_and(|model| model.shape.is_none());
    // Short contributions keep the sum right below them, and long ones take the room to be wrapped in.
    let are_short = app.results.shape().is_some_and(|shape| shape.polytope.dimension() <= Some(3));
    let heights = match (is_waiting, are_short) {
        (true, _) => [Length(3), Length(3), Fill(1)],
        (_, true) => [Length(first), Length((2 * rows + 5).min((body.height - first).div_ceil(2))), Fill(1)],
        _ => [Length(first), Fill(1), Length(third)],
    };
    let areas = Layout::vertical(heights).areas::<3>(body);
    [Pane::Moments, Pane::Contributions, Pane::Constituents].into_iter().zip(areas).collect()
}

/// A pane under the cases of the family's formula, with their map at the right.
fn with_cases(painter: &Painter, body: Rect, pane: Pane) -> PaneAreas {
    let (app, is_wide) = (painter.app, painter.viewport.is_wide);
    if !app.has_pane(Pane::Cases) {
        return vec![(pane, body)];
    }
    let for_map = if app.has_pane(Pane::Chambers) { (body.width * 2 / 5).min(2 * body.height + 6) } else { 0 };
    let beside = Layout::horizontal([Fill(1), Length(for_map)]);
    let [left, tall_map] = if is_wide { beside.areas(body) } else { [body, Rect::default()] };
    let lines =
        |row: &Vec<String>| 1 + (row[1].chars().count() + row[2].chars().count() + 10) / usize::from(left.width.max(1));
    let rows = app.results.cases.shown().map_or(1, |cases| cases.answer.sheet.rows.iter().map(lines).sum());
    // While no polytope has been read, the other pane has only a sentence.
    let is_idle = app.results.model.is_none() && (is_wide || for_map == 0);
    let most = if is_idle { left.height.saturating_sub(4) } else { left.height / 2 };
    let height = if is_idle { most } else { cells(rows + 3 + 2 * usize::from(is_wide)).max(5).min(most) };
    let [cases, lower] = Layout::vertical([Length(height), Fill(1)]).areas(left);
    let [lower, map] = if is_wide { [lower, tall_map] } else { beside.areas(lower) };
    vec![(Pane::Cases, cases), (Pane::Chambers, map), (pane, lower)]
}

pub(super) fn arrange(painter: &mut Painter, body: Rect) -> PaneAreas {
    let (app, screen) = (painter.app, painter.screen);
    painter.viewport.is_wide = screen.width >= WIDE.0 && screen.height >= WIDE.1;
    if app.grab.is_none() {
        painter.viewport.sizes = sizes(app);
    }
    let is_small = screen.width < SMALLEST_FOR_ALL.0 || screen.height < SMALLEST_FOR_ALL.1;
    let is_crowded = app.tour.is_some() && body.height < LEAST_IN_TOUR;
    if app.full_screen || is_small || is_crowded {
        return vec![(app.focus, body)];
    }
    let has_editor = app.editing && app.view != View::Explore;
    let for_text = painter.viewport.sizes.text.1.saturating_add(10).clamp(body.width / 4, body.width * 2 / 5);
    let [text, body] = Layout::horizontal([Length(if has_editor { for_text } else { 0 }), Fill(1)]).areas(body);
    let pair = |panes: [Pane; 2], layout: Layout| panes.into_iter().zip(layout.areas::<2>(body)).collect();
    let places: PaneAreas = match app.view {
        View::Explore => explore(painter, body),
        View::Residues => residues(app, body),
        View::Picture if has_editor && !painter.viewport.is_wide => vec![(Pane::Dilate, body)],
        View::Picture => pair([Pane::Dilate, Pane::Flow], Layout::horizontal([Fill(1); 2])),
        View::Checks => pair(
            [Pane::Checks, Pane::Terms],
            Layout::horizontal([Length(if body.width >= 110 { 48 } else { 23 }), Fill(1)]),
        ),
        View::Periods => {
            let vertices = app.results.vertex_count();
            let least = cells(vertices.clamp(2, BLOCK) + 3).min(body.height * 2 / 5);
            let grid = cells(vertices.saturating_add(8)).min(body.height - least);
            pair([Pane::Periods, Pane::MomentPeriods], Layout::vertical([Length(grid), Fill(1)]))
        }
        View::Family => with_cases(painter, body, Pane::Family),
        View::Formula => with_cases(painter, body, Pane::Formula),
        View::Points if painter.viewport.is_wide => {
            pair([Pane::Points, Pane::Dilate], Layout::horizontal([Fill(1); 2]))
        }
        View::Vertices | View::Series | View::Measures | View::Points => vec![(app.view.first_focus(), body)],
    };
    [vec![(Pane::Polytope, text)], places].concat()
}
