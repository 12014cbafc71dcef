//! A table of states: records of a key and its moments, in buckets by the hash of the key's line.
//!
//! A state may have several records; they meet when their bucket is read. A bucket fits the processor's cache, and is
//! a list of small chunks, so that a table gives its memory back while the next one is written.

use rayon::prelude::*;

use super::key::{self, KeyLines};
use super::limbs;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::limits;

/// What the tables of one sweep may hold together. With the allocator's waste and the buffers it is about 3 GiB.
pub(super) const MOST_WORDS: usize = (2560 << 20) / size_of::<u64>();
/// Records in a bucket: about 100 KiB, so that they and their lines stay in the second-level cache.
const BUCKET_RECORDS: usize = 4096;
/// Writing to more buckets at once than this misses the cache on every record.
const MOST_BUCKETS: usize = 2048;
const CHUNK_WORDS: usize = 1024;
/// Scratch space of up to this size, 4 MiB, is not counted.
pub(super) const LARGE_WORDS: usize = 1 << 19;

/// Checks that tables which hold so many words may take `more`.
pub(super) fn within_memory(held: usize, more: usize) -> Result<()> {
    if held + more > MOST_WORDS {
        return Err(too_many_states());
    }
    limits::may_grow(held * size_of::<u64>(), more * size_of::<u64>(), "the sweep's states")
}

pub(super) fn too_many_states() -> Error {
    let mebibytes = (MOST_WORDS * size_of::<u64>()) >> 20;
    Error::limit(mebibytes, format!("the sweep's states are past the limit of {mebibytes} MiB"))
}

/// The parts of a record.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RecordLayout {
    pub key_words: usize,
    /// The number of moments, of which the first is the count.
    pub moments: usize,
    /// The limbs of each.
    pub limbs: usize,
}

impl RecordLayout {
    pub fn words(&self) -> usize {
        self.key_words + self.moments * self.limbs
    }
}

pub(super) type Bucket = Vec<Vec<u64>>;

pub(super) fn words(bucket: &Bucket) -> usize {
    bucket.iter().map(Vec::len).sum()
}

#[derive(Default)]
pub(super) struct StateTable {
    pub shape: RecordLayout,
    pub buckets: Vec<Bucket>,
    /// The sum of the counts, as the step that made the table worked it out from its own input.
    pub mass: Int,
}

impl StateTable {
    /// An empty table for about so many records.
    pub fn new(shape: RecordLayout, records: usize) -> Self {
        let buckets = (records / BUCKET_RECORDS).clamp(1, MOST_BUCKETS);
        Self { shape, buckets: vec![Vec::new(); buckets], mass: Int::ZERO }
    }

    /// The table of the empty state.
    pub fn unit(moments: usize) -> Self {
        let shape = RecordLayout { key_words: 1, moments, limbs: 1 };
        let mut record = vec![0; shape.words()];
        record[1] = 1;
        Self { shape, buckets: vec![vec![record]], mass: Int::ONE }
    }

    pub fn words(&self) -> usize {
        self.buckets.iter().map(words).sum()
    }

    /// Leaves one record for each state. All tables together hold so many words.
    ///
    /// A long line makes a large bucket, whose merge takes twice its size again, so those go one at a time.
    pub fn compact(&mut self, held: usize, control: &Control) -> Result<()> {
        let (shape, is_alone) = (self.shape, self.buckets.len() == 1);
        let compact = |bucket: &mut Bucket| merged(std::mem::take(bucket), shape, control).map(|new| *bucket = new);
        let (large, small): (Vec<_>, Vec<_>) =
            self.buckets.iter_mut().partition(|bucket| is_alone || words(bucket) > LARGE_WORDS);
        small.into_par_iter().try_for_each(compact)?;
        large.into_iter().try_for_each(|bucket| within_memory(held, 2 * words(bucket)).and_then(|()| compact(bucket)))
    }

    pub fn records(&self) -> impl Iterator<Item = (&[u64], &[u64])> {
        let records = self.buckets.iter().flatten().flat_map(|chunk| chunk.chunks_exact(self.shape.words()));
        records.map(|record| record.split_at(self.shape.key_words))
    }

    /// Fails unless the counts that were read add up to the mass.
    pub fn verify(&self, read: &Int) -> Result<()> {
        if *read == self.mass { Ok(()) } else { Err(Error::internal("a step of the sweep lost or gained points")) }
    }
}

