//! Matrices of polynomials, stored as polynomials with matrix coefficients.

mod arithmetic;
mod evaluate;

use gf2m::{Field, MatMut, MatRef, Word};

use crate::error::{Error, checked_size, same_field, same_length};
use crate::poly::Poly;
use crate::product::transpose_blocks;

/// A matrix of polynomials.
///
/// It is stored coefficient by coefficient, each a row-major block, so that products and evaluations are
/// dense matrix products. Leading coefficients may be zero; equality ignores them.
///
/// ```
/// # use {gf2m::Field, polyx::{Poly, PolyMatrix}};
/// let field = Field::<u8>::new(5)?;
/// let mut m = PolyMatrix::identity(&field, 2);
/// m.set_entry(0, 1, &Poly::new(&field, vec![0, 1])?)?;
/// assert_eq!(m.mul(&m)?.entry(0, 1).to_string(), "2*X");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolyMatrix<W: Word> {
    field: Field<W>,
    rows: usize,
    cols: usize,
    len: usize,
    words: Vec<W>,
}

impl<W: Word> PolyMatrix<W> {
    /// The zero matrix, with room for `len` coefficients.
    ///
    /// # Panics
    /// If the number of words overflows `usize`.
    pub fn zeros(field: &Field<W>, rows: usize, cols: usize, len: usize) -> Self {
        let mut matrix = Self { field: field.clone(), rows, cols, len, words: Vec::new() };
        matrix.words = vec![W::ZERO; matrix.words_in(len)];
        matrix
    }

    /// The identity matrix.
    pub fn identity(field: &Field<W>, size: usize) -> Self {
        let mut matrix = Self::zeros(field, size, size, 1);
        matrix.words.iter_mut().step_by(size + 1).for_each(|word| *word = W::ONE);
        matrix
    }

    /// The matrix with these entries, row after row.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless there are `rows`·`cols` entries, [`Error::FieldMismatch`] and [`Error::TooLarge`].
    #[inline(never)]
    pub fn from_entries(
        field: &Field<W>,
        rows: usize,
        cols: usize,
        entries: &[Poly<W>],
    ) -> Result<Self, Error> {
        same_length(rows.saturating_mul(cols), entries.len())?;
        let len = entries.iter().map(|entry| entry.coefficients().len()).max().unwrap_or(0);
        checked_size(&[entries.len(), len])?;
        let mut matrix = Self::zeros(field, rows, cols, len);
        for (index, entry) in entries.iter().enumerate() {
            matrix.set_entry(index / cols, index % cols, entry)?;
        }
        Ok(matrix)
    }

    /// The matrix with `entry(i, j)` in row i and column j.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] and [`Error::TooLarge`].
    pub fn from_fn(
        field: &Field<W>,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> Poly<W>,
    ) -> Result<Self, Error> {
        let mut matrix = Self::zeros(field, rows, cols, 0);
        for index in 0..checked_size(&[rows, cols])? {
            let (i, j) = (index / cols, index % cols);
            matrix.set_entry(i, j, &entry(i, j))?;
        }
        Ok(matrix)
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field<W> {
        &self.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The number of coefficients stored.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether no coefficient is stored.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The highest degree of an entry, or `None` for the zero matrix.
    pub fn degree(&self) -> Option<usize> {
        // Whole blocks are tested without a branch, which lets the compiler use vectors.
        let is_used = |block: &[W]| block.iter().fold(0, |bits, word| bits | word.symbol()) != 0;
        self.words.chunks_exact(self.width().max(1)).rposition(is_used)
    }

    /// All the coefficients: that of Xᵈ in row i and column j is at (d·rows + i)·cols + j.
    pub fn as_slice(&self) -> &[W] {
        &self.words
    }

    /// All the coefficients, for writing. What is written must lie in the field.
    pub fn as_mut_slice(&mut self) -> &mut [W] {
        &mut self.words
    }

    /// The coefficient of X^`degree`.
    ///
    /// # Panics
    /// If `degree` is not below [`len`](Self::len).
    pub fn coefficient(&self, degree: usize) -> MatRef<'_, W> {
        MatRef::new(&self.words[self.block(degree)], self.rows, self.cols)
    }

    /// The coefficient of X^`degree`, for writing. What is written must lie in the field.
    ///
    /// # Panics
    /// If `degree` is not below [`len`](Self::len).
    pub fn coefficient_mut(&mut self, degree: usize) -> MatMut<'_, W> {
        let block = self.block(degree);
        MatMut::new(&mut self.words[block], self.rows, self.cols)
    }

    /// A copy of one entry.
    ///
    /// # Panics
    /// If the position lies outside the matrix.
    pub fn entry(&self, row: usize, col: usize) -> Poly<W> {
        assert!(row < self.rows && col < self.cols, "no entry ({row}, {col}) in {}×{}", self.rows, self.cols);
        let coefficients = self.words.chunks_exact(self.width()).map(|block| block[row * self.cols + col]);
        Poly::from_elements(&self.field, coefficients.collect())
    }

    /// Replaces one entry, and adds coefficients if it needs them.
    ///
    /// # Errors
    /// [`Error::Position`], [`Error::FieldMismatch`] and [`Error::TooLarge`].
    #[inline(never)]
    pub fn set_entry(&mut self, row: usize, col: usize, entry: &Poly<W>) -> Result<(), Error> {
        if row >= self.rows || col >= self.cols {
            return Err(Error::Position { position: (row, col), shape: (self.rows, self.cols) });
        }
        same_field(&self.field, entry.field())?;
        let (width, len) = (self.width(), entry.coefficients().len());
        if len > self.len {
            checked_size(&[width, len])?;
            self.resize(len);
        }
        for (d, block) in self.words.chunks_exact_mut(width).enumerate() {
            block[row * self.cols + col] = entry.coefficient(d);
        }
        Ok(())
    }

    /// Keeps `len` coefficients: reduces modulo X^`len`, or appends zeros.
    ///
    /// # Panics
    /// If the number of words overflows `usize`.
    pub fn resize(&mut self, len: usize) {
        self.words.resize(self.words_in(len), W::ZERO);
        self.len = len;
    }

    /// Drops the leading coefficients that are zero.
    pub fn trim(&mut self) {
        self.resize(self.used_len());
    }

    /// The transposed matrix.
    #[must_use]
    #[inline(never)]
    pub fn transpose(&self) -> Self {
        let mut transposed = Self::zeros(&self.field, self.cols, self.rows, self.len);
        transpose_blocks(&mut transposed.words, &self.words, self.rows, self.cols);
        transposed
    }

    /// The words in a coefficient.
    fn width(&self) -> usize {
        self.rows.saturating_mul(self.cols)
    }

    fn words_in(&self, len: usize) -> usize {
        self.width().checked_mul(len).expect("the size of a matrix overflows usize")
    }

    fn block(&self, degree: usize) -> std::ops::Range<usize> {
        assert!(degree < self.len, "no coefficient {degree} among {}", self.len);
        degree * self.width()..(degree + 1) * self.width()
    }

    /// The number of coefficients up to the last that is not zero.
    fn used_len(&self) -> usize {
        self.degree().map_or(0, |degree| degree + 1)
    }

    fn used_words(&self) -> &[W] {
        &self.words[..self.words_in(self.used_len())]
    }
}

impl<W: Word> PartialEq for PolyMatrix<W> {
    fn eq(&self, other: &Self) -> bool {
        (&self.field, self.rows, self.cols, self.used_words())
            == (&other.field, other.rows, other.cols, other.used_words())
    }
}

impl<W: Word> Eq for PolyMatrix<W> {}
