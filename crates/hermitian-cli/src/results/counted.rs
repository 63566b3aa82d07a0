//! What `simulate` finds at a point, and its fields in a line of JSON.

use std::time::Duration;

use decoders::Code;
use fec_sim::{Shard, Tally};
use serde::{Deserialize, Serialize};

use super::record::Rate;
use crate::limits::SHARDS;

/// A tally, and which of a seed's trials it counts.
#[derive(Clone, Debug, PartialEq)]
pub struct Counted {
    /// The trials of all shards together, unless only time limits them.
    pub(crate) planned_trials: Option<u64>,
    pub(crate) shard_count: u32,
    /// The shards counted here: rising, below `shard_count`, and at least one.
    pub(crate) shards: Vec<u32>,
    pub(crate) word_symbols: u64,
    /// The bits of a message, if it has bits and they were counted.
    pub(crate) message_bits: Option<u64>,
    /// How many failed trials the tally lists at most.
    pub(crate) keep: usize,
    pub(crate) tally: Tally,
}

impl Counted {
    /// The tally of one shard of a run, which lists up to `keep` failed trials.
    pub fn new(code: &Code, planned_trials: Option<u64>, shard: Shard, keep: usize, tally: Tally) -> Self {
        let (order, symbols) = (code.field_order(), |row: usize| (row * code.depth()) as u64);
        Self {
            planned_trials,
            shard_count: shard.count(),
            shards: vec![shard.index()],
            word_symbols: symbols(code.length()),
            message_bits: order
                .is_power_of_two()
                .then(|| symbols(code.dimension()) * u64::from(order.ilog2())),
            keep,
            tally,
        }
    }

    /// The planned trials that fall to the shards counted here.
    pub(crate) fn share(&self) -> Option<u64> {
        let planned = self.planned_trials?;
        let shards = self.shards.iter().flat_map(|&index| Shard::new(index, self.shard_count));
        Some(shards.map(|shard| shard.share(planned)).sum())
    }

    pub(super) fn rate(&self, rate: Rate) -> Option<f64> {
        self.per_trial(match rate {
            Rate::Frame => self.tally.failures() as f64,
            Rate::Symbol => self.tally.symbol_errors() as f64 / self.word_symbols as f64,
            Rate::Bit => self.tally.bit_errors()? as f64 / self.message_bits? as f64,
        })
    }

    pub(super) fn seconds_per_word(&self) -> Option<f64> {
        self.per_trial(self.tally.time().as_secs_f64())
    }

    fn per_trial(&self, total: f64) -> Option<f64> {
        (self.tally.trials() > 0).then(|| total / self.tally.trials() as f64)
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Fields {
    trials: u64,
    failures: u64,
    miscorrections: u64,
    likelier: Option<u64>,
    // The fields that are not read back follow from the others.
    #[serde(skip_deserializing)]
    failure_rate: Option<f64>,
    #[serde(skip_deserializing)]
    interval_low: f64,
    #[serde(skip_deserializing)]
    interval_high: f64,
    #[serde(skip_deserializing)]
    symbol_error_rate: Option<f64>,
    #[serde(skip_deserializing)]
    bit_error_rate: Option<f64>,
    #[serde(skip_deserializing)]
    seconds_per_word: Option<f64>,
    symbol_errors: u64,
    word_symbols: u64,
    bit_errors: Option<u64>,
    message_bits: Option<u64>,
    seconds: f64,
    planned_trials: Option<u64>,
    shard_count: u32,
    shards: Vec<u32>,
    keep: usize,
    failed_trials: Vec<u64>,
}

impl Fields {
    pub(super) fn new(counted: &Counted, is_soft: bool) -> Self {
        let (tally, interval) = (&counted.tally, counted.tally.interval());
        Self {
            trials: tally.trials(),
            failures: tally.failures(),
            miscorrections: tally.miscorrections(),
            likelier: is_soft.then_some(tally.likelier()),
            failure_rate: counted.rate(Rate::Frame),
            interval_low: interval.low(),
            interval_high: interval.high(),
            symbol_error_rate: counted.rate(Rate::Symbol),
            bit_error_rate: counted.rate(Rate::Bit),
            seconds_per_word: counted.seconds_per_word(),
            symbol_errors: tally.symbol_errors(),
            word_symbols: counted.word_symbols,
            bit_errors: counted.message_bits.and(tally.bit_errors()),
            message_bits: counted.message_bits,
            seconds: tally.time().as_secs_f64(),
            planned_trials: counted.planned_trials,
            shard_count: counted.shard_count,
            shards: counted.shards.clone(),
            keep: counted.keep,
            failed_trials: tally.failed_trials().to_vec(),
        }
    }
}

impl TryFrom<Fields> for Counted {
    type Error = String;

    fn try_from(fields: Fields) -> Result<Self, String> {
        let Fields { trials, planned_trials, shard_count, shards, word_symbols, message_bits, keep, .. } =
            fields;
        if !shards.is_sorted_by(|a, b| a < b) || shards.last().is_none_or(|&last| last >= shard_count) {
            return Err(format!(
                "`shards` must be rising numbers below `shard_count`, which is {shard_count}"
            ));
        }
        if shard_count > SHARDS {
            return Err(format!("`shard_count` is {shard_count}, expected at most {SHARDS}"));
        }
        for (name, size) in [("word_symbols", Some(word_symbols)), ("message_bits", message_bits)] {
            if size == Some(0) {
                return Err(format!("`{name}` is 0, expected at least 1"));
            }
        }
        if let Some(likelier) = fields.likelier.filter(|&likelier| likelier > fields.miscorrections) {
            return Err(format!(
                "`likelier` is {likelier}, expected at most the {} miscorrections",
                fields.miscorrections
            ));
        }
        let time = Duration::try_from_secs_f64(fields.seconds)
            .map_err(|_| format!("`seconds` is {:e}, expected a length of time", fields.seconds))?;
        let mut tally = Tally::new(trials, fields.failures, fields.miscorrections)
            .map_err(|error| error.to_string())?
            .with_symbol_errors(fields.symbol_errors)
            .with_likelier(fields.likelier.unwrap_or(0))
            .with_time(time)
            .with_failed_trials(fields.failed_trials);
        if let Some(bit_errors) = fields.bit_errors {
            tally = tally.with_bit_errors(bit_errors);
        }
        let counted = Self { planned_trials, shard_count, shards, word_symbols, message_bits, keep, tally };
        match counted.share() {
            Some(share) if share < trials => {
                Err(format!("`trials` is {trials}, but only {share} were planned"))
            }
            _ => Ok(counted),
        }
    }
}
