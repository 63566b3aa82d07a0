//! A code's parameters, matrices and encoder.

use std::sync::atomic::Ordering::Relaxed;

use decoders::Scratch;
use pyo3::prelude::*;

use crate::symbols::{Symbol, array, read, with_symbol, zeros};
use crate::{patience, refusal};

#[pyclass(frozen, module = "hermitian._native")]
pub(crate) struct Code {
    pub(crate) code: decoders::Code,
    #[pyo3(get)]
    spec: String,
    /// The spec with only the start of a long list.
    #[pyo3(get)]
    short_spec: String,
    #[pyo3(get)]
    n: usize,
    #[pyo3(get)]
    k: usize,
    #[pyo3(get)]
    depth: usize,
    #[pyo3(get)]
    is_framed: bool,
    #[pyo3(get)]
    field_order: u32,
    #[pyo3(get)]
    modulus: Option<u32>,
    #[pyo3(get)]
    has_symbol_basis: bool,
    #[pyo3(get)]
    genus: usize,
    #[pyo3(get)]
    designed_distance: usize,
    #[pyo3(get)]
    minimum_distance: usize,
}

impl From<decoders::Code> for Code {
    fn from(code: decoders::Code) -> Self {
        Self {
            spec: code.to_string(),
            short_spec: format!("{code:#}"),
            n: code.length(),
            k: code.dimension(),
            depth: code.depth(),
            is_framed: code.is_framed(),
            field_order: code.field_order(),
            modulus: code.modulus(),
            has_symbol_basis: code.as_grs().is_some_and(|code| code.conventions().symbol_basis().is_some()),
            genus: code.genus(),
            designed_distance: code.designed_distance(),
            minimum_distance: code.minimum_distance(),
            code,
        }
    }
}

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python<'_>, spec: &str) -> PyResult<Self> {
        patience::here(py, || spec.parse::<decoders::Code>().map(Self::from).map_err(refusal))
    }

    fn shortened(&self, py: Python<'_>, count: usize) -> PyResult<Self> {
        patience::here(py, || self.code.shortened(count).map(Self::from).map_err(refusal))
    }

    /// On the curve, x and y by turns.
    fn points(&self) -> Vec<u32> {
        let on_curve =
            self.code.as_hermitian().into_iter().flat_map(|code| code.points()).flat_map(<[u32; 2]>::from);
        on_curve.chain(self.code.as_grs().into_iter().flat_map(|code| code.points())).collect()
    }

    fn multipliers(&self) -> Vec<u32> {
        self.code.as_grs().map_or_else(|| vec![1; self.n], |code| code.multipliers())
    }

    fn matrix<'py>(&self, py: Python<'py>, of_checks: bool) -> PyResult<Bound<'py, PyAny>> {
        let code = self.code.clone();
        let entries = patience::run(py, (self.n as f64).powi(3), move |_| {
            let matrix = if of_checks { code.parity_check_matrix() } else { code.generator_matrix() }
                .map_err(refusal)?;
            Ok(Vec::from_iter((0..matrix.rows()).flat_map(|row| matrix.row(row)).copied()))
        })?;
        Ok(array(py, entries))
    }

    fn encode<'py>(&self, messages: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        with_symbol!(self.field_order, S => self.encode_as::<S>(messages))
    }
}

impl Code {
    fn encode_as<'py, S: Symbol>(&self, given: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let (code, messages, [k, n]) =
            (self.code.clone(), read::<S>(given)?, [self.k, self.n].map(|row| row * self.depth));
        let words = patience::run(given.py(), messages.len() as f64 * self.n as f64, move |stop| {
            let (mut words, mut scratch) = (zeros::<S>(messages.len() / k, n)?, Scratch::new());
            for (word, message) in
                words.chunks_mut(n).zip(messages.chunks(k)).take_while(|_| !stop.load(Relaxed))
            {
                code.encode_reusing(word, message, &mut scratch).map_err(refusal)?;
            }
            Ok(words)
        })?;
        Ok(array(given.py(), words))
    }
}
