//! The threads of this process. A fork has none of its parent's, so rayon's global pool is never used.

use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{process, thread};

use barnes::Control;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::refusal;

/// A trial has at least so long, and about twice that at most.
pub const TRIAL: Duration = Duration::from_millis(1);
/// That of a main thread, where the commands do the same work.
const STACK: usize = 8 << 20;

struct Threads {
    /// The process that started them.
    owner: u32,
    /// 0 leaves the number to rayon.
    count: usize,
    pool: Option<Arc<ThreadPool>>,
    timer: Option<Sender<Control>>,
}

/// It is locked only with the GIL held, so a fork never finds it locked.
fn threads(_: Python<'_>) -> MutexGuard<'static, Threads> {
    static THREADS: Mutex<Threads> = Mutex::new(Threads { owner: 0, count: 0, pool: None, timer: None });
    let (mut threads, process) = (THREADS.lock().unwrap_or_else(PoisonError::into_inner), process::id());
    if std::mem::replace(&mut threads.owner, process) != process {
        std::mem::forget((threads.pool.take(), threads.timer.take()));
    }
    threads
}

pub fn new_pool(py: Python<'_>) -> PyResult<ThreadPool> {
    let count = threads(py).count;
    let pool = ThreadPoolBuilder::new().num_threads(count).stack_size(STACK).thread_name(|i| format!("barnes-{i}"));
    pool.build().map_err(|cause| refusal(format!("cannot start the threads: {cause}")))
}

pub fn shared_pool(py: Python<'_>) -> PyResult<Arc<ThreadPool>> {
    if let Some(pool) = &threads(py).pool {
        return Ok(Arc::clone(pool));
    }
    let pool = Arc::new(new_pool(py)?);
    threads(py).pool = Some(Arc::clone(&pool));
    Ok(pool)
}

#[pyfunction]
pub fn set_threads(py: Python<'_>, count: usize) {
    let mut threads = threads(py);
    (threads.count, threads.pool) = (count, None);
}

/// A control that is cancelled after a [`TRIAL`].
pub fn begin_trial(py: Python<'_>) -> Option<Control> {
    let (mut threads, control) = (threads(py), Control::new());
    if threads.timer.is_none() {
        threads.timer = start_timer();
    }
    threads.timer.as_ref()?.send(control.clone()).is_ok().then_some(control)
}

/// Does a job and all its parallel work on the calling thread, as the one worker of a pool that ends with the job.
/// Rayon's `use_current_thread` would never free that pool.
pub fn run_alone(job: Box<dyn FnOnce() + Send>) {
    let mut worker = None;
    let keep = |thread| {
        worker = Some(thread);
        Ok(())
    };
    let pool = ThreadPoolBuilder::new().num_threads(1).spawn_handler(keep).build();
    if let (Ok(()), Some(worker)) = (pool.map(|pool| pool.spawn(job)), worker) {
        worker.run();
    }
}

/// It takes the controls in batches, so that a loop of short calls never has to wake it.
fn start_timer() -> Option<Sender<Control>> {
    let (sender, receiver) = mpsc::channel();
    let timer = move || {
        for first in &receiver {
            let batch: Vec<Control> = receiver.try_iter().chain([first]).collect();
            thread::sleep(TRIAL);
            batch.iter().for_each(Control::cancel);
        }
    };
    thread::Builder::new().name("barnes-timer".into()).spawn(timer).ok().map(|_| sender)
}
