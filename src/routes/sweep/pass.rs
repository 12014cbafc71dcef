//! One step on a whole table: a bucket at a time, or a wave of buckets on all threads when the credit allows.
//!
//! The work that is counted depends on the buckets alone, and not on which thread took them.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::limbs;
use super::table::{self, Bucket, MOST_WORDS, RecordLayout, StateTable, too_many_states, within_memory};
use super::worker::{BucketWorker, SCRATCH_WORDS, Transition};
use crate::control::Credit;
use crate::error::Result;
use crate::exact::Int;

/// The measured work of compacting one word of a table.
pub(super) const COMPACT_WORK: u64 = 8;
/// The least work of a wave is about five times that of waking other threads. The most writes about 30 MiB.
const WAVE_WORK: (u64, u64) = (200_000, 40_000_000);
/// Each thread keeps a chunk open for every bucket, 16 MiB in all.
const MOST_THREADS: usize = 16;

/// What a gathered bucket will take.
struct Demand {
    records: usize,
    /// Of the records, and of the cells that are held beside them.
    words: usize,
    work: u64,
}

impl Demand {
    /// The weights are a fit to the times of knapsacks, tables and posets.
    fn new(worker: &BucketWorker, task: &Transition) -> Result<Self> {
        let ((read, lines), RecordLayout { moments, limbs, key_words }) = (worker.load(), task.output);
        let records = worker.cell_count.saturating_mul(task.other.map_or(1, |(_, states)| states));
        let cell_words = worker.cell_count.saturating_mul(moments * limbs);
        let words = records.saturating_mul(task.output.words()).saturating_add(cell_words);
        if words > MOST_WORDS {
            return Err(too_many_states());
        }
        let arithmetic = match (moments, task.other) {
            (1, None) => limbs + if key_words > 1 || limbs > 4 { 8 + 2 * key_words } else { 0 },
            (1, Some(_)) => 15 + limbs * limbs,
            (_, Some(_)) => 50 + 10 * limbs * moments * moments,
            _ => 15 + 2 * limbs * moments + if task.slope.is_zero() { 0 } else { moments * moments * limbs * limbs },
        };
        let (step, each) =
            (task.step, |base: usize, count: usize| ((base + arithmetic) as u64).saturating_mul(count as u64));
        let work = each(12 + 2 * step.ending.len(), read)
            .saturating_add(each(6 + 2 * (step.moving.len() + step.joined.len()), records))
            .saturating_add((20 + 2 * step.fields.len() as u64) * lines as u64);
        Ok(Self { records, words, work })
    }
}

pub(super) struct Pass {
    input: StateTable,
    output: StateTable,
    /// The words of all the run's tables, and how many there may be before the output is compacted.
    pub held: usize,
    crowded: usize,
    /// How many of the workers have begun this step.
    enlisted: usize,
    /// The work of the bucket that the first worker has gathered, while it waits for credit.
    waiting: Option<u64>,
    buckets_done: u64,
    pub work: u64,
}

impl Pass {
    pub fn new(input: StateTable, held: usize) -> Self {
        let (output, crowded) = (StateTable::default(), MOST_WORDS / 4 * 3);
        Self { input, output, held, crowded, enlisted: 0, waiting: None, buckets_done: 0, work: 0 }
    }

    /// The work left, if the buckets to come are like those seen.
    pub fn remaining(&self) -> f64 {
        let waiting = self.waiting.unwrap_or(0);
        self.work.checked_div(self.buckets_done).unwrap_or(waiting) as f64 * self.input.buckets.len() as f64
            + waiting as f64
    }

    /// Goes on while the credit allows, and at the end gives the new table.
    pub fn advance(
        &mut self,
        task: &Transition,
        workers: &mut Vec<BucketWorker>,
        credit: &mut Credit,
    ) -> Result<Option<StateTable>> {
        while self.waiting.is_some() || !self.input.buckets.is_empty() {
            let usual = self.work.checked_div(self.buckets_done).unwrap_or(u64::MAX).max(1);
            let wave = (credit.left().min(WAVE_WORK.1) / usual).min(self.input.buckets.len() as u64);
            let work = if self.waiting.is_none() && wave > 1 && usual * wave >= WAVE_WORK.0 {
                self.wave(wave as usize, task, workers)?
            } else {
                let worker = &mut self.enlist(1, task, workers)[0];
                let Some(work) = self.single(task, worker, credit)? else { return Ok(None) };
                work
            };
            credit.charge(work);
            self.work += work;
            // A large table is also compacted when it is complete, to leave room for the next.
            if self.held > if self.input.buckets.is_empty() { MOST_WORDS / 2 } else { self.crowded } {
                self.compact(task, workers, credit)?;
            }
        }
        self.finish(task, &mut workers[..self.enlisted]).map(Some)
    }

