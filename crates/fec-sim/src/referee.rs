//! Holding a decoder's answer against the word that was sent.

use decoders::Code;

use crate::error::SimError;
use crate::experiment::Trial;
use crate::word;

/// What went wrong in a failed trial.
pub(crate) struct Loss {
    pub(crate) miscorrected: bool,
    pub(crate) symbol_errors: u64,
    /// `None` in a field of odd order.
    pub(crate) bit_errors: Option<u64>,
}

pub(crate) struct Referee<'a> {
    code: &'a Code,
    /// The columns where a systematic encoder puts the message.
    information_set: Vec<usize>,
}

impl<'a> Referee<'a> {
    pub(crate) fn new(code: &'a Code) -> Self {
        let hermitian = code.as_hermitian().map(|code| code.information_set());
        let information_set = hermitian.or_else(|| code.as_grs().map(|code| code.information_set()));
        Self { code, information_set: information_set.unwrap_or_default() }
    }

    pub(crate) fn check_answer(&self, answer: &[u32]) -> Result<(), SimError> {
        word::check(self.code, answer).map_err(|fault| SimError::DecoderOutput(Box::new(fault)))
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
        let grid = word::Grid::of(self.code);
        let in_row = |row| self.information_set.iter().map(move |&column| grid.place(row, column));
        let places = (0..grid.rows).flat_map(in_row);
        places.map(|place| u64::from((output[place] ^ sent[place]).count_ones())).sum()
    }
}
