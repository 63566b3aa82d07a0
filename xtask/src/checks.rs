//! The checks of the whole workspace.

use crate::command::{Outcome, cargo, output, run};

pub(crate) fn test() -> Outcome {
    run(&mut cargo("test --workspace --locked"))
}

pub(crate) fn lint() -> Outcome {
    run(&mut cargo("fmt --all --check"))?;
    run(cargo("fmt --check --manifest-path").arg(concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz/Cargo.toml")))?;
    run(&mut cargo(
        "clippy --workspace --all-targets --features benches/count-multiplications --locked -- -D warnings",
    ))?;
    run(cargo("doc --workspace --no-deps --locked").env("RUSTDOCFLAGS", "-D warnings"))
}

/// Fails if a program written against the `baseline` commit could stop compiling.
pub(crate) fn semver(baseline: &str) -> Outcome {
    output(&mut cargo("semver-checks --version"))
        .ok_or("cargo-semver-checks is not installed. Run `cargo install --locked cargo-semver-checks`.")?;
    // Naming the release type keeps a raised version number from excusing a break.
    let mut command = cargo("semver-checks --workspace --release-type minor");
    for without_public_api in ["xtask", "benches", "hermitian-cli", "hermitian-py"] {
        command.args(["--exclude", without_public_api]);
    }
    run(command.args(["--baseline-rev", baseline]))
}
