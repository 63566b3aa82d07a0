//! The groups of options that several commands share.

mod channel;
mod report;

use std::num::NonZero;
use std::path::PathBuf;

use anyhow::{Result, anyhow};
use clap::{Args, value_parser};
use decoders::{Code, Decoder, DecoderError, Options, Strategy};

pub(crate) use channel::ChannelArgs;
pub(crate) use report::ReportArgs;

use crate::format::{Format, Shape};
use crate::limits::{THREADED_LENGTH, THREADS};
use crate::pipeline::Stream;
use crate::spec::values;

pub(crate) const CODE_HELP: &str = "\
The code, such as hermitian:q=4,m=15

  hermitian:q=4,m=15               q up to 64; k= may stand for m=; n= keeps the first n points
  rs:field=256,n=255,k=63          Reed-Solomon by evaluation; also modulus=
  rs-cyclic:field=256,n=255,k=223  systematic; also modulus=, alpha=, first=, step=
  ccsds  dvb  kp4                  standard codes
  qr:n=,k=  datamatrix:n=,k=  pdf417:n=,k=  aztec:field=,n=,k=

Any code takes h=H, which makes H consecutive lines one interleaved word.";

pub(crate) const DECODER_HELP: &str = "\
The decoder, such as power:s=2,l=4

  auto             unique, then the best power decoder where that reaches further
  auto:errors=T    the cheapest combination that reaches T errors
  unique           every pattern with 2*errors + erasures < d
  power:s=2,l=4    improved power decoding; extra=E searches E errors past its radius
  gs:s=2,l=4       Guruswami-Sudan list decoding";

#[derive(Args)]
pub(crate) struct ThreadArgs {
    /// Threads to use [default: all processors]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=THREADS.into()))]
    threads: Option<u32>,
}

impl ThreadArgs {
    pub(crate) fn count(&self) -> usize {
        let processors = || std::thread::available_parallelism().map_or(1, NonZero::get);
        self.threads.map_or_else(processors, |threads| threads as usize)
    }
}

#[derive(Args)]
pub(crate) struct MemoryArgs {
    /// The memory that decoding may use, such as 16G [default: 4G]
    #[arg(long, value_name = "SIZE", value_parser = values::size)]
    memory_limit: Option<u64>,
}

impl MemoryArgs {
    /// Builds decoders for about `words` words, and says how many words to decode at once.
    ///
    /// Whole words are the cheaper unit of work, so `threads` go inside the decoder only for few and long ones.
    pub(crate) fn decoders(
        &self,
        code: &Code,
        strategies: &[Strategy],
        threads: usize,
        words: u64,
    ) -> Result<(Vec<Decoder>, usize)> {
        let limit = self.memory_limit.unwrap_or(Options::new().memory_limit());
        let build = |threads| {
            let options = Options::new().with_memory_limit(limit).with_threads(threads);
            let decoder = |&strategy| {
                Decoder::with_options(code, strategy, options).map_err(|error| refusal(strategy, error))
            };
            strategies.iter().map(decoder).collect::<Result<Vec<_>>>()
        };
        let is_long = code.length() >= THREADED_LENGTH;
        if is_long && words < 2 * threads as u64 {
            return Ok((build(threads)?, 1));
        }
        let decoders = build(1)?;
        let memory: u128 = decoders.iter().map(|decoder| u128::from(decoder.memory_estimate())).sum();
        let at_once = (u128::from(limit) / memory.max(1)).clamp(1, threads as u128) as usize;
        Ok((if is_long && threads / at_once > 1 { build(threads / at_once)? } else { decoders }, at_once))
    }
}

fn refusal(strategy: Strategy, error: DecoderError) -> anyhow::Error {
    match error {
        DecoderError::Memory { .. } => anyhow!("{error} (--memory-limit raises it)"),
        _ => anyhow!("--decoder {strategy}: {error}"),
    }
}

#[derive(Args)]
pub(crate) struct StreamArgs {
    /// How symbols are written, in the input and the output
    #[arg(long, value_enum, ignore_case = true, default_value = "text")]
    pub(crate) format: Format,
    #[command(flatten)]
    pub(crate) threads: ThreadArgs,
    /// The input [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
}

impl StreamArgs {
    pub(crate) fn messages(&self, code: &Code) -> Shape {
        Shape { width: code.dimension(), ..self.words(code) }
    }

    pub(crate) fn words(&self, code: &Code) -> Shape {
        Shape::of_words(code, self.format)
    }

    pub(crate) fn stream(&self, code: &Code, shape: Shape) -> Stream<'_> {
        Stream {
            path: &self.file,
            shape,
            word_symbols: self.words(code).symbols(),
            threads: self.threads.count(),
        }
    }

    /// About how many words the input has, or 0 for a pipe.
    pub(crate) fn estimated_words(&self, code: &Code) -> u64 {
        let shape = self.words(code);
        let text_bytes = shape.symbols() * (shape.order.ilog10() as usize + 2);
        let bytes = self.file.metadata().map_or(0, |metadata| metadata.len());
        bytes / if self.format == Format::Raw { shape.raw_bytes() } else { text_bytes } as u64
    }
}
