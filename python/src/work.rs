//! Runs the library on a pool of threads, while the calling thread waits without the GIL and watches for signals.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use barnes::{AnyAnswer, Control, Method, Options, Result};
use pyo3::prelude::*;

use crate::answers::Answer;
use crate::control;
use crate::errors::{internal, raised};
use crate::threads::{TRIAL, begin_trial, run_alone, shared_pool};

/// How long Ctrl-C may go unseen.
const PATIENCE: Duration = Duration::from_millis(20);

/// The next message, or `None` if there will be no more. A signal whose handler raises cancels the work, which is left
/// to wind down alone.
pub fn receive<T: Send>(py: Python<'_>, from: &mut Receiver<T>, control: &Control) -> PyResult<Option<T>> {
    loop {
        let from = &mut *from;
        match py.detach(move || from.recv_timeout(PATIENCE)) {
            Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| control.cancel())?,
            message => return Ok(message.ok()),
        }
    }
}

/// From the tuple of a method, a limit and a control, each of which may be `None`.
#[derive(Default)]
pub struct Settings {
    method: Method,
    limit: Option<usize>,
    /// The caller's, who may use it for other work too.
    pub control: Option<Control>,
}

impl FromPyObject<'_, '_> for Settings {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let (method, limit, control): (Option<String>, _, Option<Py<control::Control>>) = object.extract()?;
        let method = method.map_or(Ok(Method::Auto), |name| name.parse()).map_err(raised)?;
        Ok(Self { method, limit, control: control.map(|given| given.get().0.clone()) })
    }
}

impl Settings {
    pub fn options(&self, control: &Control) -> Options {
        self.limit.into_iter().fold(Options::new(control).with_method(self.method), Options::with_limit)
    }

    pub fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl FnOnce(&Options, &Control) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let ((sender, mut receiver), control) = (mpsc::sync_channel(1), self.control.clone().unwrap_or_default());
        let (options, its_control) = (self.options(&control), control.clone());
        // A panic drops the sender.
        let job = move || sender.send(work(&options, &its_control));
        shared_pool(py)?.spawn(|| _ = catch_unwind(AssertUnwindSafe(job)));
        receive(py, &mut receiver, &control)?.ok_or_else(|| internal("the computation panicked"))?.map_err(raised)
    }

    /// The same, after a short trial on the calling thread if the input is small. Handing a polygon to another core
    /// costs as much as counting it. No signal is seen during a trial, and the steps on a small input are brief.
    pub fn run_small<T: Send + 'static>(
        self,
        py: Python<'_>,
        is_small: bool,
        work: impl FnOnce(&Options, &Control) -> Result<T> + Clone + Send + 'static,
    ) -> PyResult<T> {
        let start = Instant::now();
        if let Some(control) = (is_small && self.control.is_none()).then(|| begin_trial(py)).flatten() {
            let (options, trial, (sender, receiver)) = (self.options(&control), work.clone(), mpsc::sync_channel(1));
            let job = move || sender.send((trial(&options, &control), start.elapsed()));
            py.detach(|| run_alone(Box::new(|| _ = catch_unwind(AssertUnwindSafe(job)))));
            if let Ok((outcome, time)) = receiver.try_recv()
                && time < TRIAL
            {
                return outcome.map_err(raised);
            }
        }
        self.run(py, work)
    }

    pub fn answer<T: AnyAnswer>(
        self,
        py: Python<'_>,
        work: impl FnOnce(&Options, &Control) -> Result<T> + Send + 'static,
    ) -> PyResult<Answer> {
        self.run(py, work).map(Answer::new)
    }
}
