//! Where the lattice meets each cone of a batch, at some shifts.
//!
//! At the shift n/q, an apex coordinate c gives n·c = steps·q + rest. The rest is in [0, q) on a closed facet and in
//! (0, q] on an open one, and the steps move the cone's group. A coset's offset adds its own coordinate times q.

use super::batch::ConeBatch;
use crate::cone::word;
use crate::exact::Int;
use crate::modular::lanes::{Modulus, splat};
use crate::modular::{PRIME_BITS, Tables};

/// Numbers of this many bits are elements modulo every prime.
const SHORT_BITS: u64 = PRIME_BITS as u64 - 1;

#[derive(Default)]
pub(super) struct Rests {
    /// The rests that are too long for a lane, with their rows and lanes.
    long: Vec<(usize, usize, Int)>,
    /// If any cone is listed: shift by shift and then cone by cone, the steps modulo the index.
    pub steps: Vec<i32>,
    /// The offsets in lanes.
    offsets: Vec<f64>,
}

impl Rests {
    /// Sets `rows` to the rests, shift by shift and edge by edge. `scratch` has two rows for each edge.
    #[inline(always)]
    pub fn find<const FUSED: bool, const N: usize>(
        &mut self,
        batch: &ConeBatch,
        shifts: &[(Int, Int)],
        rows: &mut [[f64; N]],
        scratch: &mut [[f64; N]],
    ) {
        self.long.clear();
        self.steps.clear();
        if batch.coordinates.is_empty() {
            return;
        }
        let d = batch.dimension;
        let (coordinates, open) = scratch.split_at_mut(d);
        let in_lanes = !batch.is_listed && spread(batch, coordinates, open);
        self.offsets.clear();
        if in_lanes && !batch.offsets.is_empty() {
            self.offsets.resize(d * N, 0.0);
            // They are below the offset's denominator, which divides q. So they are short if any shift is in lanes.
            for (at, offset) in batch.offsets.iter().enumerate() {
                self.offsets[at % d * N + at / d] = short(offset).unwrap_or(0) as f64;
            }
        }
        for (shift, ((numerator, denominator), rows)) in shifts.iter().zip(rows.chunks_exact_mut(d)).enumerate() {
            let (true, Some(n), Some(q)) = (in_lanes, short(numerator), short(denominator)) else {
                self.split(batch, numerator, denominator, shift * d, rows);
                continue;
            };
            let modulus = Modulus::<FUSED, N>::new(splat(q as u64));
            let scale = short(&batch.offset_denominator).filter(|&m| m > 0).map_or(0.0, |m| (q / m) as f64);
            for (j, ((row, coordinates), open)) in rows.iter_mut().zip(&*coordinates).zip(&*open).enumerate() {
                let mut rests = modulus.mul(splat(n as u64), *coordinates);
                if let Some(offsets) = self.offsets.as_chunks::<N>().0.get(j) {
                    for k in 0..N {
                        rests[k] += offsets[k] * scale;
                        rests[k] -= if rests[k] >= q as f64 { q as f64 } else { 0.0 };
                    }
                }
                for k in 0..N {
                    rests[k] += if rests[k] < open[k] { q as f64 } else { 0.0 };
                }
                *row = rests;
            }
        }
    }

    /// One shift, whose rows are numbered from `first`, in integers of any length.
    fn split<const N: usize>(&mut self, batch: &ConeBatch, n: &Int, q: &Int, first: usize, rows: &mut [[f64; N]]) {
        rows.fill([0.0; N]);
        let cones = batch.coordinates.chunks_exact(rows.len()).zip(batch.open.chunks_exact(rows.len()));
        for (lane, (coordinates, open)) in cones.enumerate() {
            for (j, (coordinate, &open)) in coordinates.iter().zip(open).enumerate() {
                let mut scaled = n * coordinate;
                if let Some(offset) = batch.offsets.get(lane * rows.len() + j) {
                    scaled += q / &batch.offset_denominator * offset;
                }
                let rest = Some(scaled.modulo(q)).filter(|rest| !(open && rest.is_zero())).unwrap_or_else(|| q.clone());
                if batch.is_listed {
                    self.steps.push(word(&((scaled - &rest) / q).modulo(&batch.indices[lane].into())));
                }
                match short(&rest) {
                    Some(rest) => rows[j][lane] = rest as f64,
                    None => self.long.push((first + j, lane, rest)),
                }
            }
        }
    }

    /// Puts the long rests into their rows: modulo the first prime in a cone's lane, and modulo any others in the next.
    #[inline]
    pub fn reduce<const N: usize>(&self, primes: &[Tables], rows: &mut [[f64; N]]) {
        for (row, lane, rest) in &self.long {
            rows[*row][*lane..].iter_mut().zip(primes).for_each(|(x, prime)| *x = prime.field.residue(rest) as f64);
        }
    }
}

#[inline]
fn short(value: &Int) -> Option<i64> {
    value.small().filter(|word| word.unsigned_abs() >> SHORT_BITS == 0)
}

/// Puts the coordinates into lanes, with 1 for each open facet, and says whether all were short enough.
fn spread<const N: usize>(batch: &ConeBatch, coordinates: &mut [[f64; N]], open: &mut [[f64; N]]) -> bool {
    coordinates.fill([0.0; N]);
    open.fill([0.0; N]);
    for (lane, cone) in batch.coordinates.chunks_exact(batch.dimension).enumerate() {
        for (row, coordinate) in coordinates.iter_mut().zip(cone) {
            let Some(coordinate) = short(coordinate) else { return false };
            row[lane] = coordinate as f64;
        }
    }
    if batch.open.contains(&true) {
        for (lane, cone) in batch.open.chunks_exact(batch.dimension).enumerate() {
            open.iter_mut().zip(cone).for_each(|(row, &open)| row[lane] = f64::from(open));
        }
    }
    true
}
