//! The resources that a decoder may use.

use pade_approx::Algorithm;
use polyx::Threads;

use crate::limits::DEFAULT_MEMORY_LIMIT;

/// The resources that a decoder may use. The default is 4 GiB, one thread and the faster solver.
///
/// ```
/// use decoders::Options;
///
/// let options = Options::new().with_memory_limit(16 << 30).with_threads(4);
/// assert_eq!(options.threads(), 4);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    memory_limit: u64,
    pub(crate) threads: Threads,
    algorithm: Algorithm,
}

impl Options {
    /// The defaults.
    pub const fn new() -> Self {
        Self { memory_limit: DEFAULT_MEMORY_LIMIT, threads: Threads::ONE, algorithm: Algorithm::Auto }
    }

    /// Refuses a decoder whose [estimate](crate::Decoder::memory_estimate) is above this many bytes.
    /// More than 256 TiB counts as 256 TiB.
    #[must_use]
    pub const fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: bytes, ..self }
    }

    /// Lets the decoding of one large word use this many threads, taken as at least 1 and at most 1024.
    /// For many words, share the decoder between threads instead.
    #[must_use]
    pub const fn with_threads(self, threads: usize) -> Self {
        Self { threads: Threads::new(threads), ..self }
    }

    /// Forces the solver's algorithm.
    #[must_use]
    pub const fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The memory limit, in bytes.
    pub const fn memory_limit(&self) -> u64 {
        self.memory_limit
    }

    /// The threads for one word.
    pub const fn threads(&self) -> usize {
        self.threads.get()
    }

    /// The solver's algorithm.
    pub const fn algorithm(&self) -> Algorithm {
        self.algorithm
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
