//! The numerator of the series, from the simplices of the cone over the polytope.
//!
//! A half-open simplicial cone whose generators have the heights qⱼ adds Σ x^height(p) / ∏(1 − x^qⱼ),
//! over the lattice points p of its parallelepiped. The simplices with the same heights are added up first.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::Grading;
use super::audit::{self, Audit, Expected};
use super::faces::{Faces, Taken, rays_off_sides};
use super::heights::{HeightCounter, add_histogram};
use super::placing::Placing;
use crate::cone::triangulation::{self, Batch};
use crate::cone::{Coordinates, Level, PackedVector, Share, Walker, word};
use crate::control::{Control, Credit};
use crate::error::{Error, Result};
use crate::exact::polynomial::{divide_by_binomial, multiply_by_binomial};
use crate::exact::{BitMatrix, Int, Random, vector};
use crate::limits;
use crate::polytope::PointedCone;
use crate::routes::ConeProblem;
use crate::routes::cost::graded_cost;

/// A sum that costs less than this is one run. Each run starts with empty buffers and a whole inverse.
const SMALL_SUM: u64 = 300_000;

/// How many points have each height, for each list of generator heights.
type Histograms = BTreeMap<Vec<i32>, (Vec<u64>, Expected)>;

/// The numerator over the [`Grading`]'s denominator, and then the words of its audit. With strict sides, the
/// numerator of what they take away follows, which has one more term. It gives up if it outruns its credit.
pub(in crate::routes) fn tally(
    problem: &ConeProblem,
    share: Share,
    expected: u64,
    credit: Option<Credit>,
) -> Result<Vec<Int>> {
    let (grading, control) = (Grading::of(problem)?, &problem.options.control);
    let cone = problem.body.cone_over(&grading.divisor);
    let sum = GradedSum {
        tilt: tilt(&cone),
        heights: cone.rays.column(0).map(word).collect(),
        audit: Audit::new(problem.body, &cone),
        offset: problem
            .body
            .chart()
            .coset()
            .offset
            .as_ref()
            .map(|row| (row[0].clone(), PackedVector::new(&[&[Int::ZERO], &row[1..]].concat()))),
        sides: rays_off_sides(problem.body, &cone, &grading.divisor),
        taken: Mutex::default(),
        cone: &cone,
        share,
        is_small: (1..SMALL_SUM).contains(&expected),
        credit: credit.map(Mutex::new),
        control,
        histograms: Mutex::default(),
        allocated: AtomicUsize::new(0),
    };
    triangulation::for_each_batch(&cone, &|number| share.takes_simplex(0, number), control, &mut |batch, portion| {
        sum.batch(batch, portion)
    })?;

    let (mut audited, mut histograms) = (vec![Int::ZERO; audit::WORDS], Vec::new());
    for (heights, (histogram, expected)) in sum.histograms.into_inner().unwrap_or_else(PoisonError::into_inner) {
        vector::add_multiple(&mut audited, &Int::ONE, &expected.words(&heights, &grading.exponents));
        histograms.push((heights, histogram));
    }
    let mut words = [numerator(histograms, &grading.exponents, grading.length(), control)?, audited].concat();
    if sum.sides.height() > 0 {
        let taken = sum.taken.into_inner().unwrap_or_else(PoisonError::into_inner);
        words.extend(numerator(taken, &grading.exponents, grading.length() + 1, control)?);
    }
    Ok(words)
}

fn numerator(
    histograms: impl IntoIterator<Item = (Vec<i32>, Vec<u64>)>,
    exponents: &[usize],
    length: usize,
    control: &Control,
) -> Result<Vec<Int>> {
    let mut total = vec![Int::ZERO; length];
    for (heights, histogram) in histograms {
        control.check()?;
        let mut series: Vec<Int> = histogram.into_iter().map(Int::from).collect();
        series.resize(length, Int::ZERO);
        heights.iter().for_each(|&height| divide_by_binomial(&mut series, height as usize));
        vector::add_multiple(&mut total, &Int::ONE, &series);
    }
    exponents.iter().try_for_each(|&e| control.check().map(|()| multiply_by_binomial(&mut total, e)))?;
    Ok(total)
}

/// A vector inside the cone. Uneven weights keep it off most walls, where a tie would have to be broken.
fn tilt(cone: &PointedCone) -> Vec<Int> {
    let mut random = Random::new(0);
    cone.rays.combination(&cone.rays.rows().map(|_| (1 + random.below(64)).into()).collect::<Vec<_>>())
}

