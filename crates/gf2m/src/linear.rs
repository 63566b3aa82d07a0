//! Dense linear algebra.

use crate::field::Field;
use crate::kernels::Sign;
use crate::view::{MatMut, MatRef};
use crate::word::Word;

/// Operations on matrices.
impl<W: Word> Field<W> {
    /// c = a·b. Vectors run along the rows of `b` and `c`, so wide ones are fastest.
    ///
    /// # Panics
    /// If the shapes do not match.
    #[inline]
    pub fn matmul(&self, c: MatMut<'_, W>, a: MatRef<'_, W>, b: MatRef<'_, W>) {
        self.kernels.matmul(c, a, b, false);
    }

    /// c += a·b.
    ///
    /// # Panics
    /// If the shapes do not match.
    #[inline]
    pub fn matmul_add(&self, c: MatMut<'_, W>, a: MatRef<'_, W>, b: MatRef<'_, W>) {
        self.kernels.matmul(c, a, b, true);
    }

    /// Brings `matrix` to reduced row echelon form, and replaces `pivots` by the column of each non-zero row's leading 1.
    ///
    /// Costs rank × rows × columns operations.
    pub fn echelonize(&self, matrix: MatMut<'_, W>, pivots: &mut Vec<usize>) {
        pivots.clear();
        self.kernels.echelonize(matrix, None, Sign::Plus, pivots);
    }
}

impl<W: Word> MatMut<'_, W> {
    /// Overwrites this view with the transpose of `source`.
    ///
    /// # Panics
    /// If the shapes do not match.
    #[inline]
    pub fn transpose_from(&mut self, source: MatRef<'_, W>) {
        crate::kernels::transpose(self.reborrow(), source);
    }
}
