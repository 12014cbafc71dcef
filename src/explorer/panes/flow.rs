//! The picture of Π with the lattice flow. Each closed orbit has its own colour and its own sign.

use std::collections::HashSet;

use ratatui::layout::Rect;

use super::painter::{Painter, Requires};
use crate::explorer::app::Pane;
use crate::explorer::queries::camera::{Camera, Dot, box_edges};
use crate::explorer::queries::indexed;
use crate::explorer::widgets::sketch::LineDrawing;
use crate::explorer::widgets::theme;

const SIGNS: [char; 5] = ['●', '◆', '▲', '■', '◇'];
/// Points are whole characters if there is at most one in this many cells.
const CELLS_PER_POINT: usize = 8;
/// How often the drawn part of a long orbit may be halved to keep its lines apart.
const MOST_HALVINGS: u32 = 5;

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let shown = match painter.result(&painter.app.results.flow, Requires::Cone) {
        Ok(shown) => shown,
        Err(placeholder) => return painter.placeholder(Pane::Flow, area, "Lattice flow", placeholder),
    };
    let (cone, torus) = (&shown.query.cone, shown.answer);
    let name = indexed("Π", cone.corner.number + 1);
    let aside = match &torus.chart {
        Some(axes) => format!("{name} in {axes}"),
        None => format!("{name}, index {}", cone.parallelepiped.index()),
    };
    let inner = painter.frame(Pane::Flow, area, "Lattice flow", (&aside, theme::VERTEX));
    let mut sketch = LineDrawing::new(inner);
    let angles = torus.is_solid.then_some((painter.app.choices.turn, painter.app.choices.tilt));
    let camera = Camera::new(sketch.corner(), torus.size, angles, 2.0);
    box_edges(&torus.corners).for_each(|(from, to)| sketch.line(camera.dot(from), camera.dot(to), theme::MUTED));
    let trails: Vec<Vec<Dot>> =
        torus.trails.iter().map(|trail| trail.iter().map(|&spot| camera.dot(spot)).collect()).collect();
    let halvings = (0..MOST_HALVINGS).find(|&halvings| !is_solid(&trails, halvings)).unwrap_or(MOST_HALVINGS);
    for (orbit, trail) in trails.iter().enumerate() {
        trail[..trail.len() >> halvings].iter().for_each(|&dot| sketch.dot(dot, theme::series(orbit)));
    }
    let is_sparse = torus.points.len() * CELLS_PER_POINT <= inner.area() as usize;
    for &(spot, orbit) in &torus.points {
        let (dot, style) = (camera.dot(spot), theme::series(orbit));
        if is_sparse {
            sketch.mark(dot, SIGNS[orbit % SIGNS.len()], style.patch(theme::STRONG))
        } else {
            sketch.dot(dot, style)
        }
    }
    torus.lit.into_iter().for_each(|point| sketch.mark(camera.dot(point), '◉', theme::LIT));
    sketch.draw(painter.buffer);
    if halvings > 0 {
        painter.put(inner, [painter.span("drawn in part", theme::MUTED).into()]);
    }
    painter.finish(area, shown.current, (&torus.caption, theme::PLAIN), "");
}

/// Whether the beginnings of the trails run together, so that no line can be followed.
fn is_solid(trails: &[Vec<Dot>], halvings: u32) -> bool {
    let beginnings = trails.iter().flat_map(|trail| &trail[..trail.len() >> halvings]);
    let dots: HashSet<(i32, i32)> = beginnings.map(|&(x, y)| (x.round() as i32, y.round() as i32)).collect();
    let is_enclosed = |&&(x, y): &&(i32, i32)| {
        [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].iter().all(|next| dots.contains(next))
    };
    dots.iter().filter(is_enclosed).count() * 3 > dots.len()
}
