//! Interchangeable rows.
//!
//! Two open rows of one relation are interchangeable if swapping them permutes the columns that remain, colours
//! included. A state then has the same completions as the state with those two residuals swapped.
//!
//! Colours know only the limits that the system states. Bounds that were *derived* differ between the columns of a
//! table, and do not survive a swap, so the permuted variables are collected in orbits, each of which shares one range.

use super::model::SweepModel;
use crate::exact::Random;

/// Positions in the order, with coefficients.
pub(super) type RowTerms = [(usize, i64)];

/// What is left of a system, with the variables named by their positions in the order.
pub(super) struct Remainder {
    /// For each position, the live rows that hold it, in rising order, with its coefficients.
    pub columns: Vec<Vec<(usize, i64)>>,
    colours: Vec<usize>,
    /// For each position, a hash of its colour plus Σ a·hash(row), modulo 2^64.
    hashes: Vec<u64>,
    parents: Vec<usize>,
}

fn hash(value: u64) -> u64 {
    Random::new(value).word()
}

fn term_hash(row: usize, coefficient: i64) -> u64 {
    hash(row as u64).wrapping_mul(coefficient.cast_unsigned())
}

impl Remainder {
    pub fn new(model: &SweepModel, order: &[usize], rows: &[Vec<(usize, i64)>]) -> Self {
        let colours: Vec<usize> = order.iter().map(|&j| model.colours[j]).collect();
        let mut hashes: Vec<u64> = colours.iter().map(|&colour| hash(!(colour as u64))).collect();
        let mut columns = vec![Vec::new(); order.len()];
        for (row, terms) in rows.iter().enumerate() {
            for &(position, a) in terms {
                columns[position].push((row, a));
                hashes[position] = hashes[position].wrapping_add(term_hash(row, a));
            }
        }
        Self { columns, colours, hashes, parents: (0..order.len()).collect() }
    }

    /// Forgets a row that another one stands for.
    pub fn remove(&mut self, row: usize, terms: &RowTerms) {
        for &(position, a) in terms {
            self.columns[position].retain(|&(other, _)| other != row);
            self.hashes[position] = self.hashes[position].wrapping_sub(term_hash(row, a));
        }
    }

    /// Whether two rows, with these remaining terms, are interchangeable. If so, the orbits are joined to match.
    pub fn interchange(&mut self, (r, first): (usize, &RowTerms), (s, second): (usize, &RowTerms)) -> bool {
        if first.len() != second.len() {
            return false;
        }
        // The columns of r, once swapped, must be those of s. Hashes only spare the exact test where it would fail.
        let in_row = |position: usize, row: usize| {
            let column = &self.columns[position];
            column.binary_search_by_key(&row, |&(row, _)| row).map_or(0, |place| column[place].1)
        };
        let swapped_hash = |&(position, a): &(usize, i64)| {
            let gain = in_row(position, s) - a;
            hash(self.hashes[position].wrapping_add(term_hash(r, gain)).wrapping_sub(term_hash(s, gain)))
        };
        let wanted = second.iter().map(|&(position, _)| hash(self.hashes[position])).fold(0, u64::wrapping_add);
        if first.iter().map(swapped_hash).fold(0, u64::wrapping_add) != wanted {
            return false;
        }
        let described = |terms: &RowTerms, other: usize| {
            let describe = |&(position, a): &(usize, i64)| {
                let rest: Vec<_> = self.columns[position].iter().filter(|(row, _)| ![r, s].contains(row)).collect();

                ((self.colours[position], a, in_row(position, other), rest), position)
            };
            let mut columns: Vec<_> = terms.iter().map(describe).collect();
            columns.sort_unstable();
            columns
        };
        let pairs = described(first, s).into_iter().zip(described(second, r));
        let pairs: Option<Vec<_>> = pairs.map(|((a, p), (b, q))| (a == b).then_some((p, q))).collect();
        for &(p, q) in pairs.iter().flatten() {
            let (p, q) = (self.orbit(p), self.orbit(q));
            self.parents[p] = q;
        }
        pairs.is_some()
    }

    /// A position that stands for the orbit of this one.
    pub fn orbit(&mut self, mut position: usize) -> usize {
        while self.parents[position] != position {
            self.parents[position] = self.parents[self.parents[position]];
            position = self.parents[position];
        }
        position
    }
}
