//! The tests of `gf2m`, which holds all the `unsafe` code, on another processor and under a memory checker.

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use crate::command::{Outcome, cargo, output, require, run};

const TESTS: &str = "test --package gf2m --tests --locked";
const ARM: &str = "aarch64-unknown-linux-gnu";
const ARM_LINKER: &str = "aarch64-linux-gnu-gcc";
const ARM_EMULATOR: &str = "qemu-aarch64";
const ARM_SETUP: &str = "On Debian:
    dpkg --add-architecture arm64 && apt-get update
    apt-get install --no-install-recommends gcc-aarch64-linux-gnu libc6-dev-arm64-cross libc6:arm64 libgcc-s1:arm64 qemu-user
and for Rust's standard library either of
    rustup target add aarch64-unknown-linux-gnu
    apt-get install --no-install-recommends rustc-web libstd-rust-web-dev:arm64";

pub(crate) fn test_neon(filters: &[&str]) -> Outcome {
    let mut command = cargo(TESTS);
    // A forced back end is an error if it is missing, so the tests cannot pass on scalar code alone.
    command.env("GF2M_BACKEND", "neon");
    if !cfg!(target_arch = "aarch64") {
        require(ARM_LINKER, ARM_SETUP)?;
        require(ARM_EMULATOR, ARM_SETUP)?;
        let compiler = arm_compiler().ok_or_else(|| format!("no rustc can build for {ARM}. {ARM_SETUP}"))?;
        // The emulator gets no `-L`: with the cross compiler's C library, the tests hang.
        command
            .args(["--target", ARM, "--target-dir", concat!(env!("CARGO_MANIFEST_DIR"), "/../target/neon")])
            .env("RUSTC", compiler)
            .env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", ARM_LINKER)
            .env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", ARM_EMULATOR);
    }
    run(command.arg("--").args(filters))
}

/// The first compiler that has the standard library for ARM: the one asked for, the usual one, or Debian's.
fn arm_compiler() -> Option<OsString> {
    let mut candidates = env::var_os("RUSTC").into_iter().chain(["rustc".into(), "/usr/bin/rustc".into()]);
    candidates.find(|compiler| {
        let libraries = output(Command::new(compiler).args(["--print", "target-libdir", "--target", ARM]));
        libraries.is_some_and(|folder| Path::new(&folder).is_dir())
    })
}

pub(crate) fn memcheck(filters: &[&str]) -> Outcome {
    require("valgrind", "On Debian: apt-get install valgrind")?;
    eprintln!("note: valgrind hides AVX-512 from the program, so that back end is checked only on its model");
    // By default valgrind forgives an aligned vector load that runs past the end of a buffer.
    let runner = "target.'cfg(all())'.runner = 'valgrind --quiet --error-exitcode=1 --partial-loads-ok=no'";
    run(cargo(TESTS).args(["--config", runner, "--"]).args(filters))
}
