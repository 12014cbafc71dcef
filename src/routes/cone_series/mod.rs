//! The series of simplicial cones, added up modulo primes.
//!
//! Cones wait until they fill the vector lanes. The running sum is kept as a fraction, so none needs an inversion.

mod batch;
mod edges;
mod kernel;
mod layout;
mod points;
mod rests;

#[cfg(test)]
mod tests;

use batch::ConeBatch;
use kernel::Buffers;

use crate::cone::{Consumer, Leaf, Stream, VertexCone, Worker};
use crate::control::Control;
use crate::error::Result;
use crate::modular::{Channels, Fractions, Shifts};

/// A running sum of series, one for each shift and channel.
#[derive(Default)]
pub(crate) struct SeriesSum {
    sum: Fractions,
    batch: ConeBatch,
    buffers: Buffers,
}

/// The consumer that adds up the series, for each shift and channel.
#[derive(Clone, Copy)]
pub(crate) struct ConeSeries<'a> {
    pub shifts: &'a Shifts,
    pub channels: &'a Channels<'a>,
    /// The series go up to this power of x.
    pub order: usize,
    pub control: &'a Control,
}

impl ConeSeries<'_> {
    /// The series of a whole cone.
    pub fn of(&self, mut cone: VertexCone, stream: Stream, worker: &mut Worker<SeriesSum>) -> Result<Fractions> {
        cone.apex = self.shifts.shorten(&cone.apex);
        stream.run(&cone, self, worker)?;
        Ok(std::mem::take(&mut worker.sum.sum))
    }
}

impl Consumer for ConeSeries<'_> {
    type Sum = SeriesSum;

    fn reset(&self, series: &mut SeriesSum) {
        series.sum.set_zero(self.shifts.len(), self.channels.len(), self.order + 1);
        series.batch.clear();
    }

    #[inline]
    fn add(&self, leaf: &Leaf, series: &mut SeriesSum) -> Result<()> {
        series.batch.push(leaf, self);
        if series.batch.is_full() { self.flush(series) } else { Ok(()) }
    }

    fn flush(&self, series: &mut SeriesSum) -> Result<()> {
        if series.batch.count > 0 {
            kernel::add_batch(series, self)?;
            series.batch.clear();
        }
        Ok(())
    }

    fn join(&self, total: &mut SeriesSum, part: SeriesSum) -> Result<()> {
        total.sum.add(&part.sum, self.channels);
        Ok(())
    }
}
