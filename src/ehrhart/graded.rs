//! The graded route: the Ehrhart series from the cone over the polytope.
//!
//! A half-open simplicial cone whose generators have the heights qⱼ adds Σ x^height(p) / ∏(1 − x^qⱼ),
//! over the lattice points p of its parallelepiped. Over the common denominator (1 − x^D)^(d+1) the
//! numerator h gives L(r + kD) = Σᵢ h_{r+iD}·C(k − i + d, d), for negative k too.
//! A fractional dilation is an integer dilation of the polytope shrunk by its denominator.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::estimate::Budget;
use super::values::{Dilation, Problem};
use crate::cone::triangulation::{self, Batch};
use crate::cone::{Deal, HeightCounter, Probe, Share, Walker, add_histogram, word};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::polynomial::{divide_by_binomial, multiply_by_binomial};
use crate::exact::{GaussianInt, Int, vector};
use crate::polytope::PointedCone;

const LONGEST_NUMERATOR: usize = 1 << 22;

/// How many points have each height, for each list of generator heights.
type Histograms = BTreeMap<Vec<i32>, Vec<u64>>;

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
            return Err(Error::input("the graded method only counts points, and takes no moment or weight")
                .advising([Advice::OtherMethod]));
        }
        let too_long = || {
            Error::limit(
                LONGEST_NUMERATOR,
                format!("the graded method's series is past its limit of {LONGEST_NUMERATOR} terms"),
            )
            .advising([Advice::OtherMethod])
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
pub(super) fn tally(problem: &Problem, share: Share, budget: &Budget) -> Result<Vec<Int>> {
    let (grading, control) = (Grading::of(problem)?, &problem.options.control);
    let cone = problem.body.cone_over(&grading.divisor);
    let sum = GradedSum {
        tilt: Probe::new(&cone.interior_vector()),
        cone: &cone,
        share,
        budget,
        control,
        histograms: Mutex::default(),
    };
    triangulation::for_each_batch(&cone, &|number| share.takes_simplex(0, number), control, &mut |batch, portion| {
        sum.batch(batch, portion)
    })?;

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
    let value = |t: &&Dilation| {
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
    tilt: Probe,
    share: Share,
    budget: &'a Budget,
    control: &'a Control,
    histograms: Mutex<Histograms>,
}

impl GradedSum<'_> {
    fn batch(&self, batch: &Batch, portion: f64) -> Result<()> {
        let runs: Vec<_> = batch.runs(batch.len() / 32 + 1).collect();
        runs.into_par_iter().with_max_len(1).try_for_each(|run| {
            let (mut walker, mut counter, mut histograms) =
                (Walker::default(), HeightCounter::default(), Histograms::new());
            let (mut heights, mut sorted) = (Vec::new(), Vec::new());
            for (number, simplex) in run.clone().map(|i| batch.simplex(i)) {
                self.control.check()?;
                // How a walk reached a simplex decides how its points are numbered, so shards that split one start afresh.
                if self.share.deal == Deal::Pieces {
                    walker = Walker::default();
                }
                self.budget.charge(&walker.move_to(simplex, &self.cone.rays).index, simplex.len() - 1)?;
                heights.clear();
                heights.extend(walker.held().iter().map(|&ray| word(&self.cone.rays[ray as usize][0])));
                sorted.clone_from(&heights);
                sorted.sort_unstable();
                if !histograms.contains_key(&sorted) {
                    histograms.insert(sorted.clone(), vec![0; heights.iter().sum::<i32>() as usize]);
                }
                let histogram = histograms.get_mut(&sorted).expect("it was just inserted");
                let takes = |first: usize| self.share.takes_piece(Share::path(Share::path(0, number), first as u64));
                counter.count(walker.cone(), &heights, &self.tilt, &takes, histogram, self.control)?;
            }
            self.control.count_cones(run.len() as u64);
            self.control.advance(portion * run.len() as f64 / batch.len() as f64);
            let mut all = self.histograms.lock().unwrap_or_else(PoisonError::into_inner);
            histograms
                .into_iter()
                .for_each(|(heights, histogram)| add_histogram(all.entry(heights).or_default(), &histogram));
            Ok(())
        })
    }
}
