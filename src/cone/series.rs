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

use super::group::{add_modulo, word};
use super::tables::{power_sums, powers};
use super::{Group, Simplicial, Tables};
use crate::control::Control;
use crate::error::Result;
use crate::exact::weight::Expansion;
use crate::exact::{Field, Int, Matrix, Random, vector};

/// One prime with one linear form z, in lattice coordinates.
pub(crate) struct Channel<'a> {
    pub tables: &'a Tables,
    /// The number of the prime.
    pub prime: usize,
    pub form: Vec<u64>,
}

impl<'a> Channel<'a> {
    /// How often z₀ is drawn before giving up. A draw fails with a chance of 2^−60 per edge.
    pub const DRAWS: u64 = 4;

    /// For each prime in turn, the forms of an expansion around a random z₀, in a lattice `basis`.
    pub fn for_forms(expansion: &Expansion, basis: &Matrix, tables: &'a [Tables], random: &mut Random) -> Vec<Self> {
        let offsets: Vec<Vec<Int>> = expansion.forms.iter().map(|form| basis.apply(&form.offset)).collect();
        let mut channels = Vec::new();
        for (prime, tables) in tables.iter().enumerate() {
            let field = tables.field;
            let z0: Vec<u64> = (0..basis.height()).map(|_| field.reduce(random.word().into())).collect();
            let form =
                |offset: &Vec<Int>| offset.iter().zip(&z0).map(|(x, &z)| field.add(field.residue(x), z)).collect();
            channels.extend(offsets.iter().map(|offset| Self { tables, prime, form: form(offset) }));
        }
        channels
    }
}

/// The positions of the lattice flow that are wanted at an integer vector u: the lattices Zᵈ + s·u.
/// For the vertex v = u/q at the dilation t, s is −t/q modulo 1.
pub(crate) struct Shifts {
    /// Each s as numerator and denominator.
    fractions: Vec<(Int, Int)>,
    /// For each shift in turn, the inverse of its denominator modulo each prime.
    inverses: Vec<u64>,
    primes: usize,
}

impl Shifts {
    /// The shift of the vertices with denominator q at the dilation `above / below`.
    pub fn at(above: &Int, below: &Int, q: &Int) -> (Int, Int) {
        let denominator = below * q;
        ((-above).modulo(&denominator), denominator)
    }

    pub fn new(fractions: Vec<(Int, Int)>, fields: &[Field]) -> Self {
        let mut inverses = Vec::with_capacity(fractions.len() * fields.len());
        for (i, (_, denominator)) in fractions.iter().enumerate() {
            if i > 0 && fractions[i - 1].1 == *denominator {
                inverses.extend_from_within((i - 1) * fields.len()..);
            } else {
                inverses.extend(fields.iter().map(|field| field.inverse(field.residue(denominator))));
            }
        }
        Self { fractions, inverses, primes: fields.len() }
    }

    pub fn len(&self) -> usize {
        self.fractions.len()
    }

    #[inline]
    fn inverse(&self, shift: usize, channel: &Channel) -> u64 {
        self.inverses[shift * self.primes + channel.prime]
    }
}

/// Integers that are to be paired with many vectors of residues: as plain words, if they are small.
#[derive(Default)]
struct Words(Vec<i64>);

impl Words {
    #[inline]
    fn load(&mut self, integers: &[Int]) {
        let mut spread = 0;
        self.0.clear();
        self.0.extend(integers.iter().map(|x| x.small().unwrap_or(i64::MAX)).inspect(|x| spread |= x.unsigned_abs()));
        if spread >> Field::SIGNED_BITS != 0 {
            self.0.clear();
        }
    }

    /// The product of `elements` with the loaded `integers` from position `start` on.
    #[inline]
    fn pair(&self, integers: &[Int], start: usize, field: Field, elements: &[u64]) -> u64 {
        match self.0.get(start..start + elements.len()) {
            Some(words) => field.signed_dot(words, elements),
            None => field.pairing(&integers[start..], elements),
        }
    }
}

/// What one channel knows of the current cone, whatever the shift.
#[derive(Clone, Default)]
struct Prepared {
    a: Vec<u64>,
    /// −D·s₁/2. Heights are scaled by the index D, which keeps them free of divisions.
    centre: u64,
    /// The even factor, by powers of x², with the sign and the old denominator in it.
    even: Vec<u64>,
    /// D^(order − k)/k!, which turns a power sum of scaled heights into a coefficient; empty for D = 1.
    weights: Vec<u64>,
    /// What this cone multiplies the denominator by.
    growth: u64,
    denominator: u64,
}

