//! Other libraries: finding them, building their harnesses once, and running those.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// A library, and the harness in `benches/peers` that times it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peer {
    pub(crate) name: &'static str,
    /// How to get it.
    pub(crate) remedy: &'static str,
    harness: Harness,
}

#[derive(Clone, Copy, Debug)]
enum Harness {
    /// A C++ file, and what the compiler needs besides: flags, and a package known to `pkg-config`.
    Compiled {
        source: &'static str,
        flags: &'static str,
        package: Option<&'static str>,
    },
    Sage,
    /// The module that it times, in the Python that `PYTHON` names.
    Python(&'static str),
}

const fn compiled(
    name: &'static str,
    source: &'static str,
    flags: &'static str,
    remedy: &'static str,
) -> Peer {
    Peer { name, remedy, harness: Harness::Compiled { source, flags, package: None } }
}

pub(crate) const ISAL: Peer = compiled("ISA-L", "isal.cpp", "-lisal", "apt-get install g++ libisal-dev");
pub(crate) const M4RIE: Peer =
    compiled("M4RIE", "m4rie.cpp", "-lm4rie -lm4ri", "apt-get install g++ libm4rie-dev");
pub(crate) const NTL: Peer =
    compiled("NTL", "ntl.cpp", "-lntl -lgmp -pthread", "apt-get install g++ libntl-dev");
pub(crate) const FLINT: Peer =
    compiled("FLINT", "flint.cpp", "-lflint -lgmp", "apt-get install g++ libflint-dev");
pub(crate) const LIBFEC: Peer = compiled("libfec", "libfec.cpp", "-lfec", "apt-get install g++ libfec-dev");
pub(crate) const PEAK: Peer = compiled("the back end's peak", "peak.cpp", "", "apt-get install g++");
pub(crate) const LINBOX: Peer = Peer {
    name: "LinBox",
    remedy: "apt-get install g++ pkg-config liblinbox-dev",
    harness: Harness::Compiled {
        source: "linbox.cpp",
        flags: "-std=c++14 -DNDEBUG",
        package: Some("linbox"),
    },
};
pub(crate) const SAGE: Peer =
    Peer { name: "SageMath", remedy: "apt-get install sagemath", harness: Harness::Sage };

pub(crate) const OUR_PYTHON: Peer = Peer {
    name: "hermitian",
    remedy: "pip install ./crates/hermitian-py",
    harness: Harness::Python("hermitian"),
};
pub(crate) const GALOIS: Peer =
    Peer { name: "galois", remedy: "pip install galois", harness: Harness::Python("galois") };

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(name)
}

/// What a command prints, if it succeeds.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let done = command.output().with_context(|| format!("cannot run {program}"))?;
    let complaint = String::from_utf8_lossy(&done.stderr);
    ensure!(done.status.success(), "{program} failed ({}): {}", done.status, complaint.trim());
    Ok(String::from_utf8(done.stdout)?)
}

impl Peer {
    /// The command that runs the harness, or `None` if the library is not installed.
    pub(crate) fn command(self, cache: &Path) -> Result<Option<Command>> {
        let mut command = match self.harness {
            Harness::Sage => {
                let mut command = Command::new("sage");
                command.arg("-python").arg(source("sage_hermitian.py"));
                output(Command::new("sage").arg("--version")).ok().map(|_| command)
            }
            Harness::Python(module) => {
                let python = || Command::new(std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into()));
                let mut command = python();
                command.arg(source("python_rs.py")).arg(module).env("NUMBA_NUM_THREADS", "1");
                output(python().args(["-c", &format!("import {module}")])).ok().map(|_| command)
            }
            Harness::Compiled { source: name, flags, package } => {
                let binary = cache.join(name).with_extension("");
                let sources = [source(name), source("measure.h")];
                let ready = is_newer(&binary, &sources) || compile(&binary, &sources[0], flags, package)?;
                ready.then(|| Command::new(binary))
            }
        };
        if let Some(command) = &mut command {
            command.env("OPENBLAS_NUM_THREADS", "1").env("OMP_NUM_THREADS", "1");
        }
        Ok(command)
    }
}

fn is_newer(binary: &Path, sources: &[PathBuf]) -> bool {
    let modified = |path: &Path| fs::metadata(path).and_then(|metadata| metadata.modified()).ok();
    sources.iter().all(|source| modified(binary) > modified(source))
}

/// False if the compiler or a header is missing. Any other fault is an error.
fn compile(binary: &Path, source: &Path, flags: &str, package: Option<&str>) -> Result<bool> {
    let configure = |package| output(Command::new("pkg-config").args(["--cflags", "--libs", package]));
    let Ok(package_flags) = package.map(configure).transpose() else { return Ok(false) };
    let compiler = || {
        let mut command = Command::new("g++");
        command.args(["-O2", "-march=native", "-std=c++17"]).arg(source).args(flags.split_whitespace());
        command.args(package_flags.iter().flat_map(|flags| flags.split_whitespace()));
        command
    };
    if output(compiler().arg("-M")).is_err() {
        return Ok(false);
    }
    output(compiler().arg("-o").arg(binary))?;
    Ok(true)
}

/// Runs a harness, and returns in seconds the nanoseconds that it prints last.
pub(crate) fn seconds(command: &mut Command) -> Result<f64> {
    let printed = output(command)?;
    let last = printed.split_whitespace().next_back().unwrap_or_default();
    Ok(last.parse::<f64>().with_context(|| format!("the harness printed {last:?}, not a time"))? / 1e9)
}
