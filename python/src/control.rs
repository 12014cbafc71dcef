//! The handle through which Python cancels and watches a computation.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

/// Cancels and watches the work that it is passed to as `control=`, from another thread.
///
/// Once cancelled it stays so, and Ctrl-C during that work cancels it too. A pickled copy is a new one.
#[pyclass(frozen, module = "barnes")]
#[derive(Default)]
pub struct Control(pub barnes::Control, AtomicBool);

#[pymethods]
impl Control {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// Makes that work raise `Cancelled`.
    fn cancel(&self) {
        self.1.store(true, Relaxed);
        self.0.cancel();
    }

    /// Whether `cancel` has been called.
    fn is_cancelled(&self) -> bool {
        self.1.load(Relaxed)
    }

    /// The running phase, the share of it that is done, and the number of cones summed so far.
    fn progress(&self) -> (&'static str, f64, u64) {
        let progress = self.0.progress();
        (progress.phase, progress.fraction, progress.cones)
    }

    /// Ends the running phase, and gives each phase with its seconds.
    fn timings(&self) -> Vec<(&'static str, f64)> {
        self.0.timings().into_iter().map(|(phase, time)| (phase, time.as_secs_f64())).collect()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, Bound<'py, PyTuple>) {
        (py.get_type::<Self>(), PyTuple::empty(py))
    }
}
