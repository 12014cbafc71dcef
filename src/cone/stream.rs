//! A pointed cone as a stream of signed simplicial cones: triangulate, decompose, and hand over, on all cores.
//!
//! Simplices come in batches and leaves one at a time, so memory does not grow with their number.
//! A long batch is cut into runs, and a simplex with many leaves into subtrees, for other threads.

use std::borrow::Cow;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::decomposition::{Decomposer, Split};
use super::triangulation::{self, Batch};
use super::{Leaf, PackedVector, Share, Side, Simplicial, VertexCone, Walker, expected_leaves};
use crate::control::Control;
use crate::error::Result;
use crate::exact::Matrix;

/// Each run starts with a fresh inverse, which this many simplices make negligible.
const RUN: usize = 256;
/// A subtree with more leaves than this is worth a task of its own.
const GRAIN: f64 = 200.0;

/// Something that adds up a valuation over cones: a series, a generating function, a step polynomial.
///
/// The leaves add up to the cone exactly on the primal side, and up to cones with lines on the dual side.
pub(crate) trait Consumer: Sync {
    /// One thread's running sum, with its buffers.
    type Sum: Default + Send;

    /// Sets a sum to zero.
    fn reset(&self, sum: &mut Self::Sum);

    fn add(&self, leaf: &Leaf, sum: &mut Self::Sum) -> Result<()>;

    /// Adds the leaves that were held back. It is called before a sum is joined or handed over.
    fn flush(&self, _sum: &mut Self::Sum) -> Result<()> {
        Ok(())
    }

    /// Adds another thread's sum to the total.
    fn join(&self, total: &mut Self::Sum, part: Self::Sum) -> Result<()>;
}

/// What all the cones of one sum have in common.
#[derive(Clone, Copy)]
pub(crate) struct Stream<'a> {
    pub side: Side,
    pub share: Share,
    pub control: &'a Control,
}

/// One thread's buffers, reused from cone to cone.
#[derive(Default)]
pub(crate) struct Worker<S> {
    walker: Walker,
    decomposer: Decomposer,
    leaves: u64,
    pub sum: S,
}

impl Stream<'_> {
    /// Hands the cone's leaves to the consumer, and leaves their total in the worker's sum.
    pub fn run<C: Consumer>(&self, cone: &VertexCone, consumer: &C, worker: &mut Worker<C::Sum>) -> Result<()> {
        let labels = if self.side == Side::Dual { cone.dual_labels() } else { cone.cone.rays.clone() };
        let [apex, tilt, offset] = [&cone.apex[..], &cone.tilt, cone.offset.as_ref().map_or(&[], |row| &row[1..])]
            .map(|v| if self.side == Side::Dual { PackedVector::default() } else { PackedVector::new(v) });
        let task = StreamTask { stream: *self, cone, consumer, apex, tilt, offset, labels, apart: Mutex::new(None) };
        worker.walker.enter(&cone.names);
        consumer.reset(&mut worker.sum);
        let wanted = |simplex| self.share.takes_simplex(cone.number, simplex);
        triangulation::for_each_batch(&cone.cone, &wanted, self.control, &mut |batch, portion| {
            task.batch(batch, portion * cone.portion, worker)
        })?;
        consumer.flush(&mut worker.sum)?;
        self.control.count_cones(std::mem::take(&mut worker.leaves));
        let apart = task.apart.into_inner().unwrap_or_else(PoisonError::into_inner);
        apart.map_or(Ok(()), |part| consumer.join(&mut worker.sum, part))
    }
}

struct StreamTask<'a, C: Consumer> {
    stream: Stream<'a>,
    cone: &'a VertexCone,
    consumer: &'a C,
    /// The primal side multiplies these by each leaf's inverse; the dual side has them in its labels.
    apex: PackedVector,
    tilt: PackedVector,
    offset: PackedVector,
    labels: Matrix,
    /// The sum of the parts that were done as tasks of their own.
    apart: Mutex<Option<C::Sum>>,
}

