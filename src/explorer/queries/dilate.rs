//! The drawing of tP. Coordinates are scaled exactly before they are rounded, so any size is drawn.

use std::collections::HashSet;

use num_traits::{Signed, ToPrimitive, Zero};

use super::geometry::{Cone, Shape};
use super::{NOTATION, Sheet};
use crate::error::{ErrorKind, Result};
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};
use crate::explorer::worker::{Job, Query, Shared};
use crate::limits;
use crate::report::Cell;

const MOST_VERTICES: usize = 2_000;
/// More edges than this fill the outline solid.
const MOST_EDGES: usize = 6_000;
const MOST_POINTS: usize = 1_500;
/// The lattice around tP is drawn if it has at most this many lines each way.
const MOST_GRID_LINES: usize = 40;
/// A figure that is more oblong than this is stretched to a square.
const MOST_OBLONG: usize = 6;

/// A position, in a box around the origin whose longest side is 1.
pub(in crate::explorer) type Spot = [f64; 3];

/// Takes some coordinates of exact points to spots.
pub(in crate::explorer) struct Scale {
    /// For each axis of the drawing: the coordinate, its middle, and the length that becomes 1.
    axes: Vec<(usize, Rational, Rational)>,
    /// The sides of the box.
    pub size: Spot,
    pub stretched: bool,
}

impl Scale {
    pub fn around(points: &[Vec<Rational>], coordinates: &[usize]) -> Self {
        let range = |&j: &usize| {
            let values = || points.iter().map(|point| &point[j]);
            let (low, high) =
                (values().min().cloned().unwrap_or_default(), values().max().cloned().unwrap_or_default());
            (j, (&low + &high) / whole(2), high - low)
        };
        let mut axes: Vec<_> = coordinates.iter().map(range).collect();
        let lengths = || axes.iter().map(|axis| &axis.2).filter(|length| !length.is_zero());
        let longest = lengths().max().cloned().unwrap_or_else(|| whole(2));
        let stretched = lengths().any(|length| length * whole(MOST_OBLONG) < longest);
        let mut size = [0.0; 3];
        for ((_, _, length), size) in axes.iter_mut().zip(&mut size) {
            let unit = if stretched && !length.is_zero() { length.clone() } else { longest.clone() };
            *size = (&*length / &unit).to_f64().unwrap_or(0.0);
            *length = unit;
        }
        Self { axes, size, stretched }
    }

    pub fn spot(&self, point: &[Rational]) -> Spot {
        let along = |(j, middle, unit): &(usize, Rational, Rational)| ((&point[*j] - middle) / unit).to_f64();
        [0, 1, 2].map(|axis| self.axes.get(axis).and_then(along).unwrap_or(0.0))
    }

    /// A direction, with 1 as its largest entry.
    fn heading(&self, edge: &[Int]) -> Spot {
        let scaled: Vec<Rational> = self.axes.iter().map(|(j, _, unit)| whole(edge[*j].clone()) / unit).collect();
        let largest = scaled.iter().map(Signed::abs).max().filter(|largest| !largest.is_zero());
        [0, 1, 2].map(|axis| scaled.get(axis).zip(largest.as_ref()).and_then(|(x, y)| (x / y).to_f64()).unwrap_or(0.0))
    }

    /// The positions of the integers along an axis, somewhat past the box, unless they are too dense.
    fn integers(&self, axis: usize) -> Option<Vec<f64>> {
        let Some((_, middle, unit)) = self.axes.get(axis) else { return Some(vec![0.0]) };
        let reach = unit.ceil().to_integer().to_usize().filter(|&lines| lines <= MOST_GRID_LINES)? * 3;
        let first = middle.floor() - whole(reach) - middle;
        (0..=2 * reach + 1).map(|k| ((&first + whole(k)) / unit).to_f64()).collect()
    }
}

