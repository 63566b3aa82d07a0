//! The decoder that users hold.

use std::fmt;
use std::sync::Arc;

use gf2m::Word;

use crate::code::{Code, RowCode};
use crate::decoded::Decoded;
use crate::engine::{self, Engine};
use crate::error::{DecodeError, DecoderError};
use crate::family::Family;
use crate::hermitian::Hermitian;
use crate::inspection::Inspection;
use crate::intake::Intake;
use crate::options::Options;
use crate::planning::{Planner, Shape, Stage, acceptance, radius};
use crate::reed_solomon::ReedSolomon;
use crate::scratch::Scratch;
use crate::strategy::{Method, Strategy};
use crate::symbols::{narrow, widen};

/// A [`Strategy`] prepared for one [`Code`].
///
/// Building one is quick: each stage makes its tables when the first word needs it. Clones share the tables,
/// and any number of threads can decode at once.
#[derive(Clone)]
pub struct Decoder {
    code: Code,
    strategy: Strategy,
    planner: Planner,
    stages: Arc<[Stage]>,
    engine: Arc<dyn Engine>,
}

impl Decoder {
    /// A decoder with the default [`Options`].
    ///
    /// # Errors
    /// The strategy's parameters are impossible, need more than 4 GiB, or name a target that nothing reaches.
    pub fn new(code: &Code, strategy: Strategy) -> Result<Self, DecoderError> {
        Self::with_options(code, strategy, Options::new())
    }

    /// A decoder with its own memory limit, threads or solver.
    ///
    /// # Errors
    /// The strategy's parameters are impossible, pass the memory limit, or name a target that nothing reaches.
    pub fn with_options(code: &Code, strategy: Strategy, options: Options) -> Result<Self, DecoderError> {
        use {grs_code::AnyCore as Line, onepoint_hermitian::AnyCore as Curve};

        let (systematic, rest) = (code.is_systematic(), (code, strategy, options));
        match &code.row {
            RowCode::Hermitian(code) => match code.core() {
                Curve::U8(core) => Self::build(Hermitian::new(core, systematic, options), rest),
                Curve::U16(core) => Self::build(Hermitian::new(core, systematic, options), rest),
            },
            RowCode::Grs(code) => match code.core() {
                Line::U8(core) => Self::build(ReedSolomon::new(core, systematic), rest),
                Line::U16(core) => Self::build(ReedSolomon::new(core, systematic), rest),
                Line::U32(core) => Self::build(ReedSolomon::new(core, systematic), rest),
            },
        }
    }

    fn build<W: Word>(
        family: impl Family<W>,
        (code, strategy, options): (&Code, Strategy, Options),
    ) -> Result<Self, DecoderError> {
        let shape = Shape { depth: code.depth(), ..family.shape() };
        let planner = Planner::new(shape, options.memory_limit());
        let stages = planner.stages(strategy)?;
        let engine =
            engine::build(family, Intake { shape, framed: code.is_framed() }, strategy, &stages, options);
        Ok(Self { code: code.clone(), strategy, planner, stages: stages.into(), engine })
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The strategy that was asked for.
    pub fn strategy(&self) -> Strategy {
        self.strategy
    }

    /// The errors that it corrects on nearly every word without erasures. A search is not counted.
    ///
    /// In a frame it counts the columns that hold an error, so a burst may be nearly h times as long.
    pub fn radius(&self) -> usize {
        self.radius_with_erasures(0).unwrap_or(0)
    }

    /// The errors that it corrects, or lists, on every word without erasures. In a frame, `unique`, `auto` and
    /// `list` allow this many in each row.
    pub fn guaranteed_radius(&self) -> usize {
        self.guaranteed_radius_with_erasures(0).unwrap_or(0)
    }

    /// The [`radius`](Self::radius) beside this many erasures, or `None` if they are too many.
    pub fn radius_with_erasures(&self, erasures: usize) -> Option<usize> {
        self.radii(erasures).map(|(probable, _)| probable)
    }

    /// The [`guaranteed_radius`](Self::guaranteed_radius) beside this many erasures, or `None` if they are too many.
    pub fn guaranteed_radius_with_erasures(&self, erasures: usize) -> Option<usize> {
        self.radii(erasures).map(|(_, guaranteed)| guaranteed)
    }

    /// The decimal logarithm of about how often it returns a codeword for a uniformly random word. That is also
    /// about the share of hopeless words that it miscorrects, where it should fail.
    ///
    /// It counts the words within the decoder's reach of a codeword, and is exact for `unique`.
    pub fn log10_acceptance(&self) -> f64 {
        let of = |stage: &Stage| acceptance::of(&self.planner.shape, stage.strategy().0, self.target());
        self.stages.iter().map(of).fold(f64::NEG_INFINITY, f64::max) / std::f64::consts::LN_10
    }

    /// The stages that a word goes through until one succeeds. Only `auto` has more than one.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// Radius against cost on this code: `unique`, then by rising cost each power decoder with s ≤ 4 and
    /// ℓ ≤ 16 that fits the memory limit and reaches further than all cheaper ones.
    pub fn tradeoffs(&self) -> Vec<Stage> {
        self.planner.tradeoffs()
    }

    /// An estimate of the bytes for its tables and one word in progress.
    pub fn memory_estimate(&self) -> u64 {
        self.planner.memory(self.stages()).try_into().unwrap_or(u64::MAX)
    }

    /// Decodes a word of h·n symbols.
    ///
    /// # Errors
    /// The word has the wrong length or a symbol outside the field, or decoding
    /// [failed](DecodeError::is_failure).
    pub fn decode(&self, word: &[u32]) -> Result<Decoded, DecodeError> {
        self.decode_with_erasures(word, &[])
    }

    /// Decodes a word whose symbols at these positions are unknown. The [positions](Code::positions) may come
    /// in any order and repeat, and the word may hold anything there.
    ///
    /// # Errors
    /// As for [`decode`](Self::decode), or an erasure is not a position of the code.
    pub fn decode_with_erasures(&self, word: &[u32], erasures: &[usize]) -> Result<Decoded, DecodeError> {
        let mut scratch = Scratch::new();
        self.decode_reusing(word, erasures, &mut scratch)?;
        Ok(scratch.decoded)
    }

    /// Like [`decode_with_erasures`](Self::decode_with_erasures), in memory that is kept for the next word.
    /// Once that is warm, `unique` on a short code allocates nothing, nor does a power pass on a short Hermitian
    /// code.
    ///
    /// # Errors
    /// As for [`decode_with_erasures`](Self::decode_with_erasures).
    pub fn decode_reusing<'a>(
        &self,
        word: &[u32],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        self.engine.decode(word, erasures, scratch)
    }

