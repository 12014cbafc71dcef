//! The curves of the plot, placed on exact axes and rounded only then.

use num_traits::{Signed, ToPrimitive, Zero};

use super::geometry::{ChosenZ, Cone, Corner, Shape};
use super::totals::Summation;
use super::{NOTATION, Sheet, indexed};
use crate::api::plot::{Part, Plot, Point, Quantity, position};
use crate::api::{Breakpoints, Piece, Sum};
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Rational, polynomial};
use crate::explorer::worker::{Job, Query, Shared};
use crate::report::Cell;

/// More than a screen has lanes for. Each costs exact arithmetic in its degree.
const MOST_CURVES: usize = 32;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) enum Subject {
    Coefficients(Shared<Summation>),
    Coefficient(Shared<Summation>, usize),
    Total(Shared<Summation>),
    Share(Shared<Corner>, Shared<ChosenZ>, Sum),
    Moments(Shared<Cone>, Shared<ChosenZ>, Sum),
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ChartOf {
    pub shape: Shared<Shape>,
    pub subject: Subject,
    pub from: Rational,
    pub to: Rational,
    /// The width in cells.
    pub columns: usize,
}

/// A position in the unit square.
pub(in crate::explorer) type Place = (f64, f64);

/// A vertical axis, by the labels of its ends.
pub(in crate::explorer) struct Axis {
    pub low: String,
    pub high: String,
    /// The height of 0, if it is inside.
    pub zero: Option<f64>,
}

pub(in crate::explorer) struct Trace {
    pub name: String,
    /// The subscript, which picks the colour.
    pub number: usize,
    pub axis: Axis,
    pub strokes: Vec<Vec<Place>>,
    pub closed: Vec<Place>,
    pub open: Vec<Place>,
    pub integers: Vec<Place>,
}

pub(in crate::explorer) struct Chart {
    pub traces: Vec<Trace>,
    /// The curves past [`MOST_CURVES`].
    pub left_out: usize,
    pub ticks: Vec<(f64, String)>,
    pub plot: Plot,
    quantities: Vec<(String, Quantity)>,
}

impl ChartOf {
    fn plot(&self, job: &Job<Chart>) -> Result<Plot> {
        let (from, to, columns, control) = (&self.from, &self.to, self.columns, job.control());
        match &self.subject {
            Subject::Coefficients(sum) | Subject::Coefficient(sum, _) | Subject::Total(sum) => {
                sum.totals(&job.options)?.plot_in(&self.shape.breakpoints, (from, to), columns)
            }
            Subject::Share(corner, chosen_z, sum) => {
                let values = |ts: &[Rational]| corner.vertex.contributions(&chosen_z.generic, ts, *sum, control);
                Plot::of(&values, &Piece::coefficients_around, &self.shape.breakpoints, (from, to), columns, control)
            }
            Subject::Moments(cone, chosen_z, sum) => {
                let (z, piped) = (chosen_z.z.as_deref().unwrap_or(chosen_z.generic.entries()), &cone.parallelepiped);
                let values = |ts: &[Rational]| {
                    let times: Vec<Rational> = ts.iter().map(|t| sum.flow_time(t)).collect();
                    piped.moments(z, &times, piped.dimension() + sum.order, control)
                };
                let speed = cone.corner.vertex.height(z) * sum.flow_time(&whole(-1));
                let around = |moments: &[Gaussian], t: &Rational| moments_around(moments, t, &speed);
                Plot::of(&values, &around, &Breakpoints::every(piped.steps()), (from, to), columns, control)
            }
        }
    }

    fn quantities(&self, count: usize) -> Vec<(String, Quantity)> {
        let named = |symbol, r: usize| (indexed(symbol, r), Quantity::Coefficient(r));
        match &self.subject {
            Subject::Coefficient(_, r) => vec![named("c", *r)],
            Subject::Total(sum) => vec![(sum.question.symbol(), Quantity::Total)],
            Subject::Moments(..) => (0..count).map(|k| named("μ", k)).collect(),
            _ => (0..count).map(|r| named("c", r)).collect(),
        }
    }

    /// The multiples of a round step in the window, at least `room` cells apart.
    fn marks(&self, room: usize, least: &Rational) -> Vec<Rational> {
        let step = round_up(&((&self.to - &self.from) * whole(room) / whole(self.columns.max(1)))).max(least.clone());
        let first = (&self.from / &step).ceil() * &step;
        std::iter::successors(Some(first), |t| Some(t + &step)).take_while(|t| *t <= self.to).collect()
    }
}

/// Each μₖ as a polynomial in t, while no point crosses a facet and every ⟨p, z⟩ changes at one speed.
fn moments_around(moments: &[Gaussian], t: &Rational, speed: &Gaussian) -> Vec<Vec<Gaussian>> {
    let term = |k: usize, j: usize| &moments[k - j] * speed.powu(j as u32) * whole(Int::from(k).binomial(j));
    (0..moments.len()).map(|k| polynomial::translated(&(0..=k).map(|j| term(k, j)).collect::<Vec<_>>(), &-t)).collect()
}

/// The least of 1, 2 and 5 times a power of ten that is at least a positive size.
fn round_up(size: &Rational) -> Rational {
    let bits = size.numer().bits() as f64 - size.denom().bits() as f64 - 1.0;
    let mut power = whole(10).pow((bits * std::f64::consts::LOG10_2).floor() as i32);
    loop {
        if let Some(round) = [1, 2, 5].into_iter().map(|digit| whole(digit) * &power).find(|round| round >= size) {
            return round;
        }
        power *= whole(10);
    }
}

/// Round ends for an axis that holds the range.
fn rounded_out((low, high): (Rational, Rational)) -> (Rational, Rational) {
    if low == high {
        return if low.is_zero() { (low, whole(1)) } else { rounded_out((low.min(whole(0)), high.max(whole(0)))) };
    }
    let step = round_up(&((&high - &low) / whole(8)));
    ((low / &step).floor() * &step, (high / &step).ceil() * &step)
}

fn axis((low, high): &(Rational, Rational)) -> Axis {
    let zero = (low.is_negative() && high.is_positive()).then(|| position(&Rational::zero(), low, high));
    Axis { low: NOTATION.rational(low), high: NOTATION.rational(high), zero }
}

impl Query for ChartOf {
    type Answer = Chart;
    const WORK: &'static str = "plotting";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Chart>) -> Result<Chart> {
        let plot = self.plot(job)?;
        let quantities = self.quantities(plot.coefficient_count());
        let parts = [(Part::Real, "Re "), (Part::Imaginary, "Im ")];
        let parts = if plot.is_complex() { &parts[..] } else { &[(Part::Real, "")] };
        let few = (&self.to - &self.from).to_usize().is_some_and(|integers| 3 * integers <= self.columns);
        let integers = if few { self.marks(1, &whole(1)) } else { Vec::new() };
        let mut curves = Vec::new();
        for ((name, quantity), &(part, prefix)) in
            quantities.iter().flat_map(|q| parts.iter().map(move |p| (q, p))).take(MOST_CURVES)
        {
            job.control().check()?;
            let curve = plot.curve(*quantity, part);
            let range = curve.range().unwrap_or_default();
            curves.push((format!("{prefix}{name}"), *quantity, part, curve, range));
        }
        // A constant has its value in the readout, and would only take room from the others.
        if curves.iter().any(|(.., (low, high))| low != high) {
            curves.retain(|(.., (low, high))| low != high);
        }
        let mut traces = Vec::new();
        for (name, quantity, part, curve, range) in curves {
            job.control().check()?;
            let own = rounded_out(range);
            let place = |(t, value): &Point| (position(t, &self.from, &self.to), position(value, &own.0, &own.1));
            let places = |points: &[Point]| points.iter().map(place).collect();
            let at_integer = |t: &Rational| Some(place(&(t.clone(), plot.value(quantity, part, t)?)));
            traces.push(Trace {
                name,
                number: if let Quantity::Coefficient(r) = quantity { r } else { 0 }
                    + 4 * usize::from(part != Part::Real),
                axis: axis(&own),

                strokes: curve.strokes.iter().map(|stroke| places(stroke)).collect(),
                closed: places(&curve.closed),
                open: places(&curve.open),
                integers: integers.iter().filter_map(at_integer).collect(),
            });
        }
        let tick = |t: &Rational| (position(t, &self.from, &self.to), NOTATION.rational(t));
        // Far from 0, fractions are hard to read, and integers are enough if there are a few.
        let is_far = self.from >= whole(8) && &self.to - &self.from >= whole(2);
        let ticks = self.marks(8, &whole(i64::from(is_far))).iter().map(tick).collect();
        let left_out = (quantities.len() * parts.len()).saturating_sub(MOST_CURVES);
        Ok(Chart { traces, left_out, ticks, plot, quantities })
    }
}

impl Chart {
    /// The pieces in the window, each quantity as a polynomial in t.
    pub fn sheet(&self) -> Sheet {
        let row = |piece: &Piece| {
            let each = self.quantities.iter().map(|(_, q)| Cell::Polynomial(self.plot.polynomial(piece, *q), "t"));
            [(&piece.from).into(), (&piece.to).into()].into_iter().chain(each).collect()
        };
        let names = self.quantities.iter().map(|(name, _)| format!("${name}$"));
        Sheet::new(["from".into(), "to".into()].into_iter().chain(names), self.plot.pieces.iter().map(row).collect())
    }
}
