//! `hermitian merge`.

use std::path::PathBuf;

use anyhow::Result;

use crate::args::ReportArgs;
use crate::results::merge_files;

const EXAMPLES: &str = "\
Examples:
  hermitian merge shard-*.jsonl
  hermitian merge shard-*.jsonl --json > merged.jsonl

Overlapping or mismatched shards are refused. Missing and unfinished ones are reported, and the rest is added up.";

/// Add up the shards of a simulation, or print results in another form
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Merge {
    /// Results of `simulate` or `waterfall`, from --out or --json [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
}

impl Merge {
    pub(super) fn run(self) -> Result<()> {
        self.report.print(&merge_files(&self.files)?)
    }
}
