//! Division by a square matrix of power series, without forming its inverse.
//!
//! If x₀·R ≡ B mod X^h, then x₀ + X^h·x₁ solves x·R = B, where x₁·R = (B − x₀·R) / X^h. With few rows in B, every
//! product is of a thin matrix by R.

use std::ops::Range;

use gf2m::{Matrix, Word};
use polyx::PolyMatrix;

use crate::blocks::{flatten, times_constant, unflatten};
use crate::{Error, Options, tuning};

/// `dividend · divisor⁻¹` modulo X^precision. The constant term of the divisor is invertible.
pub(super) fn divide<W: Word>(
    dividend: &PolyMatrix<W>,
    divisor: &PolyMatrix<W>,
    precision: usize,
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let (field, rows, size) = (divisor.field(), dividend.rows(), divisor.rows());
    if rows == 0 {
        return Ok(PolyMatrix::zeros(field, 0, size, 0));
    }
    // Both sides are scaled so that the divisor starts with the identity.
    let normaliser = field.inverse(divisor.coefficient(0)).expect("the constant term is invertible");
    let divisor = times_constant(divisor, normaliser.view());
    let mut runs = Matrix::zeros(rows, size * precision);
    flatten(&mut runs, &times_constant(dividend, normaliser.view()), 0..precision);

    let leaf = tuning::quotient_leaf(options.algorithm(), size).min(precision);
    let tail_len = divisor.len().min(leaf).saturating_sub(1);
    let mut tail = Matrix::zeros(size, size * tail_len);
    flatten(&mut tail, &divisor, 1..tail_len + 1);
    for i in 0..size {
        field.scale(tail.row_mut(i), field.neg(W::ONE));
    }

    let mut division = Division { divisor, tail, leaf, settled: Matrix::zeros(rows, size), runs };
    division.settle(0..precision)?;
    Ok(division.coefficients(0..precision))
}

struct Division<W: Word> {
    divisor: PolyMatrix<W>,
    /// Minus the divisor's coefficients from X on, flattened, as far as a base case needs them.
    tail: Matrix<W>,
    leaf: usize,
    /// The coefficient of the quotient that was found last.
    settled: Matrix<W>,
    /// Flattened rows: the quotient as far as it is known, and from there on what remains of the dividend.
    runs: Matrix<W>,
}

impl<W: Word> Division<W> {
    /// Finds these coefficients, given that all earlier ones have been subtracted from them.
    fn settle(&mut self, degrees: Range<usize>) -> Result<(), Error> {
        if degrees.len() <= self.leaf {
            self.settle_one_by_one(degrees);
            return Ok(());
        }
        let (size, middle) = (self.divisor.rows(), degrees.start + degrees.len() / 2);
        self.settle(degrees.start..middle)?;
        // Only coefficients within the divisor's degree of the middle act across it.
        let reach = self.divisor.len() - 1;
        let (start, end) = (degrees.start.max(middle.saturating_sub(reach)), degrees.end.min(middle + reach));
        let carry =
            self.coefficients(start..middle).middle_product(&self.divisor, middle - start..end - start)?;
        for d in 0..carry.len() {
            for i in 0..carry.rows() {
                let remainder = &mut self.runs.row_mut(i)[(middle + d) * size..][..size];
                carry.field().sub_assign(remainder, carry.coefficient(d).row(i));
            }
        }
        self.settle(middle..degrees.end)
    }

    fn settle_one_by_one(&mut self, degrees: Range<usize>) {
        let (rows, size) = (self.runs.rows(), self.divisor.rows());
        for d in degrees.clone() {
            let (next, width) = ((d + 1) * size, self.tail.cols().min((degrees.end - d - 1) * size));
            self.settled.view_mut().copy_from(self.runs.view().block(0..rows, d * size..next));
            self.divisor.field().matmul_add(
                self.runs.view_mut().block(0..rows, next..next + width),
                self.settled.view(),
                self.tail.view().block(0..size, 0..width),
            );
        }
    }

    fn coefficients(&self, degrees: Range<usize>) -> PolyMatrix<W> {
        let size = self.divisor.rows();
        let run = |i| &self.runs.row(i)[degrees.start * size..degrees.end * size];
        unflatten(self.divisor.field(), &Vec::from_iter((0..self.runs.rows()).map(run)), size)
    }
}
