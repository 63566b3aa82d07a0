//! Sums and products of polynomial matrices.

use std::ops::Range;

use gf2m::{Field, Word};

use super::PolyMatrix;
use crate::Threads;
use crate::error::{Error, checked_size, same_field};
use crate::product::{self, Dimensions, Job};

impl<W: Word> PolyMatrix<W> {
    /// The sum.
    ///
    /// # Errors
    /// [`Error::Shape`] and [`Error::FieldMismatch`].
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        self.entry_by_entry(other, Field::add_assign)
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::Shape`] and [`Error::FieldMismatch`].
    pub fn sub(&self, other: &Self) -> Result<Self, Error> {
        self.entry_by_entry(other, Field::sub_assign)
    }

    /// The product, [trimmed](Self::trim).
    ///
    /// For m×m matrices with n coefficients it costs about 2n dense products and O(m²·M(n)) more,
    /// as long as the field has 2n elements or is prime.
    ///
    /// # Errors
    /// [`Error::Shape`], [`Error::FieldMismatch`] and [`Error::TooLarge`].
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        self.mul_with(other, Threads::ONE)
    }

    /// As [`mul`](Self::mul), on several threads.
    ///
    /// # Errors
    /// [`Error::Shape`], [`Error::FieldMismatch`] and [`Error::TooLarge`].
    #[inline(never)]
    pub fn mul_with(&self, other: &Self, threads: Threads) -> Result<Self, Error> {
        let job = self.job(other, threads)?;
        let (a, b) = (self.used_words(), other.used_words());
        if a.is_empty() || b.is_empty() {
            return self.room_for_product(other, 0);
        }
        let (a_len, b_len) = job.lens(a, b);
        let mut product = self.room_for_product(other, a_len + b_len - 1)?;
        product::multiply(job, &mut product.words, a, b);
        product.trim();
        Ok(product)
    }

    /// The coefficients of the product whose degrees lie in `degrees`, moved down to start at X⁰.
    ///
    /// The result has exactly `degrees.len()` coefficients. Only those of the factors that reach the
    /// range are read, and it never costs more than their product.
    ///
    /// # Errors
    /// [`Error::Shape`], [`Error::FieldMismatch`] and [`Error::TooLarge`].
    pub fn middle_product(&self, other: &Self, degrees: Range<usize>) -> Result<Self, Error> {
        self.middle_product_with(other, degrees, Threads::ONE)
    }

    /// As [`middle_product`](Self::middle_product), on several threads.
    ///
    /// # Errors
    /// [`Error::Shape`], [`Error::FieldMismatch`] and [`Error::TooLarge`].
    #[inline(never)]
    pub fn middle_product_with(
        &self,
        other: &Self,
        degrees: Range<usize>,
        threads: Threads,
    ) -> Result<Self, Error> {
        let job = self.job(other, threads)?;
        let mut product = self.room_for_product(other, degrees.len())?;
        let (a, b) = (self.used_words(), other.used_words());
        if !a.is_empty() && !b.is_empty() {
            product::middle(job, &mut product.words, degrees.start, a, b);
        }
        Ok(product)
    }

    fn entry_by_entry(&self, other: &Self, kernel: fn(&Field<W>, &mut [W], &[W])) -> Result<Self, Error> {
        self.check_against(other, (self.rows, self.cols) == (other.rows, other.cols))?;
        let mut result = self.clone();
        result.resize(self.len.max(other.len));
        kernel(&self.field, &mut result.words[..other.words.len()], &other.words);
        Ok(result)
    }

    fn job(&self, other: &Self, threads: Threads) -> Result<Job<'_, W>, Error> {
        self.check_against(other, self.cols == other.rows)?;
        Ok(Job {
            field: &self.field,
            shape: Dimensions { rows: self.rows, inner: self.cols, cols: other.cols },
            threads,
        })
    }

    fn check_against(&self, other: &Self, shapes_fit: bool) -> Result<(), Error> {
        if !shapes_fit {
            return Err(Error::Shape { left: (self.rows, self.cols), right: (other.rows, other.cols) });
        }
        same_field(&self.field, &other.field)
    }

    fn room_for_product(&self, other: &Self, len: usize) -> Result<Self, Error> {
        checked_size(&[self.rows, other.cols, len])?;
        Ok(Self::zeros(&self.field, self.rows, other.cols, len))
    }
}
