//! Arithmetic modulo a polynomial, and the test of irreducibility that it gives.
//!
//! X^(|F|ⁱ) − X is the product of the monic irreducible polynomials whose degrees divide i.

use gf2m::Word;

use super::Poly;
use crate::error::{Error, same_field};
use crate::series::Divisor;

impl<W: Word> Poly<W> {
    /// The inverse modulo `modulus`, of a lower degree than that. Costs O(M(n) log n).
    ///
    /// # Errors
    /// [`Error::CommonFactor`] if there is none, [`Error::DivisionByZero`] and [`Error::FieldMismatch`].
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self, Error> {
        let (gcd, inverse, _) = self.div_rem(modulus)?.1.extended_gcd(modulus)?;
        match gcd.degree() {
            Some(degree @ 1..) => Err(Error::CommonFactor { degree }),
            _ => Ok(inverse),
        }
    }

    /// The remainder of the polynomial's power by `modulus`. Costs O(M(n) log `exponent`).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] and [`Error::FieldMismatch`].
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self, Error> {
        same_field(&self.field, &modulus.field)?;
        modulus.degree().ok_or(Error::DivisionByZero)?;
        Ok(Residues::new(modulus).pow(self, exponent))
    }

    /// Whether the polynomial is not constant, and not a product of two of lower degree.
    ///
    /// Ben-Or's test costs O(n·M(n) log |F|), and stops early when there is a factor of low degree, as there usually is.
    #[inline(never)]
    pub fn is_irreducible(&self) -> bool {
        let Some(degree @ 1..) = self.degree() else { return false };
        let (residues, x) = (Residues::new(self), self.sibling(vec![W::ZERO, W::ONE]));
        let (mut power, mut product) = (x.clone(), Self::one(&self.field));
        (1..=degree / 2).all(|i| {
            power = residues.pow(&power, self.field.order().into());
            product = residues.mul(&product, &(&power - &x));
            // One gcd serves all the degrees since the last.
            let is_due = i.is_power_of_two() || i == degree / 2;
            !is_due || self.gcd(&product).is_ok_and(|gcd| gcd.degree() == Some(0))
        })
    }
}

/// Arithmetic modulo a polynomial that is not zero.
pub(super) struct Residues<'a, W: Word> {
    divisor: Divisor<'a, W>,
    degree: usize,
}

impl<'a, W: Word> Residues<'a, W> {
    pub(super) fn new(modulus: &'a Poly<W>) -> Self {
        let degree = modulus.coefficients.len() - 1;
        Self { divisor: Divisor::new(&modulus.field, &modulus.coefficients, degree), degree }
    }

    fn reduce(&self, mut poly: Poly<W>) -> Poly<W> {
        self.divisor.divide(&mut poly.coefficients);
        poly.coefficients.truncate(self.degree);
        super::trim(&mut poly.coefficients);
        poly
    }

    pub(super) fn mul(&self, a: &Poly<W>, b: &Poly<W>) -> Poly<W> {
        self.reduce(a * b)
    }

    #[inline(never)]
    pub(super) fn pow(&self, base: &Poly<W>, exponent: u64) -> Poly<W> {
        let Some(top_bit) = exponent.checked_ilog2() else { return self.reduce(Poly::one(&base.field)) };
        let base = self.reduce(base.clone());
        (0..top_bit).rev().fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, &base) } else { square }
        })
    }
}
