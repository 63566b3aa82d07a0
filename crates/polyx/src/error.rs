//! The crate's error type, and the checks that several modules share.

use gf2m::{Field, SymbolError, Word};

/// The most symbols in a result whose size is given by a number rather than by data.
const MAX_SYMBOLS: usize = (1 << 31) - 1;

/// Why an operation was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coefficient, point or value lies outside the field.
    #[error(transparent)]
    Symbol(#[from] SymbolError),
    /// The operands belong to different fields.
    #[error("the operands are over different fields: GF({left}) and GF({right}), or their moduli, differ")]
    #[non_exhaustive]
    FieldMismatch {
        /// The order of the first field.
        left: u32,
        /// The order of the second field.
        right: u32,
    },
    /// The divisor is the zero polynomial.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// The series to invert has no constant term.
    #[error("a power series whose constant term is 0 has no inverse")]
    NotInvertible,
    /// The polynomial to invert is not prime to the modulus.
    #[error("there is no inverse: the polynomial and the modulus share a factor of degree {degree}")]
    #[non_exhaustive]
    CommonFactor {
        /// The degree of their greatest common divisor.
        degree: usize,
    },
    /// The roots of the zero polynomial were asked for.
    #[error("every element is a root of the zero polynomial")]
    ZeroPolynomial,
    /// A point occurs twice.
    #[error("point {point} occurs at positions {first} and {second}, but the points must be distinct")]
    #[non_exhaustive]
    RepeatedPoint {
        /// The point.
        point: u32,
        /// Where it first occurs.
        first: usize,
        /// Where it occurs again.
        second: usize,
    },
    /// A list has the wrong length.
    #[error("expected {expected} items, found {found}")]
    #[non_exhaustive]
    WrongLength {
        /// The length needed.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The shapes of two matrices do not suit the operation.
    #[error("a {}×{} matrix does not fit a {}×{} matrix", left.0, left.1, right.0, right.1)]
    #[non_exhaustive]
    Shape {
        /// The rows and columns of the first matrix.
        left: (usize, usize),
        /// The rows and columns of the second matrix.
        right: (usize, usize),
    },
    /// A position lies outside a matrix.
    #[error("a {}×{} matrix has no entry {position:?}", shape.0, shape.1)]
    #[non_exhaustive]
    Position {
        /// The row and column asked for.
        position: (usize, usize),
        /// The rows and columns of the matrix.
        shape: (usize, usize),
    },
    /// The result would have 2³¹ symbols or more.
    #[error("the result would have {symbols} symbols, and the limit is {MAX_SYMBOLS}")]
    #[non_exhaustive]
    TooLarge {
        /// The size of the result.
        symbols: u128,
    },
}

/// For the operations that have no way to return an error.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, impl Into<Error>>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{}", error.into()),
    }
}

pub(crate) fn same_field<W: Word>(left: &Field<W>, right: &Field<W>) -> Result<(), Error> {
    if left == right {
        Ok(())
    } else {
        Err(Error::FieldMismatch { left: left.order(), right: right.order() })
    }
}

pub(crate) fn same_length(expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
}

/// The product of `dimensions`, if it is within the limit.
pub(crate) fn checked_size(dimensions: &[usize]) -> Result<usize, Error> {
    let symbols = dimensions.iter().fold(1u128, |size, &n| size.saturating_mul(n as u128));
    if symbols <= MAX_SYMBOLS as u128 { Ok(symbols as usize) } else { Err(Error::TooLarge { symbols }) }
}
