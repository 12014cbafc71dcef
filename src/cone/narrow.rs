//! The operations on a square matrix of 32-bit numbers, kept by columns, eight entries to a vector instruction.
//!
//! They wrap. The caller shows from the sizes of the entries that the results are exact.

use multiversion::multiversion;

use crate::exact::Int;
use crate::exact::vector::word_inverse;

pub(super) type NarrowLanes = [i32; 8];

/// The sum of two products of this many bits fits a lane.
pub(super) const PRODUCT_BITS: u32 = 30;

/// A number that is known to be below an index of at most 2^30.
#[inline]
pub(crate) fn word(value: &Int) -> i32 {
    value.small().and_then(|value| value.try_into().ok()).expect("only a small group is listed")
}

/// Evaluates an expression with the lanes per column as a constant, if they are few, so that its loops unroll.
macro_rules! unrolled {
    ($stride:ident => $body:expr) => {
        unrolled!($stride => $body; 1 2 3 4)
    };
    ($stride:ident => $body:expr; $($few:literal)*) => {
        match $stride {
            $($few => {
                let $stride = $few;
                $body
            })*
            _ => $body,
        }
    };
}

/// The length of the longest of some entries, from their sizes or-ed together.
#[inline(always)]
fn length(spread: NarrowLanes) -> u32 {
    32 - spread.iter().fold(0, |all, lane| all | lane).leading_zeros()
}

/// With m = `coordinates`: row i becomes ±(mⱼ·rowᵢ − mᵢ·rowⱼ)/`index`, and row j ±rowⱼ, where ± is the sign of mⱼ.
/// Returns the length of the longest entry.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn pivot(columns: &mut [NarrowLanes], j: usize, coordinates: &[NarrowLanes], index: i32) -> u32 {
    let stride = coordinates.len();
    if coordinates.as_flattened()[j].wrapping_abs() == 1 && index == 1 {
        unrolled!(stride => pivot_with::<true>(columns, j, &coordinates[..stride], 1))
    } else {
        unrolled!(stride => pivot_with::<false>(columns, j, &coordinates[..stride], index))
    }
}

#[inline(always)]
fn pivot_with<const UNIMODULAR: bool>(
    columns: &mut [NarrowLanes],
    j: usize,
    coordinates: &[NarrowLanes],
    index: i32,
) -> u32 {
    let pivot = coordinates.as_flattened()[j];
    let (size, sign) = (if UNIMODULAR { 1 } else { pivot.wrapping_abs() }, pivot.signum());
    // An exact division is a shift, and a product with the inverse of the odd part.
    let twos = index.trailing_zeros();
    let odd_inverse = if index >> twos == 1 { 1 } else { word_inverse((index >> twos) as u64) as i32 };
    let (mut spread, mut in_row) = ([0; 8], 0);
    for column in columns.chunks_exact_mut(coordinates.len()) {
        let y = column.as_flattened()[j].wrapping_mul(sign);
        for (lanes, m) in column.iter_mut().zip(coordinates) {
            let (mut x, m) = (*lanes, *m);
            for k in 0..8 {
                let combined = x[k].wrapping_mul(size).wrapping_sub(m[k].wrapping_mul(y));
                x[k] = combined.wrapping_shr(twos).wrapping_mul(odd_inverse);
                spread[k] |= x[k].wrapping_abs();
            }
            *lanes = x;
        }
        column.as_flattened_mut()[j] = y;
        in_row |= y.wrapping_abs();
    }
    length(spread).max(32 - in_row.leading_zeros())
}

/// Sets `out` to the matrix times a vector, and returns the length of its longest entry.
/// Fails if the sizes of the vector's entries add up to more than `room`.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn apply(columns: &[NarrowLanes], vector: &[Int], mut room: u64, out: &mut [NarrowLanes]) -> Option<u32> {
    out.fill([0; 8]);
    for (column, x) in columns.chunks_exact(out.len()).zip(vector).filter(|(_, x)| !x.is_zero()) {
        let x = x.small()?;
        room = room.checked_sub(x.unsigned_abs())?;
        for (sum, lanes) in out.iter_mut().zip(column) {
            *sum = std::array::from_fn(|k| sum[k].wrapping_add(lanes[k].wrapping_mul(x as i32)));
        }
    }
    Some(length(out.iter().fold([0; 8], |spread, sum| std::array::from_fn(|k| spread[k] | sum[k].wrapping_abs()))))
}

/// Sets `out` to the matrix times two vectors.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn dots(columns: &[NarrowLanes], vectors: &[[f64; 2]], out: &mut [[[f64; 8]; 2]]) {
    let stride = out.len();
    for (chunk, out) in out.iter_mut().enumerate() {
        let (mut first, mut second) = ([0.0; 8], [0.0; 8]);
        for (column, &[x, y]) in columns.chunks_exact(stride).zip(vectors) {
            let lanes = column[chunk];
            for k in 0..8 {
                first[k] += f64::from(lanes[k]) * x;
                second[k] += f64::from(lanes[k]) * y;
            }
        }
        *out = [first, second];
    }
}
