//! A code, a channel and a seed, which together fix an endless sequence of trials.

use decoders::Code;

use crate::channel::{Channel, Noise};
use crate::error::SimError;
use crate::random::{Generator, Stream};

/// A reproducible source of damaged words.
#[derive(Clone, Debug)]
pub struct Experiment {
    code: Code,
    channel: Channel,
    seed: u64,
    noise: Noise,
}

/// One random message on its way through the channel. Interleaved rows lie one after another.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trial {
    message: Vec<u32>,
    codeword: Vec<u32>,
    received: Vec<u32>,
    erasures: Vec<usize>,
}

impl Experiment {
    /// Sends uniform messages of `code` through `channel`.
    ///
    /// # Errors
    ///
    /// If the channel damages more positions than the code has, has a parameter out of range, or is BPSK over a field
    /// of odd order.
    pub fn new(code: &Code, channel: Channel, seed: u64) -> Result<Self, SimError> {
        Ok(Self { code: code.clone(), channel, seed, noise: Noise::new(code, channel)? })
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The channel.
    pub fn channel(&self) -> Channel {
        self.channel
    }

    /// The seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Makes the trial with this index, at the cost of one encoding.
    pub fn trial(&self, index: u64) -> Trial {
        let mut trial = Trial::default();
        self.trial_into(&mut trial, index);
        trial
    }

    pub(crate) fn trial_into(&self, trial: &mut Trial, index: u64) {
        let code = &self.code;
        trial.message.resize(code.dimension() * code.depth(), 0);
        trial.codeword.resize(code.length() * code.depth(), 0);
        Generator::new(self.seed, index, Stream::Message).fill(&mut trial.message, code.field_order());
        code.encode_into(&mut trial.codeword, &trial.message).expect("the message was made for this code");
        trial.received.clone_from(&trial.codeword);
        self.add_noise(&mut trial.received, &mut trial.erasures, index);
    }

    /// Damages a word of your own as trial `index` is damaged.
    ///
    /// The erased positions replace the contents of `erasures`, in rising order, and their symbols become 0.
    ///
    /// # Errors
    ///
    /// If the word has the wrong length or a symbol outside the field.
    pub fn damage(&self, word: &mut [u32], erasures: &mut Vec<usize>, index: u64) -> Result<(), SimError> {
        let (expected, order) = (self.code.length() * self.code.depth(), self.code.field_order());
        if word.len() != expected {
            return Err(SimError::WrongLength { found: word.len(), expected });
        }
        let symbol = word.iter().copied().fold(0, u32::max);
        if symbol >= order {
            return Err(SimError::Symbol { symbol, order });
        }
        self.add_noise(word, erasures, index);
        Ok(())
    }

    fn add_noise(&self, word: &mut [u32], erasures: &mut Vec<usize>, index: u64) {
        self.noise.apply(word, erasures, &mut Generator::new(self.seed, index, Stream::Noise));
    }
}

impl Trial {
    /// The message that was sent.
    pub fn message(&self) -> &[u32] {
        &self.message
    }

    /// Its codeword.
    pub fn codeword(&self) -> &[u32] {
        &self.codeword
    }

    /// The word that arrived, with 0 at the erased positions.
    pub fn received(&self) -> &[u32] {
        &self.received
    }

    /// The erased positions, in rising order.
    pub fn erasures(&self) -> &[usize] {
        &self.erasures
    }
}
