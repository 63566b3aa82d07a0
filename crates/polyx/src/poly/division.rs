//! Division, greatest common divisors and power series.

use gf2m::Word;

use super::{Poly, trim};
use crate::error::{Error, checked_size, same_field};
use crate::series::{self, Divisor};
use crate::slices;

impl<W: Word> Poly<W> {
    /// The quotient and the remainder. Costs a few times M(n).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] and [`Error::FieldMismatch`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        same_field(&self.field, &divisor.field)?;
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?.min(self.coefficients.len());
        let mut remainder = self.coefficients.clone();
        Divisor::new(&self.field, &divisor.coefficients, remainder.len() - degree).divide(&mut remainder);
        let quotient = remainder.split_off(degree);
        Ok((self.sibling(quotient), self.sibling(remainder)))
    }

    /// The monic greatest common divisor, or zero if both are zero. Euclid's algorithm, in O(n²).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        same_field(&self.field, &other.field)?;
        let (mut a, mut b) = (self.coefficients.clone(), other.coefficients.clone());
        while let Some(degree) = b.len().checked_sub(1) {
            Divisor::new(&self.field, &b, a.len().saturating_sub(degree)).divide(&mut a);
            a.truncate(degree);
            trim(&mut a);
            (a, b) = (b, a);
        }
        Ok(self.sibling(a).monic())
    }

    /// The inverse modulo X^`precision`. Costs a few times M(`precision`).
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if the constant term is zero, and [`Error::TooLarge`].
    pub fn series_inverse(&self, precision: usize) -> Result<Self, Error> {
        if self.coefficient(0) == W::ZERO {
            return Err(Error::NotInvertible);
        }
        Ok(self.sibling(series::inverse(&self.field, &self.coefficients, checked_size(&[precision])?)))
    }

    /// The product modulo X^`precision`. Costs at most M(`precision`).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn mul_truncated(&self, other: &Self, precision: usize) -> Result<Self, Error> {
        same_field(&self.field, &other.field)?;
        let mut product = vec![W::ZERO; precision.min(self.coefficients.len() + other.coefficients.len())];
        slices::middle_product(&self.field, &mut product, 0, &self.coefficients, &other.coefficients);
        Ok(self.sibling(product))
    }
}
