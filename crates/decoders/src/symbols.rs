//! Copies of a word in another width or another order.

use gf2m::{MatMut, MatRef, Word};

pub(crate) fn widen<S: Word>(wide: &mut Vec<u32>, symbols: &[S]) {
    wide.clear();
    wide.extend(symbols.iter().map(|symbol| symbol.symbol()));
}

/// The symbols must fit.
pub(crate) fn narrow<S: Word>(symbols: &mut [S], wide: &[u32]) {
    symbols.iter_mut().zip(wide).for_each(|(symbol, &wide)| *symbol = S::truncate(wide));
}

/// Transposes a matrix with this many rows. A frame is the transpose of its rows.
pub(crate) fn transpose<W: Word>(matrix: &mut Vec<W>, rows: usize, spare: &mut Vec<W>) {
    let cols = matrix.len() / rows;
    spare.clone_from(matrix);
    MatMut::new(matrix, cols, rows).transpose_from(MatRef::new(spare, rows, cols));
}
