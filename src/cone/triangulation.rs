//! The pulling triangulation of a pointed cone, from its incidences alone.
//!
//! A face is the union of the pyramids from its last ray over its facets that miss that ray.
//! The facets of a facet G are the maximal ones among its intersections with the other facets.

use std::ops::Range;

use multiversion::multiversion;

use crate::control::Control;
use crate::error::Result;
use crate::exact::{BitMatrix, Random, bits};
use crate::polytope::PointedCone;

/// From so many facets on, it was measured to be faster to look up those that meet one than to try them all.
const INDEXED_FACETS: usize = 256;

/// Calls `visit` with the ray numbers of each simplex.
pub(crate) fn for_each_simplex(cone: &PointedCone, visit: &mut dyn FnMut(&[u32]) -> Result<()>) -> Result<()> {
    walk(cone, None, &mut |simplex, _| visit(simplex))
}

/// Some simplices, each with its number in the triangulation.
#[derive(Default)]
pub(crate) struct Batch {
    numbers: Vec<u64>,
    rays: Vec<u32>,
}

impl Batch {
    const FULL: usize = 4096;

    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    /// The number and the rays of simplex i of the batch.
    #[inline]
    pub fn simplex(&self, i: usize) -> (u64, &[u32]) {
        let size = self.rays.len() / self.len();
        (self.numbers[i], &self.rays[i * size..][..size])
    }

    /// The positions in the batch, in runs of at most `longest`.
    pub fn runs(&self, longest: usize) -> impl Iterator<Item = Range<usize>> {
        (0..self.len()).step_by(longest).map(move |start| start..self.len().min(start + longest))
    }
}

/// Calls `visit` with batches of the simplices whose numbers are `wanted`, and with a guess at each
/// batch's portion of the work. Memory does not grow with the number of simplices.
pub(crate) fn for_each_batch(
    cone: &PointedCone,
    wanted: &dyn Fn(u64) -> bool,
    control: &Control,
    visit: &mut dyn FnMut(&Batch, f64) -> Result<()>,
) -> Result<()> {
    let (mut batch, mut seen, mut left) = (Batch::default(), 0, 1.0);
    for_each_simplex(cone, &mut |simplex| {
        if wanted(seen) {
            batch.numbers.push(seen);
            batch.rays.extend_from_slice(simplex);
        }
        seen += 1;
        if batch.len() == Batch::FULL {
            // How many more will come is unknown, so each full batch claims a part of what is left.
            visit(&std::mem::take(&mut batch), left / 16.0)?;
            left *= 15.0 / 16.0;
        }
        control.check()
    })?;
    visit(&batch, left)
}

/// One simplex, reached by random choices, with the inverse of the chance of reaching it.
/// A cost times that weight is an unbiased estimate of the whole triangulation's (Knuth).
pub(crate) fn sample(cone: &PointedCone, random: &mut Random) -> Result<(Vec<u32>, f64)> {
    let mut found = (Vec::new(), 0.0);
    walk(cone, Some(random), &mut |simplex, weight| {
        found = (simplex.to_vec(), weight);
        Ok(())
    })?;
    Ok(found)
}

type SimplexVisitor<'a> = &'a mut dyn FnMut(&[u32], f64) -> Result<()>;

fn walk(cone: &PointedCone, random: Option<&mut Random>, visit: SimplexVisitor) -> Result<()> {
    let rays = cone.rays.height();
    if rays == cone.rays.width() {
        return visit(&(0..rays as u32).collect::<Vec<_>>(), 1.0);
    }
    match rays.div_ceil(64) {
        1 => Puller::start([0; 1], cone, random, visit),
        2 => Puller::start([0; 2], cone, random, visit),
        words => Puller::start(vec![0; words], cone, random, visit),
    }
}

/// A set of rays: an array for few of them, so that nothing is allocated, and else a vector.
trait RaySet: AsRef<[u64]> + AsMut<[u64]> + Clone {
    #[inline]
    fn merged(&self, other: &[u64], operation: impl Fn(u64, u64) -> u64) -> Self {
        let mut merged = self.clone();
        merged.as_mut().iter_mut().zip(other).for_each(|(a, &b)| *a = operation(*a, b));
        merged
    }
}

impl<S: AsRef<[u64]> + AsMut<[u64]> + Clone> RaySet for S {}

struct Puller<'a, 'b, S> {
    /// The apexes of the pyramids that lead to the current face.
    apexes: Vec<u32>,
    /// Lists of facets, each with its number of rays, kept for their allocations.
    spare: Vec<Vec<(usize, S)>>,
    random: Option<&'a mut Random>,
    visit: SimplexVisitor<'b>,
}

impl<'a, 'b, S: RaySet> Puller<'a, 'b, S> {
    fn start(empty: S, cone: &PointedCone, random: Option<&'a mut Random>, visit: SimplexVisitor<'b>) -> Result<()> {
        let mut facets = cone.facets.rows().map(|row| (bits::count(row), empty.merged(row, |_, b| b))).collect();
        let mut all = empty;
        (0..cone.rays.height()).for_each(|ray| bits::insert(all.as_mut(), ray));
        Self { apexes: Vec::new(), spare: Vec::new(), random, visit }.pull(all, cone.rays.width(), &mut facets, 1.0)
    }

