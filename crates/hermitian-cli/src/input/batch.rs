//! Whole words that are still bytes, and their symbols.

use std::ops::Range;

use super::error::InputError;
use super::plain;
use crate::bytes::widen;
use crate::format::{Format, WordFormat};

/// Consecutive words, as raw blocks or plain rows.
#[derive(Default)]
pub struct Batch {
    /// The words in the stream before these.
    pub(crate) first: u64,
    pub(crate) words: usize,
    /// What the user should know about how these words were read.
    pub(crate) notes: Vec<String>,
    pub(super) bytes: Vec<u8>,
    /// Each plain row's line, and its place in `bytes`.
    pub(super) rows: Vec<(u64, Range<usize>)>,
}

/// One word, its rows one after another.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Word {
    pub symbols: Vec<u32>,
    /// The positions erased in any row, in rising order.
    pub erasures: Vec<usize>,
    /// What a soft word has in place of both.
    pub values: Vec<f32>,
}

impl Batch {
    pub(super) fn restart(&mut self, first: u64) {
        (self.first, self.words) = (first, 0);
        self.notes.clear();
        self.rows.clear();
    }

    /// Overwrites `word` with the batch's word at `index`.
    pub(crate) fn read(&self, word: &mut Word, index: usize, shape: &WordFormat) -> Result<(), InputError> {
        if shape.soft.is_some() {
            let block = &self.bytes[index * shape.raw_bytes()..][..shape.raw_bytes()];
            word.values.clear();
            word.values.extend(block.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)));
            return Ok(());
        }
        word.symbols.resize(shape.symbols(), 0);
        word.erasures.clear();
        if shape.format == Format::Raw {
            return self.read_block(&mut word.symbols, index, shape);
        }
        for (symbols, (line, span)) in
            word.symbols.chunks_mut(shape.width).zip(&self.rows[index * shape.depth..])
        {
            plain::parse(&self.bytes[span.clone()], symbols, &mut word.erasures, shape)
                .map_err(|fault| fault.at(*line))?;
        }
        word.erasures.sort_unstable();
        word.erasures.dedup();
        Ok(())
    }

    fn read_block(&self, symbols: &mut [u32], index: usize, shape: &WordFormat) -> Result<(), InputError> {
        let size = shape.symbol_bytes();
        let block = &self.bytes[index * shape.raw_bytes()..][..shape.raw_bytes()];
        widen(symbols, block, size);
        let any_bytes_will_do = u64::from(shape.order) == 1 << (8 * size);
        // In a binary field this settles it, and is cheaper than comparing.
        let bits_will_do = || symbols.iter().fold(0, |bits, symbol| bits | symbol) < shape.order;
        if any_bytes_will_do
            || shape.order.is_power_of_two() && bits_will_do()
            || symbols.iter().fold(true, |inside, &symbol| inside & (symbol < shape.order))
        {
            return Ok(());
        }
        let position = symbols.iter().take_while(|&&symbol| symbol < shape.order).count();
        let before = self.first + index as u64;
        let offset = before * block.len() as u64 + (position * size) as u64;
        Err(InputError::RawSymbol {
            block: before + 1,
            offset,
            symbol: symbols[position],
            largest: shape.order - 1,
        })
    }
}
