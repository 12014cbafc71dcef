//! A drawing of lines, dots and labels as SVG, such as a dilate or a parallelepiped.

use crate::input::printable;
use svg::Node;
use svg::node::element::{Circle, Line, Rectangle, Text, Title};

const FONT: f64 = 15.0;
const CAPTION_HEIGHT: f64 = 36.0;
/// From the palette of Okabe and Ito, without the colour of what is chosen.
const SERIES: [&str; 5] = ["#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#000000"];

/// From the lower left corner, up to [`SvgDrawing::SIDE`] each way.
type PagePoint = (f64, f64);

#[derive(Clone, Copy)]
pub(crate) enum Ink {
    Faint,
    Plain,
    Chosen,
    Series(usize),
}

impl Ink {
    fn colour(self) -> &'static str {
        match self {
            Self::Faint => "#b0b0b0",
            Self::Plain => "#000000",
            Self::Chosen => "#d55e00",
            Self::Series(number) => SERIES[number % SERIES.len()],
        }
    }
}

pub(crate) struct SvgDrawing(svg::Document);

/// A white page of this size.
pub(super) fn canvas(width: f64, height: f64, font_size: f64, title: &str) -> svg::Document {
    svg::Document::new()
        .set("viewBox", (0, 0, width, height))
        .set("width", width)
        .set("height", height)
        .set("font-family", "'Latin Modern Roman', 'Times New Roman', serif")
        .set("font-size", font_size)
        .add(Title::new(printable(title)))
        .add(Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "white"))
}

pub(super) fn rounded(coordinate: f64) -> f64 {
    (coordinate * 100.0).round() / 100.0
}

/// SVG counts downwards.
fn placed((x, y): PagePoint) -> PagePoint {
    (rounded(x), rounded(SvgDrawing::SIDE - y))
}

impl SvgDrawing {
    pub const SIDE: f64 = 560.0;

    pub fn new(caption: &str) -> Self {
        let page = canvas(Self::SIDE, Self::SIDE + CAPTION_HEIGHT, FONT, caption);
        let mut figure = Self(page.set("stroke-linecap", "round"));
        figure.label((Self::SIDE / 2.0, -CAPTION_HEIGHT / 2.0), caption, Ink::Plain);
        figure
    }

    pub fn line(&mut self, from: PagePoint, to: PagePoint, ink: Ink) {
        let ((x1, y1), (x2, y2)) = (placed(from), placed(to));
        let line = Line::new().set("x1", x1).set("y1", y1).set("x2", x2).set("y2", y2);
        self.0.append(line.set("stroke", ink.colour()).set("stroke-width", 1.5));
    }

    /// A dot outside the drawing is left out.
    pub fn dot(&mut self, at: PagePoint, radius: f64, ink: Ink) {
        let (x, y) = placed(at);
        if [x, y].iter().all(|coordinate| (0.0..=Self::SIDE).contains(coordinate)) {
            self.0.append(Circle::new().set("cx", x).set("cy", y).set("r", radius).set("fill", ink.colour()));
        }
    }

    pub fn label(&mut self, middle: PagePoint, text: &str, ink: Ink) {
        let (x, y) = placed((middle.0, middle.1 - FONT / 3.0));
        let text = Text::new(printable(text)).set("x", x).set("y", y);
        self.0.append(text.set("text-anchor", "middle").set("fill", ink.colour()));
    }

    pub fn svg(&self) -> String {
        format!("{}\n", self.0)
    }
}