fn merged(bucket: Bucket, shape: RecordLayout, control: &Control) -> Result<Bucket> {
    let (mut index, mut sums) = (KeyIndex::default(), Vec::new());
    let payload = shape.words() - shape.key_words;
    let most = words(&bucket) / shape.words();
    index.reset(most);
    index.keys.reserve_exact(most * shape.key_words);
    sums.reserve_exact(most * payload);
    for chunk in bucket {
        control.check()?;
        for (key, moments) in chunk.chunks_exact(shape.words()).map(|record| record.split_at(shape.key_words)) {
            let start = index.number(key) * payload;
            if start == sums.len() {
                sums.extend_from_slice(moments);
            } else {
                let pairs = sums[start..].chunks_exact_mut(shape.limbs).zip(moments.chunks_exact(shape.limbs));
                pairs.for_each(|(sum, term)| limbs::add(sum, term));
            }
        }
    }
    let records = (CHUNK_WORDS / shape.words()).max(1);
    let chunk = |(keys, sums): (&[u64], &[u64])| {
        let mut chunk = Vec::with_capacity(CHUNK_WORDS.max(shape.words()));
        for (key, moments) in keys.chunks_exact(shape.key_words).zip(sums.chunks_exact(payload)) {
            chunk.extend(key.iter().chain(moments));
        }
        chunk
    };
    Ok(index.keys.chunks(records * shape.key_words).zip(sums.chunks(records * payload)).map(chunk).collect())
}

/// Numbers keys in the order of their first appearance, by open addressing.
#[derive(Default)]
pub(super) struct KeyIndex {
    /// One more than a key's number, or 0. A table within the memory limit has fewer than 2^32 records.
    places: Vec<u32>,
    count: u32,
    pub keys: Vec<u64>,
}

impl KeyIndex {
    /// Makes room for at most so many keys.
    pub fn reset(&mut self, keys: usize) {
        self.places.clear();
        self.places.resize((2 * keys).next_power_of_two(), 0);
        self.keys.clear();
        self.count = 0;
    }

    #[inline(always)]
    pub fn number(&mut self, key: &[u64]) -> usize {
        let mask = self.places.len() - 1;
        let mut place = key::hash(key) as usize & mask;
        loop {
            let Some(number) = (self.places[place] as usize).checked_sub(1) else {
                self.keys.extend_from_slice(key);
                self.count += 1;
                self.places[place] = self.count;
                return self.count as usize - 1;
            };
            if self.keys[number * key.len()..][..key.len()].iter().eq(key) {
                return number;
            }
            place = (place + 1) & mask;
        }
    }
}

/// One thread's records on their way to a table.
///
/// They are sent in batches, first finding every bucket and then writing. That lets the cache misses overlap.
#[derive(Default)]
pub(super) struct Outbox {
    batch: Vec<u64>,
    addresses: Vec<usize>,
    open: Vec<Vec<u64>>,
    full: Vec<(usize, Vec<u64>)>,
}

impl Outbox {
    pub fn open(&mut self, buckets: usize) {
        self.open.resize(buckets, Vec::new());
    }

    /// Adds a record, and tells whether the batch is now full.
    #[inline(always)]
    pub fn push(&mut self, key: &[u64], moments: &[u64]) -> bool {
        self.batch.extend_from_slice(key);
        self.batch.extend_from_slice(moments);
        self.batch.len() >= CHUNK_WORDS
    }

    /// Sends the batch, and tells its number of records. `W` is 0, or the words that follow a key of one word.
    pub fn send<const W: usize>(&mut self, shape: RecordLayout, lines: &KeyLines) -> usize {
        let (key_words, words) = if W > 0 { (1, 1 + W) } else { (shape.key_words, shape.words()) };
        let (buckets, mut spare) = (self.open.len() as u64, vec![0; if W > 0 { 0 } else { key_words }]);
        self.addresses.resize(self.batch.len() / words, 0);
        for (address, record) in self.addresses.iter_mut().zip(self.batch.chunks_exact(words)) {
            let line = if W > 0 { &mut [0][..] } else { &mut spare[..] };
            lines.locate(&record[..key_words], line);
            *address = (((key::hash(line) >> 32) * buckets) >> 32) as usize;
        }
        for (record, &bucket) in self.batch.chunks_exact(words).zip(&self.addresses) {
            let chunk = &mut self.open[bucket];
            if chunk.capacity() - chunk.len() < words {
                self.full.push((bucket, std::mem::replace(chunk, Vec::with_capacity(CHUNK_WORDS.max(words)))));
            }
            chunk.extend_from_slice(record);
        }
        self.batch.clear();
        self.addresses.len()
    }

    pub fn deliver(&mut self, buckets: &mut [Bucket]) {
        let open = self.open.iter_mut().map(std::mem::take).enumerate();
        for (bucket, chunk) in self.full.drain(..).chain(open).filter(|(_, chunk)| !chunk.is_empty()) {
            buckets[bucket].push(chunk);
        }
    }
}
