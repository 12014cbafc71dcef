//! The scaled inverse of a cone's generators, in the narrowest integers that hold it.
//!
//! Nearly all the cones of a sum have small entries. Those are kept as 32-bit numbers, eight to a
//! vector instruction, and each operation first proves from their size that it cannot overflow.
//! If it might, the matrix moves to [`Int`]s for that operation, and back if the result is small.

use std::borrow::Cow;

use super::narrow::{self, NarrowLanes, PRODUCT_BITS};
use super::{Coordinates, PackedVector};
use crate::exact::vector::{self, ExactDivisor};
use crate::exact::{Int, Matrix};
use crate::limits;
use crate::modular::{Dots, HALF, Rows, SplitWords};

/// The sizes of a narrow row's entries add up to at most 2 to this power, so its product with half words is exact.
const ROW_BITS: u32 = Dots::BITS - HALF;
const _: () = assert!(Dots::BITS <= f64::MANTISSA_DIGITS && ROW_BITS <= PRODUCT_BITS, "narrow products are exact");
const _: () = assert!(ROW_BITS + PRODUCT_BITS < 64, "a narrow row times a short vector fits a word");
const _: () = assert!(limits::AMBIENT_DIMENSION < 1 << (ROW_BITS - 1), "an identity matrix is narrow");

#[derive(Clone, Debug, Default)]
pub(crate) struct Inverse {
    size: usize,
    /// The columns, padded with zeros, unless `wide` is in use.
    narrow: Vec<NarrowLanes>,
    /// Every narrow entry is smaller in size than 2^bits.
    bits: u32,
    wide: Option<Matrix>,
}

impl Inverse {
    pub fn of(matrix: Matrix) -> Self {
        let mut inverse = Self { size: matrix.height(), wide: Some(matrix), ..Self::default() };
        inverse.narrow_if_small();
        inverse
    }

