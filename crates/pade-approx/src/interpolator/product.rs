//! Products of a run of layers, multiplied out on a vector or on the identity.

use std::ops::Range;

use gf2m::{Field, MatRef, Matrix, Word};
use polyx::{PolyMatrix, Threads};

use super::flattened::Flattened;
use super::layers::Layers;
use crate::tuning;

/// Which product of the layers L₁ … Lₖ to form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// P = Lₖ ⋯ L₁.
    Basis,
    /// Pᵀ.
    Transpose,
    /// Π(X − a)·P⁻¹. Its rows from `wanted` on may be left unfinished.
    Dual { wanted: usize },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Product<'a, W: Word> {
    pub(super) field: &'a Field<W>,
    pub(super) layers: &'a Layers<W>,
    pub(super) form: Form,
    pub(super) threads: Threads,
}

impl<W: Word> Product<'_, W> {
    /// Writes the product of these layers with V, modulo X^`precision`. V has `width` columns, and is flattened.
    pub(super) fn times(
        self,
        range: Range<usize>,
        v: MatRef<'_, W>,
        width: usize,
        precision: usize,
        out: &mut Matrix<W>,
    ) {
        let len = v.cols() / width;
        let room = precision.min(len + range.len());
        let mut product = Flattened::zeros(self.field, out, (self.layers.rows, width), len, room);
        product.coefficients_mut().copy_from(v);
        self.multiply(range, &mut product);
        product.finish();
    }

    /// Some columns of the product of these layers.
    pub(super) fn matrix(self, range: Range<usize>, columns: Range<usize>) -> PolyMatrix<W> {
        let mut strip = Matrix::default();
        self.columns(range, columns.clone(), &mut strip);
        join_strips(self.field, self.layers.rows, columns.len(), [(0..columns.len(), &strip)].into_iter())
    }

    /// Writes one column of the product of all layers, as a polynomial a row. The form must not be [`Form::Basis`].
    pub(super) fn column(self, index: usize, out: &mut Matrix<W>) {
        let (rows, all) = (self.layers.rows, 0..self.layers.len());
        let rank = self.layers.rank(all.clone());
        // A product past the size that `polyx` takes can still be done layer by layer.
        if tuning::prefers_product_tree(rows, rank)
            && let Ok(column) = self.tree(all.clone(), index..index + 1)
        {
            out.reset(rows, column.len());
            return out.view_mut().transpose_from(MatRef::new(column.as_slice(), column.len(), rows));
        }
        match tuning::threads_for::<W>(self.threads, rank.saturating_mul(rows * tuning::ROUND_LAYERS / 2)) {
            Threads::ONE => self.columns(all, index..index + 1, out),
            threads => Self { threads, ..self }.in_rounds(index, out),
        }
    }

    /// Writes some columns of the product of these layers, flattened.
    pub(super) fn columns(self, range: Range<usize>, columns: Range<usize>, out: &mut Matrix<W>) {
        let mut product = Flattened::units(self.field, out, self.layers.rows, columns, range.len());
        self.multiply(range, &mut product);
        product.finish();
    }

    /// A few layers a round, from the last. The vector is cut by degree, and each thread multiplies one piece.
    pub(super) fn in_rounds(self, index: usize, out: &mut Matrix<W>) {
        let (rows, count) = (self.layers.rows, self.layers.len());
        out.reset(rows, 1);
        out[(index, 0)] = W::ONE;
        let mut pieces = vec![(0..0, Matrix::default()); self.threads.get()];
        let mut round = count..count;
        while round.start > 0 {
            round = round.start.saturating_sub(tuning::round_layers(out.cols(), self.threads))..round.start;
            let threads = self.threads.min(Threads::new(out.cols() / (2 * tuning::ROUND_LAYERS)));
            let cut =
                shares(0..out.cols(), threads).zip(&mut pieces).map(|(own, piece)| piece.0 = own).count();
            threads.for_each_chunk(&mut pieces[..cut], 1, |_, pieces| {
                for (degrees, piece) in pieces {
                    self.times(
                        round.clone(),
                        out.view().block(0..rows, degrees.clone()),
                        1,
                        usize::MAX,
                        piece,
                    );
                }
            });
            let ends = pieces[..cut].iter().map(|(degrees, piece)| degrees.start + piece.cols());
            out.reset(rows, ends.max().unwrap_or(0));
            for (degrees, piece) in &pieces[..cut] {
                for row in 0..rows {
                    self.field
                        .add_assign(&mut out.row_mut(row)[degrees.start..][..piece.cols()], piece.row(row));
                }
            }
        }
    }

    /// By halves, with the early layers on the left.
    fn tree(self, range: Range<usize>, columns: Range<usize>) -> Result<PolyMatrix<W>, polyx::Error> {
        if range.len() <= tuning::PRODUCT_TREE_LEAF {
            return Ok(self.matrix(range, columns));
        }
        let middle = range.start.midpoint(range.end);
        let early = self.tree(range.start..middle, 0..self.layers.rows)?;
        early.mul_with(&self.tree(middle..range.end, columns)?, self.threads)
    }

    fn multiply(self, range: Range<usize>, matrix: &mut Flattened<'_, W>) {
        let layers = range.map(|index| self.layers.get(index));
        match self.form {
            Form::Basis => layers.for_each(|layer| matrix.multiply(layer)),
            Form::Transpose => {
                let mut sums = Matrix::default();
                layers.rev().for_each(|layer| matrix.multiply_transposed(layer, &mut sums));
            }
            Form::Dual { wanted } => layers.rev().for_each(|layer| matrix.multiply_dual(layer, wanted)),
        }
    }
}

/// The first `cols` columns of the matrix that has each flattened strip in these columns.
pub(super) fn join_strips<'a, W: Word>(
    field: &Field<W>,
    rows: usize,
    cols: usize,
    strips: impl Iterator<Item = (Range<usize>, &'a Matrix<W>)> + Clone,
) -> PolyMatrix<W> {
    let strips = strips.filter(|(own, _)| own.start < own.end.min(cols));
    let len = strips.clone().map(|(own, strip)| strip.cols() / own.len()).max().unwrap_or(0);
    let mut matrix = PolyMatrix::zeros(field, rows, cols, len);
    for (own, strip) in strips {
        let place = own.start..own.end.min(cols);
        for (degree, start) in (0..strip.cols()).step_by(own.len()).enumerate() {
            let coefficient = strip.view().block(0..rows, start..start + place.len());
            matrix.coefficient_mut(degree).block(0..rows, place.clone()).copy_from(coefficient);
        }
    }
    matrix
}

/// Cuts a range into at most one share a thread. None is empty.
pub(super) fn shares(range: Range<usize>, threads: Threads) -> impl Iterator<Item = Range<usize>> {
    let step = range.len().div_ceil(threads.get()).max(1);
    range.clone().step_by(step).map(move |start| start..range.end.min(start + step))
}
