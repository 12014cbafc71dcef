//! What the vector lanes stand for: the cones of a batch modulo one prime, or a `LONE` cone modulo several.

use crate::modular::Tables;
use crate::modular::lanes::{Modulus, WIDEST, splat};

pub(super) struct LaneLayout<'a, const FUSED: bool, const N: usize, const LONE: bool> {
    /// The primes that are handled together. The last also fills the lanes that are left over.
    pub primes: &'a [Tables],
    pub modulus: Modulus<FUSED, N>,
}

impl<'a, const FUSED: bool, const N: usize, const LONE: bool> LaneLayout<'a, FUSED, N, LONE> {
    /// The most primes that are handled together.
    pub const PRIMES: usize = if LONE { N } else { 1 };

    #[inline(always)]
    pub fn new(primes: &'a [Tables]) -> Self {
        Self { primes, modulus: Modulus::new(Self::gather(primes, |_, tables| tables.field.prime())) }
    }

    #[inline(always)]
    fn gather(primes: &[Tables], word: impl Fn(usize, &Tables) -> u64) -> [f64; N] {
        let mut lanes = splat(word(0, &primes[0]));
        for (lane, x) in lanes.iter_mut().enumerate().take(Self::PRIMES).skip(1) {
            let place = lane.min(primes.len() - 1);
            [*x] = splat(word(place, &primes[place]));
        }
        lanes
    }

    /// In each lane, an element that depends on its prime, which is given with its place among those handled.
    #[inline(always)]
    pub fn by_prime(&self, element: impl Fn(usize, &Tables) -> u64) -> [f64; N] {
        Self::gather(self.primes, element)
    }

    /// In each lane, the number that belongs to its cone.
    #[inline(always)]
    pub fn by_cone<T: Copy>(&self, numbers: &[T; WIDEST]) -> [T; N] {
        if LONE { [numbers[0]; N] } else { *numbers.first_chunk().expect("no row is wider than the widest") }
    }
}
