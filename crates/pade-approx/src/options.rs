//! The settings that change how an answer is found, and never which problem is solved.

use polyx::Threads;

use crate::{Algorithm, Error};

/// The algorithm, threads and memory that a solver may use.
///
/// ```
/// use pade_approx::{Algorithm, Options};
///
/// let options = Options::new().with_algorithm(Algorithm::Iterative).with_memory_limit(1 << 30);
/// assert_eq!(options.memory_limit(), 1 << 30);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    algorithm: Algorithm,
    pub(crate) threads: Threads,
    memory_limit: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// The defaults: [`Algorithm::Auto`], one thread, and 4 GiB.
    pub const fn new() -> Self {
        Self { algorithm: Algorithm::Auto, threads: Threads::ONE, memory_limit: 4 << 30 }
    }

    /// Forces an algorithm.
    #[must_use]
    pub const fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Shares large polynomial matrix products between this many threads, taken as at least 1 and at most 1024.
    #[must_use]
    pub const fn with_threads(self, threads: usize) -> Self {
        Self { threads: Threads::new(threads), ..self }
    }

    /// Refuses problems whose estimated memory is above this many bytes.
    #[must_use]
    pub const fn with_memory_limit(self, memory_limit: u64) -> Self {
        Self { memory_limit, ..self }
    }

    /// The algorithm.
    pub const fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The threads.
    pub const fn threads(&self) -> usize {
        self.threads.get()
    }

    /// The memory limit in bytes.
    pub const fn memory_limit(&self) -> u64 {
        self.memory_limit
    }

    pub(crate) fn admit_bytes(&self, bytes: u128) -> Result<(), Error> {
        let limit = self.memory_limit.min(isize::MAX as u64).into();
        if bytes <= limit { Ok(()) } else { Err(Error::TooLarge { bytes, limit }) }
    }

    /// Checks that there is room to multiply polynomial matrices of this shape, with entries in `W`.
    pub(crate) fn admit_matrix<W>(&self, rows: usize, cols: usize, len: usize) -> Result<(), Error> {
        /// Two factors and a product, each also held as values at twice as many points.
        const COPIES: u128 = 8;
        let factors = [rows.max(1), cols.max(1), len, size_of::<W>()];
        self.admit_bytes(factors.into_iter().fold(COPIES, |bytes, n| bytes.saturating_mul(n as u128)))
    }
}
