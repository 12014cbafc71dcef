//! A long table of Gaussian rationals, packed column by column. A column that repeats is held for one period.

use rayon::prelude::*;

use super::packed::Packed;
use crate::exact::rational::{lowest_terms, parts};
use crate::exact::{Gaussian, GaussianInt, Int, Rational};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Columns {
    height: usize,
    /// Each entry is in lowest terms: the numerator and the denominator of its real part, and of any imaginary one.
    columns: Vec<Packed>,
}

impl Columns {
    pub fn new(width: usize) -> Self {
        Self { height: 0, columns: vec![Packed::default(); width] }
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn push(&mut self, row: &[Gaussian]) {
        self.height += 1;
        for (column, value) in self.columns.iter_mut().zip(row) {
            push_parts(column, parts(&value.re), parts(&value.im));
        }
    }

    /// Adds a row by its numerators.
    pub fn push_over(&mut self, numerators: impl IntoIterator<Item = GaussianInt>, denominator: &Int) {
        self.height += 1;
        self.columns.iter_mut().zip(numerators).for_each(|(column, value)| push_over(column, &value, denominator));
    }

    /// Adds a column by the numerators of one period, and lengthens the table to a common period.
    pub fn push_cycle(&mut self, numerators: impl IntoIterator<Item = GaussianInt>, denominator: &Int) {
        let mut column = Packed::default();
        numerators.into_iter().for_each(|value| push_over(&mut column, &value, denominator));
        self.height = num_integer::lcm(self.height.max(1), column.len());
        self.columns.push(column);
    }

    pub fn append(&mut self, other: &Self) {
        self.height += other.height;
        self.columns.iter_mut().zip(&other.columns).for_each(|(own, other)| own.append(other));
    }

    pub fn row(&self, row: usize) -> Vec<Gaussian> {
        self.columns.iter().map(|column| entry(column, row % column.len())).collect()
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<Gaussian>> {
        (0..self.height).map(|row| self.row(row))
    }

    /// One period of a column.
    pub fn cycle(&self, r: usize) -> impl ExactSizeIterator<Item = Gaussian> {
        (0..self.columns[r].len()).map(move |row| entry(&self.columns[r], row))
    }

    /// The length at which each column is held.
    pub fn periods(&self) -> Vec<usize> {
        self.columns.iter().map(Packed::len).collect()
    }

    /// Takes the rows as a cycle, and cuts each column to its least period and the table to theirs.
    pub fn shortened(mut self) -> Self {
        for column in &mut self.columns {
            column.truncate(least_period(column.len(), |i, j| column.bytes(i) == column.bytes(j)));
        }
        Self { height: self.periods().into_iter().fold(1, num_integer::lcm), ..self }
    }

    /// For each distinct row, in order of first appearance, the places where it stands.
    pub fn equal_rows(&self) -> Packed {
        let bytes = |row: usize| self.columns.iter().map(move |column| column.bytes(row % column.len()));
        let mut places: Vec<usize> = (0..self.height).collect();
        places.par_sort_unstable_by(|&a, &b| bytes(a).cmp(bytes(b)).then(a.cmp(&b)));
        let equal = places.chunk_by(|&a, &b| bytes(a).eq(bytes(b)));
        equal.map(|places| places.iter().map(|&place| place.into()).collect::<Vec<Int>>()).collect::<Packed>().sorted()
    }
}

fn push_over(column: &mut Packed, value: &GaussianInt, denominator: &Int) {
    push_parts(column, lowest_terms(&value.re, denominator), lowest_terms(&value.im, denominator));
}

fn push_parts(column: &mut Packed, re: (Int, Int), im: (Int, Int)) {
    let length = if im.0.is_zero() { 2 } else { 4 };
    column.push(&[re.0, re.1, im.0, im.1][..length]);
}

fn entry(column: &Packed, row: usize) -> Gaussian {
    let mut parts = column.entries(row).map(Into::into);
    let mut fraction = || Some(Rational::new_raw(parts.next()?, parts.next()?));
    Gaussian::new(fraction().unwrap_or_default(), fraction().unwrap_or_default())
}

/// The least rotation that leaves a cyclic sequence of n terms as it is. It divides every other, so primes are
/// taken out of n for as long as they can be.
pub(super) fn least_period(n: usize, are_equal: impl Fn(usize, usize) -> bool) -> usize {
    let (mut period, mut rest) = (n, n);
    while let Some(prime) = (2..=rest).find(|&divisor| rest.is_multiple_of(divisor)) {
        while period.is_multiple_of(prime) && (period / prime..period).all(|i| are_equal(i, i - period / prime)) {
            period /= prime;
        }
        while rest.is_multiple_of(prime) {
            rest /= prime;
        }
    }
    period
}
