//! The commands. Each file has one command's options, its examples and its work.

mod corrupt;
mod decode;
mod demo;
mod encode;
mod identify;
mod info;
pub(crate) mod simulation;

use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::message::{print, tell};
pub(crate) use decode::report::Report;

const BAD_INPUT: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  hermitian demo
  hermitian info --code hermitian:q=4,m=15
  hermitian simulate --code hermitian:q=4,m=15 --errors 28..30 --trials 1000

`hermitian COMMAND --help` has examples for each command.
Exit status: 0 for success, 1 if some word could not be decoded or no code fits, 2 for bad usage or input.";

const COMPLETION_EXAMPLES: &str = "\
Examples:
  hermitian completions bash > hermitian.bash
  hermitian completions zsh > _hermitian";

/// Encode, decode and simulate Hermitian and Reed-Solomon codes, past half their distance
#[derive(Parser)]
#[command(name = "hermitian", version, after_help = EXAMPLES)]
enum Command {
    /// Watch a word being repaired past half the distance
    #[command(after_help = "Examples:\n  hermitian demo")]
    Demo,
    Info(info::Info),
    Encode(encode::Encode),
    Corrupt(corrupt::Corrupt),
    Decode(decode::Decode),
    Identify(identify::Identify),
    #[command(flatten)]
    Simulation(simulation::Command),
    /// Print a completion script for a shell
    #[command(after_help = COMPLETION_EXAMPLES)]
    Completions {
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    ExitCode::from(status(std::env::args_os()))
}

pub(crate) fn status(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    run(Command::parse_from(arguments)).map(|code| u8::from(code != ExitCode::SUCCESS)).unwrap_or_else(
        |error| {
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
            {
                return 0;
            }
            tell("error", format_args!("{error:#}"));
            BAD_INPUT
        },
    )
}

fn run(command: Command) -> Result<ExitCode> {
    // Checked first, or a bad GF2M_BACKEND would be blamed on the code.
    gf2m::Backend::active()?;
    match command {
        Command::Decode(command) => return command.run(),
        Command::Identify(command) => return command.run(),
        Command::Simulation(command) => return command.run(),
        Command::Demo => demo::run()?,
        Command::Info(command) => command.run()?,
        Command::Encode(command) => command.run()?,
        Command::Corrupt(command) => command.run()?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "hermitian", &mut script);
            print(script)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
