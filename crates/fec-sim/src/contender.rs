//! A decoder as the simulator sees it, be it one of `decoders` or the user's own.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use decoders::{Code, Decoder, Scratch, Strategy};

use crate::error::SimError;
use crate::experiment::Trial;
use crate::guarantee::Guarantee;
use crate::referee::{Loss, Referee};

type Decode = Box<dyn FnMut(&Trial) -> Vec<Vec<u32>>>;

/// A decoder to measure: a closure of your own, or a [`Decoder`] by way of `From`.
///
/// ```
/// use fec_sim::decoders::Code;
/// use fec_sim::{Channel, Contender, Experiment, Run};
///
/// // Of three copies of a symbol, take two that agree.
/// let majority = Contender::new(|trial| match *trial.received() {
///     [a, b, c] if a == b || a == c => Some(vec![a; 3]),
///     [_, b, c] if b == c => Some(vec![b; 3]),
///     _ => None,
/// });
/// let code = Code::reed_solomon(4, 3, 1)?;
/// let experiment = Experiment::new(&code, Channel::Exact { errors: 1, erasures: 0 }, 1)?;
/// assert_eq!(Run::new(&experiment, &[], 100).with_decoder(majority).finish()?[0].failures(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Contender {
    kind: Kind,
    pub(crate) guarantee: Guarantee,
}

#[derive(Clone)]
enum Kind {
    Library(Decoder),
    Closure(Arc<dyn Fn() -> Decode + Send + Sync>),
}

impl Contender {
    /// A decoder that returns the codewords it finds, best first: an `Option`, or a `Vec` from a list decoder.
    ///
    /// It is shown the whole trial. An honest decoder reads neither the message nor the codeword.
    /// Counts are reproducible if its answer depends on the trial alone.
    pub fn new<Found>(decode: impl Fn(&Trial) -> Found + Send + Sync + 'static) -> Self
    where
        Found: IntoIterator<Item = Vec<u32>>,
    {
        Self::with_scratch(|| (), move |(), trial| decode(trial))
    }

    /// Like [`new`](Self::new), for a decoder with working memory. Each thread gets its own from `scratch`.
    pub fn with_scratch<S: 'static, Found>(
        scratch: impl Fn() -> S + Send + Sync + 'static,
        decode: impl Fn(&mut S, &Trial) -> Found + Send + Sync + 'static,
    ) -> Self
    where
        Found: IntoIterator<Item = Vec<u32>>,
    {
        let decode = Arc::new(decode);
        let start = move || -> Decode {
            let (decode, mut scratch) = (Arc::clone(&decode), scratch());
            Box::new(move |trial| decode(&mut scratch, trial).into_iter().collect())
        };
        Self { kind: Kind::Closure(Arc::new(start)), guarantee: Guarantee::NONE }
    }

    /// Promises that every word with up to this many errors is decoded, which spares a
    /// [`Waterfall`](crate::Waterfall) those trials. Interleaved rows count the columns that hold an error.
    #[must_use]
    pub fn corrects_up_to(mut self, errors: usize) -> Self {
        self.guarantee.safe_below = errors.saturating_add(1);
        self
    }

    /// Promises that no word with more errors is decoded, counted as for [`corrects_up_to`](Self::corrects_up_to).
    #[must_use]
    pub fn fails_beyond(mut self, errors: usize) -> Self {
        self.guarantee.limit = errors;
        self
    }

    pub(crate) fn strategy(&self) -> Option<Strategy> {
        if let Kind::Library(decoder) = &self.kind { Some(decoder.strategy()) } else { None }
    }

    /// Whether it can decode this code. A closure is taken on trust.
    pub(crate) fn fits(&self, code: &Code) -> bool {
        !matches!(&self.kind, Kind::Library(decoder) if decoder.code() != code)
    }

    pub(crate) fn worker(&self) -> Worker<'_> {
        match &self.kind {
            Kind::Library(decoder) => Worker::Library(decoder, Scratch::new()),
            Kind::Closure(start) => Worker::Closure(start()),
        }
    }
}

impl From<&Decoder> for Contender {
    fn from(decoder: &Decoder) -> Self {
        Self { kind: Kind::Library(decoder.clone()), guarantee: Guarantee::of(decoder) }
    }
}

impl fmt::Debug for Contender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Contender").field("strategy", &self.strategy()).finish_non_exhaustive()
    }
}

/// A decoder with the working memory of one thread.
pub(crate) enum Worker<'a> {
    Library(&'a Decoder, Scratch),
    Closure(Decode),
}

impl Worker<'_> {
    /// Decodes a trial, and says what was lost, if anything. The decoder's own time is added to `time`.
    pub(crate) fn attempt(
        &mut self,
        trial: &Trial,
        referee: &Referee,
        time: &mut Duration,
    ) -> Result<Option<Loss>, SimError> {
        let begun = Instant::now();
        match self {
            Self::Library(decoder, scratch) => {
                let result = match trial.soft_values() {
                    Some((kind, values)) if decoder.strategy().is_soft() => {
                        decoder.decode_soft_reusing(kind, values, scratch)
                    }
                    _ => decoder.decode_reusing(trial.received(), trial.erasures(), scratch),
                };
                *time += begun.elapsed();
                let list = match result {
                    Ok(found) => found.list(),
                    Err(error) if error.is_failure() => &[],
                    Err(error) => unreachable!("the word was checked against this code: {error}"),
                };
                Ok(referee.judge(trial, list.iter().map(|listed| listed.codeword())))
            }
            Self::Closure(decode) => {
                let list = decode(trial);
                *time += begun.elapsed();
                list.iter().try_for_each(|word| referee.check_answer(word))?;
                Ok(referee.judge(trial, list.iter().map(Vec::as_slice)))
            }
        }
    }
}
