//! Quadratic algorithms on a few points, with the vectors running along the points.
//!
//! With G = Π(X − aᵢ), the interpolant of the values yᵢ is Σ yᵢ·G/((X − aᵢ)·G′(aᵢ)).

use gf2m::{Field, MatRef, Matrix, Word};

use crate::buffer::Buffer;

/// The matrix whose row d holds the d-th powers of the points.
pub(crate) fn powers<W: Word>(field: &Field<W>, points: &[W], rows: usize) -> Matrix<W> {
    let mut powers = Matrix::zeros(rows, points.len());
    let mut power = vec![W::ONE; points.len()];
    for d in 0..rows {
        powers.row_mut(d).copy_from_slice(&power);
        field.mul_assign(&mut power, points);
    }
    powers
}

/// The matrix whose row i holds the first `cols` powers of point i.
pub(crate) fn evaluation<W: Word>(field: &Field<W>, points: &[W], cols: usize) -> Matrix<W> {
    transposed(powers(field, points, cols).view())
}

/// The inverse of the square [`evaluation`] matrix of distinct points.
pub(crate) fn interpolation<W: Word>(field: &Field<W>, points: &[W]) -> Matrix<W> {
    let mut matrix = Matrix::zeros(points.len(), points.len());
    let mut weights = vec![W::ZERO; points.len()];
    for_each_cofactor_row(field, points, &vanishing(field, points), |d, row| {
        matrix.row_mut(d).copy_from_slice(row);
        field.horner_step(&mut weights, points, row);
    });
    field.invert_all(&mut weights);
    for d in 0..points.len() {
        field.mul_assign(matrix.row_mut(d), &weights);
    }
    matrix
}

pub(crate) fn transposed<W: Word>(matrix: MatRef<'_, W>) -> Matrix<W> {
    let mut transposed = Matrix::zeros(matrix.cols(), matrix.rows());
    transposed.view_mut().transpose_from(matrix);
    transposed
}

/// The coefficients of G.
pub(crate) fn vanishing<W: Word>(field: &Field<W>, points: &[W]) -> Vec<W> {
    // The product grows from the top, so that multiplying by X moves nothing.
    let n = points.len();
    let mut product = vec![W::ZERO; n + 1];
    product[n] = W::ONE;
    let mut previous = Buffer::new(n);
    for (done, &point) in points.iter().enumerate() {
        previous[..=done].copy_from_slice(&product[n - done..]);
        field.axpy(&mut product[n - done - 1..n], field.neg(point), &previous[..=done]);
    }
    product
}

/// For each d from the highest down, visits the coefficients of Xᵈ in all the G/(X − aᵢ).
pub(crate) fn for_each_cofactor_row<W: Word>(
    field: &Field<W>,
    points: &[W],
    vanishing: &[W],
    mut visit: impl FnMut(usize, &[W]),
) {
    horner(field, &mut Buffer::new(points.len()), points, &vanishing[1..], &mut visit);
}

/// Evaluates by Horner's rule, and visits the partial values after each coefficient.
pub(crate) fn horner<W: Word>(
    field: &Field<W>,
    values: &mut [W],
    points: &[W],
    coefficients: &[W],
    mut visit: impl FnMut(usize, &[W]),
) {
    let mut constant = Buffer::new(points.len());
    values.fill(W::ZERO);
    for (d, &coefficient) in coefficients.iter().enumerate().rev() {
        constant.fill(coefficient);
        field.horner_step(values, points, &constant);
        visit(d, values);
    }
}
