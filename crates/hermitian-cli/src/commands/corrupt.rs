//! `hermitian corrupt`.

use anyhow::{Result, ensure};
use decoders::{Code, CodeSpec};
use fec_sim::Experiment;

use crate::args::{self, CODE_HELP, ChannelArgs, StreamArgs};
use crate::format::{Format, SoftKind, WordFormat};
use crate::input::Word;
use crate::pipeline::{Job, Printed};

const EXAMPLES: &str = "\
Examples:
  echo 1 3 2 0 2 0 2 0 | hermitian corrupt --code hermitian:q=2,m=4 --errors 1 --erasures 1
  hermitian corrupt --code dvb --format raw --burst-length 8 --seed 7 protected.bin > noisy.bin
  echo 1 3 2 0 2 0 2 0 | hermitian corrupt --code hermitian:q=2,m=4 --ebn0 3 --soft bits";

/// Damage words at random
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Corrupt {
    /// The code, such as hermitian:q=4,m=15
    #[arg(long, value_name = "SPEC", long_help = CODE_HELP)]
    code: CodeSpec,
    /// The same seed gives the same damage
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print soft values, for `decode --soft`
    #[arg(long, value_enum, ignore_case = true, value_name = "KIND")]
    soft: Option<SoftKind>,
    #[command(flatten)]
    stream: StreamArgs,
    #[command(flatten)]
    channel: ChannelArgs,
}

impl Corrupt {
    pub(super) fn run(self) -> Result<()> {
        let (code, channel) = (args::build(&self.code)?, self.channel.channel(self.soft.is_some())?);
        let format = self.stream.format;
        ensure!(
            !channel.erases() || format != Format::Raw,
            "--format raw cannot mark --erasures or --erasure-probability; use text"
        );
        let job = |code: &Code| {
            Ok(Corruption {
                experiment: Experiment::new(code, channel, self.seed)?,
                shape: WordFormat::of_words(code, format),
                printed: self.soft.map_or(Ok(WordFormat::of_words(code, format)), |kind| {
                    WordFormat::of_soft_words(code, format, kind.into())
                })?,
            })
        };
        self.stream.run(&code, job).map(drop)
    }
}

struct Corruption {
    experiment: Experiment,
    shape: WordFormat,
    printed: WordFormat,
}

impl Job for Corruption {
    type Scratch = ();

    fn input(&self) -> WordFormat {
        self.shape
    }

    fn word_values(&self) -> usize {
        self.printed.symbols()
    }

    fn process(&self, word: &mut Word, index: u64, (): &mut (), out: &mut Printed) -> Result<bool> {
        if let Some((kind, _)) = self.printed.soft {
            self.printed.write_soft(&mut out.bytes, &self.experiment.transmit(&word.symbols, kind, index)?);
        } else {
            self.experiment.damage(&mut word.symbols, &mut word.erasures, index)?;
            self.printed.write(&mut out.bytes, &word.symbols, &word.erasures);
        }
        Ok(true)
    }
}
