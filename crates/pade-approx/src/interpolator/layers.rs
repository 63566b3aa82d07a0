//! The layers of a basis, and their products with vectors of polynomials.
//!
//! With the pivots first and K the multipliers, a layer is L = [X − a, 0; Kᵀ, 1]. Then (X − a)·L⁻¹ is
//! [1, 0; −Kᵀ, X − a], so the dual basis needs no division.

use std::ops::Range;

use gf2m::rows::{self, Sign};
use gf2m::{Field, MatMut, MatRef, Matrix, Word};
use polyx::PolyMatrix;

use super::shape::WIDEST_VECTOR;

pub(super) struct Layer<'a, W> {
    point: W,
    /// No row from this one on has been a pivot yet.
    first_idle: usize,
    pub(super) pivots: &'a [usize],
    pub(super) others: &'a [usize],
    /// Column i is the combination of the pivots that clears row i of the conditions.
    pub(super) multipliers: MatRef<'a, W>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Layers<W: Word> {
    rows: usize,
    /// Each layer's point, its first idle row, and its rows of `multipliers`.
    heads: Vec<(W, usize, Range<usize>)>,
    /// For each layer, the pivots and then the other rows, each from the lightest.
    indices: Vec<usize>,
    multipliers: Matrix<W>,
}

/// Which product of the layers L₁ … Lₖ to form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Product {
    /// P = Lₖ ⋯ L₁.
    Basis,
    /// Pᵀ.
    Transpose,
    /// Π(X − a)·P⁻¹.
    Dual,
}

/// The size of a matrix that the layers multiply.
#[derive(Clone, Copy, Debug)]
pub(super) struct Factor {
    pub(super) width: usize,
    /// Its number of coefficients.
    pub(super) len: usize,
    /// The most coefficients of the product to keep, at least `len`.
    pub(super) precision: usize,
    /// The rows of the product from this one on may be left unfinished.
    pub(super) wanted: usize,
}

impl Factor {
    fn constant(width: usize, wanted: usize) -> Self {
        Self { width, len: 1, precision: usize::MAX, wanted }
    }
}

impl<W: Word> Layers<W> {
    pub(super) fn reset(&mut self, field: &Field<W>, rows: usize, conditions: usize) {
        self.rows = rows;
        self.heads.clear();
        self.indices.clear();
        self.multipliers.reset(conditions, rows.next_multiple_of(field.lanes()));
    }

    pub(super) fn rows(&self) -> usize {
        self.rows
    }

    pub(super) fn len(&self) -> usize {
        self.heads.len()
    }

    /// The number of independent conditions: the degree of det P.
    pub(super) fn rank(&self) -> usize {
        self.heads.last().map_or(0, |(_, _, rows)| rows.end)
    }

    /// Appends the layer that makes `block` vanish at `point`, with pivots as early in `order` as can be.
    #[inline]
    pub(super) fn push(
        &mut self,
        field: &Field<W>,
        point: W,
        block: MatRef<'_, W>,
        order: &[usize],
    ) -> Layer<'_, W> {
        let (top, padded, start) = (self.rank(), self.multipliers.cols(), self.indices.len());
        let mut echelon = self.multipliers.view_mut().block(top..top + block.cols(), 0..padded);
        echelon.reborrow().block(0..block.cols(), 0..self.rows).transpose_from(block);
        rows::negated_echelon(field, echelon, order, &mut self.indices);

