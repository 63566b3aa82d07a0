//! Talking to the user: the two output streams, and wording that the commands share.

use std::fmt::Display;
use std::io::Write;

use anyhow::Context;
pub(crate) use decoders::notation::excerpt;

/// Writes results to standard output at once. Unlike `print!` it reports a closed pipe.
pub(crate) fn print(output: impl AsRef<[u8]>) -> anyhow::Result<()> {
    let mut stdout = std::io::stdout().lock();
    stdout.write_all(output.as_ref()).and_then(|()| stdout.flush()).context("cannot write the output")
}

pub(crate) fn note(text: impl Display) {
    tell("note", text);
}

/// Writes a line to standard error, unless that is closed. One write keeps it whole among a pipeline's other lines.
pub(crate) fn tell(kind: &str, text: impl Display) {
    let _ = std::io::stderr().write_all(format!("{kind}: {text}\n").as_bytes());
}

/// The text with spaces for the characters that a terminal would obey or XML forbids.
pub(crate) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|c| if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') { ' ' } else { c })
}

/// Rising numbers as a list with ranges, such as `1,4-6`. Slurm's `--array` reads this form.
pub(crate) fn ranges(numbers: &[u32]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    runs.collect::<Vec<_>>().join(",")
}

/// `1 word` or `2 words`.
pub(crate) fn counted<N: Display + PartialEq + From<u8>>(count: N, noun: &str) -> String {
    format!("{count} {noun}{}", if count == N::from(1) { "" } else { "s" })
}

/// A number in its shortest digits, with an exponent in place of many zeros.
pub(crate) fn decimal(value: f64) -> String {
    if value == 0.0 || value.abs() >= 1e-4 { value.to_string() } else { format!("{value:e}") }
}

/// A quantity in the largest of `units` that it fills, each `base` times the one before.
fn scaled(mut value: f64, base: f64, units: &[&str]) -> String {
    let mut unit = 0;
    while value >= base && unit + 1 < units.len() {
        (value, unit) = (value / base, unit + 1);
    }
    format!("{value:.*} {}", usize::from(value < 100.0) + usize::from(value < 10.0), units[unit])
}

pub(crate) fn seconds(seconds: f64) -> String {
    scaled(seconds * 1e9, 1000.0, &["ns", "µs", "ms", "s"])
}

pub(crate) fn bytes(bytes: f64) -> String {
    scaled(bytes / 1024.0, 1024.0, &["KiB", "MiB", "GiB", "TiB"])
}

/// Rows of cells as aligned lines. The first `text_columns` are set to the left, and the numbers after them to the right.
pub(crate) fn table(rows: &[Vec<String>], text_columns: usize) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding = " ".repeat(width - cell.chars().count());
            if column < text_columns { format!("{cell}{padding}") } else { padding + cell }
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
