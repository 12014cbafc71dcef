//! The lattice points of a half-open parallelepiped, counted by height.
//!
//! The first elements of the group are listed once, with their heights. Any other run of elements is
//! those moved by one element, and a height then drops by qⱼ for each coordinate that wraps round.

use multiversion::multiversion;
use rayon::prelude::*;

use super::{Group, Probe, Simplicial, word};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::Int;

/// So many points stay in the first-level cache.
const LONGEST_RUN: usize = 1024;
/// The runs of one task.
const GRAIN: usize = 128;

#[derive(Default)]
pub(crate) struct HeightCounter {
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
    /// Coordinates and heights are 32-bit numbers, so that several are handled per instruction.
    pub const LARGEST_INDEX: i64 = 1 << 30;

    /// Adds to `histogram` the points of each run that `takes` accepts, given its first number.
    pub fn count(
        &mut self,
        cone: &Simplicial,
        generator_heights: &[i32],
        tilt: &Probe,
        takes: &dyn Fn(usize) -> bool,
        histogram: &mut Vec<u64>,
        control: &Control,
    ) -> Result<()> {
        if cone.index >= Self::LARGEST_INDEX.into() {
            let (index, limit) = (&cone.index, Self::LARGEST_INDEX);
            return Err(Error::limit(
                limit,
                format!("a simplex of volume {index} is past the graded method's limit of {limit}"),
            )
            .needing(index)
            .advising([Advice::OtherMethod]));
        }
        self.index = word(&cone.index);
        self.generators.clear();
        self.generators.extend(generator_heights.iter().enumerate().map(|(j, &q)| (q, cone.is_open(j, tilt))));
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

pub(crate) fn add_histogram(total: &mut Vec<u64>, other: &[u64]) {
    total.resize(total.len().max(other.len()), 0);
    total.iter_mut().zip(other).for_each(|(x, y)| *x += y);
}