    fn enlist<'a>(
        &mut self,
        count: usize,
        task: &Transition,
        workers: &'a mut Vec<BucketWorker>,
    ) -> &'a mut [BucketWorker] {
        workers.resize_with(workers.len().max(count), BucketWorker::default);
        workers.iter_mut().take(count).skip(self.enlisted).for_each(|worker| worker.begin(task));
        self.enlisted = self.enlisted.max(count);
        &mut workers[..count]
    }

    fn gather(&self, bucket: Bucket, task: &Transition, worker: &mut BucketWorker) -> Result<()> {
        let records = table::words(&bucket) / task.input.words();
        within_memory(self.held, records * (SCRATCH_WORDS + task.input.key_words))?;
        worker.gather(task, bucket)
    }

    /// Takes one bucket if the credit affords it, and tells the work. The first one shows how large the output will be.
    fn single(&mut self, task: &Transition, worker: &mut BucketWorker, credit: &Credit) -> Result<Option<u64>> {
        if self.waiting.is_none() {
            let Some(bucket) = self.input.buckets.pop_if(|bucket| credit.nearly_covers(table::words(bucket) as u64))
            else {
                return Ok(None);
            };
            self.gather(bucket, task, worker)?;
        }
        let (demand, read) = (Demand::new(worker, task)?, worker.load().0);
        within_memory(self.held, demand.words)?;
        self.waiting = Some(demand.work).filter(|&work| !credit.nearly_covers(work));
        if self.waiting.is_some() {
            return Ok(None);
        }
        if self.buckets_done == 0 {
            self.output = StateTable::new(task.output, demand.records.max(read / 4) * (self.input.buckets.len() + 1));
        }
        worker.outbox.open(self.output.buckets.len());
        self.held = self.held + worker.emit(task)? * task.output.words() - read * task.input.words();
        self.buckets_done += 1;
        Ok(Some(demand.work))
    }

    /// Takes so many buckets in parallel, and tells the work.
    fn wave(&mut self, count: usize, task: &Transition, workers: &mut Vec<BucketWorker>) -> Result<u64> {
        let workers = self.enlist(rayon::current_num_threads().min(MOST_THREADS).min(count), task, workers);
        let buckets = self.input.buckets.split_off(self.input.buckets.len() - count);
        let freed: usize = buckets.iter().map(table::words).sum();
        let (queue, claimed) = (Mutex::new(buckets), AtomicUsize::new(self.held));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let drain = |worker: &mut BucketWorker| {
            let (mut written, mut work) = (0, 0);
            worker.outbox.open(self.output.buckets.len());
            while let Some(bucket) = next() {
                self.gather(bucket, task, worker)?;
                let demand = Demand::new(worker, task)?;
                within_memory(claimed.fetch_add(demand.words, Relaxed), demand.words)?;
                (written, work) = (written + worker.emit(task)?, work + demand.work);
            }
            Ok((written, work))
        };
        let (written, work) =
            workers.par_iter_mut().map(drain).try_reduce(|| (0, 0), |a, b| Ok((a.0 + b.0, a.1 + b.1)))?;
        self.held = self.held + written * task.output.words() - freed;
        self.buckets_done += count as u64;
        Ok(work)
    }

    fn compact(&mut self, task: &Transition, workers: &mut [BucketWorker], credit: &mut Credit) -> Result<()> {
        workers.iter_mut().for_each(|worker| worker.outbox.deliver(&mut self.output.buckets));
        let before = self.output.words();
        self.output.compact(self.held, task.control)?;
        credit.charge(COMPACT_WORK * before as u64);
        self.held -= before - self.output.words();
        // Compacting again must be paid for by new records: a tenth of the memory, and less only near the limit.
        let room = MOST_WORDS.saturating_sub(self.held);
        self.crowded = self.crowded.max(self.held + (MOST_WORDS / 10).min(room / 2).max(MOST_WORDS / 25));
        Ok(())
    }

    fn finish(&mut self, task: &Transition, workers: &mut [BucketWorker]) -> Result<StateTable> {
        self.input.verify(&workers.iter().map(|worker| limbs::value(&worker.read)).sum())?;
        let mass: Int = workers.iter().map(|worker| limbs::value(&worker.mass)).sum();
        self.output.mass = task.other.map_or(&Int::ONE, |(other, _)| &other.mass) * mass;
        workers.iter_mut().for_each(|worker| worker.outbox.deliver(&mut self.output.buckets));
        self.output.buckets.retain(|bucket| !bucket.is_empty());
        Ok(std::mem::take(&mut self.output))
    }
}
