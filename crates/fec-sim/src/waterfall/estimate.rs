//! What a waterfall finds at one point.

use crate::error::SimError;
use crate::interval::Interval;
use crate::tally::Tally;

/// One decoder's failure rate on one channel, from a [`Waterfall`](crate::Waterfall).
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    pub(super) failure_rate: f64,
    pub(super) interval: Interval,
    pub(super) is_exact: bool,
    pub(super) symbol_error_rate: f64,
    pub(super) bit_error_rate: Option<f64>,
    pub(super) samples: Vec<Sample>,
}

impl Estimate {
    /// The chance that a word is lost. A weight without a trial is taken to fail if it is past the decoder's radius.
    pub fn failure_rate(&self) -> f64 {
        self.failure_rate
    }

    /// Holds the true rate at least 95% of the time, whatever ended the trials.
    pub fn interval(&self) -> Interval {
        self.interval
    }

    /// Whether the decoder's guarantees settle the rate. The interval then has no width.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// About the share of symbols that stay wrong. Each lost word counts with the mean damage of its weight, so what
    /// a miscorrection adds is left out.
    pub fn symbol_error_rate(&self) -> f64 {
        self.symbol_error_rate
    }

    /// Likewise the share of the message's bits that stay wrong, in a field of 2^k elements.
    pub fn bit_error_rate(&self) -> Option<f64> {
        self.bit_error_rate
    }

    /// The counts at each weight that has had trials, by rising weight.
    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    /// The trials at all weights together.
    pub fn trials(&self) -> u64 {
        self.samples.iter().map(Sample::trials).fold(0, u64::saturating_add)
    }
}

/// The trials of a [`Waterfall`](crate::Waterfall) at one weight.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub(super) weight: usize,
    pub(super) trials: u64,
    pub(super) failures: u64,
    /// The fingerprint of the trials, unless they were restored.
    pub(super) origin: Option<u64>,
}

impl Sample {
    /// Restores stored counts, to resume from them.
    ///
    /// # Errors
    ///
    /// If there are more failures than trials.
    pub fn new(weight: usize, trials: u64, failures: u64) -> Result<Self, SimError> {
        Tally::new(trials, failures, 0).map(|_| Self { weight, trials, failures, origin: None })
    }

    /// The errors in each word. Interleaved rows count the columns that hold an error.
    pub fn weight(&self) -> usize {
        self.weight
    }

    /// The words that were decoded. Those that the decoder's guarantees settle are never drawn.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// The words that were lost.
    pub fn failures(&self) -> u64 {
        self.failures
    }
}

impl PartialEq for Sample {
    fn eq(&self, other: &Self) -> bool {
        (self.weight, self.trials, self.failures) == (other.weight, other.trials, other.failures)
    }
}
