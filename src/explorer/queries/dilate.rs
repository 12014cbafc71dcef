//! The drawing of tP. Coordinates are scaled exactly before they are rounded, so any size is drawn.

use std::collections::HashSet;
use std::ops::Range;

use num_traits::Zero;

use super::camera::{Scale, Spot};
use super::ranks::RankedPoints;
use super::selection::ChosenCone;
use super::skeleton::{EdgeClosure, Skeleton, slack};
use super::{CellGrid, NOTATION};
use crate::api::Options;
use crate::error::{ErrorKind, Result};
use crate::exact::rational::whole;
use crate::exact::{Int, Rational, sorting};
use crate::explorer::worker::{ById, Job, Query};
use crate::report::Cell;

/// More edges than this fill the outline solid.
const MOST_EDGES: usize = 6_000;
const MOST_POINTS: usize = 1_500;

/// What is being dragged.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct Hold {
    /// A point's coordinates, or the row (b, a) of an inequality.
    pub level: Vec<Rational>,
    pub is_point: bool,
    /// The polytope at the start. The picture goes on holding it, so that what moves is seen to move.
    pub frame: Option<ById<Skeleton>>,
    /// Whether the picture holds only that, and stays still under the pointer.
    pub is_by_mouse: bool,
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct DilateOf {
    pub skeleton: ById<Skeleton>,
    pub cone: ById<ChosenCone>,
    pub t: Rational,
    pub interior: bool,
    pub coordinates: Vec<usize>,
    pub names: Vec<String>,
    /// The selected point of Π.
    pub lit: Option<Vec<Rational>>,
    /// In place of the cone: a list of lattice points, and its selected row.
    pub listed: Option<(ById<RankedPoints>, Int)>,
    pub hold: Option<Hold>,
    pub pinned: Option<ById<Skeleton>>,
    /// Listing the points counts them first, which must not compete with the answer.
    pub with_points: bool,
}

/// In the order of drawing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::explorer) enum EdgeRole {
    OtherPart,
    Plain,
    CutOut,
    /// At the selected vertex, or in the held facet.
    Own,
}

#[derive(Clone)]
pub(in crate::explorer) struct Edge {
    pub ends: [usize; 2],
    pub role: EdgeRole,
    /// Whether its points are left out.
    pub is_dashed: bool,
}

#[derive(Clone)]
pub(in crate::explorer) struct DilatePicture {
    pub scale: Scale,
    pub origin: Spot,
    pub vertices: Vec<Spot>,
    /// Those of the selected part.
    pub own_vertices: Range<usize>,
    /// The vertices that are a whole part, each with whether it is the selected one.
    pub lone: Vec<(Spot, bool)>,
    pub edges: Vec<Edge>,
    /// The edges of the selected cone.
    pub rays: Vec<Spot>,
    pub points: Vec<Spot>,
    /// Those that were drawn at random.
    pub draws: Vec<Spot>,
    pub grid: Option<(Vec<f64>, Vec<f64>)>,
    /// The corners of tv + Π, while one of its points is selected.
    pub parallelepiped: Vec<Spot>,
    /// That point, or the one that is being dragged.
    pub lit: Option<Spot>,
    pub pinned: Vec<(Spot, Spot)>,
    pub t: String,
    pub caption: String,
}

impl DilateOf {
    fn dilated(&self, point: &[Rational]) -> Vec<Rational> {
        point.iter().map(|x| x * &self.t).collect()
    }

    fn own_vertices(&self) -> Range<usize> {
        let (shape, all) = (&self.skeleton.shape, 0..self.skeleton.vertices.len());
        shape.part_of(self.cone.corner.number).map_or(all, |part| shape.parts[part].1.vertices.clone())
    }

    /// In a shadow many edges fall on one another, and drawing each would slow every frame.
    fn edges_to_draw(&self, spots: &[Spot]) -> Vec<Edge> {
        let (selected, own, mut seen) = (self.cone.corner.number, self.own_vertices(), HashSet::new());
        let facet = self.hold.as_ref().filter(|hold| !hold.is_point);
        let is_held = |hold: &Hold| self.skeleton.vertices.iter().map(|v| slack(&hold.level, v).is_zero()).collect();
        let held: Option<Vec<bool>> = facet.map(is_held);
        let marked = |&(from, to, side): &(usize, usize, EdgeClosure)| {
            let is_own = held.as_ref().map_or(from == selected || to == selected, |held| held[from] && held[to]);
            let role = match () {
                () if is_own && self.listed.is_none() => EdgeRole::Own,
                () if side == EdgeClosure::CutOut => EdgeRole::CutOut,
                () if own.contains(&from) || self.listed.is_some() => EdgeRole::Plain,
                () => EdgeRole::OtherPart,
            };
            Edge { ends: [from, to], role, is_dashed: self.interior || side != EdgeClosure::Closed }
        };
        let mut edges: Vec<Edge> = self.skeleton.edges.iter().map(marked).collect();
        sorting::sort_by_key(&mut edges, |edge| std::cmp::Reverse(edge.role));
        edges.retain(|Edge { ends, is_dashed, .. }| {
            let [from, to] = ends.map(|end| spots[end].map(f64::to_bits));
            seen.insert((from.min(to), from.max(to), *is_dashed))
        });
        edges.truncate(MOST_EDGES);
        edges.reverse();
        edges
    }

