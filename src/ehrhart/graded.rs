//! The graded route: the Ehrhart series from the cone over the polytope.
//!
//! A half-open simplicial cone whose generators have the heights qⱼ adds Σ x^height(p) / ∏(1 − x^qⱼ),
//! over the lattice points p of its parallelepiped. Over the common denominator (1 − x^D)^(d+1) the
//! numerator h gives L(r + kD) = Σᵢ h_{r+iD}·C(k − i + d, d), for negative k too.
//! A fractional dilation is an integer dilation of the polytope shrunk by its denominator.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::values::Problem;
use crate::cone::{Deal, Group, Share, Simplicial, Walker, triangulation, word};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::polynomial::{divide_by_binomial, multiply_by_binomial};
use crate::exact::{GaussianInt, Int, vector};
use crate::polytope::PointedCone;

/// Coordinates and heights are 32-bit numbers, so that several are handled per instruction.
pub(super) const LARGEST_INDEX: i64 = 1 << 30;
const LONGEST_NUMERATOR: usize = 1 << 22;
const BATCH: usize = 4096;
/// So many points stay in the first-level cache.
const BLOCK: usize = 1024;

/// How many points have each height, for each list of generator heights.
type Histograms = HashMap<Vec<i32>, Vec<u64>>;

/// The integer dilations that a problem comes to.
pub(super) struct Grading {
    /// The common denominator of the dilations.
    pub divisor: Int,
    /// The denominator D of the shrunk polytope.
    pub period: usize,
}

impl Grading {
    pub fn of(problem: &Problem) -> Result<Self> {
        if !problem.weight.is_one() {
            return Err(Error::input(
                "the graded method only counts points; for a moment or a weight use another --method",
            ));
        }
        let too_long = || {
            Error::limit(format!(
                "the graded method's series is past its limit of {LONGEST_NUMERATOR} terms; use another --method"
            ))
        };
        let longest = Int::from(LONGEST_NUMERATOR / (problem.body.dimension() + 1));
        let lcm = |lcm: Int, other: &Int| Some(lcm.lcm(other)).filter(|lcm| *lcm <= longest).ok_or_else(too_long);
        let divisor = problem.dilations.iter().map(|t| &t.below).try_fold(Int::ONE, lcm)?;
        let period =
            problem.classes.iter().try_fold(Int::ONE, |period, class| lcm(period, &(&class.denominator * &divisor)))?;
        Ok(Self { divisor, period: period.to_usize().ok_or_else(too_long)? })
    }
}

/// The numerator h.
pub(super) fn tally(problem: &Problem, share: Share) -> Result<Vec<Int>> {
    let (grading, control) = (Grading::of(problem)?, &problem.options.control);
    let cone = problem.body.cone_over(&grading.divisor);
    let sum = GradedSum { tilt: cone.interior_vector(), cone: &cone, share, control, histograms: Mutex::default() };
    let (mut batch, mut seen, mut portion) = (Vec::new(), 0, 1.0);
    triangulation::for_each_simplex(&cone, &mut |simplex| {
        if share.takes_simplex(0, seen) {
            batch.push((seen, simplex.to_vec()));
        }
        seen += 1;
        if batch.len() == BATCH {
            sum.batch(&std::mem::take(&mut batch), portion / 16.0)?;
            portion *= 15.0 / 16.0;
        }
        control.check()
    })?;
    sum.batch(&batch, portion)?;

    let length = cone.rays.width() * grading.period;
    let mut total = vec![Int::ZERO; length];
    for (heights, histogram) in sum.histograms.into_inner().unwrap_or_else(PoisonError::into_inner) {
        control.check()?;
        let mut series: Vec<Int> = histogram.into_iter().map(Int::from).collect();
        series.resize(length, Int::ZERO);
        heights.iter().for_each(|&height| divide_by_binomial(&mut series, height as usize));
        vector::add_multiple(&mut total, &Int::ONE, &series);
    }
    (0..cone.rays.width()).for_each(|_| multiply_by_binomial(&mut total, grading.period));
    Ok(total)
}

/// The values at the problem's dilations, from a whole numerator.
pub(super) fn lift(problem: &Problem, numerator: &[Int]) -> Result<Vec<GaussianInt>> {
    let (Grading { divisor, period }, d) = (Grading::of(problem)?, problem.body.dimension());
    // Exactly one cone is closed, and its apex is the only point of height 0.
    if numerator.len() != (d + 1) * period || !numerator[0].is_one() || numerator.iter().any(Int::is_negative) {
        return Err(Error::internal("the half-open cones do not add up to the cone over the polytope"));
    }
    let value = |t: &&super::values::Dilation| {
        problem.options.control.check()?;
        let steps = &t.above * (&divisor / &t.below);
        let (k, r) = (steps.div_floor(&period.into()), word(&steps.modulo(&period.into())) as usize);
        let terms = (0..=d).map(|i| &numerator[r + i * period] * (&k + Int::from(d - i)).binomial(d));
        Ok(GaussianInt { re: terms.sum(), im: Int::ZERO })
    };
    problem.dilations.iter().map(value).collect()
}

struct GradedSum<'a> {
    cone: &'a PointedCone,
    tilt: Vec<Int>,
    share: Share,
    control: &'a Control,
    histograms: Mutex<Histograms>,
}

