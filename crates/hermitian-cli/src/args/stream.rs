//! The options of the commands that turn a stream of words into another.

use std::io::Cursor;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use decoders::Code;

use super::ThreadArgs;
use crate::format::{Format, WordFormat};
use crate::input;
use crate::message::{counted, note};
use crate::pipeline::{Job, Stream, Summary};

#[derive(Args)]
pub(crate) struct StreamArgs {
    /// How symbols are written, in the input and the output
    #[arg(long, value_enum, ignore_case = true, default_value = "text")]
    pub(crate) format: Format,
    /// What a partial last block of raw data is [default: short for reedsolo, else error]
    #[arg(long, value_enum, ignore_case = true, value_name = "RULE")]
    last_block: Option<LastBlock>,
    #[command(flatten)]
    pub(crate) threads: ThreadArgs,
    /// The input [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum LastBlock {
    /// A mistake
    Error,
    /// A word of the shortened code, for a cyclic code
    Short,
}

impl StreamArgs {
    /// Runs a job for the code on the input, and one for the shortened code on a short last block.
    pub(crate) fn run<J: Job>(&self, code: &Code, job_for: impl Fn(&Code) -> Result<J>) -> Result<Summary> {
        let (name, keeps_tail, job) = (input::name(&self.file), self.shortens(code)?, job_for(code)?);
        let (whole, word_symbols) = (job.input(), job.word_values().max(code.depth() * code.length()));
        let stream = Stream { name: name.clone(), keeps_tail, word_symbols, threads: self.threads.count() };
        let mut summary = stream.run(input::open(&self.file)?, 0, job)?;

        let tail = std::mem::take(&mut summary.tail);
        if !tail.is_empty() {
            let place = || format!("{name}: block {}, of {}", summary.words + 1, counted(tail.len(), "byte"));
            let job =
                shortened(code, whole, tail.len()).and_then(|code| job_for(&code)).with_context(place)?;
            summary.add(Stream { threads: 1, ..stream }.run(
                Box::new(Cursor::new(tail)),
                summary.words,
                job,
            )?);
        } else if summary.words == 0 {
            note(format_args!("there is no word in {name}"));
        }
        Ok(summary)
    }

    /// About how many words of this shape the input has, or 0 for a pipe.
    pub(crate) fn estimated_words(&self, shape: WordFormat) -> u64 {
        let text_bytes = shape.symbols() * (shape.order.ilog10() as usize + 2);
        let bytes = self.file.metadata().map_or(0, |metadata| metadata.len());
        bytes / if self.format == Format::Raw { shape.raw_bytes() } else { text_bytes } as u64
    }

    fn shortens(&self, code: &Code) -> Result<bool> {
        let is_one_block = code.depth() == 1 || code.is_framed();
        let Some(rule) = self.last_block else {
            let is_reedsolo =
                code.as_grs().is_some_and(|code| code.conventions().preset() == Some("reedsolo"));
            return Ok(is_reedsolo && is_one_block);
        };
        if rule == LastBlock::Short {
            ensure!(
                self.format == Format::Raw,
                "--last-block short needs --format raw; for text, give the code's n="
            );
            ensure!(code.is_cyclic(), "--last-block short needs a cyclic code, and {code:#} is not one");
            ensure!(is_one_block, "--last-block short needs one block to a word, not h={}", code.depth());
        }
        Ok(rule == LastBlock::Short)
    }
}

/// The code whose blocks have `bytes` bytes, where this one's have the shape `whole`.
fn shortened(code: &Code, whole: WordFormat, bytes: usize) -> Result<Code> {
    let column = code.depth() * whole.values_in_symbol() * whole.symbol_bytes();
    let least = whole.raw_bytes() - column * (code.dimension() - 1);
    ensure!(bytes.is_multiple_of(column), "a short block needs a multiple of {column} bytes");
    ensure!(bytes >= least, "a short block needs at least {least} bytes, to hold the parity and some data");
    Ok(code.shortened((whole.raw_bytes() - bytes) / column)?)
}
