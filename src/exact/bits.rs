//! Sets of small numbers as slices of words, and incidence matrices made of them.
//!
//! The rows of a matrix share one allocation, and the operations work on plain slices, so that
//! a set of up to 64 members compiles to single instructions.

use std::ops::Index;

use multiversion::multiversion;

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
}

/// Keeps those `candidates` that are in at least `needed` of the `sets`.
///
/// The misses of all the candidates are counted down at once, in binary, with one set per digit.
/// A borrow from past the last digit rules a candidate out.
pub(crate) fn keep_in_at_least<'a>(
    needed: usize,
    candidates: &mut [u64],
    sets: impl ExactSizeIterator<Item = &'a [u64]>,
    scratch: &mut Vec<u64>,
) {
    let (words, allowed) = (candidates.len(), sets.len().saturating_sub(needed));
    if needed == 0 || words == 0 {
        return;
    }
    scratch.clear();
    scratch.resize(words, 0);
    for digit in 0..(usize::BITS - allowed.leading_zeros()).max(1) {
        scratch.extend(std::iter::repeat_n(if allowed >> digit & 1 == 1 { !0 } else { 0 }, words));
    }
    let (borrows, digits) = scratch.split_at_mut(words);
    sets.for_each(|set| count_misses(candidates, set, digits, borrows));
}

#[multiversion(targets("x86_64+avx2"))]
fn count_misses(candidates: &mut [u64], set: &[u64], digits: &mut [u64], borrows: &mut [u64]) {
    if digits.len() == set.len() {
        for ((candidates, digit), set) in candidates.iter_mut().zip(digits).zip(set) {
            (*candidates, *digit) = (*candidates & (*digit | set), *digit & set);
        }
        return;
    }
    borrows.iter_mut().zip(set).for_each(|(borrow, set)| *borrow = !set);
    for digit in digits.chunks_exact_mut(set.len()) {
        digit
            .iter_mut()
            .zip(&mut *borrows)
            .for_each(|(digit, borrow)| (*digit, *borrow) = (*digit ^ *borrow, *borrow & !*digit));
    }
    candidates.iter_mut().zip(borrows).for_each(|(candidates, borrow)| *candidates &= !*borrow);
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
