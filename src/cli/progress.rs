//! A progress bar on standard error, for work that has already taken half a second.
//!
//! No signal is caught: Ctrl-C ends the process at once, and the bar stays to show how far it got.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use crate::control::Control;

const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(50);
const STEPS: u64 = 1_000;

/// The bar is wiped when this is dropped.
pub(super) struct ProgressLine(Option<(Sender<()>, JoinHandle<()>)>);

impl ProgressLine {
    pub fn start(control: &Control) -> Self {
        let ((stop, stopped), control) = (channel(), control.clone());
        Self(thread::Builder::new().spawn(move || watch(&control, &stopped)).ok().map(|thread| (stop, thread)))
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}

fn watch(control: &Control, stopped: &Receiver<()>) {
    let (start, running) = (Instant::now(), |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout));
    if !running(DELAY) {
        return;
    }
    let style = ProgressStyle::with_template("{prefix} [{bar:24}] {percent:>3}% {elapsed} {wide_msg}");
    let style = style.expect("the template is valid").progress_chars("=> ");
    let bar = ProgressBar::new(STEPS).with_style(style).with_elapsed(start.elapsed());
    while running(TICK) {
        let progress = control.progress();
        bar.set_prefix(progress.phase);
        bar.set_position((progress.fraction * STEPS as f64) as u64);
        bar.set_message(if progress.cones > 0 {
            format!("{} cones", HumanCount(progress.cones))
        } else {
            String::new()
        });
    }
    bar.finish_and_clear();
}
