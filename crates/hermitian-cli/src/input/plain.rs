//! Plain rows: decimal symbols and `?`, separated by spaces. Every other form of text is rewritten as these.

use super::error::Fault;
use super::number;
use crate::format::Shape;

/// Whether a line is one plain row, right or wrong.
pub(super) fn is_row(line: &[u8]) -> bool {
    // With no early exit this compiles to vector code.
    let plain = line
        .iter()
        .fold(true, |plain, &byte| plain & (byte.is_ascii_digit() | (byte == b' ') | (byte == b'?')));
    plain && line.iter().any(|&byte| byte != b' ')
}

pub(super) fn push(row: &mut Vec<u8>, symbol: Option<u32>) {
    match symbol {
        Some(symbol) => row.extend_from_slice(itoa::Buffer::new().format(symbol).as_bytes()),
        None => row.push(b'?'),
    }
    row.push(b' ');
}

/// Fills `symbols` from a plain row, and appends its erased positions to `erasures`.
pub(super) fn parse(
    row: &[u8],
    symbols: &mut [u32],
    erasures: &mut Vec<usize>,
    shape: &Shape,
) -> Result<(), Fault> {
    let mut values = row.split(|&byte| byte == b' ').filter(|value| !value.is_empty());
    let count = |found| Fault::Count { found, expected: shape.width };
    for (position, slot) in symbols.iter_mut().enumerate() {
        let value = values.next().ok_or_else(|| count(position))?;
        *slot = match short_decimal(value) {
            Some(symbol) if symbol < shape.order => symbol,
            _ => number::symbol(&String::from_utf8_lossy(value), shape)?.unwrap_or_else(|| {
                erasures.push(position);
                0
            }),
        };
    }
    match values.count() {
        0 => Ok(()),
        extra => Err(count(shape.width + extra)),
    }
}

fn short_decimal(value: &[u8]) -> Option<u32> {
    let append = |sum: u32, &digit: &u8| digit.is_ascii_digit().then(|| 10 * sum + u32::from(digit - b'0'));
    if value.len() < 10 { value.iter().try_fold(0, append) } else { None }
}
