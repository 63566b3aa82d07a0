//! The description of a product that all methods share.

use std::sync::Arc;

use gf2m::{Field, MatMut, MatRef, Word};

use crate::{Threads, local};

/// The coefficients are `rows`×`inner` matrices on the left and `inner`×`cols` matrices on the right.
/// No dimension is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dimensions {
    pub(crate) rows: usize,
    pub(crate) inner: usize,
    pub(crate) cols: usize,
}

impl Dimensions {
    pub(crate) const SCALAR: Self = Self { rows: 1, inner: 1, cols: 1 };

    /// The words in a coefficient of the left factor, the right factor and the product.
    pub(crate) fn widths(self) -> [usize; 3] {
        [self.rows * self.inner, self.inner * self.cols, self.rows * self.cols]
    }

    /// The shape of the transposed product.
    pub(crate) fn transposed(self) -> Self {
        Self { rows: self.cols, inner: self.inner, cols: self.rows }
    }
}

/// The setting of a product. Operands are non-empty slices of whole coefficients, lowest first.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a, W: Word> {
    pub(crate) field: &'a Field<W>,
    pub(crate) shape: Dimensions,
    pub(crate) threads: Threads,
}

impl<'a, W: Word> Job<'a, W> {
    /// A product of plain polynomials.
    pub(crate) fn scalar(field: &'a Field<W>) -> Self {
        Self { field, shape: Dimensions::SCALAR, threads: Threads::ONE }
    }

    /// The numbers of coefficients in the two factors.
    pub(crate) fn lens(self, a: &[W], b: &[W]) -> (usize, usize) {
        let [left, right, _] = self.shape.widths();
        (a.len() / left, b.len() / right)
    }
}

/// A function that sets its first slice to the product of the other two. Recursive methods take one.
pub(crate) type Multiply<W> = fn(Job<'_, W>, &mut [W], &[W], &[W]);

/// A prime field that fits in `V`, on the back end of `like`.
pub(super) fn prime_field<W: Word, V: Word>(like: &Field<W>, prime: u32) -> Arc<Field<V>> {
    local::table(like, [prime as usize, 0], || {
        let field = Field::new(prime).and_then(|field| field.with_backend(like.backend()));
        field.expect("the order is a prime, and the back end is in use")
    })
}

/// Transposes each `rows`×`cols` block of `blocks` into `out`.
pub(crate) fn transpose_blocks<W: Word>(out: &mut [W], blocks: &[W], rows: usize, cols: usize) {
    if rows <= 1 || cols <= 1 {
        return out.copy_from_slice(blocks);
    }
    for (out, block) in out.chunks_exact_mut(rows * cols).zip(blocks.chunks_exact(rows * cols)) {
        MatMut::new(out, cols, rows).transpose_from(MatRef::new(block, rows, cols));
    }
}
