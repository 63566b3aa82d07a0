//! `hermitian decode`.

pub(super) mod report;

use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use decoders::{Attempt, Code, CodeSpec, DecodeError, Decoded, Decoder, Scratch, Strategy};

use crate::args::{self, CODE_HELP, DECODER_HELP, MemoryArgs, StreamArgs};
use crate::format::{Format, SoftKind, WordFormat};
use crate::input::Word;
use crate::message::{counted, note};
use crate::pipeline::{Job, Printed, Summary};
use report::Report;

const EXAMPLES: &str = "\
Examples:
  echo '1 3 2 ? 2 0 2 1' | hermitian decode --code hermitian:q=2,m=4
  echo '1 3 2 0 2 0 2 1' | hermitian decode --code hermitian:q=2,m=4 --decoder gs:s=2,l=3 --json
  hermitian decode --code ccsds --decoder soft --soft bits --format raw ratios.f32 > data.bin
  hermitian decode --code dvb --format raw --output codeword noisy.bin > repaired.bin

A word that cannot be decoded prints FAIL, and makes the exit status 1.";

/// Repair words, and print their messages
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Decode {
    /// The code, such as hermitian:q=4,m=15
    #[arg(long, value_name = "SPEC", long_help = CODE_HELP)]
    code: CodeSpec,
    /// The decoder, such as power:s=2,l=4 [default: auto, or soft with --soft]
    #[arg(long, value_name = "SPEC", long_help = DECODER_HELP, default_value = "auto", hide_default_value = true)]
    #[arg(default_value_if("soft", clap::builder::ArgPredicate::IsPresent, "soft"))]
    decoder: Strategy,
    /// The input is soft values: decimal numbers, or with --format raw little-endian 32-bit floats
    #[arg(long, value_enum, ignore_case = true, value_name = "KIND")]
    soft: Option<SoftKind>,
    /// The words come from `encode --systematic`
    #[arg(long)]
    systematic: bool,
    /// What to print for each word
    #[arg(long, value_enum, ignore_case = true, default_value = "message")]
    output: Output,
    /// Print one JSON object a word, with the message, the codeword and the error positions
    #[arg(long)]
    json: bool,
    /// Say what each stage made of each word: on standard error, or in the objects of --json
    #[arg(long)]
    explain: bool,
    /// What to print for a word that cannot be decoded
    #[arg(long, value_enum, ignore_case = true, value_name = "ACTION", default_value = "mark")]
    on_failure: OnFailure,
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

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum OnFailure {
    /// FAIL, or zeros in raw output
    Mark,
    /// The word as it was received, or for a message its systematic symbols
    Keep,
}

impl Decode {
    pub(super) fn run(self) -> Result<ExitCode> {
        let decoder = self.decoder;
        ensure!(
            self.soft.is_some() || !decoder.is_soft(),
            "--decoder {decoder} needs soft values: add --soft bits or --soft symbols"
        );
        let code = args::build(&self.code)?;
        let code = if self.systematic { code.systematic() } else { code };
        let summary = self.stream.run(&code, |code| self.job(code))?;
        let Some(first) = summary.first_failed else { return Ok(ExitCode::SUCCESS) };
        note(self.failures(&summary, first));
        if summary.failed == summary.words {
            note(match code.as_hermitian() {
                _ if self.soft == Some(SoftKind::Bits) => {
                    "a positive value must mean 0, and a symbol's most significant bit come first"
                }
                Some(_) => {
                    "if the words come from another program, check points= and modulus=; `hermitian identify` finds only Reed-Solomon codes"
                }
                None => {
                    "if the words come from another program, `hermitian identify` finds their conventions"
                }
            });
        }
        Ok(ExitCode::FAILURE)
    }

    fn job(&self, code: &Code) -> Result<Decoding> {
        let words = WordFormat { erasures: true, ..WordFormat::of_words(code, self.stream.format) };
        let input =
            self.soft.map_or(Ok(words), |kind| WordFormat::of_soft_words(code, words.format, kind.into()))?;
        let (threads, count) = (self.stream.threads.count(), self.stream.estimated_words(input));
        let (mut decoders, threads) = self.memory.decoders(code, &[self.decoder], threads, count)?;
        let kept = match (self.on_failure, self.output) {
            (OnFailure::Mark, _) => None,
            (OnFailure::Keep, Output::Codeword) => Some((0..words.symbols()).collect()),
            (OnFailure::Keep, Output::Message) => Some(code.message_positions().context(
                "--on-failure keep needs --systematic or --output codeword, as this code's words do not show their message",
            )?),
        };
        let printed =
            if self.output == Output::Message { WordFormat::of_messages(code, words.format) } else { words };
        let Self { output, json, explain, .. } = *self;
        Ok(Decoding { decoder: decoders.remove(0), threads, input, printed, kept, output, json, explain })
    }

    fn failures(&self, summary: &Summary, first: u64) -> String {
        let filler = match (self.on_failure, self.stream.format) {
            _ if self.json => "",
            (OnFailure::Keep, _) => ", and each is printed as received",
            (OnFailure::Mark, Format::Raw) => ", and zeros stand in for each",
            _ => "",
        };
        let (failed, total) = (summary.failed, counted(summary.words, "word"));
        format!("{failed} of {total} could not be decoded; the first is word {}{filler}", first + 1)
    }
}

struct Decoding {
    decoder: Decoder,
    threads: usize,
    input: WordFormat,
    printed: WordFormat,
    /// The symbols of a failed word that are printed, if any are.
    kept: Option<Vec<usize>>,
    output: Output,
    json: bool,
    explain: bool,
}

impl Job for Decoding {
    type Scratch = Scratch;

    fn input(&self) -> WordFormat {
        self.input
    }

    fn threads(&self, _: usize) -> usize {
        self.threads
    }

    fn process(&self, word: &mut Word, index: u64, scratch: &mut Scratch, out: &mut Printed) -> Result<bool> {
        let result = match self.input.soft {
            Some((kind, _)) => self.decoder.decode_soft_reusing(kind, &word.values, scratch),
            None => self.decoder.decode_reusing(&word.symbols, &word.erasures, scratch),
        };
        let result = match result {
            Err(error) if !error.is_failure() => return Err(error.into()),
            result => result,
        };
        if self.json {
            let report = Report::new(&result, self.input.depth, self.decoder.strategy(), self.explain);
            serde_json::to_writer(&mut out.bytes, &report)?;
            out.bytes.push(b'\n');
            return Ok(result.is_ok());
        }
        if self.explain {
            out.notes.push(format!("word {}: {}", index + 1, reason(&result)));
        }
        match (&result, self.output, &self.kept) {
            (Ok(decoded), Output::Message, _) => self.printed.write(&mut out.bytes, decoded.message(), &[]),
            (Ok(decoded), Output::Codeword, _) => self.printed.write(&mut out.bytes, decoded.codeword(), &[]),
            (Err(_), _, None) => self.printed.write_failure(&mut out.bytes),
            (Err(_), _, Some(kept)) => {
                if let Some((kind, _)) = self.input.soft {
                    word.symbols = kind.likeliest_symbols(self.decoder.code(), &word.values)?;
                }
                let symbols: Vec<u32> = kept.iter().map(|&at| word.symbols[at]).collect();
                let is_erased = |&place: &usize| word.erasures.binary_search(&kept[place]).is_ok();
                let erasures: Vec<usize> = (0..self.printed.width).filter(is_erased).collect();
                self.printed.write(&mut out.bytes, &symbols, &erasures);
            }
        }
        Ok(result.is_ok())
    }
}

fn attempts<'a>(result: &'a Result<&Decoded, DecodeError>) -> &'a [Attempt] {
    result.as_ref().map_or_else(DecodeError::attempts, |decoded| decoded.attempts())
}

/// What each stage made of a word, or why none was tried.
fn reason(result: &Result<&Decoded, DecodeError>) -> String {
    match (result, attempts(result)) {
        (Err(error), []) => error.to_string(),
        (_, attempts) => {
            let confidence = result.as_ref().ok().and_then(|decoded| decoded.confidence());
            let confidence = confidence.map(|confidence| format!("confidence {confidence:.6}"));
            Vec::from_iter(attempts.iter().map(Attempt::to_string).chain(confidence)).join("; ")
        }
    }
}
