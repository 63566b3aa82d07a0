//! The `hermitian` binary, driven as a user drives it.

mod conventions;
mod input;
mod notations;
mod readers;
#[cfg(unix)]
mod recipes;
mod results;
mod simulate;
mod soft;
mod stored;
mod streams;
mod usage;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

/// The tool, with arguments that `line` separates by spaces.
fn tool(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hermitian"));
    command.args(line.split_whitespace()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.env("NO_COLOR", "1");
    command
}

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)
}

#[derive(Debug)]
struct Outcome {
    status: Option<i32>,
    stdout: Vec<u8>,
    stderr: String,
}

fn feed(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The tool may refuse before it has read everything.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Outcome {
        status: output.status.code(),
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(line: &str, input: impl AsRef<[u8]>) -> Outcome {
    feed(&mut tool(line), input)
}

fn run_in(folder: impl AsRef<Path>, line: &str) -> Outcome {
    feed(tool(line).current_dir(folder), "")
}

impl Outcome {
    #[track_caller]
    fn bytes(&self) -> &[u8] {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        &self.stdout
    }

    #[track_caller]
    fn text(&self) -> &str {
        str::from_utf8(self.bytes()).unwrap()
    }

    #[track_caller]
    fn json(&self) -> Vec<Value> {
        json_lines(self.bytes())
    }

    #[track_caller]
    fn assert_refused(&self, reason: &str) {
        assert!(self.status == Some(2) && self.stderr.contains(reason), "expected `{reason}`, got {self:?}");
    }
}

fn json_lines(bytes: &[u8]) -> Vec<Value> {
    str::from_utf8(bytes).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Results without the fields that differ from run to run.
fn untimed(mut results: Vec<Value>) -> Vec<Value> {
    for result in &mut results {
        result.as_object_mut().unwrap().retain(|key, _| !key.starts_with("seconds"));
    }
    results
}
