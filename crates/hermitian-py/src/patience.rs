//! Work without the interpreter's lock, during which Ctrl-C is heard and a panic becomes an exception.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// Work of fewer multiplications than about this is over before anyone could interrupt it.
const BRIEF: f64 = 1e8;
const POLL_INTERVAL: Duration = Duration::from_millis(50);

fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(PyRuntimeError::new_err(format!("hermitian has a fault: {}", cause.unwrap_or("a thread failed"))))
    })
}

/// For work that is brief, or listens for signals itself.
pub(crate) fn here<T: Send>(py: Python<'_>, work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    py.detach(|| guarded(work))
}

/// Long work gets a thread of its own. After an interrupt that is left to find its flag raised, and to end.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    multiplications: f64,
    work: impl FnOnce(&AtomicBool) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    if multiplications < BRIEF {
        return here(py, || work(&AtomicBool::new(false)));
    }
    let ((sender, receiver), stop) = (mpsc::channel(), Arc::new(AtomicBool::new(false)));
    let is_stopped = Arc::clone(&stop);
    thread::Builder::new().spawn(move || sender.send(guarded(|| work(&is_stopped))))?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(POLL_INTERVAL) {
                Err(RecvTimeoutError::Timeout) => {
                    Python::attach(|py| py.check_signals()).inspect_err(|_| stop.store(true, Relaxed))?;
                }
                result => return result.map_err(|error| PyRuntimeError::new_err(error.to_string()))?,
            }
        }
    })
}
