//! An owned dense matrix.

use std::fmt;
use std::ops::{Index, IndexMut};

use crate::view::{MatMut, MatRef};
use crate::word::Word;

const CACHE_LINE: usize = 64;

/// A dense row-major matrix of symbols. Its arithmetic is in [`Field`](crate::Field).
///
/// # Panics
/// Every method panics on an index outside the matrix, and on a size that overflows `usize`.
#[derive(Default)]
pub struct Matrix<W> {
    data: Vec<W>,
    /// The first entry, which starts a cache line.
    start: usize,
    rows: usize,
    cols: usize,
    stride: usize,
}

impl<W: Word> Matrix<W> {
    /// The zero matrix.
    pub fn zeros(rows: usize, cols: usize) -> Self {
        let mut matrix = Self::default();
        matrix.reset(rows, cols);
        matrix
    }

    /// The identity matrix.
    pub fn identity(size: usize) -> Self {
        let mut matrix = Self::zeros(size, size);
        (0..size).for_each(|i| matrix[(i, i)] = W::ONE);
        matrix
    }

    /// The matrix with `entry(i, j)` in row i and column j, computed row by row.
    pub fn from_fn(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> W) -> Self {
        let mut matrix = Self::zeros(rows, cols);
        for i in 0..rows {
            matrix.row_mut(i).iter_mut().enumerate().for_each(|(j, slot)| *slot = entry(i, j));
        }
        matrix
    }

    /// Becomes the zero matrix of a new shape, and allocates only if it has to grow.
    pub fn reset(&mut self, rows: usize, cols: usize) {
        let line = CACHE_LINE / size_of::<W>();
        // An odd number of lines a row spreads a column over all the cache's sets.
        let lines = cols.div_ceil(line);
        let stride = if lines < 4 { lines } else { lines | 1 }.saturating_mul(line);
        let needed = rows.saturating_mul(stride).saturating_add(line);
        if needed > self.data.len() {
            *self = Self::default();
            self.data = vec![W::ZERO; needed];
        } else {
            self.data[..needed].fill(W::ZERO);
        }
        self.start = self.data.as_ptr().align_offset(CACHE_LINE).min(line);
        (self.rows, self.cols, self.stride) = (rows, cols, stride);
    }

    /// Drops the columns from `cols` on, if there are any.
    #[doc(hidden)]
    pub fn truncate_cols(&mut self, cols: usize) {
        self.cols = self.cols.min(cols);
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    #[inline]
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// Row `i`.
    #[inline]
    pub fn row(&self, i: usize) -> &[W] {
        &self.data[self.row_start(i)..][..self.cols]
    }

    /// Row `i`, to write to.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [W] {
        let start = self.row_start(i);
        &mut self.data[start..][..self.cols]
    }

    /// Rows `i` and `j` at once.
    ///
    /// # Panics
    /// If they are the same row.
    #[inline]
    pub fn two_rows_mut(&mut self, i: usize, j: usize) -> (&mut [W], &mut [W]) {
        let ranges = [i, j].map(|row| self.row_start(row)).map(|start| start..start + self.cols);
        let [first, second] = self.data.get_disjoint_mut(ranges).expect("the two rows must differ");
        (first, second)
    }

    /// Borrows the matrix.
    #[inline]
    pub fn view(&self) -> MatRef<'_, W> {
        MatRef::known_to_fit(&self.data[self.start..], self.rows, self.cols, self.stride)
    }

    /// Borrows the matrix mutably.
    #[inline]
    pub fn view_mut(&mut self) -> MatMut<'_, W> {
        MatMut::known_to_fit(&mut self.data[self.start..], self.rows, self.cols, self.stride)
    }

    #[inline]
    fn row_start(&self, i: usize) -> usize {
        assert!(i < self.rows, "row {i} is outside a matrix of {} rows", self.rows);
        self.start + i * self.stride
    }
}

impl<W: Word> From<MatRef<'_, W>> for Matrix<W> {
    fn from(view: MatRef<'_, W>) -> Self {
        let mut matrix = Self::zeros(view.rows(), view.cols());
        matrix.view_mut().copy_from(view);
        matrix
    }
}

// Not derived: the copy has to be aligned afresh.
impl<W: Word> Clone for Matrix<W> {
    fn clone(&self) -> Self {
        self.view().into()
    }
}

impl<W: Word> PartialEq for Matrix<W> {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, self.cols) == (other.rows, other.cols)
            && (0..self.rows).all(|i| self.row(i) == other.row(i))
    }
}

impl<W: Word> Eq for Matrix<W> {}

impl<W: Word> fmt::Debug for Matrix<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.rows).map(|i| self.row(i))).finish()
    }
}

impl<W: Word> Index<(usize, usize)> for Matrix<W> {
    type Output = W;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &W {
        &self.row(i)[j]
    }
}

impl<W: Word> IndexMut<(usize, usize)> for Matrix<W> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut W {
        &mut self.row_mut(i)[j]
    }
}
