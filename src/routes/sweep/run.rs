//! One pass through a plan, for one form: its steps in turn, a bucket or a wave of buckets at a time.
//!
//! The *mass* of a table, the sum of its counts, is known exactly. A step multiplies it by at most the number of the
//! variable's values, and the shifted form lies in `0..=reach`, so no moment or sum of moments of order k in the next
//! table exceeds mass·values·reachᵏ. That bound sets the number of limbs.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::limbs;
use super::meter::Meter;
use super::moments::{self, Form};
use super::plan::{Plan, Step};
use super::schedule::Action;
use super::table::{self, MOST_WORDS, Shape, Table, within_memory};
use super::worker::{Task, Worker};
use crate::control::Control;
use crate::error::Result;
use crate::exact::Int;

/// The measured work of setting up a step.
pub(super) const STEP_WORK: u64 = 1_000;
/// The least work that is worth waking other threads for: about five times what that takes.
const WAVE_WORK: u64 = 200_000;
/// Each thread keeps a chunk open for every bucket, 16 MiB in all.
const MOST_THREADS: usize = 16;

pub(super) struct Run {
    moments: usize,
    /// The form's value at the corner of the box where it is least, and how much more it can be.
    least: Int,
    reach: Int,
    /// The output of each finished step, until a later step takes it.
    tables: Vec<Table>,
    pass: Option<Pass>,
    /// The words of all tables.
    held: usize,
    /// The work of the last finished step.
    recent: u64,
}

/// A step under way.
struct Pass {
    input: Table,
    other: Option<(Table, usize)>,
    output: Table,
    slope: Int,
    offset: Int,
    /// How many of the workers have begun this step.
    workers: usize,
    /// Whether the first worker holds a bucket that it has not yet emitted.
    gathered: bool,
    buckets_done: u64,
    work: u64,
    /// The work of the last bucket that had to wait for credit.
    waiting: u64,
    /// The output is compacted when the tables have this many words.
    crowded: usize,
}

impl Run {
    pub fn new(plan: &Plan, form: &Form) -> Self {
        let (mut least, mut reach) = (Int::ZERO, Int::ZERO);
        for ((c, origin), &range) in form.coefficients.iter().zip(&plan.origin).zip(&plan.ranges) {
            least += c * origin + (c * range).min(Int::ZERO);
            reach += c.abs() * range;
        }
        Self { moments: form.order() + 1, least, reach, tables: Vec::new(), pass: None, held: 0, recent: 0 }
    }

    /// The work left if every step to come is like the present one.
    pub fn remaining(&self, plan: &Plan) -> f64 {
        let projected = self.pass.as_ref().map_or(0.0, Pass::remaining);
        let step = (projected + self.pass.as_ref().map_or(0, |pass| pass.work) as f64).max(self.recent as f64);
        projected + step.max(STEP_WORK as f64) * (plan.steps.len() - self.tables.len()).saturating_sub(1) as f64
    }

    /// Goes on while the meter allows, and at the end gives the form's moments over all the points.
    pub fn advance(
        &mut self,
        plan: &Plan,
        form: &Form,
        workers: &mut Vec<Worker>,
        meter: &mut Meter,
        control: &Control,
    ) -> Result<Option<Vec<Int>>> {
        while let Some(step) = plan.steps.get(self.tables.len()) {
            if self.pass.is_none() && self.tables.last().is_some_and(|table| table.mass.is_zero()) {
                return Ok(Some(vec![Int::ZERO; self.moments]));
            }
            let mut pass = match self.pass.take() {
                Some(pass) => pass,
                None if meter.credit() == 0 => return Ok(None),
                None => self.begin(plan, step, form, meter, control)?,
            };
            if !pass.advance(step, workers, &mut self.held, meter, control)? {
                self.pass = Some(pass);
                return Ok(None);
            }
            self.recent = pass.work;
            self.held -= pass.other.as_ref().map_or(0, |(other, _)| other.words());
            self.tables.push(pass.finish(workers)?);
        }
        let mut last = self.tables.pop().unwrap_or_else(|| Table::unit(self.moments));
        settle(&mut last, control)?;
        let shifted = last.records().next().map_or(vec![Int::ZERO; self.moments], |(_, moments)| {
            moments.chunks_exact(last.shape.limbs).map(limbs::value).collect()
        });
        Ok(Some(moments::convolve(&shifted, &(0..self.moments).map(|k| self.least.pow(k)).collect::<Vec<_>>())))
    }

