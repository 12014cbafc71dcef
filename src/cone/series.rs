//! The series of simplicial cones, added up modulo primes.
//!
//! For a cone with edges wⱼ at the apex tv, with aⱼ = ⟨wⱼ, z⟩ and sₖ = Σ aⱼᵏ, that series is
//!
//! ```text
//! xᵈ Σₚ e^(⟨p,z⟩x) / ∏(1 − e^(aⱼx)) = (−1)ᵈ/∏aⱼ · Σₚ e^((⟨p,z⟩ − s₁/2)x) · exp(−Σ Bₖsₖxᵏ/(k·k!))
//! ```
//!
//! over the points p of Zᵈ − tv in its parallelepiped, and even k > 0. The running sum is kept as a
//! fraction, so no cone needs an inversion.

use multiversion::multiversion;

use super::group::{add_modulo, word};
use super::tables::{power_sums, powers};
use super::{Channels, Fractions, Group, Probe, Shifts, Simplicial, Tables, Values};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Field, Int};

/// What one channel knows of the current cone, whatever the shift.
#[derive(Clone, Default)]
struct Prepared {
    /// −D·s₁/2. Heights are scaled by the index D, which keeps them free of divisions.
    centre: u64,
    /// The even factor by falling powers of x², with the sign and the old denominator in it.
    even: Vec<u64>,
    /// D^(order − k)/k!, which turns a power sum of scaled heights into a coefficient; empty for D = 1.
    weights: Vec<u64>,
    /// What this cone multiplies the denominator by.
    growth: u64,
}

/// A running sum of series, one for each shift and channel.
#[derive(Default)]
pub(super) struct SeriesSum {
    pub sum: Fractions,
    pub cones: u64,
    /// The aⱼ of each channel.
    a: Values,
    prepared: Vec<Prepared>,
    /// For each edge, its coordinate's part below one step of the group, times the shift's denominator.
    rests: Vec<Int>,
    /// And the whole steps.
    offsets: Vec<i32>,
    coordinates: Vec<Int>,
    group: Group,
    elements: Vec<i32>,
    heights: Vec<u64>,
    sums: Vec<u64>,
    scratch: Vec<u64>,
}

/// What stays the same from cone to cone.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub shifts: &'a Shifts,
    pub channels: &'a Channels<'a>,
    pub control: &'a Control,
}

impl SeriesSum {
    /// Starts again from zero, with series up to x^order.
    pub fn reset(&mut self, setting: Setting, order: usize) {
        self.sum.set_zero(setting.shifts.len(), setting.channels.len(), order + 1);
        self.cones = 0;
        self.prepared.resize_with(setting.channels.len(), Prepared::default);
        self.sums.resize(order + 1, 0);
    }

    /// Adds the dual of a cone of index 1, whose edges are the rows of the inverse.
    ///
    /// A generator's label is its product with the apex, and then with the tilt if there is one.
    /// The cone starts at the lattice point whose products with the generators are the apex's,
    /// rounded up; a positive tilt rounds an integer up too.
    pub fn add_dual(&mut self, cone: &Simplicial, setting: Setting) -> Result<()> {
        setting.channels.evaluate_inverse(&cone.inverse, &mut self.a);
        self.prepare(1, cone.subtracted, setting)?;
        for (shift, (numerator, denominator)) in setting.shifts.fractions.iter().enumerate() {
            let on_lattice = numerator.is_zero() && cone.labels.width() == 1;
            self.rests.resize(if on_lattice { 0 } else { cone.dimension() }, Int::ZERO);
            for (rest, label) in self.rests.iter_mut().zip(cone.labels.entries().chunks_exact(cone.labels.width())) {
                *rest = numerator.times_modulo(&label[0], denominator);
                if label.get(1).is_some_and(Int::is_positive) && rest.is_zero() {
                    rest.clone_from(denominator);
                }
            }
            for (c, (prime, tables)) in setting.channels.primes().enumerate() {
                setting.control.check()?;
                let height = self.first_height(c, tables.field, setting.shifts.inverse(shift, prime));
                powers(tables.field, height, &mut self.sums);
                self.accumulate(shift, c, tables);
            }
        }
        Ok(())
    }

    /// Adds a half-open cone, labelled with its own edges, by listing its parallelepiped.
    pub fn add_primal(&mut self, cone: &Simplicial, apex: &Probe, tilt: &Probe, setting: Setting) -> Result<()> {
        let index = word(&cone.index);
        setting.channels.evaluate(cone.labels.rows(), &mut self.a);
        self.prepare(index as u64, cone.subtracted, setting)?;
        self.group.rebuild(cone);
        self.group.list(index as usize, &mut self.elements);
        self.coordinates.clear();
        self.coordinates.extend(cone.coordinates(apex));
        for (shift, (numerator, denominator)) in setting.shifts.fractions.iter().enumerate() {
            self.rests.clear();
            self.offsets.clear();
            for (j, coordinate) in self.coordinates.iter().enumerate() {
                let (offset, rest) = cone.split_coordinate(j, &(numerator * coordinate), denominator, tilt);
                self.offsets.push(word(&offset));
                self.rests.push(rest);
            }
            for (c, (prime, tables)) in setting.channels.primes().enumerate() {
                setting.control.check()?;
                let first = self.first_height(c, tables.field, setting.shifts.inverse(shift, prime));
                self.list_heights(c, tables.field, first, index);
                power_sums(tables.field, &self.heights, &mut self.sums, &mut self.scratch);
                self.accumulate(shift, c, tables);
            }
        }
        Ok(())
    }

