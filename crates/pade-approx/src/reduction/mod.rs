//! Weak Popov and Popov forms of any polynomial matrix.

pub(crate) mod iterative;
mod reversal;

use std::ops::Range;

use gf2m::Word;
use polyx::PolyMatrix;

use crate::blocks::{select_rows, stack};
use crate::{Basis, Error, Options, Weights, tuning};

/// A reduced basis of the combinations of the rows of `matrix`, which may have any shape and rank.
///
/// The result has as many rows as the matrix has rank. There is one weight for each column.
///
/// For an m × n matrix of rank r and degree d, this takes O(m·n·r·d²) field operations iteratively. Divide and
/// conquer takes O(m·n·min(m, n)·d·log² d) when the rows fall in degree together, and about r times that at worst.
/// Where unequal weights make degrees grow, d is the highest that is reached.
///
/// # Errors
/// [`Error::ShapeMismatch`] unless there is a weight for each column, [`Error::Symbol`], and [`Error::TooLarge`] past
/// the memory limit.
#[inline(never)]
pub fn weak_popov_form<W: Word>(
    matrix: &PolyMatrix<W>,
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    Error::check_count("weights", matrix.cols(), weights.offsets().len())?;
    Error::check_entries(matrix)?;
    let (rows, cols) = (matrix.rows(), matrix.cols());
    options.admit_matrix::<W>(rows, cols, matrix.len().max(1))?;
    if tuning::reduces_iteratively::<W>(options.algorithm(), cols, matrix.len()) {
        iterative::reduce(matrix, weights, options)
    } else if rows <= 2 * cols.max(1) {
        iterative::reduce(&reversal::shorten(matrix, weights, options)?, weights, options)
    } else {
        // The transformation of a tall matrix would be far larger than the matrix.
        let part = |rows: Range<usize>| {
            weak_popov_form(&select_rows(matrix, &Vec::from_iter(rows)), weights, options)
        };
        weak_popov_form(&stack(part(0..rows / 2)?.matrix(), part(rows / 2..rows)?.matrix()), weights, options)
    }
}

/// The Popov form of `matrix`: two matrices have the same one exactly when their rows generate the same module.
///
/// It is the weak Popov form whose leading entries are monic, and of higher degree than the rest of their
/// columns. Weights that are far apart make it the Hermite form. It costs two calls of [`weak_popov_form`].
///
/// ```
/// use pade_approx::gf2m::Field;
/// use pade_approx::{Options, Weights, popov_form};
/// use pade_approx::polyx::{Poly, PolyMatrix};
///
/// // The Popov form of one column is the monic greatest common divisor of its entries.
/// let field = Field::<u8>::new(7)?;
/// let entries = [Poly::from_roots(&field, &[1, 2, 3])?, Poly::from_roots(&field, &[2, 3, 4])?];
/// let column = PolyMatrix::from_entries(&field, 2, 1, &entries)?;
/// let form = popov_form(&column, &Weights::uniform(1), Options::default())?;
/// assert_eq!(form.row(0), [Poly::from_roots(&field, &[2, 3])?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`weak_popov_form`].
#[inline(never)]
pub fn popov_form<W: Word>(
    matrix: &PolyMatrix<W>,
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    let weak = weak_popov_form(matrix, weights, options)?;
    let rows = weak.matrix().clone();
    weak.into_popov(|weights| weak_popov_form(&rows, weights, options))
}
