//! `hermitian decode`.

use std::process::ExitCode;

use anyhow::Result;
use decoders::{Decoded, Decoder, Scratch, Strategy};
use serde::{Serialize, Serializer};

use crate::args::{CODE_HELP, DECODER_HELP, MemoryArgs, StreamArgs};
use crate::format::{Format, Shape};
use crate::input::Word;
use crate::message::{counted, note};
use crate::pipeline::{Job, Stream};
use crate::spec::{CodeSpec, parse_decoder};

const EXAMPLES: &str = "\
Examples:
  echo '1 3 2 ? 2 0 2 1' | hermitian decode --code hermitian:q=2,m=4
  echo '1 3 2 0 2 0 2 1' | hermitian decode --code hermitian:q=2,m=4 --decoder gs:s=2,l=3 --json
  hermitian decode --code dvb --format raw --output codeword noisy.bin > repaired.bin

A word that cannot be decoded prints FAIL, and makes the exit status 1.";

/// Repair words, and print their messages
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Decode {
    /// The code, such as hermitian:q=4,m=15
    #[arg(long, value_name = "SPEC", long_help = CODE_HELP)]
    code: CodeSpec,
    /// The decoder, such as power:s=2,l=4
    #[arg(long, value_name = "SPEC", long_help = DECODER_HELP, value_parser = parse_decoder, default_value = "auto")]
    decoder: Strategy,
    /// The words come from `encode --systematic`
    #[arg(long)]
    systematic: bool,
    /// What to print for each word
    #[arg(long, value_enum, ignore_case = true, default_value = "message")]
    output: Output,
    /// Print one JSON object a word, with the message, the codeword and the error positions
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    memory: MemoryArgs,
    #[command(flatten)]
    stream: StreamArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Output {
    Message,
    Codeword,
}

impl Decode {
    pub(super) fn run(self) -> Result<ExitCode> {
        let code = self.code.build()?;
        let code = if self.systematic { code.systematic() } else { code };
        let (messages, words) = (self.stream.messages(&code), self.stream.words(&code));
        let stream = self.stream.stream(&code, Shape { erasures: true, ..words });
        let (mut decoders, threads) = self.memory.decoders(
            &code,
            &[self.decoder],
            stream.threads,
            self.stream.estimated_words(&code),
        )?;
        let (output, json, is_list) = (self.output, self.json, self.decoder.is_list());
        let job = Decoding { decoder: decoders.remove(0), messages, words, output, json, is_list };

        let summary = Stream { threads, ..stream }.run(job)?;
        let Some(first) = summary.first_failed else { return Ok(ExitCode::SUCCESS) };
        let filler = if words.format == Format::Raw && !json { ", and zeros stand in for each" } else { "" };
        let total = counted(summary.words, "word");
        note(format_args!(
            "{} of {total} could not be decoded; the first is word {}{filler}",
            summary.failed,
            first + 1
        ));
        Ok(ExitCode::FAILURE)
    }
}

struct Decoding {
    decoder: Decoder,
    messages: Shape,
    words: Shape,
    output: Output,
    json: bool,
    is_list: bool,
}

impl Job for Decoding {
    type Scratch = Scratch;

    fn process(&self, word: &mut Word, _: u64, scratch: &mut Scratch, out: &mut Vec<u8>) -> Result<bool> {
        let decoded = match self.decoder.decode_reusing(&word.symbols, &word.erasures, scratch) {
            Ok(decoded) => Some(decoded),
            Err(error) if error.is_failure() => None,
            Err(error) => return Err(error.into()),
        };
        match (decoded, self.output) {
            _ if self.json => {
                serde_json::to_writer(&mut *out, &self.report(decoded))?;
                out.push(b'\n');
            }
            (Some(decoded), Output::Message) => self.messages.write(out, decoded.message(), &[]),
            (Some(decoded), Output::Codeword) => self.words.write(out, decoded.codeword(), &[]),
            (None, Output::Message) => self.messages.write_failure(out),
            (None, Output::Codeword) => self.words.write_failure(out),
        }
        Ok(decoded.is_some())
    }
}

impl Decoding {
    fn report<'a>(&self, decoded: Option<&'a Decoded>) -> Report<'a> {
        let rows = |symbols| Rows { symbols, depth: self.words.depth };
        let listed = decoded.map_or(&[][..], Decoded::list).iter().map(|candidate| rows(candidate.message()));
        Report {
            status: if decoded.is_some() { "ok" } else { "failed" },
            message: decoded.map(Decoded::message).map(rows),
            codeword: decoded.map(Decoded::codeword).map(rows),
            error_positions: decoded.map(Decoded::error_positions),
            list: self.is_list.then(|| listed.collect()),
        }
    }
}

#[derive(Serialize)]
struct Report<'a> {
    status: &'static str,
    message: Option<Rows<'a>>,
    codeword: Option<Rows<'a>>,
    error_positions: Option<&'a [usize]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    list: Option<Vec<Rows<'a>>>,
}

/// An array of symbols or, when interleaved, an array of such arrays.
struct Rows<'a> {
    symbols: &'a [u32],
    depth: usize,
}

impl Serialize for Rows<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.depth {
            1 => serializer.collect_seq(self.symbols),
            depth => serializer.collect_seq(self.symbols.chunks(self.symbols.len() / depth)),
        }
    }
}
