//! A [`Plot`] as an SVG figure: axes with exact labels, a legend, and open and closed dots at the jumps.

use num_traits::{One, Signed, Zero};
use svg::Node;
use svg::node::Blob;
use svg::node::element::{Circle, Group, Line, Polyline, TSpan, Text};

use super::Notation;
use super::figure::{canvas, rounded};
use crate::api::plot::{ComplexPart, Curve, CurvePoint, position};
use crate::api::{Plot, Quantity, Question};
use crate::exact::Rational;
use crate::exact::rational::whole;
use crate::input::printable;

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 340.0;
const TOP: f64 = 44.0;
const FONT: f64 = 14.0;
const LEGEND_ROW: f64 = 22.0;
/// The palette of Okabe and Ito, which colour-blind readers can tell apart.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
/// Each round of the colours has its own dashes.
const DASHES: [&str; 3] = ["none", "6 3", "2 2"];

/// The exact ends of both axes, and where the drawing starts.
struct PlotAxes {
    t: (Rational, Rational),
    values: (Rational, Rational),
    left: f64,
}

impl PlotAxes {
    fn x(&self, t: &Rational) -> f64 {
        rounded(self.left + WIDTH * position(t, &self.t.0, &self.t.1))
    }

    fn y(&self, value: &Rational) -> f64 {
        rounded(TOP + HEIGHT * (1.0 - position(value, &self.values.0, &self.values.1)))
    }
}

impl Plot {
    /// A figure of the given curves or, if there are none, of every coefficient.
    pub fn svg(&self, quantities: &[Quantity], title: Option<&str>) -> String {
        self.svg_of("c", quantities, title)
    }

    /// The same for functions with another letter than the coefficients'.
    pub(crate) fn svg_of(&self, letter: &str, quantities: &[Quantity], title: Option<&str>) -> String {
        let mut every: Vec<Quantity> = (0..self.coefficient_count()).map(Quantity::Coefficient).collect();
        every.extend(every.is_empty().then_some(Quantity::Total));
        draw(self, letter, if quantities.is_empty() { &every } else { quantities }, title)
    }
}

fn draw(plot: &Plot, letter: &str, quantities: &[Quantity], title: Option<&str>) -> String {
    let question = &plot.question;
    let parts = if plot.is_complex() { &[ComplexPart::Real, ComplexPart::Imaginary][..] } else { &[ComplexPart::Real] };
    let shown = || quantities.iter().flat_map(|&quantity| parts.iter().map(move |&part| (quantity, part)));
    let curves: Vec<Curve> = shown().map(|(quantity, part)| plot.curve(quantity, part)).collect();
    let values = padded_range(&curves);
    let value_ticks = ticks(&values.0, &values.1);
    let widest = value_ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0);
    let frame = PlotAxes { t: (plot.from.clone(), plot.to.clone()), values, left: 24.0 + 0.55 * FONT * widest as f64 };
    let (width, height) = (frame.left + WIDTH + 130.0, TOP + (HEIGHT + 66.0).max(LEGEND_ROW * curves.len() as f64));

    let mut figure =
        canvas(width.ceil(), height, FONT, title.unwrap_or(&question.at("t"))).add(axes(&frame, &value_ticks));
    let middle = frame.left + WIDTH / 2.0;
    if let Some(title) = title {
        figure.append(label(&printable(title), middle, TOP - 18.0, "middle").set("font-size", FONT + 3.0));
    }
    if plot.sampled {
        let note = format!("{} exact samples: the breakpoints are too close to draw", plot.pieces.len());
        figure.append(label(&note, middle, TOP + HEIGHT + 58.0, "middle").set("font-size", FONT - 2.0));
    }
    for (number, (curve, (quantity, part))) in curves.iter().zip(shown()).enumerate() {
        let (colour, dashes) = (COLOURS[number % COLOURS.len()], DASHES[number / COLOURS.len() % DASHES.len()]);
        let (x, y) = (frame.left + WIDTH + 18.0, TOP + 10.0 + LEGEND_ROW * number as f64);
        let key = line((x, y), (x + 24.0, y)).set("stroke-dasharray", dashes);
        figure.append(drawn(curve, &frame, colour, dashes).add(key));
        figure.append(legend((letter, quantity), (parts.len() > 1).then_some(part), question, x + 32.0, y + 4.5));
    }
    format!("{figure}\n")
}

/// The range of all the curves, with room for the dots at its ends.
fn padded_range(curves: &[Curve]) -> (Rational, Rational) {
    let ranges = curves.iter().filter_map(Curve::range);
    let (low, high) = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    let margin = if low == high { low.abs().max(Rational::one()) / whole(2) } else { (&high - &low) / whole(20) };
    (low - &margin, high + margin)
}

