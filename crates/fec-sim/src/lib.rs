#![doc = include_str!("../README.md")]

mod channel;
mod contender;
mod error;
mod experiment;
mod gaussian;
mod guarantee;
mod interval;
mod ledger;
mod modem;
mod random;
mod referee;
mod run;
mod shard;
mod tally;
mod waterfall;

pub use channel::Channel;
pub use contender::Contender;
pub use decoders;
pub use error::SimError;
pub use experiment::{Experiment, Trial};
pub use interval::Interval;
pub use random::Generator;
pub use run::Run;
pub use shard::Shard;
pub use tally::Tally;
pub use waterfall::{Estimate, Sample, Waterfall};
