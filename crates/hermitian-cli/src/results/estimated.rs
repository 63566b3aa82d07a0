//! What `waterfall` finds at a point, and its fields in a line of JSON.

use fec_sim::{Estimate, Sample};
use serde::{Deserialize, Serialize};

use super::line::within;
use super::record::Rate;

/// The rates of an [`Estimate`], and the samples to resume it from.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Estimated {
    failure_rate: f64,
    pub(super) interval: (f64, f64),
    pub(super) is_exact: bool,
    symbol_error_rate: f64,
    bit_error_rate: Option<f64>,
    pub(crate) samples: Vec<Sample>,
}

impl From<&Estimate> for Estimated {
    fn from(estimate: &Estimate) -> Self {
        Self {
            failure_rate: estimate.failure_rate(),
            interval: (estimate.interval().low(), estimate.interval().high()),
            is_exact: estimate.is_exact(),
            symbol_error_rate: estimate.symbol_error_rate(),
            bit_error_rate: estimate.bit_error_rate(),
            samples: estimate.samples().to_vec(),
        }
    }
}

impl Estimated {
    pub(super) fn counts(&self) -> (u64, u64) {
        let sum = |count: fn(&Sample) -> u64| self.samples.iter().map(count).fold(0, u64::saturating_add);
        (sum(Sample::trials), sum(Sample::failures))
    }

    pub(super) fn rate(&self, rate: Rate) -> Option<f64> {
        match rate {
            Rate::Frame => Some(self.failure_rate),
            Rate::Symbol => Some(self.symbol_error_rate),
            Rate::Bit => self.bit_error_rate,
        }
    }
}

/// There is no `failures`, which a reader could divide by `trials` and take for the rate.
#[derive(Serialize, Deserialize)]
pub(super) struct Fields {
    #[serde(skip_deserializing)]
    trials: u64,
    failure_rate: f64,
    interval_low: f64,
    interval_high: f64,
    symbol_error_rate: f64,
    bit_error_rate: Option<f64>,
    exact: bool,
    weights: Vec<usize>,
    weight_trials: Vec<u64>,
    weight_failures: Vec<u64>,
}

impl From<&Estimated> for Fields {
    fn from(estimated: &Estimated) -> Self {
        let samples = || estimated.samples.iter();
        Self {
            trials: estimated.counts().0,
            failure_rate: estimated.failure_rate,
            interval_low: estimated.interval.0,
            interval_high: estimated.interval.1,
            symbol_error_rate: estimated.symbol_error_rate,
            bit_error_rate: estimated.bit_error_rate,
            exact: estimated.is_exact,
            weights: samples().map(Sample::weight).collect(),
            weight_trials: samples().map(Sample::trials).collect(),
            weight_failures: samples().map(Sample::failures).collect(),
        }
    }
}

impl TryFrom<Fields> for Estimated {
    type Error = String;

    fn try_from(fields: Fields) -> Result<Self, String> {
        let Fields { weights, weight_trials: trials, weight_failures: failures, .. } = fields;
        if !weights.is_sorted_by(|a, b| a < b) || [trials.len(), failures.len()] != [weights.len(); 2] {
            return Err(
                "`weights` must rise, with one of `weight_trials` and `weight_failures` each".to_owned()
            );
        }
        let sample = |index: usize| {
            let weight = weights[index];
            Sample::new(weight, trials[index], failures[index])
                .map_err(|error| format!("at weight {weight}: {error}"))
        };
        let failure_rate = within(fields.failure_rate, "failure_rate", 0.0..=1.0)?;
        let bit_error_rate = fields.bit_error_rate.map(|rate| within(rate, "bit_error_rate", 0.0..=1.0));
        Ok(Self {
            failure_rate,
            interval: (
                within(fields.interval_low, "interval_low", 0.0..=failure_rate)?,
                within(fields.interval_high, "interval_high", failure_rate..=1.0)?,
            ),
            is_exact: fields.exact,
            symbol_error_rate: within(fields.symbol_error_rate, "symbol_error_rate", 0.0..=1.0)?,
            bit_error_rate: bit_error_rate.transpose()?,
            samples: (0..weights.len()).map(sample).collect::<Result<_, _>>()?,
        })
    }
}
