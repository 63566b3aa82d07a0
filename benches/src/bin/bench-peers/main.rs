//! Each layer beside another library that does the same work.

mod peer;
mod rows;
mod tool;

use std::collections::BTreeMap;
use std::fs;
use std::num::NonZero;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use benches::report::{self, Table};
use clap::Parser;

use rows::{Baseline, Row};

/// A row starts no new round after this long: SageMath takes minutes for one.
const ROW_TIME: Duration = Duration::from_secs(20);

/// Times each layer beside its peer in alternating rounds, and prints the ratio of their best rounds. Peers that
/// are not installed are left out, with a note on how to get them. Harnesses are built once, in target/peers.
#[derive(Debug, Parser)]
#[command(name = "bench-peers", bin_name = "cargo xtask bench-peers")]
struct Arguments {
    /// Run only the rows whose work or peer contains one of these, in any letter case
    filters: Vec<String>,
    /// Rounds for each row
    #[arg(long, default_value = "3")]
    rounds: NonZero<u32>,
}

impl Arguments {
    fn selects(&self, row: &Row) -> bool {
        let text = format!("{} {}", row.work, row.baseline.name()).to_lowercase();
        self.filters.is_empty() || self.filters.iter().any(|filter| text.contains(&filter.to_lowercase()))
    }
}

/// Our least time, and the baseline's if it is installed.
fn measure(row: &Row, rounds: NonZero<u32>, cache: &Path) -> Result<(f64, Option<f64>)> {
    let (mut ours, mut theirs) = ((row.ours)(cache)?, row.baseline.timer(cache)?);
    let (mut our_best, mut their_best) = (f64::INFINITY, f64::INFINITY);
    let start = Instant::now();
    for _ in (0..rounds.get()).take_while(|_| start.elapsed() < ROW_TIME) {
        our_best = our_best.min(ours()?);
        if let Some(theirs) = &mut theirs {
            their_best = their_best.min(theirs()?);
        }
    }
    Ok((our_best, theirs.map(|_| their_best)))
}

fn times(ratio: f64) -> String {
    if ratio < 100.0 { format!("{ratio:.2}×") } else { format!("{ratio:.0}×") }
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let rows: Vec<Row> = rows::all()?.into_iter().filter(|row| arguments.selects(row)).collect();
    ensure!(!rows.is_empty(), "no row matches {:?}", arguments.filters);
    let cache = report::target_directory()?.join("peers");
    fs::create_dir_all(&cache)?;

    let mut table = Table::new(2, &["work", "against", "ours", "theirs", "ratio", "target"]);
    let (mut missing, mut faults) = (BTreeMap::new(), Vec::new());
    let progress = report::progress(rows.len());
    for row in progress.wrap_iter(rows.iter()) {
        progress.set_message(format!("{}, against {}", row.work, row.baseline.name()));
        let mut cells = vec![row.work.clone(), row.baseline.name().to_owned()];
        match measure(row, arguments.rounds, &cache) {
            Ok((ours, Some(theirs))) => {
                let verdict = if theirs / ours >= row.target { "met" } else { "short" };
                cells.extend([
                    report::time(ours),
                    report::time(theirs),
                    times(theirs / ours),
                    times(row.target),
                ]);
                cells.push(verdict.to_owned());
            }
            Ok((ours, None)) => {
                cells.extend([report::time(ours), "-".to_owned(), "-".to_owned(), times(row.target)]);
                if let Baseline::Peer(peer, _) = row.baseline {
                    missing.insert(peer.name, peer.remedy);
                }
            }
            Err(fault) => {
                cells.push("failed".to_owned());
                faults.push(format!("{}: {fault:#}", row.work));
            }
        }
        table.push(cells);
    }
    progress.finish_and_clear();

    println!("Back end: {}. One thread, unless a row says otherwise.\n\n{table}", gf2m::Backend::active()?);
    for (name, remedy) in missing {
        println!("{name} is not installed. It needs, on Debian: {remedy}");
    }
    ensure!(faults.is_empty(), "some rows could not be measured\n{}", faults.join("\n"));
    Ok(())
}
