//! Line drawings in braille, two dots across and four down in a cell, with whole characters on top.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line, Points};

use crate::explorer::app::Choices;
use crate::explorer::queries::dilate::Spot;

/// In dots, from the lower left corner.
pub(in crate::explorer) type Dot = (f64, f64);

pub(in crate::explorer) struct Sketch {
    area: Rect,
    /// A single dot is a line with both ends alike.
    lines: Vec<(Dot, Dot, Color)>,
    /// Characters, and whether each gives way to a line.
    marks: Vec<(Position, char, Style, bool)>,
}

impl Sketch {
    pub fn new(area: Rect) -> Self {
        Self { area, lines: Vec::new(), marks: Vec::new() }
    }

    /// The upper right dot.
    pub fn corner(&self) -> Dot {
        (f64::from(self.area.width) * 2.0 - 1.0, f64::from(self.area.height) * 4.0 - 1.0)
    }

    pub fn cell(&self, (x, y): Dot) -> Option<Position> {
        let ((x, y), (right, top)) = ((x.round(), y.round()), self.corner());
        let is_inside = (0.0..=right).contains(&x) && (0.0..=top).contains(&y);
        is_inside.then(|| Position::new(self.area.x + (x / 2.0) as u16, self.area.y + ((top - y) / 4.0) as u16))
    }

    pub fn line(&mut self, from: Dot, to: Dot, style: Style) {
        if [from.0, from.1, to.0, to.1].iter().all(|x| x.is_finite()) {
            let rounded = |(x, y): Dot| (x.round(), y.round());
            self.lines.push((rounded(from), rounded(to), style.fg.unwrap_or(Color::Reset)));
        }
    }

    pub fn dot(&mut self, at: Dot, style: Style) {
        self.line(at, at, style);
    }

    /// Every third dot from one point through another, to the edge of the sketch.
    pub fn dotted_ray(&mut self, from: Dot, through: Dot, style: Style) {
        let ((right, top), (across, up)) = (self.corner(), (through.0 - from.0, through.1 - from.1));
        let stride = 3.0 / across.abs().max(up.abs());
        for step in (0..right.max(top) as u32 / 3).map(f64::from) {
            self.dot((from.0 + across * stride * step, from.1 + up * stride * step), style);
        }
    }

    pub fn mark(&mut self, at: Dot, sign: char, style: Style) {
        self.marks.extend(self.cell(at).map(|cell| (cell, sign, style, false)));
    }

    /// A character that is drawn only if its cell stays empty.
    pub fn backdrop(&mut self, at: Dot, sign: char, style: Style) {
        self.marks.extend(self.cell(at).map(|cell| (cell, sign, style, true)));
    }

    pub fn draw(self, buffer: &mut Buffer) {
        let (right, top) = self.corner();
        let canvas = Canvas::default().x_bounds([0.0, right]).y_bounds([0.0, top]).paint(|context| {
            for &(from, to, color) in &self.lines {
                if from == to {
                    context.draw(&Points { coords: &[from], color });
                } else {
                    context.draw(&Line::new(from.0, from.1, to.0, to.1, color));
                }
            }
        });
        canvas.render(self.area, buffer);
        for &(at, sign, style, gives_way) in &self.marks {
            if let Some(cell) = buffer.cell_mut(at).filter(|cell| !gives_way || cell.symbol() == " ") {
                cell.set_char(sign).set_style(Style::reset().patch(style));
            }
        }
    }
}

/// Takes spots to the dots of a sketch: straight on, or from an angle for a solid.
pub(in crate::explorer) struct Camera {
    /// The turn about the vertical and the tilt towards the viewer, in radians.
    angles: Option<(f64, f64)>,
    pub scale: [f64; 2],
    pub centre: [f64; 2],
}

impl Camera {
    /// Leaves `margin` dots on every side.
    pub fn new(sketch: &Sketch, size: Spot, is_solid: bool, choices: &Choices, margin: f64) -> Self {
        let radians = |steps: i64| steps.rem_euclid(240) as f64 * std::f64::consts::TAU / 240.0;
        let angles = is_solid.then(|| (radians(choices.turn - 17), radians(choices.tilt + 13)));
        // The scale of a solid must not change as it turns.
        let girth = size[0].hypot(size[1]);
        let extent = angles
            .map_or([size[0], size[1]], |(_, tilt)| [girth, size[2] * tilt.cos().abs() + girth * tilt.sin().abs()]);
        let (right, top) = sketch.corner();
        let fitting = |room: f64, extent: f64| (room - 2.0 * margin).max(room / 2.0) / extent;
        let scale = fitting(right, extent[0]).min(fitting(top, extent[1]));
        let scale = if scale.is_finite() { scale } else { right.min(top) / 2.0 };
        Self { angles, scale: [scale; 2], centre: [right / 2.0, top / 2.0] }
    }

    pub fn dot(&self, [x, y, z]: Spot) -> Dot {
        let (across, up) = self.angles.map_or((x, y), |(turn, tilt)| {
            let depth = x * turn.sin() + y * turn.cos();
            (x * turn.cos() - y * turn.sin(), z * tilt.cos() + depth * tilt.sin())
        });
        (self.centre[0] + across * self.scale[0], self.centre[1] + up * self.scale[1])
    }
}
