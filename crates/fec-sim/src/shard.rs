//! Dividing trials among machines.

use std::fmt;

use crate::error::SimError;

/// One of N shares of a run: shard I has the trials I, I + N, I + 2N, …
///
/// A shard's trials do not depend on the size of the run, so a finished run can be extended later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// The whole run.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Shard `index` of `count`, counting from 0.
    ///
    /// # Errors
    ///
    /// If `index` is not below `count`.
    pub fn new(index: u32, count: u32) -> Result<Self, SimError> {
        if index < count { Ok(Self { index, count }) } else { Err(SimError::Shard { index, count }) }
    }

    /// Which shard this is.
    pub fn index(self) -> u32 {
        self.index
    }

    /// How many shards the run has.
    pub fn count(self) -> u32 {
        self.count
    }

    /// How many of a run's `trials` belong to this shard.
    pub fn share(self, trials: u64) -> u64 {
        trials.saturating_sub(self.index.into()).div_ceil(self.count.into())
    }

    pub(crate) fn has(self, trial: u64) -> bool {
        trial % u64::from(self.count) == u64::from(self.index)
    }

    /// The index of the shard's trial that has `rank` others before it.
    pub(crate) fn trial(self, rank: u64) -> u64 {
        rank * u64::from(self.count) + u64::from(self.index)
    }
}

impl Default for Shard {
    fn default() -> Self {
        Self::WHOLE
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
