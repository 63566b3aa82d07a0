//! The dual of the approximant problem λ·Hⱼ ≡ qⱼ mod z^dⱼ, which has one column for each λ and not for each q.
//!
//! Let d be the greatest order. If Q is a reduced basis of the rows (x, y) with x + Σⱼ yⱼ·z^(d−dⱼ)·Hⱼ ≡ 0 mod z^d,
//! then the columns of z^d·Q⁻¹ are a reduced basis of the primal problem, with qⱼ multiplied by z^(d−dⱼ).
//! Reversing Q gives a unimodular matrix R, and the columns of R⁻¹ are those rows already reversed.

use gf2m::Word;
use polyx::PolyMatrix;

use super::quotient::divide;
use crate::blocks::reverse_entries;
use crate::{Error, Options, approximant};

pub(super) struct Dual<W: Word> {
    /// Q, transposed.
    basis: PolyMatrix<W>,
    shift: Vec<i64>,
    row_weights: Vec<i64>,
    order: i64,
}

impl<W: Word> Dual<W> {
    /// `bounds` holds the greatest degrees of λ and q.
    pub(super) fn new(
        expansions: &PolyMatrix<W>,
        orders: &[usize],
        bounds: &[i64],
        options: Options,
    ) -> Result<Self, Error> {
        let (lambdas, size) = (expansions.rows(), bounds.len());
        let order = orders.iter().copied().fold(1, usize::max);
        options.admit_matrix::<W>(size, lambdas, order)?;
        let mut series = PolyMatrix::zeros(expansions.field(), size, lambdas, order);
        let mut shift = bounds.to_vec();
        for i in 0..lambdas {
            series.coefficient_mut(0).row_mut(i)[i] = W::ONE;
        }
        for (j, &own_order) in orders.iter().enumerate() {
            let delay = order - own_order;
            shift[lambdas + j] += delay as i64;
            for d in 0..own_order.min(expansions.len()) {
                let (from, mut to) = (expansions.coefficient(d), series.coefficient_mut(delay + d));
                for (i, entry) in to.row_mut(lambdas + j).iter_mut().enumerate() {
                    *entry = from.row(i)[j];
                }
            }
        }
        let mut row_weights = shift.clone();
        let basis = approximant::solve(&series, &vec![order; lambdas], 1, &mut row_weights, options)?;
        Ok(Self { basis: basis.transpose(), shift, row_weights, order: order as i64 })
    }

    /// The slack of each primal row: the heavier a row of the dual, the lighter its partner.
    pub(super) fn slacks(&self) -> Vec<i64> {
        self.row_weights.iter().map(|weight| weight - self.order).collect()
    }

    /// The given primal rows (λ, q) as polynomials in X, which have at most `len` coefficients.
    pub(super) fn primal_rows(
        &self,
        rows: &[usize],
        len: usize,
        options: Options,
    ) -> Result<PolyMatrix<W>, Error> {
        let (field, size) = (self.basis.field(), self.shift.len());
        options.admit_matrix::<W>(rows.len(), size, len)?;
        let mut units = PolyMatrix::zeros(field, rows.len(), size, 1);
        for (i, &row) in rows.iter().enumerate() {
            units.coefficient_mut(0).row_mut(i)[row] = W::ONE;
        }
        let degree = |column: usize, row: usize| self.row_weights[row] - self.shift[column];
        divide(&units, &reverse_entries(&self.basis, degree, len.max(1), options)?, len, options)
    }
}
