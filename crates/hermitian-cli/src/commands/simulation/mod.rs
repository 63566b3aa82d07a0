//! The commands that make and read results.

mod campaign;
mod merge;
mod plot;
mod replay;
mod signals;
mod simulate;
mod waterfall;

use std::process::ExitCode;

use anyhow::Result;

#[derive(clap::Subcommand)]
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
            Self::Simulate(command) => command.run()?,
            Self::Waterfall(command) => command.run()?,
            Self::Merge(command) => command.run()?,
            Self::Plot(command) => command.run()?,
            Self::Replay(command) => command.run()?,
        }
        Ok(ExitCode::SUCCESS)
    }
}
