//! From the work on one dilation to the work on all, and to the share that is done.

use num_traits::ToPrimitive;

use crate::control::Control;
use crate::exact::Rational;

/// The nodes grow as t to the dimension less 2, but at the small t that a search can reach, hardly faster than this.
const STEEPEST_GROWTH: usize = 4;

pub(super) struct Forecast {
    /// For each dilation to come, the present one last: its work up to a factor, and the sum of that over those before.
    sizes: Vec<(f64, f64)>,
    present: f64,
    finished: f64,
    reported: f64,
}

impl Forecast {
    /// The dilations are taken from the last to the first.
    pub fn new<'a>(dilations: impl Iterator<Item = &'a Rational>, dimension: usize) -> Self {
        let sizes = dilations.scan(0.0, |sum, t| {
            let t = t.to_f64().unwrap_or(0.0).abs().min(1e30) + 1.0;
            let size = (0..dimension.saturating_sub(2).min(STEEPEST_GROWTH)).fold(1.0, |size, _| size * t);
            Some((size, std::mem::replace(sum, *sum + size)))
        });
        Self { sizes: sizes.collect(), present: 0.0, finished: 0.0, reported: 0.0 }
    }

    pub fn spend(&mut self, work: u64) {
        self.present += work as f64;
    }

    /// Ends the present dilation, and guesses the work of the next.
    pub fn next_dilation(&mut self) -> f64 {
        let (work, ended) = (std::mem::take(&mut self.present), self.sizes.pop());
        self.finished += work;
        ended.zip(self.sizes.last()).map_or(0.0, |((ended, _), (next, _))| work * next / ended)
    }

    /// The work left on all dilations, given that on the present one.
    pub fn remaining(&self, left: f64) -> f64 {
        self.sizes.last().map_or(0.0, |(size, later)| left + (self.present + left) * later / size)
    }

    pub fn report(&mut self, left: f64, control: &Control) {
        let remaining = self.remaining(left);
        let share = 1.0 - remaining / (self.finished + self.present + remaining + 1.0);
        if share > self.reported {
            control.advance(share - self.reported);
            self.reported = share;
        }
    }
}
