//! The work after which the graded route is given up, since its samples must have missed something.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::cost::graded_cost;
use crate::error::{Error, Result};
use crate::exact::Int;

/// The graded route's cost is known exactly, a simplex at a time, before each is listed.
#[derive(Default)]
pub(super) struct Budget {
    allowed: Option<u64>,
    /// The estimate of the whole cost, or 0 if none was made.
    pub expected: u64,
    spent: AtomicU64,
}

impl Budget {
    pub fn new(allowed: Option<u64>, expected: u64) -> Self {
        Self { allowed, expected, spent: AtomicU64::new(0) }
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
