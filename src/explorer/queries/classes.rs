//! A table by residue class, as it is shown: equal rows are one, and what long polynomials share is set apart.

use std::collections::HashMap;

use num_traits::{ToPrimitive, Zero};

use super::{CellGrid, NOTATION, RowWindow, Sheet};
use crate::exact::{Gaussian, Int, Rational};
use crate::report::Cell;

/// A merged row names this many of its residues.
const NAMED: usize = 3;

pub(in crate::explorer) struct ClassSheet {
    pub sheet: Sheet,
    pub modulus: Int,
    /// For each column after the residue's, the part that its rows leave out. Empty if they are whole.
    pub common: Vec<String>,
    /// What each of those columns is the rest of.
    pub names: Vec<String>,
    /// The row of each residue, if the table holds them all.
    rows: Option<Vec<usize>>,
}

/// Takes the terms that a column's polynomials all have out of them.
fn take_common(cells: &mut [Vec<Cell>], column: usize) -> Vec<Gaussian> {
    let mut polynomials: Vec<&mut Vec<Gaussian>> = cells
        .iter_mut()
        .filter_map(|row| if let Cell::Polynomial(own, _) = &mut row[column] { Some(own) } else { None })
        .collect();
    let mut common = polynomials.first().map(|first| first.to_vec()).unwrap_or_default();
    for (power, shared) in common.iter_mut().enumerate() {
        if polynomials.iter().all(|own| own[power] == *shared) {
            polynomials.iter_mut().for_each(|own| own[power].set_zero());
        } else {
            shared.set_zero();
        }
    }
    common
}

impl ClassSheet {
    /// `grid` has the residue in its first column, and the given rows of a table of `modulus`.
    pub(super) fn new(mut grid: CellGrid, rows: &RowWindow, modulus: &Int, is_split: bool) -> Self {
        let differ =
            |(a, b): (&Cell, &Cell)| matches!((a, b), (Cell::Polynomial(a, _), Cell::Polynomial(b, _)) if a != b);
        let varies = || grid.cells.windows(2).any(|pair| pair[0].iter().zip(&pair[1]).any(differ));
        let columns = 1..if is_split && varies() { grid.labels.len() } else { 1 };
        let common: Vec<String> =
            columns.map(|j| NOTATION.polynomial_by_terms(&take_common(&mut grid.cells, j), "t")).collect();
        let split = grid.labels[1..].iter_mut().take(common.len());
        let names = split.map(|label| NOTATION.prose(&std::mem::replace(label, format!("rest of {label}")))).collect();
        let sheet = Sheet::new(grid.labels, grid.cells).part_of(rows, modulus);
        if *modulus != sheet.rows.len().into() {
            return Self { sheet, modulus: modulus.clone(), common, names, rows: None };
        }
        let (mut numbers, mut members) = (HashMap::new(), Vec::<Vec<usize>>::new());
        let mut row_of = |residue: usize| {
            let row = *numbers.entry(&sheet.rows[residue][1..]).or_insert(members.len());
            members.resize_with(members.len().max(row + 1), Vec::new);
            members[row].push(residue);
            row
        };
        let rows: Vec<usize> = (0..sheet.rows.len()).map(&mut row_of).collect();
        let merged = |residues: &Vec<usize>| {
            let mut names: Vec<String> = residues.iter().take(NAMED).map(usize::to_string).collect();
            names.extend((residues.len() > NAMED).then(|| "…".into()));
            let name = if members.len() == 1 { "all".into() } else { names.join(", ") };
            [&[name], &sheet.rows[residues[0]][1..]].concat()
        };
        let sheet = Sheet::of_texts(sheet.header.clone(), members.iter().map(merged).collect());
        Self { sheet, modulus: modulus.clone(), common, names, rows: Some(rows) }
    }

    /// The row that holds the class of the integer at or below t.
    pub fn row(&self, t: &Rational) -> Int {
        let residue = Int::from(t.floor().to_integer()).modulo(&self.modulus);
        let merged = self.rows.as_ref().and_then(|rows| rows.get(residue.to_usize()?));
        merged.map_or(residue, |&row| row.into())
    }

    /// The first residue of a row.
    pub fn residue(&self, row: &Int) -> Int {
        let first = self.rows.as_ref().and_then(|rows| rows.iter().position(|&own| *row == own.into()));
        first.map_or_else(|| row.clone(), Int::from)
    }
}
