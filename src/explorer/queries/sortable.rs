//! A table that fills in as it is computed, and its rows as the user has sorted and searched them.

use std::cmp::Ordering;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::{CellGrid, NOTATION, Sheet};
use crate::api::parse_rational;
use crate::error::{ErrorKind, Result};
use crate::exact::rational::whole;
use crate::explorer::advice::worded;
use crate::explorer::keys::View;
use crate::explorer::worker::{ById, Job, Query};
use crate::report::Cell;

/// The least time between two showings of a growing table. A long one waits longer, since each is sorted anew.
const PAUSE: Duration = Duration::from_millis(80);
const PAUSE_PER_ROW: Duration = Duration::from_micros(20);
/// So many first rows are shown as they come, in a table that is quick to copy.
const EAGER_ROWS: usize = 20;
const EAGER_TABLE: usize = 1_000;

#[derive(Clone, Default)]
pub(in crate::explorer) struct SortableRow {
    pub cells: Vec<Cell>,
    pub texts: Vec<String>,
    pub is_flagged: bool,
    /// Why some cells are empty.
    pub fault: Option<String>,
}

impl SortableRow {
    /// A row of `width` cells, of which the last may not be known.
    pub fn new(mut cells: Vec<Cell>, width: usize) -> Self {
        cells.resize(width, Cell::Empty);
        Self { texts: cells.iter().map(|cell| cell.show(NOTATION)).collect(), cells, ..Self::default() }
    }
}

#[derive(Clone)]
pub(in crate::explorer) struct SortableTable {
    pub labels: Vec<String>,
    pub rows: Vec<Arc<SortableRow>>,
    /// Sums, which are never sorted or searched.
    pub foot: Vec<SortableRow>,
    /// What the finished table shows, in a sentence.
    pub finding: Option<String>,
    /// How many rows are complete.
    pub done: usize,
    /// The same in every showing of one table.
    pub origin: ById<()>,
}

impl SortableTable {
    pub fn new(labels: impl IntoIterator<Item = impl Into<String>>, rows: impl Iterator<Item = Vec<Cell>>) -> Self {
        let labels: Vec<String> = labels.into_iter().map(Into::into).collect();
        let rows = rows.map(|cells| Arc::new(SortableRow::new(cells, labels.len()))).collect();
        Self { labels, rows, foot: Vec::new(), finding: None, done: 0, origin: ById::new(()) }
    }

    /// Completes the rows in order, on all cores. One that is bad or past a limit says so, and the rest go on.
    pub fn fill(&mut self, job: &Job<Self>, complete: impl Fn(usize) -> Result<SortableRow> + Sync) -> Result<()> {
        let (count, mut batch, mut shown) = (self.rows.len(), rayon::current_num_threads(), Instant::now());
        job.publish(self.clone());
        while self.done < count {
            let (start, numbers) = (Instant::now(), self.done..count.min(self.done + batch));
            let entry = |number: usize| match job.control().check().and_then(|()| complete(number)) {
                Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => {
                    Ok(SortableRow { fault: Some(worded(&error)), ..SortableRow::clone(&self.rows[number]) })
                }
                other => other,
            };
            let entries: Vec<_> =
                numbers.clone().into_par_iter().map(|n| entry(n).map(Arc::new)).collect::<Result<_>>()?;
            self.done = numbers.end;
            self.rows.splice(numbers, entries);
            // In a family whose dimension grows, a quick row may be followed by one that never ends.
            let is_early = self.done <= EAGER_ROWS;
            batch *= if !is_early && start.elapsed() < PAUSE / 4 { 2 } else { 1 };
            let is_due = is_early && count <= EAGER_TABLE || shown.elapsed() >= PAUSE + PAUSE_PER_ROW * count as u32;
            if self.done < count && is_due {
                job.publish(self.clone());
                shown = Instant::now();
            }
        }
        Ok(())
    }
}

