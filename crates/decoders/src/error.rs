//! What can go wrong with a code, with a choice of decoder, and with a word.

use grs_code::GrsError;
use onepoint_hermitian::HermitianError;

use crate::attempt::{Attempt, Attempts};
use crate::limits::{MAX_EFFORT, MAX_INTERLEAVED_SYMBOLS, MAX_SOFT_PATTERNS, MAX_SOFT_VALUES};
use crate::strategy::Strategy;

/// Parameters that define no [`Code`](crate::Code), or a message that does not fit it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CodeError {
    /// There is no such Hermitian code.
    #[error(transparent)]
    Hermitian(#[from] HermitianError),
    /// There is no such Reed–Solomon code.
    #[error(transparent)]
    Grs(#[from] GrsError),
    /// The depth is 0, or a word would pass [`MAX_INTERLEAVED_SYMBOLS`].
    #[error(
        "the depth h={depth} must be between 1 and {most}, for at most {MAX_INTERLEAVED_SYMBOLS} symbols a word"
    )]
    #[non_exhaustive]
    Depth {
        /// The depth asked for.
        depth: usize,
        /// The greatest depth at this length.
        most: usize,
    },
    /// A slice has the wrong number of symbols.
    #[error("the {what} has {found} symbols, not {expected}")]
    #[non_exhaustive]
    WrongLength {
        /// Which slice.
        what: &'static str,
        /// The number of symbols needed.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// The message has a symbol outside the field.
    #[error("the symbol {symbol} at position {position} is outside GF({order})")]
    #[non_exhaustive]
    Symbol {
        /// Its index in the message.
        position: usize,
        /// The symbol.
        symbol: u32,
        /// The number of elements of the field.
        order: u32,
    },
    /// The caller's type of symbol is too narrow for the field.
    #[error("the symbols of GF({order}) do not fit in {bits} bits")]
    #[non_exhaustive]
    NarrowSymbols {
        /// The width of the type.
        bits: u32,
        /// The number of elements of the field.
        order: u32,
    },
    /// Only a cyclic code can be shortened.
    #[error("only a cyclic Reed–Solomon code can be shortened")]
    NotCyclic,
    /// A spec's list of points does not have the length that it states.
    #[error("the list has {found} points, not n={expected}")]
    #[non_exhaustive]
    ListLength {
        /// The length stated.
        expected: usize,
        /// The number of points.
        found: usize,
    },
}

/// Why a [`Decoder`](crate::Decoder) cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecoderError {
    /// 1 ≤ s ≤ ℓ does not hold.
    #[error("s={multiplicity} and l={degree} must satisfy 1 ≤ s ≤ l")]
    #[non_exhaustive]
    Order {
        /// s.
        multiplicity: usize,
        /// ℓ.
        degree: usize,
    },
    /// A search was asked for with ℓ = 1, which leaves it no equation.
    #[error("extra={extra} needs l to be at least 2, not l=1")]
    #[non_exhaustive]
    SearchNeedsPowers {
        /// The errors past the radius that were asked for.
        extra: usize,
    },
    /// No decoder within the memory limit reaches the target.
    #[error("no decoder reaches errors={errors} on this code; the most within the memory limit is {reach}")]
    #[non_exhaustive]
    Unreachable {
        /// The target.
        errors: usize,
        /// The greatest target that would be accepted.
        reach: usize,
    },
    /// The decoder needs more than the [memory limit](crate::Options::with_memory_limit).
    #[error(
        "{strategy} on a code with n={length} and h={depth} needs {} of memory, above the limit of {}",
        describe_bytes(*estimate),
        describe_bytes(u128::from(*limit))
    )]
    #[non_exhaustive]
    Memory {
        /// The strategy asked for.
        strategy: Strategy,
        /// The code's length.
        length: usize,
        /// The code's interleaving depth.
        depth: usize,
        /// The estimate in bytes, which saturates.
        estimate: u128,
        /// The limit in bytes.
        limit: u64,
    },
    /// A soft decoder could have to try more than [`MAX_SOFT_PATTERNS`] patterns on a row.
    #[error(
        "{strategy} on a code with n={length} has more patterns to try than the limit of {MAX_SOFT_PATTERNS}"
    )]
    #[non_exhaustive]
    Patterns {
        /// The strategy asked for.
        strategy: Strategy,
        /// The code's length.
        length: usize,
    },
    /// Ordered statistics were asked for in a field with no binary image.
    #[error("ordered statistics need a field of 2^b elements, not {order}")]
    #[non_exhaustive]
    NotBinary {
        /// The number of elements of the field.
        order: u32,
    },
    /// A soft decoder has a parameter out of range.
    #[error(
        "{strategy}: l must be at least 1, positions at most n, effort from 1 to {MAX_EFFORT}, and confidence from 0 to 1"
    )]
    #[non_exhaustive]
    SoftParameter {
        /// The strategy asked for.
        strategy: Strategy,
    },
}

