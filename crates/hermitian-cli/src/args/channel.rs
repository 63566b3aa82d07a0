//! The options that choose a channel.

use anyhow::{Result, bail, ensure};
use clap::{ArgGroup, Args};
use fec_sim::Channel;

use crate::values::{self, Sweep};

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
    /// Gaussian noise at this Eb/N0; without --modulation or soft values, hard-decision BPSK
    #[arg(long, value_name = "DB", value_parser = values::reals, group = "channel", allow_hyphen_values = true)]
    ebn0: Option<Sweep<f64>>,
    /// How --ebn0 sends a symbol, with soft outputs [default where those are needed: bpsk]
    #[arg(long, value_enum, ignore_case = true, conflicts_with_all = ["errors", "erasures", "probability", "erasure_probability", "burst_length"])]
    modulation: Option<Modulation>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Modulation {
    /// Bit by bit, for fields of 2^k elements
    Bpsk,
    /// As one of the field's tones, received without phase
    Fsk,
}

impl ChannelArgs {
    pub(crate) fn channels(&self, is_soft: bool) -> Result<Vec<Channel>> {
        ensure!(!is_soft || self.ebn0.is_some(), "soft values need the channel --ebn0");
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
                let channel = |&ebn0_db| match self.modulation {
                    None if !is_soft => Channel::Bpsk { ebn0_db },
                    None | Some(Modulation::Bpsk) => Channel::SoftBpsk { ebn0_db },
                    Some(Modulation::Fsk) => Channel::Fsk { ebn0_db },
                };
                all.iter().map(channel).collect()
            }
            _ => bail!(
                "choose a channel: --errors, --erasures, --probability, --erasure-probability, --burst-length or --ebn0"
            ),
        })
    }

    pub(crate) fn channel(&self, is_soft: bool) -> Result<Channel> {
        match self.channels(is_soft)?[..] {
            [channel] => Ok(channel),
            ref channels => {
                bail!("the channel has {} values, and only `simulate` takes more than one", channels.len())
            }
        }
    }
}
