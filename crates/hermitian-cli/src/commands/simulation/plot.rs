//! `hermitian plot`.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::results::{merge_files, plot};

const EXAMPLES: &str = "\
Examples:
  hermitian plot rates.jsonl --out rates.svg
  hermitian plot shard-*.jsonl --title 'Past half the distance' --out shards.svg";

/// Draw failure rates, with their intervals, as an SVG figure
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Plot {
    /// Results of `simulate --out` or `--json`; shards are merged [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    /// The figure to write
    #[arg(long, value_name = "FILE.svg")]
    out: PathBuf,
    /// A heading above the axes
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

impl Plot {
    pub(super) fn run(self) -> Result<()> {
        let name = self.out.display();
        // This also keeps a slip from overwriting results.
        let is_svg = self.out.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("svg"));
        ensure!(is_svg, "--out {name}: the figure is SVG, so its name must end in .svg");
        let svg = plot::svg(&merge_files(&self.files)?, self.title.as_deref())?;
        fs::write(&self.out, svg).with_context(|| format!("cannot write {name}"))
    }
}
