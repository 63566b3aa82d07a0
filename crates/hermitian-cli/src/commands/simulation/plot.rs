//! `hermitian plot`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::input::{self, Lines};
use crate::message::{counted, note};
use crate::results::{Rate, Record, merge_files, plot};
use crate::values;

const EXAMPLES: &str = "\
Examples:
  hermitian plot rates.jsonl --out rates.svg
  hermitian plot shard-*.jsonl --title 'Past half the distance' --out shards.svg
  hermitian plot rates.jsonl --rate bit --floor 1e-15 --out bits.svg";

/// Draw error rates, with their intervals, as an SVG figure
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Plot {
    /// Results of `simulate` or `waterfall`, from --out or --json; shards are merged [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    /// The figure to write
    #[arg(long, value_name = "FILE.svg")]
    out: PathBuf,
    /// A heading above the axes
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The rate to draw
    #[arg(long, value_enum, ignore_case = true, default_value = "frame")]
    rate: Rate,
    /// The least rate to show, such as 1e-15 [default: that of the lowest point]
    #[arg(long, value_name = "RATE", value_parser = values::share)]
    floor: Option<f64>,
}

impl Plot {
    pub(super) fn run(self) -> Result<()> {
        let name = self.out.display();
        let is_svg = self.out.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("svg"));
        ensure!(is_svg, "--out {name}: the figure is SVG, so its name must end in .svg");
        let records = merge_files(&self.files)?;
        ensure!(
            may_replace(&self.out)?,
            "--out {name} holds something other than a figure, and is left as it is"
        );
        self.check_bit_rates(&records)?;
        let options = plot::Options { title: self.title.as_deref(), rate: self.rate, floor: self.floor };
        fs::write(&self.out, plot::svg(&records, options)?).with_context(|| format!("cannot write {name}"))
    }

    fn check_bit_rates(&self, records: &[Record]) -> Result<()> {
        const CAUSE: &str = "that needs a field of 2^k elements, and `bit_errors` for every trial";
        let count = |rate| records.iter().filter(|record| record.rate(rate).is_some()).count();
        let lacking = count(Rate::Frame) - count(self.rate);
        if lacking > 0 {
            ensure!(count(self.rate) > 0, "no result has a bit error rate: {CAUSE}");
            note(format_args!("left out {} without a bit error rate: {CAUSE}", counted(lacking, "result")));
        }
        Ok(())
    }
}

/// A slip must not cost results, whatever their file is called, nor any other file that is not named as a figure.
fn may_replace(path: &Path) -> Result<bool> {
    if path.is_file() {
        let mut lines = Lines::new(input::open(&Path::new(".").join(path))?)?;
        while let Ok(Some(line)) = lines.next() {
            match line.bytes.trim_ascii_start().first() {
                None => {}
                Some(b'{' | b'#') => return Ok(false),
                Some(&first) => return Ok(first == b'<' || path.extension().is_some()),
            }
        }
    }
    Ok(true)
}
