//! Counted work, in units of about a nanosecond of one core.
//!
//! A piece that cannot be interrupted waits until enough has been granted to pay for it, so the work done never
//! passes the work granted by much.

/// A piece below this cost starts on any credit. It is a quarter of the least budget of a race among routes.
const SMALL_PIECE: u64 = 50_000;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Meter {
    pub granted: u64,
    pub spent: u64,
}

impl Meter {
    pub fn credit(&self) -> u64 {
        self.granted.saturating_sub(self.spent)
    }

    pub fn affords(&self, cost: u64) -> bool {
        self.credit() > cost.saturating_sub(SMALL_PIECE)
    }

    pub fn charge(&mut self, cost: u64) {
        self.spent = self.spent.saturating_add(cost);
    }
}
