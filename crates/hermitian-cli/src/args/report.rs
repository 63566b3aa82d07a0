//! The options that choose how results are printed.

use anyhow::Result;
use clap::Args;

use crate::message::print;
use crate::results::{Record, report};

#[derive(Args)]
pub(crate) struct ReportArgs {
    /// Print JSON Lines in place of the table: one object for each decoder and point
    #[arg(long)]
    pub(crate) json: bool,
    /// Print CSV in place of the table
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

impl ReportArgs {
    pub(crate) fn print(&self, records: &[Record]) -> Result<()> {
        print(match self {
            Self { json: true, .. } => report::json_lines(records)?,
            Self { csv: true, .. } => report::csv(records)?,
            _ => report::tables(records).into_bytes(),
        })
    }
}
