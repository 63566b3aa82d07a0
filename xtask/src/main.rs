//! The workspace's chores, as `cargo xtask TASK`.
//!
//! This program depends on nothing, so that it starts at once. The measuring programs are binaries of the
//! `benches` package.

mod checks;
mod command;
mod fuzz;
mod kernels;
mod python;

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

use command::{Outcome, cargo, run};

const USAGE: &str = "\
usage: cargo xtask TASK [ARGUMENT...]

Checks
  lint               rustfmt, clippy and rustdoc, with warnings denied
  test-python        the Python package's tests, examples, lints and types
  test-sage          its tests against SageMath, which pip installs
  ci                 the tests, then lint and test-python
  test-neon [FILTER] gf2m's tests on the NEON back end, under emulation
  memcheck [FILTER]  gf2m's tests under valgrind
  semver COMMIT      the public API against that commit's
  fuzz [TARGET] [--seconds N]
                     libFuzzer on each target in turn, 300 s by default; needs a C++ compiler
                     targets: spec, words, results, solver, unique, power, gs, auto, soft

Measurements (each has its own --help)
  bench              the criterion suite
  reproduce          the published failure rates, beside ours
  bench-scaling      time and multiplications against n, s and l, with fitted exponents, as a table, CSV and SVG
  bench-sweep        time against length for every q, rate and kind of damage, in the same forms
  bench-peers        each layer beside the peers that are installed
  bench-costs        the kernels' times, for the constants of polyx's cost model";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        []
        | ["help" | "--help" | "-h"]
        | [
            "lint" | "ci" | "test-python" | "test-sage" | "semver" | "test-neon" | "memcheck" | "fuzz",
            "--help",
        ] => {
            // A reader that has closed the pipe has seen enough.
            let _ = writeln!(io::stdout(), "{USAGE}");
            Ok(())
        }
        ["lint"] => checks::lint(),
        ["ci"] => checks::test().and_then(|()| checks::lint()).and_then(|()| python::test_python()),
        ["test-python"] => python::test_python(),
        ["test-sage"] => python::test_sage(),
        ["semver", baseline] => checks::semver(baseline),
        ["test-neon", ref filters @ ..] => kernels::test_neon(filters),
        ["memcheck", ref filters @ ..] => kernels::memcheck(filters),
        ["fuzz", ref options @ ..] => fuzz::fuzz(options),
        ["bench", ref options @ ..] => run(cargo("bench --package benches --bench layers --").args(options)),
        [
            program @ ("reproduce" | "bench-scaling" | "bench-sweep" | "bench-peers" | "bench-costs"),
            ref options @ ..,
        ] => measure(program, options),
        _ => {
            eprintln!("error: `{}` is not one of these\n\n{USAGE}", arguments.join(" "));
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(reason) => {
            eprintln!("error: {reason}");
            ExitCode::FAILURE
        }
    }
}

fn measure(program: &str, options: &[&str]) -> Outcome {
    run(cargo("run --release --package benches --bin").args([program, "--"]).args(options))
}
