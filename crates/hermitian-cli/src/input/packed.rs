//! Hexadecimal without spaces, such as `16eb??de`, or in groups, such as `16eb 86de`.

use decoders::notation::whole_number;

use super::error::Fault;
use super::lexer::Tokens;
use crate::format::WordFormat;
use crate::message::excerpt;

/// The most digits to which one symbol is taken to be padded with zeros.
const PADDED_DIGITS: usize = 8;

/// The line with a space after each symbol, or `None` if it has one symbol to a value already.
///
/// `may_be_column` says that a value alone on its line may be one symbol.
pub(super) fn unpack(
    tokens: Tokens,
    shape: &WordFormat,
    may_be_column: bool,
) -> Result<Option<String>, Fault> {
    let values: Vec<&str> = tokens.values().map(|value| value.strip_prefix("0x").unwrap_or(value)).collect();
    let is_digits = |value: &&str| value.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'?');
    let (digits, least) = (values.iter().map(|value| value.len()).sum::<usize>(), shape.hex_digits());
    // Symbols of one or three digits are often written as whole bytes.
    let size =
        if digits == shape.width * least.next_multiple_of(2) { least.next_multiple_of(2) } else { least };

    let is_symbol = |value: &&str| whole_number(value, true).is_ok_and(|number| number < shape.order.into());
    let is_short_column =
        may_be_column && values.len() == 1 && digits <= PADDED_DIGITS && values.iter().all(is_symbol);
    let is_spaced = values.len() == shape.width || values.iter().all(|value| value.len() <= size);
    let is_whole = digits == size * shape.width;
    if is_spaced
        || is_short_column
        || !values.iter().all(is_digits)
        || !is_whole && values.iter().all(is_symbol)
    {
        return Ok(None);
    }
    if let Some(value) = values.iter().find(|value| !value.len().is_multiple_of(size)) {
        // Among single symbols it is one that is too large.
        let fault = Fault::Digits { value: excerpt(value), digits: value.len(), size };
        return if value.len() > 2 * size { Err(fault) } else { Ok(None) };
    }
    let symbols =
        values.iter().flat_map(|value| (0..value.len()).step_by(size).map(move |at| &value[at..at + size]));
    Ok(Some(symbols.collect::<Vec<_>>().join(" ")))
}
