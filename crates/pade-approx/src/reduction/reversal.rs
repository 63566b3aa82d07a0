//! Row reduction through approximant bases.
//!
//! Reverse each row at its shifted degree, so that the leading matrix becomes the constant term of a series in
//! z = 1/X. One order of an approximant basis clears the dependent rows of that matrix with lighter ones, which
//! lowers their degrees by one. So a basis of order t, reversed again, is a unimodular matrix that does t such rounds.

use gf2m::{Matrix, Word};
use polyx::PolyMatrix;

use crate::blocks::{reverse_entries, select_rows};
use crate::term::Term;
use crate::{Error, Options, Weights, approximant, tuning};

/// Lowers the rows until they are reduced up to ties within one power of X, or short enough to finish iteratively.
pub(super) fn shorten<W: Word>(
    matrix: &PolyMatrix<W>,
    weights: &Weights,
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let (field, cols) = (matrix.field(), matrix.cols());
    let shift: Vec<i64> =
        weights.offsets().iter().map(|offset| offset.div_euclid(weights.scale().into())).collect();
    let whole = Weights::from_parts(1, shift);
    let (mut matrix, mut rounds) = (matrix.clone(), 1);
    loop {
        let degree = |i| Some((i, Term::leading(&matrix, i, &whole)?.weight));
        let (rows, degrees): (Vec<usize>, Vec<i64>) = (0..matrix.rows()).filter_map(degree).unzip();
        matrix = select_rows(&matrix, &rows);
        if rows.is_empty() || tuning::reduces_iteratively::<W>(options.algorithm(), cols, matrix.len()) {
            return Ok(matrix);
        }
        // A matrix that is nearly reduced should not pay for a long series.
        rounds = matrix.len().min(rounds * tuning::REDUCTION_GROWTH);
        let series = reverse_entries(&matrix, |i, j| degrees[i] - whole.offsets()[j], rounds, options)?;

        let mut leading = Matrix::from_fn(rows.len(), cols, |i, j| series.coefficient(0).row(i)[j]);
        let mut pivots = Vec::new();
        field.echelonize(leading.view_mut(), &mut pivots);
        if pivots.len() == rows.len() {
            return Ok(matrix);
        }

        let mut raised = degrees.clone();
        let basis = approximant::solve(&series, &vec![rounds; cols], 1, &mut raised, options)?;
        let transformation = reverse_entries(&basis, |i, j| raised[i] - degrees[j], usize::MAX, options)?;
        options.admit_matrix::<W>(rows.len(), cols, transformation.len() + matrix.len())?;
        matrix = transformation.mul_with(&matrix, options.threads)?;
    }
}
