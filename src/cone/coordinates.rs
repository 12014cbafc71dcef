//! Vectors in the forms in which they meet a cone's inverse.

use super::narrow::{self, NarrowLanes};
use crate::exact::Int;

/// A vector that is to be multiplied by many rows.
#[derive(Clone, Debug, Default)]
pub(crate) struct PackedVector {
    entries: Vec<Int>,
    /// The non-zero entries with their places, if all have at most 30 bits.
    pub(super) sparse: Option<Vec<(usize, i64)>>,
}

impl PackedVector {
    pub fn new(entries: &[Int]) -> Self {
        let short = |(k, x): (usize, &Int)| Some((k, x.small().filter(|_| x.bits() <= narrow::PRODUCT_BITS.into())?));
        let sparse = entries.iter().enumerate().filter(|(_, x)| !x.is_zero()).map(short).collect();
        Self { entries: entries.to_vec(), sparse }
    }

    pub fn entries(&self) -> &[Int] {
        &self.entries
    }
}

/// A cone's scaled inverse times a vector.
#[derive(Debug, Default)]
pub(crate) struct Coordinates {
    /// Padded with zeros. They are in use if `wide` is empty.
    pub(super) narrow: Vec<NarrowLanes>,
    /// Every narrow entry is smaller in size than 2^bits.
    pub(super) bits: u32,
    pub(super) wide: Vec<Int>,
}

impl Coordinates {
    pub fn set(&mut self, entries: &[Int]) {
        let spread = entries.iter().fold(0, |spread, m| spread | m.small().map_or(u64::MAX, i64::unsigned_abs));
        self.bits = 64 - spread.leading_zeros();
        self.wide.clear();
        if self.bits > narrow::PRODUCT_BITS {
            return self.wide.extend_from_slice(entries);
        }
        self.narrow.clear();
        self.narrow.resize(entries.len().div_ceil(8), [0; 8]);
        self.narrow.as_flattened_mut().iter_mut().zip(entries).for_each(|(x, m)| *x = m.small().unwrap_or(0) as i32);
    }

    #[inline]
    pub fn get(&self, j: usize) -> Int {
        if self.wide.is_empty() { Int::Small(self.narrow.as_flattened()[j].into()) } else { self.wide[j].clone() }
    }
}
