//! The scaled inverse of a cone's generators, in the narrowest integers that hold it.
//!
//! Nearly all the cones of a sum have small entries. Those are kept as 32-bit numbers, eight to a
//! vector instruction, and each operation first proves from their size that it cannot overflow.
//! If it might, the matrix moves to [`Int`]s for that operation, and back if the result is small.

use std::borrow::Cow;

use multiversion::multiversion;

use crate::exact::vector::{self, ExactDivisor, word_inverse};
use crate::exact::{Int, Matrix};
use crate::limits;
use crate::modular::{HALF, Lanes, Rows, SplitWords, Wide};

const NARROW_BITS: u32 = 22;
const _: () = assert!(
    (limits::AMBIENT_DIMENSION as u128 + 1) << (NARROW_BITS + HALF) <= i64::MAX as u128,
    "a narrow row times half words fits a word"
);

#[derive(Clone, Debug, Default)]
pub(crate) struct Inverse {
    size: usize,
    /// The rows, padded with zeros, unless `wide` is in use.
    narrow: Vec<Lanes>,
    /// No narrow entry is larger in size than 2^bits.
    bits: u32,
    wide: Option<Matrix>,
}

/// A vector that is to be multiplied by many rows.
#[derive(Clone, Debug, Default)]
pub(crate) struct PackedVector {
    entries: Vec<Int>,
    /// The non-zero entries with their places, if all have at most 30 bits.
    sparse: Vec<(usize, i64)>,
    is_short: bool,
}

impl PackedVector {
    pub fn new(entries: &[Int]) -> Self {
        let mut packed = Self::default();
        packed.set(entries);
        packed
    }

    pub fn set(&mut self, entries: &[Int]) {
        self.sparse.clear();
        self.is_short = true;
        for (k, entry) in entries.iter().enumerate() {
            match entry.small() {
                Some(0) => {}
                Some(x) if x.unsigned_abs() >> HALF == 0 => self.sparse.push((k, x)),
                _ => self.is_short = false,
            }
        }
        self.entries.resize(entries.len(), Int::ZERO);
        vector::assign(&mut self.entries, entries);
    }

    pub fn entries(&self) -> &[Int] {
        &self.entries
    }
}

impl Inverse {
    pub fn of(matrix: Matrix) -> Self {
        let mut inverse = Self { size: matrix.height(), wide: Some(matrix), ..Self::default() };
        inverse.narrow_if_small();
        inverse
    }

    /// Becomes a copy of another, keeping the allocations.
    #[inline]
    pub fn assign(&mut self, source: &Self) {
        (self.size, self.bits) = (source.size, source.bits);
        self.narrow.clone_from(&source.narrow);
        if self.wide.is_some() || source.wide.is_some() {
            self.wide.clone_from(&source.wide);
        }
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    fn narrow_row(&self, i: usize) -> &[i32] {
        let stride = self.size.div_ceil(8);
        self.narrow[i * stride..][..stride].as_flattened()
    }

    #[inline]
    pub fn entry(&self, i: usize, j: usize) -> Int {
        match &self.wide {
            Some(wide) => wide[i][j].clone(),
            None => Int::Small(self.narrow_row(i)[j].into()),
        }
    }

    /// The greatest common divisor of row i, given a multiple of it such as the index.
    pub fn content(&self, i: usize, multiple: i32) -> i32 {
        let mut divisor = multiple;
        for j in 0..self.size {
            if divisor == 1 {
                break;
            }
            let rest = self.entry(i, j).modulo(&divisor.into()).small().unwrap_or(0) as i32;
            divisor = num_integer::gcd(divisor, rest);
        }
        divisor
    }

    /// Whether the first non-zero entry of row i is negative.
    pub fn starts_negative(&self, i: usize) -> bool {
        match &self.wide {
            Some(wide) => wide[i].iter().find(|x| !x.is_zero()).is_some_and(Int::is_negative),
            None => self.narrow_row(i).iter().find(|&&x| x != 0).is_some_and(|&x| x < 0),
        }
    }

    /// The product of row i with a vector.
    #[inline(always)]
    pub fn dot(&self, i: usize, packed: &PackedVector) -> Int {
        if self.wide.is_some() || !packed.is_short {
            return self.long_dot(i, &packed.entries);
        }
        let row = self.narrow_row(i);
        Int::Small(packed.sparse.iter().fold(0i64, |sum, &(k, x)| sum.wrapping_add(x.wrapping_mul(row[k].into()))))
    }

    fn long_dot(&self, i: usize, entries: &[Int]) -> Int {
        match &self.wide {
            Some(wide) => vector::dot(&wide[i], entries),
            None => self.narrow_row(i).iter().zip(entries).map(|(&h, x)| x * i64::from(h)).sum(),
        }
    }

    /// With m = `coordinates` and D = `index`: row i becomes ±(mⱼ·rowᵢ − mᵢ·rowⱼ)/D, and row j ±rowⱼ,
    /// where ± is the sign of mⱼ.
    #[inline]
    pub(super) fn pivot(&mut self, j: usize, coordinates: &[Int], index: &Int) {
        let spread = coordinates.iter().fold(0, |spread, m| spread | m.small().map_or(u64::MAX, i64::unsigned_abs));
        // Then each product is below 2^30 in size, and each sum of two fits 32 bits.
        let fits = self.wide.is_none() && spread >> (HALF - self.bits) == 0;
        match index.small().and_then(|index| i32::try_from(index).ok()) {
            Some(index) if fits => {
                self.bits = narrow_pivot(&mut self.narrow, j, coordinates, index);
                if self.bits > NARROW_BITS {
                    self.wide = Some(self.matrix().into_owned());
                }
            }
            _ => self.wide_pivot(j, coordinates, index),
        }
    }

    fn wide_pivot(&mut self, j: usize, coordinates: &[Int], index: &Int) {
        let mut matrix = self.wide.take().unwrap_or_else(|| self.matrix().into_owned());
        let (divisor, size, sign) = (ExactDivisor::new(index), coordinates[j].abs(), coordinates[j].signum());
        for (i, coordinate) in
            coordinates.iter().enumerate().filter(|&(i, m)| i != j && !(m.is_zero() && size == *index))
        {
            let (row, pivot_row) = matrix.row_pair(i, j);
            divisor.combine(&size, row, &(coordinate * -sign), pivot_row);
        }
        if sign < 0 {
            vector::negate(&mut matrix[j]);
        }
        self.wide = Some(matrix);
        self.narrow_if_small();
    }

    fn narrow_if_small(&mut self) {
        let Some(wide) = &self.wide else { return };
        let narrow_bits = |bits: u32, x: &Int| {
            Some(x.bits()).filter(|&own| own <= NARROW_BITS.into()).map(|own| bits.max(own as u32))
        };
        let Some(bits) = wide.entries().iter().try_fold(0, narrow_bits) else { return };
        let lanes = |chunk: &[Int]| std::array::from_fn(|k| chunk.get(k).and_then(Int::small).unwrap_or(0) as i32);
        self.narrow.clear();
        self.narrow.extend(wide.rows().flat_map(|row| row.chunks(8)).map(lanes));
        (self.bits, self.wide) = (bits, None);
    }
}

impl Rows for Inverse {
    #[inline]
    fn dots(&self, z: &SplitWords, out: &mut Vec<Wide>) {
        out.clear();
        match &self.wide {
            Some(wide) => out.extend(wide.rows().map(|row| Wide::dot(row, &z.words))),
            None if self.size > 0 => narrow_dots(&self.narrow, &z.halves, out),
            None => {}
        }
    }