impl GradedSum<'_> {
    fn batch(&self, simplices: &[(u64, Vec<u32>)], portion: f64) -> Result<()> {
        simplices.par_chunks(simplices.len() / 32 + 1).with_max_len(1).try_for_each(|run| {
            let (mut walker, mut histograms, mut heights, mut sorted) =
                (Walker::default(), Histograms::new(), Vec::new(), Vec::new());
            for (number, simplex) in run {
                self.control.check()?;
                // How a walk reached a simplex decides how its points are numbered, so shards that split one start afresh.
                if self.share.deal == Deal::Pieces {
                    walker = Walker::default();
                }
                walker.move_to(simplex, &self.cone.rays);
                heights.clear();
                heights.extend(walker.held().iter().map(|&ray| word(&self.cone.rays[ray as usize][0])));
                sorted.clone_from(&heights);
                sorted.sort_unstable();
                if !histograms.contains_key(&sorted) {
                    histograms.insert(sorted.clone(), vec![0; heights.iter().sum::<i32>() as usize]);
                }
                let histogram = histograms.get_mut(&sorted).expect("it was just inserted");
                self.count_by_height(walker.cone(), &heights, *number, histogram)?;
            }
            self.control.count_cones(run.len() as u64);
            self.control.advance(portion * run.len() as f64 / simplices.len() as f64);
            let mut all = self.histograms.lock().unwrap_or_else(PoisonError::into_inner);
            for (heights, histogram) in histograms {
                add_histogram(all.entry(heights).or_default(), &histogram);
            }
            Ok(())
        })
    }

    fn count_by_height(&self, cone: &Simplicial, heights: &[i32], number: u64, histogram: &mut Vec<u64>) -> Result<()> {
        let path = Share::path(0, number);
        let open = (0..heights.len()).map(|j| cone.is_open(j, &self.tilt));
        if cone.index.is_one() {
            histogram[heights.iter().zip(open).map(|(&q, open)| q * i32::from(open)).sum::<i32>() as usize] +=
                u64::from(self.share.takes_piece(path));
            return Ok(());
        }
        if cone.index >= LARGEST_INDEX.into() {
            return Err(Error::limit(format!(
                "a simplex of volume {} is past the graded method's limit of {LARGEST_INDEX}; use another --method",
                cone.index
            )));
        }
        let group = Group::of(cone);
        let (length, runs) = group.runs(BLOCK);
        let block = Block::new(&group, length, word(&cone.index), heights, open.collect());
        let count = |runs: &[(usize, usize)]| {
            let (mut counts, mut found) = (vec![0; histogram.len()], vec![0; length]);
            for &(first, length) in runs {
                self.control.check()?;
                block.heights_from(&group.element(&first.into()), &mut found[..length]);
                found[..length].iter().for_each(|&height| counts[height as usize] += 1);
            }
            Ok(counts)
        };
        let runs: Vec<(usize, usize)> =
            runs.filter(|&(first, _)| self.share.takes_piece(Share::path(path, first as u64))).collect();
        let sum = |mut a: Vec<u64>, b: Vec<u64>| {
            add_histogram(&mut a, &b);
            Ok(a)
        };
        let counts = runs.par_chunks(256).map(count).try_reduce(Vec::new, sum)?;
        add_histogram(histogram, &counts);
        Ok(())
    }
}

fn add_histogram(total: &mut Vec<u64>, other: &[u64]) {
    total.resize(total.len().max(other.len()), 0);
    total.iter_mut().zip(other).for_each(|(x, y)| *x += y);
}

/// The first elements of a group with their heights. Any other run of elements is these moved by
/// one element, and a height then drops by qⱼ for each coordinate that wraps round.
struct Block<'a> {
    index: i32,
    generator_heights: &'a [i32],
    open: Vec<bool>,
    elements: Vec<i32>,
    heights: Vec<i32>,
}

impl<'a> Block<'a> {
    fn new(group: &Group, length: usize, index: i32, generator_heights: &'a [i32], open: Vec<bool>) -> Self {
        let (mut elements, mut scaled) = (Vec::new(), vec![0i64; length]);
        group.list(length, &mut elements);
        for (column, &q) in elements.chunks_exact(length).zip(generator_heights) {
            scaled.iter_mut().zip(column).for_each(|(sum, &g)| *sum += i64::from(q) * i64::from(g));
        }
        let heights = scaled.iter().map(|sum| (sum / i64::from(index)) as i32).collect();
        Self { index, generator_heights, open, elements, heights }
    }

    fn heights_from(&self, first: &[Int], out: &mut [i32]) {
        // On an open facet a coordinate runs over 1..=D instead of 0..D.
        let offsets =
            first.iter().zip(&self.open).map(|(g, &open)| if open && g.is_zero() { self.index } else { word(g) });
        let scaled: i64 = offsets.clone().zip(self.generator_heights).map(|(g, &q)| i64::from(g) * i64::from(q)).sum();
        let start = (scaled / i64::from(self.index)) as i32;
        out.iter_mut().zip(&self.heights).for_each(|(out, height)| *out = height.wrapping_add(start));
        let columns = self.elements.chunks_exact(self.heights.len());
        for (((column, offset), &q), &open) in columns.zip(offsets).zip(self.generator_heights).zip(&self.open) {
            let last_unwrapped = self.index - offset - i32::from(!open);
            out.iter_mut()
                .zip(column)
                .for_each(|(out, &g)| *out = out.wrapping_sub(if g > last_unwrapped { q } else { 0 }));
        }
    }
}