#[derive(Clone, Default, PartialEq)]
pub(in crate::explorer) struct Arrangement {
    pub column: usize,
    pub is_falling: bool,
    pub search: String,
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct SortedRowsOf {
    pub view: View,
    pub sortable: ById<SortableTable>,
    pub arrangement: Arrangement,
}

pub(in crate::explorer) struct SortedRows {
    pub sheet: Sheet,
    /// The table's own number of each row.
    pub numbers: Vec<usize>,
    pub foot: Vec<Vec<String>>,
}

fn compare(a: &Cell, b: &Cell) -> Ordering {
    let in_turn = |pairs: &mut dyn Iterator<Item = Ordering>| pairs.fold(Ordering::Equal, Ordering::then);
    // A word such as `const` comes before every number.
    let kind = |cell: &Cell| (matches!(cell, Cell::Integer(_) | Cell::Number(_)), !matches!(cell, Cell::Empty));
    match (a, b) {
        (Cell::Integer(a), Cell::Integer(b)) => a.cmp(b),
        (Cell::Number(a), Cell::Number(b)) => (&a.re, &a.im).cmp(&(&b.re, &b.im)),
        (Cell::Bool(a), Cell::Bool(b)) => a.cmp(b),
        (Cell::Tuple(a), Cell::Tuple(b)) => {
            in_turn(&mut a.iter().zip(b).map(|(a, b)| compare(a, b))).then(a.len().cmp(&b.len()))
        }
        (Cell::Record(a), Cell::Record(b)) => in_turn(&mut a.iter().zip(b).map(|(a, b)| compare(&a.1, &b.1))),
        (Cell::Polynomial(a, _), Cell::Polynomial(b, _)) => {
            in_turn(&mut a.iter().zip(b).rev().map(|(a, b)| (&a.re, &a.im).cmp(&(&b.re, &b.im))))
        }
        _ => kind(a).cmp(&kind(b)),
    }
}

/// As it would be typed: with no spaces or capitals, and in ASCII.
fn plain(text: &str) -> String {
    crate::report::symbols::ascii(text).to_lowercase().replace([' ', '_'], "")
}

impl SortableTable {
    /// The column of a name, or of the start of one.
    pub fn column(&self, name: &str) -> Option<usize> {
        let (labels, name) = (|| self.labels.iter().map(|label| plain(&NOTATION.prose(label))), plain(name));
        labels().position(|label| label == name).or_else(|| labels().position(|label| label.starts_with(&name)))
    }

    /// The test that a search makes: a comparison such as `index > 1`, or else a text in any cell.
    fn test(&self, search: &str) -> impl Fn(&SortableRow) -> bool {
        let relations = [("<=", [true, true, false]), (">=", [false, true, true]), ("<", [true, false, false])];
        let mut relations = relations.into_iter().chain([(">", [false, false, true]), ("=", [false, true, false])]);
        let comparison = relations.find_map(|(sign, accepted)| {
            let (name, value) = search.split_once(sign)?;
            Some((self.column(name)?, accepted, parse_rational(value).ok(), plain(value)))
        });
        let sought = plain(search);
        move |entry| {
            let Some((column, accepted, value, word)) = &comparison else {
                return sought.is_empty() || entry.texts.iter().any(|text| plain(text).contains(&sought));
            };
            let cell = &entry.cells[*column];
            let order = match (if let Cell::Record(fields) = cell { &fields[0].1 } else { cell }, value) {
                (Cell::Integer(own), Some(value)) => whole(own.clone()).cmp(value),
                (Cell::Number(own), Some(value)) => own.re.cmp(value),
                _ => return accepted[1] && plain(&entry.texts[*column]) == *word,
            };
            accepted[(order as i8 + 1) as usize]
        }
    }
}

impl Query for SortedRowsOf {
    type Answer = SortedRows;
    const WORK: &'static str = "sorting";

    fn answer(&self, job: &Job<SortedRows>) -> Result<SortedRows> {
        let (sortable, Arrangement { column, is_falling, search }) = (&*self.sortable, &self.arrangement);
        let (column, is_sought) = ((*column).min(sortable.labels.len() - 1), sortable.test(search));
        let mut numbers: Vec<usize> = (0..sortable.rows.len()).filter(|&n| is_sought(&sortable.rows[n])).collect();
        job.control().check()?;
        let cell = |number: usize| &sortable.rows[number].cells[column];
        let is_empty = |number| matches!(cell(number), Cell::Empty);
        numbers.sort_by(|&a, &b| {
            let order = if *is_falling { compare(cell(b), cell(a)) } else { compare(cell(a), cell(b)) };
            is_empty(a).cmp(&is_empty(b)).then(order)
        });
        let mut header: Vec<String> = sortable.labels.iter().map(|label| NOTATION.prose(label)).collect();
        if column > 0 || *is_falling {
            header[column] += if *is_falling { " ▾" } else { " ▴" };
        }
        let sheet = Sheet::of_texts(header, numbers.iter().map(|&n| sortable.rows[n].texts.clone()).collect());
        Ok(SortedRows { sheet, numbers, foot: sortable.foot.iter().map(|entry| entry.texts.clone()).collect() })
    }
}

impl SortedRowsOf {
    /// The listed rows and the sums, with a last column for the faults if there are any.
    pub fn whole(&self, listing: &SortedRows) -> CellGrid {
        let foot = if self.arrangement.search.is_empty() { &self.sortable.foot[..] } else { &[] };
        let entries = || listing.numbers.iter().map(|&n| &*self.sortable.rows[n]).chain(foot);
        let has_faults = entries().any(|entry| entry.fault.is_some());
        let row = |entry: &SortableRow| {
            entry.cells.iter().cloned().chain(has_faults.then(|| entry.fault.as_ref().into())).collect()
        };
        let labels = self.sortable.labels.iter().cloned().chain(has_faults.then(|| "error".into()));
        CellGrid::new(labels, entries().map(row).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::{Cell, NOTATION, compare};
    use crate::testing::number;

    #[test]
    fn numbers_are_sorted_past_a_word_between_them() {
        let mut cells = [Cell::from(number("1")), "const".into(), number("1/2").into()];
        cells.sort_by(compare);
        assert_eq!(cells.map(|cell| cell.show(NOTATION)), ["const", "1/2", "1"]);
    }
}
