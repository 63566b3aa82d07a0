//! Weak Popov and Popov forms of any polynomial matrix.

pub(crate) mod iterative;
mod kernel;

use gf2m::Word;
use polyx::PolyMatrix;

use crate::{Basis, Error, Options, Weights, tuning};

/// A reduced basis of the combinations of the rows of `matrix`, which may have any shape and rank.
///
/// The result has as many rows as the matrix has rank. There is one weight for each column.
///
/// For an m × n matrix of rank r and degree d, this takes O(m·n·r·d²) field operations iteratively. Divide and
/// conquer takes O((m+n)³·D·log² D), where D is d plus the degree of the transformation: about 2d for a random
/// matrix, and O(r·d) at worst. Unequal weights add their spread, in powers of X, to d.
///
/// # Errors
/// [`Error::ShapeMismatch`] unless there is a weight for each column, and [`Error::TooLarge`] past the memory limit.
pub fn weak_popov_form<W: Word>(
    matrix: &PolyMatrix<W>,
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    Error::check_count("weights", matrix.cols(), weights.offsets().len())?;
    if let Some(basis) = Basis::sorted(matrix, weights) {
        Ok(basis)
    } else if tuning::reduces_iteratively(options.algorithm(), matrix.len()) {
        iterative::reduce(matrix, weights, options)
    } else {
        kernel::reduce(matrix, weights, options)
    }
}

/// The Popov form of `matrix`: two matrices have the same one exactly when their rows generate the same module.
///
/// It is the weak Popov form whose leading entries are monic, and of higher degree than the rest of their
/// columns. Weights that are far apart make it the Hermite form. It costs two calls of [`weak_popov_form`].
///
/// ```
/// use gf2m::Field;
/// use pade_approx::{Options, Weights, popov_form};
/// use polyx::{Poly, PolyMatrix};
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
pub fn popov_form<W: Word>(
    matrix: &PolyMatrix<W>,
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    let weak = weak_popov_form(matrix, weights, options)?;
    let rows = weak.matrix().clone();
    weak.into_popov(|weights| weak_popov_form(&rows, weights, options))
}