    fn begin(&mut self, plan: &Plan, step: &Step, form: &Form, meter: &mut Meter, control: &Control) -> Result<Pass> {
        meter.charge(STEP_WORK + 40 * step.fields.len() as u64);
        let (mut slope, mut offset, mut other) = (Int::ZERO, Int::ZERO, None);
        let (input, growth) = match step.action {
            Action::Fix { variable, input } => {
                slope = form.coefficients[variable].clone();
                offset = (&slope * -plan.ranges[variable]).max(Int::ZERO);
                (input, Int::from(plan.ranges[variable] + 1))
            }
            Action::Join { input, other: number } => {
                let mut table = std::mem::take(&mut self.tables[number]);
                let before = table.words();
                let records = settle(&mut table, control)?;
                meter.charge(COMPACT_WORK * before as u64);
                self.held -= before - table.words();
                (Some(input), other.insert((table, records)).0.mass.clone())
            }
        };
        let input = input.map(|input| std::mem::take(&mut self.tables[input])).unwrap_or_else(|| {
            let unit = Table::unit(self.moments);
            self.held += unit.words();
            unit
        });
        let bits = (&input.mass * growth).bits() + (self.moments as u64 - 1) * self.reach.bits();
        let shape =
            Shape { key_words: step.onward.key_words(), moments: self.moments, limbs: bits.div_ceil(64) as usize };
        let (output, crowded) = (Table { shape, ..Table::default() }, (MOST_WORDS / 4 * 3).max(self.held));
        Ok(Pass {
            input,
            other,
            output,
            slope,
            offset,
            workers: 0,
            gathered: false,
            buckets_done: 0,
            work: 0,
            waiting: 0,
            crowded,
        })
    }
}

/// The measured work of compacting one word of a table.
const COMPACT_WORK: u64 = 6;

/// Compacts and verifies a table that is read whole, and tells its number of states.
fn settle(table: &mut Table, control: &Control) -> Result<usize> {
    table.compact(control)?;
    table.verify(&table.records().map(|(_, moments)| limbs::value(&moments[..table.shape.limbs])).sum())?;
    Ok(table.words() / table.shape.words())
}

/// What a gathered bucket will take.
struct Demand {
    records: usize,
    words: usize,
    work: u64,
}

impl Demand {
    /// The weights are a fit to the times of knapsacks, tables and posets.
    fn new(worker: &Worker, task: &Task, partners: usize) -> Result<Self> {
        let ((read, lines), Shape { moments, limbs, key_words }) = (worker.load(), task.output);
        let records = worker.cell_count.saturating_mul(partners);
        let words = records.saturating_mul(task.output.words());
        // The cells are held beside the records that they become.
        within_memory(words.saturating_add(worker.cell_count.saturating_mul(moments * limbs)))?;
        let arithmetic = match (moments, task.other) {
            (1, None) => limbs + if key_words > 1 || limbs > 4 { 6 + 2 * key_words } else { 0 },
            (1, Some(_)) => 15 + limbs * limbs,
            (_, Some(_)) => 50 + 10 * limbs * moments * moments,
            _ => 15 + 2 * limbs * moments + if task.slope.is_zero() { 0 } else { moments * moments * limbs * limbs },
        };
        let (step, per_record) = (task.step, |base: usize, count: usize| (base + arithmetic) as u64 * count as u64);
        let work = per_record(6 + 2 * step.ending.len(), read)
            + per_record(4 + 2 * (step.moving.len() + step.joined.len()), records)
            + (20 + 2 * step.fields.len() as u64) * lines as u64;
        Ok(Self { records, words, work })
    }
}

impl Pass {
    /// The work left, if the buckets to come are like those seen.
    fn remaining(&self) -> f64 {
        let usual = self.work.checked_div(self.buckets_done).unwrap_or(self.waiting);
        usual as f64 * self.input.buckets.len() as f64 + if self.gathered { self.waiting as f64 } else { 0.0 }
    }