    pub fn identity(size: usize) -> Self {
        let mut narrow = vec![[0; 8]; size * size.div_ceil(8)];
        narrow.as_flattened_mut().iter_mut().step_by(size.next_multiple_of(8) + 1).for_each(|entry| *entry = 1);
        Self { size, narrow, bits: 1, wide: None }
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

    /// The longest that a narrow entry may be.
    #[inline]
    fn narrow_bits(&self) -> u32 {
        ROW_BITS - self.size.next_power_of_two().ilog2()
    }

    #[inline]
    fn narrow_columns(&self) -> impl Iterator<Item = &[i32]> {
        self.narrow.chunks_exact(self.size.div_ceil(8).max(1)).map(<[NarrowLanes]>::as_flattened)
    }

    #[inline]
    fn narrow_entry(&self, i: usize, j: usize) -> i64 {
        self.narrow.as_flattened()[j * self.size.next_multiple_of(8) + i].into()
    }

    #[inline]
    pub fn entry(&self, i: usize, j: usize) -> Int {
        match &self.wide {
            Some(wide) => wide[i][j].clone(),
            None => Int::Small(self.narrow_entry(i, j)),
        }
    }

    /// Sets `out` to the greatest common divisor of each row, given a multiple of them such as the index.
    pub fn contents(&self, multiple: i32, out: &mut Vec<i32>) {
        out.clear();
        if let Some(wide) = &self.wide {
            let content = |row: &[Int]| row.iter().fold(Int::from(multiple), |divisor, x| divisor.gcd(x));
            return out.extend(wide.rows().map(|row| narrow::word(&content(row))));
        }
        // The power of two is the last bit that any entry has.
        out.resize(self.size.next_multiple_of(8), multiple);
        self.narrow_columns().for_each(|column| out.iter_mut().zip(column).for_each(|(bits, x)| *bits |= x));
        out.truncate(self.size);
        for (i, content) in out.iter_mut().enumerate() {
            let (mut odd, mut columns) = (multiple >> multiple.trailing_zeros(), self.narrow_columns());
            while odd > 1
                && let Some(column) = columns.next()
            {
                if column[i] % odd != 0 {
                    odd = num_integer::gcd(odd, column[i]);
                }
            }
            *content = odd << content.trailing_zeros();
        }
    }

    /// Whether the first non-zero entry of row i is negative.
    pub fn starts_negative(&self, i: usize) -> bool {
        match &self.wide {
            Some(wide) => wide[i].iter().find(|x| !x.is_zero()).is_some_and(Int::is_negative),
            None => self.narrow_columns().map(|column| column[i]).find(|&x| x != 0).is_some_and(|x| x < 0),
        }
    }

    /// The product of row i with a vector.
    #[inline(always)]
    pub fn dot(&self, i: usize, packed: &PackedVector) -> Int {
        let (None, Some(sparse)) = (&self.wide, &packed.sparse) else { return self.long_dot(i, packed.entries()) };
        Int::Small(sparse.iter().fold(0i64, |sum, &(k, x)| sum.wrapping_add(x.wrapping_mul(self.narrow_entry(i, k)))))
    }

    fn long_dot(&self, i: usize, entries: &[Int]) -> Int {
        match &self.wide {
            Some(wide) => vector::dot(&wide[i], entries),
            None => self.narrow_columns().zip(entries).map(|(column, x)| x * i64::from(column[i])).sum(),
        }
    }

    /// Sets `out` to the product with a vector.
    #[inline]
    pub fn apply(&self, vector: &[Int], out: &mut Coordinates) {
        out.wide.clear();
        out.narrow.resize(self.size.div_ceil(8), [0; 8]);
        if self.wide.is_none()
            && let Some(bits) = narrow::apply(&self.narrow, vector, 1 << (PRODUCT_BITS - self.bits), &mut out.narrow)
        {
            out.bits = bits;
        } else {
            out.set(&(0..self.size).map(|i| self.long_dot(i, vector)).collect::<Vec<_>>());
        }
    }

    /// With m = `coordinates` and D = `index`: row i becomes ±(mⱼ·rowᵢ − mᵢ·rowⱼ)/D, and row j ±rowⱼ,
    /// where ± is the sign of mⱼ.
    #[inline]
    pub(super) fn pivot(&mut self, j: usize, coordinates: &Coordinates, index: &Int) {
        let fits = self.wide.is_none() && self.bits + coordinates.bits <= PRODUCT_BITS;
        match index.small().and_then(|index| i32::try_from(index).ok()) {
            Some(index) if fits => {
                self.bits = narrow::pivot(&mut self.narrow, j, &coordinates.narrow, index);
                if self.bits > self.narrow_bits() {
                    self.wide = Some(self.matrix().into_owned());
                }
            }
            _ => self.wide_pivot(j, coordinates, index),
        }
    }

    fn wide_pivot(&mut self, j: usize, coordinates: &Coordinates, index: &Int) {
        let mut matrix = self.wide.take().unwrap_or_else(|| self.matrix().into_owned());
        let pivot = coordinates.get(j);
        let (divisor, sign) = (ExactDivisor::new(index), pivot.signum());
        let size = if sign < 0 { -pivot } else { pivot };
        for i in (0..self.size).filter(|&i| i != j) {
            let factor = coordinates.wide.get(i).map_or_else(|| coordinates.get(i) * -sign, |m| m * -sign);
            if !factor.is_zero() || size != *index {
                let (row, pivot_row) = matrix.row_pair(i, j);
                divisor.combine(&size, row, &factor, pivot_row);
            }
        }
        if sign < 0 {
            vector::negate(&mut matrix[j]);
        }
        self.wide = Some(matrix);
        self.narrow_if_small();
    }

    fn narrow_if_small(&mut self) {
        let (Some(wide), longest) = (&self.wide, self.narrow_bits()) else { return };
        let widen = |spread: u64, x: &Int| Some(spread | x.small()?.unsigned_abs()).filter(|all| all >> longest == 0);
        let Some(spread) = wide.entries().iter().try_fold(0, widen) else { return };
        let stride = self.size.div_ceil(8);
        self.narrow.clear();
        self.narrow.resize(self.size * stride, [0; 8]);
        for (j, column) in self.narrow.chunks_exact_mut(stride.max(1)).enumerate() {
            column
                .as_flattened_mut()
                .iter_mut()
                .zip(wide.column(j))
                .for_each(|(x, h)| *x = h.small().unwrap_or(0) as i32);
        }
        (self.bits, self.wide) = (64 - spread.leading_zeros(), None);
    }
}

impl Rows for Inverse {
    #[inline]
    fn dots(&self, z: &SplitWords, out: &mut Dots) {
        if let Some(wide) = &self.wide {
            return wide.dots(z, out);
        }
        out.wide.clear();
        out.halves.resize(self.size.div_ceil(8), [[0.0; 8]; 2]);
        narrow::dots(&self.narrow, &z.halves, &mut out.halves);
    }

