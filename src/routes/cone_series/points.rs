//! The power sums of the heights of one parallelepiped's points, with a point in each lane.
//!
//! The point of the group's element g has the scaled height first + Σ ((gⱼ + stepⱼ) mod D)·aⱼ.

use multiversion::multiversion;

use crate::cone::LARGEST_LISTED;
use crate::cone::group::add_modulo;
use crate::limits;
use crate::modular::lanes::{self, Modulus, add, is_fused, splat, total};
use crate::modular::{HALF, PRIME_BITS};

/// The points that are handled together.
pub(super) const BLOCK: usize = 8;
const _: () = assert!(
    (limits::AMBIENT_DIMENSION as u64 * LARGEST_LISTED as u64) << HALF <= 1 << (PRIME_BITS - 1),
    "coordinates times halves of the aⱼ add up to an element"
);

pub(super) struct PointSums<'a> {
    /// The group by columns, and then a block of zeros.
    pub elements: &'a [i32],
    pub steps: &'a [i32],
    pub index: i32,
    /// The low and the high half of each aⱼ.
    pub a: &'a [[f64; 2]],
    pub first: f64,
}

/// An element as low and high halves.
#[inline(always)]
pub(super) fn halves(element: f64) -> [f64; 2] {
    let word = element as i64;
    [(word & ((1 << HALF) - 1)) as f64, (word >> HALF) as f64]
}

/// Sets `sums[k]` to the sum of the k-th powers of the heights, as a [`total`].
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl+fma", "x86_64+avx2+fma"))]
pub(super) fn power_sums(points: &PointSums, prime: u64, buffer: &mut Vec<f64>, sums: &mut [f64]) {
    power_sums_with(points, Modulus::<{ is_fused!() }, BLOCK>::new(splat(prime)), buffer, sums);
}

#[inline(always)]
pub(super) fn power_sums_with<const FUSED: bool>(
    points: &PointSums,
    modulus: Modulus<FUSED, BLOCK>,
    buffer: &mut Vec<f64>,
    sums: &mut [f64],
) {
    let count = points.index as usize;
    let blocks = count.div_ceil(BLOCK);
    let (heights, rest) = lanes::rows::<BLOCK>(buffer, 2 * blocks + sums.len() - 1).split_at_mut(blocks);
    let (running, by_lane) = rest.split_at_mut(blocks);
    for (block, height) in heights.iter_mut().enumerate() {
        let (mut low, mut high, mut at) = ([points.first; BLOCK], [0.0; BLOCK], block * BLOCK);
        for (&step, &[a_low, a_high]) in points.steps.iter().zip(points.a) {
            let column: [i32; BLOCK] = *points.elements[at..].first_chunk().expect("there is a block to spare");
            for k in 0..BLOCK {
                let coordinate = f64::from(add_modulo(column[k], step, points.index));
                low[k] = Modulus::<FUSED, BLOCK>::multiply_add(coordinate, a_low, low[k]);
                high[k] = Modulus::<FUSED, BLOCK>::multiply_add(coordinate, a_high, high[k]);
            }
            at += count;
        }
        let (mut reduced, left) =
            (modulus.reduce(add(modulus.mul(high, splat(1 << HALF)), low)), points.index - (block * BLOCK) as i32);
        for (k, height) in reduced.iter_mut().enumerate() {
            *height = if (k as i32) < left { *height } else { 0.0 };
        }
        *height = reduced;
    }
    modulus.power_sums(heights, running, by_lane);
    sums[0] = count as f64;
    for (sum, lanes) in sums[1..].iter_mut().zip(by_lane) {
        *sum = total(*lanes);
    }
}
