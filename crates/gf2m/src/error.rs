//! Why a field cannot be built, or a symbol or a matrix is refused.

use crate::backend::BackendError;

/// A field that cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// No field has this many elements.
    #[error("no field has {order} elements: the order must be a prime power")]
    #[non_exhaustive]
    NotPrimePower {
        /// The order asked for.
        order: u32,
    },
    /// The field exists, but is past the limits.
    #[error("GF({order}) is too large: the limits are 65536 elements, or a prime below 2^31")]
    #[non_exhaustive]
    TooLarge {
        /// The order asked for.
        order: u32,
    },
    /// The word cannot hold every symbol.
    #[error("the symbols of GF({order}) do not fit in {bits} bits")]
    #[non_exhaustive]
    WordTooNarrow {
        /// The order asked for.
        order: u32,
        /// The width of the word.
        bits: u32,
    },
    /// The modulus is not monic of the field's degree.
    #[error(
        "modulus {modulus} ({modulus:#x}) does not suit GF({order}): with its leading term it must lie in {order}..={}",
        2 * u64::from(*.order) - 1
    )]
    #[non_exhaustive]
    ModulusDegree {
        /// The order asked for.
        order: u32,
        /// The modulus, as a symbol.
        modulus: u32,
    },
    /// The modulus has a factor.
    #[error("modulus {modulus} ({modulus:#x}) is reducible, so it does not define GF({order})")]
    #[non_exhaustive]
    ReducibleModulus {
        /// The order asked for.
        order: u32,
        /// The modulus, as a symbol.
        modulus: u32,
    },
    /// The back end cannot be used.
    #[error(transparent)]
    Backend(#[from] BackendError),
}

/// An integer that is no symbol of the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("symbol {symbol} at position {position} is outside GF({order}), whose symbols are 0 to {}", .order - 1)]
pub struct SymbolError {
    pub(crate) position: usize,
    pub(crate) symbol: u32,
    pub(crate) order: u32,
}

impl SymbolError {
    /// Where the integer stood in its slice; 0 for a lone one.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The integer.
    pub fn symbol(&self) -> u32 {
        self.symbol
    }

    /// The number of elements of the field.
    pub fn order(&self) -> u32 {
        self.order
    }
}

/// A linear system without an answer, or entries that make no matrix.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    /// Only a square matrix has an inverse.
    #[error("a {rows}×{cols} matrix has no inverse: it is not square")]
    #[non_exhaustive]
    NotSquare {
        /// Its number of rows.
        rows: usize,
        /// Its number of columns.
        cols: usize,
    },
    /// The rows are dependent.
    #[error("the {size}×{size} matrix has no inverse: its rank is {rank}")]
    #[non_exhaustive]
    Singular {
        /// Its number of rows.
        size: usize,
        /// Its rank.
        rank: usize,
    },
    /// The two sides of a system differ in height.
    #[error("the system has {equations} equations, but its right-hand side has {values} rows")]
    #[non_exhaustive]
    RowsDiffer {
        /// The rows of the left-hand side.
        equations: usize,
        /// The rows of the right-hand side.
        values: usize,
    },
    /// The equations contradict each other.
    #[error("the system has no solution for column {column} of its right-hand side")]
    #[non_exhaustive]
    NoSolution {
        /// The first such column.
        column: usize,
    },
    /// The rows differ in length.
    #[error("row {row} has {len} entries, but the first has {cols}")]
    #[non_exhaustive]
    Ragged {
        /// The first row that differs.
        row: usize,
        /// Its length.
        len: usize,
        /// The length of the first row.
        cols: usize,
    },
    /// An entry is outside the field.
    #[error("in row {row}, {cause}")]
    #[non_exhaustive]
    Symbol {
        /// Its row.
        row: usize,
        /// The entry, and its column.
        cause: SymbolError,
    },
}

/// Out of line, so that a check costs its caller one comparison.
#[cold]
#[inline(never)]
pub(crate) fn outside_field(symbol: u32, order: u32) -> ! {
    panic!("symbol {symbol} is outside GF({order}), whose symbols are 0 to {}", order - 1)
}
