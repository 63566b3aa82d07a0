//! What a decoder returns.

use std::hash::{Hash, Hasher};

use crate::attempt::Attempt;
use crate::strategy::Strategy;

/// A codeword near the received word.
///
/// The message and the codeword of an interleaved code have the form of its words.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub(crate) message: Vec<u32>,
    pub(crate) codeword: Vec<u32>,
    pub(crate) error_positions: Vec<usize>,
}

impl Candidate {
    pub(crate) const EMPTY: Self =
        Self { message: Vec::new(), codeword: Vec::new(), error_positions: Vec::new() };

    /// The message, which [`Code::encode`](crate::Code::encode) takes to the codeword.
    pub fn message(&self) -> &[u32] {
        &self.message
    }

    /// The repaired word, with its erasures filled in.
    pub fn codeword(&self) -> &[u32] {
        &self.codeword
    }

    /// The [positions](crate::Code::positions) that changed, in rising order. Erasures are not listed.
    pub fn error_positions(&self) -> &[usize] {
        &self.error_positions
    }
}

/// The result of decoding one word: the nearest codeword found and, from a list decoder, the others.
///
/// Equality ignores the [attempts](Self::attempts) and the [confidence](Self::confidence).
#[derive(Clone, Debug)]
pub struct Decoded {
    /// Never empty when a caller sees it.
    pub(crate) list: Vec<Candidate>,
    pub(crate) attempts: Vec<Attempt>,
    pub(crate) confidence: Option<f64>,
}

impl Decoded {
    pub(crate) const EMPTY: Self = Self { list: Vec::new(), attempts: Vec::new(), confidence: None };

    /// The [message](Candidate::message) of the nearest codeword found.
    pub fn message(&self) -> &[u32] {
        self.list[0].message()
    }

    /// The nearest [codeword](Candidate::codeword) found.
    pub fn codeword(&self) -> &[u32] {
        self.list[0].codeword()
    }

    /// The [positions](Candidate::error_positions) where the nearest codeword found differs from the word.
    pub fn error_positions(&self) -> &[usize] {
        self.list[0].error_positions()
    }

    /// Every codeword found, nearest first. Only a list decoder finds more than one.
    pub fn list(&self) -> &[Candidate] {
        &self.list
    }

    /// The least pole order of the locator ψ₀, if a power decoding stage produced the result.
    ///
    /// The locator vanishes to order s at the errors and the erasures, so this is at most
    /// s·(errors + erasures) + g. On a punctured Hermitian code, the missing points of each partial fibre
    /// count as erasures.
    pub fn locator_degree(&self) -> Option<usize> {
        self.attempts.last().filter(|last| last.stage != Strategy::unique())?.locator_degree()
    }

    /// The stage that found the result.
    pub fn stage(&self) -> Strategy {
        self.attempts
            .iter()
            .rfind(|attempt| attempt.finding.is_success())
            .map_or(Strategy::unique(), Attempt::stage)
    }

    /// From a soft decoder, an estimate of the chance that this is the codeword that was sent.
    ///
    /// It holds the codeword's likelihood against that of the others that were found, and against what a random
    /// code of this size would have beside it. It is only as right as the scale of the soft values.
    pub fn confidence(&self) -> Option<f64> {
        self.confidence
    }

    /// The stages that were tried, in turn.
    pub fn attempts(&self) -> &[Attempt] {
        &self.attempts
    }
}

impl PartialEq for Decoded {
    fn eq(&self, other: &Self) -> bool {
        (&self.list, self.locator_degree()) == (&other.list, other.locator_degree())
    }
}

impl Eq for Decoded {}

impl Hash for Decoded {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.list, self.locator_degree()).hash(state);
    }
}
