//! What the steps of the routes through cones cost, in nanoseconds of one core.
//!
//! The constants were fitted to the timings of the benchmark's families on one machine. On other polytopes they may
//! pick a slower route, but never a wrong one.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::cone::Group;
use crate::error::{Error, Result};
use crate::exact::Int;

pub(super) fn pivot_cost(d: usize) -> f64 {
    150.0 + 2.0 * (d * d) as f64
}

pub(super) fn graded_cost(index: &Int, d: usize) -> f64 {
    if *index >= Group::LARGEST_LISTABLE.into() {
        return f64::MAX;
    }
    let points = index.small().unwrap_or_default() as f64;
    3.0 * pivot_cost(d + 1) + points * (0.8 + 0.1 * d as f64) + (points - 1.0).min(1000.0) * (4.0 + d as f64)
}

/// The graded route's cost is known exactly, a simplex at a time, before each is listed.
#[derive(Default)]
pub(super) struct Budget {
    allowed: Option<u64>,
    spent: AtomicU64,
}

impl Budget {
    pub fn new(allowed: Option<u64>) -> Self {
        Self { allowed, spent: AtomicU64::new(0) }
    }

    pub fn charge(&self, index: &Int, dimension: usize) -> Result<()> {
        let Some(allowed) = self.allowed else { return Ok(()) };
        let cost = graded_cost(index, dimension).min(u32::MAX.into()) as u64;
        if self.spent.fetch_add(cost, Relaxed) + cost > allowed {
            return Err(Error::limit(allowed, "the graded method is past the limit that its estimate set"));
        }
        Ok(())
    }

    pub fn is_set(&self) -> bool {
        self.allowed.is_some()
    }
}
