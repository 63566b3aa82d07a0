//! The groups of options that several commands share.

mod channel;
mod report;
mod stream;

use std::num::NonZero;

use anyhow::{Result, anyhow};
use clap::{Args, value_parser};
use decoders::{Code, CodeSpec, Decoder, DecoderError, Options, Strategy};

pub(crate) use channel::ChannelArgs;
pub(crate) use report::ReportArgs;
pub(crate) use stream::StreamArgs;

use crate::limits::{THREADED_LENGTH, THREADS};
use crate::values;

pub(crate) const CODE_HELP: &str = "\
The code, such as hermitian:q=4,m=15

  hermitian:q=4,m=15               q up to 64; k= may stand for m=; also n=, modulus=, points=@FILE
  rs:field=256,n=255,k=63          Reed-Solomon by evaluation; also modulus=, points=, multipliers=
  rs-cyclic:field=256,n=255,k=223  systematic; also modulus=, alpha=, first=, step=, basis=
  ccsds  dvb  kp4  kr4  jt65       standard codes; ccsds takes n=, k= and basis=conventional
  matlab:n=,k=  reedsolo:parity=   the codes of those programs
  qr:n=,k=  datamatrix:n=,k=  pdf417:n=,k=  aztec:field=,n=,k=

Cyclic codes take order=ascending, parity=first and punctured=P.
Any code takes depth=I, for frames interleaved symbol by symbol as in CCSDS, or h=H, which
makes H consecutive lines one word. `hermitian identify` finds a cyclic code from samples.";

pub(crate) const DECODER_HELP: &str = "\
The decoder, such as power:s=2,l=4

  auto             unique, then the best power decoder where that reaches further
  auto:errors=T    the cheapest combination that reaches T errors
  unique           every pattern with 2*errors + erasures < d
  power:s=2,l=4    improved power decoding; extra=E searches E errors past its radius
  gs:s=2,l=4       Guruswami-Sudan list decoding

For soft values; confidence=0.99 makes a less sure codeword a failure:
  soft             picks among those below; effort=1 to 5 trades time for failures
  osd:order=2      ordered statistics, for fields of 2^b elements
  kv:l=4           Koetter-Vardy
  chase:positions=8
  gmd              errors and erasures; trials=N adds random erasures";

/// The code that `--code` names.
pub(crate) fn build(spec: &CodeSpec) -> Result<Code> {
    spec.build().map_err(|error| anyhow!("--code {error}"))
}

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
