//! The boundary between plain symbols and one family in one word type. A word crosses it once each way.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use gf2m::Word;

use crate::decoded::{Candidate, Decoded};
use crate::error::DecodeError;
use crate::estimate::{Estimate, Received};
use crate::family::{Family, Verdict};
use crate::methods::{Ladder, List, Power, PowerWork};
use crate::options::Options;
use crate::planning::{Shape, Stage};
use crate::strategy::{Method, Strategy};

/// Memory that [`Decoder::decode_reusing`](crate::Decoder::decode_reusing) keeps from word to word.
///
/// It serves any decoder, and stays warm among decoders of one family and symbol width. A clone starts empty.
pub struct Scratch {
    work: Option<Box<dyn Any + Send + Sync>>,
    decoded: Decoded,
}

impl Scratch {
    /// Allocates nothing until it is used.
    pub const fn new() -> Self {
        Self { work: None, decoded: Decoded::EMPTY }
    }

    pub(crate) fn into_decoded(self) -> Decoded {
        self.decoded
    }

    fn split<T: Any + Default + Send + Sync>(&mut self) -> (&mut T, &mut Decoded) {
        self.work.take_if(|work| !work.is::<T>());
        let work = self.work.get_or_insert_with(|| Box::<T>::default());
        (work.downcast_mut().expect("any other type has just been dropped"), &mut self.decoded)
    }
}

impl Default for Scratch {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Scratch {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl fmt::Debug for Scratch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scratch").finish_non_exhaustive()
    }
}

/// A decoder with its family and word type hidden.
pub(crate) trait Engine: Send + Sync {
    fn decode<'a>(
        &self,
        word: &[u32],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError>;
}

/// All that an engine needs besides its family.
pub(crate) struct Recipe<'a> {
    pub(crate) shape: Shape,
    pub(crate) strategy: Strategy,
    pub(crate) stages: &'a [Stage],
    pub(crate) options: Options,
}

impl Recipe<'_> {
    pub(crate) fn build<W: Word, F: Family<W>>(self, family: F) -> Arc<dyn Engine> {
        let Self { shape, strategy, stages, options } = self;
        let route = match strategy.0 {
            Method::Unique => Route::Ladder(Ladder::new(shape, stages, None, options)),
            Method::Auto { errors } => Route::Ladder(Ladder::new(shape, stages, errors, options)),
            Method::Power { order, extra } => {
                Route::Power(Power::new(shape, order, (extra > 0).then_some(1..=extra), options))
            }
            Method::List { order } => Route::List(List::new(shape, order, options)),
        };
        Arc::new(Typed { family, shape, route })
    }
}

struct Typed<W: Word, F: Family<W>> {
    family: F,
    shape: Shape,
    route: Route<W, F>,
}

enum Route<W: Word, F: Family<W>> {
    Ladder(Ladder<W, F>),
    Power(Power<W, F>),
    List(List<W, F>),
}

#[derive(Default)]
struct Work<W: Word, T> {
    symbols: Vec<W>,
    erasures: Vec<usize>,
    /// A copy of a word that holds no field element at some erasure.
    blanked: Vec<u32>,
    best: Estimate<W>,
    spare: Estimate<W>,
    power: PowerWork<W, T>,
}

impl<W: Word, F: Family<W>> Engine for Typed<W, F> {
    fn decode<'a>(
        &self,
        word: &[u32],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        let (work, decoded) = scratch.split::<Work<W, F::Work>>();
        self.read(word, erasures, work)?;
        let Work { symbols, erasures, best, spare, power, .. } = work;
        let (family, word) = (&self.family, Received { symbols, length: self.shape.length, erasures });
        best.resize(&self.shape);

        let list;
        let (found, locator_degree) = match &self.route {
            Route::Ladder(ladder) => {
                let source = ladder.decode(family, word, best, spare, power);
                (source.map(|_| std::slice::from_ref(best)), source.and_then(|source| source.locator_degree))
            }
            Route::Power(_) if self.is_hidden_codeword(word, best, &mut power.pass.family) => {
                (Some(std::slice::from_ref(best)), None)
            }
            Route::Power(pass) => {
                let outcome = pass.decode(family, word, best.as_mut(), power);
                (outcome.found.then_some(std::slice::from_ref(best)), Some(outcome.locator_degree))
            }
            Route::List(pass) => {
                list = pass.decode(family, word, &mut power.pass);
                ((!list.is_empty()).then_some(&list[..]), None)
            }
        };
        self.write(decoded, found.ok_or(DecodeError::NoCodeword)?, word);
        decoded.locator_degree = locator_degree;
        Ok(decoded)
    }
}

impl<W: Word, F: Family<W>> Typed<W, F> {
    /// Checks the input, and leaves it in `work` as field elements and sorted erasures.
    fn read(&self, word: &[u32], erasures: &[usize], work: &mut Work<W, F::Work>) -> Result<(), DecodeError> {
        let Shape { length, depth, distance, .. } = self.shape;
        if word.len() != depth * length {
            return Err(DecodeError::WrongLength { expected: depth * length, found: word.len() });
        }
        work.erasures.clear();
        if !erasures.is_empty() {
            work.erasures.extend_from_slice(erasures);
            work.erasures.sort_unstable();
            work.erasures.dedup();
        }
        if let Some(&position) = work.erasures.last().filter(|&&position| position >= length) {
            return Err(DecodeError::ErasureOutOfRange { position, length });
        }

        work.symbols.resize(word.len(), W::ZERO);
        if self.family.import(&mut work.symbols, word).is_err() {
            word.clone_into(&mut work.blanked);
            for row in work.blanked.chunks_mut(length) {
                erasures.iter().for_each(|&position| row[position] = 0);
            }
            self.family.import(&mut work.symbols, &work.blanked).map_err(|error| DecodeError::Symbol {
                position: error.position(),
                symbol: error.symbol(),
                order: error.order(),
            })?;
        }
        match work.erasures.len() {
            erasures if erasures >= distance => Err(DecodeError::TooManyErasures { erasures, distance }),
            _ => Ok(()),
        }
    }

    /// Whether the word is a codeword that a power pass could miss. The locator has to vanish at the punctured points
    /// of the last fibre, and with n ≤ m + g a false solution can then be smaller.
    fn is_hidden_codeword(&self, word: Received<'_, W>, out: &mut Estimate<W>, work: &mut F::Work) -> bool {
        let (shape, mut out) = (&self.shape, out.as_mut());
        let is_clean = |row| {
            self.family.screen(out.row(shape, row), word.row(row).symbols, word.erasures, work)
                == Verdict::Found
        };
        shape.padding() > 0
            && shape.length <= shape.pole_order + shape.genus()
            && (0..shape.depth).all(is_clean)
    }

    fn write(&self, decoded: &mut Decoded, estimates: &[Estimate<W>], word: Received<'_, W>) {
        decoded.list.resize_with(estimates.len(), || Candidate::EMPTY);
        for (candidate, estimate) in decoded.list.iter_mut().zip(estimates) {
            let Candidate { message, codeword, error_positions } = candidate;
            for (symbols, elements) in [(message, &estimate.message), (codeword, &estimate.codeword)] {
                symbols.resize(elements.len(), 0);
                self.family.export(symbols, elements);
            }
            error_positions.clear();
            word.for_each_error(&estimate.codeword, |position| error_positions.push(position));
        }
    }
}
