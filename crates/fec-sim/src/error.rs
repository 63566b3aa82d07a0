//! What can go wrong in setting up or running a simulation.

use crate::channel::Channel;
use crate::shard::Shard;

/// A channel, a run or a set of counts that makes no sense.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SimError {
    /// The channel damages more positions than a word has.
    #[error("the channel damages {damaged} positions, but a word has only {length}")]
    #[non_exhaustive]
    TooMuchDamage {
        /// Errors and erasures together.
        damaged: u128,
        /// The length of the code.
        length: usize,
    },
    /// A probability is outside 0..=1.
    #[error("the probability {probability} is not between 0 and 1")]
    #[non_exhaustive]
    Probability {
        /// The value given.
        probability: f64,
    },
    /// A signal-to-noise ratio is outside -100..=100 dB.
    #[error("Eb/N0 = {ebn0_db} dB is not between -100 and 100")]
    #[non_exhaustive]
    SignalToNoise {
        /// The value given.
        ebn0_db: f64,
    },
    /// BPSK was asked for over a field of odd order.
    #[error("BPSK sends symbols as bits and needs a field of 2^k elements, not {order}; FSK takes any field")]
    #[non_exhaustive]
    NotBinary {
        /// The number of elements of the field.
        order: u32,
    },
    /// A word has the wrong number of symbols.
    #[error("the word has {found} symbols, not {expected}")]
    #[non_exhaustive]
    WrongLength {
        /// The symbols given.
        found: usize,
        /// The code's length times its depth.
        expected: usize,
    },
    /// A word holds a symbol that is not in the field.
    #[error("the symbol {symbol} is outside the field of {order} elements")]
    #[non_exhaustive]
    Symbol {
        /// The symbol.
        symbol: u32,
        /// The number of elements of the field.
        order: u32,
    },
    /// A shard's index is not below the number of shards.
    #[error("there is no shard {index} of {count}: shards count from 0")]
    #[non_exhaustive]
    Shard {
        /// The index given.
        index: u32,
        /// The number of shards.
        count: u32,
    },
    /// Counts contradict each other.
    #[error(
        "{trials} trials cannot have {failures} failures with {miscorrections} miscorrections among them"
    )]
    #[non_exhaustive]
    Counts {
        /// The trials.
        trials: u64,
        /// The failures.
        failures: u64,
        /// The miscorrections.
        miscorrections: u64,
    },
    /// A sum of counts does not fit 64 bits.
    #[error("the counts add up to more than 2^64")]
    Overflow,
    /// A run was resumed from the wrong number of tallies.
    #[error("{tallies} tallies cannot resume a run of {decoders} decoders")]
    #[non_exhaustive]
    Resume {
        /// The tallies given.
        tallies: usize,
        /// The decoders of the run.
        decoders: usize,
    },
    /// A decoder was built for another code than the experiment's.
    #[error("decoder {index} was built for another code than the experiment's")]
    #[non_exhaustive]
    OtherCode {
        /// Its place among the run's decoders.
        index: usize,
    },
    /// The operating system refused a thread.
    #[error("cannot start a thread: {0}")]
    Thread(std::io::Error),
    /// A run was resumed from the tally of another shard.
    #[error("tally {index} counts the trials of another shard than {shard}")]
    #[non_exhaustive]
    OtherShard {
        /// Its place among the tallies.
        index: usize,
        /// The shard of the run.
        shard: Shard,
    },
    /// A run or an estimate was resumed from the counts of another code, decoder, channel or seed.
    #[error("the counts at index {index} come from another code, decoder, channel or seed")]
    #[non_exhaustive]
    OtherTrials {
        /// Their place among the tallies or samples.
        index: usize,
    },
    /// An erased position is not in the word.
    #[error("position {position} is erased, but a word has only {length}")]
    #[non_exhaustive]
    Erasure {
        /// The position, counted from 0.
        position: usize,
        /// The positions of a word.
        length: usize,
    },
    /// The user's channel made something that is not a word of the code's form.
    #[error("the channel's output is malformed: {0}")]
    ChannelOutput(Box<SimError>),
    /// The user's decoder returned something that is not a word of the code's form.
    #[error("the decoder's answer is no codeword: {0}")]
    DecoderOutput(Box<SimError>),
    /// [`Channel::Custom`] was given in place of the closure that it stands for.
    #[error("a custom channel is given as a closure, to `Experiment::with_channel`")]
    NoClosure,
    /// A waterfall was asked for on a channel that it does not cover.
    #[error("a waterfall needs the symmetric channel or hard BPSK, not {channel:?}")]
    #[non_exhaustive]
    NoWaterfall {
        /// The channel given.
        channel: Channel,
    },
    /// Soft values were needed from a channel that has none.
    #[error("soft values need soft BPSK or FSK, not {channel:?}")]
    #[non_exhaustive]
    HardChannel {
        /// The channel given.
        channel: Channel,
    },
    /// The code has no soft values of the kind needed.
    #[error(transparent)]
    SoftValues(decoders::DecodeError),
}
