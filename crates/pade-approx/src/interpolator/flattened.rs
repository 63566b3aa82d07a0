//! A matrix of polynomials that one layer after another multiplies from the left.
//!
//! A layer is L = [X − a, 0; Kᵀ, 1]. Then (X − a)·L⁻¹ is [1, 0; −Kᵀ, X − a], so the dual basis needs no division.

use std::ops::Range;

use gf2m::rows::{self, Sign, whole_vectors};
use gf2m::{Field, MatMut, Matrix, Word};

use super::layers::Layer;

/// Each row is a margin of zeros, and then its coefficients by degree and then by column. So X is a shift by `width`.
pub(super) struct Flattened<'a, W: Word> {
    field: &'a Field<W>,
    words: &'a mut Matrix<W>,
    /// The columns of the polynomial matrix.
    width: usize,
    /// The words of a row that hold coefficients.
    used: Range<usize>,
    /// Where the coefficients that are not kept begin.
    limit: usize,
}

impl<'a, W: Word> Flattened<'a, W> {
    /// The zero matrix of this shape, in `words`. It has `len` coefficients and keeps at most `room`.
    pub(super) fn zeros(
        field: &'a Field<W>,
        words: &'a mut Matrix<W>,
        (rows, width): (usize, usize),
        len: usize,
        room: usize,
    ) -> Self {
        let margin = whole_vectors(field, 0..width).end;
        let limit = margin + room * width;
        words.reset(rows, whole_vectors(field, 0..limit).end);
        Self { field, words, width, used: margin..margin + len * width, limit }
    }

    /// These columns of the identity, with room for so many layers.
    pub(super) fn units(
        field: &'a Field<W>,
        words: &'a mut Matrix<W>,
        rows: usize,
        columns: Range<usize>,
        layers: usize,
    ) -> Self {
        let mut matrix = Self::zeros(field, words, (rows, columns.len()), 1, 1 + layers);
        let mut units = matrix.coefficients_mut();
        columns.enumerate().for_each(|(j, row)| units[(row, j)] = W::ONE);
        matrix
    }

    pub(super) fn coefficients_mut(&mut self) -> MatMut<'_, W> {
        let rows = 0..self.words.rows();
        self.words.view_mut().block(rows, self.used.clone())
    }

    /// Leaves only the coefficients in the borrowed matrix.
    pub(super) fn finish(self) {
        (0..self.words.rows()).for_each(|row| self.words.row_mut(row).copy_within(self.used.clone(), 0));
        self.words.truncate_cols(self.used.len());
    }

    /// Multiplies by L.
    pub(super) fn multiply(&mut self, layer: Layer<'_, W>) {
        // The pivots are the lightest rows, and often shorter than the longest.
        let mut end = self.used.end;
        while end > self.used.start && !self.reaches(layer.pivots, end) {
            end -= self.width;
        }
        self.add_pivots(layer, Sign::Plus, end);
        let end = self.limit.min(end + self.width);
        self.used.end = self.used.end.max(end);
        self.raise(layer.pivots, layer.point, end);
    }

    /// Multiplies by Lᵀ. `sums` is scratch memory.
    pub(super) fn multiply_transposed(&mut self, layer: Layer<'_, W>, sums: &mut Matrix<W>) {
        self.make_room(layer.pivots);
        let (field, live) = (self.field, self.vectors_up_to(self.used.end));
        sums.reset(layer.pivots.len(), live.len());
        field.matmul(
            sums.view_mut(),
            layer.multipliers,
            self.words.view().block(0..self.words.rows(), live.clone()),
        );
        // A pivot's own multiplier is −1, so its sum lacks the pivot once. X − (a − 1) puts it back.
        self.raise(layer.pivots, field.sub(layer.point, W::ONE), self.used.end);
        for (k, &row) in layer.pivots.iter().enumerate() {
            field.add_assign(&mut self.words.row_mut(row)[live.clone()], sums.row(k));
        }
    }

    /// Multiplies by (X − a)·L⁻¹. Only the first `wanted` rows will be right once the earlier layers have followed.
    #[inline]
    pub(super) fn multiply_dual(&mut self, layer: Layer<'_, W>, wanted: usize) {
        // A row that is never a pivot in the earlier layers gives nothing to another row.
        let matters = |&row: &usize| row < layer.first_idle.max(wanted);
        let others = &layer.others[..layer.others.iter().rposition(matters).map_or(0, |last| last + 1)];
        let end = self.used.end;
        self.make_room(others);
        self.raise(others, layer.point, self.used.end);
        self.add_pivots(Layer { others, ..layer }, Sign::Minus, end);
    }

    /// Whether one of these rows has a term in the coefficient that ends at `end`.
    #[inline]
    fn reaches(&self, rows: &[usize], end: usize) -> bool {
        if self.width == 1 {
            let words = self.words.view().block(0..self.words.rows(), end - 1..end);
            return rows.iter().rev().any(|&row| words.row(row)[0] != W::ZERO);
        }
        // No early exit within a row, so that the compiler uses vectors.
        let largest = |row| self.words.row(row)[end - self.width..end].iter().fold(W::ZERO, |a, &b| a.max(b));
        rows.iter().any(|&row| largest(row) != W::ZERO)
    }

    /// Takes one more coefficient into use, if these rows will need it to rise by a degree.
    #[inline]
    fn make_room(&mut self, rows: &[usize]) {
        if self.used.end < self.limit && self.reaches(rows, self.used.end) {
            self.used.end += self.width;
        }
    }

    #[inline]
    fn vectors_up_to(&self, end: usize) -> Range<usize> {
        whole_vectors(self.field, self.used.start..end)
    }

    /// Multiplies these rows by X − `root`. The products stop before `end`.
    #[inline]
    fn raise(&mut self, rows: &[usize], root: W, end: usize) {
        let live = self.vectors_up_to(end);
        rows::mul_by_linear(self.field, self.words.view_mut(), rows, live, root, self.width);
    }

    /// Adds ±Kᵀ times the pivots, which stop before `end`, to the other rows.
    #[inline]
    fn add_pivots(&mut self, layer: Layer<'_, W>, sign: Sign, end: usize) {
        let (all, live) = (0..self.words.rows(), self.vectors_up_to(end));
        let block = self.words.view_mut().block(all, live);
        rows::combine(self.field, block, layer.others, sign, layer.multipliers, layer.pivots);
    }
}
