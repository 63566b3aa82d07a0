//! The counts of one decoder on one channel.

use std::time::Duration;

use crate::error::SimError;
use crate::interval::Interval;
use crate::shard::Shard;

/// What one decoder did on a number of trials.
///
/// Equality leaves out [`bit_errors`](Self::bit_errors), which restored counts may lack.
#[derive(Clone, Debug, Eq)]
pub struct Tally {
    pub(crate) trials: u64,
    pub(crate) failures: u64,
    pub(crate) miscorrections: u64,
    pub(crate) likelier: u64,
    pub(crate) symbol_errors: u64,
    pub(crate) bit_errors: Option<u64>,
    pub(crate) time: Duration,
    pub(crate) failed_trials: Vec<u64>,
    /// The fingerprint of the trials, unless they were restored or are a mixture.
    pub(crate) origin: Option<u64>,
    /// Their shard, unless they were restored or merged.
    pub(crate) shard: Option<Shard>,
}

impl Tally {
    /// Restores stored counts, to resume or merge them. The `with_` methods restore the rest.
    ///
    /// # Errors
    ///
    /// Unless `miscorrections ≤ failures ≤ trials`.
    pub fn new(trials: u64, failures: u64, miscorrections: u64) -> Result<Self, SimError> {
        if miscorrections > failures || failures > trials {
            return Err(SimError::Counts { trials, failures, miscorrections });
        }
        let bit_errors = (failures == 0).then_some(0);
        Ok(Self { trials, failures, miscorrections, bit_errors, ..Self::default() })
    }

    /// Sets [`symbol_errors`](Self::symbol_errors).
    #[must_use]
    pub fn with_symbol_errors(self, symbol_errors: u64) -> Self {
        Self { symbol_errors, ..self }
    }

    /// Sets [`bit_errors`](Self::bit_errors).
    #[must_use]
    pub fn with_bit_errors(self, bit_errors: u64) -> Self {
        Self { bit_errors: Some(bit_errors), ..self }
    }

    /// Sets [`likelier`](Self::likelier), to at most the miscorrections.
    #[must_use]
    pub fn with_likelier(self, likelier: u64) -> Self {
        Self { likelier: likelier.min(self.miscorrections), ..self }
    }

    /// Sets [`time`](Self::time).
    #[must_use]
    pub fn with_time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// Sets [`failed_trials`](Self::failed_trials).
    #[must_use]
    pub fn with_failed_trials(self, mut failed_trials: Vec<u64>) -> Self {
        failed_trials.sort_unstable();
        Self { failed_trials, ..self }
    }

    /// The words that were decoded.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// The trials in which the sent message was not returned, or for a list decoder not listed.
    pub fn failures(&self) -> u64 {
        self.failures
    }

    /// The failures in which another message was returned.
    pub fn miscorrections(&self) -> u64 {
        self.miscorrections
    }

    /// The miscorrections whose codeword the channel's soft values favour over the sent one. Maximum likelihood fails
    /// there too, so their rate is a lower bound for any decoder's.
    pub fn likelier(&self) -> u64 {
        self.likelier
    }

    /// The codeword symbols that were wrong or still erased after decoding. A word that the decoder gave up on counts
    /// as it was received.
    pub fn symbol_errors(&self) -> u64 {
        self.symbol_errors
    }

    /// The bits of the message that were wrong after decoding, with the message where a systematic encoder puts it.
    /// A word that the decoder gave up on counts as it was received, with 0 for an erased symbol.
    ///
    /// It is `None` once a failure has no such count: in a field of odd order, or in a tally restored without it.
    pub fn bit_errors(&self) -> Option<u64> {
        self.bit_errors
    }

    /// The time spent in the decoder, summed over the threads.
    pub fn time(&self) -> Duration {
        self.time
    }

    /// The indices of the first failures, in rising order, for [`Experiment::trial`](crate::Experiment::trial).
    pub fn failed_trials(&self) -> &[u64] {
        &self.failed_trials
    }

    /// Failures over trials, unless there was no trial.
    pub fn failure_rate(&self) -> Option<f64> {
        (self.trials > 0).then(|| self.failures as f64 / self.trials as f64)
    }

    /// The exact 95% interval of the failure rate. It takes a fraction of a millisecond, whatever the counts.
    pub fn interval(&self) -> Interval {
        Interval::new(self.failures, self.trials)
    }

    /// The sum of two tallies of different trials, such as those of two shards.
    ///
    /// # Errors
    ///
    /// If the trials together pass 2^64.
    pub fn merge(&self, other: &Self) -> Result<Self, SimError> {
        let sum = Self {
            trials: self.trials.checked_add(other.trials).ok_or(SimError::Overflow)?,
            failures: self.failures + other.failures,
            miscorrections: self.miscorrections + other.miscorrections,
            likelier: self.likelier + other.likelier,
            symbol_errors: self.symbol_errors.saturating_add(other.symbol_errors),
            bit_errors: known_sum(self.bit_errors, other.bit_errors),
            time: self.time.saturating_add(other.time),
            failed_trials: Vec::new(),
            origin: self.origin.filter(|_| self.origin == other.origin),
            shard: None,
        };
        Ok(sum.with_failed_trials([self.failed_trials(), other.failed_trials()].concat()))
    }

    /// Whether these can be the trials of `shard`. Restored counts show it only in their failures.
    pub(crate) fn is_of(&self, shard: Shard) -> bool {
        self.shard.is_none_or(|own| own == shard) && self.failed_trials.iter().all(|&index| shard.has(index))
    }
}

pub(crate) fn known_sum(left: Option<u64>, right: Option<u64>) -> Option<u64> {
    Some(left?.saturating_add(right?))
}

impl Default for Tally {
    fn default() -> Self {
        Self {
            trials: 0,
            failures: 0,
            miscorrections: 0,
            likelier: 0,
            symbol_errors: 0,
            bit_errors: Some(0),
            time: Duration::ZERO,
            failed_trials: Vec::new(),
            origin: None,
            shard: None,
        }
    }
}

impl PartialEq for Tally {
    fn eq(&self, other: &Self) -> bool {
        let counts = |tally: &Self| {
            [tally.trials, tally.failures, tally.miscorrections, tally.likelier, tally.symbol_errors]
        };
        counts(self) == counts(other) && self.time == other.time && self.failed_trials == other.failed_trials
    }
}