fn describe_bytes(bytes: u128) -> String {
    const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    let power = bytes.max(1).ilog2() / 10;
    match UNITS.get(power as usize) {
        Some(unit) if power == 0 => format!("{bytes} {unit}"),
        Some(unit) => format!("{:.1} {unit}", bytes as f64 / f64::from(power * 10).exp2()),
        None => format!("at least {:.1e} bytes", bytes as f64),
    }
}

/// Why a word was not decoded: it is bad input, or decoding [failed](Self::is_failure).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The word has the wrong number of symbols.
    #[error("the word has {found} symbols, not {expected}")]
    #[non_exhaustive]
    WrongLength {
        /// The length times the depth.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// A symbol that is not erased is outside the field.
    #[error("the symbol {symbol} at position {position} is outside GF({order})")]
    #[non_exhaustive]
    Symbol {
        /// Its index in the word.
        position: usize,
        /// The symbol.
        symbol: u32,
        /// The number of elements of the field.
        order: u32,
    },
    /// An erasure is not a position of the code.
    #[error("the erased position {position} is not below the length {length}")]
    #[non_exhaustive]
    ErasureOutOfRange {
        /// The position given.
        position: usize,
        /// The code's number of positions.
        length: usize,
    },
    /// A failure: so much is erased that two codewords may agree on the rest.
    #[error("{erasures} erasures are too many for the minimum distance {distance}")]
    #[non_exhaustive]
    TooManyErasures {
        /// The number of erased positions; in a frame, those of one row.
        erasures: usize,
        /// The code's minimum distance.
        distance: usize,
    },
    /// A failure: the decoder found no codeword.
    #[error("no codeword was found near the word: {attempts}")]
    #[non_exhaustive]
    NoCodeword {
        /// Why each stage failed.
        attempts: Attempts,
    },
    /// The caller's type of symbol is too narrow for the field.
    #[error("the symbols of GF({order}) do not fit in {bits} bits")]
    #[non_exhaustive]
    NarrowSymbols {
        /// The width of the type.
        bits: u32,
        /// The number of elements of the field.
        order: u32,
    },
    /// The buffer for the message has the wrong length.
    #[error("the buffer for the message has {found} symbols, not {expected}")]
    #[non_exhaustive]
    MessageLength {
        /// The dimension times the depth.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// A soft decoder was given symbols.
    #[error("{strategy} needs soft values, not symbols")]
    #[non_exhaustive]
    NeedsSoftValues {
        /// The decoder's strategy.
        strategy: Strategy,
    },
    /// Values for bits were given in a field whose symbols are not strings of bits.
    #[error("soft values for bits need a field of 2^b elements, not {order}; give one for each symbol")]
    #[non_exhaustive]
    NotBinary {
        /// The number of elements of the field.
        order: u32,
    },
    /// The word has the wrong number of soft values.
    #[error("the word has {found} soft values, not {expected}")]
    #[non_exhaustive]
    SoftCount {
        /// The number needed.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// A word of the code would have more than [`MAX_SOFT_VALUES`].
    #[error("a word would have {count} soft values, and the limit is {MAX_SOFT_VALUES}")]
    #[non_exhaustive]
    TooManySoftValues {
        /// Their number.
        count: u64,
    },
    /// A soft value is not a number.
    #[error("the soft value at index {index}, for position {position}, is NaN")]
    #[non_exhaustive]
    NotANumber {
        /// Its index among the word's values.
        index: usize,
        /// The index of its symbol in the word.
        position: usize,
    },
    /// Every symbol has the log-likelihood −∞ at one position.
    #[error("the soft values for position {position} are all -inf, which leaves no symbol")]
    #[non_exhaustive]
    NoSymbol {
        /// The index of the symbol in the word.
        position: usize,
    },
    /// Multiplicities cannot be used.
    #[error("cannot decode with these multiplicities: {reason}")]
    #[non_exhaustive]
    Multiplicities {
        /// Why not, with the value.
        reason: String,
    },
}

impl DecodeError {
    /// Whether the input was well formed, and too damaged to decode.
    pub fn is_failure(&self) -> bool {
        matches!(self, Self::TooManyErasures { .. } | Self::NoCodeword { .. })
    }

    /// The stages that were tried, in turn, with the reason that each failed. Other errors come before any stage.
    pub fn attempts(&self) -> &[Attempt] {
        if let Self::NoCodeword { attempts } = self { attempts } else { &[] }
    }
}
