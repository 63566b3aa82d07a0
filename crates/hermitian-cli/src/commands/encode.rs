//! `hermitian encode`.

use anyhow::Result;
use decoders::{Code, CodeSpec, Scratch};

use crate::args::{self, CODE_HELP, StreamArgs};
use crate::format::WordFormat;
use crate::input::Word;
use crate::pipeline::{Job, Printed};

const EXAMPLES: &str = "\
Examples:
  echo 1 0 2 0 | hermitian encode --code hermitian:q=2,m=4
  hermitian encode --code hermitian:q=4,m=15 --systematic messages.csv
  hermitian encode --code dvb --format raw packets.bin > protected.bin";

/// Turn messages into codewords
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Encode {
    /// The code, such as hermitian:q=4,m=15
    #[arg(long, value_name = "SPEC", long_help = CODE_HELP)]
    code: CodeSpec,
    /// Put the message's symbols in the codeword unchanged
    #[arg(long)]
    systematic: bool,
    #[command(flatten)]
    stream: StreamArgs,
}

impl Encode {
    pub(super) fn run(self) -> Result<()> {
        let code = args::build(&self.code)?;
        let code = if self.systematic { code.systematic() } else { code };
        let job = |code: &Code| {
            Ok(Encoding { code: code.clone(), output: WordFormat::of_words(code, self.stream.format) })
        };
        self.stream.run(&code, job).map(drop)
    }
}

struct Encoding {
    code: Code,
    output: WordFormat,
}

impl Job for Encoding {
    type Scratch = (Vec<u32>, Scratch);

    fn input(&self) -> WordFormat {
        WordFormat::of_messages(&self.code, self.output.format)
    }

    fn process(
        &self,
        message: &mut Word,
        _: u64,
        (codeword, scratch): &mut Self::Scratch,
        out: &mut Printed,
    ) -> Result<bool> {
        codeword.resize(self.output.symbols(), 0);
        self.code.encode_reusing(codeword, &message.symbols, scratch)?;
        self.output.write(&mut out.bytes, codeword, &[]);
        Ok(true)
    }
}
