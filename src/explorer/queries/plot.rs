//! The curves of the plot, placed on exact axes and rounded only then.

use num_traits::{ToPrimitive, Zero};

pub(in crate::explorer) use super::axis::Axis;
use super::axis::{round_up, rounded_out};
use super::geometry::HullFacts;
use super::selection::{ChosenCone, ChosenVertex, ChosenZ};
use super::totals::Summation;
use super::{CellGrid, NOTATION, indexed};
use crate::api::Piece;
use crate::api::plot::{ComplexPart, Curve, CurvePoint, Plot, Quantity, position};
use crate::ehrhart::Breakpoints;
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Rational, polynomial};
use crate::explorer::worker::{ById, Job, Query};
use crate::report::Cell;
use crate::workings::Sum;

/// More than a screen has lanes for. Each costs exact arithmetic in its degree.
const MOST_CURVES: usize = 32;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) enum Subject {
    Coefficients(ById<Summation>),
    Coefficient(ById<Summation>, usize),
    Total(ById<Summation>),
    Share(ById<ChosenVertex>, ById<ChosenZ>, Sum),
    Moments(ById<ChosenCone>, ById<ChosenZ>, Sum),
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct GraphOf {
    pub shape: ById<HullFacts>,
    pub subject: Subject,
    pub from: Rational,
    pub to: Rational,
    /// The width in cells.
    pub columns: usize,
    /// The same sum over the pinned polytope.
    pub pinned: Option<(ById<HullFacts>, ById<Summation>)>,
}

/// A position in the unit square.
pub(in crate::explorer) type UnitPoint = (f64, f64);

pub(in crate::explorer) struct Trace {
    pub name: String,
    /// The subscript, which picks the colour.
    pub number: usize,
    pub axis: Axis,
    pub strokes: Vec<Vec<UnitPoint>>,
    pub closed: Vec<UnitPoint>,
    pub open: Vec<UnitPoint>,
    pub integers: Vec<UnitPoint>,
    /// The pinned polytope's curve. A single point is a stroke of its own.
    pub pinned: Vec<Vec<UnitPoint>>,
    /// What it equals, if it is constant wherever there are lattice points. It then needs no lane.
    pub level: Option<String>,
}

pub(in crate::explorer) struct Graph {
    pub traces: Vec<Trace>,
    /// The curves past [`MOST_CURVES`].
    pub left_out: usize,
    pub ticks: Vec<(f64, String)>,
    pub plot: Plot,
    quantities: Vec<(String, Quantity)>,
}

impl GraphOf {
    fn plot(&self, job: &Job<Graph>) -> Result<Plot> {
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
                let (z, piped) = (chosen_z.generic.entries(), &cone.parallelepiped);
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

/// The one value of a curve, apart from the 0 that it has where the affine hull misses the lattice.
fn level(curve: &Curve) -> Option<String> {
    let (low, high) = curve.range()?;
    if low == high {
        return Some(NOTATION.rational(&low));
    }
    let value = if low.is_zero() { high } else { low };
    let is_isolated = !curve.strokes.is_empty() && curve.strokes.iter().flatten().all(|(_, own)| own.is_zero());
    (is_isolated && curve.closed.iter().all(|(_, own)| *own == value))
        .then(|| format!("{} at each ●, else 0", NOTATION.rational(&value)))
}

impl Query for GraphOf {
    type Answer = Graph;
    const WORK: &'static str = "plotting";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Graph>) -> Result<Graph> {
        let plot = self.plot(job)?;
        let quantities = self.quantities(plot.coefficient_count());
        let parts = [(ComplexPart::Real, "Re "), (ComplexPart::Imaginary, "Im ")];
        let parts = if plot.is_complex() { &parts[..] } else { &[(ComplexPart::Real, "")] };
        let few = (&self.to - &self.from).to_usize().is_some_and(|integers| 3 * integers <= self.columns);
        let integers = if few { self.marks(1, &whole(1)) } else { Vec::new() };
        let window = (&self.from, &self.to);
        let pinned = self
            .pinned
            .as_ref()
            .map(|(shape, sum)| sum.totals(&job.options)?.plot_in(&shape.breakpoints, window, self.columns));
        let (pinned, mut traces) = (pinned.transpose()?, Vec::new());
        for ((name, quantity), &(part, prefix)) in
            quantities.iter().flat_map(|q| parts.iter().map(move |p| (q, p))).take(MOST_CURVES)
        {
            job.control().check()?;
            let (curve, old) = (plot.curve(*quantity, part), pinned.as_ref().map(|plot| plot.curve(*quantity, part)));
            let ranges = curve.range().into_iter().chain(old.as_ref().and_then(Curve::range));
            let own = rounded_out(ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default());
            let place = |(t, value): &CurvePoint| (position(t, &self.from, &self.to), position(value, &own.0, &own.1));
            let places = |points: &[CurvePoint]| points.iter().map(place).collect();
            let at_integer = |t: &Rational| Some(place(&(t.clone(), plot.value(*quantity, part, t)?)));
            let old_strokes =
                old.iter().flat_map(|old| old.strokes.iter().map(Vec::as_slice).chain(old.closed.chunks(1)));
            let level = level(&curve).and_then(|new| match old.as_ref().map(level) {
                Some(Some(old)) if old != new => Some(format!("{new}; pinned {old}")),
                Some(None) => None,
                _ => Some(new),
            });
            traces.push(Trace {
                name: format!("{prefix}{name}"),
                number: if let Quantity::Coefficient(r) = *quantity { r } else { 0 }
                    + 3 * usize::from(part != ComplexPart::Real),
                axis: Axis::new(&own),
                strokes: curve.strokes.iter().map(|stroke| places(stroke)).collect(),
                closed: places(&curve.closed),
                open: places(&curve.open),
                integers: integers.iter().filter_map(at_integer).collect(),
                pinned: old_strokes.map(places).collect(),
                level,
            });
        }
        let tick = |t: &Rational| (position(t, &self.from, &self.to), NOTATION.rational(t));
        // Far from 0, fractions are hard to read, and integers are enough if there are a few.
        let is_far = self.from >= whole(8) && &self.to - &self.from >= whole(2);
        let is_level = traces.iter().all(|trace| trace.level.is_some()) && &self.to - &self.from >= whole(2);
        let ticks = self.marks(8, &whole(i64::from(is_far || is_level))).iter().map(tick).collect();
        let left_out = (quantities.len() * parts.len()).saturating_sub(MOST_CURVES);
        Ok(Graph { traces, left_out, ticks, plot, quantities })
    }
}

impl Subject {
    pub fn title(&self) -> String {
        match self {
            Self::Coefficients(_) => "Quasi-coefficients".into(),
            Self::Coefficient(_, r) => format!("Coefficient {}", indexed("c", *r)),
            Self::Total(sum) => sum.question.at("t"),
            Self::Share(corner, ..) => format!("Share of vertex {}", corner.number + 1),
            Self::Moments(cone, ..) => {
                let label = cone.label().map(|label| format!(", {label}"));
                format!("Moments at vertex {}{}", cone.corner.number + 1, label.unwrap_or_default())
            }
        }
    }
}

impl Graph {
    pub fn svg(&self, subject: &Subject) -> String {
        let quantities: Vec<Quantity> = self.quantities.iter().map(|(_, quantity)| *quantity).collect();
        let letter = if matches!(subject, Subject::Moments(..)) { "μ" } else { "c" };
        self.plot.svg_of(letter, &quantities, Some(&subject.title()))
    }

    /// The pieces in the window, each quantity as a polynomial in t.
    pub fn grid(&self) -> CellGrid {
        let row = |piece: &Piece| {
            let each = self.quantities.iter().map(|(_, q)| Cell::Polynomial(self.plot.polynomial(piece, *q), "t"));
            [(&piece.from).into(), (&piece.to).into()].into_iter().chain(each).collect()
        };
        let names = self.quantities.iter().map(|(name, _)| format!("${name}$"));
        CellGrid::new(["from".into(), "to".into()].into_iter().chain(names), self.plot.pieces.iter().map(row).collect())
    }
}
