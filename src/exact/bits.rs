//! Sets of small numbers as slices of words, and incidence matrices made of them.
//!
//! The rows of a matrix share one allocation, and the operations work on plain slices, so that
//! a set of up to 64 members compiles to single instructions.

use std::ops::{Index, IndexMut};

use multiversion::multiversion;

/// The set `0..count`.
pub(crate) fn all(count: usize) -> Vec<u64> {
    (0..count).step_by(64).map(|first| !0 >> (first + 64).saturating_sub(count)).collect()
}

#[inline]
pub(crate) fn contains(set: &[u64], member: usize) -> bool {
    set[member / 64] >> (member % 64) & 1 == 1
}

#[inline]
pub(crate) fn insert(set: &mut [u64], member: usize) {
    set[member / 64] |= 1 << (member % 64);
}

#[inline]
pub(crate) fn count(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline]
pub(crate) fn count_common(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

#[inline]
pub(crate) fn is_subset(part: &[u64], whole: &[u64]) -> bool {
    part.iter().zip(whole).all(|(part, whole)| part & !whole == 0)
}

#[inline]
pub(crate) fn last(set: &[u64]) -> Option<usize> {
    set.iter().rposition(|&word| word != 0).map(|i| 64 * i + set[i].ilog2() as usize)
}

/// The members, rising.
#[inline]
pub(crate) fn members(set: &[u64]) -> Members<'_> {
    Members { word: 0, after: 0, rest: set.iter() }
}

#[derive(Clone)]
pub(crate) struct Members<'a> {
    /// What is left of the current word, and the first number after that word.
    word: u64,
    after: usize,
    rest: std::slice::Iter<'a, u64>,
}

impl Iterator for Members<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            (self.word, self.after) = (*self.rest.next()?, self.after + 64);
        }
        let member = self.after - 64 + self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(member)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let next = self.rest.as_slice().first().map_or(0, |word| word.count_ones());
        ((self.word.count_ones() + next) as usize, None)
    }
}

/// Keeps those `candidates` that are in at least `needed` of the `sets`.
///
/// The misses of a block of candidates are counted down at once, in binary, with one set per digit.
/// A borrow from past the last digit rules a candidate out.
#[multiversion(targets("x86_64+avx2"))]
pub(crate) fn keep_in_at_least(needed: usize, candidates: &mut [u64], sets: &[&[u64]]) {
    match sets.len().saturating_sub(needed) {
        _ if needed == 0 => {}
        allowed @ 0..2 => count_misses::<1>(allowed, candidates, sets),
        allowed @ 2..4 => count_misses::<2>(allowed, candidates, sets),
        allowed @ 4..16 => count_misses::<4>(allowed, candidates, sets),
        allowed @ 16..256 => count_misses::<8>(allowed, candidates, sets),
        allowed => count_misses::<{ usize::BITS as usize }>(allowed, candidates, sets),
    }
}

#[inline(always)]
fn count_misses<const DIGITS: usize>(allowed: usize, candidates: &mut [u64], sets: &[&[u64]]) {
    let (blocks, rest) = candidates.as_chunks_mut::<8>();
    for (i, block) in blocks.iter_mut().enumerate() {
        count_block::<DIGITS, 8>(allowed, block, 8 * i, sets);
    }
    for (i, word) in rest.iter_mut().enumerate() {
        count_block::<DIGITS, 1>(allowed, std::array::from_mut(word), 8 * blocks.len() + i, sets);
    }
}

#[inline(always)]
fn count_block<const DIGITS: usize, const N: usize>(allowed: usize, block: &mut [u64; N], at: usize, sets: &[&[u64]]) {
    let mut digits: [[u64; N]; DIGITS] = std::array::from_fn(|i| [if allowed >> i & 1 == 1 { !0 } else { 0 }; N]);
    let (mut left, used) = (*block, if DIGITS <= 8 { DIGITS } else { allowed.ilog2() as usize + 1 });
    for some in sets.chunks(8) {
        if left == [0; N] {
            break;
        }
        for set in some {
            let mut borrow = set[at..].first_chunk::<N>().expect("a set spans the candidates").map(|word| !word);
            for digit in &mut digits[..used] {
                (0..N).for_each(|k| (digit[k], borrow[k]) = (digit[k] ^ borrow[k], borrow[k] & !digit[k]));
            }
            (0..N).for_each(|k| left[k] &= !borrow[k]);
        }
    }
    *block = left;
}

/// A list of subsets of `0..width`.
#[derive(Clone, Debug, Default)]
pub(crate) struct BitMatrix {
    height: usize,
    width: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    pub fn from_rows<R: IntoIterator<Item = usize>>(width: usize, rows: impl IntoIterator<Item = R>) -> Self {
        let mut matrix = Self { height: 0, width, words: Vec::new() };
        for row in rows {
            let start = matrix.words.len();
            matrix.words.resize(start + width.div_ceil(64), 0);
            row.into_iter().for_each(|member| insert(&mut matrix.words[start..], member));
            matrix.height += 1;
        }
        matrix
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// Appends a set, given by as many words as it needs.
    pub fn push(&mut self, set: &[u64]) {
        self.height += 1;
        self.words.extend_from_slice(set);
        self.words.resize(self.height * self.width.div_ceil(64), 0);
    }

    /// Makes the rows subsets of `0..width`. No member may be past that.
    pub fn set_width(&mut self, width: usize) {
        let stride = width.div_ceil(64);
        let mut resized = Self { height: 0, width, words: Vec::with_capacity(self.height * stride) };
        self.rows().for_each(|row| resized.push(&row[..row.len().min(stride)]));
        *self = resized;
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        (0..self.height).map(|i| &self[i])
    }

    pub fn select(&self, rows: &[usize]) -> Self {
        let words = rows.iter().flat_map(|&i| &self[i]).copied().collect();
        Self { height: rows.len(), width: self.width, words }
    }

    pub fn transposed(&self) -> Self {
        let stride = self.height.div_ceil(64);
        let mut words = vec![0; self.width * stride];
        for (i, row) in self.rows().enumerate() {
            members(row).for_each(|j| words[j * stride + i / 64] |= 1 << (i % 64));
        }
        Self { height: self.width, width: self.height, words }
    }
}

impl Index<usize> for BitMatrix {
    type Output = [u64];

    #[inline]
    fn index(&self, row: usize) -> &[u64] {
        let stride = self.width.div_ceil(64);
        &self.words[row * stride..][..stride]
    }
}

impl IndexMut<usize> for BitMatrix {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [u64] {
        let stride = self.width.div_ceil(64);
        &mut self.words[row * stride..][..stride]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Random;

    #[test]
    fn misses_are_counted_as_one_by_one_for_every_number_of_digits() {
        let mut random = Random::new(0);
        for allowed in [0, 1, 2, 3, 4, 15, 16, 255, 256] {
            let sets: Vec<Vec<u64>> = (0..2 * allowed + 1).map(|_| (0..10).map(|_| random.word()).collect()).collect();
            let (sets, mut kept): (Vec<&[u64]>, _) = (sets.iter().map(Vec::as_slice).collect(), [!1; 10]);
            keep_in_at_least(allowed + 1, &mut kept, &sets);
            let is_kept = |&i: &usize| i % 64 > 0 && sets.iter().filter(|set| contains(set, i)).count() > allowed;
            assert!(members(&kept).eq((0..640).filter(is_kept)), "{allowed}");
        }
    }
}
