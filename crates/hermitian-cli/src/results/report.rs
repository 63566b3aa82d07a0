//! Results as a table, JSON Lines or CSV.

use anyhow::Result;
use serde_json::Value;

use super::channel::swept;
use super::line::Line;
use super::record::{Rate, Record};
use crate::message::{decimal, printable, ranges, seconds, table};

/// Every field of a line. Users' programs count columns, so a new one goes last.
const CSV_COLUMNS: &str = "label code decoder channel errors erasures probability burst_length bursts ebn0_db \
    trials failures miscorrections failure_rate interval_low interval_high symbol_error_rate seconds_per_word seed \
    shard_count format_version symbol_errors word_symbols seconds planned_trials shards keep failed_trials \
    method seed_text bit_error_rate bit_errors message_bits exact weights weight_trials weight_failures likelier";

/// One line of JSON for each record.
pub fn json_lines(records: &[Record]) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    for record in records {
        serde_json::to_writer(&mut out, &Line::from(record))?;
        out.push(b'\n');
    }
    Ok(out)
}

pub(crate) fn csv(records: &[Record]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(CSV_COLUMNS.split(' '))?;
    for record in records {
        let line = serde_json::to_value(Line::from(record))?;
        writer.write_record(CSV_COLUMNS.split(' ').map(|column| match &line[column] {
            Value::Null => String::new(),
            Value::String(text) => text_cell(text),
            other => other.to_string(),
        }))?;
    }
    Ok(writer.into_inner()?)
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
fn text_cell(text: &str) -> String {
    let text: String = printable(text).collect();
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

/// One table for each stretch of records with the same heading and columns.
pub(crate) fn tables(records: &[Record]) -> String {
    let form = |record: &Record| {
        (heading(record), record.code.clone(), swept(record.channel).heading, record.counted().is_some())
    };
    let one_table = |records: &[Record]| {
        let names = cells(&records[0]).into_iter().map(|(name, _)| name.to_owned()).collect();
        let row = |record| cells(record).into_iter().map(|(_, cell)| cell).collect();
        let rows: Vec<_> = [names].into_iter().chain(records.iter().map(row)).collect();
        format!("{}\n{}", heading(&records[0]), table(&rows, 1))
    };
    records.chunk_by(|a, b| form(a) == form(b)).map(one_table).collect::<Vec<_>>().join("\n")
}

fn heading(record: &Record) -> String {
    let sharded = record.counted().filter(|run| run.shard_count > 1);
    let parts = [
        record.label.clone(),
        Some(record.short_code()),
        swept(record.channel).fixed,
        Some(format!("seed {}", record.seed)),
        sharded.map(|run| format!("shards {} of {}", ranges(&run.shards), run.shard_count)),
    ];
    printable(&parts.into_iter().flatten().collect::<Vec<_>>().join(", ")).collect()
}

/// A record's row, with the name of each column.
fn cells(record: &Record) -> Vec<(&'static str, String)> {
    let number = |rate: f64| match rate {
        0.0 => "0".to_owned(),
        0.01.. => format!("{rate:.4}"),
        _ => format!("{rate:.2e}"),
    };
    let or_dash = |cell: Option<String>| cell.unwrap_or_else(|| "-".to_owned());
    let rate = |rate| or_dash(record.rate(rate).map(number));
    let interval = match record.interval() {
        _ if record.estimated().is_some_and(|estimated| estimated.is_exact) => "exact".to_owned(),
        (0.0, high) => format!("< {}", number(high)),
        (low, high) => format!("{} to {}", number(low), number(high)),
    };
    let (swept, run) = (swept(record.channel), record.counted());
    let cells = [
        ("decoder", Some(printable(&record.decoder).collect())),
        (swept.heading, Some(decimal(swept.value))),
        ("trials", Some(record.counts().0.to_string())),
        ("failures", run.map(|run| run.tally.failures().to_string())),
        ("miscorrected", run.map(|run| run.tally.miscorrections().to_string())),
        ("likelier", record.channel.soft().and(run).map(|run| run.tally.likelier().to_string())),
        ("rate", Some(rate(Rate::Frame))),
        ("95% interval", Some(interval)),
        ("symbol rate", Some(rate(Rate::Symbol))),
        ("bit rate", Some(rate(Rate::Bit))),
        ("time/word", run.map(|run| or_dash(run.seconds_per_word().map(seconds)))),
    ];
    cells.into_iter().filter_map(|(name, cell)| Some((name, cell?))).collect()
}