    fn matrix(&self) -> Cow<'_, Matrix> {
        self.wide.as_ref().map(Cow::Borrowed).unwrap_or_else(|| {
            let mut matrix = Matrix::zeros(self.size, self.size);
            (0..self.size)
                .for_each(|i| matrix[i].iter_mut().zip(self.narrow_row(i)).for_each(|(entry, &x)| *entry = x.into()));
            Cow::Owned(matrix)
        })
    }
}

/// The pivot in 32 bits, which the caller has shown to suffice. Returns the new bound on the bits.
#[multiversion(targets("x86_64+avx2"))]
fn narrow_pivot(rows: &mut [Lanes], j: usize, coordinates: &[Int], index: i32) -> u32 {
    let (stride, word) = (rows.len() / coordinates.len(), |m: &Int| m.small().unwrap_or(0) as i32);
    let (size, sign) = (word(&coordinates[j]).abs(), word(&coordinates[j]).signum());
    // An exact division is a shift, and a product with the inverse of the odd part.
    let twos = index.trailing_zeros();
    let odd_inverse = if index >> twos == 1 { 1 } else { word_inverse((index >> twos) as u64) as i32 };
    let mut spread: Lanes = [0; 8];
    for chunk in 0..stride {
        let pivot_lanes = rows[j * stride + chunk];
        for (i, (lanes, m)) in rows[chunk..].iter_mut().step_by(stride).zip(coordinates).enumerate() {
            let factor = word(m).wrapping_mul(sign);
            if i == j {
                *lanes = pivot_lanes.map(|y| y.wrapping_mul(sign));
            } else if factor != 0 || size != index {
                let combined = |k: usize| lanes[k].wrapping_mul(size).wrapping_sub(pivot_lanes[k].wrapping_mul(factor));
                *lanes = std::array::from_fn(|k| combined(k).wrapping_shr(twos).wrapping_mul(odd_inverse));
            }
            spread = std::array::from_fn(|k| spread[k] | lanes[k].wrapping_abs());
        }
    }
    32 - spread.iter().fold(0, |all, lane| all | lane).leading_zeros()
}

#[multiversion(targets("x86_64+avx2"))]
fn narrow_dots(rows: &[Lanes], halves: &[[Lanes; 2]], out: &mut Vec<Wide>) {
    for row in rows.chunks_exact(halves.len()) {
        let mut sums = [[0i64; 4]; 2];
        for (lanes, halves) in row.iter().zip(halves) {
            for (sum, half) in sums.iter_mut().zip(halves) {
                let product = |k: usize| i64::from(lanes[k]).wrapping_mul(half[k].into());
                *sum = std::array::from_fn(|k| sum[k].wrapping_add(product(k)).wrapping_add(product(k + 4)));
            }
        }
        let [low, high] = sums.map(|sum| i128::from(sum.into_iter().fold(0, i64::wrapping_add)));
        out.push(Wide::Narrow(low.wrapping_add(high << HALF)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cone::Simplicial;
    use crate::exact::Random;

    #[test]
    fn an_inverse_inverts_on_both_sides_of_the_narrow_limit() {
        let mut random = Random::new(0);
        for (d, bits) in [(1, 31), (3, 1), (9, 1), (9, 3), (17, 1)]
            .into_iter()
            .chain((6..34).flat_map(|bits| [(2, bits), (3, bits / 2)]))
        {
            let mut generators = Matrix::identity(d);
            (0..d * d).for_each(|k| generators[k / d][k % d] += crate::testing::signed(&mut random, 1 << bits) * 2);
            let cone = Simplicial::of_generators(&generators);
            for (i, j) in (0..d * d).map(|k| (k / d, k % d)) {
                assert_eq!(
                    cone.inverse.dot(i, &PackedVector::new(&generators[j])),
                    &cone.index * i64::from(i == j),
                    "{generators:?}"
                );
            }
        }
    }
}
