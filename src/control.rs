//! How a long computation is steered: the handle that cancels and watches it, and the counted work that pauses it.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// Cancels and watches a running computation from another thread.
///
/// Clones share one state. The long loops poll it, so the work soon ends,
/// with an error of kind [`Cancelled`](crate::ErrorKind::Cancelled).
#[derive(Clone, Debug, Default)]
pub struct Control {
    shared: Arc<Shared>,
    /// Whether it keeps its phases to itself.
    is_quiet: bool,
    /// Stops a branch of the work, and leaves the rest running.
    abandoned: Option<Arc<AtomicBool>>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    /// The finished part of the current phase, in units of 1/`WHOLE`.
    done: AtomicU64,
    cones: AtomicU64,
    clock: Mutex<Clock>,
    /// Why each method was or was not taken, if someone wants to know.
    log: OnceLock<Mutex<Vec<String>>>,
}

#[derive(Debug, Default)]
struct Clock {
    running: Option<(&'static str, Instant)>,
    finished: Vec<(&'static str, Duration)>,
}

const WHOLE: f64 = (1u64 << 48) as f64;
/// A region or a survey makes thousands of choices, of which the first few tell enough.
const MOST_LOGGED: usize = 40;

/// What a computation is doing now.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Words for the step that is running, such as `hull`. They may change between releases.
    pub phase: &'static str,
    /// A rough share of the phase that is done, from 0 to 1.
    pub fraction: f64,
    /// The simplicial cones summed so far.
    pub cones: u64,
}

impl Control {
    /// A handle that has not been cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops every computation that was given this handle or a clone of it.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// A clone for one of many computations that run at once, whose phases would only confuse each other's.
    pub(crate) fn quiet(&self) -> Self {
        Self { is_quiet: true, ..self.clone() }
    }

    /// A clone that [`Control::abandon`] can stop by itself, with its own clones.
    pub(crate) fn branch(&self) -> Self {
        Self { abandoned: Some(Arc::default()), ..self.clone() }
    }

    pub(crate) fn abandon(&self) {
        self.abandoned.iter().for_each(|flag| flag.store(true, Relaxed));
    }

    /// Fails once the computation is cancelled.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        let is_abandoned = self.abandoned.as_ref().is_some_and(|flag| flag.load(Relaxed));
        if self.shared.cancelled.load(Relaxed) || is_abandoned { Err(Error::cancelled()) } else { Ok(()) }
    }

    /// Ends the running phase and starts the next.
    pub(crate) fn begin(&self, phase: &'static str) {
        if self.is_quiet {
            return;
        }
        let mut clock = self.clock();
        clock.stop();
        clock.running = Some((phase, Instant::now()));
        self.shared.done.store(0, Relaxed);
    }

    /// Records that another `share` of the phase is done.
    pub(crate) fn advance(&self, share: f64) {
        if !self.is_quiet {
            self.shared.done.fetch_add((share * WHOLE) as u64, Relaxed);
        }
    }

    pub(crate) fn count_cones(&self, cones: u64) {
        self.shared.cones.fetch_add(cones, Relaxed);
    }

    /// Keeps a log of the choices of method from now on.
    pub(crate) fn keep_log(&self) {
        self.shared.log.get_or_init(Mutex::default);
    }

    pub(crate) fn log(&self, entry: impl FnOnce() -> String) {
        if let Some(log) = self.shared.log.get() {
            let mut log = log.lock().unwrap_or_else(PoisonError::into_inner);
            match log.len() {
                ..MOST_LOGGED => log.push(entry()),
                MOST_LOGGED => log.push("the later choices are left out".into()),
                _ => {}
            }
        }
    }

    pub(crate) fn logged(&self) -> Vec<String> {
        self.shared.log.get().map(|log| log.lock().unwrap_or_else(PoisonError::into_inner).clone()).unwrap_or_default()
    }

    /// How far the work has come. Any thread may ask.
    pub fn progress(&self) -> Progress {
        Progress {
            phase: self.clock().running.map_or("", |(phase, _)| phase),
            fraction: (self.shared.done.load(Relaxed) as f64 / WHOLE).min(1.0),
            cones: self.shared.cones.load(Relaxed),
        }
    }

    /// Ends the running phase and gives the time spent in each, in order of first start.
    pub fn timings(&self) -> Vec<(&'static str, Duration)> {
        let mut clock = self.clock();
        clock.stop();
        clock.finished.clone()
    }

    fn clock(&self) -> MutexGuard<'_, Clock> {
        self.shared.clock.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clock {
    fn stop(&mut self) {
        let Some((phase, start)) = self.running.take() else { return };
        match self.finished.iter_mut().find(|(name, _)| *name == phase) {
            Some((_, total)) => *total += start.elapsed(),
            None => self.finished.push((phase, start.elapsed())),
        }
    }
}

/// How far a computation has come that was given only so much work. Work is counted and never timed, in units of
/// about a nanosecond of one core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    Done,
    Paused {
        /// An estimate of the work that is left.
        remaining: Option<u64>,
    },
}

/// Counted work as the time that it stands for.
pub(crate) fn work_in_words(work: u64) -> String {
    let units = [("years", 3.156e16), ("h", 3.6e12), ("s", 1e9), ("ms", 1e6)];
    let (unit, size) = units.into_iter().find(|(_, size)| work as f64 >= *size).unwrap_or(("µs", 1e3));
    format!("{}{:.1} {unit}", if work == u64::MAX { "over " } else { "" }, work as f64 / size)
}

/// The work that a computation has been granted, and has done.
///
/// A step that cannot be interrupted waits until its price has been saved up, and a short step is charged when it is
/// done. So the work done never runs far ahead of the work granted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Credit {
    granted: u64,
    spent: u64,
    /// The price of the step that is being saved for.
    awaited: u64,
}

impl Credit {
    /// Half of the shortest turn in a race among routes.
    const SMALL_STEP: u64 = 50_000;

    pub fn of(granted: u64) -> Self {
        Self { granted, ..Self::default() }
    }

    pub fn grant(&mut self, work: u64) {
        (self.granted, self.awaited) = (self.granted.saturating_add(work), 0);
    }

    pub fn charge(&mut self, work: u64) {
        self.spent = self.spent.saturating_add(work);
    }

    /// Pays for a step before it is taken, if that much is left.
    pub fn pays(&mut self, price: u64) -> bool {
        let is_covered = self.granted >= self.spent.saturating_add(price);
        if is_covered {
            self.charge(price);
        } else {
            self.awaited = price;
        }
        is_covered
    }

    /// Whether a step would overdraw it by no more than a small one.
    pub fn nearly_covers(&self, price: u64) -> bool {
        self.left() > price.saturating_sub(Self::SMALL_STEP)
    }

    pub fn granted(&self) -> u64 {
        self.granted
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn left(&self) -> u64 {
        self.granted.saturating_sub(self.spent)
    }

    /// What must be granted before the step that was not paid for is taken.
    pub fn shortfall(&self) -> u64 {
        self.spent.saturating_add(self.awaited).saturating_sub(self.granted)
    }
}
