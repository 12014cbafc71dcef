//! One step on one bucket, by running sums.
//!
//! A state at position p of its line reaches the positions p + y, for y in an interval. So its moments are added where
//! that interval starts and taken away after its end, and the running sums along the line are the new states. The cost
//! is the number of states, not that times the variable's range. A weight's form grows by c·y = c·(p + y) − c·p, so
//! moments are translated by −c·p on the way in and by c·(p + y) on the way out.
//!
//! The loops are compiled for counts of `W` = 1 to 4 limbs under keys of one word, and as `W` = 0 for all else.

use super::plan::SweepStep;
use super::successor::Successor;
use super::table::{self, Bucket, KeyIndex, Outbox, RecordLayout, StateTable};
use super::{limbs, moments};
use crate::control::Control;
use crate::error::Result;
use crate::exact::Int;

/// The most that gathering takes for a record beside its line's name: two spans, and four places of the index.
pub(super) const SCRATCH_WORDS: usize = 10;

/// What all the buckets of a step share.
pub(super) struct Transition<'a> {
    pub step: &'a SweepStep,
    pub input: RecordLayout,
    pub output: RecordLayout,
    /// The other table of a join, with one record per state, and their number.
    pub other: Option<(&'a StateTable, usize)>,
    /// The form gains `slope`·y + `offset`, which is never negative.
    pub slope: &'a Int,
    pub offset: &'a Int,
    pub control: &'a Control,
}

impl Transition<'_> {
    /// Whether every value of the variable leads to the same state, so that a product does for the sum.
    fn collapses(&self) -> bool {
        self.step.moving.is_empty() && self.slope.is_zero()
    }

    /// The `W` to run with.
    fn specialised(&self) -> usize {
        let plain = self.input.key_words == 1 && self.output.key_words == 1 && self.output.moments == 1;
        if plain && self.other.is_none() { self.output.limbs } else { 0 }
    }
}

/// Positions `first..=last` of a line: those that one record reaches, or all that any does.
#[derive(Clone, Copy)]
struct LineSegment {
    first: i64,
    last: i64,
    /// The position of the record, or of some record of the line.
    position: i64,
    /// For a record, the number of its line. For a line, the number of its first cell.
    number: usize,
}

const NOWHERE: LineSegment = LineSegment { first: i64::MAX, last: i64::MIN, position: 0, number: 0 };

#[derive(Default)]
pub(super) struct BucketWorker {
    bucket: Bucket,
    index: KeyIndex,
    /// The lines of one chunk's records.
    names: Vec<u64>,
    records: Vec<LineSegment>,
    lines: Vec<LineSegment>,
    cells: Vec<u64>,
    /// How many positions the lines of the bucket have.
    pub cell_count: usize,
    successor: Successor,
    pub outbox: Outbox,
    /// The sum of the counts read, and of each times the number of values that it was given.
    pub read: Vec<u64>,
    pub mass: Vec<u64>,
}

impl BucketWorker {
    pub fn begin(&mut self, task: &Transition) {
        self.successor = Successor::new(task.step);
        self.read = vec![0; task.output.limbs];
        self.mass = vec![0; task.output.limbs];
    }

    /// The number of records and of lines in the bucket.
    pub fn load(&self) -> (usize, usize) {
        (self.records.len(), self.lines.len())
    }

    /// Sorts a bucket into lines, after which the size of its output is known.
    pub fn gather(&mut self, task: &Transition, bucket: Bucket) -> Result<()> {
        self.bucket = bucket;
        if task.input.key_words == 1 { self.gather_as::<1>(task) } else { self.gather_as::<0>(task) }
    }

