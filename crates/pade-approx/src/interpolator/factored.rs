//! One row of a basis, or one column of its dual, without the whole product.

use std::ops::Range;

use gf2m::{Field, MatRef, Matrix, Word};
use polyx::{PolyMatrix, Threads};

use super::layers::{Factor, Layers, Product};
use crate::tuning;

/// A basis P in weak Popov form, as a product of layers. Row i leads in column i.
///
/// A vector comes out as one polynomial a row, lowest coefficient first. Asking for one past the last panics.
#[derive(Clone, Copy, Debug)]
pub struct Factored<'a, W: Word> {
    field: &'a Field<W>,
    layers: &'a Layers<W>,
    weights: &'a [i64],
    threads: Threads,
}

impl<'a, W: Word> Factored<'a, W> {
    pub(super) fn new(
        field: &'a Field<W>,
        layers: &'a Layers<W>,
        weights: &'a [i64],
        threads: Threads,
    ) -> Self {
        Self { field, layers, weights, threads }
    }

    /// The weight of each row of P.
    pub fn weights(&self) -> &'a [i64] {
        self.weights
    }

    /// Row `index` of P.
    pub fn row(&self, index: usize, out: &mut Matrix<W>) {
        self.column(Product::Transpose, index, self.layers.rows(), out);
    }

    /// Column `index` of Π(X − a)^levels · P⁻¹. These columns are a reduced basis of the dual module.
    ///
    /// Only the first `wanted` entries are computed in full. The other rows of `out` hold arbitrary elements.
    pub fn dual_column(&self, index: usize, wanted: usize, out: &mut Matrix<W>) {
        self.column(Product::Dual, index, wanted, out);
    }

    /// The dual columns times a matrix V of `width` columns, modulo X^`precision`. Each row of V and of the result
    /// lists its coefficients by degree and then by column.
    pub fn dual_product(&self, v: MatRef<'_, W>, width: usize, precision: usize, out: &mut Matrix<W>) {
        let factor = Factor { width, len: v.cols() / width, precision, wanted: self.layers.rows() };
        let all = 0..self.layers.len();
        self.layers.apply(self.field, Product::Dual, all, factor, |mut start| start.copy_from(v), out);
    }

    fn column(&self, product: Product, index: usize, wanted: usize, out: &mut Matrix<W>) {
        let (rows, all) = (self.layers.rows(), 0..self.layers.len());
        let by_tree = tuning::prefers_product_tree(rows, self.layers.rank())
            .then(|| self.product_tree(product, all, index..index + 1));
        match by_tree {
            Some(Ok(column)) => {
                out.reset(rows, column.len());
                out.view_mut().transpose_from(MatRef::new(column.as_slice(), column.len(), rows));
            }
            // A product past the size that `polyx` takes can still be done layer by layer.
            _ => self.layers.column(self.field, product, index, wanted, out),
        }
    }

    /// Both products that come here have the early layers on the left.
    fn product_tree(
        &self,
        product: Product,
        range: Range<usize>,
        columns: Range<usize>,
    ) -> Result<PolyMatrix<W>, polyx::Error> {
        if range.len() <= tuning::PRODUCT_TREE_LEAF {
            return Ok(self.layers.matrix(self.field, product, range, columns));
        }
        let middle = range.start.midpoint(range.end);
        let early = self.product_tree(product, range.start..middle, 0..self.layers.rows())?;
        early.mul_with(&self.product_tree(product, middle..range.end, columns)?, self.threads)
    }
}
