//! The groups of options that several commands share.

use std::num::NonZero;
use std::path::PathBuf;

use anyhow::{Result, anyhow, bail};
use clap::{ArgGroup, Args, value_parser};
use decoders::{Code, Decoder, DecoderError, Options, Strategy};
use fec_sim::Channel;

use crate::format::{Format, Shape};
use crate::limits::{THREADED_LENGTH, THREADS};
use crate::message::print;
use crate::pipeline::Stream;
use crate::results::{Record, report};
use crate::spec::values::{self, Sweep};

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

#[derive(Args)]
#[command(next_help_heading = "Channel (choose one)", group(ArgGroup::new("channel")))]
pub(crate) struct ChannelArgs {
    /// Exactly this many errors in each word
    #[arg(long, value_name = "T", value_parser = values::counts, group = "channel", allow_negative_numbers = true)]
    errors: Option<Sweep<u64>>,
    /// Exactly this many erasures, alone or with --errors
    #[arg(long, value_name = "E", conflicts_with_all = ["probability", "burst_length", "ebn0"])]
    erasures: Option<usize>,
    /// The q-ary symmetric channel, with this chance of an error at each position
    #[arg(long, value_name = "P", value_parser = values::reals, group = "channel", allow_negative_numbers = true)]
    probability: Option<Sweep<f64>>,
    /// A burst of this many consecutive errors
    #[arg(long, value_name = "L", value_parser = values::counts, group = "channel")]
    burst_length: Option<Sweep<u64>>,
    /// This many such bursts in each word [default: 1]
    #[arg(long, value_name = "N", conflicts_with_all = ["errors", "erasures", "probability", "ebn0"])]
    bursts: Option<usize>,
    /// Hard-decision BPSK over Gaussian noise at this Eb/N0, for fields of 2^k elements
    #[arg(long, value_name = "DB", value_parser = values::reals, group = "channel", allow_hyphen_values = true)]
    ebn0: Option<Sweep<f64>>,
}

impl ChannelArgs {
    pub(crate) fn channels(&self) -> Result<Vec<Channel>> {
        let size = |&count: &u64| usize::try_from(count).unwrap_or(usize::MAX);
        let (erasures, bursts) = (self.erasures.unwrap_or(0), self.bursts.unwrap_or(1));
        Ok(match self {
            Self { errors: Some(Sweep(all)), .. } => {
                all.iter().map(size).map(|errors| Channel::Exact { errors, erasures }).collect()
            }
            Self { erasures: Some(_), .. } => vec![Channel::Exact { errors: 0, erasures }],
            Self { probability: Some(Sweep(all)), .. } => {
                all.iter().map(|&probability| Channel::Symmetric { probability }).collect()
            }
            Self { burst_length: Some(Sweep(all)), .. } => {
                all.iter().map(size).map(|length| Channel::Burst { bursts, length }).collect()
            }
            Self { ebn0: Some(Sweep(all)), .. } => {
                all.iter().map(|&ebn0_db| Channel::Bpsk { ebn0_db }).collect()
            }
            _ => bail!("choose a channel: --errors, --erasures, --probability, --burst-length or --ebn0"),
        })
    }

    pub(crate) fn channel(&self) -> Result<Channel> {
        match self.channels()?[..] {
            [channel] => Ok(channel),
            ref channels => {
                bail!("the channel has {} values, and only `simulate` takes more than one", channels.len())
            }
        }
    }
}

#[derive(Args)]
pub(crate) struct ReportArgs {
    /// Print JSON Lines in place of the table: one object for each decoder and point
    #[arg(long)]
    pub(crate) json: bool,
    /// Print CSV in place of the table
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

impl ReportArgs {
    pub(crate) fn print(&self, records: &[Record]) -> Result<()> {
        print(match self {
            Self { json: true, .. } => report::json_lines(records)?,
            Self { csv: true, .. } => report::csv(records)?,
            _ => report::tables(records).into_bytes(),
        })
    }
}
