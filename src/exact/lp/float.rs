//! The floating-point side of linear programming. It uses + − × ÷ alone, in a fixed order, so every
//! platform gets the same bits.
//!
//! All data are scaled to at most 1 in size. A sum of k products then errs by less than k·2⁻⁵² times
//! the sum of its multipliers, which is how a bound from any multipliers is made rigorous.

use num_traits::ToPrimitive;

use crate::exact::Int;

const TWO_TO_62: i64 = 1 << 62;
/// A violation smaller than this is taken for rounding.
pub(super) const FEASIBLE: f64 = 1e-12;
/// A pivot smaller than this beside the largest on offer is taken for a zero.
pub(super) const PIVOT: f64 = 1e-9;
/// A basis whose certificate is looser than this has drifted, and is not used again.
pub(super) const DRIFT: f64 = 1e-6;

/// A bound on all the rounding in a certificate in so many coordinates, per unit of its multipliers.
/// Each datum is off by 2⁻⁵¹ at most, and each passes through fewer than three sums of that length.
pub(super) fn rounding(coordinates: usize) -> f64 {
    8.0 * (coordinates + 4) as f64 * f64::EPSILON
}

/// a/b to within 2⁻⁵¹, for |a| ≤ b.
pub(crate) fn quotient(a: &Int, b: &Int) -> f64 {
    match (a.small(), b.small()) {
        (Some(a), Some(b)) => a as f64 / b as f64,
        _ => (a * TWO_TO_62 / b).to_f64().unwrap_or(f64::NAN) / TWO_TO_62 as f64,
    }
}

/// ⌊x·scale⌋, with x first confined to [−1, 1] and rounded up to a multiple of 2⁻⁶².
pub(crate) fn scaled_floor(x: f64, scale: &Int) -> Int {
    let fixed = (x.clamp(-1.0, 1.0) * TWO_TO_62 as f64).ceil() as i64;
    match scale.small() {
        Some(scale) => ((i128::from(fixed) * i128::from(scale)) >> 62).into(),
        None => (scale * fixed).div_floor(&TWO_TO_62.into()),
    }
}

/// The binary logarithm of a positive integer, interpolated linearly between the powers of 2.
pub(crate) fn log2(value: &Int) -> f64 {
    value.bits() as f64 - 2.0 + super::sparse::leading_digits(value) as f64 / (1u64 << 63) as f64
}

#[inline]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_pairs, a_rest), (b_pairs, b_rest)) = (a.as_chunks::<2>(), b[..a.len()].as_chunks::<2>());
    let [even, odd] = a_pairs.iter().zip(b_pairs).fold([0.0; 2], |[x, y], (a, b)| [x + a[0] * b[0], y + a[1] * b[1]]);
    a_rest.iter().zip(b_rest).fold(even + odd, |sum, (a, b)| sum + a * b)
}

/// `row += factor · other`.
#[inline]
pub(crate) fn add_multiple(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(x, y)| *x += factor * y);
}

pub(super) fn sum_of_sizes(values: &[f64]) -> f64 {
    values.iter().map(|x| x.abs()).sum()
}

/// Updates the vectors dual to a basis, when one with the given products with them replaces number `leaving`.
pub(super) fn exchange(duals: &mut [f64], products: &[f64], leaving: usize) {
    let size = products.len();
    let (before, rest) = duals.split_at_mut(leaving * size);
    let (pivot, after) = rest.split_at_mut(size);
    let inverse = 1.0 / products[leaving];
    pivot.iter_mut().for_each(|x| *x *= inverse);
    for (others, products) in [(before, products), (after, &products[leaving + 1..])] {
        for (dual, &product) in others.chunks_exact_mut(size).zip(products).filter(|(_, product)| **product != 0.0) {
            add_multiple(dual, -product, pivot);
        }
    }
}

/// The position and the value of the least entry, if that is below `bound`.
#[inline]
pub(super) fn least_below(values: &[f64], bound: f64) -> Option<(usize, f64)> {
    let least = values.iter().fold(bound, |least, &value| if value < least { value } else { least });
    if least < bound { values.iter().position(|&value| value == least).map(|i| (i, least)) } else { None }
}