        let (end, mut next_pivot) = (self.indices.len(), start);
        for (position, &row) in order.iter().enumerate() {
            if next_pivot == end {
                self.indices.extend_from_slice(&order[position..]);
                break;
            } else if self.indices[next_pivot] == row {
                next_pivot += 1;
            } else {
                self.indices.push(row);
            }
        }
        let idle_before = self.heads.last().map_or(0, |&(_, first_idle, _)| first_idle);
        let first_idle =
            self.indices[start..end].iter().fold(idle_before, |idle, &pivot| idle.max(pivot + 1));
        self.heads.push((point, first_idle, top..top + end - start));
        self.get(self.len() - 1)
    }

    #[inline]
    fn get(&self, index: usize) -> Layer<'_, W> {
        let (point, first_idle, rows) = self.heads[index].clone();
        let (pivots, others) = self.indices[index * self.rows..][..self.rows].split_at(rows.len());
        Layer {
            point,
            first_idle,
            pivots,
            others,
            multipliers: self.multipliers.view().block(rows, 0..self.rows),
        }
    }

    /// One more than the last row that is a pivot in these layers.
    pub(super) fn active_rows(&self, range: Range<usize>) -> usize {
        range.flat_map(|index| self.get(index).pivots).max().map_or(0, |last| last + 1)
    }

    /// Writes the first `wanted` rows of one column of the product of all layers: a polynomial a row.
    pub(super) fn column(
        &self,
        field: &Field<W>,
        product: Product,
        index: usize,
        wanted: usize,
        out: &mut Matrix<W>,
    ) {
        let unit = |mut start: MatMut<'_, W>| start[(index, 0)] = W::ONE;
        self.apply(field, product, 0..self.len(), Factor::constant(1, wanted), unit, out);
    }

    /// Writes the product of the layers in `range` with the matrix that `write` puts into zeros.
    pub(super) fn apply(
        &self,
        field: &Field<W>,
        product: Product,
        range: Range<usize>,
        factor: Factor,
        write: impl FnOnce(MatMut<'_, W>),
        out: &mut Matrix<W>,
    ) {
        let used = self.multiply_out(field, product, range, factor, write, out);
        (0..self.rows).for_each(|row| out.row_mut(row).copy_within(used.clone(), 0));
        out.truncate_cols(used.len());
    }

    /// Some columns of the product of the layers in `range`.
    pub(super) fn matrix(
        &self,
        field: &Field<W>,
        product: Product,
        range: Range<usize>,
        columns: Range<usize>,
    ) -> PolyMatrix<W> {
        let (width, mut flat) = (columns.len(), Matrix::default());
        let units =
            |mut start: MatMut<'_, W>| columns.enumerate().for_each(|(j, row)| start[(row, j)] = W::ONE);
        let used =
            self.multiply_out(field, product, range, Factor::constant(width, self.rows), units, &mut flat);
        let mut matrix = PolyMatrix::zeros(field, self.rows, width, used.len() / width.max(1));
        for (degree, start) in used.step_by(width.max(1)).enumerate() {
            matrix.coefficient_mut(degree).copy_from(flat.view().block(0..self.rows, start..start + width));
        }
        matrix
    }

    /// Applies the layers to the matrix that `write` makes. Returns the columns of `out` that hold the result, in which
    /// each row lists its coefficients by degree and then by column.
    fn multiply_out(
        &self,
        field: &Field<W>,
        product: Product,
        range: Range<usize>,
        Factor { width, len, precision, wanted }: Factor,
        write: impl FnOnce(MatMut<'_, W>),
        out: &mut Matrix<W>,
    ) -> Range<usize> {
        let most = (range.len() + len).min(precision) * width;
        let margin = width.next_multiple_of(WIDEST_VECTOR);
        out.reset(self.rows, margin + most.next_multiple_of(WIDEST_VECTOR));
        write(out.view_mut().block(0..self.rows, margin..margin + len * width));

        let (mut end, mut combined) = (margin + len * width, Matrix::default());
        for step in 0..range.len() {
            let index = if product == Product::Basis { range.start + step } else { range.end - 1 - step };
            let Layer { point, first_idle, pivots, mut others, multipliers } = self.get(index);
            if product == Product::Dual {
                // An idle row gives nothing to the earlier layers, which are the ones still to come.
                let matters = |&row: &usize| row < first_idle.max(wanted);
                others = &others[..others.iter().rposition(matters).map_or(0, |last| last + 1)];
            }
            let raised = if product == Product::Dual { others } else { pivots };
            if end < margin + most && raised.iter().any(|&row| !is_zero(&out.row(row)[end - width..end])) {
                end += width;
            }
            let live = margin..(end + field.lanes() - 1) & !(field.lanes() - 1);
            let raise = |out: &mut Matrix<W>, root| {
                rows::mul_by_linear(field, out.view_mut(), raised, live.clone(), root, width);
            };
            let combine = |out: &mut Matrix<W>, sign| {
                rows::combine(
                    field,
                    out.view_mut().block(0..self.rows, live.clone()),
                    others,
                    sign,
                    multipliers,
                    pivots,
                );
            };
            match product {
                Product::Basis => {
                    combine(out, Sign::Plus);
                    raise(out, point);
                }
                Product::Dual => {
                    raise(out, point);
                    combine(out, Sign::Minus);
                }
                Product::Transpose => {
                    // The multipliers clear each pivot with itself, so their product takes it away once.
                    combined.reset(pivots.len(), live.len());
                    field.matmul(
                        combined.view_mut(),
                        multipliers,
                        out.view().block(0..self.rows, live.clone()),
                    );
                    raise(out, field.sub(point, W::ONE));
                    for (k, &row) in pivots.iter().enumerate() {
                        field.add_assign(&mut out.row_mut(row)[live.clone()], combined.row(k));
                    }
                }
            }
        }
        margin..end
    }
}

/// No early exit, so that the compiler uses vectors.
fn is_zero<W: Word>(words: &[W]) -> bool {
    words.iter().fold(W::ZERO, |largest, &word| largest.max(word)) == W::ZERO
}
