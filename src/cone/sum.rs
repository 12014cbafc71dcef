//! The series of a whole pointed cone: triangulate, decompose, and add up, on all cores.
//!
//! Simplices come in batches and leaves one at a time, so memory does not grow with their number.
//! A long batch is cut into runs, and a simplex with many leaves into subtrees, for other threads.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::decomposition::{Decomposer, Split};
use super::series::{SeriesSum, Setting};
use super::triangulation::{self, Batch};
use super::{Channels, Fractions, Probe, Share, Shifts, Side, Simplicial, Walker, expected_leaves};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, Matrix, vector};
use crate::polytope::PointedCone;

/// Each run starts with a fresh inverse, which this many simplices make negligible.
const RUN: usize = 256;
/// A subtree with more leaves than this is worth a task of its own.
const GRAIN: f64 = 200.0;

/// What all the cones of one sum have in common.
pub(crate) struct ConeSum<'a> {
    pub side: Side,
    pub channels: &'a Channels<'a>,
    /// The series go up to this power of x.
    pub order: usize,
    pub share: Share,
    pub control: &'a Control,
}

/// A cone, to be moved by each of the shifts times an integer vector.
pub(crate) struct ShiftedCone<'a> {
    /// The edges on the primal side, and the facet normals on the dual side.
    pub cone: PointedCone,
    /// Rising names by which the rays are known in other cones too, or none.
    pub names: Vec<usize>,
    pub apex: &'a [Int],
    /// Primal: the vector from which open facets are told. Dual: a direction in which the apex
    /// moves by an infinitesimal, which opens the facets that face it; empty for a closed cone.
    pub tilt: Vec<Int>,
    pub shifts: &'a Shifts,
    /// Its number among the cones of the sum, and its part of the progress.
    pub number: u64,
    pub portion: f64,
}

/// One thread's buffers, reused from cone to cone.
#[derive(Default)]
pub(crate) struct Worker {
    walker: Walker,
    decomposer: Decomposer,
    series: SeriesSum,
}

impl ConeSum<'_> {
    /// The cone's series for each shift and channel.
    pub fn series(&self, cone: &ShiftedCone, worker: &mut Worker) -> Result<Fractions> {
        let (rays, apex) = (&cone.cone.rays, cone.shifts.shorten(cone.apex));
        let labels = match self.side {
            Side::Primal { .. } => rays.clone(),
            Side::Dual if cone.tilt.is_empty() => {
                Matrix::from_rows(1, rays.rows().map(|ray| [vector::dot(ray, &apex)]))
            }
            Side::Dual => {
                Matrix::from_rows(2, rays.rows().map(|ray| [vector::dot(ray, &apex), vector::dot(ray, &cone.tilt)]))
            }
        };
        let setting = Setting { shifts: cone.shifts, channels: self.channels, control: self.control };
        let [apex, tilt] =
            [&apex, &cone.tilt].map(|v| if self.side == Side::Dual { Probe::default() } else { Probe::new(v) });
        let task = Task { sum: self, cone, setting, apex, tilt, labels, apart: Mutex::new(None) };
        worker.walker.enter(&cone.names);
        worker.series.reset(setting, self.order);
        let wanted = |simplex| self.share.takes_simplex(cone.number, simplex);
        triangulation::for_each_batch(&cone.cone, &wanted, self.control, &mut |batch, portion| {
            task.batch(batch, portion * cone.portion, worker)
        })?;
        self.control.count_cones(worker.series.cones);
        let mut total = std::mem::take(&mut worker.series.sum);
        if let Some(apart) = task.apart.into_inner().unwrap_or_else(PoisonError::into_inner) {
            total.add(&apart, self.channels);
        }
        Ok(total)
    }
}

struct Task<'a> {
    sum: &'a ConeSum<'a>,
    cone: &'a ShiftedCone<'a>,
    setting: Setting<'a>,
    /// The primal side multiplies these by each leaf's inverse; the dual side has them in its labels.
    apex: Probe,
    tilt: Probe,
    labels: Matrix,
    /// The sum of the parts that were done as tasks of their own.
    apart: Mutex<Option<Fractions>>,
}

impl Task<'_> {
    fn batch(&self, batch: &Batch, portion: f64, worker: &mut Worker) -> Result<()> {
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

    /// Does a job with a worker of its own, and adds its series to the total.
    fn apart(&self, job: impl FnOnce(&mut Worker) -> Result<()>) -> Result<()> {
        let mut worker = Worker::default();
        worker.series.reset(self.setting, self.sum.order);
        job(&mut worker)?;
        self.sum.control.count_cones(worker.series.cones);
        match &mut *self.apart.lock().unwrap_or_else(PoisonError::into_inner) {
            Some(total) => total.add(&worker.series.sum, self.sum.channels),
            none => *none = Some(worker.series.sum),
        }
        Ok(())
    }

    fn run(&self, batch: &Batch, run: std::ops::Range<usize>, each: f64, worker: &mut Worker) -> Result<()> {
        let (rays, mut done) = (&self.cone.cone.rays, 0.0);
        for (number, members) in run.map(|i| batch.simplex(i)) {
            worker.walker.move_to(members, rays);
            let simplex = worker.walker.labelled(&self.labels);
            let path = Share::path(Share::path(0, self.cone.number), number);
            if self.is_heavy(simplex) {
                // A walk's order of the generators depends on its past, and a shard's pieces must not.
                let mut fresh = Walker::default();
                fresh.move_to(members, rays);
                self.spread(fresh.labelled(&self.labels), path, each)?;
            } else {
                self.piece(simplex, path, &mut worker.decomposer, &mut worker.series)?;
                done += each;
            }
        }
        self.sum.control.advance(done);
        Ok(())
    }

    fn is_heavy(&self, cone: &Simplicial) -> bool {
        expected_leaves(&cone.index, cone.dimension(), self.sum.side) > GRAIN
    }

    /// Splits a heavy cone, and leaves its children to any thread.
    fn spread(&self, cone: &Simplicial, path: u64, portion: f64) -> Result<()> {
        let mut split = Split::default();
        if !self.is_heavy(cone) || !Decomposer::default().split(cone, self.sum.side, &mut split, self.sum.control)? {
            self.apart(|worker| self.piece(cone, path, &mut worker.decomposer, &mut worker.series))?;
            self.sum.control.advance(portion);
            return Ok(());
        }
        let places: Vec<usize> = split.places().collect();
        places.par_iter().with_max_len(1).try_for_each(|&j| {
            let mut child = Simplicial::default();
            split.child(cone, j, &mut child);
            self.spread(&child, Share::path(path, j as u64), portion / places.len() as f64)
        })
    }

    fn piece(&self, cone: &Simplicial, path: u64, decomposer: &mut Decomposer, series: &mut SeriesSum) -> Result<()> {
        let ConeSum { side, control, share, .. } = *self.sum;
        if !share.takes_piece(path) {
            return Ok(());
        }
        decomposer.for_each_leaf(cone, side, control, &mut |leaf| match side {
            Side::Dual => series.add_dual(leaf, self.setting),
            Side::Primal { .. } => series.add_primal(leaf, &self.apex, &self.tilt, self.setting),
        })
    }
}
