//! Results as a table, JSON Lines or CSV.

use anyhow::Result;
use serde_json::Value;

use super::line::Line;
use super::record::{Record, swept};
use crate::message::{printable, ranges, seconds, table};

const CSV_COLUMNS: [&str; 20] = [
    "label",
    "code",
    "decoder",
    "channel",
    "errors",
    "erasures",
    "probability",
    "burst_length",
    "bursts",
    "ebn0_db",
    "trials",
    "failures",
    "miscorrections",
    "failure_rate",
    "interval_low",
    "interval_high",
    "symbol_error_rate",
    "seconds_per_word",
    "seed",
    "shard_count",
];

pub(crate) fn json_lines(records: &[Record]) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    for record in records {
        serde_json::to_writer(&mut out, &Line::from(record))?;
        out.push(b'\n');
    }
    Ok(out)
}

pub(crate) fn csv(records: &[Record]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(CSV_COLUMNS)?;
    for record in records {
        let line = serde_json::to_value(Line::from(record))?;
        writer.write_record(CSV_COLUMNS.map(|column| match &line[column] {
            Value::Null => String::new(),
            Value::String(text) => text_cell(text),
            number => number.to_string(),
        }))?;
    }
    Ok(writer.into_inner()?)
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
fn text_cell(text: &str) -> String {
    let text: String = printable(text).collect();
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

/// One table for each stretch of records with the same heading.
pub(crate) fn tables(records: &[Record]) -> String {
    let same_table =
        |a: &Record, b: &Record| heading(a) == heading(b) && swept(a.channel).axis == swept(b.channel).axis;
    let one_table = |records: &[Record]| {
        let swept = swept(records[0].channel).heading;
        let columns = [
            "decoder",
            swept,
            "trials",
            "failures",
            "miscorrected",
            "rate",
            "95% interval",
            "symbol rate",
            "time/word",
        ];
        let rows: Vec<_> =
            [columns.map(String::from).to_vec()].into_iter().chain(records.iter().map(row)).collect();
        format!("{}\n{}", heading(&records[0]), table(&rows, 1))
    };
    records.chunk_by(same_table).map(one_table).collect::<Vec<_>>().join("\n")
}

fn heading(record: &Record) -> String {
    let shards = (record.shard_count > 1)
        .then(|| format!("shards {} of {}", ranges(&record.shards), record.shard_count));
    let parts = [
        record.label.clone(),
        Some(record.code.clone()),
        swept(record.channel).fixed,
        Some(format!("seed {}", record.seed)),
        shards,
    ];
    printable(&parts.into_iter().flatten().collect::<Vec<_>>().join(", ")).collect()
}

fn row(record: &Record) -> Vec<String> {
    let rate = |rate: f64| match rate {
        0.0 => "0".to_owned(),
        0.01.. => format!("{rate:.4}"),
        _ => format!("{rate:.2e}"),
    };
    let or_dash = |cell: Option<String>| cell.unwrap_or_else(|| "-".to_owned());
    let (tally, interval) = (&record.tally, record.tally.interval());
    vec![
        printable(&record.decoder).collect(),
        swept(record.channel).value.to_string(),
        tally.trials().to_string(),
        tally.failures().to_string(),
        tally.miscorrections().to_string(),
        or_dash(tally.failure_rate().map(rate)),
        match tally.failures() {
            0 => format!("< {}", rate(interval.high())),
            _ => format!("{} to {}", rate(interval.low()), rate(interval.high())),
        },
        or_dash(record.symbol_error_rate().map(rate)),
        or_dash(record.seconds_per_word().map(seconds)),
    ]
}