    /// Triangulates a face that is not a simplex.
    fn pull(&mut self, mut face: S, mut dimension: usize, facets: &mut Vec<(usize, S)>, mut weight: f64) -> Result<()> {
        let depth = self.apexes.len();
        // A ray that only one facet misses is in every simplex, so such rays are split off at once. A ray that is
        // not extreme may lie between it and that facet, and then it must wait for its turn.
        let tips = lone_rays(&face, facets);
        let tip_count = bits::count(tips.as_ref());
        let is_pyramid = || {
            let base = bits::count(face.as_ref()) - 1;
            facets.iter().all(|(size, facet)| *size == base || bits::is_subset(tips.as_ref(), facet.as_ref()))
        };
        if tip_count > 0 && is_pyramid() {
            self.apexes.extend(bits::members(tips.as_ref()).map(|ray| ray as u32));
            facets.retain(|(_, facet)| bits::is_subset(tips.as_ref(), facet.as_ref()));
            for (size, facet) in facets.iter_mut() {
                (*size, *facet) = (*size - tip_count, facet.merged(tips.as_ref(), |a, b| a & !b));
            }
            (face, dimension) = (face.merged(tips.as_ref(), |a, b| a & !b), dimension - tip_count);
        }
        let apex = bits::last(face.as_ref()).expect("a face has rays");
        self.apexes.push(apex as u32);
        let bases = || facets.iter().enumerate().filter(|(_, (_, facet))| !bits::contains(facet.as_ref(), apex));
        let (mut skipped, mut taken) = (0, usize::MAX);
        if let Some(random) = &mut self.random {
            let count = bases().count();
            (skipped, taken, weight) = (random.below(count), 1, weight * count as f64);
        }
        let on_ray = (facets.len() >= INDEXED_FACETS && self.random.is_none()).then(|| {
            let rays = facets.iter().map(|(_, facet)| bits::members(facet.as_ref()));
            BitMatrix::from_rows(apex + 1, rays).transposed()
        });
        for (number, (size, base)) in bases().skip(skipped).take(taken) {
            if *size == dimension - 1 {
                let shared = self.apexes.len();
                self.apexes.extend(bits::members(base.as_ref()).map(|ray| ray as u32));
                (self.visit)(&self.apexes, weight)?;
                self.apexes.truncate(shared);
            } else {
                let mut ridges = self.spare.pop().unwrap_or_default();
                ridges_of(facets, on_ray.as_ref(), number, dimension - 2, &mut ridges);
                self.pull(base.clone(), dimension - 1, &mut ridges, weight)?;
                self.spare.push(ridges);
            }
        }
        self.apexes.truncate(depth);
        Ok(())
    }
}

/// The rays of `face` that exactly one facet misses.
fn lone_rays<S: RaySet>(face: &S, facets: &[(usize, S)]) -> S {
    let mut lone = face.clone();
    for (i, word) in lone.as_mut().iter_mut().enumerate() {
        let (once, twice) = facets
            .iter()
            .map(|(_, facet)| !facet.as_ref()[i])
            .fold((0, 0), |(once, twice), missed| (once | missed, twice | once & missed));
        *word &= once & !twice;
    }
    lone
}

/// Lists the intersection of two facets, if it has one of these sizes.
#[inline(always)]
fn meet<S: RaySet>(own: &S, other: &S, sizes: Range<usize>, ridges: &mut Vec<(usize, S)>) {
    let size = bits::count_common(own.as_ref(), other.as_ref());
    if sizes.contains(&size) {
        ridges.push((size, own.merged(other.as_ref(), |a, b| a & b)));
    }
}

/// The facets of facet `number`, which have the given dimension. `on_ray` may tell the facets on each ray.
#[multiversion(targets("x86_64+avx2+popcnt"))]
fn ridges_of<S: RaySet>(
    facets: &[(usize, S)],
    on_ray: Option<&BitMatrix>,
    number: usize,
    dimension: usize,
    ridges: &mut Vec<(usize, S)>,
) {
    let (own_size, own) = &facets[number];
    ridges.clear();
    if let Some(on_ray) = on_ray {
        let sets: Vec<&[u64]> = bits::members(own.as_ref()).map(|ray| &on_ray[ray]).collect();
        let mut near = bits::all(facets.len());
        bits::keep_in_at_least(dimension, &mut near, &sets);
        for other in bits::members(&near) {
            meet(own, &facets[other].1, dimension..*own_size, ridges);
        }
    } else {
        for (_, other) in facets {
            meet(own, other, dimension..*own_size, ridges);
        }
    }
    // The sort is stable, so that every build walks the simplices in one order, as shards need.
    ridges.sort_by_key(|&(size, _)| std::cmp::Reverse(size));
    // A ridge lies in two facets only, so it comes once, and any other set lies in a larger one.
    let (mut maximal, mut larger) = (0, 0);
    for i in 0..ridges.len() {
        if maximal > 0 && ridges[maximal - 1].0 > ridges[i].0 {
            larger = maximal;
        }
        let set = ridges[i].1.as_ref();
        let is_inside =
            ridges[..larger].iter().fold(false, |inside, (_, ridge)| inside | bits::is_subset(set, ridge.as_ref()));
        ridges.swap(maximal, i);
        maximal += usize::from(!is_inside);
    }
    ridges.truncate(maximal);
}