    /// The lattice point of tv + Π that the selected point stands for, and the corners of tv + Π up to dimension 3.
    fn in_parallelepiped(&self) -> Option<(Vec<Rational>, Vec<Vec<Rational>>)> {
        let (point, cone) = (self.lit.as_ref()?, &self.cone.parallelepiped);
        let (apex, d) = (self.dilated(self.cone.corner.vertex.point()), cone.dimension());
        let corner = |bits: Vec<Int>| -> Vec<Rational> {
            apex.iter().zip(cone.edges().combination(&bits)).map(|(x, step)| x + whole(step)).collect()
        };
        // The interior's flow is the mirror image of the open cone's lattice points.
        let lit = if self.interior {
            corner(vec![Int::ONE; d]).iter().zip(point).map(|(far, p)| far - p).collect()
        } else {
            apex.iter().zip(point).map(|(x, p)| x + p).collect()
        };
        let numbers = 0..if d <= 3 { 1usize << d } else { 0 };
        Some((lit, numbers.map(|number| corner((0..d).map(|j| Int::from(number >> j & 1)).collect())).collect()))
    }

    fn outline(&self) -> DilatePicture {
        let dilated = |skeleton: &Skeleton| skeleton.vertices.iter().map(|v| self.dilated(v)).collect::<Vec<_>>();
        let (vertices, pinned) = (dilated(&self.skeleton), self.pinned.as_deref().map(dilated).unwrap_or_default());
        let (lit, corners) = self.in_parallelepiped().unzip();
        let lit = self.hold.as_ref().filter(|hold| hold.is_point).map(|hold| self.dilated(&hold.level)).or(lit);
        let exact = |point: Vec<Int>| point.into_iter().map(whole).collect::<Vec<_>>();
        let lit = self.listed.as_ref().and_then(|(list, row)| list.get(row)).map(exact).or(lit);
        let draws =
            self.listed.iter().filter(|(list, _)| list.is_random).flat_map(|(list, _)| list.found.points.rows());
        let frame = self.hold.as_ref().and_then(|hold| Some((dilated(hold.frame.as_ref()?), hold.is_by_mouse)));
        let (mut held, is_still) = frame.unwrap_or_default();
        held.extend(pinned.iter().cloned());
        if !is_still {
            held.extend(vertices.iter().chain(&lit).chain(corners.iter().flatten()).cloned());
        }
        let scale = Scale::around(&held, &self.coordinates);
        let spots = |points: &[Vec<Rational>]| points.iter().map(|point| scale.spot(point)).collect::<Vec<_>>();
        let (vertices, pinned) = (spots(&vertices), spots(&pinned));
        let pinned_edges = self.pinned.iter().flat_map(|skeleton| &skeleton.edges).take(MOST_EDGES);
        let parts = self.skeleton.shape.parts.iter().map(|(_, frame)| frame.vertices.clone());
        let lone = parts.chain(std::iter::once(0..vertices.len())).filter(|own| own.len() == 1);
        DilatePicture {
            own_vertices: self.own_vertices(),
            lone: lone.map(|own| (vertices[own.start], own.start == self.cone.corner.number)).collect(),
            draws: draws.take(MOST_POINTS).map(|point| scale.spot(&exact(point))).collect(),
            edges: self.edges_to_draw(&vertices),
            origin: scale.spot(&vec![Rational::zero(); self.skeleton.shape.polytope.ambient_dimension()]),
            vertices,
            rays: self.cone.parallelepiped.edges().rows().map(|edge| scale.heading(edge)).collect(),
            points: Vec::new(),
            grid: scale.integers(0).zip(scale.integers(1)).filter(|_| self.coordinates.len() < 3),
            parallelepiped: spots(&corners.unwrap_or_default()),
            lit: lit.map(|point| scale.spot(&point)),
            pinned: pinned_edges.map(|&(from, to, _)| (pinned[from], pinned[to])).collect(),
            t: NOTATION.rational(&self.t),
            caption: "the points follow the count".into(),
            scale,
        }
    }

    /// Every lattice point.
    pub fn whole(&self, options: &Options) -> Result<CellGrid> {
        let points = self.skeleton.shape.polytope.points(&self.t, self.interior, options)?.points;
        Ok(CellGrid::new(["point"], points.rows().map(|point| vec![Cell::tuple(point)]).collect()))
    }
}

impl Query for DilateOf {
    type Answer = DilatePicture;
    const WORK: &'static str = "lattice points";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<DilatePicture>) -> Result<DilatePicture> {
        let (polytope, mut dilate) = (&self.skeleton.shape.polytope, self.outline());
        if !self.with_points {
            return Ok(dilate);
        }
        // In low dimensions the points follow at once, and an outline before them would only flicker.
        if polytope.dimension() > Some(4) {
            job.publish(DilatePicture { caption: "listing the points…".into(), ..dilate.clone() });
        }
        let options = job.options.clone().with_limit(MOST_POINTS);
        dilate.caption = match polytope.points(&self.t, self.interior, &options).map(|found| found.points) {
            Ok(points) => {
                let spot = |point: Vec<Int>| dilate.scale.spot(&point.into_iter().map(whole).collect::<Vec<_>>());
                dilate.points = points.rows().map(spot).collect();
                let kind = if self.interior { "interior" } else { "lattice" };
                format!("{} {kind} point{}", points.len(), if points.len() == 1 { "" } else { "s" })
            }
            Err(error) if error.kind() == ErrorKind::Limit => "too many points to draw".into(),
            Err(error) => return Err(error),
        };
        if dilate.scale.stretched {
            dilate.caption += " · stretched";
        }
        Ok(dilate)
    }
}
