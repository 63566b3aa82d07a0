//! The options that choose a channel.

use anyhow::{Result, bail};
use clap::{ArgGroup, Args};
use fec_sim::Channel;

use crate::spec::values::{self, Sweep};

#[derive(Args)]
#[command(next_help_heading = "Channel (choose one)", group(ArgGroup::new("channel")))]
pub(crate) struct ChannelArgs {
    /// Exactly this many errors in each word
    #[arg(long, value_name = "T", value_parser = values::counts, group = "channel", allow_negative_numbers = true)]
    errors: Option<Sweep<u64>>,
    /// Exactly this many erasures, alone or with --errors
    #[arg(long, value_name = "E", conflicts_with_all = ["probability", "erasure_probability", "burst_length", "ebn0"])]
    erasures: Option<usize>,
    /// The q-ary symmetric channel, with this chance of an error at each position
    #[arg(long, value_name = "P", value_parser = values::reals, group = "channel", allow_negative_numbers = true)]
    probability: Option<Sweep<f64>>,
    /// The erasure channel, with this chance of losing each position
    #[arg(long, value_name = "P", value_parser = values::reals, group = "channel", allow_negative_numbers = true)]
    erasure_probability: Option<Sweep<f64>>,
    /// A burst of this many consecutive errors
    #[arg(long, value_name = "L", value_parser = values::counts, group = "channel")]
    burst_length: Option<Sweep<u64>>,
    /// This many such bursts in each word [default: 1]
    #[arg(long, value_name = "N", conflicts_with_all = ["errors", "erasures", "probability", "erasure_probability", "ebn0"])]
    bursts: Option<usize>,
    /// Hard-decision BPSK over Gaussian noise at this Eb/N0, for fields of 2^k elements
    #[arg(long, value_name = "DB", value_parser = values::reals, group = "channel", allow_hyphen_values = true)]
    ebn0: Option<Sweep<f64>>,
}

impl ChannelArgs {
    pub(crate) fn channels(&self) -> Result<Vec<Channel>> {
        let size = |&count: &u64| usize::try_from(count).unwrap_or(usize::MAX);
        let (erasures, bursts) = (self.erasures.unwrap_or(0), self.bursts.unwrap_or(1));
        Ok(match self {
            Self { errors: Some(Sweep(all)), .. } => {
                all.iter().map(size).map(|errors| Channel::Exact { errors, erasures }).collect()
            }
            Self { erasures: Some(_), .. } => vec![Channel::Exact { errors: 0, erasures }],
            Self { probability: Some(Sweep(all)), .. } => {
                all.iter().map(|&probability| Channel::Symmetric { probability }).collect()
            }
            Self { erasure_probability: Some(Sweep(all)), .. } => {
                all.iter().map(|&probability| Channel::Erasure { probability }).collect()
            }
            Self { burst_length: Some(Sweep(all)), .. } => {
                all.iter().map(size).map(|length| Channel::Burst { bursts, length }).collect()
            }
            Self { ebn0: Some(Sweep(all)), .. } => {
                all.iter().map(|&ebn0_db| Channel::Bpsk { ebn0_db }).collect()
            }
            _ => bail!(
                "choose a channel: --errors, --erasures, --probability, --erasure-probability, --burst-length or --ebn0"
            ),
        })
    }

    pub(crate) fn channel(&self) -> Result<Channel> {
        match self.channels()?[..] {
            [channel] => Ok(channel),
            ref channels => {
                bail!("the channel has {} values, and only `simulate` takes more than one", channels.len())
            }
        }
    }
}
