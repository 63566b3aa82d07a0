//! The result of one decoder at one point.

use std::fmt;

use decoders::CodeSpec;
use fec_sim::Channel;

use super::channel::channel_flags;
use super::counted::Counted;
use super::estimated::Estimated;
use crate::message::excerpt;

/// What was found, and everything that says of which words.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// A name for tables and legends.
    pub label: Option<String>,
    /// The code's spec, in its standard spelling.
    pub code: String,
    /// The decoder's spec likewise, or the name of a decoder that has none.
    pub decoder: String,
    /// Any channel but a custom one.
    pub channel: Channel,
    /// The seed of the trials.
    pub seed: u64,
    /// The counts or the rates.
    pub finding: Finding,
}

/// The part of a record that depends on the command that made it.
#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    /// From `simulate`.
    Counted(Counted),
    /// From `waterfall`.
    Estimated(Estimated),
}

/// What an error rate counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Rate {
    /// The words that are lost
    #[value(alias = "word")]
    Frame,
    /// The symbols of the codeword that stay wrong
    Symbol,
    /// The bits of the message that stay wrong
    Bit,
}

/// Equal for records that measure the same rate in the same way.
pub(super) type Point = (String, String, String, bool);

impl Record {
    pub(super) fn point(&self) -> Point {
        (self.code.clone(), self.decoder.clone(), channel_flags(self.channel), self.counted().is_some())
    }

    /// The code's spec, with only the start of a long list.
    pub(super) fn short_code(&self) -> String {
        self.code.parse::<CodeSpec>().map_or_else(|_| self.code.clone(), |spec| format!("{spec:#}"))
    }

    pub(crate) fn counted(&self) -> Option<&Counted> {
        if let Finding::Counted(counted) = &self.finding { Some(counted) } else { None }
    }

    pub(crate) fn estimated(&self) -> Option<&Estimated> {
        if let Finding::Estimated(estimated) = &self.finding { Some(estimated) } else { None }
    }

    /// The trials, and the failures among them.
    pub(crate) fn counts(&self) -> (u64, u64) {
        match &self.finding {
            Finding::Counted(Counted { tally, .. }) => (tally.trials(), tally.failures()),
            Finding::Estimated(estimated) => estimated.counts(),
        }
    }

    pub(crate) fn rate(&self, rate: Rate) -> Option<f64> {
        match &self.finding {
            Finding::Counted(counted) => counted.rate(rate),
            Finding::Estimated(estimated) => estimated.rate(rate),
        }
    }

    /// The 95% interval of the frame rate.
    pub(super) fn interval(&self) -> (f64, f64) {
        match &self.finding {
            Finding::Counted(counted) => {
                let interval = counted.tally.interval();
                (interval.low(), interval.high())
            }
            Finding::Estimated(estimated) => estimated.interval,
        }
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {} at {}", excerpt(&self.decoder), excerpt(&self.code), channel_flags(self.channel))
    }
}