/// A running sum of series up to x^order: one for each shift and channel.
#[derive(Default)]
pub(super) struct SeriesSum {
    length: usize,
    numerators: Vec<u64>,
    prepared: Vec<Prepared>,
    pub cones: u64,
    words: Words,
    /// For each edge, its coordinate's part below one step of the group, times the shift's denominator.
    rests: Vec<Int>,
    coordinates: Vec<Int>,
    group: Group,
    elements: Vec<i32>,
    offsets: Vec<i32>,
    low: Vec<u64>,
    high: Vec<u64>,
    sums: Vec<u64>,
    /// The coefficients of the points' factor: the even ones, then the odd ones.
    by_parity: Vec<u64>,
    scratch: Vec<u64>,
}

impl SeriesSum {
    /// Starts again from zero.
    pub fn reset(&mut self, shifts: &Shifts, channels: &[Channel], order: usize) {
        (self.length, self.cones) = (order + 1, 0);
        self.numerators.clear();
        self.numerators.resize(shifts.len() * channels.len() * self.length, 0);
        self.prepared.resize_with(channels.len(), Prepared::default);
        self.prepared.iter_mut().for_each(|prepared| prepared.denominator = 1);
        self.sums.resize(self.length, 0);
        self.by_parity.resize(self.length + 1, 0);
    }

    /// The series for each shift and then each channel; `None` if some aⱼ was zero.
    pub fn finish(&mut self, channels: &[Channel]) -> Option<&[u64]> {
        for (prepared, channel) in self.prepared.iter_mut().zip(channels) {
            prepared.growth =
                Some(channel.tables.field.inverse(prepared.denominator)).filter(|&inverse| inverse != 0)?;
        }
        for (series, (prepared, channel)) in
            self.numerators.chunks_exact_mut(self.length).zip(self.prepared.iter().zip(channels).cycle())
        {
            series.iter_mut().for_each(|x| *x = channel.tables.field.mul(*x, prepared.growth));
        }
        Some(&self.numerators)
    }

    /// Adds the dual of a cone of index 1, whose edges are the rows of the inverse.
    ///
    /// A generator's label is its product with the apex, and then with the tilt if there is one.
    /// The cone starts at the lattice point whose products with the generators are the apex's,
    /// rounded up; a positive tilt rounds an integer up too.
    pub fn add_dual(
        &mut self,
        cone: &Simplicial,
        shifts: &Shifts,
        channels: &[Channel],
        control: &Control,
    ) -> Result<()> {
        self.prepare(&cone.inverse, 1, cone.subtracted, channels, control)?;
        for (shift, (numerator, denominator)) in shifts.fractions.iter().enumerate() {
            control.check()?;
            let on_lattice = numerator.is_zero() && cone.labels.width() == 1;
            if !on_lattice {
                self.rests.clear();
                self.rests.extend(cone.labels.rows().map(|label| match (numerator * &label[0]).modulo(denominator) {
                    rest if rest.is_zero() && label.get(1).is_some_and(Int::is_positive) => denominator.clone(),
                    rest => rest,
                }));
                self.words.load(&self.rests);
            }
            for (c, channel) in channels.iter().enumerate() {
                let height = if on_lattice {
                    self.prepared[c].centre
                } else {
                    self.first_height(c, channel, shifts.inverse(shift, channel))
                };
                powers(channel.tables.field, height, &mut self.sums);
                self.accumulate(shift, c, channel);
            }
        }
        Ok(())
    }

    /// Adds a half-open cone, labelled with its own edges, by listing its parallelepiped.
    pub fn add_primal(
        &mut self,
        cone: &Simplicial,
        apex: &[Int],
        tilt: &[Int],
        shifts: &Shifts,
        channels: &[Channel],
        control: &Control,
    ) -> Result<()> {
        let index = word(&cone.index);
        self.prepare(&cone.labels, index as u64, cone.subtracted, channels, control)?;
        self.group.rebuild(cone);
        self.group.list(index as usize, &mut self.elements);
        self.coordinates.clear();
        self.coordinates.extend(cone.inverse.rows().map(|row| vector::dot(row, apex)));
        for (shift, (numerator, denominator)) in shifts.fractions.iter().enumerate() {
            self.rests.clear();
            self.offsets.clear();
            for (j, coordinate) in self.coordinates.iter().enumerate() {
                let (offset, rest) = cone.split_coordinate(j, &(numerator * coordinate), denominator, tilt);
                self.offsets.push(word(&offset));
                self.rests.push(rest);
            }
            self.words.load(&self.rests);
            for (c, channel) in channels.iter().enumerate() {
                control.check()?;
                self.list_heights(c, channel, shifts.inverse(shift, channel), index);
                power_sums(channel.tables.field, &self.low, &mut self.sums, &mut self.scratch);
                self.accumulate(shift, c, channel);
            }
        }
        Ok(())
    }

