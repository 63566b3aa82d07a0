//! One row of a basis, or one column of its dual, without the whole product.

use gf2m::{MatRef, Matrix, Word};

use super::product::{Form, Product};

/// A basis P in weak Popov form, as a product of layers. Row i leads in column i.
///
/// A vector comes out as one polynomial a row, lowest coefficient first. Asking for one past the last panics.
#[derive(Clone, Copy, Debug)]
pub struct Factored<'a, W: Word> {
    pub(super) product: Product<'a, W>,
    pub(super) weights: &'a [i64],
}

impl<'a, W: Word> Factored<'a, W> {
    /// The weight of each row of P.
    pub fn weights(&self) -> &'a [i64] {
        self.weights
    }

    /// Row `index` of P.
    #[inline(never)]
    pub fn row(&self, index: usize, out: &mut Matrix<W>) {
        Product { form: Form::Transpose, ..self.product }.column(index, out);
    }

    /// All of P, layer by layer. Each row lists its coefficients by degree and then by column.
    #[inline(never)]
    pub fn rows(&self, out: &mut Matrix<W>) {
        self.product.columns(0..self.product.layers.len(), 0..self.weights.len(), out);
    }

    /// Column `index` of G·P⁻¹, where G has a factor X − a for each level of each point a that has been met. These
    /// columns are a reduced basis of the dual module.
    ///
    /// Only the first `wanted` entries are computed in full. The other rows of `out` hold arbitrary elements.
    #[inline(never)]
    pub fn dual_column(&self, index: usize, wanted: usize, out: &mut Matrix<W>) {
        Product { form: Form::Dual { wanted }, ..self.product }.column(index, out);
    }

    /// The dual columns times a matrix V of `width` columns, modulo X^`precision`. Each row of V and of the result
    /// lists its coefficients by degree and then by column.
    #[inline(never)]
    pub fn dual_product(&self, v: MatRef<'_, W>, width: usize, precision: usize, out: &mut Matrix<W>) {
        let dual = Product { form: Form::Dual { wanted: self.weights.len() }, ..self.product };
        dual.times(0..dual.layers.len(), v, width, precision, out);
    }
}
