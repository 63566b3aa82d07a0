//! The decoder that users hold.

use std::fmt;
use std::sync::Arc;

use crate::code::{Code, RowCode};
use crate::decoded::Decoded;
use crate::engine::{self, Engine, Scratch};
use crate::error::{DecodeError, DecoderError};
use crate::hermitian::Hermitian;
use crate::options::Options;
use crate::planning::{Planner, Stage};
use crate::reed_solomon::ReedSolomon;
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

        let (shape, systematic) = (code.shape(), code.is_systematic());
        let planner = Planner::new(shape, options.memory_limit());
        let stages = planner.stages(strategy)?;
        let recipe = engine::Recipe { shape, strategy, stages: &stages, options };
        let engine = match &code.row {
            RowCode::Hermitian(code) => match code.core() {
                Curve::U8(core) => recipe.build(Hermitian::new(core, systematic, options)),
                Curve::U16(core) => recipe.build(Hermitian::new(core, systematic, options)),
            },
            RowCode::Grs(code) => match code.core() {
                Line::U8(core) => recipe.build(ReedSolomon::new(core, systematic)),
                Line::U16(core) => recipe.build(ReedSolomon::new(core, systematic)),
                Line::U32(core) => recipe.build(ReedSolomon::new(core, systematic)),
            },
        };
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
    pub fn radius(&self) -> usize {
        self.reach(Stage::radius)
    }

    /// The errors that it corrects, or lists, on every word without erasures.
    pub fn guaranteed_radius(&self) -> usize {
        self.reach(Stage::guaranteed_radius)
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

    /// Decodes a word whose symbols at these positions are unknown, in every row. The positions may come in
    /// any order and repeat, and the word may hold anything there.
    ///
    /// # Errors
    /// As for [`decode`](Self::decode), or an erased position is not below the length.
    pub fn decode_with_erasures(&self, word: &[u32], erasures: &[usize]) -> Result<Decoded, DecodeError> {
        let mut scratch = Scratch::new();
        self.decode_reusing(word, erasures, &mut scratch)?;
        Ok(scratch.into_decoded())
    }

    /// Like [`decode_with_erasures`](Self::decode_with_erasures), in memory that is kept for the next word.
    /// Once that is warm, `unique` on a short Reed–Solomon code allocates nothing, nor does a power pass on a
    /// short Hermitian code.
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

    fn reach(&self, radius: fn(&Stage) -> usize) -> usize {
        let reach = self.stages.iter().map(radius).max().unwrap_or(0);
        match self.strategy.0 {
            Method::Auto { errors: Some(target) } => reach.min(target),
            _ => reach,
        }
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
