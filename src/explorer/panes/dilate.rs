//! The picture of tP, with its lattice points and the selected cone.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::painter::{Painter, Requires, placeholder};
use crate::explorer::app::{ClickTarget, Pane};
use crate::explorer::queries::camera::{Camera, Dot, box_edges, dashes};
use crate::explorer::queries::dilate::{DilatePicture, Edge, EdgeRole};
use crate::explorer::queries::figures::{MOST_LABELS, outwards};
use crate::explorer::queries::indexed;
use crate::explorer::widgets::sketch::LineDrawing;
use crate::explorer::widgets::{cells, theme};

/// So many vertices can be picked with the mouse by their places.
const MOST_TARGETS: usize = 200;
/// With no grid to go by, points are whole characters if there is at most one in this many cells.
const CELLS_PER_POINT: usize = 12;
const DASH_DOTS: f64 = 3.0;

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let results = &painter.app.results;
    let shown = painter.result(&results.dilate, Requires::Cone);
    let shown =
        match results.skeleton.error().filter(|_| !results.is_empty()).map_or(shown, |error| Err(placeholder(error))) {
            Ok(shown) => shown,
            Err(placeholder) => return painter.placeholder(Pane::Dilate, area, "Dilate", placeholder),
        };
    let (query, dilate, selected) = (shown.query, shown.answer, shown.query.cone.corner.number);
    let is_shadow = query.coordinates.len() < query.cone.parallelepiped.edges().width();
    let axes = if is_shadow {
        format!("{} in {}", if area.width < 44 { "" } else { ", seen" }, query.names.join(", "))
    } else {
        String::new()
    };
    let start = if is_shadow && area.width < 44 { "" } else { "tP at " };
    let inner = painter.frame(Pane::Dilate, area, "Dilate", (&format!("{start}t = {}{axes}", dilate.t), theme::PLAIN));

    let mut sketch = LineDrawing::new(inner);
    let angles = (query.coordinates.len() == 3).then_some((painter.app.choices.turn, painter.app.choices.tilt));
    let mut camera = Camera::new(sketch.corner(), dilate.scale.size, angles, if inner.width < 40 { 3.0 } else { 6.0 });
    let is_on_grid = align_to_grid(&mut camera, dilate);
    sketch.backdrop(camera.dot(dilate.origin), '+', theme::MUTED);
    if let Some((across, up)) = dilate.grid.as_ref().filter(|_| is_on_grid) {
        let nodes = across.iter().flat_map(|&x| up.iter().map(move |&y| [x, y, 0.0]));
        nodes.for_each(|node| sketch.backdrop(camera.dot(node), '·', theme::MUTED));
    }
    let vertices: Vec<_> = dilate.vertices.iter().map(|&vertex| camera.dot(vertex)).collect();
    for (from, to) in dilate.pinned.iter().copied() {
        sketch.line(camera.dot(from), camera.dot(to), theme::MUTED);
    }
    box_edges(&dilate.parallelepiped)
        .for_each(|(from, to)| sketch.line(camera.dot(from), camera.dot(to), theme::MOMENT));
    let is_of_cone = query.listed.is_none();
    let has_rays =
        is_of_cone && dilate.parallelepiped.is_empty() && query.hold.as_ref().is_none_or(|hold| hold.is_point);
    for ray in dilate.rays.iter().filter(|_| has_rays) {
        let apex = vertices[selected];
        let through = camera.dot([0, 1, 2].map(|axis| dilate.vertices[selected][axis] + ray[axis]));
        let heading = (through.0 - apex.0, through.1 - apex.1);
        // Its dots would fill the gaps of a dashed edge, so it starts where that ends.
        let dashed = dilate.edges.iter().filter(|edge| edge.is_dashed && edge.ends.contains(&selected));
        let mut ends = dashed.map(|edge| vertices[edge.ends[usize::from(edge.ends[0] == selected)]]);
        let start = ends.find(|&end| is_along(apex, heading, end)).unwrap_or(apex);
        sketch.dotted_ray(start, (start.0 + heading.0, start.1 + heading.1), theme::VERTEX);
    }
    for &Edge { ends: [from, to], role, is_dashed } in &dilate.edges {
        let (from, to) = (vertices[from], vertices[to]);
        let style = match role {
            EdgeRole::OtherPart => theme::GOOD,
            EdgeRole::Plain => theme::ACCENT,
            EdgeRole::CutOut => theme::CUT_OUT,
            EdgeRole::Own => theme::VERTEX,
        };
        let pieces = if is_dashed { dashes(from, to, DASH_DOTS).collect() } else { vec![(from, to)] };
        pieces.into_iter().for_each(|(from, to)| sketch.line(from, to, style));
    }
    for &(vertex, is_selected) in &dilate.lone {
        sketch.mark(camera.dot(vertex), '○', if is_selected { theme::VERTEX } else { theme::MUTED });
    }
    let is_sparse = is_on_grid || dilate.points.len() * CELLS_PER_POINT <= inner.area() as usize;
    for point in dilate.points.iter().map(|&point| camera.dot(point)) {
        if is_sparse { sketch.mark(point, '●', theme::PLAIN) } else { sketch.dot(point, theme::PLAIN) }
    }
    dilate.draws.iter().for_each(|&point| sketch.mark(camera.dot(point), '◆', theme::MOMENT));
    dilate.lit.into_iter().for_each(|point| sketch.mark(camera.dot(point), '◉', theme::LIT));

    // A label stands a little outside its vertex. Parts share their corners, so only one part has labels.
    let part = &dilate.own_vertices;
    let label = |number: usize| {
        let ((x, y), (across, up)) = (vertices[number], outwards(&vertices[part.clone()], number - part.start));
        let (own, (right, top)) = (sketch.cell((x, y))?, sketch.corner());
        let beside = |rise: f64| sketch.cell(((x + 4.5 * across - 1.0).clamp(0.0, right), (y + rise).clamp(0.0, top)));
        // At the edge of the pane it goes above or below, where it does not hide a lattice point.
        let is_clear = |cell: &Position| cell.y != own.y || cell.x > own.x || cell.x + 2 <= own.x;
        let cell = [4.0 * up, 4f64.copysign(up), -4f64.copysign(up)].into_iter().filter_map(beside).find(is_clear)?;
        let style = if number == selected { theme::VERTEX.patch(theme::STRONG) } else { theme::ACCENT };
        let line = Line::from(painter.span(&indexed("v", number + 1), style));
        let width = cells(line.width());
        Some((Rect::new(cell.x.min(inner.right().checked_sub(width)?), cell.y, width, 1), line, number))
    };
    let others = part.clone().filter(|&number| part.len() <= MOST_LABELS && number != selected);
    let labels: Vec<_> = others.chain([selected]).filter(|_| is_of_cone).filter_map(label).collect();
    let around = |number: usize| {
        let cell = sketch.cell(vertices[number]).filter(|_| shown.current && vertices.len() <= MOST_TARGETS)?;
        Some((
            Rect::new(cell.x.saturating_sub(2), cell.y.saturating_sub(1), 5, 3).intersection(inner),
            ClickTarget::Vertex(number),
        ))
    };
    let targets: Vec<_> =
        (0..part.start).chain(part.end..vertices.len()).chain(part.clone()).filter_map(around).collect();
    painter.viewport.targets.extend(targets);
    painter.viewport.plane = (query.coordinates.len() <= 2 && !is_shadow).then(|| (inner, camera.clone()));
    sketch.draw(painter.buffer);
    for (place, line, number) in labels {
        painter.put(place, [line]);
        if shown.current {
            painter.target(
                Rect { x: place.x.saturating_sub(1), width: place.width + 2, ..place },
                ClickTarget::Vertex(number),
            );
        }
    }
    let label = query.cone.corner.part.as_ref().map(|(name, _)| name.clone()).or_else(|| query.cone.label());
    let label = label.filter(|_| area.width >= 38 && is_of_cone).unwrap_or_default();
    painter.finish(area, shown.current, (&dilate.caption, theme::PLAIN), &label);
}

