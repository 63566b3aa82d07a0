//! A record as one line of JSON: format version 1. Fields may be added, and none may change.

use std::time::Duration;

use fec_sim::{Channel, Tally};
use serde::{Deserialize, Serialize};

use super::record::Record;
use crate::limits::SHARDS;
use crate::spec::{CodeSpec, parse_decoder};

pub(super) const FORMAT_VERSION: u32 = 1;
/// How every line starts.
pub(super) const OPENING: &str = r#"{"format_version":"#;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    #[default]
    Exact,
    Symmetric,
    Burst,
    Bpsk,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Line {
    format_version: u32,
    label: Option<String>,
    code: String,
    decoder: String,
    channel: Kind,
    errors: Option<usize>,
    erasures: Option<usize>,
    probability: Option<f64>,
    burst_length: Option<usize>,
    bursts: Option<usize>,
    ebn0_db: Option<f64>,
    trials: u64,
    failures: u64,
    miscorrections: u64,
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
    seconds_per_word: Option<f64>,
    symbol_errors: u64,
    word_symbols: u64,
    seconds: f64,
    seed: u64,
    planned_trials: Option<u64>,
    shard_count: u32,
    shards: Vec<u32>,
    keep: usize,
    failed_trials: Vec<u64>,
}

impl From<&Record> for Line {
    fn from(record: &Record) -> Self {
        let (tally, interval) = (&record.tally, record.tally.interval());
        Self {
            format_version: FORMAT_VERSION,
            label: record.label.clone(),
            code: record.code.clone(),
            decoder: record.decoder.clone(),
            trials: tally.trials(),
            failures: tally.failures(),
            miscorrections: tally.miscorrections(),
            failure_rate: tally.failure_rate(),
            interval_low: interval.low(),
            interval_high: interval.high(),
            symbol_error_rate: record.symbol_error_rate(),
            seconds_per_word: record.seconds_per_word(),
            symbol_errors: tally.symbol_errors(),
            word_symbols: record.word_symbols,
            seconds: tally.time().as_secs_f64(),
            seed: record.seed,
            planned_trials: record.planned_trials,
            shard_count: record.shard_count,
            shards: record.shards.clone(),
            keep: record.keep,
            failed_trials: tally.failed_trials().to_vec(),
            ..Self::with_channel(record.channel)
        }
    }
}

impl Line {
    fn with_channel(channel: Channel) -> Self {
        let line = Self::default();
        match channel {
            Channel::Exact { errors, erasures } => {
                Self { errors: Some(errors), erasures: Some(erasures), ..line }
            }
            Channel::Symmetric { probability } => {
                Self { channel: Kind::Symmetric, probability: Some(probability), ..line }
            }
            Channel::Burst { bursts, length } => {
                Self { channel: Kind::Burst, bursts: Some(bursts), burst_length: Some(length), ..line }
            }
            Channel::Bpsk { ebn0_db } => Self { channel: Kind::Bpsk, ebn0_db: Some(ebn0_db), ..line },
            _ => unreachable!("the tool makes no other channel"),
        }
    }

    fn channel(&self) -> Result<Channel, String> {
        fn needed<T>(value: Option<T>, name: &str) -> Result<T, String> {
            value.ok_or_else(|| format!("missing field `{name}`"))
        }
        let within = |value: Option<f64>, name: &str, least: f64, most: f64| match needed(value, name)? {
            value if (least..=most).contains(&value) => Ok(value),
            value => Err(format!("`{name}` is {value:e}, expected {least} to {most}")),
        };
        Ok(match self.channel {
            Kind::Exact => Channel::Exact {
                errors: needed(self.errors, "errors")?,
                erasures: needed(self.erasures, "erasures")?,
            },
            Kind::Symmetric => {
                Channel::Symmetric { probability: within(self.probability, "probability", 0.0, 1.0)? }
            }
            Kind::Burst => Channel::Burst {
                bursts: needed(self.bursts, "bursts")?,
                length: needed(self.burst_length, "burst_length")?,
            },
            Kind::Bpsk => Channel::Bpsk { ebn0_db: within(self.ebn0_db, "ebn0_db", -100.0, 100.0)? },
        })
    }
}

impl TryFrom<Line> for Record {
    type Error = String;

    fn try_from(line: Line) -> Result<Self, String> {
        let channel = line.channel()?;
        let Line {
            label, code, decoder, seed, planned_trials, shard_count, shards, word_symbols, keep, ..
        } = line;
        // A spec that was retyped still names the same point. One that this version cannot read stays as it is.
        let code = code.parse::<CodeSpec>().map_or(code, |spec| spec.to_string());
        let decoder = parse_decoder(&decoder).map_or(decoder, |strategy| strategy.to_string());
        let label = label.filter(|label| !label.trim().is_empty());
        if !shards.is_sorted_by(|a, b| a < b) || shards.last().is_none_or(|&last| last >= shard_count) {
            return Err(format!(
                "`shards` must be rising numbers below `shard_count`, which is {shard_count}"
            ));
        }
        if shard_count > SHARDS {
            return Err(format!("`shard_count` is {shard_count}, expected at most {SHARDS}"));
        }
        if word_symbols == 0 {
            return Err("`word_symbols` is 0, expected at least 1".to_owned());
        }
        let time = Duration::try_from_secs_f64(line.seconds)
            .map_err(|_| format!("`seconds` is {:e}, expected a length of time", line.seconds))?;
        let tally =
            Tally::new(line.trials, line.failures, line.miscorrections).map_err(|error| error.to_string())?;
        let tally = tally
            .with_symbol_errors(line.symbol_errors)
            .with_time(time)
            .with_failed_trials(line.failed_trials);
        let record = Self {
            label,
            code,
            decoder,
            channel,
            seed,
            planned_trials,
            shard_count,
            shards,
            word_symbols,
            keep,
            tally,
        };
        match record.share() {
            Some(share) if share < line.trials => {
                Err(format!("`trials` is {}, but only {share} were planned", line.trials))
            }
            _ => Ok(record),
        }
    }
}
