//! The drawing of Π with the lattice flow.
//!
//! In edge coordinates the flow is λ − tβ modulo 1. Following a point back to time 0 gives a
//! lattice point of Π, and two of those share an orbit when whole periods lead from one to the other.

use std::collections::BTreeMap;

use num_traits::{Signed, ToPrimitive, Zero};

use super::camera::{Scale, Spot, coordinates};
use super::selection::ChosenCone;
use super::{CellGrid, NOTATION, RowWindow, indexed};
use crate::api::Options;
use crate::error::Result;
use crate::exact::rational::{ratio, whole};
use crate::exact::{Int, Rational, sorting};
use crate::explorer::worker::{ById, Job, Query};
use crate::report::Cell;
use crate::workings::{FlowPoint, Parallelepiped, Sum};

const MOST_POINTS: usize = 400;
/// Orbits are drawn if together they cross Π at most this often.
const MOST_CROSSINGS: f64 = 24.0;
const DOTS_PER_CROSSING: f64 = 160.0;
/// A Π that fills less of its box than this is drawn as a cube, in edge coordinates.
const THINNEST: f64 = 0.08;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct FlowOf {
    pub cone: ById<ChosenCone>,
    pub t: Rational,
    pub interior: bool,
    pub pair: i64,
    /// The edge coordinates of the selected point.
    pub lit: Option<Vec<Rational>>,
}

pub(in crate::explorer) struct Torus {
    pub size: Spot,
    /// The corner of number n is the sum of the edges whose bits are set in n.
    pub corners: Vec<Spot>,
    /// Each with the number of its orbit.
    pub points: Vec<(Spot, usize)>,
    pub trails: Vec<Vec<Spot>>,
    pub is_solid: bool,
    /// Which edge coordinates are drawn, if the shape is not the true one.
    pub chart: Option<String>,
    pub caption: String,
    pub lit: Option<Spot>,
}

/// Π, as the spots of its origin and of the far end of each drawn edge.
struct DrawnCell {
    edges: Vec<usize>,
    corners: Vec<Spot>,
    size: Spot,
    is_true_shape: bool,
}

impl DrawnCell {
    fn new(cone: &Parallelepiped, pair: i64) -> Self {
        let (d, n, edges) = (cone.dimension(), cone.edges().width(), coordinates(cone.dimension(), pair));
        let bits = |corner: usize| (0..edges.len()).map(|j| Int::from(corner >> j & 1)).collect::<Vec<_>>();
        let drawn = |place: &dyn Fn(Vec<Int>) -> Vec<Int>, axes: usize, is_true_shape| {
            let exact = |corner| place(bits(corner)).into_iter().map(whole).collect();
            let corners: Vec<Vec<Rational>> = (0..1 << edges.len()).map(exact).collect();
            let scale = Scale::around(&corners, &Vec::from_iter(0..axes));
            let corners = corners.iter().map(|corner| scale.spot(corner)).collect();
            Self { edges: edges.clone(), corners, size: scale.size, is_true_shape }
        };
        let room = || (0..n).map(|j| cone.edges().column(j).map(Int::abs).sum::<Int>()).product::<Int>();
        if d == n && n <= 3 && ratio(cone.index(), &room()).to_f64() >= Some(THINNEST / (d.max(2) - 1) as f64) {
            drawn(&|bits| cone.edges().combination(&bits), n, true)
        } else {
            drawn(&|bits| bits, edges.len(), false)
        }
    }

    fn spot(&self, in_edges: &[f64]) -> Spot {
        let step = |axis: usize, bit: usize| self.corners[1 << bit][axis] - self.corners[0][axis];
        let along = |axis| self.edges.iter().enumerate().map(|(bit, &j)| in_edges[j] * step(axis, bit)).sum::<f64>();
        [0, 1, 2].map(|axis| self.corners[0][axis] + along(axis))
    }
}

fn rounded(values: &[Rational]) -> Vec<f64> {
    values.iter().map(|value| value.to_f64().unwrap_or(0.0)).collect()
}

/// λ + time·β modulo 1.
fn rewound(in_edges: &[Rational], drift: &[Rational], time: &Rational) -> Vec<Rational> {
    in_edges.iter().zip(drift).map(|(x, beta)| x + beta * time).map(|x| &x - x.floor()).collect()
}

/// The orbit of each of Π's points, numbered alike at every time, and each orbit's first lattice point.
fn orbits(cone: &Parallelepiped, points: &[FlowPoint], time: &Rational) -> (Vec<usize>, Vec<Vec<Rational>>) {
    let (drift, period) = (cone.drift(), cone.real_period().unwrap_or_default());
    let mut unseen: BTreeMap<Vec<Rational>, usize> =
        points.iter().map(|point| rewound(&point.in_edges, &drift, time)).zip(0..).collect();
    let (mut numbers, mut firsts) = (vec![0; points.len()], Vec::new());
    while let Some(first) = unseen.keys().next().cloned() {
        let mut at = first.clone();
        while let Some(point) = unseen.remove(&at) {
            numbers[point] = firsts.len();
            at = rewound(&at, &drift, &period);
        }
        firsts.push(first);
    }
    (numbers, firsts)
}

