//! The numerator of the series, from the simplices of the cone over the polytope.
//!
//! A half-open simplicial cone whose generators have the heights qⱼ adds Σ x^height(p) / ∏(1 − x^qⱼ),
//! over the lattice points p of its parallelepiped. Over the common denominator (1 − x^D)^(d+1) the
//! numerator h gives L(r + kD) = Σᵢ h_{r+iD}·C(k − i + d, d), for negative k too.
//! A fractional dilation is an integer dilation of the polytope shrunk by its denominator.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::audit::{self, Audit, Expected};
use super::heights::{HeightCounter, add_histogram};
use crate::cone::group::word;
use crate::cone::triangulation::{self, Batch};
use crate::cone::{Level, PackedVector, Share, Walker};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::polynomial::{divide_by_binomial, multiply_by_binomial};
use crate::exact::{GaussianInt, Int, vector};
use crate::polytope::PointedCone;
use crate::routes::cost::Budget;
use crate::routes::{Dilation, Problem};

const LONGEST_NUMERATOR: usize = 1 << 22;
const _: () = assert!(2 * LONGEST_NUMERATOR <= i32::MAX as usize, "heights and their differences fit 32 bits");

/// How many points have each height, for each list of generator heights.
type Histograms = BTreeMap<Vec<i32>, (Vec<u64>, Expected)>;

/// The integer dilations that a problem comes to.
pub(in crate::routes) struct Grading {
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

/// The numerator h, and then the words of its audit.
pub(in crate::routes) fn tally(problem: &Problem, share: Share, budget: &Budget) -> Result<Vec<Int>> {
    let (grading, control) = (Grading::of(problem)?, &problem.options.control);
    let cone = problem.body.cone_over(&grading.divisor);
    let sum = GradedSum {
        tilt: PackedVector::new(&cone.interior_vector()),
        audit: Audit::new(problem.body, &cone),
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
    let (mut total, mut audited) = (vec![Int::ZERO; length], vec![Int::ZERO; audit::WORDS]);
    for (heights, (histogram, expected)) in sum.histograms.into_inner().unwrap_or_else(PoisonError::into_inner) {
        control.check()?;
        let mut series: Vec<Int> = histogram.into_iter().map(Int::from).collect();
        series.resize(length, Int::ZERO);
        heights.iter().for_each(|&height| divide_by_binomial(&mut series, height as usize));
        vector::add_multiple(&mut total, &Int::ONE, &series);
        vector::add_multiple(&mut audited, &Int::ONE, &expected.words(&heights, grading.period));
    }
    (0..cone.rays.width()).for_each(|_| multiply_by_binomial(&mut total, grading.period));
    total.append(&mut audited);
    Ok(total)
}

/// The values at the problem's dilations, from a whole tally. One that release 0.1.0 stored has no audit.
pub(in crate::routes) fn lift(problem: &Problem, words: &[Int]) -> Result<Vec<GaussianInt>> {
    let (Grading { divisor, period }, d) = (Grading::of(problem)?, problem.body.dimension());
    let (numerator, audited) = words.split_at_checked((d + 1) * period).unwrap_or_default();
    let is_audited = audited.is_empty() || audited.try_into().is_ok_and(|audited| audit::holds(numerator, audited));
    // Exactly one cone is closed, and its apex is the only point of height 0.
    if !is_audited || !numerator.first().is_some_and(Int::is_one) || numerator.iter().any(Int::is_negative) {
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
    tilt: PackedVector,
    audit: Audit,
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
            let (mut generators, mut sorted, mut dots) = (Vec::new(), Vec::new(), Vec::new());
            for (number, simplex) in run.clone().map(|i| batch.simplex(i)) {
                self.control.check()?;
                // How a walk reached a simplex decides how its points are numbered, so shards that split one start afresh.
                if self.share.level == Level::Pieces {
                    walker = Walker::default();
                }
                self.budget.charge(&walker.move_to(simplex, &self.cone.rays).index, simplex.len() - 1)?;
                let (cone, heights) =
                    (walker.cone(), walker.held().iter().map(|&ray| word(&self.cone.rays[ray as usize][0])));
                generators.clear();
                generators.extend(heights.clone().enumerate().map(|(j, q)| (q, cone.is_open(j, &self.tilt))));
                sorted.clear();
                sorted.extend(heights);
                sorted.sort_unstable();
                if !histograms.contains_key(&sorted) {
                    histograms
                        .insert(sorted.clone(), (vec![0; sorted.iter().sum::<i32>() as usize], Expected::default()));
                }
                let (histogram, expected) = histograms.get_mut(&sorted).expect("it was just inserted");
                let takes = |first: usize| self.share.takes_piece(Share::path(Share::path(0, number), first as u64));
                counter.count(cone, &generators, &takes, histogram, self.control)?;
                if takes(0) {
                    expected.add(self.audit.expect(&walker, word(&cone.index), &generators, &mut dots));
                }
            }
            self.control.count_cones(run.len() as u64);
            self.control.advance(portion * run.len() as f64 / batch.len() as f64);
            let mut all = self.histograms.lock().unwrap_or_else(PoisonError::into_inner);
            for (heights, (histogram, expected)) in histograms {
                let total = all.entry(heights).or_default();
                add_histogram(&mut total.0, &histogram);
                total.1.add(expected);
            }
            Ok(())
        })
    }
}
