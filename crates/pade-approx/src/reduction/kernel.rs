//! Row reduction through approximant bases.
//!
//! The pairs (u, u·M) are the kernel of M stacked on −I. If u weighs little enough, a reduced basis of that
//! kernel holds one of the row space of M in its second part, and at a high order it is part of an approximant basis.

use gf2m::Word;
use polyx::PolyMatrix;

use crate::blocks::{over_minus_identity, select_columns, select_rows};
use crate::term::close_gaps;
use crate::{Basis, Error, Options, Weights, approximant};

pub(super) fn reduce<W: Word>(
    matrix: &PolyMatrix<W>,
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    options.admit_matrix::<W>(matrix.rows() + matrix.cols(), matrix.cols(), matrix.len())?;
    let stacked = over_minus_identity(matrix);
    // The worst case is far above the usual degrees, so guess low and check the result.
    let mut degree = matrix.len();
    loop {
        if let Some(basis) = attempt(&stacked, weights, degree, options)? {
            return Ok(basis);
        }
        degree *= 2;
    }
}

/// Succeeds at the latest when `degree` bounds the degrees of the result and of the transformation.
fn attempt<W: Word>(
    stacked: &PolyMatrix<W>,
    weights: &Weights,
    degree: usize,
    options: Options,
) -> Result<Option<Basis<W>>, Error> {
    let (size, cols, scale) = (stacked.rows(), stacked.cols(), weights.scale());
    let rows = size - cols;
    let offsets = close_gaps(scale, weights.offsets(), degree);
    let spread = offsets.iter().max().map_or(0, |&heaviest| heaviest / i64::from(scale)) as usize;
    let order = spread + degree + 2 * stacked.len();
    let mut row_weights = [vec![-i64::from(scale) * degree as i64; rows], offsets].concat();
    let basis = approximant::solve(stacked, &vec![order; cols], scale, &mut row_weights, options)?;

    // The kernel has rank `rows`, so that many rows of the basis generate it if they lie in it.
    let excess = basis.middle_product(stacked, order..order.max(basis.len() + stacked.len()))?;
    let is_exact =
        |&i: &usize| (0..excess.len()).all(|d| excess.coefficient(d).row(i).iter().all(|&c| c == W::ZERO));
    let kernel: Vec<usize> = (0..size).filter(is_exact).collect();
    if kernel.len() < rows {
        return Ok(None);
    }
    let images: Vec<usize> = (rows..size).collect();
    Ok(Basis::sorted(&select_columns(&select_rows(&basis, &kernel), &images, 0..basis.len()), weights))
}
