//! Raw bytes to batches of whole blocks.

use std::io::{ErrorKind, Read};

use super::batch::Batch;
use super::error::InputError;
use crate::format::WordFormat;

pub(super) struct RawReader {
    source: Box<dyn Read + Send>,
    block_bytes: usize,
    /// The start of a block whose rest has not arrived.
    partial: Vec<u8>,
}

impl RawReader {
    pub(super) fn new(source: Box<dyn Read + Send>, shape: WordFormat) -> Self {
        Self { source, block_bytes: shape.raw_bytes(), partial: Vec::new() }
    }

    /// Reads straight into the batch, whose bytes past its words mean nothing.
    pub(super) fn fill(&mut self, batch: &mut Batch, wanted: usize) -> Result<(), InputError> {
        batch.bytes.resize(wanted * self.block_bytes, 0);
        let mut filled = self.partial.len();
        batch.bytes[..filled].copy_from_slice(&self.partial);
        while filled < self.block_bytes {
            match self.source.read(&mut batch.bytes[filled..]) {
                Ok(0) if filled == 0 => return Ok(()),
                Ok(0) => {
                    let (block, bytes) = (batch.first + 1, batch.bytes[..filled].to_vec());
                    return Err(InputError::PartialBlock { block, bytes, expected: self.block_bytes });
                }
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
        batch.words = filled / self.block_bytes;
        batch.bytes[batch.words * self.block_bytes..filled].clone_into(&mut self.partial);
        Ok(())
    }
}
