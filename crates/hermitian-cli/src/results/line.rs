//! A record as one line of JSON: format version 1. Fields may be added, and none may change.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use decoders::{CodeSpec, Strategy};
use fec_sim::Channel;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Number;
use serde_json::value::RawValue;

use super::record::{Finding, Record};
use super::{counted, estimated, seed};
use crate::message::excerpt;

pub(super) const FORMAT_VERSION: u32 = 1;
/// How every line starts.
pub(super) const OPENING: &str = r#"{"format_version":"#;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    #[default]
    Exact,
    Symmetric,
    Burst,
    Bpsk,
    Erasure,
    #[serde(rename = "soft_bpsk")]
    SoftBpsk,
    Fsk,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Method {
    #[default]
    Simulate,
    Waterfall,
}

/// A line to write. Its parts are read one by one, since `flatten` would hide where a fault is.
#[derive(Serialize)]
pub(super) struct Line {
    #[serde(flatten)]
    head: Head,
    #[serde(flatten)]
    channel: ChannelFields,
    #[serde(flatten)]
    counted: Option<counted::Fields>,
    #[serde(flatten)]
    estimated: Option<estimated::Fields>,
}

#[derive(Serialize, Deserialize)]
struct Head {
    format_version: u32,
    #[serde(default)]
    method: Method,
    label: Option<String>,
    code: String,
    decoder: String,
    seed: Number,
    seed_text: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
struct ChannelFields {
    channel: Kind,
    errors: Option<usize>,
    erasures: Option<usize>,
    probability: Option<f64>,
    burst_length: Option<usize>,
    bursts: Option<usize>,
    ebn0_db: Option<f64>,
}

impl From<&Record> for Line {
    fn from(record: &Record) -> Self {
        let head = Head {
            format_version: FORMAT_VERSION,
            method: if record.counted().is_some() { Method::Simulate } else { Method::Waterfall },
            label: record.label.clone(),
            code: record.code.clone(),
            decoder: record.decoder.clone(),
            seed: record.seed.into(),
            seed_text: seed::text(record.seed),
        };
        let counted = record.counted().map(|run| counted::Fields::new(run, record.channel.soft().is_some()));
        Self { head, channel: record.channel.into(), counted, estimated: record.estimated().map(Into::into) }
    }
}

/// The line of a record, followed by the other fields of the `earlier` line that it replaces, as they were written.
pub(super) fn rewrite(record: &Record, earlier: &[u8]) -> serde_json::Result<Vec<u8>> {
    let fields = |line| serde_json::from_slice::<BTreeMap<String, Box<RawValue>>>(line);
    let line = serde_json::to_vec(&Line::from(record))?;
    let (ours, mut others) = (fields(&line)?, fields(earlier)?);
    others.retain(|name, _| !ours.contains_key(name));
    if others.is_empty() {
        return Ok(line);
    }
    Ok([&line[..line.len() - 1], b",", &serde_json::to_vec(&others)?[1..]].concat())
}

/// The record of a line, and whether its seed may have been rounded on the way.
pub(super) fn read(text: &str) -> Result<(Record, bool), String> {
    let Head { method, label, code, decoder, seed, seed_text, .. } = part(text)?;
    if code.contains('@') {
        return Err(format!(
            "`code` is `{}`, but a result's spec lists its points and names no file",
            excerpt(&code)
        ));
    }
    let record = Record {
        label: label.filter(|label| !label.trim().is_empty()),
        // A spec that was retyped still names the same point. One that this version cannot read stays as it is.
        code: code.parse::<CodeSpec>().map_or(code, |spec| spec.to_string()),
        decoder: decoder.parse::<Strategy>().map_or(decoder, |strategy| strategy.to_string()),
        channel: part::<ChannelFields>(text)?.try_into()?,
        seed: seed::read(&seed, seed_text.as_deref())?,
        finding: match method {
            Method::Simulate => Finding::Counted(part::<counted::Fields>(text)?.try_into()?),
            Method::Waterfall => Finding::Estimated(part::<estimated::Fields>(text)?.try_into()?),
        },
    };
    let is_doubtful = seed_text.is_none() && seed::looks_rounded(record.seed);
    Ok((record, is_doubtful))
}

fn part<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    serde_json::from_str(text).map_err(|error| reason(&error, text))
}

/// The parser's complaint, with the field that it is about in place of a line number that is always 1.
pub(super) fn reason(error: &serde_json::Error, text: &str) -> String {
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

pub(super) fn within(value: f64, name: &str, range: RangeInclusive<f64>) -> Result<f64, String> {
    if range.contains(&value) {
        return Ok(value);
    }
    Err(format!("`{name}` is {value:?}, expected {:?} to {:?}", range.start(), range.end()))
}

impl From<Channel> for ChannelFields {
    fn from(channel: Channel) -> Self {
        let none = Self::default();
        match channel {
            Channel::Exact { errors, erasures } => {
                Self { errors: Some(errors), erasures: Some(erasures), ..none }
            }
            Channel::Symmetric { probability } => {
                Self { channel: Kind::Symmetric, probability: Some(probability), ..none }
            }
            Channel::Erasure { probability } => {
                Self { channel: Kind::Erasure, probability: Some(probability), ..none }
            }
            Channel::Burst { bursts, length } => {
                Self { channel: Kind::Burst, bursts: Some(bursts), burst_length: Some(length), ..none }
            }
            Channel::Bpsk { ebn0_db } => Self { channel: Kind::Bpsk, ebn0_db: Some(ebn0_db), ..none },
            Channel::SoftBpsk { ebn0_db } => Self { channel: Kind::SoftBpsk, ebn0_db: Some(ebn0_db), ..none },
            Channel::Fsk { ebn0_db } => Self { channel: Kind::Fsk, ebn0_db: Some(ebn0_db), ..none },
            _ => unreachable!("the tool makes no other channel"),
        }
    }
}

impl TryFrom<ChannelFields> for Channel {
    type Error = String;

    fn try_from(fields: ChannelFields) -> Result<Self, String> {
        fn needed<T>(value: Option<T>, name: &str) -> Result<T, String> {
            value.ok_or_else(|| format!("missing field `{name}`"))
        }
        let real = |value, name, range| within(needed(value, name)?, name, range);
        let probability = || real(fields.probability, "probability", 0.0..=1.0);
        let ebn0_db = || real(fields.ebn0_db, "ebn0_db", -100.0..=100.0);
        Ok(match fields.channel {
            Kind::Exact => Self::Exact {
                errors: needed(fields.errors, "errors")?,
                erasures: needed(fields.erasures, "erasures")?,
            },
            Kind::Symmetric => Self::Symmetric { probability: probability()? },
            Kind::Erasure => Self::Erasure { probability: probability()? },
            Kind::Burst => Self::Burst {
                bursts: needed(fields.bursts, "bursts")?,
                length: needed(fields.burst_length, "burst_length")?,
            },
            Kind::Bpsk => Self::Bpsk { ebn0_db: ebn0_db()? },
            Kind::SoftBpsk => Self::SoftBpsk { ebn0_db: ebn0_db()? },
            Kind::Fsk => Self::Fsk { ebn0_db: ebn0_db()? },
        })
    }
}
