//! The picture of Π with the lattice flow. Each closed orbit has its own colour and its own sign.

use ratatui::layout::Rect;

use super::painter::{Needs, Painter};
use crate::explorer::app::Pane;
use crate::explorer::queries::indexed;
use crate::explorer::widgets::sketch::{Camera, Sketch};
use crate::explorer::widgets::theme;

const SIGNS: [char; 5] = ['●', '◆', '▲', '■', '◇'];
/// Points are whole characters if there is at most one in this many cells.
const CELLS_PER_POINT: usize = 8;

pub(super) fn draw(painter: &mut Painter, area: Rect) {
    let shown = match painter.result(&painter.app.results.flow, Needs::Cone) {
        Ok(shown) => shown,
        Err(excuse) => return painter.excuse(Pane::Flow, area, "Lattice flow", excuse),
    };
    let (cone, torus) = (&shown.query.cone, shown.answer);
    let name = indexed("Π", cone.corner.number + 1);
    let aside = match &torus.chart {
        Some(axes) => format!("{name} in {axes}"),
        None => format!("{name}, index {}", cone.parallelepiped.index()),
    };
    let inner = painter.frame(Pane::Flow, area, "Lattice flow", (&aside, theme::VERTEX));
    let mut sketch = Sketch::new(inner);
    let camera = Camera::new(&sketch, torus.size, torus.is_solid, &painter.app.choices, 2.0);
    for (corner, &from) in torus.corners.iter().enumerate() {
        let onward = (0..3)
            .map(|bit| corner | 1 << bit)
            .filter(|&next| next != corner)
            .filter_map(|next| torus.corners.get(next));
        onward.for_each(|&to| sketch.line(camera.dot(from), camera.dot(to), theme::MUTED));
    }
    for (orbit, trail) in torus.trails.iter().enumerate() {
        trail.iter().for_each(|&spot| sketch.dot(camera.dot(spot), theme::series(orbit)));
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
    sketch.draw(painter.buffer);
    painter.seal(area, shown.current, (&torus.caption, theme::PLAIN), "");
}
