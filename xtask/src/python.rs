//! The Python package's checks, in an environment of their own under `target`.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::command::{Outcome, require, run};

const PACKAGE: &str = "crates/hermitian-py";

/// A virtual environment with the package in it.
struct Environment {
    root: PathBuf,
    folder: PathBuf,
}

impl Environment {
    fn prepare(name: &str, requirements: &[&str]) -> Result<Self, String> {
        let python = env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned());
        require(&python, "Install Python 3.10 or later with its venv module, or name one in PYTHON.")?;
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("xtask is not in a workspace")?;
        let this = Self { root: root.to_owned(), folder: root.join("target").join(name) };
        if !this.programs().join("pip").with_extension(env::consts::EXE_EXTENSION).exists() {
            run(Command::new(python).args(["-m", "venv", "--clear"]).arg(&this.folder))?;
        }
        for file in ["requirements-dev.txt"].iter().chain(requirements) {
            this.run(
                PACKAGE,
                &format!("pip install --quiet --disable-pip-version-check --no-compile --requirement {file}"),
            )?;
        }
        this.run(PACKAGE, "maturin develop --locked --features reuse-test-build")?;
        Ok(this)
    }

    fn programs(&self) -> PathBuf {
        self.folder.join(if cfg!(windows) { "Scripts" } else { "bin" })
    }

    /// Runs a line of space-separated words in a folder of the workspace.
    fn run(&self, folder: &str, line: &str) -> Outcome {
        let mut words = line.split_whitespace();
        let mut command = Command::new(self.programs().join(words.next().unwrap_or_default()));
        let others = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths([self.programs()].into_iter().chain(env::split_paths(&others)))
            .map_err(|cause| cause.to_string())?;
        command.args(words).current_dir(self.root.join(folder)).env("PATH", path);
        run(command.env("VIRTUAL_ENV", &self.folder).env_remove("CONDA_PREFIX"))
    }
}

pub(crate) fn test_python() -> Outcome {
    let environment = Environment::prepare("python", &[])?;
    environment.run("", "ruff check")?;
    environment.run("", "ruff format --check")?;
    environment.run(PACKAGE, "mypy python ../../benches/peers/python_rs.py")?;
    environment.run(
        PACKAGE,
        "stubtest hermitian --mypy-config-file pyproject.toml --allowlist stubtest-allowlist.txt",
    )?;
    environment.run(PACKAGE, "pytest --quiet tests --ignore tests/with_sage")
}

pub(crate) fn test_sage() -> Outcome {
    Environment::prepare("sage", &["tests/with_sage/requirements.txt"])?
        .run(PACKAGE, "pytest --quiet tests/with_sage")
}