    fn matrix(&self) -> Cow<'_, Matrix> {
        self.wide.as_ref().map(Cow::Borrowed).unwrap_or_else(|| {
            let mut matrix = Matrix::zeros(self.size, self.size);
            for i in 0..self.size {
                matrix[i].iter_mut().zip(self.narrow_columns()).for_each(|(entry, column)| *entry = column[i].into());
            }
            Cow::Owned(matrix)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cone::Simplicial;
    use crate::exact::Random;
    use crate::modular::PRIME_BITS;

    #[test]
    fn an_inverse_inverts_on_both_sides_of_the_narrow_limit() {
        let mut random = Random::new(0);
        for (d, bits) in [(1, 31), (3, 1), (9, 1), (9, 3), (17, 1)]
            .into_iter()
            .chain((6..34).flat_map(|bits| [(2, bits), (3, bits / 2)]))
        {
            let mut generators = Matrix::identity(d);
            (0..d * d).for_each(|k| generators[k / d][k % d] += crate::testing::signed(&mut random, 1 << bits) * 2);
            let (cone, mut found) = (Simplicial::of_generators(&generators), Coordinates::default());
            for (i, j) in (0..d * d).map(|k| (k % d, k / d)) {
                let expected = &cone.index * i64::from(i == j);
                assert_eq!(cone.inverse.dot(i, &PackedVector::new(&generators[j])), expected, "{generators:?}");
                if i == 0 {
                    cone.inverse.apply(&generators[j], &mut found);
                }
                assert_eq!(found.get(i), expected, "{generators:?}");
            }
        }
    }

    #[test]
    fn narrow_pivots_invert_for_every_number_of_lanes() {
        for d in [8, 9, 24, 25, 33] {
            let mut generators = Matrix::identity(d);
            (1..d).for_each(|i| generators[i][i - 1] = (-1).into());
            generators[0][d - 1] = 5.into();
            let cone = Simplicial::of_generators(&generators);
            let product = |j: usize| cone.inverse.matrix().apply(&generators[j]);
            assert!((0..d).all(|j| product(j).iter().enumerate().all(|(i, x)| *x == (6 * i64::from(i == j)).into())));
        }
    }

    #[test]
    fn the_largest_narrow_entries_give_exact_products_and_contents() {
        for d in [1, 8, 32, 33] {
            let largest = (1i64 << Inverse::identity(d).narrow_bits()) - 1;
            let row = |i: usize| vec![Int::from(if i.is_multiple_of(2) { largest } else { -(largest / 12 * 12) }); d];
            let (inverse, word) = (Inverse::of(Matrix::from_rows(d, (0..d).map(row))), (1 << PRIME_BITS) - 1);
            let (mut dots, mut contents) = (Dots::default(), Vec::new());
            inverse.dots(&SplitWords::new(vec![word; d]), &mut dots);
            inverse.contents(360, &mut contents);
            for (i, content) in contents.into_iter().enumerate() {
                let [low, high] = dots.halves[i / 8].map(|lanes| lanes[i % 8] as i128);
                assert_eq!(Int::from(low + (high << HALF)), &row(i)[0] * Int::from(word) * Int::from(d));
                assert_eq!(Int::from(content), row(i)[0].gcd(&360.into()));
            }
        }
    }
}
