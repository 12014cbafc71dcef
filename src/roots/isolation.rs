//! A disc around each root of a square-free polynomial p of degree n.
//!
//! Since p′/p = Σ 1/(z − root), some root lies within n·|p(z)/p′(z)| of any z. If n such discs are disjoint, each holds
//! exactly one. If they are also eight radii apart, the mirror image of a disc that meets the real axis meets no other
//! disc, so its root is real. p and p′ are evaluated exactly, and the proof rests on nothing else.
//!
//! The centres come from Aberth's iteration, which is Newton's with the other centres pushing each one away. They keep
//! only the bits that are likely to be right, so an exact value costs little until the last steps.

use num_complex::Complex;
use num_traits::Zero;

use super::dyadic::Dyadic;
use super::factors::derivative;
use super::starts::{on_circles, restart_clusters};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Gaussian, Int};
use crate::limits::{self, ROOT_DEGREE, ROOT_WORK};

/// The bits of a step that are kept while a centre is still far from its root.
const STEP_BITS: i64 = 24;
/// A Newton step that is longer than the way to the nearest centre by so many bits might as well be infinite.
const LONGEST_STEP: i64 = 64;
/// Clusters are looked for after so many sweeps, and then ever more rarely, so that the iteration is left to converge.
const FIRST_RESTART: u64 = 8;
/// The direction of a step where any will do.
const ASKEW: Complex<f64> = Complex::new(0.6, 0.8);

/// A point within 2^−bits of each root, which is real just when the root is. The polynomial has no rational root.
pub(super) fn isolated(polynomial: &[Int], bits: Option<u64>, control: &Control) -> Result<Vec<Gaussian>> {
    let n = polynomial.len() - 1;
    limits::at_most(n, "the number of irrational roots", ROOT_DEGREE)?;
    let [own, slope] = [polynomial, &derivative(polynomial)]
        .map(|coefficients| coefficients.iter().rev().map(|c| Dyadic::whole(c.big())).collect::<Vec<_>>());
    let target = bits.map_or(i64::MAX / 2, |bits| -bits.cast_signed());
    // Each radius is below 2 to this power. It is proved until the centre moves, and then only tells where it was.
    let (mut centres, mut radii, mut is_proved) = (on_circles(&own), vec![0; n], vec![false; n]);
    let (mut sweeps, mut work, mut has_moved) = (0u64, 0, true);
    // Only a sweep in which nothing moves shows that all the discs are apart.
    while std::mem::take(&mut has_moved) {
        sweeps += 1;
        if sweeps >= FIRST_RESTART && sweeps.is_power_of_two() {
            let moving = (0..n).filter(|&i| !is_proved[i]).map(|i| (i, radii[i])).collect();
            restart_clusters(&own, &mut centres, moving, control)?;
        }
        for i in 0..n {
            control.check()?;
            let (centre, opposite) = (&centres[i], centres[i].clone().negated());
            let others = centres[..i].iter().chain(&centres[i + 1..]);
            let ways: Vec<_> = others.map(|other| other.clone().plus(&opposite).split()).collect();
            if ways.iter().any(|way| way.0.is_zero()) {
                centres[i] = centre.clone().plus(&Dyadic::near(ASKEW, centre.exponent() - STEP_BITS));
                (is_proved[i], has_moved) = (false, true);
                continue;
            }
            let nearest = ways.iter().map(|way| way.1).min().expect("an irrational root has a conjugate");
            let allowed = target.min(nearest - 4);
            if is_proved[i] && radii[i] <= allowed {
                continue;
            }
            let [value, slope] = [&own, &slope].map(|falling| value_at(falling, centre));
            work += n as u64 * (value.bits() / 64 + 64) * (centre.bits() / 64 + 2);
            if work > ROOT_WORK {
                let message = format!("telling the roots apart to their digits is past the limit of {ROOT_WORK} steps");
                return Err(Error::limit(ROOT_WORK, message));
            }
            radii[i] = value.magnitude() - slope.magnitude() + 2 + i64::from(n.ilog2() + 1);
            is_proved[i] = radii[i] <= allowed;
            if !is_proved[i] {
                (centres[i], has_moved) = (moved(centre, [value, slope], &ways, nearest, allowed), true);
            }
        }
    }
    let point = |(centre, radius): (Dyadic, i64)| match centre.is_near_the_axis(radius) {
        true => centre.exact().re.into(),
        false => centre.exact(),
    };
    Ok(centres.into_iter().zip(radii).map(point).collect())
}

fn value_at(falling: &[Dyadic], z: &Dyadic) -> Dyadic {
    falling.iter().fold(Dyadic::default(), |value, c| value.times(z).plus(c))
}

/// Aberth's step N/(1 + Σ N/way), for Newton's N = p/p′ and the ways to the other centres.
fn moved(
    centre: &Dyadic,
    [value, slope]: [Dyadic; 2],
    ways: &[(Complex<f64>, i64)],
    nearest: i64,
    allowed: i64,
) -> Dyadic {
    // Near a root each step doubles the bits that are right.
    let size = value.magnitude() - slope.magnitude();
    let bits = STEP_BITS + (nearest - size).min(size - allowed).max(0);
    let newton = if size > nearest + LONGEST_STEP {
        Dyadic::near(ASKEW, nearest + LONGEST_STEP)
    } else {
        value.over(&slope, bits + 8)
    };
    let (short, size) = newton.split();
    let term = |&(way, own): &(Complex<f64>, i64)| short / way * libm::ldexp(1.0, (size - own).max(-2_000) as i32);
    let push: Complex<f64> = ways.iter().map(term).sum();
    let step = match (push + 1.0).inv() {
        factor if !factor.is_finite() => newton,
        factor if push.norm_sqr() < 0.25 => newton.times(&Dyadic::near(-push * factor, 0)).plus(&newton),
        factor => newton.times(&Dyadic::near(factor, 0)),
    };
    let last = step.magnitude().min(nearest) - bits;
    step.negated().plus(centre).cut(last)
}
