//! The result of one decoder at one point.

use std::fmt;

use fec_sim::{Channel, Shard, Tally};

use crate::message::{counted, excerpt};

/// A tally, and everything that says which trials it counts.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub(crate) label: Option<String>,
    pub(crate) code: String,
    pub(crate) decoder: String,
    pub(crate) channel: Channel,
    pub(crate) seed: u64,
    /// The trials of all shards together, unless only time limits them.
    pub(crate) planned_trials: Option<u64>,
    pub(crate) shard_count: u32,
    /// The shards counted here: rising, below `shard_count`, and at least one.
    pub(crate) shards: Vec<u32>,
    pub(crate) word_symbols: u64,
    /// How many failed trials the tally lists at most.
    pub(crate) keep: usize,
    pub(crate) tally: Tally,
}

impl Record {
    /// Equal for records that estimate the same rate.
    pub(crate) fn point(&self) -> (String, String, String) {
        (self.code.clone(), self.decoder.clone(), channel_flags(self.channel))
    }

    pub(crate) fn missing_shards(&self) -> Vec<u32> {
        (0..self.shard_count).filter(|shard| self.shards.binary_search(shard).is_err()).collect()
    }

    /// The planned trials that fall to the shards counted here.
    pub(crate) fn share(&self) -> Option<u64> {
        let planned = self.planned_trials?;
        Some(
            self.shards
                .iter()
                .flat_map(|&index| Shard::new(index, self.shard_count))
                .map(|shard| shard.share(planned))
                .sum(),
        )
    }

    pub(crate) fn symbol_error_rate(&self) -> Option<f64> {
        self.per_trial(self.tally.symbol_errors() as f64 / self.word_symbols as f64)
    }

    pub(crate) fn seconds_per_word(&self) -> Option<f64> {
        self.per_trial(self.tally.time().as_secs_f64())
    }

    fn per_trial(&self, total: f64) -> Option<f64> {
        (self.tally.trials() > 0).then(|| total / self.tally.trials() as f64)
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {} at {}", excerpt(&self.decoder), excerpt(&self.code), channel_flags(self.channel))
    }
}

/// The parameter of a channel that a simulation sweeps.
pub(crate) struct Swept {
    pub(crate) value: f64,
    pub(crate) is_whole: bool,
    pub(crate) heading: &'static str,
    pub(crate) axis: &'static str,
    /// The other parameter in words, unless it has its default.
    pub(crate) fixed: Option<String>,
}

pub(crate) fn swept(channel: Channel) -> Swept {
    let whole = |value: usize, heading, axis, fixed| Swept {
        value: value as f64,
        is_whole: true,
        heading,
        axis,
        fixed,
    };
    let real = |value, heading, axis| Swept { value, is_whole: false, heading, axis, fixed: None };
    match channel {
        Channel::Exact { errors, erasures } => {
            whole(errors, "errors", "Errors in a word", (erasures > 0).then(|| counted(erasures, "erasure")))
        }
        Channel::Burst { bursts, length } => {
            whole(length, "burst", "Burst length", (bursts != 1).then(|| format!("{bursts} bursts")))
        }
        Channel::Symmetric { probability } => real(probability, "probability", "Symbol error probability"),
        Channel::Bpsk { ebn0_db } => real(ebn0_db, "Eb/N0 dB", "Eb/N0 (dB)"),
        _ => unreachable!("the tool makes no other channel"),
    }
}

/// The options that choose this channel.
pub(crate) fn channel_flags(channel: Channel) -> String {
    match channel {
        Channel::Exact { errors, erasures: 0 } => format!("--errors {errors}"),
        Channel::Exact { errors, erasures } => format!("--errors {errors} --erasures {erasures}"),
        Channel::Burst { bursts, length } => format!("--burst-length {length} --bursts {bursts}"),
        Channel::Symmetric { probability } => format!("--probability {probability}"),
        Channel::Bpsk { ebn0_db } => format!("--ebn0 {ebn0_db}"),
        _ => unreachable!("the tool makes no other channel"),
    }
}
