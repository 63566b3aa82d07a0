//! Plain rows: decimal symbols and `?`, with one kind of separator. Every other form of text is rewritten as these.

use super::error::Fault;
use super::symbol;
use crate::format::{Format, WordFormat, push_decimal};

/// One byte in each of the eight places of a `u64`.
const EACH: u64 = u64::MAX / 0xFF;

fn in_value(byte: u8) -> bool {
    byte.is_ascii_digit() | (byte == b'?')
}

/// Whether a line is one plain row, right or wrong.
pub(super) fn is_row(line: &[u8]) -> bool {
    let separator = line.iter().copied().find(|&byte| !in_value(byte)).unwrap_or(b' ');
    // With no early exit these two compile to vector code.
    let is_uniform =
        || line.iter().fold(true, |uniform, &byte| uniform & (in_value(byte) | (byte == separator)));
    let has_empty_cell = || {
        line.iter()
            .zip(&line[1..])
            .fold(false, |found, (&a, &b)| found | ((a == separator) & (b == separator)))
    };
    match separator {
        _ if !line.iter().copied().any(in_value) => false,
        b' ' | b'\t' => is_uniform(),
        b',' | b';' => is_uniform() && !has_empty_cell(),
        _ => false,
    }
}

pub(super) fn push(row: &mut Vec<u8>, symbol: Option<u32>) {
    match symbol {
        Some(symbol) => push_decimal(row, symbol),
        None => row.extend_from_slice(b"? "),
    }
}

/// Fills `symbols` from a plain row, and appends its erased positions to `erasures`.
pub(super) fn parse(
    mut row: &[u8],
    symbols: &mut [u32],
    erasures: &mut Vec<usize>,
    shape: &WordFormat,
) -> Result<(), Fault> {
    let count = |found| Fault::Count { found, expected: shape.width, noun: shape.noun() };
    for (position, slot) in symbols.iter_mut().enumerate() {
        if let Some((symbol, digits)) = row.first_chunk().and_then(short_decimal)
            && symbol < shape.order
        {
            (*slot, row) = (symbol, &row[digits + 1..]);
            continue;
        }
        let value = take_value(&mut row).ok_or_else(|| count(position))?;
        if value == b"?" && shape.erasures {
            *slot = 0;
            erasures.push(position);
            continue;
        }
        let (value, shape) = (String::from_utf8_lossy(value), WordFormat { format: Format::Text, ..*shape });
        let symbol = symbol::number(&value, &shape).map_err(|flaw| symbol::fault(&value, flaw, &shape))?;
        erasures.extend(symbol.is_none().then_some(position));
        *slot = symbol.unwrap_or(0);
    }
    match std::iter::from_fn(|| take_value(&mut row)).count() {
        0 => Ok(()),
        extra => Err(count(shape.width + extra)),
    }
}

/// Takes the separator after it too, so that the next value can go the fast way.
fn take_value<'a>(row: &mut &'a [u8]) -> Option<&'a [u8]> {
    let rest = &row[row.iter().position(|&byte| in_value(byte))?..];
    let (value, after) = rest.split_at(rest.iter().take_while(|&&byte| in_value(byte)).count());
    *row = after.get(1..).unwrap_or_default();
    Some(value)
}

/// The number that starts eight ASCII bytes and its digits, if a separator ends it. No branch depends on its length.
fn short_decimal(bytes: &[u8; 8]) -> Option<(u32, usize)> {
    let values = u64::from_le_bytes(*bytes) ^ (EACH * u64::from(b'0'));
    // Adding 118 sets the top bit of each byte above 9.
    let digits = ((values + EACH * 118) & (EACH * 0x80)).trailing_zeros() as usize / 8;
    if digits == 0 || *bytes.get(digits)? == b'?' {
        return None;
    }
    // Neighbours are joined into numbers of two digits, then four, then eight.
    let values = values << (64 - 8 * digits);
    let values = (values * 10 + (values >> 8)) & 0x00FF_00FF_00FF_00FF;
    let values = (values * 100 + (values >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some(((values * 10_000 + (values >> 32)) as u32, digits))
}
