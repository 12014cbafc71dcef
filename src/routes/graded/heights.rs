//! The lattice points of a half-open parallelepiped, counted by height.
//!
//! The first elements of the group are listed once, with their heights. Any other run of elements is
//! those moved by one element, and a height then drops by qⱼ for each coordinate that wraps round.

use std::ops::Range;

use multiversion::multiversion;
use rayon::prelude::*;

use super::grading::LONGEST_NUMERATOR;
use super::placing::Placing;
use super::runs::{RunCursor, Runs};
use crate::cone::group::add_modulo;
use crate::cone::{Group, Simplicial, word};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::Int;

/// So many points stay in the first-level cache.
const LONGEST_RUN: usize = 1024;
/// The points whose heights stay in registers.
const BLOCK: usize = 32;
/// The runs of one task.
const GRAIN: usize = 128;
const _: () = assert!(
    LONGEST_NUMERATOR.ilog2() + Group::LARGEST_LISTABLE.ilog2() < f64::MANTISSA_DIGITS,
    "a height times the index is exact as a double"
);

#[derive(Default)]
pub(super) struct HeightCounter {
    group: Group,
    listing: HeightListing,
    scratch: HeightBuffers,
}

#[derive(Default)]
struct HeightListing {
    index: i32,
    /// For each generator, its height qⱼ, and 1 if the facet opposite it is open.
    degrees: Vec<i32>,
    open: Vec<i32>,
    /// Those of the [`Placing`], with a move for each generator.
    moves: Vec<i32>,
    constant: i64,
    runs: Runs,
    /// The first run by columns, and its heights, each with a block to spare.
    elements: Vec<i32>,
    heights: Vec<i32>,
}

#[derive(Default)]
struct HeightBuffers {
    cursor: RunCursor,
    /// The coordinate above which the current run's move wraps round.
    thresholds: Vec<i32>,
    /// The heights of the current run, less that of its first element.
    found: Vec<i32>,
}

impl HeightCounter {
    /// Coordinates are 32-bit numbers, so that several are handled per instruction.
    pub fn listable_index(cone: &Simplicial) -> Result<i32> {
        let (index, limit) = (&cone.index, Group::LARGEST_LISTABLE);
        if *index >= limit.into() {
            let message = format!("a simplex of volume {index} is past the graded method's limit of {limit}");
            return Err(Error::limit(limit, message).needing(index).advising([Advice::OtherMethod]));
        }
        Ok(word(index))
    }

    /// Adds to `histogram` the points of each run that `takes` accepts, given its number.
    /// Each generator comes with its height, and whether the facet opposite it is open.
    pub fn count(
        &mut self,
        cone: &Simplicial,
        (generators, placing): (&[(i32, bool)], &Placing),
        takes: Takes,
        histogram: &mut Vec<u64>,
        control: &Control,
    ) -> Result<()> {
        let index = Self::listable_index(cone)?;
        if index > 1 {
            self.group.rebuild(cone);
        }
        self.count_group(index, (generators, placing), takes, histogram, control)
    }

    /// The same for all the points whose first `zeros` coordinates are 0.
    pub fn count_face(
        &mut self,
        cone: &Simplicial,
        (generators, mut placing): (&[(i32, bool)], Placing),
        zeros: usize,
        histogram: &mut Vec<u64>,
        control: &Control,
    ) -> Result<()> {
        let index = Self::listable_index(cone)?;
        if index > 1 {
            self.group.rebuild(cone);
            let mut moves: Vec<Int> = placing.moves.iter().map(|&x| x.into()).collect();
            if !self.group.restrict(zeros, &mut moves) {
                return Ok(());
            }
            placing.moves = moves.iter().map(word).collect();
        }
        self.count_group(index, (generators, &placing), &|_| true, histogram, control)
    }

    fn count_group(
        &mut self,
        index: i32,
        (generators, placing): (&[(i32, bool)], &Placing),
        takes: Takes,
        histogram: &mut Vec<u64>,
        control: &Control,
    ) -> Result<()> {
        let Self { group, listing, scratch } = self;
        let open = generators.iter().enumerate().map(|(j, &(_, open))| i32::from(open && !placing.is_off(j)));
        if index == 1 {
            let height: i32 = generators.iter().zip(open).map(|(&(q, _), open)| q * open).sum();
            histogram[height as usize + placing.constant as usize] += u64::from(takes(0));
            return Ok(());
        }
        (listing.index, listing.constant) = (index, placing.constant);
        listing.degrees.clear();
        listing.degrees.extend(generators.iter().map(|&(q, _)| q));
        listing.open.clear();
        listing.open.extend(open);
        listing.moves.clone_from(&placing.moves);
        listing.moves.resize(generators.len(), 0);
        // Starting a run costs about as much as 16 points of the first, which this length balances.
        let longest = (4 * index.isqrt() as usize).next_multiple_of(BLOCK).min(LONGEST_RUN);
        listing.runs.rebuild(group, (index, generators.len()), longest);
        group.list(listing.runs.length, &mut listing.elements);
        listing.elements.extend([0; BLOCK]);
        first_heights(listing);
        let count = listing.runs.count();
        if count <= GRAIN {
            return count_runs(listing, 0..count, takes, scratch, histogram, control);
        }
        let task = |task: usize| {
            let (mut counts, runs) = (vec![0; histogram.len()], task * GRAIN..count.min((task + 1) * GRAIN));
            count_runs(listing, runs, takes, &mut HeightBuffers::default(), &mut counts, control).map(|()| counts)
        };
        let counts = (0..count.div_ceil(GRAIN)).into_par_iter().map(task).try_reduce(Vec::new, |mut total, part| {
            add_histogram(&mut total, &part);
            Ok(total)
        })?;
        add_histogram(histogram, &counts);
        Ok(())
    }
}

