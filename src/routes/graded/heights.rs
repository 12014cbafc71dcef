//! The lattice points of a half-open parallelepiped, counted by height.
//!
//! The first elements of the group are listed once, with their heights. Any other run of elements is
//! those moved by one element, and a height then drops by qⱼ for each coordinate that wraps round.

use multiversion::multiversion;
use rayon::prelude::*;

use crate::cone::group::word;
use crate::cone::{Group, Simplicial};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::Int;

/// So many points stay in the first-level cache.
const LONGEST_RUN: usize = 1024;
/// The runs of one task.
const GRAIN: usize = 128;

#[derive(Default)]
pub(super) struct HeightCounter {
    group: Group,
    index: i32,
    /// For each generator, its height qⱼ and whether the facet opposite it is open.
    generators: Vec<(i32, bool)>,
    /// The first run, by columns, and its heights.
    elements: Vec<i32>,
    heights: Vec<i32>,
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

    /// Adds to `histogram` the points of each run that `takes` accepts, given its first number.
    /// Each generator comes with its height, and whether the facet opposite it is open.
    pub fn count(
        &mut self,
        cone: &Simplicial,
        generators: &[(i32, bool)],
        takes: &dyn Fn(usize) -> bool,
        histogram: &mut Vec<u64>,
        control: &Control,
    ) -> Result<()> {
        self.index = Self::listable_index(cone)?;
        generators.clone_into(&mut self.generators);
        self.group.rebuild(cone);
        let (length, runs) = self.group.runs(LONGEST_RUN);
        self.list_first_run(length);
        let mut runs = runs.filter(|&(first, _)| takes(first));
        if self.index as usize <= GRAIN * LONGEST_RUN {
            let mut found = std::mem::take(&mut self.found);
            runs.try_for_each(|run| self.count_run(run, &mut found, histogram, control))?;
            self.found = found;
            return Ok(());
        }
        let count = |runs: &[(usize, usize)]| {
            let (mut counts, mut found) = (vec![0; histogram.len()], Vec::new());
            runs.iter().try_for_each(|&run| self.count_run(run, &mut found, &mut counts, control)).map(|()| counts)
        };
        let counts =
            runs.collect::<Vec<_>>().par_chunks(GRAIN).map(count).try_reduce(Vec::new, |mut total, part| {
                add_histogram(&mut total, &part);
                Ok(total)
            })?;
        add_histogram(histogram, &counts);
        Ok(())
    }

    fn list_first_run(&mut self, length: usize) {
        self.group.list(length, &mut self.elements);
        let scaled = |i: usize| {
            self.generators
                .iter()
                .enumerate()
                .map(|(j, &(q, _))| i64::from(q) * i64::from(self.elements[j * length + i]))
                .sum::<i64>()
        };
        self.heights.clear();
        self.heights.extend((0..length).map(|i| (scaled(i) / i64::from(self.index)) as i32));
    }

    fn count_run(
        &self,
        (first, length): (usize, usize),
        found: &mut Vec<i32>,
        histogram: &mut [u64],
        control: &Control,
    ) -> Result<()> {
        control.check()?;
        let moved_by = if first == 0 { Vec::new() } else { self.group.element(&Int::from(first)) };
        found.clear();
        found.extend_from_slice(&self.heights[..length]);
        let mut scaled = 0;
        for (j, (column, &(q, open))) in
            self.elements.chunks_exact(self.heights.len()).zip(&self.generators).enumerate()
        {
            // On an open facet a coordinate runs over 1..=D instead of 0..D.
            let offset =
                Some(moved_by.get(j).map_or(0, word)).filter(|&offset| offset != 0 || !open).unwrap_or(self.index);
            if offset > 0 {
                scaled += i64::from(offset) * i64::from(q);
                drop_where_above(found, column, self.index - offset - i32::from(!open), q);
            }
        }
        let start = (scaled / i64::from(self.index)) as i32;
        // No count can wrap: 2^64 points would take centuries to list.
        for &height in &*found {
            let count = &mut histogram[height.wrapping_add(start).cast_unsigned() as usize];
            *count = count.wrapping_add(1);
        }
        Ok(())
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn drop_where_above(heights: &mut [i32], column: &[i32], threshold: i32, drop: i32) {
    heights
        .iter_mut()
        .zip(column)
        .for_each(|(height, &g)| *height = height.wrapping_sub(if g > threshold { drop } else { 0 }));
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
            HeightCounter::default().count(&cone, &generators, &|_| true, &mut found, &Control::new()).unwrap();
            let points = parallelepiped_points(&rays, &open, &vec![Int::ZERO; d], 1);
            points.iter().for_each(|point| plain[point[0] as usize] += 1);
            assert_eq!(found, plain, "{rays:?}, {open:?}");
            longest = longest.max(points.len());
        }
        assert!(longest > 2 * LONGEST_RUN, "no parallelepiped had several runs");
    }
}
