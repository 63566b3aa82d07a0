//! Batches of words through a decoder.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread;

use decoders::{DecodeError, Decoded, Options, Scratch, Soft, Strategy};
use pyo3::prelude::*;

use crate::code::Code;
use crate::symbols::{Symbol, array, read, with_symbol, zeros};
use crate::{patience, refusal};

/// Each thread takes about this many parts of a batch, so that they end together.
const PARTS: usize = 16;

#[pyclass(frozen, module = "hermitian._native")]
pub(crate) struct Decoder {
    shared: Arc<Shared>,
    #[pyo3(get)]
    spec: String,
    #[pyo3(get)]
    is_soft: bool,
    #[pyo3(get)]
    radius: usize,
    #[pyo3(get)]
    guaranteed_radius: usize,
    #[pyo3(get)]
    stages: Vec<String>,
    /// Roughly, for the hardest word.
    multiplications: f64,
}

struct Shared {
    decoder: decoders::Decoder,
    /// Nobody waits for it: after a fork its holder may be gone.
    scratch: Mutex<Scratch>,
}

/// Words one after another.
enum Batch<S> {
    /// With a flag for each symbol that says whether it is erased, or none at all.
    Hard(Vec<S>, Vec<bool>),
    Soft(Soft, Vec<f32>),
}

/// The messages, the codewords, the changed symbols or −1, and the confidences.
type Columns<'py> = (Bound<'py, PyAny>, Bound<'py, PyAny>, Bound<'py, PyAny>, Bound<'py, PyAny>);

#[pymethods]
impl Decoder {
    #[new]
    fn new(
        py: Python<'_>,
        code: &Code,
        spec: &str,
        memory_limit: Option<u64>,
        threads: usize,
    ) -> PyResult<Self> {
        let strategy: Strategy = spec.parse().map_err(refusal)?;
        let options = memory_limit.map_or(Options::new(), |bytes| Options::new().with_memory_limit(bytes));
        let (code, size) =
            (code.code.clone(), code.code.depth() as f64 * (code.code.length() as f64).powi(2));
        let decoder = patience::run(py, size, move |_| {
            decoders::Decoder::with_options(&code, strategy, options.with_threads(threads)).map_err(refusal)
        })?;
        Ok(Self {
            spec: strategy.to_string(),
            is_soft: strategy.is_soft(),
            radius: decoder.radius(),
            guaranteed_radius: decoder.guaranteed_radius(),
            stages: decoder.stages().iter().map(ToString::to_string).collect(),
            multiplications: size
                * decoder.stages().iter().map(|stage| stage.relative_cost()).sum::<f64>().max(1.0),
            shared: Arc::new(Shared { decoder, scratch: Mutex::default() }),
        })
    }

    /// `soft` is `None` for symbols, and otherwise says whether the values are for bits.
    fn decode<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        erased: Option<&Bound<'py, PyAny>>,
        soft: Option<bool>,
        threads: usize,
    ) -> PyResult<Columns<'py>> {
        with_symbol!(self.shared.decoder.code().field_order(), S => self.decode_all(words.py(), Batch::<S>::new(words, erased, soft)?, threads))
    }

    /// The JSON of `hermitian decode --json --explain` for one word.
    fn explain(
        &self,
        word: &Bound<'_, PyAny>,
        erased: Option<&Bound<'_, PyAny>>,
        soft: Option<bool>,
    ) -> PyResult<String> {
        let decoder = self.shared.decoder.clone();
        with_symbol!(decoder.code().field_order(), S => {
            let batch = Batch::<S>::new(word, erased, soft)?;
            patience::run(word.py(), self.multiplications, move |_| {
                let mut scratch = Scratch::new();
                let result = batch.decode(&decoder, 0, &mut Default::default(), &mut scratch)?;
                Ok(hermitian_cli::embedded::explanation(&decoder, &result))
            })
        })
    }
}

impl Decoder {
    fn decode_all<'py, S: Symbol>(
        &self,
        py: Python<'py>,
        batch: Batch<S>,
        threads: usize,
    ) -> PyResult<Columns<'py>> {
        let (shared, count) = (Arc::clone(&self.shared), batch.count(self.shared.decoder.code())?);
        let (messages, codewords, errors, confidences) =
            patience::run(py, count as f64 * self.multiplications, move |stop| {
                shared.decode_all(&batch, count, threads, stop)
            })?;
        Ok((array(py, messages), array(py, codewords), array(py, errors), array(py, confidences)))
    }
}

type Outcomes<S> = (Vec<S>, Vec<S>, Vec<i64>, Vec<f64>);

