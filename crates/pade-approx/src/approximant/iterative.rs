//! An approximant basis, one order at a time.
//!
//! At each order the residuals P·F begin with a constant matrix. Its lightest independent rows are the pivots.
//! The other rows gain K·pivots, which clears their constants and leaves their leading terms alone, and the
//! pivots are multiplied by X.

use std::ops::Range;

use gf2m::rows::{Sign, combine, negated_echelon, whole_vectors};
use gf2m::{Field, Matrix, Word};
use polyx::PolyMatrix;

use crate::blocks::{flatten, unflatten};
use crate::{Error, Options};

/// The orders are positive and do not rise. `weights` enters as the offsets and leaves as the rows' weights.
pub(super) fn solve<W: Word>(
    series: &PolyMatrix<W>,
    orders: &[usize],
    scale: i64,
    weights: &mut [i64],
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let mut tableau = Tableau::new(series, orders);
    let mut step = Step::new(series.rows(), series.cols());
    for order in 0..orders[0] {
        let start = order * series.cols();
        let unfinished = orders.partition_point(|&own_order| own_order > order);
        step.plan(&tableau, start..start + unfinished, weights);
        tableau.apply(&step, start, options)?;
        step.pivots.iter().for_each(|&pivot| weights[pivot] += scale);
    }
    Ok(tableau.basis())
}

/// What one order does to the rows. Its buffers serve every order.
struct Step<W> {
    /// The rows, lightest first.
    ranking: Vec<usize>,
    pivots: Vec<usize>,
    others: Vec<usize>,
    /// Column i is the combination of the pivots that clears the constants of row i.
    echelon: Matrix<W>,
}

impl<W: Word> Step<W> {
    fn new(rows: usize, cols: usize) -> Self {
        let (pivots, others) = (Vec::with_capacity(rows), Vec::with_capacity(rows));
        Self { ranking: (0..rows).collect(), pivots, others, echelon: Matrix::zeros(cols, rows) }
    }

    fn plan(&mut self, tableau: &Tableau<'_, W>, constants: Range<usize>, weights: &[i64]) {
        let size = weights.len();
        self.ranking.sort_unstable_by_key(|&row| (weights[row], row));
        let mut echelon = self.echelon.view_mut().block(0..constants.len(), 0..size);
        echelon.transpose_from(tableau.rows.view().block(0..size, constants));
        self.pivots.clear();
        negated_echelon(tableau.field, echelon, &self.ranking, &mut self.pivots);

        // The pivots come in the order of the ranking.
        let mut pivots = self.pivots.iter().peekable();
        self.others.clear();
        self.others.extend(self.ranking.iter().filter(|row| pivots.next_if_eq(row).is_none()));
    }
}

/// Each row holds a row of P·F and then the same row of P, both flattened, so that one product updates both.
struct Tableau<'a, W: Word> {
    field: &'a Field<W>,
    rows: Matrix<W>,
    /// The columns of F.
    cols: usize,
    /// Where P begins in a row.
    basis_start: usize,
    /// Where each row ends.
    ends: Vec<usize>,
}

impl<'a, W: Word> Tableau<'a, W> {
    fn new(series: &'a PolyMatrix<W>, orders: &[usize]) -> Self {
        let (size, cols) = (series.rows(), series.cols());
        let basis_start = cols * orders[0];
        // Each condition raises one row's degree by one, and a random input shares them evenly.
        let expected_degree = orders.iter().sum::<usize>().div_ceil(size).min(orders[0]);
        let mut rows = Matrix::zeros(size, basis_start + size * (expected_degree + 2));
        flatten(&mut rows, series, 0..orders[0]);
        for i in 0..size {
            rows[(i, basis_start + i)] = W::ONE;
        }
        Self { field: series.field(), rows, cols, basis_start, ends: vec![basis_start + size; size] }
    }

    /// Clears the residuals' coefficient that begins at `start`.
    fn apply(&mut self, step: &Step<W>, start: usize, options: Options) -> Result<(), Error> {
        let size = self.ends.len();
        let Some(end) = step.pivots.iter().map(|&pivot| self.ends[pivot]).max() else { return Ok(()) };
        if end + size > self.rows.cols() {
            self.widen(options)?;
        }
        // Whole, aligned vectors are fastest. The columns that this adds are done with, or zero.
        let columns = whole_vectors(self.field, start..end);
        let columns = columns.start..columns.end.min(self.rows.cols());
        let block = self.rows.view_mut().block(0..size, columns);
        combine(self.field, block, &step.others, Sign::Plus, step.echelon.view(), &step.pivots);
        for &other in &step.others {
            self.ends[other] = self.ends[other].max(end);
        }

        for &pivot in &step.pivots {
            let (residual, basis) = self.rows.row_mut(pivot).split_at_mut(self.basis_start);
            residual.copy_within(start..self.basis_start - self.cols, start + self.cols);
            basis.copy_within(..self.ends[pivot] - self.basis_start, size);
            basis[..size].fill(W::ZERO);
            self.ends[pivot] += size;
        }
        Ok(())
    }

    /// Doubles the room for P.
    fn widen(&mut self, options: Options) -> Result<(), Error> {
        let (size, width) = (self.ends.len(), self.rows.cols());
        options.admit_matrix::<W>(size, width - self.basis_start, 1)?;
        let mut wider = Matrix::zeros(size, 2 * width - self.basis_start);
        wider.view_mut().block(0..size, 0..width).copy_from(self.rows.view());
        self.rows = wider;
        Ok(())
    }

    fn basis(&self) -> PolyMatrix<W> {
        let run = |(i, &end): (usize, &usize)| &self.rows.row(i)[self.basis_start..end];
        unflatten(self.field, &Vec::from_iter(self.ends.iter().enumerate().map(run)), self.ends.len())
    }
}
