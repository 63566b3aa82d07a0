//! `hermitian corrupt`.

use anyhow::{Result, ensure};
use fec_sim::{Channel, Experiment};

use crate::args::{CODE_HELP, ChannelArgs, StreamArgs};
use crate::format::{Format, Shape};
use crate::input::Word;
use crate::pipeline::Job;
use crate::spec::CodeSpec;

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
        let (code, channel) = (self.code.build()?, self.channel.channel()?);
        let shape = self.stream.words(&code);
        let erases = matches!(channel, Channel::Exact { erasures: 1.., .. });
        ensure!(!erases || shape.format != Format::Raw, "--format raw cannot mark --erasures; use text");
        let experiment = Experiment::new(&code, channel, self.seed)?;
        self.stream.stream(&code, shape).run(Corruption { experiment, shape }).map(drop)
    }
}

struct Corruption {
    experiment: Experiment,
    shape: Shape,
}

impl Job for Corruption {
    type Scratch = ();

    fn process(&self, word: &mut Word, index: u64, (): &mut (), out: &mut Vec<u8>) -> Result<bool> {
        self.experiment.damage(&mut word.symbols, &mut word.erasures, index)?;
        self.shape.write(out, &word.symbols, &word.erasures);
        Ok(true)
    }
}