/// Whether a dot is on the ray from another.
fn is_along(from: Dot, heading: Dot, to: Dot) -> bool {
    let (across, up) = (to.0 - from.0, to.1 - from.1);
    (across * heading.1 - up * heading.0).abs() < 1e-6 * (across * heading.0 + up * heading.1)
}

/// Shrinks and shifts the picture until every lattice point is in the middle of a cell, if they are far
/// enough apart. Otherwise a point could seem to be on the wrong side of an edge.
fn align_to_grid(camera: &mut Camera, dilate: &DilatePicture) -> bool {
    let Some((across, up)) = &dilate.grid else { return false };
    let spacing = |axis: usize, lines: &[f64]| lines.get(1).map(|second| (second - lines[0]) * camera.scale[axis]);
    let spacings = [spacing(0, across), spacing(1, up)];
    if spacings.iter().flatten().any(|&dots| dots < 4.0) {
        return false;
    }
    for (axis, (lines, cell)) in [(across, 2.0), (up, 4.0)].into_iter().enumerate() {
        camera.scale[axis] *= spacings[axis].map_or(1.0, |dots| (dots / 4.0).floor() * 4.0 / dots);
        let first = camera.centre[axis] + lines[0] * camera.scale[axis];
        camera.centre[axis] += (first / cell).floor() * cell + (cell - 1.0) / 2.0 - first;
    }
    true
}
