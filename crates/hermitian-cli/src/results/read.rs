//! Reading result files.

use std::path::Path;

use anyhow::Context;
use serde::Deserialize;

use super::line::{FORMAT_VERSION, Line, OPENING};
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

/// Reads every record, and the number of the last line if it was cut off.
///
/// A line stands alone, so the trials of one that was cut off are simply not counted.
pub fn read_records(source: Source) -> Result<(Vec<Record>, Option<u64>), ResultError> {
    let mut lines = Lines::new(source).map_err(InputError::from)?;
    let mut records = Vec::new();
    while let Some(found) = lines.next()? {
        let (text, line) = (String::from_utf8_lossy(found.bytes), found.number);
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{1A}'));
        if text.is_empty() || text.starts_with('#') {
            continue;
        }
        let is_ours = text.starts_with(OPENING) || OPENING.starts_with(text);
        let is_torn =
            |error: &serde_json::Error| !found.ended && is_ours && (error.is_eof() || !text.ends_with('}'));
        let fault = |error: serde_json::Error| ResultError::Record { line, reason: reason(&error, text) };
        match serde_json::from_str::<Versioned>(text) {
            Err(error) if is_torn(&error) => return Ok((records, Some(line))),
            _ if !text.starts_with('{') || text == "{" => {
                return Err(ResultError::NotJson { line, text: excerpt(text) });
            }
            _ if str::from_utf8(found.bytes).is_err() => return Err(ResultError::Encoding { line }),
            Err(error) => return Err(fault(error)),
            Ok(Versioned { format_version: FORMAT_VERSION }) => {}
            Ok(Versioned { format_version: version }) => return Err(ResultError::Version { line, version }),
        }
        let parsed: Line = serde_json::from_str(text).map_err(fault)?;
        records.push(parsed.try_into().map_err(|reason| ResultError::Record { line, reason })?);
    }
    Ok((records, None))
}

/// The parser's complaint, with the field that it is about in place of a line number that is always 1.
fn reason(error: &serde_json::Error, text: &str) -> String {
    let complaint = error.to_string();
    let complaint = complaint.rsplit_once(" at line ").map_or(&*complaint, |(complaint, _)| complaint);
    let before = text.get(..error.column()).and_then(|before| before.rsplit_once("\":"));
    match before.and_then(|(name, _)| name.rsplit_once('"')) {
        Some((_, field)) if !error.is_eof() && !complaint.contains(" field `") => {
            format!("at `{}`: {complaint}", excerpt(field))
        }
        _ => complaint.to_owned(),
    }
}

/// Reads a file, or standard input for `-`.
pub(crate) fn read_file(path: &Path) -> anyhow::Result<Vec<Record>> {
    let (source, name) = (input::open(path)?, input::name(path));
    let (records, torn) = read_records(source).with_context(|| name.clone())?;
    if let Some(line) = torn {
        note(format_args!("{name}: line {line} is cut off, and its trials are not counted"));
    }
    Ok(records)
}
