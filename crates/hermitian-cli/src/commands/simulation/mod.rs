//! The commands that make and read results.

mod campaign;
mod merge;
mod plot;
mod replay;
mod signals;
mod simulate;
mod waterfall;

use std::process::ExitCode;

use anyhow::{Result, anyhow, bail, ensure};
use clap::Parser;

use crate::embedded::{Entrant, Host};
use crate::results::Record;

#[derive(Parser)]
pub(super) enum Command {
    Simulate(Box<simulate::Simulate>),
    Waterfall(Box<waterfall::Waterfall>),
    Merge(merge::Merge),
    Plot(plot::Plot),
    Replay(replay::Replay),
}

impl Command {
    pub(super) fn run(self) -> Result<ExitCode> {
        match self {
            Self::Simulate(command) => drop(command.run(None)?),
            Self::Waterfall(command) => drop(command.run(None)?),
            Self::Merge(command) => command.run()?,
            Self::Plot(command) => command.run()?,
            Self::Replay(command) => command.run()?,
        }
        Ok(ExitCode::SUCCESS)
    }
}

pub(crate) fn hosted(arguments: Vec<String>, decoders: Vec<Entrant>, host: &dyn Host) -> Result<Vec<Record>> {
    ensure!(!decoders.is_empty(), "there is no decoder");
    let without_usage = |error: clap::Error| {
        let text = error.to_string();
        let parts =
            text.split("\n\n").take_while(|part| !part.starts_with("Usage") && !part.starts_with("For more"));
        anyhow!("{}", Vec::from_iter(parts.flat_map(str::split_whitespace).skip(1)).join(" "))
    };
    match Command::try_parse_from([String::new()].into_iter().chain(arguments)).map_err(without_usage)? {
        Command::Simulate(mut command) => {
            command.campaign.decoder = decoders;
            command.run(Some(host))
        }
        Command::Waterfall(mut command) => {
            command.campaign.decoder = decoders;
            command.run(Some(host))
        }
        _ => bail!("only `simulate` and `waterfall` have a host"),
    }
}