impl<C: Consumer> StreamTask<'_, C> {
    fn batch(&self, batch: &Batch, portion: f64, worker: &mut Worker<C::Sum>) -> Result<()> {
        let count = batch.len();
        let each = portion / count.max(1) as f64;
        if count <= RUN {
            return self.run(batch, 0..count, each, worker);
        }
        batch
            .runs(RUN)
            .collect::<Vec<_>>()
            .into_par_iter()
            .try_for_each(|run| self.apart(|worker| self.run(batch, run, each, worker)))
    }

    /// Does a job with a worker of its own, and adds its sum to the total.
    fn apart(&self, job: impl FnOnce(&mut Worker<C::Sum>) -> Result<()>) -> Result<()> {
        let mut worker = Worker::default();
        self.consumer.reset(&mut worker.sum);
        job(&mut worker)?;
        self.consumer.flush(&mut worker.sum)?;
        self.stream.control.count_cones(worker.leaves);
        match &mut *self.apart.lock().unwrap_or_else(PoisonError::into_inner) {
            Some(total) => self.consumer.join(total, worker.sum)?,
            none => *none = Some(worker.sum),
        }
        Ok(())
    }

    fn run(&self, batch: &Batch, run: std::ops::Range<usize>, each: f64, worker: &mut Worker<C::Sum>) -> Result<()> {
        let (rays, mut done) = (&self.cone.cone.rays, 0.0);
        for (number, members) in run.map(|i| batch.simplex(i)) {
            worker.walker.move_to(members, rays);
            let simplex = worker.walker.labelled(&self.labels);
            let path = Share::path(Share::path(0, self.cone.number), number);
            if self.is_heavy(simplex) {
                // A walk's order of the generators depends on its past, and a shard's pieces must not.
                let mut fresh = Walker::default();
                fresh.move_to(members, rays);
                self.spread(&self.tilted(fresh.labelled(&self.labels)), path, each)?;
            } else {
                worker.leaves += self.piece(&self.tilted(simplex), path, &mut worker.decomposer, &mut worker.sum)?;
                done += each;
            }
        }
        self.stream.control.advance(done);
        Ok(())
    }

    /// On the dual side the apex moves by an infinitesimal, along the vector that has the tilts as its products with
    /// the rays. Times the index, that vector is an integer one.
    #[inline]
    fn tilted<'s>(&self, simplex: &'s Simplicial) -> Cow<'s, Simplicial> {
        let mut simplex = Cow::Borrowed(simplex);
        if !self.cone.tilt.is_empty() && self.stream.side == Side::Dual && !simplex.index.is_one() {
            let Simplicial { index, labels, .. } = simplex.to_mut();
            (0..labels.height()).for_each(|j| labels[j][1] *= &*index);
        }
        simplex
    }

    fn is_heavy(&self, cone: &Simplicial) -> bool {
        expected_leaves(&cone.index, cone.dimension(), self.stream.side) > GRAIN
    }

    /// Splits a heavy cone, and leaves its children to any thread.
    fn spread(&self, cone: &Simplicial, path: u64, portion: f64) -> Result<()> {
        let mut split = Split::default();
        if !self.is_heavy(cone)
            || !Decomposer::default().split(cone, self.stream.side, &mut split, self.stream.control)?
        {
            self.apart(|worker| {
                self.piece(cone, path, &mut worker.decomposer, &mut worker.sum).map(|leaves| worker.leaves = leaves)
            })?;
            self.stream.control.advance(portion);
            return Ok(());
        }
        let places: Vec<usize> = split.places().collect();
        places.par_iter().with_max_len(1).try_for_each(|&j| {
            let mut child = Simplicial::default();
            split.child(cone, j, &mut child);
            self.spread(&child, Share::path(path, j as u64), portion / places.len() as f64)
        })
    }

    /// Adds the leaves of a cone, if they are this shard's, and says how many they were.
    fn piece(&self, cone: &Simplicial, path: u64, decomposer: &mut Decomposer, sum: &mut C::Sum) -> Result<u64> {
        let (Stream { side, control, share }, mut leaves) = (self.stream, 0);
        if share.takes_piece(path) {
            let offset = self.cone.offset.as_ref().map(|row| (&row[0], &self.offset));
            decomposer.for_each_leaf(cone, side, control, &mut |cone| {
                leaves += 1;
                self.consumer.add(&Leaf { cone, side, apex: &self.apex, tilt: &self.tilt, offset }, sum)
            })?;
        }
        Ok(leaves)
    }
}
