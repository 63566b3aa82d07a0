//! The `hermitian` tool, timed as a whole process with its input and output.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use benches::{report, workloads};
use decoders::Code;

use crate::peer::output;

/// The tool, freshly built, with these space-separated arguments.
fn tool(arguments: &str) -> Result<Command> {
    let target = report::target_directory()?;
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--release", "--package", "hermitian-cli", "--target-dir"]).arg(&target);
    output(build.current_dir(env!("CARGO_MANIFEST_DIR")))?;
    let mut command = Command::new(target.join("release").join("hermitian"));
    command.args(arguments.split(' '));
    Ok(command)
}

/// A file of damaged words for `hermitian decode`, over a field of at most 256 elements.
#[derive(Clone, Debug)]
pub(crate) struct Batch {
    pub(crate) code: Code,
    /// The options that name the same code, and the decoder.
    pub(crate) options: String,
    pub(crate) errors: usize,
    pub(crate) words: usize,
}

impl Batch {
    /// Writes the file, and returns a function that decodes it, checks the result and gives the seconds a word.
    pub(crate) fn timer(
        &self,
        cache: &Path,
        threads: usize,
        backend: Option<&str>,
    ) -> Result<impl FnMut() -> Result<f64> + use<>> {
        let trials = workloads::damaged_words(&self.code, self.errors, self.words)?;
        let sent: Vec<u8> =
            trials.iter().flat_map(|trial| trial.message()).map(|&symbol| symbol as u8).collect();
        let received = trials.iter().flat_map(|trial| trial.received()).map(|&symbol| symbol as u8);
        let (input, result) = (cache.join("received.raw"), cache.join("decoded.raw"));
        fs::write(&input, received.collect::<Vec<_>>())?;

        let mut command = tool(&format!("decode --format raw --threads {threads} {}", self.options))?;
        command.arg(input).envs(backend.map(|backend| ("GF2M_BACKEND", backend)));
        let words = self.words as f64;
        Ok(move || {
            let seconds = run_time(command.stdout(File::create(&result)?))?;
            ensure!(fs::read(&result)? == sent, "the decoded messages differ from the sent ones");
            Ok(seconds / words)
        })
    }
}

/// A function that gives the seconds for each trial of `hermitian simulate`.
pub(crate) fn simulation_timer(threads: usize) -> Result<impl FnMut() -> Result<f64>> {
    const TRIALS: u32 = 50_000;
    let options = "--code hermitian:q=4,m=15 --decoder power:s=2,l=4 --errors 29";
    let mut command = tool(&format!("simulate {options} --trials {TRIALS} --threads {threads}"))?;
    Ok(move || Ok(run_time(&mut command)? / f64::from(TRIALS)))
}

fn run_time(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    output(command)?;
    Ok(start.elapsed().as_secs_f64())
}