impl Shared {
    fn decode_all<S: Symbol>(
        &self,
        batch: &Batch<S>,
        count: usize,
        threads: usize,
        stop: &AtomicBool,
    ) -> PyResult<Outcomes<S>> {
        let (decoder, code) = (&self.decoder, self.decoder.code());
        let [k, n] = [code.dimension(), code.length()].map(|row| row * code.depth());
        let mut all: Outcomes<S> = (zeros(count, k)?, zeros(count, n)?, vec![-1; count], vec![0.0; count]);
        let (threads, size) =
            (threads.min(count), count.div_ceil(threads.saturating_mul(PARTS).max(1)).max(1));
        let words = all.0.chunks_mut(size * k).zip(all.1.chunks_mut(size * n));
        let parts = Mutex::new(
            (0..).step_by(size).zip(words).zip(all.2.chunks_mut(size).zip(all.3.chunks_mut(size))),
        );
        let work = || {
            let (mut kept, mut fresh, mut spare) =
                (self.scratch.try_lock().ok(), Scratch::new(), Default::default());
            let scratch = kept.as_deref_mut().unwrap_or(&mut fresh);
            let next = || parts.lock().ok()?.next();
            while let Some(((first, (messages, codewords)), (errors, confidences))) = next() {
                for at in (0..errors.len()).take_while(|_| !stop.load(Relaxed)) {
                    let Ok(found) = batch.decode(decoder, first + at, &mut spare, scratch)? else { continue };
                    for (to, from) in [
                        (&mut messages[at * k..], found.message()),
                        (&mut codewords[at * n..], found.codeword()),
                    ] {
                        to.iter_mut().zip(from).for_each(|(to, &from)| *to = S::truncate(from));
                    }
                    errors[at] = batch.changes(code, first + at, found)? as i64;
                    confidences[at] = found.confidence().unwrap_or(0.0);
                }
            }
            Ok::<_, PyErr>(())
        };
        thread::scope(|scope| {
            let others = Vec::from_iter(
                (1..threads).map_while(|_| thread::Builder::new().spawn_scoped(scope, work).ok()),
            );
            let join = |other: thread::ScopedJoinHandle<_>| {
                other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            work().and(others.into_iter().try_for_each(join))
        })?;
        Ok(all)
    }
}

impl<S: Symbol> Batch<S> {
    fn new(
        words: &Bound<'_, PyAny>,
        erased: Option<&Bound<'_, PyAny>>,
        soft: Option<bool>,
    ) -> PyResult<Self> {
        Ok(match soft {
            None => Self::Hard(read(words)?, erased.map_or(Ok(Vec::new()), read)?),
            Some(for_bits) => Self::Soft(if for_bits { Soft::Bits } else { Soft::Symbols }, read(words)?),
        })
    }

    /// The symbols or values in a word.
    fn width(&self, code: &decoders::Code) -> PyResult<usize> {
        match self {
            Self::Hard(..) => Ok(code.depth() * code.length()),
            Self::Soft(kind, _) => kind.values_in_word(code).map_err(refusal),
        }
    }

    fn count(&self, code: &decoders::Code) -> PyResult<usize> {
        let items = match self {
            Self::Hard(symbols, _) => symbols.len(),
            Self::Soft(_, values) => values.len(),
        };
        Ok(items / self.width(code)?)
    }

    /// The inner error is a failure to decode.
    fn decode<'a>(
        &self,
        decoder: &decoders::Decoder,
        index: usize,
        (wide, spare): &mut (Vec<u32>, Vec<usize>),
        scratch: &'a mut Scratch,
    ) -> PyResult<Result<&'a Decoded, DecodeError>> {
        let (code, width) = (decoder.code(), self.width(decoder.code())?);
        let word = index * width..(index + 1) * width;
        let result = match self {
            Self::Soft(kind, values) => decoder.decode_soft_reusing(*kind, &values[word], scratch),
            Self::Hard(symbols, erased) => {
                let flags = erased.get(word.clone()).unwrap_or_default().iter().enumerate();
                spare.clear();
                spare.extend(flags.filter(|&(_, &is_erased)| is_erased).map(|(at, _)| at % code.positions()));
                wide.clear();
                wide.extend(symbols[word].iter().map(|symbol| symbol.symbol()));
                decoder.decode_reusing(wide, spare, scratch)
            }
        };
        match result {
            Err(error) if !error.is_failure() => Err(refusal(error)),
            result => Ok(result),
        }
    }

    /// The symbols that were changed. Where a position is a column, they are more than the positions.
    fn changes(&self, code: &decoders::Code, index: usize, found: &Decoded) -> PyResult<usize> {
        let (codeword, width) = (found.codeword(), self.width(code)?);
        if codeword.len() == code.positions() {
            return Ok(found.error_positions().len());
        }
        let word = match self {
            Self::Hard(symbols, _) => {
                symbols[index * width..][..width].iter().map(|symbol| symbol.symbol()).collect()
            }
            Self::Soft(kind, values) => {
                kind.likeliest_symbols(code, &values[index * width..][..width]).map_err(refusal)?
            }
        };
        let columns = found
            .error_positions()
            .iter()
            .flat_map(|&position| (position..word.len()).step_by(code.positions()));
        Ok(columns.filter(|&at| word[at] != codeword[at]).count())
    }
}
