#![doc = include_str!("../README.md")]

mod channel;
mod error;
mod experiment;
mod gaussian;
mod interval;
mod ledger;
mod random;
mod run;
mod shard;
mod tally;

pub use channel::Channel;
pub use decoders;
pub use error::SimError;
pub use experiment::{Experiment, Trial};
pub use interval::Interval;
pub use run::Run;
pub use shard::Shard;
pub use tally::Tally;
