//! The tool inside another program, which is the Python package.

use std::ffi::OsString;
use std::fmt;
use std::io::Cursor;
use std::ops::ControlFlow;

use anyhow::{Result, anyhow};
use clap::ValueEnum;
use decoders::{DecodeError, Decoded, Decoder, Strategy};
use fec_sim::Contender;

use crate::commands;
use crate::format::{Format, WordFormat};
use crate::results::{Rate, merge, plot, read_records, report};

/// A decoder in a simulation.
#[derive(Clone)]
pub enum Entrant {
    Library(Strategy),
    /// With a name, which is no spec.
    Own(String, Box<Contender>),
}

impl Entrant {
    pub(crate) fn strategy(&self) -> Option<Strategy> {
        if let Self::Library(strategy) = *self { Some(strategy) } else { None }
    }
}

impl fmt::Display for Entrant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Library(strategy) => strategy.fmt(f),
            Self::Own(name, _) => name.fmt(f),
        }
    }
}

/// What stands in for the terminal during a simulation.
pub trait Host {
    /// Takes the share of the work that is done, and says whether to go on.
    fn progress(&self, share: f64, status: &str) -> ControlFlow<()>;

    fn note(&self, text: &str);

    /// Whether the counts since the last [`progress`](Self::progress) may be wrong, and must not be stored.
    fn has_failed(&self) -> bool;
}

/// Runs a command line, and returns the exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    commands::status(arguments)
}

/// Runs `simulate` or `waterfall`, whose name is the first argument, with these decoders. It returns JSON Lines.
pub fn simulate(arguments: Vec<String>, decoders: Vec<Entrant>, host: &dyn Host) -> Result<String> {
    Ok(String::from_utf8(report::json_lines(&commands::simulation::hosted(arguments, decoders, host)?)?)?)
}

/// The figure of some JSON Lines, as SVG.
pub fn plot(results: String, title: Option<&str>, rate: &str, floor: Option<f64>) -> Result<String> {
    let rate = Rate::from_str(rate, true)
        .map_err(|_| anyhow!("the rate is `{rate}`, expected frame, symbol or bit"))?;
    let floor = floor.map(|floor| crate::values::share(&floor.to_string())).transpose()?;
    let (records, _) = read_records(Box::new(Cursor::new(results)))?;
    plot::svg(&merge(&[("the results".to_owned(), records)])?.0, plot::Options { title, rate, floor })
}

/// The object of `decode --json --explain`.
pub fn explanation(decoder: &Decoder, result: &Result<&Decoded, DecodeError>) -> String {
    let lines = WordFormat::of_words(decoder.code(), Format::Text).depth;
    serde_json::to_string(&commands::Report::new(result, lines, decoder.strategy(), true))
        .expect("a report is plain data")
}
