//! Integer matrices, stored row by row.

use std::fmt;
use std::ops::{Index, IndexMut};

use super::{Int, vector};

#[derive(Default, PartialEq, Eq, Hash)]
pub(crate) struct Matrix {
    height: usize,
    width: usize,
    entries: Vec<Int>,
}

impl Matrix {
    /// A matrix with no rows yet.
    pub fn new(width: usize) -> Self {
        Self::zeros(0, width)
    }

    pub fn zeros(height: usize, width: usize) -> Self {
        Self { height, width, entries: vec![Int::ZERO; height * width] }
    }

    pub fn identity(size: usize) -> Self {
        let mut matrix = Self::zeros(size, size);
        (0..size).for_each(|i| matrix[i][i] = Int::ONE);
        matrix
    }

    pub fn from_rows<R: AsRef<[Int]>>(width: usize, rows: impl IntoIterator<Item = R>) -> Self {
        let (mut matrix, rows) = (Self::new(width), rows.into_iter());
        matrix.entries.reserve(rows.size_hint().0 * width);
        rows.for_each(|row| matrix.push(row.as_ref()));
        matrix
    }

    #[inline]
    pub fn height(&self) -> usize {
        self.height
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn push(&mut self, row: &[Int]) {
        assert_eq!(row.len(), self.width, "a row must have the matrix's width");
        self.entries.extend_from_slice(row);
        self.height += 1;
    }

    #[inline]
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Int]> + DoubleEndedIterator + Clone {
        (0..self.height).map(|i| &self[i])
    }

    #[inline]
    pub fn column(&self, j: usize) -> impl Iterator<Item = &Int> + Clone {
        self.rows().map(move |row| &row[j])
    }

    #[inline]
    pub fn entries(&self) -> &[Int] {
        &self.entries
    }

    /// Two different rows: one to change, one to read.
    #[inline]
    pub fn row_pair(&mut self, target: usize, source: usize) -> (&mut [Int], &mut [Int]) {
        let width = self.width;
        let (front, back) = self.entries.split_at_mut(target.max(source) * width);
        let (low, high) = (&mut front[target.min(source) * width..][..width], &mut back[..width]);
        if target < source { (low, high) } else { (high, low) }
    }

    pub fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let (a, b) = self.row_pair(i, j);
            a.swap_with_slice(b);
        }
    }

    /// Adds `factor` times row `source` to row `target`.
    pub fn add_row_multiple(&mut self, target: usize, factor: &Int, source: usize) {
        let (row, other) = self.row_pair(target, source);
        vector::add_multiple(row, factor, other);
    }

    pub fn select(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        Self::from_rows(self.width, rows.into_iter().map(|i| &self[i]))
    }

    /// Drops all but the given rows, whose numbers rise.
    pub fn keep_rows(&mut self, rows: &[usize]) {
        rows.iter().enumerate().for_each(|(place, &row)| self.swap_rows(place, row));
        self.height = rows.len();
        self.entries.truncate(self.height * self.width);
    }

    pub fn transposed(&self) -> Self {
        let entries = (0..self.width).flat_map(|j| self.column(j).cloned()).collect();
        Self { height: self.width, width: self.height, entries }
    }

    /// The matrix times a column vector.
    pub fn apply(&self, column: &[Int]) -> Vec<Int> {
        self.rows().map(|row| vector::dot(row, column)).collect()
    }

    /// The sum of the rows, each times its factor.
    pub fn combination(&self, factors: &[Int]) -> Vec<Int> {
        let mut sum = vec![Int::ZERO; self.width];
        self.rows().zip(factors).for_each(|(row, factor)| vector::add_multiple(&mut sum, factor, row));
        sum
    }
}

impl Clone for Matrix {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ..*self }
    }

    /// Keeps the allocation, and overwrites words in place: the decomposition does this once per cone.
    #[inline]
    fn clone_from(&mut self, source: &Self) {
        (self.height, self.width) = (source.height, source.width);
        self.entries.resize(source.entries.len(), Int::ZERO);
        vector::assign(&mut self.entries, &source.entries);
    }
}

impl Index<usize> for Matrix {
    type Output = [Int];

    #[inline]
    fn index(&self, row: usize) -> &[Int] {
        &self.entries[row * self.width..][..self.width]
    }
}

impl IndexMut<usize> for Matrix {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [Int] {
        &mut self.entries[row * self.width..][..self.width]
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rows()).finish()
    }
}