struct GradedSum<'a> {
    cone: &'a PointedCone,
    tilt: Vec<Int>,
    /// The height of each ray.
    heights: Vec<i32>,
    audit: Audit,
    /// The denominator and the numerators of a coset's offset.
    offset: Option<(Int, PackedVector)>,
    /// For each strict side, the rays that are off it.
    sides: BitMatrix,
    taken: Mutex<Taken>,
    share: Share,
    is_small: bool,
    credit: Option<Mutex<Credit>>,
    control: &'a Control,
    histograms: Mutex<Histograms>,
    /// The bytes of all the histograms that runs have begun.
    allocated: AtomicUsize,
}

impl GradedSum<'_> {
    /// For generators of these heights.
    fn empty_histogram(&self, heights: &[i32]) -> Result<Vec<u64>> {
        let length = heights.iter().sum::<i32>() as usize;
        let bytes = length * size_of::<u64>();
        limits::may_grow(self.allocated.fetch_add(bytes, Relaxed), bytes, "the graded method's series")?;
        Ok(vec![0; length])
    }

    /// The cost of a simplex is known exactly before it is listed.
    fn pay(&self, cost: f64) -> Result<()> {
        let Some(credit) = &self.credit else { return Ok(()) };
        let mut credit = credit.lock().unwrap_or_else(PoisonError::into_inner);
        if credit.pays(cost.min(u32::MAX.into()) as u64) {
            return Ok(());
        }
        Err(Error::limit(credit.granted(), "the graded method is past the limit that its estimate set"))
    }

    fn batch(&self, batch: &Batch, portion: f64) -> Result<()> {
        let parts = if self.is_small { 1 } else { 16 };
        let runs: Vec<_> = batch.runs(batch.len() / parts + 1).collect();
        runs.into_par_iter().with_max_len(1).try_for_each(|run| {
            let (mut walker, mut counter, mut histograms) =
                (Walker::default(), HeightCounter::default(), Histograms::new());
            let (mut generators, mut sorted, mut placing, mut taken) =
                (Vec::new(), Vec::new(), Placing::default(), Taken::new());
            let (mut sides, mut scratch, mut owed) = (Coordinates::default(), audit::AuditBuffers::default(), 0.0);
            for (number, simplex) in run.clone().map(|i| batch.simplex(i)) {
                self.control.check()?;
                // A walk's past decides how a simplex's points are numbered, so shards that split one start afresh.
                if self.share.level == Level::Pieces {
                    walker = Walker::default();
                }
                owed += graded_cost(&walker.move_to(simplex, &self.cone.rays).index, simplex.len() - 1);
                if owed > SMALL_SUM as f64 {
                    self.pay(std::mem::take(&mut owed))?;
                }
                let (cone, heights) = (walker.cone(), walker.held().iter().map(|&ray| self.heights[ray as usize]));
                cone.inverse.apply(&self.tilt, &mut sides);
                generators.clear();
                generators.extend(heights.clone().enumerate().map(|(j, q)| (q, cone.is_open_from(j, &sides.get(j)))));
                sorted.clear();
                sorted.extend(heights);
                sorted.sort_unstable();
                let (histogram, expected) = match histograms.get_mut(&sorted) {
                    Some(known) => known,
                    None => {
                        let empty = self.empty_histogram(&sorted)?;
                        histograms.entry(sorted.clone()).or_insert((empty, Expected::default()))
                    }
                };
                let takes = |run: usize| self.share.takes_piece(Share::path(Share::path(0, number), run as u64));
                if let Some(offset) = &self.offset {
                    HeightCounter::listable_index(cone)?;
                    placing = Placing::new(cone, &generators, offset);
                }
                let (generators, placing) = (&generators[..], &placing);
                counter.count(cone, (generators, placing), &takes, histogram, self.control)?;
                if takes(0) {
                    expected.add(self.audit.expect(&walker, word(&cone.index), (generators, placing), &mut scratch));
                    if self.sides.height() > 0 {
                        let (sides, walker, counter, control) = (&self.sides, &walker, &mut counter, self.control);
                        Faces { sides, walker, generators, placing, counter, taken: &mut taken, control }.take()?;
                    }
                }
            }
            self.pay(owed)?;
            self.control.count_cones(run.len() as u64);
            self.control.advance(portion * run.len() as f64 / batch.len() as f64);
            let mut all = self.histograms.lock().unwrap_or_else(PoisonError::into_inner);
            for (heights, (histogram, expected)) in histograms {
                let total = all.entry(heights).or_default();
                // The first histogram of these heights is moved in, and not copied.
                let earlier = std::mem::replace(&mut total.0, histogram);
                add_histogram(&mut total.0, &earlier);
                total.1.add(expected);
            }
            let mut all = self.taken.lock().unwrap_or_else(PoisonError::into_inner);
            taken
                .into_iter()
                .for_each(|(heights, histogram)| add_histogram(all.entry(heights).or_default(), &histogram));
            Ok(())
        })
    }
}
