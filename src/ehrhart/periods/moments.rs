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

use num_traits::{Signed, Zero};

use super::proof::{ARITHMETIC_WORK, Allowance, Functions, Known};
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::{pairing, whole};
use crate::exact::{Gaussian, GaussianInt, Int, Rational, polynomial};
use crate::workings::{Parallelepiped, barnes};

impl Parallelepiped {
    /// The least real period of μ₀, …, μ_order, for any z; `None` for a constant. Each is proved, and a proof that would
    /// take more than about two seconds is refused at once.
    #[cfg_attr(not(test), allow(dead_code))]
    pub fn real_periods(&self, z: &[Gaussian], order: usize, control: &Control) -> Result<Vec<Option<Rational>>> {
        self.real_periods_within(z, order, None, &mut { Allowance::ALONE }, control)
    }

    /// The same beside the moments themselves in some classes of integers, of whose work it may add half.
    pub fn real_periods_beside(
        &self,
        z: &[Gaussian],
        (order, classes): (usize, &[(Int, Vec<Gaussian>)]),
        allowance: &mut Allowance,
        control: &Control,
    ) -> Result<Vec<Option<Rational>>> {
        allowance.earn(self.moment_work(z, order) * classes.len() as f64 / 2.0);
        let period = self.real_period().map_or(Int::ONE, |period| period.numer().into());
        let at_zero =
            classes.iter().find(|(residue, _)| residue.modulo(&period).is_zero()).map(|(_, moments)| &moments[..]);
        self.real_periods_within(z, order, at_zero, allowance, control)
    }

    fn real_periods_within(
        &self,
        z: &[Gaussian],
        order: usize,
        at_zero: Option<&[Gaussian]>,
        allowance: &mut Allowance,
        control: &Control,
    ) -> Result<Vec<Option<Rational>>> {
        let Some(period) = self.real_period() else { return Ok(vec![None; order + 1]) };
        let (mut known, mut height, mut multiple) = (vec![Known::Nothing; order + 1], Gaussian::zero(), None);
        if let Some(step) = self.lattice_step() {
            known[0] = Known::Period(Some(step.clone()));
        } else {
            let (a, drift) = (self.a(z), self.drift());
            let (sawtooth, whole_moment) = self.first_moment_frequencies(&a, &drift, &period);
            height = pairing(&drift, &a);
            if !height.is_zero() {
                known.fill(Known::Varies);
                multiple = Some([sawtooth].into());
            }
            let first = (!whole_moment.is_zero()).then(|| &period / whole(whole_moment));
            known.iter_mut().zip([None, first]).for_each(|(known, period)| *known = Known::Period(period));
        }
        let around = |moments: &[Gaussian], t0: &Rational| moments_around(moments, &height, t0);
        let functions = Functions {
            period,
            steps: self.lattice_step().map_or_else(|| self.steps(), |step| vec![step.clone()]),
            isolated: !self.flows_continuously(),
            values: &|times| self.moments(z, times, order, control),
            at_zero,
            around: (!height.is_zero()).then_some(&around),
            work: self.moment_work(z, order),
            control,
        };
        functions.least_periods(known, multiple.unwrap_or_else(|| functions.frequencies()), allowance)
    }

    /// The greatest common divisor of the N that are left in μ₁ away from its jumps, and of all that are left in it.
    fn first_moment_frequencies(&self, a: &[Gaussian], drift: &[Rational], period: &Rational) -> (Int, Int) {
        let mut terms: BTreeMap<Int, [Gaussian; 2]> = BTreeMap::new();
        for (((a, beta), q), open) in a.iter().zip(drift).zip(self.heights()).zip(self.open()) {
            let (q, sign) = (whole(q), |is_plus: bool| whole(if is_plus { 1 } else { -1 }));
            let [sawtooth, isolated] = terms.entry((beta * &q * period).to_integer().abs().into()).or_default();
            *sawtooth += a * (sign(beta.is_positive()) / &q);
            *isolated += a * (sign(open) / &q);
        }
        let [sawtooth, isolated] = [0, 1].map(|kind| {
            terms.iter().filter(|(_, sums)| !sums[kind].is_zero()).fold(Int::ZERO, |gcd, (n, _)| gcd.gcd(n))
        });
        (sawtooth.clone(), sawtooth.gcd(&isolated))
    }

    /// Roughly the work of the moments at one t: a series for each point or leaf, in numbers that grow with the order.
    pub(super) fn moment_work(&self, z: &[Gaussian], order: usize) -> f64 {
        let z_bits = GaussianInt::numerators(z).1.iter().map(|x| x.re.bits().max(x.im.bits())).max().unwrap_or(0);
        let bits = self.edges().entries().iter().map(Int::bits).max().unwrap_or(0) + z_bits + 16;
        let (terms, words) = ((order + 1) as f64, 1.0 + (order as u64 * bits) as f64 / 64.0);
        let series = match self.index().small() {
            Some(points @ ..=64) => points as f64,
            _ => 64.0 + 4.0 * self.expected_leaves(),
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
