//! Holding a decoder's answer against the word that was sent.

use std::sync::OnceLock;

use decoders::Code;

use crate::error::SimError;
use crate::experiment::{Trial, check_word};
use crate::modem::log_likelihood;

/// What went wrong in a failed trial.
pub(crate) struct Loss {
    pub(crate) miscorrected: bool,
    /// Whether the soft values favour the answer over the sent codeword.
    pub(crate) is_likelier: bool,
    pub(crate) symbol_errors: u64,
    /// `None` in a field of odd order.
    pub(crate) bit_errors: Option<u64>,
}

pub(crate) struct Referee<'a> {
    code: &'a Code,
    /// Where a systematic encoder puts the message. On an irregular set of points that takes long to find.
    message_positions: OnceLock<Vec<usize>>,
}

impl<'a> Referee<'a> {
    pub(crate) fn new(code: &'a Code) -> Self {
        Self { code, message_positions: OnceLock::new() }
    }

    pub(crate) fn check_answer(&self, answer: &[u32]) -> Result<(), SimError> {
        check_word(self.code, answer).map_err(|fault| SimError::DecoderOutput(Box::new(fault)))
    }

    /// `None` if the sent codeword is among the answers. Otherwise the first answer counts, or without one the
    /// received word.
    pub(crate) fn judge<'w>(
        &self,
        trial: &Trial,
        mut answers: impl Iterator<Item = &'w [u32]>,
    ) -> Option<Loss> {
        let (sent, first) = (trial.codeword(), answers.next());
        if first.into_iter().chain(answers).any(|answer| answer == sent) {
            return None;
        }
        let output = first.unwrap_or(trial.received());
        let changed = output.iter().zip(sent).filter(|(a, b)| a != b).count();
        let unseen = if first.is_some() { 0 } else { self.erased_zeros(trial) };
        Some(Loss {
            miscorrected: first.is_some(),
            is_likelier: first.zip(trial.soft_values()).is_some_and(|(answer, (kind, values))| {
                log_likelihood(kind, values, answer) > log_likelihood(kind, values, sent)
            }),
            symbol_errors: (changed + unseen) as u64,
            bit_errors: self.code.field_order().is_power_of_two().then(|| self.bit_errors(output, sent)),
        })
    }

    /// An erased 0 looks right and is not.
    fn erased_zeros(&self, trial: &Trial) -> usize {
        let in_row = |row: &[u32]| trial.erasures().iter().filter(|&&position| row[position] == 0).count();
        trial.codeword().chunks(self.code.positions()).map(in_row).sum()
    }

    fn bit_errors(&self, output: &[u32], sent: &[u32]) -> u64 {
        let find = || self.code.systematic().message_positions().expect("the encoder is systematic");
        let positions = self.message_positions.get_or_init(find);
        positions.iter().map(|&position| u64::from((output[position] ^ sent[position]).count_ones())).sum()
    }
}
