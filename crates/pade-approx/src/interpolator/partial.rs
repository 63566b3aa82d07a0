//! A square polynomial matrix that is the identity outside its first columns.
//!
//! A row that has not been a pivot has given nothing to any other, so its column of the basis is still a unit vector.
//! Under uneven weights the last rows wait for a long time, and their columns are then neither stored nor multiplied.

use std::borrow::Cow;

use gf2m::Word;
use polyx::{Error, PolyMatrix, Threads};

pub(super) struct Partial<W: Word> {
    /// The columns that are stored.
    pub(super) active: PolyMatrix<W>,
}

impl<W: Word> Partial<W> {
    pub(super) fn into_square(self) -> PolyMatrix<W> {
        let (active, size) = (&self.active, self.active.rows());
        if active.cols() == size {
            return self.active;
        }
        let mut square = PolyMatrix::identity(active.field(), size);
        square.resize(active.len().max(1));
        for degree in 0..active.len() {
            square
                .coefficient_mut(degree)
                .block(0..size, 0..active.cols())
                .copy_from(active.coefficient(degree));
        }
        square
    }

    /// `self`·`earlier`.
    pub(super) fn after(self, earlier: &Self, threads: Threads) -> Result<Self, Error> {
        let (field, size) = (self.active.field(), self.active.rows());
        let (inner, cols) = (self.active.cols(), earlier.active.cols());
        let mut product = self.active.mul_with(earlier.first_rows(inner).as_ref(), threads)?;
        if inner < size {
            // The unit columns of `self` pass the other rows through.
            product.resize(product.len().max(earlier.active.len()));
            for degree in 0..earlier.active.len() {
                let rest = (degree * size + inner) * cols..(degree + 1) * size * cols;
                field.add_assign(&mut product.as_mut_slice()[rest.clone()], &earlier.active.as_slice()[rest]);
            }
        }
        if inner <= cols {
            return Ok(Self { active: product });
        }
        // The unit columns of `earlier` keep those of `self`.
        let mut active = self.active;
        active.resize(active.len().max(product.len()));
        for degree in 0..active.len() {
            let mut first = active.coefficient_mut(degree).block(0..size, 0..cols);
            if degree < product.len() {
                first.copy_from(product.coefficient(degree))
            } else {
                first.fill(W::ZERO)
            }
        }
        Ok(Self { active })
    }

    fn first_rows(&self, rows: usize) -> Cow<'_, PolyMatrix<W>> {
        let active = &self.active;
        if rows == active.rows() {
            return Cow::Borrowed(active);
        }
        let mut first = PolyMatrix::zeros(active.field(), rows, active.cols(), active.len());
        for degree in 0..active.len() {
            first
                .coefficient_mut(degree)
                .copy_from(active.coefficient(degree).block(0..rows, 0..active.cols()));
        }
        Cow::Owned(first)
    }
}
