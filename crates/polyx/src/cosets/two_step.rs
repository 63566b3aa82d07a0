//! The transform itself, at any points.

use std::ops::Range;

use gf2m::{Field, MatMut, MatRef, Matrix, Word};

use crate::vandermonde;

/// The matrices of both steps. Neighbouring points that lie in one coset form a *run*, and share a residue.
pub(crate) struct TwoStep<W: Word> {
    field: Field<W>,
    /// The powers of c, with a row for each run.
    across: Matrix<W>,
    /// The first r powers, with a row for each point.
    within: Matrix<W>,
    runs: Vec<Range<usize>>,
}

impl<W: Word> TwoStep<W> {
    /// For polynomials of up to `len` coefficients, and the subgroup of this order.
    pub(crate) fn new(field: &Field<W>, points: &[W], order: usize, len: usize) -> Self {
        let (constants, runs): (Vec<W>, _) = runs(field, points, order).into_iter().unzip();
        Self {
            field: field.clone(),
            across: vandermonde::evaluation(field, &constants, len.div_ceil(order)),
            within: vandermonde::evaluation(field, points, order),
            runs,
        }
    }

    /// The points of each run.
    pub(super) fn runs(&self) -> &[Range<usize>] {
        &self.runs
    }

    /// The first r powers of each point.
    pub(super) fn powers(&self) -> MatRef<'_, W> {
        self.within.view()
    }

    /// The first step: writes f mod Xʳ − c for each of these runs, one a row.
    pub(crate) fn reduce(&self, residues: MatMut<'_, W>, runs: Range<usize>, coefficients: &[W]) {
        reduce(&self.field, residues, self.across.view().block(runs, 0..self.across.cols()), coefficients);
    }

    /// The second step: writes the values of one run's residue, with a row for each of its points.
    pub(crate) fn evaluate(&self, values: MatMut<'_, W>, run: usize, residue: &[W]) {
        let order = self.within.cols();
        let residue = MatRef::new(residue, order, values.cols());
        self.field.matmul(values, self.within.view().block(self.runs[run].clone(), 0..order), residue);
    }
}

/// The c = aʳ and the points of each run. With r = 1 each point is its own run, so a residue is a value.
pub(super) fn runs<W: Word>(field: &Field<W>, points: &[W], order: usize) -> Vec<(W, Range<usize>)> {
    let mut runs: Vec<(W, Range<usize>)> = Vec::new();
    for (index, &point) in points.iter().enumerate() {
        let constant = field.pow(point, order as u64);
        match runs.last_mut() {
            Some((last, run)) if *last == constant && order > 1 => run.end += 1,
            _ => runs.push((constant, index..index + 1)),
        }
    }
    runs
}

/// Cuts `coefficients` into rows as long as those of `out`, the last one padded with zeros, and sets
/// `out` to the leading columns of `powers` times those rows.
pub(crate) fn reduce<W: Word>(
    field: &Field<W>,
    mut out: MatMut<'_, W>,
    powers: MatRef<'_, W>,
    coefficients: &[W],
) {
    let (rows, span) = (out.rows(), out.cols());
    let (whole, rest) = (coefficients.len() / span, coefficients.len() % span);
    for (columns, depth) in [(0..rest, whole + 1), (rest..span, whole)] {
        if columns.is_empty() {
            continue;
        }
        let mut out = out.reborrow().block(0..rows, columns.clone());
        if depth == 0 {
            out.fill(W::ZERO);
        } else {
            let coefficients = MatRef::strided(&coefficients[columns.start..], depth, columns.len(), span);
            field.matmul(out, powers.block(0..rows, 0..depth), coefficients);
        }
    }
}