    /// Tells whether the input is used up.
    fn advance(
        &mut self,
        step: &Step,
        workers: &mut Vec<Worker>,
        held: &mut usize,
        meter: &mut Meter,
        control: &Control,
    ) -> Result<bool> {
        let partners = self.other.as_ref().map_or(1, |(_, records)| *records);
        let (input, output, other) = (self.input.shape, self.output.shape, self.other.as_ref().map(|(table, _)| table));
        let task = Task { step, input, output, other, slope: &self.slope, offset: &self.offset, control };
        let mut enlist = |workers: &mut Vec<Worker>, count: usize| {
            workers.resize_with(workers.len().max(count), Worker::default);
            workers.iter_mut().take(count).skip(self.workers).for_each(|worker| worker.begin(&task));
            self.workers = self.workers.max(count);
        };
        enlist(workers, 1);
        while self.gathered || !self.input.buckets.is_empty() {
            // A wave is sized by counted work alone, and writes at most about a fiftieth of the memory.
            let usual = (self.work / self.buckets_done.max(1)).max(1);
            let wave = ((meter.credit().min(MOST_WORDS as u64 / 8) / usual) as usize).min(self.input.buckets.len());
            let mut work = 0;
            if !self.gathered && self.buckets_done > 0 && wave > 1 && usual * wave as u64 >= WAVE_WORK {
                let threads = rayon::current_num_threads().min(MOST_THREADS).min(wave);
                enlist(workers, threads);
                let buckets = self.input.buckets.split_off(self.input.buckets.len() - wave);
                let freed: usize = buckets.iter().map(table::words).sum();
                let (queue, claimed) = (Mutex::new(buckets), AtomicUsize::new(*held));
                let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).pop();
                let drain = |worker: &mut Worker| -> Result<(usize, u64)> {
                    let (mut written, mut work) = (0, 0);
                    worker.outbox.open(self.output.buckets.len());
                    while let Some(bucket) = next() {
                        worker.gather(&task, bucket)?;
                        let demand = Demand::new(worker, &task, partners)?;
                        within_memory(claimed.fetch_add(demand.words, Relaxed) + demand.words)?;
                        (written, work) = (written + worker.emit(&task)?, work + demand.work);
                    }
                    Ok((written, work))
                };
                for (written, done) in workers[..threads].par_iter_mut().map(drain).collect::<Result<Vec<_>>>()? {
                    (*held, work) = (*held + written * output.words(), work + done);
                }
                *held -= freed;
                self.buckets_done += wave as u64;
            } else {
                let worker = &mut workers[0];
                if !self.gathered {
                    let next = self.input.buckets.last().map_or(0, table::words);
                    if !meter.affords(next as u64) {
                        return Ok(false);
                    }
                    worker.gather(&task, self.input.buckets.pop().unwrap_or_default())?;
                    self.gathered = true;
                }
                let demand = Demand::new(worker, &task, partners)?;
                within_memory(*held + demand.words)?;
                if !meter.affords(demand.work) {
                    self.waiting = demand.work;
                    return Ok(false);
                }
                if self.buckets_done == 0 {
                    self.output = Table::new(output, demand.records * (self.input.buckets.len() + 1));
                    worker.outbox.open(self.output.buckets.len());
                }
                *held = *held + worker.emit(&task)? * output.words() - worker.load().0 * input.words();
                (self.gathered, self.buckets_done, work) = (false, self.buckets_done + 1, demand.work);
            }
            meter.charge(work);
            self.work += work;
            if *held > self.crowded && !self.input.buckets.is_empty() {
                workers.iter_mut().for_each(|worker| worker.outbox.deliver(&mut self.output.buckets));
                let before = self.output.words();
                self.output.compact(control)?;
                meter.charge(COMPACT_WORK * before as u64);
                *held -= before - self.output.words();
                // Compacting again must be paid for by a tenth of the memory in new records.
                self.crowded = self.crowded.max(*held + MOST_WORDS / 10);
            }
        }
        Ok(true)
    }

    fn finish(mut self, workers: &mut [Worker]) -> Result<Table> {
        let workers = &mut workers[..self.workers];
        self.input.verify(&workers.iter().map(|worker| limbs::value(&worker.read)).sum())?;
        let mass: Int = workers.iter().map(|worker| limbs::value(&worker.mass)).sum();
        self.output.mass = self.other.map_or(Int::ONE, |(other, _)| other.mass) * mass;
        workers.iter_mut().for_each(|worker| worker.outbox.deliver(&mut self.output.buckets));
        self.output.buckets.retain(|bucket| !bucket.is_empty());
        Ok(self.output)
    }
}
