//! A channel in words, for tables, figures and messages.

use fec_sim::Channel;

use crate::message::counted;

/// The parameter of a channel that a simulation sweeps.
pub(super) struct Swept {
    pub(super) value: f64,
    pub(super) scale: Scale,
    pub(super) heading: &'static str,
    pub(super) axis: &'static str,
    /// The other parameter in words, unless it has its default.
    pub(super) fixed: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    Count,
    Probability,
    Decibels,
}

pub(super) fn swept(channel: Channel) -> Swept {
    let whole = |value: usize, heading, axis, fixed| Swept {
        value: value as f64,
        scale: Scale::Count,
        heading,
        axis,
        fixed,
    };
    let real = |value, scale, heading, axis| Swept { value, scale, heading, axis, fixed: None };
    match channel {
        Channel::Exact { errors, erasures } => {
            whole(errors, "errors", "Errors in a word", (erasures > 0).then(|| counted(erasures, "erasure")))
        }
        Channel::Burst { bursts, length } => {
            whole(length, "burst", "Burst length", (bursts != 1).then(|| format!("{bursts} bursts")))
        }
        Channel::Symmetric { probability } => {
            real(probability, Scale::Probability, "probability", "Symbol error probability")
        }
        Channel::Erasure { probability } => {
            real(probability, Scale::Probability, "erased", "Erasure probability")
        }
        Channel::Bpsk { ebn0_db } => real(ebn0_db, Scale::Decibels, "Eb/N0 dB", "Eb/N0 (dB)"),
        Channel::SoftBpsk { ebn0_db } => {
            Swept { fixed: Some("soft BPSK".into()), ..swept(Channel::Bpsk { ebn0_db }) }
        }
        Channel::Fsk { ebn0_db } => Swept { fixed: Some("FSK".into()), ..swept(Channel::Bpsk { ebn0_db }) },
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
        Channel::Erasure { probability } => format!("--erasure-probability {probability}"),
        Channel::Bpsk { ebn0_db } => format!("--ebn0 {ebn0_db}"),
        Channel::SoftBpsk { ebn0_db } => format!("--ebn0 {ebn0_db} --modulation bpsk"),
        Channel::Fsk { ebn0_db } => format!("--ebn0 {ebn0_db} --modulation fsk"),
        _ => unreachable!("the tool makes no other channel"),
    }
}
