//! A code, a channel and a seed, which together fix an endless sequence of trials.

use std::hash::{DefaultHasher, Hash, Hasher};

use decoders::{Code, Soft};

use crate::channel::{Channel, Noise};
use crate::contender::Contender;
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

/// One random message on its way through the channel. Its words have the code's layout.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trial {
    message: Vec<u32>,
    codeword: Vec<u32>,
    received: Vec<u32>,
    erasures: Vec<usize>,
    soft: Option<Soft>,
    values: Vec<f32>,
}

// No channel gives NaN.
impl Eq for Trial {}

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

    /// Sends uniform messages of `code` through a channel of your own.
    ///
    /// `damage` changes the word in place, and adds the positions that it erases to the empty list, in any order. If it
    /// draws only from the generator, counts are as reproducible as with the channels of this crate. A symbol outside
    /// the field or an erasure outside the word ends a [`Run`](crate::Run) with an error.
    ///
    /// ```
    /// use fec_sim::Experiment;
    /// use fec_sim::decoders::Code;
    ///
    /// // One cell of a memory is stuck at 0.
    /// let code = Code::reed_solomon(16, 15, 9)?;
    /// let stuck = Experiment::with_channel(&code, |word, _, random| word[random.below(15) as usize] = 0, 1);
    /// assert!(stuck.trial(0).received().contains(&0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_channel(
        code: &Code,
        damage: impl Fn(&mut [u32], &mut Vec<usize>, &mut Generator) + Send + Sync + 'static,
        seed: u64,
    ) -> Self {
        Self {
            code: code.clone(),
            channel: Channel::Custom,
            seed,
            noise: Noise::custom(code, Box::new(damage)),
        }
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
        trial.soft = self.channel.soft();
        self.add_noise(&mut trial.received, &mut trial.erasures, &mut trial.values, index);
    }

    /// Damages a word of your own as trial `index` is damaged.
    ///
    /// The erased positions replace the contents of `erasures`, in rising order, and their symbols become 0.
    ///
    /// # Errors
    ///
    /// If the word has the wrong length or a symbol outside the field, or a channel of your own leaves it malformed.
    pub fn damage(&self, word: &mut [u32], erasures: &mut Vec<usize>, index: u64) -> Result<(), SimError> {
        check_word(&self.code, word)?;
        self.add_noise(word, erasures, &mut Vec::new(), index);
        self.check_output(word, erasures)
    }

    /// The soft values of either kind for a word of your own, with the noise of trial `index`.
    ///
    /// # Errors
    ///
    /// If the word is malformed, the channel has no soft values, or the code has none of this kind.
    pub fn transmit(&self, word: &[u32], kind: Soft, index: u64) -> Result<Vec<f32>, SimError> {
        let modem = self.noise.modem().ok_or(SimError::HardChannel { channel: self.channel })?;
        kind.values_in_word(&self.code).map_err(SimError::SoftValues)?;
        check_word(&self.code, word)?;
        let mut values = Vec::new();
        modem.transmit(word, &mut values, &mut Generator::new(self.seed, index, Stream::Noise));
        Ok(if kind == modem.kind { values } else { modem.convert(&values) })
    }

    /// Refuses a decoder, with this place among others, that cannot take these words.
    pub(crate) fn admit(&self, decoder: &Contender, index: usize) -> Result<(), SimError> {
        if !decoder.fits(&self.code) {
            return Err(SimError::OtherCode { index });
        } else if decoder.strategy().is_some_and(|strategy| strategy.is_soft())
            && self.channel.soft().is_none()
        {
            return Err(SimError::HardChannel { channel: self.channel });
        }
        Ok(())
    }

    /// Refuses what the user's channel should not have made. The others need no check.
    pub(crate) fn check_output(&self, word: &[u32], erasures: &[usize]) -> Result<(), SimError> {
        let length = self.code.positions();
        let checked = match erasures.last() {
            _ if self.channel != Channel::Custom => Ok(()),
            Some(&position) if position >= length => Err(SimError::Erasure { position, length }),
            _ => check_word(&self.code, word),
        };
        checked.map_err(|fault| SimError::ChannelOutput(Box::new(fault)))
    }

    /// Tells this decoder's trials from those of another setting, within one process. All closures look alike.
    pub(crate) fn fingerprint(&self, decoder: &Contender) -> u64 {
        let mut hasher = DefaultHasher::new();
        (&self.code, format!("{:?}", self.channel), self.seed, decoder.strategy()).hash(&mut hasher);
        hasher.finish()
    }

    fn add_noise(&self, word: &mut [u32], erasures: &mut Vec<usize>, values: &mut Vec<f32>, index: u64) {
        let generator = &mut Generator::new(self.seed, index, Stream::Noise);
        let Some(modem) = self.noise.modem() else { return self.noise.apply(word, erasures, generator) };
        modem.transmit(word, values, generator);
        word.copy_from_slice(
            &modem.kind.likeliest_symbols(&self.code, values).expect("the values are finite"),
        );
        erasures.clear();
    }
}

/// Refuses a word of the wrong length, or with a symbol outside the field.
pub(crate) fn check_word(code: &Code, word: &[u32]) -> Result<(), SimError> {
    let (expected, order) = (code.length() * code.depth(), code.field_order());
    if word.len() != expected {
        return Err(SimError::WrongLength { found: word.len(), expected });
    }
    match word.iter().copied().fold(0, u32::max) {
        symbol if symbol >= order => Err(SimError::Symbol { symbol, order }),
        _ => Ok(()),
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

    /// The word that arrived, with 0 at the erased positions. From soft values it has the likeliest symbols.
    pub fn received(&self) -> &[u32] {
        &self.received
    }

    /// The erased positions, in rising order.
    pub fn erasures(&self) -> &[usize] {
        &self.erasures
    }

    /// What the receiver of a channel with soft outputs saw.
    pub fn soft_values(&self) -> Option<(Soft, &[f32])> {
        Some((self.soft?, &self.values))
    }
}
