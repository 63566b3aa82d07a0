//! Why input was refused.

use decoders::notation::Flaw;

use crate::limits::LINE_BYTES;
use crate::message::counted;

/// Input that is not a sequence of words.
#[derive(Debug, thiserror::Error)]
pub enum InputError {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("line {line}: {fault}")]
    Text { line: u64, fault: Fault },
    #[error(
        "block {block}, at byte {offset}: {symbol} is outside the field; expected a symbol from 0 to {largest}"
    )]
    RawSymbol { block: u64, offset: u64, symbol: u32, largest: u32 },
    #[error("block {block} is partial: the input ends after {}, expected {expected}", counted(bytes.len(), "byte"))]
    PartialBlock { block: u64, bytes: Vec<u8>, expected: usize },
}

/// What is wrong with a line of text.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("`{value}` {flaw}; expected a whole number from 0 to {largest}{hint}")]
    Symbol { value: String, flaw: Flaw, largest: u32, hint: &'static str },
    #[error("the field element `{element}` and the integer {integer} are two notations; expected only one")]
    Mixed { element: String, integer: u32 },
    #[error("`{value}` has {digits} hexadecimal digits; expected {size} for each symbol")]
    Digits { value: String, digits: usize, size: usize },
    #[error(
        "`{value}`, for position {position}, is not a number; expected a soft value such as -1.5, 2e-3 or inf{hint}"
    )]
    SoftValue { value: String, position: usize, hint: &'static str },
    #[error("found {}, expected {expected}", counted(*found, noun))]
    Count { found: usize, expected: usize, noun: &'static str },
    #[error("found {}, expected {} a line as above", counted(*found, noun), if *expected == 1 { "one".into() } else { expected.to_string() })]
    NotAColumn { found: usize, expected: usize, noun: &'static str },
    #[error("the input ends {} into a word given one symbol a line, expected {expected}", counted(*found, noun))]
    PartialColumn { found: usize, expected: usize, noun: &'static str },
    #[error("the input ends {} into an interleaved word, expected {expected}", counted(*found, "row"))]
    PartialWord { found: usize, expected: usize },
    #[error("an empty cell follows `{after}`; expected a symbol, or `?` for an erasure")]
    EmptyCell { after: String },
    #[error(
        "`{value}` may have a decimal comma, as the line has other separators too; expected whole numbers, or soft values with a point"
    )]
    DecimalComma { value: String },
    #[error("a bracket is closed that was never opened")]
    StrayBracket,
    #[error("a bracket opened here is never closed")]
    OpenBracket,
    #[error("`{header}` is no word, and none follows it; expected {} a line", counted(*expected, noun))]
    OnlyHeader { header: String, expected: usize, noun: &'static str },
    #[error(
        "found the control byte {0:#04x}, expected UTF-8 or UTF-16 text (binary words need --format raw)"
    )]
    Binary(u32),
    #[error("the line is longer than the limit of {} MiB", LINE_BYTES >> 20)]
    TooLong,
}

impl Fault {
    pub(super) fn at(self, line: u64) -> InputError {
        InputError::Text { line, fault: self }
    }
}
