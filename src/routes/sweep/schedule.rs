//! What an order does to the rows, whatever the dilation: which are open after each stage, and which are alike.
//!
//! Each stage makes one table of states. Variables that share no row go to separate tables, which are multiplied only
//! when a variable links them, so a tree costs no more than a path. Inequalities whose remaining terms agree become
//! one, with the lesser residual. Interchangeable rows form a class, whose residuals are kept sorted.

use std::ops::Range;

use super::model::SweepModel;
use super::symmetry::{Remainder, RowTerms};
use crate::control::Control;
use crate::error::Result;
use crate::exact::sorting;

#[derive(Clone, Copy, Debug)]
pub(super) enum Operation {
    /// Gives a variable each of its values, in every state of an earlier stage or in the empty state.
    Fix { variable: usize, input: Option<usize> },
    /// Pairs the states of two earlier stages.
    Join { input: usize, other: usize },
}

/// A row as it enters a stage.
pub(super) struct EnteringRow {
    pub row: usize,
    /// The coefficient of the variable that is fixed.
    pub slope: i64,
    /// Its place among the rows that leave, unless it ends here.
    pub slot: Option<usize>,
}

pub(super) struct SweepStage {
    pub action: Operation,
    /// The slots of the inputs in turn, and then the rows that begin here.
    pub entries: Vec<EnteringRow>,
    /// The row in each slot.
    pub rows: Vec<usize>,
    /// A partition of the slots.
    pub classes: Vec<Range<usize>>,
}

pub(super) struct Schedule {
    pub order: Vec<usize>,
    /// The last stage has no open row, and takes in all the others.
    pub stages: Vec<SweepStage>,
    /// For each row, the sign by which it is multiplied: an equation ends on a positive term.
    pub signs: Vec<i64>,
    /// For each variable, a number that it shares with those that a symmetry may put in its place.
    pub orbits: Vec<usize>,
}

impl Schedule {
    pub fn new(model: &SweepModel, order: Vec<usize>, symmetric: bool, control: &Control) -> Result<Self> {
        let mut terms = vec![Vec::new(); model.rows.len()];
        for (position, &variable) in order.iter().enumerate() {
            model.columns[variable].iter().for_each(|&(row, a)| terms[row].push((position, a)));
        }
        let sign = |(row, terms): (usize, &mut Vec<(usize, i64)>)| {
            let sign = if model.rows[row].equation { terms[terms.len() - 1].1.signum() } else { 1 };
            terms.iter_mut().for_each(|(_, a)| *a *= sign);
            sign
        };
        let signs = terms.iter_mut().enumerate().map(sign).collect();
        let mut builder = ScheduleBuilder {
            model,
            symmetric,
            remainder: Remainder::new(model, &order, &terms),
            rest: terms.iter().map(Vec::as_slice).collect(),
            tables: vec![None; terms.len()],
            classes: vec![0; terms.len()],
            class_count: 0,
            stages: Vec::new(),
        };
        let mut finished = None;
        for (position, &variable) in order.iter().enumerate() {
            control.check()?;
            let column = builder.remainder.columns[position].clone();
            let mut inputs: Vec<usize> = column.iter().filter_map(|&(row, _)| builder.tables[row]).collect();
            inputs.sort_unstable();
            inputs.dedup();
            let input = inputs.into_iter().reduce(|input, other| builder.join(input, other));
            let stage = builder.fix(variable, input, &column);
            if builder.stages[stage].rows.is_empty() {
                finished = Some(finished.map_or(stage, |other| builder.join(stage, other)));
            }
        }
        let mut orbits = vec![0; order.len()];
        order.iter().enumerate().for_each(|(position, &j)| orbits[j] = builder.remainder.orbit(position));
        Ok(Self { stages: builder.stages, order, signs, orbits })
    }

    /// The number of stages and of their entries.
    pub fn size(&self) -> u64 {
        self.stages.iter().map(|stage| 1 + stage.entries.len() as u64).sum()
    }
}

struct ScheduleBuilder<'a> {
    model: &'a SweepModel,
    symmetric: bool,
    remainder: Remainder,
    /// For each row, its terms that are not yet fixed.
    rest: Vec<&'a RowTerms>,
    /// For each open row, the last stage that holds it.
    tables: Vec<Option<usize>>,
    /// For each open row, the number of its class.
    classes: Vec<usize>,
    class_count: usize,
    stages: Vec<SweepStage>,
}

