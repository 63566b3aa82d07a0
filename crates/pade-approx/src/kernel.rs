//! Kernel bases: the rows p with p·F = 0.
//!
//! An approximant basis P of F generates the kernel among other rows. If the rows of P·F that are not zero are
//! independent, the rest of P is therefore a basis of it. A high enough order makes their lowest terms independent.

use gf2m::{Matrix, Word};
use polyx::PolyMatrix;

use crate::blocks::{select_columns, select_rows};
use crate::{Basis, Error, Options, Weights, approximant, weak_popov_form};

/// A reduced basis of the rows p with p·F = 0, where F = `matrix` may have any shape and rank.
///
/// There is one weight for each row of F. The basis has as many rows as F has, less its rank.
///
/// For m rows, n ≤ m columns and degree d, this takes O(m²·n·d·log² d) field operations when the rows come out
/// with similar degrees. Unequal weights add the cost of a [`weak_popov_form`].
///
/// ```
/// use pade_approx::gf2m::Field;
/// use pade_approx::polyx::{Poly, PolyMatrix};
/// use pade_approx::{Options, Weights, kernel_basis};
///
/// // The relations between a·c and b·c are the multiples of (−b, a).
/// let field = Field::<u8>::new(7)?;
/// let [a, b, c] = [1, 2, 3].map(|root| Poly::from_roots(&field, &[root]).unwrap());
/// let column = PolyMatrix::from_entries(&field, 2, 1, &[&a * &c, &b * &c])?;
/// let kernel = kernel_basis(&column, &Weights::uniform(2), Options::default())?;
/// assert_eq!((kernel.rank(), kernel.least().unwrap()), (1, vec![-b, a]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ShapeMismatch`] unless there is a weight for each row, [`Error::Symbol`], and [`Error::TooLarge`] past
/// the memory limit.
#[inline(never)]
pub fn kernel_basis<W: Word>(
    matrix: &PolyMatrix<W>,
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    Error::check_count("weights", matrix.rows(), weights.offsets().len())?;
    Error::check_entries(matrix)?;
    options.admit_matrix::<W>(matrix.rows(), matrix.rows(), 1)?;
    // Weights that lie far apart would call for as high an order, so the kernel is found without them.
    weak_popov_form(&kernel(matrix, &mut vec![0; matrix.rows()], options)?, weights, options)
}

/// `degrees` enters as the shift and leaves as the shifted degrees of the kernel's rows.
fn kernel<W: Word>(
    matrix: &PolyMatrix<W>,
    degrees: &mut Vec<i64>,
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let (rows, cols) = (matrix.rows(), matrix.cols());
    if matrix.degree().is_none() {
        return Ok(PolyMatrix::identity(matrix.field(), rows));
    }
    if 2 * cols <= rows || cols == 1 {
        return by_rising_order(matrix, degrees, options);
    }
    // Many columns leave few rows of high degree. Half of them at a time, the rows get fewer as the degrees rise.
    let half = |columns| select_columns(matrix, &Vec::from_iter(columns), 0..matrix.len());
    let first = kernel(&half(0..cols / 2), degrees, options)?;
    options.admit_matrix::<W>(first.rows(), cols, first.len() + matrix.len())?;
    let second = kernel(&first.mul_with(&half(cols / 2..cols), options.threads)?, degrees, options)?;
    options.admit_matrix::<W>(second.rows(), rows, first.len() + second.len())?;
    Ok(second.mul_with(&first, options.threads)?)
}

fn by_rising_order<W: Word>(
    matrix: &PolyMatrix<W>,
    degrees: &mut Vec<i64>,
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let (field, rows, cols) = (matrix.field(), matrix.rows(), matrix.cols());
    let len = matrix.degree().map_or(0, |degree| degree + 1);
    // The residual is basis·matrix / X^order.
    let (mut basis, mut residual, mut order) = (PolyMatrix::identity(field, rows), matrix.clone(), 0);
    loop {
        let is_zero = |&row: &usize| {
            (0..residual.len()).all(|d| residual.coefficient(d).row(row).iter().all(|&c| c == W::ZERO))
        };
        let (zero_rows, mut pivots) = (Vec::from_iter((0..rows).filter(is_zero)), Vec::new());
        field.echelonize(Matrix::from(residual.coefficient(0)).view_mut(), &mut pivots);
        if zero_rows.len() + pivots.len() == rows {
            *degrees = zero_rows.iter().map(|&row| degrees[row]).collect();
            return Ok(select_rows(&basis, &zero_rows));
        }
        // The first step is enough for a random matrix, and each later one doubles the order.
        let step = order.max(len + (len * cols).div_ceil((rows - cols).max(1)));
        let factor = approximant::solve(&residual, &vec![step; cols], 1, degrees, options)?;
        options.admit_matrix::<W>(rows, rows, factor.len() + basis.len().max(len))?;
        residual = factor.middle_product_with(&residual, step..step + len, options.threads)?;
        basis = factor.mul_with(&basis, options.threads)?;
        order += step;
    }
}