impl FlowOf {
    fn trails(&self, firsts: &[Vec<Rational>], frame: &DrawnCell) -> Vec<Vec<Spot>> {
        let Some(time) = self.cone.orbits.time.as_ref().filter(|_| self.cone.parallelepiped.flows_continuously())
        else {
            return Vec::new();
        };
        let turns: Vec<Rational> = self.cone.parallelepiped.drift().iter().map(|beta| beta * time).collect();
        let crossings = turns.iter().map(Signed::abs).max().and_then(|most| most.to_f64()).unwrap_or(0.0);
        if crossings * firsts.len() as f64 > MOST_CROSSINGS {
            return Vec::new();
        }
        let (dots, turns) = ((crossings * DOTS_PER_CROSSING) as usize, rounded(&turns));
        let open = self.cone.parallelepiped.open();
        let trail = |first: &Vec<Rational>| {
            let start = rounded(first);
            let along = |dot: usize, j: usize| {
                let x = (start[j] + turns[j] * (dot as f64 + 0.5) / dots as f64).rem_euclid(1.0);
                if open[j] && x == 0.0 { 1.0 } else { x }
            };
            (0..dots).map(|dot| frame.spot(&(0..start.len()).map(|j| along(dot, j)).collect::<Vec<_>>())).collect()
        };
        firsts.iter().map(trail).collect()
    }

    fn time(&self) -> Rational {
        Sum { order: 0, interior: self.interior }.flow_time(&self.t)
    }

    /// Every point, with its orbit.
    pub fn whole(&self, options: &Options) -> Result<CellGrid> {
        let (cone, time) = (&self.cone.parallelepiped, self.time());
        let flow = cone.flow(&time);
        let rows = RowWindow::all(flow.len(), &(2 * cone.edges().width()).into(), options)?;
        let point = |number: Int| options.control.check().map(|()| flow.point(&number));
        let points = rows.numbers(flow.len()).map(point).collect::<Result<Vec<_>>>()?;
        let row = |(point, orbit): (&FlowPoint, usize)| {
            vec![Cell::tuple(&point.point), Cell::tuple(&point.in_edges), (orbit + 1).into()]
        };
        let cells = points.iter().zip(orbits(cone, &points, &time).0).map(row).collect();
        Ok(CellGrid::new(["point", "edge coordinates", "orbit"], cells))
    }

    fn caption(&self, drawn: usize) -> String {
        let (orbits, index) = (&self.cone.orbits, self.cone.parallelepiped.index());
        let plural = if orbits.count.is_one() { "" } else { "s" };
        match &orbits.time {
            _ if drawn == 0 => "no lattice points at this t".into(),
            _ if *index != drawn.into() => format!("{drawn} of {index} points"),
            Some(time) => {
                let period = self.cone.parallelepiped.real_period().unwrap_or_default();
                let lap =
                    if period == *time { String::new() } else { format!("; a lap takes {}", NOTATION.rational(time)) };
                format!("{} orbit{plural}, period {}{lap}", orbits.count, NOTATION.rational(&period))
            }
            None => "v = 0, so nothing moves".into(),
        }
    }
}

impl Query for FlowOf {
    type Answer = Torus;
    const WORK: &'static str = "flow";

    fn answer(&self, job: &Job<Torus>) -> Result<Torus> {
        let (cone, time) = (&self.cone.parallelepiped, self.time());
        let (flow, frame) = (cone.flow(&time), DrawnCell::new(cone, self.pair));
        let is_whole = *flow.len() <= MOST_POINTS.into();
        // Neighbouring numbers lie along one line, so a long list is sampled at scattered ones.
        let scattered = |k: usize| (flow.len() * Int::from(k * k * 7919 % 104_729)).div_floor(&Int::from(104_729));
        let point =
            |k: usize| job.control().check().map(|()| flow.point(&if is_whole { k.into() } else { scattered(k) }));
        let mut points: Vec<FlowPoint> =
            (0..flow.len().to_usize().unwrap_or(MOST_POINTS).min(MOST_POINTS)).map(point).collect::<Result<_>>()?;
        sorting::sort_by(&mut points, |a, b| a.in_edges.cmp(&b.in_edges));
        points.dedup();
        let moves = self.cone.orbits.time.is_some() && !cone.drift().iter().all(Zero::is_zero);
        let (numbers, firsts) = if is_whole { orbits(cone, &points, &time) } else { Default::default() };
        let colour = |i: usize| numbers.get(i).copied().filter(|_| moves).unwrap_or(0);
        let names: Vec<String> = frame.edges.iter().map(|j| indexed("λ", j + 1)).collect();
        Ok(Torus {
            size: frame.size,
            points: points
                .iter()
                .zip(0..)
                .map(|(point, i)| (frame.spot(&rounded(&point.in_edges)), colour(i)))
                .collect(),
            trails: self.trails(&firsts, &frame),
            is_solid: frame.edges.len() == 3,
            chart: (!frame.is_true_shape && !names.is_empty()).then(|| names.join(", ")),
            caption: self.caption(points.len()),
            lit: self.lit.as_ref().map(|point| frame.spot(&rounded(point))),
            corners: frame.corners,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::{Options, Polytope};
    use crate::control::Control;
    use crate::testing::number;

    #[test]
    fn the_orbits_are_as_many_as_the_formula_says_and_keep_their_numbers() {
        let triangles =
            ["[[-1/2, -1/4], [7/2, 3/4], [3/2, 11/4]]", "[[0, 0], [5, 0], [0, 7]]", "[[1/3, 0], [4, 1/2], [-2, 6]]"];
        for (text, v) in triangles.into_iter().flat_map(|text| [(text, 0), (text, 1), (text, 2)]) {
            let triangle = Polytope::parse(&format!("vertices: {text}"), None, &Control::new()).unwrap();
            let cone = triangle.vertex(v, &Options::default()).unwrap().cone(0);
            let firsts_at = |t| orbits(&cone, &cone.flow(&number(t)).points().collect::<Vec<_>>(), &number(t)).1;
            assert_eq!(Int::from(firsts_at("0").len()), cone.orbits().count, "{text} at vertex {v}");
            assert_eq!(firsts_at("0"), firsts_at("37/7"));
        }
    }
}
