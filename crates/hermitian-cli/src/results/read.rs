//! Reading result files.

use std::path::Path;

use anyhow::Context;
use serde::Deserialize;

use super::line::{self, FORMAT_VERSION, OPENING};
use super::record::Record;
use crate::input::{self, InputError, Lines, Source};
use crate::message::{excerpt, note};

/// A file that is not a list of results.
#[derive(Debug, thiserror::Error)]
pub enum ResultError {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(
        "line {line}: found `{text}`, expected one JSON object a line, as from `simulate --out` or `--json`"
    )]
    NotJson { line: u64, text: String },
    #[error("line {line}: the format version is {version}, and this tool reads version {FORMAT_VERSION}")]
    Version { line: u64, version: u32 },
    #[error("line {line}: the text is neither UTF-8 nor UTF-16; save it as UTF-8")]
    Encoding { line: u64 },
    #[error("line {line}: {reason}")]
    Record { line: u64, reason: String },
}

#[derive(Deserialize)]
struct Versioned {
    format_version: u32,
}

/// A line of a file as it was written, with its record unless it is blank or a comment.
pub(super) struct Entry {
    pub(super) text: Vec<u8>,
    pub(super) record: Option<Record>,
}

#[derive(Default)]
struct Contents {
    entries: Vec<Entry>,
    /// The number of the last line, if it was cut off.
    torn: Option<u64>,
    /// The first line whose seed may have been rounded, and that seed.
    doubted: Option<(u64, u64)>,
}

/// Reads every record, and the number of the last line if it was cut off.
///
/// A line stands alone, so the trials of one that was cut off are simply not counted.
pub fn read_records(source: Source) -> Result<(Vec<Record>, Option<u64>), ResultError> {
    read_contents(source).map(|contents| (records(contents.entries), contents.torn))
}

pub(super) fn records(entries: Vec<Entry>) -> Vec<Record> {
    entries.into_iter().filter_map(|entry| entry.record).collect()
}

fn read_contents(source: Source) -> Result<Contents, ResultError> {
    let mut lines = Lines::new(source).map_err(InputError::from)?;
    let mut contents = Contents::default();
    while let Some(found) = lines.next()? {
        let (text, line) = (String::from_utf8_lossy(found.bytes), found.number);
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{1A}'));
        if text.is_empty() || text.starts_with('#') {
            contents.entries.push(Entry { text: found.bytes.to_vec(), record: None });
            continue;
        }
        let is_ours = text.starts_with(OPENING) || OPENING.starts_with(text);
        let is_torn =
            |error: &serde_json::Error| !found.ended && is_ours && (error.is_eof() || !text.ends_with('}'));
        let fault = |reason| ResultError::Record { line, reason };
        match serde_json::from_str::<Versioned>(text) {
            Err(error) if is_torn(&error) => return Ok(Contents { torn: Some(line), ..contents }),
            _ if !text.starts_with('{') || text == "{" => {
                return Err(ResultError::NotJson { line, text: excerpt(text) });
            }
            _ if str::from_utf8(found.bytes).is_err() => return Err(ResultError::Encoding { line }),
            Err(error) => return Err(fault(line::reason(&error, text))),
            Ok(Versioned { format_version: FORMAT_VERSION }) => {}
            Ok(Versioned { format_version: version }) => return Err(ResultError::Version { line, version }),
        }
        let (record, is_doubtful) = line::read(text).map_err(fault)?;
        contents.doubted = contents.doubted.or(is_doubtful.then_some((line, record.seed)));
        contents.entries.push(Entry { text: text.into(), record: Some(record) });
    }
    Ok(contents)
}

/// Reads a file, or standard input for `-`.
pub(super) fn read_file(path: &Path) -> anyhow::Result<Vec<Entry>> {
    let (source, name) = (input::open(path)?, input::name(path));
    let Contents { entries, torn, doubted } = read_contents(source).with_context(|| name.clone())?;
    if let Some(line) = torn {
        note(format_args!("{name}: line {line} is cut off, and its trials are not counted"));
    }
    if let Some((line, seed)) = doubted {
        note(format_args!(
            "{name}: line {line}: a program such as jq may have rounded the seed {seed}, which would change its words"
        ));
    }
    Ok(entries)
}
