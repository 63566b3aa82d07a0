//! Running other programs.

use std::env;
use std::path::Path;
use std::process::Command;

/// Success, or the reason to print.
pub(crate) type Outcome = Result<(), String>;

/// The cargo that started this program, with these space-separated arguments.
pub(crate) fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.args(arguments.split(' '));
    command
}

/// Shows the command and runs it.
pub(crate) fn run(command: &mut Command) -> Outcome {
    let arguments: Vec<_> = command.get_args().map(|argument| argument.to_string_lossy()).collect();
    let program = Path::new(command.get_program()).file_stem().unwrap_or_default();
    let shown = format!("{} {}", program.display(), arguments.join(" "));
    eprintln!("$ {shown}");
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("`{shown}` failed ({status})")),
        Err(cause) => Err(format!("`{shown}` did not start: {cause}")),
    }
}

/// What the command prints, if it exists and succeeds.
pub(crate) fn output(command: &mut Command) -> Option<String> {
    let done = command.output().ok().filter(|done| done.status.success())?;
    Some(String::from_utf8_lossy(&done.stdout).trim().to_owned())
}

/// Fails with the `remedy` unless the `tool` answers to `--version`.
pub(crate) fn require(tool: &str, remedy: &str) -> Outcome {
    let version = output(Command::new(tool).arg("--version"));
    version.map(drop).ok_or_else(|| format!("{tool} is not installed. {remedy}"))
}
