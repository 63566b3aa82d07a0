//! `hermitian identify`.

use std::io::Read;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use decoders::{Code, Fit};
use gf2m::Field;
use serde_json::json;

use crate::format::{Format, WordFormat};
use crate::input::{self, Fault, InputError, read_words};
use crate::message::{counted, note, print};

const EXAMPLES: &str = "\
Examples:
  hermitian identify samples.txt
  hermitian identify --format raw --length 1020 blocks.bin
  hermitian identify --field 929 --json samples.txt

Give a few whole words, data and parity, of which at least one is undamaged. Each line of the output starts
with a spec for --code. If no code fits, nothing is printed and the exit status is 1.";

/// The most bytes of samples.
const SAMPLE_BYTES: u64 = 32 << 20;
/// The largest field, and the most rows of a frame, that the library tries.
const LARGEST_ORDER: u32 = 1 << 12;
const DEEPEST: usize = 8;

/// Find the conventions of a cyclic Reed-Solomon code from sample words
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Identify {
    /// The number of elements of the field [default: a power of two up to 4096]
    #[arg(long, value_name = "ORDER")]
    field: Option<u32>,
    /// How symbols are written; raw ones are bytes unless --field says otherwise
    #[arg(long, value_enum, ignore_case = true, default_value = "text")]
    format: Format,
    /// The symbols in a word [default: those of a line, or else any divisor of all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1 << 20))]
    length: Option<u32>,
    /// Print one JSON object for each code
    #[arg(long)]
    json: bool,
    /// The samples [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
}

impl Identify {
    pub(super) fn run(self) -> Result<ExitCode> {
        let name = input::name(&self.file);
        if let Some(order) = self.field {
            Field::<u16>::new(order).with_context(|| format!("--field {order}"))?;
        }
        let (symbols, width) = self.read().with_context(|| name.clone())?;
        if symbols.is_empty() {
            note(format_args!("there is no word in {name}"));
            return Ok(ExitCode::FAILURE);
        }
        // One long row may be many words. Two shortened words in a row are a word too, so short ones go first.
        let longest = DEEPEST
            * self.field.unwrap_or(if self.format == Format::Raw { 256 } else { LARGEST_ORDER }) as usize;
        let is_open = self.length.is_none() && width == symbols.len();
        let divisors = (3..=longest.min(width)).filter(|length| width.is_multiple_of(*length));
        for length in if is_open { divisors.collect() } else { vec![width] } {
            let fits = decoders::identify(&Vec::from_iter(symbols.chunks(length)), self.field)?;
            if !fits.is_empty() {
                return self.report(&fits).map(|()| ExitCode::SUCCESS);
            }
        }
        note(
            "no cyclic code fits better than chance; try more words, without any sync marker or randomiser, or --field",
        );
        Ok(ExitCode::FAILURE)
    }

    /// All the symbols, with 0 for an erasure, and how many make a row.
    fn read(&self) -> Result<(Vec<u32>, usize)> {
        let mut bytes = Vec::new();
        input::open(&self.file)?.take(SAMPLE_BYTES + 1).read_to_end(&mut bytes)?;
        ensure!(
            bytes.len() as u64 <= SAMPLE_BYTES,
            "the samples are above the limit of {} MiB; a few words will do",
            SAMPLE_BYTES >> 20
        );
        // Hexadecimal without spaces is taken for bytes.
        let as_bytes = self.field.is_none() && self.format != Format::Text;
        let result = self.read_in(&bytes, self.field.unwrap_or(if as_bytes { 256 } else { LARGEST_ORDER }));
        let is_wider = as_bytes && self.format == Format::Hex && result.is_err();
        Ok(if is_wider { self.read_in(&bytes, LARGEST_ORDER).or(result) } else { result }?)
    }

    fn read_in(&self, bytes: &[u8], order: u32) -> Result<(Vec<u32>, usize), InputError> {
        let modulus = self
            .field
            .and_then(|order| Field::<u16>::new(order).ok())
            .map(|field| field.modulus().unwrap_or(order));
        let shape = |width| WordFormat {
            format: self.format,
            width,
            depth: 1,
            order,
            modulus,
            erasures: true,
            soft: None,
        };
        let width = match self.length {
            Some(length) => length as usize,
            None if self.format == Format::Raw => bytes.len().div_ceil(shape(1).symbol_bytes()).max(1),
            // No row is as wide as the input is long, so the refusal gives the first one's width.
            None => match read_words(bytes, shape(bytes.len() + 1)) {
                Err(InputError::Text {
                    fault: Fault::Count { found, .. } | Fault::PartialColumn { found, .. },
                    ..
                }) => found,
                other => other.map(|_| 1)?,
            },
        };
        Ok((read_words(bytes, shape(width))?.into_iter().flat_map(|word| word.symbols).collect(), width))
    }

    fn report(&self, fits: &[Fit]) -> Result<()> {
        print(fits.iter().map(if self.json { object } else { line }).collect::<String>())?;
        note(
            "samples fix the codewords and no more: codes with the same codewords differ in where the message stands, \
             and alpha and step show only as alpha^step",
        );
        Ok(())
    }
}

fn line(fit: &Fit) -> String {
    let (code, others) = (fit.code(), fit.alternatives().iter().map(Code::to_string).collect::<Vec<_>>());
    format!(
        "{code}  {} parity symbols{}; it decodes {} of {}, {} undamaged{}{}\n",
        code.length() - code.dimension(),
        if code.depth() > 1 { " a row" } else { "" },
        fit.decoded(),
        counted(fit.words(), "word"),
        fit.undamaged(),
        if others.is_empty() { "" } else { "; the samples cannot tell it from " },
        others.join(" or "),
    )
}

fn object(fit: &Fit) -> String {
    let mut object = super::info::parameters_object(fit.code());
    object["code"] = fit.code().to_string().into();
    object["parity"] = (fit.code().length() - fit.code().dimension()).into();
    (object["words"], object["decoded"], object["undamaged"]) =
        (fit.words().into(), fit.decoded().into(), fit.undamaged().into());
    object["same_codewords"] = json!(fit.alternatives().iter().map(Code::to_string).collect::<Vec<_>>());
    format!("{object}\n")
}