/// The coordinates that are drawn: all of them up to three, and else one of the pairs.
pub(in crate::explorer) fn coordinates(dimension: usize, pair: i64) -> Vec<usize> {
    if dimension <= 3 {
        return (0..dimension).collect();
    }
    let mut pairs = (0..dimension).flat_map(|i| (i + 1..dimension).map(move |j| vec![i, j]));
    pairs.nth(pair.rem_euclid((dimension * (dimension - 1) / 2) as i64) as usize).unwrap_or_default()
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct SkeletonOf(pub Shared<Shape>);

pub(in crate::explorer) struct Skeleton {
    shape: Shared<Shape>,
    vertices: Vec<Vec<Rational>>,
    edges: Vec<(usize, usize)>,
}

impl Query for SkeletonOf {
    type Answer = Skeleton;
    const WORK: &'static str = "edges";

    fn answer(&self, job: &Job<Skeleton>) -> Result<Skeleton> {
        let count = self.0.vertex_count.to_usize().unwrap_or(usize::MAX);
        limits::at_most(count, "for a picture, the number of vertices", MOST_VERTICES)?;
        let (vertices, edges) = (self.0.polytope.vertices(job.control())?, self.0.polytope.edges(&job.options)?);
        Ok(Skeleton { shape: self.0.clone(), vertices, edges })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct DilateOf {
    pub skeleton: Shared<Skeleton>,
    pub cone: Shared<Cone>,
    pub t: Rational,
    pub interior: bool,
    pub coordinates: Vec<usize>,
    pub names: Vec<String>,
}

#[derive(Clone)]
pub(in crate::explorer) struct Dilate {
    pub size: Spot,
    pub origin: Spot,
    pub vertices: Vec<Spot>,
    /// Pairs of vertices, with those at the selected one last.
    pub edges: Vec<(usize, usize)>,
    /// The edges of the selected cone.
    pub rays: Vec<Spot>,
    pub points: Vec<Spot>,
    pub grid: Option<(Vec<f64>, Vec<f64>)>,
    pub list: Sheet,
    pub t: String,
    pub caption: String,
}

impl DilateOf {
    /// In a shadow many edges fall on one another, and drawing each would slow every frame.
    fn edges_to_draw(&self, spots: &[Spot]) -> Vec<(usize, usize)> {
        let (selected, mut seen) = (self.cone.corner.number, HashSet::new());
        let (own, others): (Vec<_>, Vec<_>) =
            self.skeleton.edges.iter().partition(|&&(from, to)| from == selected || to == selected);
        let is_new = |&(from, to): &(usize, usize)| seen.insert([from, to].map(|end| spots[end].map(f64::to_bits)));
        let mut edges: Vec<_> = own.into_iter().chain(others).filter(is_new).take(MOST_EDGES).collect();
        edges.reverse();
        edges
    }
}

impl Query for DilateOf {
    type Answer = Dilate;
    const WORK: &'static str = "lattice points";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Dilate>) -> Result<Dilate> {
        let polytope = &self.skeleton.shape.polytope;
        let dilated = |vertex: &Vec<Rational>| vertex.iter().map(|x| x * &self.t).collect();
        let vertices: Vec<Vec<Rational>> = self.skeleton.vertices.iter().map(dilated).collect();
        let scale = Scale::around(&vertices, &self.coordinates);
        let spots: Vec<Spot> = vertices.iter().map(|vertex| scale.spot(vertex)).collect();
        let mut dilate = Dilate {
            edges: self.edges_to_draw(&spots),
            size: scale.size,
            origin: scale.spot(&vec![Rational::zero(); polytope.ambient_dimension()]),
            vertices: spots,
            rays: self.cone.parallelepiped.edges().rows().map(|edge| scale.heading(edge)).collect(),
            points: Vec::new(),
            grid: scale.integers(0).zip(scale.integers(1)).filter(|_| self.coordinates.len() < 3),
            list: Sheet::default(),
            t: NOTATION.rational(&self.t),
            caption: "listing the points…".into(),
        };
        // In low dimensions the points follow at once, and an outline before them would only flicker.
        if polytope.dimension() > Some(4) {
            job.publish(dilate.clone());
        }
        let options = job.options.clone().with_limit(MOST_POINTS);
        dilate.caption = match polytope.points(&self.t, self.interior, &options).map(|found| found.points) {
            Ok(points) => {
                let spot = |point: &Vec<Int>| scale.spot(&point.iter().cloned().map(whole).collect::<Vec<_>>());
                dilate.points = points.iter().map(spot).collect();
                dilate.list = Sheet::new(["point"], points.iter().map(|point| vec![Cell::tuple(point)]).collect());
                let kind = if self.interior { "interior" } else { "lattice" };
                format!("{} {kind} point{}", points.len(), if points.len() == 1 { "" } else { "s" })
            }
            Err(error) if error.kind() == ErrorKind::Limit => "too many points to draw".into(),
            Err(error) => return Err(error),
        };
        if scale.stretched {
            dilate.caption += " · stretched";
        }
        Ok(dilate)
    }
}
