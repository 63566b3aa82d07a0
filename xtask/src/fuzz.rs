//! Runs the targets of `xtask/fuzz` under libFuzzer, on stable Rust and without `cargo-fuzz`.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::command::{Outcome, cargo, output, run};

const DEFAULT_SECONDS: i32 = 300;
/// One input that takes longer than this counts as a hang.
const TIMEOUT_SECONDS: u32 = 60;

/// The instrumentation that tells libFuzzer which branches and comparisons an input has reached.
const COVERAGE_FLAGS: &str = "--cfg fuzzing -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares";

struct Target {
    name: &'static str,
    longest_input: usize,
    /// A folder of the tool's test files to start from.
    samples: Option<&'static str>,
}

const TARGETS: [Target; 9] = [
    Target { name: "spec", longest_input: 128, samples: None },
    Target { name: "words", longest_input: 2048, samples: Some("forms") },
    Target { name: "results", longest_input: 2048, samples: Some("stored") },
    Target { name: "solver", longest_input: 256, samples: None },
    Target { name: "unique", longest_input: 128, samples: None },
    Target { name: "power", longest_input: 128, samples: None },
    Target { name: "gs", longest_input: 128, samples: None },
    Target { name: "auto", longest_input: 128, samples: None },
    Target { name: "soft", longest_input: 128, samples: None },
];

/// Fuzzes one target or each in turn, and stops at the first finding.
pub(crate) fn fuzz(arguments: &[&str]) -> Outcome {
    let (name, seconds) = match *arguments {
        [] => (None, DEFAULT_SECONDS),
        [name] => (Some(name), DEFAULT_SECONDS),
        ["--seconds", seconds] => (None, parse_seconds(seconds)?),
        [name, "--seconds", seconds] | ["--seconds", seconds, name] => (Some(name), parse_seconds(seconds)?),
        _ => return Err(format!("found `{}`, expected [TARGET] [--seconds N]", arguments.join(" "))),
    };
    let chosen: Vec<_> =
        TARGETS.iter().filter(|target| name.is_none_or(|name| name == target.name)).collect();
    if chosen.is_empty() {
        let names = TARGETS.map(|target| target.name).join(", ");
        return Err(format!("found `{}`, expected one of the targets {names}", name.unwrap_or_default()));
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("xtask is not in a workspace")?;
    let host = output(Command::new("rustc").args(["--print", "host-tuple"])).ok_or("rustc did not start")?;
    chosen.iter().try_for_each(|target| target.run(root, &host, seconds))
}

/// To libFuzzer, 0 seconds would mean for ever.
fn parse_seconds(text: &str) -> Result<i32, String> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0);
    seconds.ok_or_else(|| format!("found `--seconds {text}`, expected a whole number from 1 to 2^31 - 1"))
}

impl Target {
    fn run(&self, root: &Path, host: &str, seconds: i32) -> Outcome {
        let Self { name, longest_input, samples } = self;
        let corpus = format!("target/fuzz/corpus/{name}");
        fs::create_dir_all(root.join(&corpus)).map_err(|cause| format!("cannot create {corpus}: {cause}"))?;
        let dictionary = format!("xtask/fuzz/dictionaries/{name}.dict");

        let mut command =
            cargo("run --release --manifest-path xtask/fuzz/Cargo.toml --target-dir target/fuzz");
        // Naming the platform keeps the flags away from build scripts, which do not link libFuzzer.
        command
            .current_dir(root)
            .env("RUSTFLAGS", COVERAGE_FLAGS)
            .args(["--target", host, "--bin", name, "--"]);
        command
            .args([format!("-max_total_time={seconds}"), format!("-timeout={TIMEOUT_SECONDS}")])
            .args([format!("-max_len={longest_input}"), format!("-artifact_prefix=target/fuzz/{name}-")])
            .args(["-len_control=0", "-verbosity=0", "-print_final_stats=1"])
            .args(root.join(&dictionary).exists().then(|| format!("-dict={dictionary}")))
            .arg(corpus)
            .args(samples.map(|folder| format!("crates/hermitian-cli/tests/{folder}")));
        run(&mut command)
    }
}
