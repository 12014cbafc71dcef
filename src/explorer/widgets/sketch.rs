//! Line drawings in braille, two dots across and four down in a cell, with whole characters on top.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line, Points};

use crate::explorer::queries::camera::Dot;

pub(in crate::explorer) struct LineDrawing {
    area: Rect,
    /// A single dot is a line with both ends alike.
    lines: Vec<(Dot, Dot, Color)>,
    /// Characters, and whether each gives way to a line.
    marks: Vec<(Position, char, Style, bool)>,
}

impl LineDrawing {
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
