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

use crate::cone::group::{add_modulo, word};
use crate::cone::{Consumer, Group, LARGEST_LISTED, Leaf, Side, Stream, VertexCone, Worker};
use crate::control::Control;
use crate::error::Result;
use crate::exact::Int;
use crate::limits;
use crate::modular::tables::{power_sums, powers};
use crate::modular::{Channels, Field, Fractions, HALF, Shifts, Tables, Values};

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
pub(crate) struct SeriesSum {
    sum: Fractions,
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

/// The consumer that adds up the series, for each shift and channel.
#[derive(Clone, Copy)]
pub(crate) struct ConeSeries<'a> {
    pub shifts: &'a Shifts,
    pub channels: &'a Channels<'a>,
    /// The series go up to this power of x.
    pub order: usize,
    pub control: &'a Control,
}

impl ConeSeries<'_> {
    /// The series of a whole cone.
    pub fn of(&self, mut cone: VertexCone, stream: Stream, worker: &mut Worker<SeriesSum>) -> Result<Fractions> {
        cone.apex = self.shifts.shorten(&cone.apex);
        stream.run(&cone, self, worker)?;
        Ok(std::mem::take(&mut worker.sum.sum))
    }
}

impl Consumer for ConeSeries<'_> {
    type Sum = SeriesSum;

    fn reset(&self, series: &mut SeriesSum) {
        series.sum.set_zero(self.shifts.len(), self.channels.len(), self.order + 1);
        series.prepared.resize_with(self.channels.len(), Prepared::default);
        series.sums.resize(self.order + 1, 0);
    }

    #[inline]
    fn add(&self, leaf: &Leaf, series: &mut SeriesSum) -> Result<()> {
        self.channels.evaluate(leaf, &mut series.a);
        if leaf.side == Side::Dual { series.add_unimodular(leaf, *self) } else { series.add_listed(leaf, *self) }
    }

    fn join(&self, total: &mut SeriesSum, part: SeriesSum) -> Result<()> {
        total.sum.add(&part.sum, self.channels);
        Ok(())
    }
}

impl SeriesSum {
    /// Adds a cone of index 1. It starts at the lattice point whose coordinates in the edges are the apex's,
    /// rounded up; on an open facet an integer is rounded up too.
    fn add_unimodular(&mut self, leaf: &Leaf, setting: ConeSeries) -> Result<()> {
        self.prepare(1, leaf.is_subtracted(), setting)?;
        for (shift, (numerator, denominator)) in setting.shifts.fractions.iter().enumerate() {
            let on_lattice = numerator.is_zero() && leaf.is_closed();
            self.rests.resize(if on_lattice { 0 } else { leaf.cone.dimension() }, Int::ZERO);
            for (j, rest) in self.rests.iter_mut().enumerate() {
                *rest = numerator.times_modulo(&leaf.apex_coordinate(j), denominator);
                if rest.is_zero() && leaf.is_open(j) {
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

    /// Adds a cone by listing its parallelepiped.
    fn add_listed(&mut self, leaf: &Leaf, setting: ConeSeries) -> Result<()> {
        let (cone, index) = (leaf.cone, word(&leaf.cone.index));
        assert!(i64::from(index) <= LARGEST_LISTED, "a large cone is split, and not listed");
        self.prepare(index as u64, leaf.is_subtracted(), setting)?;
        self.group.rebuild(cone);
        self.group.list(index as usize, &mut self.elements);
        self.coordinates.clear();
        self.coordinates.extend((0..cone.dimension()).map(|j| leaf.apex_coordinate(j)));
        for (shift, (numerator, denominator)) in setting.shifts.fractions.iter().enumerate() {
            self.rests.clear();
            self.offsets.clear();
            for (j, coordinate) in self.coordinates.iter().enumerate() {
                let (offset, rest) = cone.split_coordinate(&(numerator * coordinate), denominator, || leaf.is_open(j));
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

    fn prepare(&mut self, index: u64, subtracted: bool, setting: ConeSeries) -> Result<()> {
        let (d, half) = (self.a.of_channel(0).len(), self.sum.length.div_ceil(2));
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

const _: () = assert!(
    (limits::AMBIENT_DIMENSION as u64 * LARGEST_LISTED as u64) << HALF < Field::HALF_ROOM,
    "the sums of `sum_columns` stay within what `join_halves` takes"
);

/// Sets `low` to `first` plus the columns times the aⱼ.
///
/// Each aⱼ is cut in two, so that the products are of 32-bit numbers and vectorise.
#[multiversion(targets("x86_64+avx2"))]
fn sum_columns(columns: Columns, a: &[u64], field: Field, first: u64, low: &mut [u64], high: &mut [u64]) {
    low.fill(first);
    high.fill(0);
    for ((column, &offset), &a) in columns.elements.chunks_exact(low.len()).zip(columns.offsets).zip(a) {
        let (a_low, a_high) = (a & ((1 << HALF) - 1), u64::from((a >> HALF) as u32));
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