    fn prepare(&mut self, index: u64, subtracted: bool, setting: Setting) -> Result<()> {
        let (d, half) = (self.a.of_channel(0).len(), self.sum.length.div_ceil(2));
        self.cones += 1;
        for (c, (_, tables)) in setting.channels.primes().enumerate() {
            setting.control.check()?;
            let (field, a) = (tables.field, self.a.of_channel(c));
            let (prepared, denominator) = (&mut self.prepared[c], &mut self.sum.denominators[c]);
            prepared.centre = field.mul(field.sum(a), field.neg(field.mul(index, tables.inverses[2])));
            self.heights.resize(d, 0);
            self.heights.iter_mut().zip(a).for_each(|(square, &a)| *square = field.mul(a, a));
            power_sums(field, &self.heights, &mut self.sums[..half], &mut self.scratch);
            prepared.even.resize(half, 0);
            let constant = if subtracted == (d % 2 == 0) { field.neg(*denominator) } else { *denominator };
            tables.even_factor(constant, &mut self.sums[..half], &mut prepared.even);
            prepared.growth = product(field, a);
            prepared.weights.clear();
            if index > 1 {
                prepared.weights.resize(self.sum.length, 0);
                powers(field, index, &mut prepared.weights);
                prepared.weights.reverse();
                prepared.growth = field.mul(prepared.growth, prepared.weights[0]);
                prepared
                    .weights
                    .iter_mut()
                    .zip(&tables.inverse_factorials)
                    .for_each(|(w, &factor)| *w = field.mul(*w, factor));
            }
            *denominator = field.mul(*denominator, prepared.growth);
        }
        Ok(())
    }

    /// The scaled height of the point whose coordinates are the rests alone.
    #[inline]
    fn first_height(&self, c: usize, field: Field, inverse_denominator: u64) -> u64 {
        if self.rests.is_empty() {
            return self.prepared[c].centre;
        }
        field.mul_add(field.pairing(&self.rests, self.a.of_channel(c)), inverse_denominator, self.prepared[c].centre)
    }

    /// The scaled heights of all the points.
    fn list_heights(&mut self, c: usize, field: Field, first: u64, index: i32) {
        let count = index as usize;
        self.heights.resize(count, 0);
        self.scratch.resize(self.scratch.len().max(count), 0);
        let columns = Columns { elements: &self.elements, offsets: &self.offsets, index };
        sum_columns(columns, self.a.of_channel(c), field, first, &mut self.heights, &mut self.scratch[..count]);
    }

    /// Multiplies the power sums of the heights by the even factor, and adds that to the fraction.
    #[inline]
    fn accumulate(&mut self, shift: usize, c: usize, tables: &Tables) {
        let (field, prepared, length) = (tables.field, &self.prepared[c], self.sum.length);
        let weights = if prepared.weights.is_empty() { &tables.inverse_factorials } else { &prepared.weights };
        self.sums.iter_mut().zip(weights).for_each(|(sum, &weight)| *sum = field.mul(*sum, weight));
        let series = &mut self.sum.numerators[(shift * self.prepared.len() + c) * length..][..length];
        // An even and an odd coefficient take the same terms of the even factor.
        let ((points, last_point), (pairs, last)) = (self.sums.as_chunks::<2>(), series.as_chunks_mut::<2>());
        for (n, pair) in pairs.iter_mut().enumerate() {
            *pair = field.two_dots_plus(
                *pair,
                prepared.growth,
                &points[..=n],
                &prepared.even[prepared.even.len() - 1 - n..],
            );
        }
        if let ([last], [point]) = (last, last_point) {
            let earlier =
                field.dot_plus(*last, prepared.growth, points.iter().map(|[even, _]| even).zip(&prepared.even));
            *last = field.mul_add(*point, prepared.even[points.len()], earlier);
        }
    }
}

/// A group's elements, one column per coordinate, each to be moved by its offset modulo the index.
struct Columns<'a> {
    elements: &'a [i32],
    offsets: &'a [i32],
    index: i32,
}

/// Sets `low` to `first` plus the columns times the aⱼ.
///
/// Each aⱼ is cut in two, so that the products are of 32-bit numbers and vectorise. With at most
/// 1,000 columns and an index of 2^14, neither `low` nor `high` grows by more than 2^54.
#[multiversion(targets("x86_64+avx2"))]
fn sum_columns(columns: Columns, a: &[u64], field: Field, first: u64, low: &mut [u64], high: &mut [u64]) {
    low.fill(first);
    high.fill(0);
    for ((column, &offset), &a) in columns.elements.chunks_exact(low.len()).zip(columns.offsets).zip(a) {
        let (a_low, a_high) = (a & ((1 << 30) - 1), u64::from((a >> 30) as u32));
        for ((low, high), &element) in low.iter_mut().zip(&mut *high).zip(column) {
            let steps = u64::from(add_modulo(element, offset, columns.index).cast_unsigned());
            (*low, *high) =
                (low.wrapping_add(a_low.wrapping_mul(steps)), high.wrapping_add(a_high.wrapping_mul(steps)));
        }
    }
    low.iter_mut().zip(high).for_each(|(low, high)| *low = field.join_halves(*high, *low));
}

/// The product in two chains, which run side by side.
#[inline]
fn product(field: Field, factors: &[u64]) -> u64 {
    let (pairs, rest) = factors.as_chunks::<2>();
    let (a, b) = pairs
        .iter()
        .fold((rest.first().copied().unwrap_or(1), 1), |(a, b), &[x, y]| (field.mul(a, x), field.mul(b, y)));
    field.mul(a, b)
}
