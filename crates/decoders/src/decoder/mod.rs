//! The decoder that users hold: how it is built, and what it promises.

mod words;

use std::fmt;
use std::sync::Arc;

use gf2m::Word;

use crate::code::{Code, RowCode};
use crate::engine::{self, Engine};
use crate::error::DecoderError;
use crate::family::Family;
use crate::hermitian::Hermitian;
use crate::options::Options;
use crate::planning::{Planner, Shape, Stage, acceptance, radius};
use crate::reed_solomon::ReedSolomon;
use crate::soft::Soft;
use crate::strategy::{Method, Strategy};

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
        let engine = engine::build(family, (code, shape), strategy, &stages, options);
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

    /// The errors that it corrects, or lists, on every word without erasures. In a frame, `unique` and `auto`
    /// allow this many in each row.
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
    /// It counts the words within the decoder's reach of a codeword, and is exact for `unique`. For a soft decoder it is
    /// the bound that its least confidence gives.
    pub fn log10_acceptance(&self) -> f64 {
        let of = |stage: &Stage| acceptance::of(&self.planner.shape, stage.strategy().0, self.target());
        self.stages.iter().map(of).fold(f64::NEG_INFINITY, f64::max) / std::f64::consts::LN_10
    }

    /// The stages that a word goes through until one succeeds. `auto` and the soft decoders have several.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// The stages that soft values of this kind go through. `soft` may leave out the last of its
    /// [`stages`](Self::stages) for bits, and weaken the first for symbols.
    #[doc(hidden)]
    pub fn stages_for(&self, kind: Soft) -> Vec<Stage> {
        self.planner.stages_for(&self.stages, kind)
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
