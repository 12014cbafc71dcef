//! Guesses at the roots, for the iteration to start from. No proof rests on them. Coefficients fall here.

use std::f64::consts::TAU;

use num_complex::Complex;

use super::dyadic::Dyadic;
use crate::control::Control;
use crate::error::Result;

/// A cluster is started again only on circles that are smaller by so many bits.
const SHRINKING: i64 = 3;

/// Points on circles about 0, from the smallest on. Each edge of the upper hull of the points (k, log|cₖ|) tells the size
/// of as many roots as it is wide. The root 0 gets no point.
pub(super) fn on_circles(falling: &[Dyadic]) -> Vec<Dyadic> {
    let fall = |from: (usize, f64), to: (usize, f64)| (from.1 - to.1) / (to.0 - from.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (k, (short, size)) in
        falling.iter().rev().enumerate().filter(|(_, c)| c.bits() > 0).map(|(k, c)| (k, c.split()))
    {
        let point = (k, size as f64 + libm::log2(short.norm_sqr()) / 2.0);
        while matches!(hull[..], [.., a, b] if fall(a, b) >= fall(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let mut points = Vec::new();
    for edge in hull.windows(2) {
        let (size, count) = (fall(edge[0], edge[1]), edge[1].0 - edge[0].0);
        // The turn from circle to circle is the golden angle, so the points have no symmetry to be caught in.
        for angle in (0..count).map(|k| TAU * k as f64 / count as f64 + 2.4 * edge[0].0 as f64 + 0.7) {
            let point = Complex::new(libm::cos(angle), libm::sin(angle)) * libm::exp2(size - size.floor());
            points.push(Dyadic::near(point, size.floor() as i64));
        }
    }
    points
}

/// The iteration nears a tight cluster of m roots by only about 3/m bits a step. So the guesses whose discs overlap are put
/// straight into it. `moving` has the places of some guesses, each with the magnitude of its disc.
pub(super) fn restart_clusters(
    falling: &[Dyadic],
    guesses: &mut [Dyadic],
    mut moving: Vec<(usize, i64)>,
    control: &Control,
) -> Result<()> {
    while let Some(first) = moving.pop() {
        let (mut cluster, mut next) = (vec![first], 0);
        while let Some(&(i, own)) = cluster.get(next) {
            let opposite = guesses[i].clone().negated();
            cluster.extend(
                moving.extract_if(.., |(j, other)| opposite.clone().plus(&guesses[*j]).magnitude() <= own.max(*other)),
            );
            next += 1;
        }
        let old: Vec<Dyadic> = cluster.iter().map(|&(i, _)| guesses[i].clone()).collect();
        if old.len() > 1 {
            cluster.iter().zip(closer(falling, old, control)?).for_each(|(&(i, _), guess)| guesses[i] = guess);
        }
    }
    Ok(())
}

/// The middle of a cluster of m roots is a simple root of the (m − 1)-th derivative, which Newton's method finds quickly.
/// The Taylor coefficients there give the circles.
fn closer(falling: &[Dyadic], mut guesses: Vec<Dyadic>, control: &Control) -> Result<Vec<Dyadic>> {
    let (n, m) = (falling.len() - 1, guesses.len());
    let (count, opposite) = (Dyadic::whole(m.into()), guesses[0].clone().negated());
    let ways: Vec<Dyadic> = guesses.iter().map(|guess| opposite.clone().plus(guess)).collect();
    let mut spread = ways.iter().map(Dyadic::magnitude).max().expect("a cluster has members");
    let mean = ways.iter().fold(Dyadic::default(), Dyadic::plus).over(&count, 32);
    let (mut middle, mut bits) = (mean.plus(&guesses[0]).cut(spread - 32), 32);
    for round in 0.. {
        let mut taylor = falling.to_vec();
        for end in (1..=n).rev() {
            control.check()?;
            (1..=end).for_each(|k| taylor[k] = taylor[k - 1].times(&middle).plus(&taylor[k]));
        }
        let points = on_circles(&taylor);
        let size = |k: usize| points.get(k).map_or(i64::MAX, Dyadic::magnitude);
        // The other roots must lie well beyond.
        if points.len() == n && size(m - 1) + SHRINKING <= spread.min(size(m)) {
            (spread, bits) = (size(m - 1), bits + spread - size(m - 1));
            guesses = points[..m].iter().map(|point| point.cut(point.magnitude() - 24).plus(&middle)).collect();
        } else if round > 0 || taylor[n - m].bits() == 0 {
            break;
        }
        let step = taylor[n + 1 - m].over(&taylor[n - m].times(&count), bits);
        middle = step.negated().plus(&middle).cut(spread - bits);
    }
    Ok(guesses)
}