    fn prepare(
        &mut self,
        edges: &Matrix,
        index: u64,
        subtracted: bool,
        channels: &[Channel],
        control: &Control,
    ) -> Result<()> {
        let (d, half) = (edges.height(), self.length.div_ceil(2));
        self.cones += 1;
        self.words.load(edges.entries());
        for (prepared, Channel { tables, form, .. }) in self.prepared.iter_mut().zip(channels) {
            control.check()?;
            let field = tables.field;
            prepared.a.clear();
            prepared.a.extend((0..d).map(|j| self.words.pair(edges.entries(), j * d, field, form)));
            prepared.centre = field.mul(field.sum(&prepared.a), field.neg(field.mul(index, tables.inverses[2])));
            self.low.clear();
            self.low.extend(prepared.a.iter().map(|&a| field.mul(a, a)));
            let logarithm = &mut self.sums[..half];
            power_sums(field, &self.low, logarithm, &mut self.scratch);
            logarithm.iter_mut().zip(&tables.logarithm).skip(1).for_each(|(s, &factor)| *s = field.mul(*s, factor));
            prepared.even.clear();
            prepared.even.push(if subtracted == (d % 2 == 0) {
                field.neg(prepared.denominator)
            } else {
                prepared.denominator
            });
            for n in 1..half {
                let sum = field.dot(prepared.even.iter().rev().zip(&logarithm[1..=n]));
                prepared.even.push(field.mul(sum, tables.inverses[n]));
            }
            prepared.growth = product(field, &prepared.a);
            prepared.weights.clear();
            if index > 1 {
                prepared.weights.resize(self.length, 0);
                powers(field, index, &mut prepared.weights);
                prepared.weights.reverse();
                prepared.growth = field.mul(prepared.growth, prepared.weights[0]);
                prepared
                    .weights
                    .iter_mut()
                    .zip(&tables.inverse_factorials)
                    .for_each(|(w, &factor)| *w = field.mul(*w, factor));
            }
            prepared.denominator = field.mul(prepared.denominator, prepared.growth);
        }
        Ok(())
    }

    /// The scaled height of the point whose coordinates are the rests alone.
    #[inline]
    fn first_height(&self, c: usize, channel: &Channel, inverse_denominator: u64) -> u64 {
        let (field, prepared) = (channel.tables.field, &self.prepared[c]);
        field.mul_add(self.words.pair(&self.rests, 0, field, &prepared.a), inverse_denominator, prepared.centre)
    }

    /// Leaves the scaled heights of all the points in `self.low`.
    fn list_heights(&mut self, c: usize, channel: &Channel, inverse_denominator: u64, index: i32) {
        const HALF: u32 = 30;
        let first = self.first_height(c, channel, inverse_denominator);
        for (sums, start) in [(&mut self.low, first), (&mut self.high, 0)] {
            sums.clear();
            sums.resize(index as usize, start);
        }
        // Each aⱼ is cut in two, so that the products are of 32-bit numbers and vectorise.
        // With at most 1,000 edges and an index of 2^14, the sums stay below 2^61.
        for ((column, &offset), &a) in
            self.elements.chunks_exact(index as usize).zip(&self.offsets).zip(&self.prepared[c].a)
        {
            let (a_low, a_high) = (a & ((1 << HALF) - 1), u64::from((a >> HALF) as u32));
            for ((low, high), &element) in self.low.iter_mut().zip(&mut self.high).zip(column) {
                let steps = u64::from(add_modulo(element, offset, index).cast_unsigned());
                (*low, *high) =
                    (low.wrapping_add(a_low.wrapping_mul(steps)), high.wrapping_add(a_high.wrapping_mul(steps)));
            }
        }
        let field = channel.tables.field;
        self.low.iter_mut().zip(&self.high).for_each(|(low, &high)| *low = field.mul_add(high, 1 << HALF, *low));
    }

    /// Multiplies the power sums of the heights by the even factor, and adds that to the fraction.
    #[inline]
    fn accumulate(&mut self, shift: usize, c: usize, channel: &Channel) {
        let (field, prepared) = (channel.tables.field, &self.prepared[c]);
        let weights = if prepared.weights.is_empty() { &channel.tables.inverse_factorials } else { &prepared.weights };
        let half = self.length.div_ceil(2);
        for (k, (&sum, &weight)) in self.sums.iter().zip(weights).enumerate() {
            self.by_parity[k % 2 * half + k / 2] = field.mul(sum, weight);
        }
        let series = &mut self.numerators[(shift * self.prepared.len() + c) * self.length..][..self.length];
        for (k, numerator) in series.iter_mut().enumerate() {
            let points = &self.by_parity[k % 2 * half..][..=k / 2];
            *numerator = field.dot_plus(*numerator, prepared.growth, points.iter().rev().zip(&prepared.even[..=k / 2]));
        }
    }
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
