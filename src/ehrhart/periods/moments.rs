//! The least real period of each discrete moment of one parallelepiped.
//!
//! Between breakpoints μₖ′ = −k·h·μₖ₋₁, with h = ⟨v, z⟩. So if h ≠ 0, no μₖ but μ₀ is constant, and a period of μₖ is
//! one of μ₁ away from its jumps. In the period T of the flow, facet j is crossed Nⱼ times, and
//!
//! ```text
//! μ₁(sT) = constant + D · Σⱼ aⱼ/qⱼ · (∓((Nⱼs)) ± ½·[Nⱼs is an integer])
//! ```
//!
//! with the signs of the drift, and of whether the facet is open. By their Fourier series, such a sum has the
//! period 1/m just if m divides each N whose sawtooth terms or whose isolated terms do not cancel.

use std::collections::BTreeMap;

use num_traits::Zero;

use super::proof::{ARITHMETIC_WORK, Functions, Known, PROOF_WORK};
use crate::control::{Control, Credit};
use crate::ehrhart::Classes;
use crate::ehrhart::pieces::Around;
use crate::error::Result;
use crate::exact::rational::{pairing, whole};
use crate::exact::vector::longest;
use crate::exact::{Gaussian, GaussianInt, Int, Rational, polynomial};
use crate::workings::{LISTED_INDEX, Parallelepiped, barnes};

/// The terms of μ₁ that do not cancel.
struct FirstMoment {
    /// Whether h ≠ 0.
    has_slope: bool,
    /// The greatest common divisor of the N of its sawtooth terms, and of all its terms; 0 if there are none.
    away_from_jumps: Int,
    everywhere: Int,
}

impl Parallelepiped {
    /// The least real period of μ₀, …, μ_order, for any z; `None` for a constant. Each is proved, and a proof that would
    /// take more than about two seconds is refused at once.
    pub fn real_periods(&self, z: &[Gaussian], order: usize, control: &Control) -> Result<Vec<Option<Rational>>> {
        self.real_periods_beside(z, (order, None), &mut Credit::of(PROOF_WORK), control)
    }

    /// The same beside the moments themselves in some classes of integers, of whose work it may add half.
    pub fn real_periods_beside(
        &self,
        z: &[Gaussian],
        (order, classes): (usize, Option<&Classes>),
        credit: &mut Credit,
        control: &Control,
    ) -> Result<Vec<Option<Rational>>> {
        let Some(period) = self.real_period() else { return Ok(vec![None; order + 1]) };
        let at_zero = classes.and_then(|classes| classes.of(&Int::ZERO, &period.numer().into()));
        let at_zero = at_zero.as_deref();
        let (mut known, mut multiple) = (vec![Known::Nothing; order + 1], None);
        match (self.lattice_step(), at_zero) {
            // The flow has one position, and no points in between.
            (Some(step), Some(moments)) if step == period => {
                return Ok(moments.iter().map(|moment| (!moment.is_zero()).then(|| period.clone())).collect());
            }
            (Some(step), _) => known[0] = Known::Period(Some(step)),
            // The closed form of μ₁ has phases on a coset, so only μ₀ is known.
            (None, _) if !self.starts_at_origin() => known[0] = Known::Period(None),
            (None, _) => {
                let FirstMoment { has_slope, away_from_jumps, everywhere } = self.first_moment_frequencies(z);
                if has_slope && away_from_jumps.is_one() {
                    return Ok((0..=order).map(|k| (k > 0).then(|| period.clone())).collect());
                } else if has_slope {
                    known.fill(Known::Varies);
                    multiple = Some([away_from_jumps].into());
                }
                let first = (!everywhere.is_zero()).then(|| &period / whole(everywhere));
                known.iter_mut().zip([None, first]).for_each(|(known, period)| *known = Known::Period(period));
            }
        }
        let height = Some(pairing(&self.drift(), &self.a(z))).filter(|h| self.flows_continuously() && !h.is_zero());
        let work = self.moment_work(z, order);
        let around =
            height.map(|height| move |moments: &[Gaussian], t0: &Rational| moments_around(moments, &height, t0));
        credit.grant((work * classes.map_or(0, Classes::len) as f64 / 2.0) as u64);
        let functions = Functions {
            period,
            steps: self.lattice_step().map_or_else(|| self.steps(), |step| vec![step]),
            isolated: !self.flows_continuously(),
            values: &|times| self.moments(z, times, order, control),
            at_zero,
            around: around.as_ref().map(|around| around as Around),
            work,
            control,
        };
        functions.least_periods(known, multiple.unwrap_or_else(|| functions.frequencies()), credit)
    }

    fn first_moment_frequencies(&self, z: &[Gaussian]) -> FirstMoment {
        let ((_, z), heights) = (GaussianInt::numerators(z), self.heights());
        let (mut terms, mut slope) = (BTreeMap::<Int, [GaussianInt; 2]>::new(), GaussianInt::default());
        for (((edge, q), n), open) in self.edges().rows().zip(&heights).zip(self.crossings(&heights)).zip(self.open()) {
            let weight = &GaussianInt::dot(edge, &z) * &(self.index() / q);
            let [sawtooth, isolated] = terms.entry(n.abs()).or_default();
            *sawtooth += &(&weight * &Int::from(n.signum()));
            *isolated += &(&weight * &Int::from(if open { 1 } else { -1 }));
            slope += &(&weight * &n);
        }
        let zero = GaussianInt::default();
        let [away_from_jumps, at_jumps] = [0, 1]
            .map(|kind| terms.iter().filter(|(_, sums)| sums[kind] != zero).fold(Int::ZERO, |gcd, (n, _)| gcd.gcd(n)));
        FirstMoment { has_slope: slope != zero, everywhere: away_from_jumps.gcd(&at_jumps), away_from_jumps }
    }

    /// Roughly the work of the moments at one t: a series for each point or leaf, in numbers that grow with the order.
    pub(super) fn moment_work(&self, z: &[Gaussian], order: usize) -> f64 {
        let z_bits = GaussianInt::numerators(z).1.iter().map(|x| x.re.bits().max(x.im.bits())).max().unwrap_or(0);
        let bits = longest(self.edges().entries()) + z_bits + 16;
        let (terms, words) = ((order + 1) as f64, 1.0 + (order as u64 * bits) as f64 / 64.0);
        let series = match self.index().small() {
            Some(points @ ..=LISTED_INDEX) => points as f64,
            _ => LISTED_INDEX as f64 + 4.0 * self.expected_leaves(),
        };
        series * (100.0 * self.dimension() as f64 + 40.0 * terms * words) + terms * words * ARITHMETIC_WORK
    }
}

/// Each μₖ as a polynomial in t, from all of them at t₀: every point's height falls by h·(t − t₀).
fn moments_around(moments: &[Gaussian], height: &Gaussian, t0: &Rational) -> Vec<Vec<Gaussian>> {
    let powers: Vec<Gaussian> =
        std::iter::successors(Some(whole(1).into()), |power| Some(power * -height)).take(moments.len()).collect();
    let moment = |k: usize| {
        let terms = barnes::binomials(k).zip(&powers).zip(moments[..=k].iter().rev());
        polynomial::translated(&terms.map(|((c, power), lower)| power * lower * whole(c)).collect::<Vec<_>>(), &-t0)
    };
    (0..moments.len()).map(moment).collect()
}
