//! What can be wrong with a code's parameters or with a word.

use gf2m::SymbolError;
use hermitian_ring::RingError;

/// The most entries of a generator or parity-check matrix that is written out.
pub const MAX_MATRIX_ENTRIES: usize = 1 << 28;

/// Parameters that define no code, or a word that does not fit the code.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HermitianError {
    /// There is no curve for this q.
    #[error(transparent)]
    Curve(#[from] RingError),
    /// A word or message has a symbol outside the field.
    #[error(transparent)]
    Symbol(#[from] SymbolError),
    /// m is not below q³.
    #[error("m={m} must be below the length q³ = {length}")]
    #[non_exhaustive]
    PoleOrder {
        /// The m asked for.
        m: usize,
        /// q³.
        length: usize,
    },
    /// No m gives this dimension.
    #[error("the dimension k={dimension} must be between 1 and {most}")]
    #[non_exhaustive]
    Dimension {
        /// The dimension asked for.
        dimension: usize,
        /// q³ − g.
        most: usize,
    },
    /// The code cannot be punctured to this length.
    #[error("the length n={length} must be above m={m} and at most {most}")]
    #[non_exhaustive]
    Puncturing {
        /// The length asked for.
        length: usize,
        /// The code's m.
        m: usize,
        /// The code's length.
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
    /// The word is not a codeword, so it has no message.
    #[error("the word is not a codeword; decode it first")]
    NotACodeword,
    /// The matrix has more than [`MAX_MATRIX_ENTRIES`] entries.
    #[error("a {rows}×{cols} matrix is above the limit of {MAX_MATRIX_ENTRIES} entries")]
    #[non_exhaustive]
    MatrixTooLarge {
        /// Its rows.
        rows: usize,
        /// Its columns.
        cols: usize,
    },
    /// A given point is not on the curve.
    #[error("the point ({x}, {y}) at position {position} is not on the curve Y^{q} + Y = X^{} over GF({})", q + 1, q * q)]
    #[non_exhaustive]
    OffCurve {
        /// Its abscissa.
        x: u32,
        /// Its ordinate.
        y: u32,
        /// Its place in the list.
        position: usize,
        /// The curve's q.
        q: u32,
    },
    /// Two given points are equal.
    #[error("the point ({x}, {y}) is at positions {first} and {second}, but the points must be distinct")]
    #[non_exhaustive]
    RepeatedPoint {
        /// Its abscissa.
        x: u32,
        /// Its ordinate.
        y: u32,
        /// Where it first occurs.
        first: usize,
        /// Where it occurs again.
        second: usize,
    },
    /// The list of points is too short to tell the messages apart.
    #[error("the list has {length} points, but m={m} needs more than {m}")]
    #[non_exhaustive]
    TooFewPoints {
        /// The number of points given.
        length: usize,
        /// The m asked for.
        m: usize,
    },
}

pub(crate) fn check_length(what: &'static str, expected: usize, found: usize) -> Result<(), HermitianError> {
    if found == expected { Ok(()) } else { Err(HermitianError::WrongLength { what, expected, found }) }
}

pub(crate) fn check_matrix_size(rows: usize, cols: usize) -> Result<(), HermitianError> {
    let fits = rows.saturating_mul(cols) <= MAX_MATRIX_ENTRIES;
    if fits { Ok(()) } else { Err(HermitianError::MatrixTooLarge { rows, cols }) }
}
