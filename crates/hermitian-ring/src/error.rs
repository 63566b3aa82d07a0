//! What can be wrong with an argument.

use gf2m::{FieldError, SymbolError};

use crate::limits::{MAX_POLE_ORDER, MAX_Q};

/// Why a curve or a function could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RingError {
    /// There is no supported curve for this q.
    #[error("q={q} is not a prime power from 2 to {MAX_Q}")]
    #[non_exhaustive]
    InvalidQ {
        /// The value given.
        q: u32,
    },
    /// GF(q²) does not fit the word type.
    #[error(transparent)]
    Field(#[from] FieldError),
    /// A coefficient or a value is outside the field.
    #[error(transparent)]
    Symbol(#[from] SymbolError),
    /// A list has the wrong number of entries.
    #[error("expected {expected} entries, found {found}")]
    #[non_exhaustive]
    WrongLength {
        /// The number needed.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// No point has this position.
    #[error("position {position} is not among the curve's {points} points")]
    #[non_exhaustive]
    Position {
        /// The position given.
        position: usize,
        /// The number of affine points.
        points: usize,
    },
    /// A list of fibres names one twice.
    #[error("the fibre X = {abscissa} is listed twice")]
    #[non_exhaustive]
    RepeatedFibre {
        /// The fibre's value of X.
        abscissa: u32,
    },
    /// An operand belongs to another curve or field.
    #[error(
        "an operand over GF({found}) does not belong to the curve's field, GF({expected}) with the curve's modulus"
    )]
    #[non_exhaustive]
    FieldMismatch {
        /// The order of the curve's field.
        expected: u32,
        /// The order of the operand's field.
        found: u32,
    },
    /// The result would be longer than [`MAX_POLE_ORDER`] allows.
    #[error("order {order} is above the limit of {MAX_POLE_ORDER}")]
    #[non_exhaustive]
    TooLarge {
        /// The pole order, or the number of terms, asked for.
        order: u128,
    },
    /// The divisor is the zero function.
    #[error("division by the zero function")]
    DivisionByZero,
    /// The quotient has a pole at an affine point.
    #[error("the function of pole order {divisor} does not divide the one of pole order {dividend}")]
    #[non_exhaustive]
    NotDivisible {
        /// The pole order of the dividend.
        dividend: usize,
        /// The pole order of the divisor.
        divisor: usize,
    },
    /// Every function is a root of the zero polynomial.
    #[error("the zero polynomial has every function as a root")]
    ZeroPolynomial,
}

/// Passes an order that is within [`MAX_POLE_ORDER`].
pub(crate) fn check_order(order: u128) -> Result<usize, RingError> {
    if order > MAX_POLE_ORDER as u128 { Err(RingError::TooLarge { order }) } else { Ok(order as usize) }
}

pub(crate) fn check_length(expected: usize, found: usize) -> Result<(), RingError> {
    if expected == found { Ok(()) } else { Err(RingError::WrongLength { expected, found }) }
}
