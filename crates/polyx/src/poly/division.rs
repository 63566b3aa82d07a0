//! Division, greatest common divisors and power series.

use gf2m::Word;

use super::Poly;
use crate::error::{Error, checked_size, same_field};
use crate::series::{self, Divisor};
use crate::{euclid, slices};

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

    /// The monic greatest common divisor, or zero if both are zero. Costs O(M(n) log n).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        same_field(&self.field, &other.field)?;
        Ok(self.sibling(euclid::gcd(&self.field, &self.coefficients, &other.coefficients)).monic())
    }

    /// The [`gcd`](Self::gcd) g, and the s and t of least degrees with s·`self` + t·`other` = g, as (g, s, t).
    /// Costs O(M(n) log n).
    ///
    /// ```
    /// # use {gf2m::Field, polyx::Poly};
    /// let field = Field::<u8>::new(7)?;
    /// let (a, b) = (Poly::from_roots(&field, &[1, 2, 3])?, Poly::from_roots(&field, &[3, 4])?);
    /// let (g, s, t) = a.extended_gcd(&b)?;
    /// assert_eq!(g, Poly::from_roots(&field, &[3])?);
    /// assert_eq!(s * a + t * b, g);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    #[inline(never)]
    pub fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        same_field(&self.field, &other.field)?;
        let cofactors = euclid::cofactors(&self.field, &self.coefficients, &other.coefficients);
        let [s, t] = cofactors.map(|cofactor| self.sibling(cofactor));
        let gcd = &s * self + &t * other;
        let unit = gcd.leading_coefficient().and_then(|leading| self.field.inv(leading)).unwrap_or(W::ZERO);
        Ok((gcd.scaled(unit), s.scaled(unit), t.scaled(unit)))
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
