//! A polygon on its lattice, as SVG.

use num_traits::One;

use super::{Ink, SvgDrawing};
use crate::api::Sketch;
use crate::api::plot::position;
use crate::exact::Rational;
use crate::exact::rational::whole;

const MARGIN: f64 = 24.0;
/// The lattice around the polygon is drawn up to this many steps across.
const WIDEST_GRID: usize = 60;
/// More points get smaller dots, which would otherwise crowd the figure.
const MOST_LARGE_DOTS: usize = 300;

impl Sketch {
    /// The picture, with one scale on both axes.
    pub fn svg(&self) -> String {
        let noun = if self.count.is_one() { "point" } else { "points" };
        let mut figure = SvgDrawing::new(&format!("tP at t = {}: {} lattice {noun}", self.t, self.count));
        let along = |j: usize| self.vertices.iter().map(move |vertex| &vertex[j]);
        let ends = [0, 1].map(|j| (along(j).min().map(Rational::floor), along(j).max().map(Rational::ceil)));
        let [(left, right), (bottom, top)] =
            ends.map(|(low, high)| (low.unwrap_or_default(), high.unwrap_or_default()));
        let (width, height) = (&right - &left, &top - &bottom);
        let side = width.clone().max(height.clone()).max(Rational::one());
        let corner = [&left - (&side - width) / whole(2), &bottom - (&side - height) / whole(2)];
        let place = |point: &[Rational]| {
            let share = |j: usize| position(&point[j], &corner[j], &(&corner[j] + &side));
            [0, 1].map(|j| MARGIN + (SvgDrawing::SIDE - 2.0 * MARGIN) * share(j)).into()
        };
        if side <= whole(WIDEST_GRID) {
            for node in steps(&left, &right).flat_map(|x| steps(&bottom, &top).map(move |y| [x.clone(), y])) {
                figure.dot(place(&node), 1.5, Ink::Faint);
            }
        }
        for &(from, to) in &self.edges {
            figure.line(place(&self.vertices[from]), place(&self.vertices[to]), Ink::Series(0));
        }
        let radius = if self.points.len() > MOST_LARGE_DOTS { 2.0 } else { 4.0 };
        self.points.iter().for_each(|point| figure.dot(place(point), radius, Ink::Plain));
        figure.svg()
    }
}

fn steps(from: &Rational, to: &Rational) -> impl Iterator<Item = Rational> {
    std::iter::successors(Some(from.clone()), |x| Some(x + whole(1))).take_while(move |x| x <= to)
}
