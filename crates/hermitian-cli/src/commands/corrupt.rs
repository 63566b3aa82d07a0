//! `hermitian corrupt`.

use anyhow::{Result, ensure};
use decoders::{Code, CodeSpec};
use fec_sim::{Channel, Experiment};

use crate::args::{self, CODE_HELP, ChannelArgs, StreamArgs};
use crate::format::{Format, Shape};
use crate::input::Word;
use crate::pipeline::{Job, Printed};

const EXAMPLES: &str = "\
Examples:
  echo 1 3 2 0 2 0 2 0 | hermitian corrupt --code hermitian:q=2,m=4 --errors 1 --erasures 1
  hermitian corrupt --code dvb --format raw --burst-length 8 --seed 7 protected.bin > noisy.bin";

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
    #[command(flatten)]
    stream: StreamArgs,
    #[command(flatten)]
    channel: ChannelArgs,
}

impl Corrupt {
    pub(super) fn run(self) -> Result<()> {
        let (code, channel) = (args::build(&self.code)?, self.channel.channel()?);
        let format = self.stream.format;
        let erases = matches!(channel, Channel::Exact { erasures: 1.., .. });
        ensure!(!erases || format != Format::Raw, "--format raw cannot mark --erasures; use text");
        let job = |code: &Code| {
            Ok(Corruption {
                experiment: Experiment::new(code, channel, self.seed)?,
                shape: Shape::of_words(code, format),
            })
        };
        self.stream.run(&code, job).map(drop)
    }
}

struct Corruption {
    experiment: Experiment,
    shape: Shape,
}

impl Job for Corruption {
    type Scratch = ();

    fn input(&self) -> Shape {
        self.shape
    }

    fn process(&self, word: &mut Word, index: u64, (): &mut (), out: &mut Printed) -> Result<bool> {
        self.experiment.damage(&mut word.symbols, &mut word.erasures, index)?;
        self.shape.write(&mut out.bytes, &word.symbols, &word.erasures);
        Ok(true)
    }
}
