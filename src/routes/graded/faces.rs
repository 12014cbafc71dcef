//! The points that strict sides take from a half-open simplex.
//!
//! A point is on a strict side if its coordinate is 0 for every generator that is not. Those points are cut into
//! disjoint half-open faces, and each face's points are those of a subgroup.

use std::collections::BTreeMap;

use super::heights::HeightCounter;
use super::placing::Placing;
use crate::cone::Walker;
use crate::control::Control;
use crate::error::Result;
use crate::exact::{BitMatrix, Int, bits, vector};
use crate::polytope::{Body, PointedCone};

/// How many points have each height, for each list of generator heights.
pub(super) type Taken = BTreeMap<Vec<i32>, Vec<u64>>;

/// For each strict side, the rays of the cone over the body that are off it.
pub(super) fn rays_off_sides(body: &Body, cone: &PointedCone, divisor: &Int) -> BitMatrix {
    let off = |side: &[Int]| {
        let is_off = |ray: &[Int]| !(&side[0] * &ray[0] + vector::dot(&side[1..], &ray[1..]) * divisor).is_zero();
        cone.rays.rows().enumerate().filter_map(|(i, ray)| is_off(ray).then_some(i)).collect::<Vec<_>>()
    };
    BitMatrix::from_rows(cone.rays.height(), body.strict_sides().map(off))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Coordinate {
    Any,
    Zero,
    Positive,
}

pub(super) struct Faces<'a> {
    pub sides: &'a BitMatrix,
    pub walker: &'a Walker,
    /// Each with its height, and whether the facet opposite it is open.
    pub generators: &'a [(i32, bool)],
    pub placing: &'a Placing,
    pub counter: &'a mut HeightCounter,
    pub taken: &'a mut Taken,
    pub control: &'a Control,
}

impl Faces<'_> {
    pub fn take(&mut self) -> Result<()> {
        let is_positive = |j: usize| self.generators[j].1 || self.placing.is_off(j);
        let start =
            (0..self.generators.len()).map(|j| if is_positive(j) { Coordinate::Positive } else { Coordinate::Any });
        self.take_from(0, start.collect())
    }

    /// Takes the points of a face that are on the side of this number, or on a later one.
    fn take_from(&mut self, first: usize, mut face: Vec<Coordinate>) -> Result<()> {
        let (held, sides) = (self.walker.held(), self.sides);
        let off = |side: usize| (0..held.len()).filter(move |&j| bits::contains(&sides[side], held[j] as usize));
        let is_touched = |&side: &usize| off(side).all(|j| face[j] != Coordinate::Positive);
        let Some(side) = (first..sides.height()).find(is_touched) else { return Ok(()) };
        for j in off(side) {
            if face[j] == Coordinate::Any {
                face[j] = Coordinate::Positive;
                self.take_from(side + 1, face.clone())?;
                face[j] = Coordinate::Zero;
            }
        }
        self.count(&face)
    }

    fn count(&mut self, face: &[Coordinate]) -> Result<()> {
        self.control.check()?;
        let mut order: Vec<usize> = (0..face.len()).collect();
        order.sort_by_key(|&j| face[j] != Coordinate::Zero);
        let zeros = face.iter().filter(|&&coordinate| coordinate == Coordinate::Zero).count();
        let generators: Vec<_> =
            order.iter().map(|&j| (self.generators[j].0, face[j] == Coordinate::Positive)).collect();
        let mut heights: Vec<i32> = generators[zeros..].iter().map(|&(height, _)| height).collect();
        heights.sort_unstable();
        let length = heights.iter().sum::<i32>() as usize + 1;
        let histogram = self.taken.entry(heights).or_insert_with(|| vec![0; length]);
        let cone = self.walker.cone().reordered(&order);
        self.counter.count_face(&cone, (&generators, self.placing.reordered(&order)), zeros, histogram, self.control)
    }
}
