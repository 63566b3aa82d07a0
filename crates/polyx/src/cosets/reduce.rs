//! The first step: f mod Xʳ − c is the sum of the runs of r coefficients of f, times powers of c.

use gf2m::{Field, MatMut, MatRef, Word};

/// Cuts `coefficients` into rows as long as those of `out`, the last one padded with zeros, and sets
/// `out` to the leading columns of `powers` times those rows.
pub(crate) fn reduce<W: Word>(field: &Field<W>, out: &mut [W], powers: MatRef<'_, W>, coefficients: &[W]) {
    let (rows, span) = (powers.rows(), out.len() / powers.rows());
    let (whole, rest) = (coefficients.len() / span, coefficients.len() % span);
    for (columns, depth) in [(0..rest, whole + 1), (rest..span, whole)] {
        if columns.is_empty() {
            continue;
        }
        let mut out = MatMut::strided(&mut out[columns.start..], rows, columns.len(), span);
        if depth == 0 {
            out.fill(W::ZERO);
        } else {
            let coefficients = MatRef::strided(&coefficients[columns.start..], depth, columns.len(), span);
            field.matmul(out, powers.block(0..rows, 0..depth), coefficients);
        }
    }
}
