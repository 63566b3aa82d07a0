//! What a decoder returns.

/// A codeword near the received word.
///
/// The message and the codeword of an interleaved code are their rows, one after another.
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

    /// The positions that changed in any row, in rising order. Erasures are not listed.
    pub fn error_positions(&self) -> &[usize] {
        &self.error_positions
    }
}

/// The result of decoding one word: the nearest codeword found and, from a list decoder, the others.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decoded {
    /// Never empty when a caller sees it.
    pub(crate) list: Vec<Candidate>,
    pub(crate) locator_degree: Option<usize>,
}

impl Decoded {
    pub(crate) const EMPTY: Self = Self { list: Vec::new(), locator_degree: None };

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
    /// s·(errors + erasures) + g. On a punctured Hermitian code, the missing points of the last fibre count
    /// as erasures.
    pub fn locator_degree(&self) -> Option<usize> {
        self.locator_degree
    }
}