    #[inline(never)]
    fn gather_as<const W: usize>(&mut self, task: &Transition) -> Result<()> {
        let (step, words) = (task.step, if W > 0 { 1 } else { task.input.key_words });
        let (mut word, mut spare) = ([0], vec![0; if W > 0 { 0 } else { words }]);
        let buffer = if W > 0 { &mut word[..] } else { &mut spare[..] };
        self.index.reset(table::words(&self.bucket) / task.input.words());
        self.records.clear();
        self.lines.clear();
        for chunk in &self.bucket {
            task.control.check()?;
            // Short loops in turn run faster than one long one, since their memory accesses overlap.
            let (start, records) = (self.records.len(), chunk.chunks_exact(task.input.words()));
            self.names.resize(records.len() * words, 0);
            self.records.resize(start + records.len(), NOWHERE);
            for ((record, name), span) in
                records.zip(self.names.chunks_exact_mut(words)).zip(&mut self.records[start..])
            {
                let key = &record[..words];
                let position = step.lines.locate(key, name);
                let (first, last) = step.ending.iter().fold(step.values, |values, source| source.narrow(key, values));
                span.position = position;
                if first <= last {
                    (span.first, span.last) = (position + first, position + last);
                }
            }
            for (span, name) in self.records[start..].iter_mut().zip(self.names.chunks_exact(words)) {
                span.number = self.index.number(name);
            }
            self.lines.resize(self.index.keys.len() / words, NOWHERE);
            for span in &self.records[start..] {
                let line = &mut self.lines[span.number];
                (line.first, line.last, line.position) =
                    (line.first.min(span.first), line.last.max(span.last), span.position);
            }
        }
        let (mut cells, collapses) = (0usize, task.collapses());
        for (line, name) in self.lines.iter_mut().zip(self.index.keys.chunks_exact(words)) {
            line.number = cells;
            if line.first > line.last {
                continue;
            }
            step.lines.key_at(name, line.position, buffer);
            let distances = (line.first - line.position, line.last - line.position);
            let (first, last) = step.moving.iter().fold(distances, |values, source| source.narrow(buffer, values));
            (line.first, line.last) = (line.position + first, line.position + last);
            cells = cells.saturating_add(if collapses { 1 } else { (last - first + 1).max(0) as usize });
        }
        self.cell_count = cells;
        Ok(())
    }

    /// Writes the new states of the gathered bucket, and tells how many records they are.
    pub fn emit(&mut self, task: &Transition) -> Result<usize> {
        let written = match task.specialised() {
            1 => self.scatter::<1>(task).and_then(|()| self.sum::<1>(task)),
            2 => self.scatter::<2>(task).and_then(|()| self.sum::<2>(task)),
            3 => self.scatter::<3>(task).and_then(|()| self.sum::<3>(task)),
            4 => self.scatter::<4>(task).and_then(|()| self.sum::<4>(task)),
            _ => self.scatter::<0>(task).and_then(|()| self.sum::<0>(task)),
        };
        if self.cells.capacity().max(self.records.capacity() * SCRATCH_WORDS) > 4 * table::LARGE_WORDS {
            (self.cells, self.records, self.lines, self.index) = Default::default();
        }
        written
    }

    /// Fills the cells with the differences of the new moments along each line.
    #[inline(never)]
    fn scatter<const W: usize>(&mut self, task: &Transition) -> Result<()> {
        let (width, size) = if W > 0 { (W, W) } else { (task.output.limbs, task.output.limbs * task.output.moments) };
        let (mut fixed, mut spare) = ([[0; W]; 3], vec![0; if W > 0 { 0 } else { size + 3 * width }]);
        let (term, rest) = if W > 0 { fixed.as_flattened_mut() } else { &mut spare[..] }.split_at_mut(size);
        let (read, rest) = rest.split_at_mut(width);
        let (mass, shift) = rest.split_at_mut(width);
        let (mut spans, collapses) = (self.records.iter(), task.collapses());
        self.cells.clear();
        self.cells.resize(self.cell_count * size, 0);
        for chunk in std::mem::take(&mut self.bucket) {
            task.control.check()?;
            for (record, span) in chunk.chunks_exact(task.input.words()).zip(&mut spans) {
                let given = &record[if W > 0 { 1 } else { task.input.key_words }..];
                if W > 0 {
                    term.iter_mut().enumerate().for_each(|(i, limb)| *limb = given.get(i).copied().unwrap_or(0));
                } else {
                    term.fill(0);
                    let pairs = term.chunks_exact_mut(width).zip(given.chunks_exact(task.input.limbs));
                    pairs.for_each(|(wide, narrow)| limbs::add(wide, narrow));
                }
                limbs::add(read, &term[..width]);
                let line = &self.lines[span.number];
                let (first, last) = (span.first.max(line.first), span.last.min(line.last));
                if first > last {
                    continue;
                }
                let values = (last - first + 1).cast_unsigned();
                limbs::add_multiple(mass, &term[..width], values);
                if W == 0 && !task.slope.is_zero() {
                    limbs::assign(shift, &(task.slope * -span.position));
                    moments::translate(term, shift);
                }
                let cell = |position: i64| (line.number + (position - line.first) as usize) * size;
                let cells = &mut self.cells;
                if collapses {
                    each(&mut cells[cell(line.first)..], term, width, |sum, term| {
                        limbs::add_multiple(sum, term, values)
                    });
                    continue;
                }
                each(&mut cells[cell(first)..], term, width, limbs::add);
                if last < line.last {
                    each(&mut cells[cell(last + 1)..], term, width, limbs::subtract);
                }
            }
        }
        limbs::add(&mut self.read, read);
        limbs::add(&mut self.mass, mass);
        Ok(())
    }

