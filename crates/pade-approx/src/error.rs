//! The reasons for which a problem is refused.

use std::collections::HashSet;

use gf2m::{Field, SymbolError, Word};
use polyx::PolyMatrix;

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
    #[error(transparent)]
    Symbol(#[from] SymbolError),
    /// A scale or an offset of [`Weights`](crate::Weights), or a degree bound, is out of range.
    #[error("the {what} {value} is outside the range {least} to {most}")]
    #[non_exhaustive]
    WeightOutOfRange {
        /// `"scale"`, `"offset"` or `"bound"`.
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
    /// A modulus is the zero polynomial.
    #[error("the modulus at position {position} is zero")]
    #[non_exhaustive]
    ZeroModulus {
        /// Where it stands among the moduli.
        position: usize,
    },
    /// A column number is past the end of a solution.
    #[error("there is no column {column}: a solution has {columns} columns")]
    #[non_exhaustive]
    NoSuchColumn {
        /// The number that was given.
        column: usize,
        /// The number of columns.
        columns: usize,
    },
    /// The data cannot single out one fraction of the degrees asked for.
    #[error(
        "{conditions} conditions do not determine a fraction of degrees {numerator_degree} over \
         {denominator_degree}: the degrees must add up to less"
    )]
    #[non_exhaustive]
    Underdetermined {
        /// The degree allowed for the numerator.
        numerator_degree: usize,
        /// The degree allowed for the denominator.
        denominator_degree: usize,
        /// The number of points, or the degree of the modulus.
        conditions: usize,
    },
    /// Two arguments belong to different fields.
    #[error(
        "the arguments are over different fields: GF({expected}) and GF({found}), or their moduli, differ"
    )]
    #[non_exhaustive]
    FieldMismatch {
        /// The order of the first argument's field.
        expected: u32,
        /// The order of the other field.
        found: u32,
    },
    /// Polynomial arithmetic refused a step, as it does for a product past its own limit.
    #[error(transparent)]
    Arithmetic(#[from] polyx::Error),
}

impl Error {
    /// Succeeds when the two fields are the same.
    pub(crate) fn check_field<W: Word>(expected: &Field<W>, found: &Field<W>) -> Result<(), Self> {
        if expected == found {
            Ok(())
        } else {
            Err(Self::FieldMismatch { expected: expected.order(), found: found.order() })
        }
    }

    /// Succeeds when the points are distinct elements of the field.
    pub(crate) fn check_points<W: Word>(field: &Field<W>, points: &[W]) -> Result<(), Self> {
        field.check(points)?;
        let mut seen = HashSet::with_capacity(points.len());
        match points.iter().position(|point| !seen.insert(point)) {
            None => Ok(()),
            Some(position) => Err(Self::RepeatedPoint { position, point: points[position].symbol() }),
        }
    }

    /// Succeeds when nothing outside the field has been written to the matrix.
    pub(crate) fn check_entries<W: Word>(matrix: &PolyMatrix<W>) -> Result<(), Self> {
        Ok(matrix.field().check(matrix.as_slice())?)
    }

    /// Succeeds when there are as many of `what` as expected.
    pub(crate) fn check_count(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::ShapeMismatch { what, expected, found }) }
    }
}
