//! The work that a hull may still do, in units of about a nanosecond of one core.
//!
//! A step that cannot be interrupted waits until its price has been saved up, and a short step is charged when it is
//! done. So the work done never runs far ahead of the work granted. The prices in the hull's files were fitted to the
//! timings of the benchmark's families on one machine.

use crate::exact::Int;

#[derive(Default)]
pub(super) struct Credit {
    balance: i128,
    /// The price of the step that is being saved for.
    awaited: u64,
}

impl Credit {
    pub fn grant(&mut self, work: u64) {
        (self.balance, self.awaited) = (self.balance + i128::from(work), 0);
    }

    /// Pays for a step before it is taken, if that much is left.
    pub fn affords(&mut self, price: u64) -> bool {
        let affords = self.balance >= price.into();
        if affords {
            self.charge(price);
        } else {
            self.awaited = price;
        }
        affords
    }

    pub fn charge(&mut self, work: u64) {
        self.balance -= i128::from(work);
    }

    pub fn left(&self) -> u64 {
        self.balance.clamp(0, u64::MAX.into()) as u64
    }

    /// What must be granted before the next step is taken.
    pub fn shortfall(&self) -> u64 {
        (i128::from(self.awaited) - self.balance).clamp(0, u64::MAX.into()) as u64
    }
}

/// The length of the longest of some numbers.
pub(super) fn longest(entries: &[Int]) -> u64 {
    entries.iter().map(Int::bits).max().unwrap_or(0)
}

/// The price of so many products and sums of numbers with these lengths.
pub(super) fn products(count: usize, bits: u64, other_bits: u64) -> u64 {
    let each = match bits + other_bits {
        0..64 => 1,
        _ if bits.max(other_bits) < 64 => 3,
        _ => 80 + (bits / 64 + 1).saturating_mul(other_bits / 64 + 1),
    };
    each.saturating_mul(count as u64)
}
