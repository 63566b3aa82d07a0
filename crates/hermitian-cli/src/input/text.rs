//! Lines of text to batches of whole words.

use super::batch::Batch;
use super::error::{Fault, InputError};
use super::lines::Lines;
use super::tidy::Tidier;
use crate::format::WordFormat;

pub(super) struct TextReader {
    lines: Lines,
    tidier: Tidier,
    depth: usize,
    /// How the input ended, kept back until the words before that are out.
    ending: Option<Result<(), InputError>>,
}

impl TextReader {
    pub(super) fn new(lines: Lines, shape: WordFormat) -> Self {
        Self { lines, tidier: Tidier::new(shape), depth: shape.depth, ending: None }
    }

    pub(super) fn fill(&mut self, batch: &mut Batch, wanted: usize) -> Result<(), InputError> {
        batch.bytes.clear();
        while batch.words < wanted {
            if self.tidier.rows.spans.len() >= self.depth {
                self.take_word(batch);
            } else if let Some(ending) = &mut self.ending {
                return std::mem::replace(ending, Ok(()));
            } else if batch.words > 0 && !self.lines.ready() {
                break;
            } else {
                self.ending = self.read_line();
                batch.notes.append(&mut self.tidier.notes);
            }
        }
        Ok(())
    }

    /// Reads one line, and says how the input ended if it did.
    fn read_line(&mut self) -> Option<Result<(), InputError>> {
        match self.lines.next() {
            Ok(Some(line)) => self.tidier.line(line.bytes, line.number).err().map(Err),
            Ok(None) => Some(self.tidier.end().and_then(|()| {
                let (spans, expected) = (&self.tidier.rows.spans, self.depth);
                match (spans.len() % expected, spans.back()) {
                    (found @ 1.., Some(&(line, _))) => Err(Fault::PartialWord { found, expected }.at(line)),
                    _ => Ok(()),
                }
            })),
            Err(error) => Some(Err(error)),
        }
    }

    fn take_word(&mut self, batch: &mut Batch) {
        let rows = &mut self.tidier.rows;
        for (line, length) in rows.spans.drain(..self.depth) {
            let start = batch.bytes.len();
            batch.bytes.extend_from_slice(&rows.bytes.make_contiguous()[..length]);
            rows.bytes.drain(..length);
            batch.rows.push((line, start..start + length));
        }
        batch.words += 1;
    }
}
