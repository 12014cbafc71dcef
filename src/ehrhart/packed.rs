//! Long lists of rows of integers, in fewer bytes than their decimal text has.
//!
//! An integer's first byte is either itself, if it is near 0, or its sign and length. The most significant bytes follow.
//! So the bytes of two rows compare as the rows do, in lexicographic order.

use std::fmt;

use num_bigint::{BigInt, Sign};
use rayon::prelude::*;

use crate::exact::Int;

/// The first bytes from here to their complement stand for the integers −119 to 118. The eight below announce 8 to 1
/// bytes of a negative word, and 0 a longer number. Their complements do the same for positive ones.
const FIRST_PLAIN: u8 = 9;
const LAST_PLAIN: u8 = !FIRST_PLAIN;
const ZERO: i64 = 128;

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Packed {
    bytes: Vec<u8>,
    /// Where each row ends.
    ends: Vec<usize>,
}

impl Packed {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn push(&mut self, row: &[Int]) {
        row.iter().for_each(|value| write(value, &mut self.bytes));
        self.ends.push(self.bytes.len());
    }

    fn push_bytes(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
        self.ends.push(self.bytes.len());
    }

    pub fn append(&mut self, other: &Self) {
        (0..other.len()).for_each(|row| self.push_bytes(other.bytes(row)));
    }

    pub fn truncate(&mut self, rows: usize) {
        self.ends.truncate(rows);
        self.bytes.truncate(self.ends.last().copied().unwrap_or(0));
        self.ends.shrink_to_fit();
        self.bytes.shrink_to_fit();
    }

    pub fn bytes(&self, row: usize) -> &[u8] {
        &self.bytes[row.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[row]]
    }

    pub fn entries(&self, row: usize) -> impl Iterator<Item = Int> {
        let mut rest = self.bytes(row);
        std::iter::from_fn(move || read(&mut rest))
    }

    pub fn row(&self, row: usize) -> Vec<Int> {
        self.entries(row).collect()
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<Int>> {
        (0..self.len()).map(|row| self.row(row))
    }

    /// The rows with these places.
    pub fn select(&self, places: impl IntoIterator<Item = usize>) -> Self {
        let mut selected = Self::default();
        places.into_iter().for_each(|row| selected.push_bytes(self.bytes(row)));
        selected
    }

    /// The distinct rows, in lexicographic order.
    pub fn sorted(self) -> Self {
        if (1..self.len()).all(|row| self.bytes(row - 1) < self.bytes(row)) {
            return self;
        }
        let mut places: Vec<usize> = (0..self.len()).collect();
        places.par_sort_unstable_by_key(|&row| self.bytes(row));
        places.dedup_by_key(|row| self.bytes(*row));
        self.select(places)
    }
}

impl<Row: AsRef<[Int]>> FromIterator<Row> for Packed {
    fn from_iter<Rows: IntoIterator<Item = Row>>(rows: Rows) -> Self {
        let mut packed = Self::default();
        rows.into_iter().for_each(|row| packed.push(row.as_ref()));
        packed
    }
}

impl fmt::Debug for Packed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rows()).finish()
    }
}

/// What the bytes of a number's size are combined with, by exclusive or, so that they fall as a negative one grows.
fn mask(is_negative: bool) -> u8 {
    if is_negative { u8::MAX } else { 0 }
}

fn write(value: &Int, out: &mut Vec<u8>) {
    let plain = value.small().and_then(|word| u8::try_from(word.checked_add(ZERO)?).ok());
    if let Some(byte @ FIRST_PLAIN..=LAST_PLAIN) = plain {
        return out.push(byte);
    }
    let start = out.len();
    if let Some(size) = value.small().map(i64::unsigned_abs) {
        let length = value.bits().div_ceil(8) as usize;
        out.push(LAST_PLAIN + length as u8);
        out.extend(&size.to_be_bytes()[8 - length..]);
    } else {
        let (_, size) = value.big().to_bytes_be();
        out.push(u8::MAX);
        out.extend((size.len() as u64).to_be_bytes().into_iter().chain(size));
    }
    out[start..].iter_mut().for_each(|byte| *byte ^= mask(value.is_negative()));
}

fn read(rest: &mut &[u8]) -> Option<Int> {
    let first = *rest.split_off_first()?;
    if (FIRST_PLAIN..=LAST_PLAIN).contains(&first) {
        return Some((i64::from(first) - ZERO).into());
    }
    let is_negative = first < FIRST_PLAIN;
    let mut take = |length: usize| rest.split_off(..length).into_iter().flatten().map(|byte| byte ^ mask(is_negative));
    let length = usize::from((first ^ mask(is_negative)) - LAST_PLAIN);
    let word = take(length.min(8)).fold(0u64, |word, byte| word << 8 | u64::from(byte));
    let size: Int = if length <= 8 {
        word.into()
    } else {
        BigInt::from_bytes_be(Sign::Plus, &take(word as usize).collect::<Vec<_>>()).into()
    };
    Some(if is_negative { -size } else { size })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_come_back_whole_and_sort_as_numbers() {
        let powers = (0..140).chain([2040, 2048, 2056]).map(|bits| Int::from(2).pow(bits));
        let near = powers.chain([118.into()]).flat_map(|power| [&power - 1, &power + 1, &power + 2, power]);
        let values: Vec<Int> = near.flat_map(|value| [-&value, value]).collect();
        let mut rows: Vec<Vec<Int>> = values
            .iter()
            .zip(values.iter().rev())
            .flat_map(|(a, b)| [[a, b], [a, a]])
            .map(|row| row.map(Int::clone).into())
            .collect();
        let packed: Packed = rows.iter().collect();
        assert_eq!(packed.rows().collect::<Vec<_>>(), rows);
        rows.sort();
        rows.dedup();
        assert_eq!(packed.sorted().rows().collect::<Vec<_>>(), rows);
    }
}
