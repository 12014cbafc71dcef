//! The series of a batch of cones, with a cone in each vector lane.
//!
//! For a cone with edges wⱼ at the apex tv, with aⱼ = ⟨wⱼ, z⟩ and sₖ = Σ aⱼᵏ, that series is
//!
//! ```text
//! xᵈ Σₚ e^(⟨p,z⟩x) / ∏(1 − e^(aⱼx)) = (−1)ᵈ/∏aⱼ · Σₚ e^((⟨p,z⟩ − s₁/2)x) · exp(−Σ Bₖsₖxᵏ/(k·k!))
//! ```
//!
//! over the points p of Zᵈ − tv in its parallelepiped, and even k > 0. Heights are scaled by the index D, which keeps
//! them free of divisions. All the lanes are brought to one denominator, and are then added up.

use multiversion::multiversion;

use super::batch::ConeBatch;
use super::layout::LaneLayout;
use super::points::{self, PointSums};
use super::rests::Rests;
use super::{ConeSeries, SeriesSum};
use crate::error::Result;
use crate::modular::lanes::{self, Modulus, WIDEST, add, is_fused, total, word};

/// The lanes for a few cones: one vector of AVX2.
const NARROWEST: usize = 4;
/// The shifts whose rests are kept at once. Finding the even factors anew for them costs about one more.
const SHIFTS: usize = 32;

#[derive(Default)]
pub(super) struct Buffers {
    rows: Vec<f64>,
    rests: Rests,
    listing: ListingBuffers,
}

#[derive(Default)]
struct ListingBuffers {
    /// Cone by cone, the halves of the aⱼ.
    halves: Vec<[f64; 2]>,
    sums: Vec<f64>,
    rows: Vec<f64>,
}

/// Adds the batch to the sum.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+fma", "x86_64+avx2+fma"))]
pub(super) fn add_batch(series: &mut SeriesSum, setting: &ConeSeries) -> Result<()> {
    add_batch_with::<{ is_fused!() }>(series, setting)
}

#[inline(always)]
pub(super) fn add_batch_with<const FUSED: bool>(series: &mut SeriesSum, setting: &ConeSeries) -> Result<()> {
    match series.batch.count {
        1 if !series.batch.is_listed => add_lanes::<FUSED, NARROWEST, true>(series, setting),
        ..=NARROWEST => add_lanes::<FUSED, NARROWEST, false>(series, setting),
        _ => add_lanes::<FUSED, WIDEST, false>(series, setting),
    }
}

#[inline(always)]
fn add_lanes<const FUSED: bool, const N: usize, const LONE: bool>(
    series: &mut SeriesSum,
    setting: &ConeSeries,
) -> Result<()> {
    let (SeriesSum { sum, batch, buffers }, ConeSeries { shifts, channels, control, .. }) = (series, setting);
    let (d, length, Buffers { rows, rests, listing }) = (batch.dimension, sum.length, buffers);
    let (half, kept) = (length.div_ceil(2), shifts.len().min(SHIFTS));
    let mut rows = lanes::rows::<N>(rows, (3 + kept) * d + 2 * (half + length));
    let [a, scratch, logarithm, even, weights, powers, rest_rows] = [d, 2 * d, half, half, length, length, kept * d]
        .map(|count| rows.split_off_mut(..count).expect("the rows were counted"));
    let mut cones = ConeLanes { a, scratch, logarithm, even, weights, centre: [0.0; N] };
    for (round, some) in shifts.fractions.chunks(SHIFTS).enumerate() {
        rests.find::<FUSED, N>(batch, some, rest_rows, cones.scratch);
        if LONE {
            rest_rows.iter_mut().for_each(|row| *row = [row[0]; N]);
        }
        for (form, offset) in channels.offsets.rows().enumerate() {
            batch.edges.set_offset(offset);
            for (group, primes) in channels.tables.chunks(LaneLayout::<FUSED, N, LONE>::PRIMES).enumerate() {
                let (layout, first) =
                    (LaneLayout::<FUSED, N, LONE>::new(primes), group * LaneLayout::<FUSED, N, LONE>::PRIMES);
                let (modulus, channel) = (&layout.modulus, |place: usize| channels.number(first + place, form));
                batch.edges.reduce(&layout, &batch.signs, cones.a);
                rests.reduce(primes, rest_rows);
                let growth =
                    cones.prepare(&layout, batch, layout.by_prime(|place, _| sum.denominators[channel(place)]));
                for (i, shift) in (round * SHIFTS..).take(some.len()).enumerate() {
                    control.check()?;
                    // The height of the point whose coordinates are the rests alone.
                    let mut height = cones.centre;
                    if !batch.coordinates.is_empty() {
                        let (rests, a) = (&rest_rows[i * d..][..d], &cones.a[..d]);
                        let inverse = layout.by_prime(|place, _| shifts.inverse(shift, first + place));
                        height =
                            modulus.reduce(add(height, modulus.mul(modulus.dot(d, |j| (rests[j], a[j])), inverse)));
                    }
                    modulus.powers(height, powers);
                    if batch.is_listed {
                        let steps = &rests.steps[i * batch.count * d..];
                        listing.power_sums(batch, steps, cones.a, height, primes[0].field.prime(), powers);
                        for row in &mut *powers {
                            *row = modulus.reduce(*row);
                        }
                    }
                    cones.multiply(modulus, powers);
                    for (place, field) in primes.iter().map(|tables| tables.field).enumerate() {
                        let numerators =
                            &mut sum.numerators[(shift * channels.len() + channel(place)) * length..][..length];
                        for (numerator, terms) in numerators.iter_mut().zip(&*powers) {
                            let term = if LONE { terms[place] } else { total(*terms) };
                            *numerator = field.mul_add(*numerator, growth[place], word(term, field.prime()));
                        }
                    }
                }
                if round * SHIFTS + some.len() == shifts.len() {
                    for (place, tables) in primes.iter().enumerate() {
                        sum.denominators[channel(place)] =
                            tables.field.mul(sum.denominators[channel(place)], growth[place]);
                    }
                }
            }
        }
    }
    Ok(())
}