/// The multiples of a round step in [low, high], at most eight steps, with their exact labels.
fn ticks(low: &Rational, high: &Rational) -> Vec<(Rational, String)> {
    let least = (high - low) / whole(8);
    let digits = least.numer().to_string().len() as i32 - least.denom().to_string().len() as i32;
    let steps =
        (digits - 1..).flat_map(|exponent| [1, 2, 5].map(|factor| (whole(factor) * whole(10).pow(exponent), exponent)));
    let (step, exponent) = steps.into_iter().find(|(step, _)| *step >= least).expect("the steps grow without bound");
    let multiples = std::iter::successors(Some((low / &step).ceil() * &step), |tick| Some(tick + &step));
    multiples.take_while(|tick| tick <= high).map(|tick| (tick.clone(), decimal(&tick, exponent))).collect()
}

/// A multiple of 10^exponent, written exactly.
fn decimal(value: &Rational, exponent: i32) -> String {
    let (unicode, multiple) = (Notation::Unicode, value / whole(10).pow(exponent));
    let (sign, places) = (if value.is_negative() { "−" } else { "" }, exponent.unsigned_abs() as usize);
    match exponent {
        _ if value.is_zero() => "0".into(),
        0..=4 => unicode.rational(value),
        -4..0 => {
            let digits = format!("{:0>1$}", multiple.numer().magnitude().to_string(), places + 1);
            let (units, fraction) = digits.split_at(digits.len() - places);
            format!("{sign}{units}.{fraction}")
        }
        _ => format!(
            "{}×{}",
            unicode.rational(&multiple),
            unicode.power(if exponent < 0 { "10⁻" } else { "10" }, places)
        ),
    }
}

fn axes(frame: &PlotAxes, value_ticks: &[(Rational, String)]) -> Group {
    let (left, right, bottom) = (frame.left, frame.left + WIDTH, TOP + HEIGHT);
    let mut group = Group::new();
    for (value, text) in value_ticks {
        let y = frame.y(value);
        group.append(line((left, y), (right, y)).set("stroke", if value.is_zero() { "#999" } else { "#e8e8e8" }));
        group.append(line((left - 5.0, y), (left, y)).set("stroke", "black"));
        group.append(label(text, left - 9.0, y + 4.5, "end"));
    }
    for (t, text) in ticks(&frame.t.0, &frame.t.1) {
        let x = frame.x(&t);
        group.append(line((x, bottom), (x, bottom + 5.0)).set("stroke", "black"));
        group.append(label(&text, x, bottom + 21.0, "middle"));
    }
    group
        .add(line((left, TOP), (left, bottom)).set("stroke", "black"))
        .add(line((left, bottom), (right, bottom)).set("stroke", "black"))
        .add(label("t", left + WIDTH / 2.0, bottom + 40.0, "middle").set("font-style", "italic"))
}

fn drawn(curve: &Curve, frame: &PlotAxes, colour: &str, dashes: &str) -> Group {
    let mut group =
        Group::new().set("stroke", colour).set("stroke-width", 1.4).set("stroke-linecap", "round").set("fill", "none");
    for stroke in &curve.strokes {
        let points: Vec<String> =
            stroke.iter().map(|(t, value)| format!("{},{}", frame.x(t), frame.y(value))).collect();
        group.append(Polyline::new().set("points", points.join(" ")).set("stroke-dasharray", dashes));
    }
    // Crowded dots shrink, so that they do not hide the curve.
    let radius = rounded((WIDTH / 5.0 / curve.closed.len() as f64).clamp(1.2, 3.0));
    let dot = |(t, value): &CurvePoint, fill: &str| {
        let dot = Circle::new().set("cx", frame.x(t)).set("cy", frame.y(value)).set("r", radius);
        dot.set("fill", fill).set("stroke-width", rounded(radius / 2.5))
    };
    // The window hides a jump at its left end, so a curve that jumps shows its value there too.
    let start = curve.strokes.iter().flatten().take(1);
    let start = start.filter(|(t, _)| curve.closed.first().is_some_and(|(first, _)| first != t));
    let (open, closed) =
        (curve.open.iter().map(|p| dot(p, "white")), start.chain(&curve.closed).map(|p| dot(p, colour)));
    open.chain(closed).fold(group, Group::add)
}

fn legend(
    (letter, quantity): (&str, Quantity),
    part: Option<ComplexPart>,
    question: &Question,
    x: f64,
    y: f64,
) -> Text {
    let prefix = part.map_or("", |part| if part == ComplexPart::Real { "Re " } else { "Im " });
    let (name, index) = match quantity {
        Quantity::Coefficient(r) => (letter.into(), r.to_string()),
        Quantity::Total => (question.symbol(), String::new()),
    };
    // The writer puts each child on its own line, which would show as a space, so the spans are one piece of text.
    let italic = |text: &str| TSpan::new(text).set("font-style", "italic");
    let index = TSpan::new(index).set("baseline-shift", "-3").set("font-size", 0.7 * FONT);
    label("", x, y, "start").add(Blob::new(format!("{prefix}{}{index}({})", italic(&name), italic("t"))))
}

fn label(text: &str, x: f64, y: f64, anchor: &str) -> Text {
    Text::new(text).set("x", rounded(x)).set("y", rounded(y)).set("text-anchor", anchor)
}

fn line(from: (f64, f64), to: (f64, f64)) -> Line {
    Line::new().set("x1", rounded(from.0)).set("y1", from.1).set("x2", rounded(to.0)).set("y2", to.1)
}
