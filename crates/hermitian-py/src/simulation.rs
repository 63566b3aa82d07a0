//! The tool's `simulate`, `waterfall` and `plot`, with Python for their terminal.

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use fec_sim::{Contender, Trial};
use hermitian_cli::embedded::{self, Entrant, Host};
use pyo3::prelude::*;

use crate::symbols::array;
use crate::{patience, refusal};

#[derive(FromPyObject)]
pub(crate) enum Given {
    Spec(String),
    /// A name, and a function from the word, its erasures and its soft values to a list of codewords.
    Function(String, Py<PyAny>),
}

struct Caller {
    progress: Py<PyAny>,
    warn: Py<PyAny>,
    /// The first exception, which ends the run.
    error: OnceLock<PyErr>,
}

impl Caller {
    /// Runs Python code, unless some has already failed.
    fn call<T>(&self, work: impl FnOnce(Python<'_>) -> PyResult<T>) -> Option<T> {
        self.error
            .get()
            .is_none()
            .then(|| Python::attach(|py| work(py).map_err(|error| drop(self.error.set(error))).ok()))?
    }

    fn decode(&self, function: &Py<PyAny>, trial: &Trial) -> Option<Vec<Vec<u32>>> {
        self.call(|py| {
            let values = trial.soft_values().map(|(_, values)| array(py, values.to_vec()));
            function
                .bind(py)
                .call1((array(py, trial.received().to_vec()), trial.erasures(), values))?
                .extract()
        })
    }
}

impl Host for Caller {
    fn progress(&self, share: f64, status: &str) -> ControlFlow<()> {
        let shown = self
            .call(|py| py.check_signals().and_then(|()| self.progress.call1(py, (share, status)).map(drop)));
        shown.map_or(ControlFlow::Break(()), ControlFlow::Continue)
    }

    fn note(&self, text: &str) {
        self.call(|py| self.warn.call1(py, (text,)).map(drop));
    }

    fn has_failed(&self) -> bool {
        self.error.get().is_some()
    }
}

/// Returns JSON Lines.
#[pyfunction]
pub(crate) fn simulate(
    py: Python<'_>,
    arguments: Vec<String>,
    decoders: Vec<Given>,
    progress: Py<PyAny>,
    warn: Py<PyAny>,
) -> PyResult<String> {
    let caller = Arc::new(Caller { progress, warn, error: OnceLock::new() });
    let entrant = |given| match given {
        Given::Spec(spec) => spec.parse().map(Entrant::Library).map_err(refusal),
        Given::Function(name, function) => {
            let caller = Arc::clone(&caller);
            let contender = Contender::new(move |trial| caller.decode(&function, trial).unwrap_or_default());
            Ok(Entrant::Own(name, Box::new(contender)))
        }
    };
    let entrants = decoders.into_iter().map(entrant).collect::<PyResult<_>>()?;
    let result = patience::here(py, || embedded::simulate(arguments, entrants, &*caller).map_err(refusal));
    caller.error.get().map_or(result, |error| Err(error.clone_ref(py)))
}

/// Returns SVG.
#[pyfunction]
pub(crate) fn plot(
    py: Python<'_>,
    results: String,
    title: Option<&str>,
    rate: &str,
    floor: Option<f64>,
) -> PyResult<String> {
    patience::here(py, || embedded::plot(results, title, rate, floor).map_err(refusal))
}