impl ScheduleBuilder<'_> {
    fn entries(&self, stage: usize) -> impl Iterator<Item = EnteringRow> {
        self.stages[stage].rows.iter().map(|&row| EnteringRow { row, slope: 0, slot: None })
    }

    fn fix(&mut self, variable: usize, input: Option<usize>, column: &[(usize, i64)]) -> usize {
        let mut entries: Vec<EnteringRow> = input.into_iter().flat_map(|stage| self.entries(stage)).collect();
        let begun = column.iter().filter(|&&(row, _)| self.tables[row].is_none());
        entries.extend(begun.map(|&(row, _)| EnteringRow { row, slope: 0, slot: None }));
        for entry in &mut entries {
            if let Ok(place) = column.binary_search_by_key(&entry.row, |&(row, _)| row) {
                entry.slope = column[place].1;
                self.rest[entry.row] = &self.rest[entry.row][1..];
            }
        }
        let changed = entries.iter().map(|entry| entry.slope != 0).collect();
        self.push(Operation::Fix { variable, input }, entries, changed)
    }

    fn join(&mut self, input: usize, other: usize) -> usize {
        // The other table is held whole, so it should be the smaller.
        let wider = self.stages[other].rows.len() > self.stages[input].rows.len();
        let (input, other) = if wider { (other, input) } else { (input, other) };
        let entries: Vec<EnteringRow> = self.entries(input).chain(self.entries(other)).collect();
        let changed = (0..entries.len()).map(|i| i >= self.stages[input].rows.len()).collect();
        self.push(Operation::Join { input, other }, entries, changed)
    }

    /// Merges and classifies the rows that stay open. Those that have not `changed` keep their classes.
    fn push(&mut self, action: Operation, mut entries: Vec<EnteringRow>, changed: Vec<bool>) -> usize {
        let equation = |row: usize| self.model.rows[row].equation;
        let mut open: Vec<usize> = (0..entries.len()).filter(|&i| !self.rest[entries[i].row].is_empty()).collect();
        sorting::sort_by_key(&mut open, |&i| (equation(entries[i].row), self.rest[entries[i].row], changed[i]));
        let parallel = |&i: &usize, &k: &usize| {
            let (r, s) = (entries[i].row, entries[k].row);
            !equation(r) && !equation(s) && self.rest[r] == self.rest[s]
        };
        let mut groups: Vec<(usize, &[usize])> =
            open.chunk_by(parallel).map(|same| (entries[same[0]].row, same)).collect();
        for &i in groups.iter().flat_map(|(_, same)| &same[1..]) {
            self.remainder.remove(entries[i].row, self.rest[entries[i].row]);
        }

        let mut leaders: Vec<usize> =
            groups.iter().filter(|(_, same)| !changed[same[0]]).map(|&(row, _)| row).collect();
        sorting::sort_by_key(&mut leaders, |&row| self.classes[row]);
        leaders.dedup_by_key(|row| self.classes[*row]);
        for &(r, _) in groups.iter().filter(|(_, same)| changed[same[0]]) {
            let alike = |&&s: &&usize| {
                equation(r) == equation(s) && self.remainder.interchange((r, self.rest[r]), (s, self.rest[s]))
            };
            if let Some(&s) = leaders.iter().filter(|_| self.symmetric).find(alike) {
                self.classes[r] = self.classes[s];
            } else {
                self.class_count += 1;
                self.classes[r] = self.class_count;
                leaders.push(r);
            }
        }

        // The row that is touched next gets the least residual of its class. It then stays below those that wait, so
        // that the halves of a split class are still sorted as a whole.
        sorting::sort_by_key(&mut groups, |&(row, _)| (self.classes[row], self.rest[row][0].0, row));
        let mut classes: Vec<Range<usize>> = Vec::new();
        for (slot, &(row, same)) in groups.iter().enumerate() {
            same.iter().for_each(|&i| entries[i].slot = Some(slot));
            self.tables[row] = Some(self.stages.len());
            match classes.last_mut() {
                Some(class) if self.classes[groups[slot - 1].0] == self.classes[row] => class.end += 1,
                _ => classes.push(slot..slot + 1),
            }
        }
        self.stages.push(SweepStage { action, entries, rows: groups.iter().map(|&(row, _)| row).collect(), classes });
        self.stages.len() - 1
    }
}