/// What is known of the cones, whatever the shift.
struct ConeLanes<'a, const N: usize> {
    a: &'a mut [[f64; N]],
    /// Two rows for each edge.
    scratch: &'a mut [[f64; N]],
    /// n times the coefficient of x²ⁿ in the even factor's logarithm.
    logarithm: &'a mut [[f64; N]],
    /// The even factor by rising powers of x², times the sign and all the denominators but the lane's own.
    even: &'a mut [[f64; N]],
    /// D^(order − k)/k!, which turns a power sum of scaled heights into a coefficient.
    weights: &'a mut [[f64; N]],
    /// −D·s₁/2.
    centre: [f64; N],
}

impl<const N: usize> ConeLanes<'_, N> {
    /// Finds the rest from the aⱼ and the sum's `old` denominators. Returns each prime's factor for those.
    #[inline(always)]
    fn prepare<const FUSED: bool, const LONE: bool>(
        &mut self,
        layout: &LaneLayout<FUSED, N, LONE>,
        batch: &ConeBatch,
        old: [f64; N],
    ) -> [u64; N] {
        let modulus = &layout.modulus;
        let (squares, running) = self.scratch.split_at_mut(self.a.len());
        // The product is taken in two chains, which run side by side.
        let (mut denominators, mut other) = ([1.0; N], [1.0; N]);
        for (a, square) in self.a.iter().zip(&mut *squares) {
            (*square, denominators, other) = (modulus.mul(*a, *a), other, modulus.mul(denominators, *a));
        }
        denominators = modulus.mul(denominators, other);
        self.centre =
            modulus.mul(modulus.sum(self.a), layout.by_prime(|_, tables| tables.field.neg(tables.inverses[2])));
        if batch.is_listed {
            let indices = layout.by_cone(&batch.indices).map(f64::from);
            modulus.powers(indices, self.weights);
            self.weights.reverse();
            (self.centre, denominators) =
                (modulus.mul(self.centre, indices), modulus.mul(denominators, self.weights[0]));
        }
        for (k, weight) in self.weights.iter_mut().enumerate() {
            let factor = layout.by_prime(|_, tables| tables.inverse_factorials[k]);
            *weight = if batch.is_listed { modulus.mul(*weight, factor) } else { factor };
        }
        modulus.power_sums(squares, running, &mut self.logarithm[1..]);
        for (n, term) in self.logarithm.iter_mut().enumerate().skip(1) {
            *term = modulus.mul(*term, layout.by_prime(|_, tables| tables.logarithm[n]));
        }
        // Neighbouring lanes, then pairs, then fours and so on take each other's denominators.
        let mut constant = modulus.mul(layout.by_cone(&batch.signs), old);
        for distance in [1, 2, 4, 8] {
            if distance < N && !LONE {
                let others = std::array::from_fn(|k| denominators[k ^ distance]);
                (constant, denominators) = (modulus.mul(constant, others), modulus.mul(denominators, others));
            }
        }
        // As an exponential, the even factor has n·eₙ = Σ k·lₖ·e_{n−k}.
        self.even[0] = constant;
        for n in 1..self.even.len() {
            let terms = modulus.dot(n, |k| (self.even[k], self.logarithm[n - k]));
            self.even[n] = modulus.mul(terms, layout.by_prime(|_, tables| tables.inverses[n]));
        }
        let mut growth = [0; N];
        for ((growth, x), tables) in growth.iter_mut().zip(denominators).zip(layout.primes) {
            *growth = tables.field.mul(word(x, tables.field.prime()), 1);
        }
        growth
    }

    /// Turns the power sums of the scaled heights into the series, reduced.
    #[inline(always)]
    fn multiply<const FUSED: bool>(&self, modulus: &Modulus<FUSED, N>, sums: &mut [[f64; N]]) {
        for (sum, weight) in sums.iter_mut().zip(&*self.weights) {
            *sum = modulus.mul(*sum, *weight);
        }
        for k in (0..sums.len()).rev() {
            sums[k] = modulus.dot(k / 2 + 1, |n| (self.even[n], sums[k - 2 * n]));
        }
    }
}

impl ListingBuffers {
    /// For each cone of an index above 1, replaces its first point's powers by their sums over all its points.
    fn power_sums<const N: usize>(
        &mut self,
        batch: &ConeBatch,
        steps: &[i32],
        a: &[[f64; N]],
        firsts: [f64; N],
        prime: u64,
        powers: &mut [[f64; N]],
    ) {
        self.sums.resize(powers.len(), 0.0);
        for (lane, steps) in steps.chunks_exact(a.len()).enumerate().take(batch.count) {
            let (elements, index, first) = (&batch.elements[lane], batch.indices[lane], firsts[lane]);
            if index > 1 {
                self.halves.clear();
                self.halves.extend(a.iter().map(|a| points::halves(a[lane])));
                let points = PointSums { elements, steps, index, a: &self.halves, first };
                points::power_sums(&points, prime, &mut self.rows, &mut self.sums);
                powers.iter_mut().zip(&self.sums).for_each(|(row, &sum)| row[lane] = sum);
            }
        }
    }
}
