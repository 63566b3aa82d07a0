//! From a user's word to checked rows of field elements, and from an estimate back to the user's form.

use gf2m::Word;

use crate::decoded::Candidate;
use crate::error::DecodeError;
use crate::estimate::{Estimate, Received};
use crate::family::Family;
use crate::planning::Shape;
use crate::symbols::transpose;

/// The form of a code's words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Intake {
    pub(crate) shape: Shape,
    pub(crate) framed: bool,
}

/// The memory of a [`Received`] word.
#[derive(Default)]
pub(crate) struct IntakeWork<W: Word> {
    symbols: Vec<W>,
    erasures: Vec<usize>,
    row_erasures: Vec<Vec<usize>>,
    /// A copy of a word that holds no field element at some erasure.
    blanked: Vec<u32>,
}

impl Intake {
    /// Checks a word, and returns it as rows.
    pub(crate) fn read<'a, W: Word>(
        &self,
        family: &impl Family<W>,
        (word, erasures): (&[u32], &[usize]),
        work: &'a mut IntakeWork<W>,
        spare: &mut Vec<W>,
    ) -> Result<Received<'a, W>, DecodeError> {
        let Shape { length, depth, distance, .. } = self.shape;
        if word.len() != depth * length {
            return Err(DecodeError::WrongLength { expected: depth * length, found: word.len() });
        }
        let positions = if self.framed { word.len() } else { length };
        if let Some(&position) = erasures.iter().max().filter(|&&position| position >= positions) {
            return Err(DecodeError::ErasureOutOfRange { position, length: positions });
        }
        work.symbols.resize(word.len(), W::ZERO);
        if family.import(&mut work.symbols, word).is_err() {
            word.clone_into(&mut work.blanked);
            for row in work.blanked.chunks_mut(positions) {
                erasures.iter().for_each(|&position| row[position] = 0);
            }
            family.import(&mut work.symbols, &work.blanked).map_err(|error| DecodeError::Symbol {
                position: error.position(),
                symbol: error.symbol(),
                order: error.order(),
            })?;
        }

        work.erasures.clear();
        work.erasures.extend_from_slice(erasures);
        if !erasures.is_sorted_by(|a, b| a < b) {
            work.erasures.sort_unstable();
            work.erasures.dedup();
        }
        if self.framed {
            transpose(&mut work.symbols, length, spare);
            work.split_erasures(depth);
        }
        let row_erasures = if self.framed { &work.row_erasures[..] } else { &[] };
        let word = Received { symbols: &work.symbols, length, erasures: &work.erasures, row_erasures };
        match word.most_erasures() {
            erasures if erasures >= distance => Err(DecodeError::TooManyErasures { erasures, distance }),
            _ => Ok(word),
        }
    }

    /// Writes an estimate in the form of the code's words. It spoils the estimate.
    pub(crate) fn write<W: Word>(
        &self,
        family: &impl Family<W>,
        Candidate { message, codeword, error_positions }: &mut Candidate,
        estimate: &mut Estimate<W>,
        word: Received<'_, W>,
        spare: &mut Vec<W>,
    ) {
        error_positions.clear();
        if self.framed {
            let depth = self.shape.depth;
            for (index, (row, codeword)) in word.beside(&estimate.codeword).enumerate() {
                row.for_each_error(codeword, |column| error_positions.push(depth * column + index));
            }
            error_positions.sort_unstable();
            transpose(&mut estimate.codeword, depth, spare);
            transpose(&mut estimate.message, depth, spare);
        } else {
            word.for_each_error(&estimate.codeword, |position| error_positions.push(position));
        }
        for (symbols, elements) in [(message, &estimate.message), (codeword, &estimate.codeword)] {
            symbols.resize(elements.len(), 0);
            family.export(symbols, elements);
        }
    }
}

impl<W: Word> IntakeWork<W> {
    /// Hands the erased positions of a frame to their rows, and keeps their columns.
    fn split_erasures(&mut self, depth: usize) {
        self.row_erasures.resize_with(depth, Vec::new);
        self.row_erasures.iter_mut().for_each(Vec::clear);
        for position in &mut self.erasures {
            self.row_erasures[*position % depth].push(*position / depth);
            *position /= depth;
        }
        self.erasures.dedup();
    }
}