    #[inline(never)]
    fn sum<const W: usize>(&mut self, task: &Transition) -> Result<usize> {
        let Transition { step, input, output, .. } = *task;
        let (width, size) = if W > 0 { (W, W) } else { (output.limbs, output.limbs * output.moments) };
        let (before, after) = if W > 0 { (1, 1) } else { (input.key_words, output.key_words) };
        let spare = |words: usize| vec![0; if W > 0 { 0 } else { words }];
        let (mut fixed, mut words) = ([0; W], [[0]; 2]);
        let mut buffers = [size, before, after, size, width].map(spare);
        let [running, old, new, result, shift] = buffers.each_mut().map(Vec::as_mut_slice);
        let running = if W > 0 { &mut fixed[..] } else { running };
        let [old, new] = if W > 0 { words.each_mut().map(|word| &mut word[..]) } else { [old, new] };
        let (mut written, collapses) = (0, task.collapses());
        for (line, line_name) in self.lines.iter().zip(self.index.keys.chunks_exact(before)) {
            if line.first > line.last {
                continue;
            }
            step.lines.key_at(line_name, line.position, old);
            self.successor.enter(old, after);
            running.fill(0);
            let length = if collapses { 1 } else { (line.last - line.first + 1) as usize };
            let cells = self.cells[line.number * size..][..length * size].chunks_exact(size);
            for (cell, position) in cells.zip(line.first..) {
                each(running, cell, width, limbs::add);
                if running[..width].iter().all(|&limb| limb == 0) {
                    continue;
                }
                let mut send = |successor: &mut Successor, moments: &[u64]| {
                    successor.write(step, position - line.position, new);
                    if !self.outbox.push(new, moments) {
                        return Ok(());
                    }
                    written += self.outbox.send::<W>(output, &step.onward);
                    task.control.check()
                };
                if W > 0 {
                    send(&mut self.successor, running)?;
                } else if let Some((other, _)) = task.other {
                    for (key, factor) in other.records() {
                        multiply(result, running, width, factor, other.shape.limbs);
                        self.successor.pair(key);
                        send(&mut self.successor, result)?;
                    }
                } else {
                    result.copy_from_slice(running);
                    if !task.slope.is_zero() {
                        task.control.check()?;
                        limbs::assign(shift, &(task.slope * position + task.offset));
                        moments::translate(result, shift);
                    }
                    send(&mut self.successor, result)?;
                }
            }
        }
        Ok(written + self.outbox.send::<W>(output, &step.onward))
    }
}

/// Applies an operation to each moment of `terms` and the one at the same place in `sums`.
#[inline(always)]
fn each(sums: &mut [u64], terms: &[u64], width: usize, operation: impl Fn(&mut [u64], &[u64])) {
    if terms.len() == width {
        return operation(&mut sums[..width], terms);
    }
    sums.chunks_exact_mut(width).zip(terms.chunks_exact(width)).for_each(|(sum, term)| operation(sum, term));
}

/// The moments of the pairs of two sets of partial points.
fn multiply(product: &mut [u64], left: &[u64], width: usize, right: &[u64], right_width: usize) {
    if left.len() == width {
        product.fill(0);
        return limbs::add_product(product, left, right);
    }
    let exact = |moments: &[u64], width: usize| moments.chunks_exact(width).map(limbs::value).collect::<Vec<_>>();
    let moments = moments::convolve(&exact(left, width), &exact(right, right_width));
    product.chunks_exact_mut(width).zip(&moments).for_each(|(limbs, moment)| limbs::assign(limbs, moment));
}