    /// Like [`decode_reusing`](Self::decode_reusing), for `u8`, `u16` or `u32` symbols. It also writes the message.
    ///
    /// # Errors
    /// As for `decode_reusing`; or the field's symbols do not fit `S`, or `message` does not have h·k symbols.
    /// The message is then unchanged.
    pub fn decode_into<'a, S: Word>(
        &self,
        message: &mut [S],
        word: &[S],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        let (expected, found) = (self.code.depth() * self.code.dimension(), message.len());
        if found != expected {
            return Err(DecodeError::MessageLength { expected, found });
        }
        self.decode_narrow(word, erasures, scratch).inspect(|decoded| narrow(message, decoded.message()))
    }

    /// Like [`decode_reusing`](Self::decode_reusing), for `u8`, `u16` or `u32` symbols. It also repairs the word.
    ///
    /// ```
    /// use decoders::{Decoder, Scratch, Strategy};
    ///
    /// let (decoder, mut scratch) = (Decoder::new(&"dvb".parse()?, Strategy::unique())?, Scratch::new());
    /// let mut packet = [0_u8; 204];
    /// packet[7] = 0xFF;
    /// assert_eq!(decoder.decode_in_place(&mut packet, &[], &mut scratch)?.error_positions(), [7]);
    /// assert_eq!(packet, [0; 204]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for `decode_reusing`, or the field's symbols do not fit `S`. The word is then unchanged.
    pub fn decode_in_place<'a, S: Word>(
        &self,
        word: &mut [S],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        self.decode_narrow(word, erasures, scratch).inspect(|decoded| narrow(word, decoded.codeword()))
    }

    /// Runs the pass of the last stage on a word, and returns its algebra whether or not that leads to a codeword.
    ///
    /// For `unique` this is the pass with s = ℓ = 1. A stage that takes rows one by one is shown on the first.
    ///
    /// ```
    /// use decoders::{Code, Decoder, Strategy};
    ///
    /// let decoder = Decoder::new(&Code::hermitian(2, 3)?, Strategy::power(1, 1))?;
    /// let inside = decoder.inspect(&[0, 0, 0, 0, 0, 1, 0, 0], &[])?;
    /// assert_eq!(inside.locator().as_function().unwrap().value_at(5)?, 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The word or its erasures are not well formed, or the erasures are too many.
    pub fn inspect(&self, word: &[u32], erasures: &[usize]) -> Result<Inspection, DecodeError> {
        self.engine.inspect(word, erasures)
    }

    fn decode_narrow<'a, S: Word>(
        &self,
        word: &[S],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        if !self.code.fits::<S>() {
            return Err(DecodeError::NarrowSymbols { bits: S::BITS, order: self.code.field_order() });
        }
        let mut wide = std::mem::take(&mut scratch.input);
        widen(&mut wide, word);
        let result = self.engine.decode(&wide, erasures, scratch).map(drop);
        scratch.input = wide;
        result.map(|()| &scratch.decoded)
    }

    /// The probable and the guaranteed radius.
    fn radii(&self, erasures: usize) -> Option<(usize, usize)> {
        let shape = Some(&self.planner.shape).filter(|shape| erasures < shape.distance)?;
        let radii = self.stages.iter().map(|stage| radius::of(shape, stage.strategy().0, erasures));
        let (probable, guaranteed) = radii.reduce(|a, b| (a.0.max(b.0), a.1.max(b.1)))?;
        Some((probable.min(self.target()), guaranteed.min(self.target())))
    }

    /// The most errors that it accepts.
    fn target(&self) -> usize {
        if let Method::Auto { errors: Some(target) } = self.strategy.0 { target } else { usize::MAX }
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder")
            .field("code", &self.code)
            .field("strategy", &self.strategy)
            .field("stages", &self.stages)
            .finish_non_exhaustive()
    }
}
