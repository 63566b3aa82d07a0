//! Linear systems, read off the reduced row echelon form.

use crate::error::MatrixError;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::view::MatRef;
use crate::word::Word;

/// Linear systems. Each costs about rank × rows × columns operations.
impl<W: Word> Field<W> {
    /// a⁻¹.
    ///
    /// # Errors
    /// If `a` is not square or is singular, or an entry is outside the field.
    pub fn inverse(&self, a: MatRef<'_, W>) -> Result<Matrix<W>, MatrixError> {
        let size = a.rows();
        if a.cols() != size {
            return Err(MatrixError::NotSquare { rows: size, cols: a.cols() });
        }
        let (echelon, pivots) = self.echelon_beside(a, Matrix::identity(size).view())?;
        match pivots.partition_point(|&column| column < size) {
            rank if rank < size => Err(MatrixError::Singular { size, rank }),
            _ => Ok(echelon.view().block(0..size, size..2 * size).into()),
        }
    }

    /// An x with a·x = b, for `a` of any shape: the one whose free unknowns are 0. Each column of `b` is a right-hand
    /// side. The other solutions differ from it by [`Field::kernel`].
    ///
    /// ```
    /// use gf2m::{Field, MatRef};
    ///
    /// // x + 2y = 5 and 3x + 4y = 4, modulo 7.
    /// let x = Field::<u8>::new(7)?.solve(MatRef::new(&[1, 2, 3, 4], 2, 2), MatRef::new(&[5, 4], 2, 1))?;
    /// assert_eq!((x[(0, 0)], x[(1, 0)]), (1, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is no solution, the numbers of rows differ, or an entry is outside the field.
    pub fn solve(&self, a: MatRef<'_, W>, b: MatRef<'_, W>) -> Result<Matrix<W>, MatrixError> {
        if a.rows() != b.rows() {
            return Err(MatrixError::RowsDiffer { equations: a.rows(), values: b.rows() });
        }
        let (echelon, pivots) = self.echelon_beside(a, b)?;
        let mut x = Matrix::zeros(a.cols(), b.cols());
        for (row, &pivot) in pivots.iter().enumerate() {
            if let Some(column) = pivot.checked_sub(a.cols()) {
                return Err(MatrixError::NoSolution { column });
            }
            x.row_mut(pivot).copy_from_slice(&echelon.row(row)[a.cols()..]);
        }
        Ok(x)
    }

    /// A basis of the vectors x with a·x = 0, one in each *row*. So a generator matrix gives a parity-check matrix.
    ///
    /// # Errors
    /// If an entry is outside the field.
    pub fn kernel(&self, a: MatRef<'_, W>) -> Result<Matrix<W>, MatrixError> {
        let (echelon, pivots) = self.echelon_beside(a, MatRef::new(&[], a.rows(), 0))?;
        let mut basis = Matrix::zeros(a.cols() - pivots.len(), a.cols());
        for (vector, free) in (0..a.cols()).filter(|j| pivots.binary_search(j).is_err()).enumerate() {
            basis[(vector, free)] = W::ONE;
            for (row, &pivot) in pivots.iter().enumerate() {
                basis[(vector, pivot)] = self.neg(echelon[(row, free)]);
            }
        }
        Ok(basis)
    }

    /// The echelon form of [a | b], and its pivots.
    fn echelon_beside(
        &self,
        a: MatRef<'_, W>,
        b: MatRef<'_, W>,
    ) -> Result<(Matrix<W>, Vec<usize>), MatrixError> {
        let (mut joined, mut pivots) = (Matrix::zeros(a.rows(), a.cols() + b.cols()), Vec::new());
        for (part, left) in [(a, 0), (b, a.cols())] {
            for row in 0..part.rows() {
                self.check(part.row(row)).map_err(|cause| MatrixError::Symbol { row, cause })?;
                joined.row_mut(row)[left..][..part.cols()].copy_from_slice(part.row(row));
            }
        }
        self.echelonize(joined.view_mut(), &mut pivots);
        Ok((joined, pivots))
    }
}
