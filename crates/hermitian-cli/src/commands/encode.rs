//! `hermitian encode`.

use anyhow::Result;
use decoders::Code;

use crate::args::{CODE_HELP, StreamArgs};
use crate::format::Shape;
use crate::input::Word;
use crate::pipeline::Job;
use crate::spec::CodeSpec;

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
        let code = self.code.build()?;
        let code = if self.systematic { code.systematic() } else { code };
        let stream = self.stream.stream(&code, self.stream.messages(&code));
        stream.run(Encoding { output: self.stream.words(&code), code }).map(drop)
    }
}

struct Encoding {
    code: Code,
    output: Shape,
}

impl Job for Encoding {
    type Scratch = Vec<u32>;

    fn process(
        &self,
        message: &mut Word,
        _: u64,
        codeword: &mut Vec<u32>,
        out: &mut Vec<u8>,
    ) -> Result<bool> {
        codeword.resize(self.output.symbols(), 0);
        self.code.encode_into(codeword, &message.symbols)?;
        self.output.write(out, codeword, &[]);
        Ok(true)
    }
}
