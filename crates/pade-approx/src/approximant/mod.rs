//! Approximant bases: the rows p with p·F ≡ 0 modulo a power of X in each column.
//!
//! If P₁ is a basis at order h, and P₂ one for the residual P₁·F / X^h under the weights of P₁'s rows, then
//! P₂·P₁ is a basis for F. Row i of each leads in column i, so the same holds for the product.

mod iterative;

use gf2m::Word;
use polyx::PolyMatrix;

use crate::blocks::select_columns;
use crate::term::Term;
use crate::{Basis, Error, Options, Weights, tuning};

/// A reduced basis of the rows p with p·F ≡ 0 mod X^`orders[j]` in each column j of F = `series`.
///
/// The basis is square, and row i leads in column i. There is one weight for each row of F.
///
/// For m rows, n ≤ m columns and order d, this takes O(m·n²·d²) field operations iteratively, and
/// O(m²·n·d·log² d) by divide and conquer when the rows come out with similar degrees, O(m³·d·log² d) at worst.
///
/// ```
/// use pade_approx::gf2m::Field;
/// use pade_approx::{Options, Weights, approximant_basis};
/// use pade_approx::polyx::{Poly, PolyMatrix};
///
/// // A relation a + b·f + c·f² ≡ 0 mod X⁸ for the generating series f of the Catalan numbers.
/// let field = Field::<u16>::new(1009)?;
/// let f = Poly::new(&field, vec![1, 1, 2, 5, 14, 42, 132, 429])?;
/// let series = PolyMatrix::from_entries(&field, 3, 1, &[Poly::one(&field), f.clone(), &f * &f])?;
/// let basis = approximant_basis(&series, &[8], &Weights::uniform(3), Options::default())?;
///
/// // It is a multiple of 1 − f + X·f².
/// let degrees: Vec<_> = basis.least().unwrap().iter().map(Poly::degree).collect();
/// assert_eq!(degrees, [Some(0), Some(0), Some(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ShapeMismatch`] unless there is an order for each column and a weight for each row,
/// [`Error::Symbol`], and [`Error::TooLarge`] past the memory limit.
#[inline(never)]
pub fn approximant_basis<W: Word>(
    series: &PolyMatrix<W>,
    orders: &[usize],
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    Error::check_count("orders", series.cols(), orders.len())?;
    Error::check_count("weights", series.rows(), weights.offsets().len())?;
    Error::check_entries(series)?;
    let mut row_weights = weights.offsets().to_vec();
    let matrix = solve(series, orders, weights.scale(), &mut row_weights, options)?;
    let leading =
        row_weights.into_iter().enumerate().map(|(column, weight)| Term { weight, column }).collect();
    Ok(Basis::new(matrix, weights, leading))
}

/// The one basis of [`approximant_basis`]'s module that is in [Popov form](crate::popov_form), at twice the cost.
///
/// # Errors
/// As [`approximant_basis`].
#[inline(never)]
pub fn popov_approximant_basis<W: Word>(
    series: &PolyMatrix<W>,
    orders: &[usize],
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    let solve = |weights: &Weights| approximant_basis(series, orders, weights, options);
    solve(weights)?.into_popov(solve)
}

/// The basis, for arguments of matching shapes. `weights` enters as the offsets and leaves as the rows' weights.
pub(crate) fn solve<W: Word>(
    series: &PolyMatrix<W>,
    orders: &[usize],
    scale: u32,
    weights: &mut [i64],
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let rows = series.rows();
    options.admit_matrix::<W>(rows, rows, 1)?;
    let mut columns: Vec<usize> = (0..orders.len()).filter(|&j| orders[j] > 0).collect();
    if rows == 0 || columns.is_empty() {
        return Ok(PolyMatrix::identity(series.field(), rows));
    }
    columns.sort_by_key(|&j| std::cmp::Reverse(orders[j]));
    let orders: Vec<usize> = columns.iter().map(|&j| orders[j]).collect();
    options.admit_matrix::<W>(rows, orders.len(), orders[0])?;
    let in_place = columns.iter().copied().eq(0..series.cols());
    let series = if in_place { series } else { &select_columns(series, &columns, 0..orders[0]) };
    divide_and_conquer(series, &orders, scale.into(), weights, options)
}

/// The orders are positive and do not rise. Coefficients of `series` past them are ignored.
fn divide_and_conquer<W: Word>(
    series: &PolyMatrix<W>,
    orders: &[usize],
    scale: i64,
    weights: &mut [i64],
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let (rows, order) = (series.rows(), orders[0]);
    if tuning::approximant_is_leaf::<W>(options.algorithm(), orders.iter().sum(), order) {
        return iterative::solve(series, orders, scale, weights, options);
    }
    let half = order / 2;
    let low_orders: Vec<usize> = orders.iter().map(|&order| order.min(half)).collect();
    let low = divide_and_conquer(series, &low_orders, scale, weights, options)?;

    let high_orders: Vec<usize> =
        orders.iter().take_while(|&&order| order > half).map(|o| o - half).collect();
    let mut residual = if high_orders.len() == orders.len() {
        low.middle_product_with(series, half..order, options.threads)?
    } else {
        let unfinished: Vec<usize> = (0..high_orders.len()).collect();
        low.middle_product_with(&select_columns(series, &unfinished, 0..order), half..order, options.threads)?
    };
    residual.trim();
    let high = divide_and_conquer(&residual, &high_orders, scale, weights, options)?;

    options.admit_matrix::<W>(rows, rows, low.len() + high.len())?;
    let mut basis = high.mul_with(&low, options.threads)?;
    basis.trim();
    Ok(basis)
}
