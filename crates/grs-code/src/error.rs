//! What can be wrong with a code's parameters or with a word.

use gf2m::{FieldError, SymbolError};

use crate::limits::{MAX_LENGTH, MAX_MATRIX_ENTRIES};

/// Parameters that define no code, or a word that does not fit the code.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GrsError {
    /// The field cannot be built.
    #[error(transparent)]
    Field(#[from] FieldError),
    /// A word or message has a symbol outside the field.
    #[error(transparent)]
    Symbol(#[from] SymbolError),
    /// The dimension is 0 or above the length.
    #[error("the dimension k={dimension} must be between 1 and the length n={length}")]
    #[non_exhaustive]
    Dimension {
        /// The dimension asked for.
        dimension: usize,
        /// The length asked for.
        length: usize,
    },
    /// The length is above [`MAX_LENGTH`].
    #[error("the length n={length} is above the limit of {MAX_LENGTH}")]
    #[non_exhaustive]
    LengthLimit {
        /// The length asked for.
        length: usize,
    },
    /// The field has too few points for the length.
    #[error(
        "the length n={length} is too great: this kind of code over GF({order}) has at most {most} symbols"
    )]
    #[non_exhaustive]
    TooFewPoints {
        /// The length asked for.
        length: usize,
        /// The number of elements of the field.
        order: u32,
        /// The greatest length: the order, or one less for a cyclic code.
        most: u32,
    },
    /// Two evaluation points are equal.
    #[error("the point {point} is at positions {first} and {second}, but the points must be distinct")]
    #[non_exhaustive]
    RepeatedPoint {
        /// The point.
        point: u32,
        /// Where it first occurs.
        first: usize,
        /// Where it occurs again.
        second: usize,
    },
    /// A column multiplier is zero.
    #[error("the column multiplier at position {position} is 0")]
    #[non_exhaustive]
    ZeroMultiplier {
        /// Its position.
        position: usize,
    },
    /// α is zero or outside the field.
    #[error("alpha={alpha} is not a non-zero element of GF({order})")]
    #[non_exhaustive]
    Alpha {
        /// The symbol given as α.
        alpha: u32,
        /// The number of elements of the field.
        order: u32,
    },
    /// The powers of α^step repeat within the length, so two positions could not be told apart.
    #[error(
        "alpha={alpha} to the power step={step} has order {period}, below the length n={length}; \
         take a primitive alpha and a step that is coprime to the field's size less one"
    )]
    #[non_exhaustive]
    ShortPeriod {
        /// The symbol given as α.
        alpha: u32,
        /// The root step.
        step: u32,
        /// The multiplicative order of α^step.
        period: u32,
        /// The length asked for.
        length: usize,
    },
    /// The symbol basis is not a basis of a binary field.
    #[error("the symbols {images:X?} (hexadecimal) are not a basis of GF({order}) over GF(2)")]
    #[non_exhaustive]
    SymbolBasis {
        /// The symbols given.
        images: Vec<u32>,
        /// The number of elements of the field.
        order: u32,
    },
    /// The Aztec standard has no code over this field.
    #[error("Aztec codes use a field of 16, 64, 256, 1024 or 4096 elements, not {order}")]
    #[non_exhaustive]
    AztecField {
        /// The number of elements asked for.
        order: u32,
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
    /// More symbols are punctured than there is parity.
    #[error("punctured={punctured} is more than the {parity} parity symbols")]
    #[non_exhaustive]
    Puncturing {
        /// The number asked for.
        punctured: usize,
        /// n − k, before puncturing.
        parity: usize,
    },
    /// The CCSDS standard has no code with this much parity.
    #[error("CCSDS codes have n − k = 32 or 16, which n={length} and k={dimension} do not")]
    #[non_exhaustive]
    CcsdsParity {
        /// The length asked for.
        length: usize,
        /// The dimension asked for.
        dimension: usize,
    },
    /// MATLAB has no default modulus for this field.
    #[error("MATLAB's codes use a field of 2^m elements with m from 2 to 16, not {order}")]
    #[non_exhaustive]
    MatlabField {
        /// The number of elements asked for.
        order: u32,
    },
}

pub(crate) fn check_length(what: &'static str, expected: usize, found: usize) -> Result<(), GrsError> {
    if found == expected { Ok(()) } else { Err(GrsError::WrongLength { what, expected, found }) }
}
