//! The questions that workers answer. An answer comes with its text, so drawing does no arithmetic.

mod axis;
pub(super) mod camera;
pub(super) mod cases;
pub(super) mod chambers;
pub(super) mod checks;
pub(super) mod classes;
pub(super) mod dilate;
pub(super) mod export;
pub(super) mod family;
pub(super) mod figures;
pub(super) mod flow;
pub(super) mod formula;
pub(super) mod geometry;
pub(super) mod ledger;
pub(super) mod measures;
pub(super) mod periods;
pub(super) mod plot;
pub(super) mod ranks;
pub(super) mod residues;
pub(super) mod selection;
pub(super) mod series;
pub(super) mod skeleton;
pub(super) mod sortable;
pub(super) mod totals;
pub(super) mod vertices;
pub(super) mod workings;

use crate::api::Options;
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};
use crate::limits;
use crate::report::{Cell, Notation};

/// Answers are written in Unicode, and the theme turns them into ASCII if it must.
pub(super) const NOTATION: Notation = Notation::Unicode;

/// Typed cells, for a file or the clipboard.
#[derive(Clone, Default)]
pub(super) struct CellGrid {
    /// With mathematics between `$` signs.
    pub labels: Vec<String>,
    pub cells: Vec<Vec<Cell>>,
}

impl CellGrid {
    pub fn new(labels: impl IntoIterator<Item = impl Into<String>>, cells: Vec<Vec<Cell>>) -> Self {
        Self { labels: labels.into_iter().map(Into::into).collect(), cells }
    }
}

/// The text of a table for the screen, with the cells that it was made from.
#[derive(Clone, Default)]
pub(super) struct Sheet {
    pub grid: CellGrid,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// For each column, the row of its longest cell.
    pub widest: Vec<usize>,
    /// The sheet holds the rows from `first` on, of a list of `len`.
    pub first: Int,
    pub len: Int,
}

impl Sheet {
    pub fn new(labels: impl IntoIterator<Item = impl Into<String>>, cells: Vec<Vec<Cell>>) -> Self {
        let grid = CellGrid::new(labels, cells);
        let rows = grid.cells.iter().map(|row| row.iter().map(|cell| cell.show(NOTATION)).collect()).collect();
        let header = grid.labels.iter().map(|label| NOTATION.prose(label)).collect();
        Self { grid, ..Self::of_texts(header, rows) }
    }

    pub fn of_texts(header: Vec<String>, rows: Vec<Vec<String>>) -> Self {
        let widest = |j: usize| (0..rows.len()).max_by_key(|&i| rows[i][j].chars().count()).unwrap_or(0);
        let widest = (0..header.len()).map(widest).collect();
        Self { grid: CellGrid::default(), widest, first: Int::ZERO, len: rows.len().into(), header, rows }
    }

    /// Two columns: what each thing is, and its value.
    pub fn of_facts(facts: impl IntoIterator<Item = (impl Into<String>, Cell)>) -> Self {
        Self::new(["", ""], facts.into_iter().map(|(label, value)| vec![Cell::Prose(label.into()), value]).collect())
    }

    pub fn part_of(self, rows: &RowWindow, len: &Int) -> Self {
        Self { first: rows.first.clone(), len: len.clone(), ..self }
    }
}

/// The part of a lazy list that is computed.
#[derive(Clone, PartialEq)]
pub(super) struct RowWindow {
    first: Int,
    count: usize,
}

impl RowWindow {
    /// Scrolling asks for other rows only once in this many.
    const STRIDE: usize = 16;

    /// At least `reach` rows on either side of `row`.
    pub fn around(row: &Int, reach: usize) -> Self {
        let (stride, reach) = (Int::from(Self::STRIDE), reach.next_multiple_of(Self::STRIDE));
        let first = (row.div_floor(&stride) * &stride - Int::from(reach)).max(Int::ZERO);
        Self { first, count: 2 * reach + Self::STRIDE }
    }

    /// As many rows, with this one in the middle.
    pub fn moved_to(&self, row: &Int) -> Self {
        Self { first: (row - Int::from(self.count / 2)).max(Int::ZERO), count: self.count }
    }

    /// As many rows, moved back if they run past the end of a list.
    pub fn within(&self, len: &Int) -> Self {
        Self { first: self.first.clone().min(len - Int::from(self.count)).max(Int::ZERO), count: self.count }
    }

    /// Every row of a list, if its rows of `width` entries each are within the limit.
    pub fn all(len: &Int, width: &Int, options: &Options) -> Result<Self> {
        let entries = limits::listed(len * width, ("entries", 4 * limits::COEFFICIENT_BYTES), options.limit, None)?;
        Ok(Self { first: Int::ZERO, count: entries })
    }

    pub fn numbers(&self, len: &Int) -> impl Iterator<Item = Int> {
        (0..self.count).map(|k| &self.first + Int::from(k)).take_while(move |number| number < len)
    }
}

/// A symbol with a subscript: `μ₂`.
pub(super) fn indexed(symbol: &str, index: usize) -> String {
    NOTATION.indexed(symbol, index)
}

/// The dilations that share a polynomial with t: `t ≡ 1 mod 4`.
pub(super) fn class(t: &Rational, period: &Int) -> String {
    residue(t, period).map_or("integer t".into(), |residue| format!("t ≡ {residue} mod {period}"))
}

/// That of t, unless its class is all the integers.
pub(super) fn residue(t: &Rational, period: &Int) -> Option<String> {
    let modulus = whole(period.clone());
    (!period.is_one() || !t.is_integer()).then(|| NOTATION.rational(&(t - (t / &modulus).floor() * modulus)))
}
