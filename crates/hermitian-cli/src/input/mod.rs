//! Reading words, in two steps.
//!
//! A [`Reader`] cuts the stream into batches of whole words, which only one thread can do. Any thread then turns a
//! [`Batch`] into symbols. Text that is not already plain is rewritten as plain text in the first step.

mod batch;
mod error;
mod header;
mod lexer;
mod lines;
mod packed;
mod plain;
mod raw;
mod soft;
mod source_code;
mod symbol;
mod text;
mod tidy;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::Context;

pub use batch::{Batch, Word};
pub(crate) use error::Fault;
pub use error::InputError;
pub(crate) use lines::Lines;

use crate::format::{Format, WordFormat};

/// Where bytes come from.
pub type Source = Box<dyn Read + Send>;

/// Opens a file, or standard input for `-`.
pub(crate) fn open(path: &Path) -> anyhow::Result<Source> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).with_context(|| format!("cannot open {}", path.display()))?))
}

/// What messages call an input.
pub(crate) fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// Cuts a stream into batches of words.
pub struct Reader {
    framing: Framing,
    words: u64,
}

enum Framing {
    Text(Box<text::TextReader>),
    Raw(raw::RawReader),
}

impl Reader {
    /// Reads words of this shape from `source`. It may wait for the first bytes, which tell the encoding of text.
    pub fn new(source: Source, shape: WordFormat) -> Result<Self, InputError> {
        let framing = match shape.format {
            Format::Raw => Framing::Raw(raw::RawReader::new(source, shape)),
            _ => Framing::Text(Box::new(text::TextReader::new(Lines::new(source)?, shape))),
        };
        Ok(Self { framing, words: 0 })
    }

    /// Counts words from this index on, as when the source is the rest of a stream.
    pub(crate) fn starting_at(self, words: u64) -> Self {
        Self { words, ..self }
    }

    /// Refills `batch` with at most `wanted` words, and waits only for the first. No word means the end of the input.
    ///
    /// After an error the batch holds the words before it.
    pub fn fill(&mut self, batch: &mut Batch, wanted: usize) -> Result<(), InputError> {
        batch.restart(self.words);
        let result = match &mut self.framing {
            Framing::Text(reader) => reader.fill(batch, wanted),
            Framing::Raw(reader) => reader.fill(batch, wanted),
        };
        self.words += batch.words as u64;
        result
    }
}

/// Reads every word of `bytes`, through the same steps as the commands do.
pub fn read_words(bytes: &[u8], shape: WordFormat) -> Result<Vec<Word>, InputError> {
    let mut reader = Reader::new(Box::new(io::Cursor::new(bytes.to_vec())), shape)?;
    let (mut batch, mut words) = (Batch::default(), Vec::new());
    loop {
        let framed = reader.fill(&mut batch, 16);
        for index in 0..batch.words {
            let mut word = Word::default();
            batch.read(&mut word, index, &shape)?;
            words.push(word);
        }
        framed?;
        if batch.words == 0 {
            return Ok(words);
        }
    }
}
