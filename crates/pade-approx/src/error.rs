//! The reasons for which a problem is refused.

/// Why a problem was refused. A well-posed problem without a solution is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two arguments disagree about a dimension.
    #[error("the number of {what} is {found}, but must be {expected}")]
    #[non_exhaustive]
    ShapeMismatch {
        /// What was counted, such as `"weights"`.
        what: &'static str,
        /// The count that the other arguments call for.
        expected: usize,
        /// The count that was given.
        found: usize,
    },
    /// An interpolation point occurs twice.
    #[error("the point {point} at position {position} occurs earlier too")]
    #[non_exhaustive]
    RepeatedPoint {
        /// Where it occurs for the second time.
        position: usize,
        /// The point, as a symbol.
        point: u32,
    },
    /// A symbol is not an element of the field.
    #[error("the symbol {symbol} at position {position} is outside GF({order})")]
    #[non_exhaustive]
    SymbolOutsideField {
        /// Where it stands in its slice.
        position: usize,
        /// The symbol.
        symbol: u32,
        /// The number of elements of the field.
        order: u32,
    },
    /// A scale or an offset of [`Weights`](crate::Weights) is out of range.
    #[error("the {what} {value} is outside the range {least} to {most}")]
    #[non_exhaustive]
    WeightOutOfRange {
        /// `"scale"` or `"offset"`.
        what: &'static str,
        /// The value that was given.
        value: i64,
        /// The least value allowed.
        least: i64,
        /// The greatest value allowed.
        most: i64,
    },
    /// The problem needs more memory than the solver will ask for.
    #[error("the problem needs about {bytes} bytes, and the limit is {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// The estimate.
        bytes: u128,
        /// The limit.
        limit: u128,
    },
}

impl Error {
    /// Succeeds when there are as many of `what` as expected.
    pub(crate) fn check_count(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::ShapeMismatch { what, expected, found }) }
    }
}