type Takes<'a> = &'a (dyn Fn(usize) -> bool + Sync);

/// Sets the heights of the first run to Σ qⱼgⱼ/D, which is exact.
#[multiversion(targets("x86_64+avx2"))]
fn first_heights(listing: &mut HeightListing) {
    let HeightListing { index, degrees, runs: Runs { length, .. }, elements, heights, .. } = listing;
    heights.resize(length.next_multiple_of(BLOCK), 0);
    for (block, heights) in heights.as_chunks_mut::<8>().0.iter_mut().enumerate().take(length.div_ceil(8)) {
        let mut scaled = [0.0; 8];
        for (j, &q) in degrees.iter().enumerate() {
            let column: [i32; 8] =
                *elements[j * *length + 8 * block..].first_chunk().expect("there is a block to spare");
            for k in 0..8 {
                scaled[k] += f64::from(column[k]) * f64::from(q);
            }
        }
        // Added to 2^52, a whole number is the last bits of the sum.
        *heights = scaled.map(|scaled| (scaled / f64::from(*index) + (1u64 << 52) as f64).to_bits() as i32);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn count_runs(
    listing: &HeightListing,
    numbers: Range<usize>,
    takes: Takes,
    scratch: &mut HeightBuffers,
    histogram: &mut [u64],
    control: &Control,
) -> Result<()> {
    control.check()?;
    let (
        HeightListing { index, degrees, open, moves, constant, runs, elements, heights },
        HeightBuffers { cursor, thresholds, found },
    ) = (listing, scratch);
    runs.seek(numbers.start, cursor);
    thresholds.resize(degrees.len(), 0);
    found.resize(heights.len(), 0);
    for number in numbers {
        let (moved_by, length) = runs.at(cursor);
        if takes(number) {
            let mut scaled = *constant;
            let moved_by = moved_by.iter().zip(moves).map(|(&by, &more)| add_modulo(by, more, *index));
            for (((threshold, offset), &q), &open) in thresholds.iter_mut().zip(moved_by).zip(degrees).zip(open) {
                // On an open facet a coordinate runs over 1..=D instead of 0..D.
                let offset = if offset < open { *index } else { offset };
                *threshold = index.wrapping_sub(offset).wrapping_sub(1).wrapping_add(open);
                scaled = scaled.wrapping_add(i64::from(offset).wrapping_mul(q.into()));
            }
            let start = (scaled / i64::from(*index)) as i32;
            let blocks = found.as_chunks_mut::<BLOCK>().0.iter_mut().zip(heights.as_chunks::<BLOCK>().0);
            for (block, (found, first)) in blocks.enumerate() {
                let (mut moved, mut column) = (*first, block * BLOCK);
                for (&threshold, &q) in thresholds.iter().zip(degrees) {
                    let g: [i32; BLOCK] = *elements[column..].first_chunk().expect("there is a block to spare");
                    for k in 0..BLOCK {
                        moved[k] = moved[k].wrapping_sub(threshold.wrapping_sub(g[k]) >> 31 & q);
                    }
                    column += runs.length;
                }
                *found = moved;
            }
            // No count can wrap: 2^64 points would take centuries to list.
            for &height in &found[..length] {
                let count = &mut histogram[height.wrapping_add(start).cast_unsigned() as usize];
                *count = count.wrapping_add(1);
            }
        }
        runs.advance(cursor);
    }
    Ok(())
}

pub(super) fn add_histogram(total: &mut Vec<u64>, other: &[u64]) {
    total.resize(total.len().max(other.len()), 0);
    total.iter_mut().zip(other).for_each(|(x, y)| *x += y);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::{Matrix, Random};
    use crate::testing::{parallelepiped_points, signed};

    #[test]
    fn the_histogram_is_that_of_the_points_found_by_scanning() {
        let (mut random, mut longest) = (Random::new(0), 0);
        for (d, size) in [(1, 9), (2, 5), (2, 60), (3, 2), (3, 5), (4, 1)].into_iter().cycle().take(36) {
            let mut rays = Matrix::zeros(d, d);
            // Odd on the diagonal and even off it, so that the rays are independent.
            (0..d * d).for_each(|k| rays[k / d][k % d] = signed(&mut random, size) * 2 + i64::from(k / d == k % d));
            (0..d).for_each(|j| rays[j][0] = rays[j][0].abs() + 2);
            let open: Vec<bool> = (0..d).map(|_| random.below(2) == 0).collect();
            let generators: Vec<(i32, bool)> = rays.column(0).map(word).zip(open.clone()).collect();
            let mut found = vec![0; generators.iter().map(|&(q, _)| q as usize).sum::<usize>() + 1];
            let (mut plain, cone) = (found.clone(), Simplicial::of_generators(&rays));
            HeightCounter::default()
                .count(&cone, (&generators, &Placing::default()), &|_| true, &mut found, &Control::new())
                .unwrap();
            let points = parallelepiped_points(&rays, &open, &vec![Int::ZERO; d], 1);
            points.iter().for_each(|point| plain[point[0] as usize] += 1);
            assert_eq!(found, plain, "{rays:?}, {open:?}");
            longest = longest.max(points.len());
        }
        assert!(longest > 2 * LONGEST_RUN, "no parallelepiped had several runs");
    }
}
