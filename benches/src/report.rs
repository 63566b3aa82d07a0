//! Tables, units, progress, and where files go.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, fmt, fs};

use anyhow::Context;
use indicatif::{ProgressBar, ProgressStyle};

use crate::figure::{self, Panel};

/// Aligned columns under a heading.
#[derive(Debug)]
pub struct Table {
    left_aligned: usize,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// The first `left_aligned` columns hold text, and the others numbers.
    pub fn new(left_aligned: usize, heading: &[&str]) -> Self {
        Self { left_aligned, rows: vec![heading.iter().map(|&title| title.to_owned()).collect()] }
    }

    /// Adds a row. An empty one is a blank line.
    pub fn push(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        self.rows.push(cells.into_iter().map(|cell| cell.to_string()).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            self.rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
        };
        for row in &self.rows {
            let pad = |(column, cell): (usize, &String)| {
                let width = width(column).unwrap_or(0);
                if column < self.left_aligned { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
            };
            writeln!(f, "{}", row.iter().enumerate().map(pad).collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }
}

/// A time to three figures, in the unit that suits it.
pub fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    let value = seconds / size;
    let decimals = [100.0, 10.0].into_iter().filter(|&bound| value < bound).count();
    format!("{value:.decimals$} {unit}")
}

/// A bar on standard error, shown on a terminal only.
pub fn progress(steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed:>4} [{bar:30}] {pos}/{len} {msg}");
    let bar =
        ProgressBar::new(steps as u64).with_style(style.expect("a valid template").progress_chars("=> "));
    bar.enable_steady_tick(Duration::from_secs(1));
    bar
}

/// Cargo's target directory, found from the running program.
///
/// # Errors
/// The program cannot tell where it is.
pub fn target_directory() -> anyhow::Result<PathBuf> {
    let program = env::current_exe()?;
    Ok(program.ancestors().nth(2).context("the program is not in a target directory")?.to_owned())
}

/// A table and a figure of one name, in one folder.
#[derive(Debug)]
pub struct Files(PathBuf);

impl Files {
    /// Creates the folder, which by default has that name too and lies in the target directory.
    ///
    /// # Errors
    /// It cannot be created.
    pub fn new(folder: Option<PathBuf>, name: &str) -> anyhow::Result<Self> {
        let folder = folder.map_or_else(|| target_directory().map(|path| path.join(name)), Ok)?;
        fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
        Ok(Self(folder.join(name)))
    }

    /// Writes both, and says so.
    ///
    /// # Errors
    /// One cannot be written.
    pub fn write(&self, csv: &str, panels: &[Panel]) -> anyhow::Result<()> {
        let [table, figure] = ["csv", "svg"].map(|extension| self.0.with_extension(extension));
        fs::write(&table, csv).with_context(|| format!("cannot write {}", table.display()))?;
        figure::draw(&figure, panels)?;
        println!("Wrote {} and {}", table.display(), figure.display());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_have_three_figures() {
        assert_eq!([68e-9, 1.234e-6, 0.1193, 85.0].map(time), ["68.0 ns", "1.23 µs", "119 ms", "85.0 s"]);
    }

    #[test]
    fn columns_are_aligned_by_characters() {
        let mut table = Table::new(1, &["work", "time"]);
        table.push(["a", "1.23 µs"]);
        assert_eq!(table.to_string(), "work     time\na     1.23 µs\n");
    }
}
