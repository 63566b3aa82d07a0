//! Copies between a polynomial matrix and the other layouts that the solvers work in.

use std::ops::Range;

use gf2m::{Field, MatRef, Matrix, Word};
use polyx::PolyMatrix;

use crate::{Error, Options};

/// The given rows of a matrix, in the given order.
pub(crate) fn select_rows<W: Word>(matrix: &PolyMatrix<W>, rows: &[usize]) -> PolyMatrix<W> {
    let mut selected = PolyMatrix::zeros(matrix.field(), rows.len(), matrix.cols(), matrix.len());
    for d in 0..matrix.len() {
        let (from, mut to) = (matrix.coefficient(d), selected.coefficient_mut(d));
        for (i, &row) in rows.iter().enumerate() {
            to.row_mut(i).copy_from_slice(from.row(row));
        }
    }
    selected.trim();
    selected
}

/// A range of the coefficients of the given columns, in the given order.
pub(crate) fn select_columns<W: Word>(
    matrix: &PolyMatrix<W>,
    columns: &[usize],
    degrees: Range<usize>,
) -> PolyMatrix<W> {
    let len = degrees.end.min(matrix.len()).saturating_sub(degrees.start);
    let mut selected = PolyMatrix::zeros(matrix.field(), matrix.rows(), columns.len(), len);
    for d in 0..len {
        let (from, mut to) = (matrix.coefficient(degrees.start + d), selected.coefficient_mut(d));
        for i in 0..matrix.rows() {
            let from = from.row(i);
            for (to, &column) in to.row_mut(i).iter_mut().zip(columns) {
                *to = from[column];
            }
        }
    }
    selected.trim();
    selected
}

/// Writes each row of a polynomial matrix as one run: its constant terms, then its terms in X, and so on.
pub(crate) fn flatten<W: Word>(runs: &mut Matrix<W>, matrix: &PolyMatrix<W>, degrees: Range<usize>) {
    let cols = matrix.cols();
    for (place, d) in (degrees.start..degrees.end.min(matrix.len())).enumerate() {
        let coefficient = matrix.coefficient(d);
        for i in 0..matrix.rows() {
            runs.row_mut(i)[place * cols..][..cols].copy_from_slice(coefficient.row(i));
        }
    }
}

/// The inverse of [`flatten`], on the given runs.
pub(crate) fn unflatten<W: Word>(field: &Field<W>, runs: &[&[W]], cols: usize) -> PolyMatrix<W> {
    let len = runs.iter().map(|run| run.len()).max().unwrap_or(0) / cols.max(1);
    let mut matrix = PolyMatrix::zeros(field, runs.len(), cols, len);
    for d in 0..len {
        let mut coefficient = matrix.coefficient_mut(d);
        for (i, run) in runs.iter().enumerate() {
            if let Some(terms) = run.get(d * cols..(d + 1) * cols) {
                coefficient.row_mut(i).copy_from_slice(terms);
            }
        }
    }
    matrix.trim();
    matrix
}

/// One matrix above another with as many columns.
pub(crate) fn stack<W: Word>(top: &PolyMatrix<W>, bottom: &PolyMatrix<W>) -> PolyMatrix<W> {
    let (rows, cols) = (top.rows() + bottom.rows(), top.cols());
    let mut stacked = PolyMatrix::zeros(top.field(), rows, cols, top.len().max(bottom.len()));
    for (part, start) in [(top, 0), (bottom, top.rows())] {
        for d in 0..part.len() {
            stacked
                .coefficient_mut(d)
                .block(start..start + part.rows(), 0..cols)
                .copy_from(part.coefficient(d));
        }
    }
    stacked
}

/// The product with a square constant matrix on the right.
pub(crate) fn times_constant<W: Word>(matrix: &PolyMatrix<W>, constant: MatRef<'_, W>) -> PolyMatrix<W> {
    let mut product = PolyMatrix::zeros(matrix.field(), matrix.rows(), matrix.cols(), matrix.len());
    for d in 0..matrix.len() {
        matrix.field().matmul(product.coefficient_mut(d), matrix.coefficient(d), constant);
    }
    product
}

/// Turns each entry p into X^degree(i, j)·p(1/X) modulo X^len. No entry has a higher degree than that.
pub(crate) fn reverse_entries<W: Word>(
    matrix: &PolyMatrix<W>,
    degree: impl Fn(usize, usize) -> i64,
    len: usize,
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let (rows, cols) = (matrix.rows(), matrix.cols());
    let terms = || {
        let entries =
            (0..matrix.len()).flat_map(|d| (0..rows).map(move |i| (d, i, matrix.coefficient(d).row(i))));
        let terms =
            entries.flat_map(|(d, i, row)| row.iter().enumerate().map(move |(j, &value)| (d, i, j, value)));
        terms
            .filter(|&(.., value)| value != W::ZERO)
            .map(|(d, i, j, value)| ((degree(i, j) - d as i64) as usize, i, j, value))
            .filter(|&(d, ..)| d < len)
    };
    let len = terms().map(|(d, ..)| d + 1).max().unwrap_or(0);
    options.admit_matrix::<W>(rows, cols, len)?;
    let mut reversed = PolyMatrix::zeros(matrix.field(), rows, cols, len);
    terms().for_each(|(d, i, j, value)| reversed.coefficient_mut(d).row_mut(i)[j] = value);
    Ok(reversed)
}
