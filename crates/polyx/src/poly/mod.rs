//! Polynomials in one variable.

mod bivariate;
mod calculus;
mod division;
mod modular;
mod operators;
mod roots;

use std::fmt;

use gf2m::{Element, Field, Word};

use crate::error::{Error, checked_size, or_panic, same_field};
use crate::tree::Tree;

/// A polynomial over a finite field.
///
/// The operators `+`, `-`, `*`, `/` and `%` work on values and on references. They panic if the fields differ or the
/// divisor is zero, which [`div_rem`](Self::div_rem) reports as errors.
///
/// ```
/// # use {gf2m::Field, polyx::Poly};
/// let field = Field::<u8>::new(7)?;
/// let f = Poly::new(&field, vec![1, 1])?;
/// assert_eq!((&f * &f).to_string(), "X^2 + 2*X + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<W: Word> {
    field: Field<W>,
    /// Lowest first; the last one is not zero.
    coefficients: Vec<W>,
}

impl<W: Word> Poly<W> {
    /// The polynomial with these coefficients, lowest first.
    ///
    /// # Errors
    /// [`Error::Symbol`] if a coefficient lies outside the field.
    pub fn new(field: &Field<W>, coefficients: Vec<W>) -> Result<Self, Error> {
        field.check(&coefficients)?;
        Ok(Self::from_elements(field, coefficients))
    }

    /// As [`new`](Self::new), for coefficients known to lie in the field.
    #[doc(hidden)]
    pub fn from_elements(field: &Field<W>, mut coefficients: Vec<W>) -> Self {
        trim(&mut coefficients);
        Self { field: field.clone(), coefficients }
    }

    /// A polynomial over the same field.
    fn sibling(&self, coefficients: Vec<W>) -> Self {
        Self::from_elements(&self.field, coefficients)
    }

    /// The polynomial 0.
    pub fn zero(field: &Field<W>) -> Self {
        Self::from_elements(field, Vec::new())
    }

    /// The polynomial 1.
    pub fn one(field: &Field<W>) -> Self {
        Self::from_elements(field, vec![W::ONE])
    }

    /// The polynomial `coefficient`·X^`degree`.
    ///
    /// # Errors
    /// [`Error::Symbol`] if `coefficient` lies outside the field, and [`Error::TooLarge`].
    pub fn monomial(field: &Field<W>, coefficient: W, degree: usize) -> Result<Self, Error> {
        field.check(&[coefficient])?;
        let mut coefficients = vec![W::ZERO; checked_size(&[degree.saturating_add(1)])?];
        coefficients[degree] = coefficient;
        Ok(Self::from_elements(field, coefficients))
    }

    /// The product of X − a over the roots a, which may repeat. Costs M(n) log n.
    ///
    /// # Errors
    /// [`Error::Symbol`] if a root lies outside the field.
    pub fn from_roots(field: &Field<W>, roots: &[W]) -> Result<Self, Error> {
        field.check(roots)?;
        Ok(Self::from_elements(field, Tree::new(field, roots).vanishing().to_vec()))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field<W> {
        &self.field
    }

    /// The coefficients, lowest first, up to the last that is not zero.
    pub fn coefficients(&self) -> &[W] {
        &self.coefficients
    }

    /// The same coefficients, as a vector.
    pub fn into_coefficients(self) -> Vec<W> {
        self.coefficients
    }

    /// The coefficients as one of `gf2m`'s element types. Collecting such elements gives the polynomial again.
    ///
    /// ```
    /// # use {gf2m::Gf49, polyx::Poly};
    /// let a = Gf49::new(10)?;
    /// let f = Poly::from_iter([a, a]);
    /// assert_eq!((&f * &f).to_elements::<Gf49>()?, [a * a, a * a + a * a, a * a]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] unless the polynomial is over the field of `E`.
    pub fn to_elements<E: Element<Word = W>>(&self) -> Result<Vec<E>, Error> {
        same_field(&self.field, E::field())?;
        self.coefficients.iter().map(|coefficient| Ok(E::try_from(coefficient.symbol())?)).collect()
    }

    /// The coefficient of X^`degree`, which is zero past the end.
    pub fn coefficient(&self, degree: usize) -> W {
        self.coefficients.get(degree).copied().unwrap_or(W::ZERO)
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The highest coefficient, or `None` for the zero polynomial.
    pub fn leading_coefficient(&self) -> Option<W> {
        self.coefficients.last().copied()
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The polynomial times `factor`.
    ///
    /// # Panics
    /// If `factor` lies outside the field.
    #[must_use]
    pub fn scaled(&self, factor: W) -> Self {
        or_panic(self.field.check(&[factor]));
        let mut coefficients = self.coefficients.clone();
        self.field.scale(&mut coefficients, factor);
        self.sibling(coefficients)
    }

    /// The multiple whose leading coefficient is 1. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.scaled(self.leading_coefficient().and_then(|leading| self.field.inv(leading)).unwrap_or(W::ONE))
    }

    /// The polynomial modulo X^`len`.
    #[must_use]
    pub fn truncated(&self, len: usize) -> Self {
        self.sibling(self.coefficients[..len.min(self.coefficients.len())].to_vec())
    }
}

/// Collects coefficients, lowest first, of one of `gf2m`'s element types.
impl<E: Element> FromIterator<E> for Poly<E::Word> {
    fn from_iter<I: IntoIterator<Item = E>>(coefficients: I) -> Self {
        Self::from_elements(E::field(), coefficients.into_iter().map(E::symbol).collect())
    }
}

/// Drops the leading zeros.
pub(crate) fn trim<W: Word>(coefficients: &mut Vec<W>) {
    coefficients.truncate(
        coefficients.iter().rposition(|&coefficient| coefficient != W::ZERO).map_or(0, |last| last + 1),
    );
}

impl<W: Word> fmt::Display for Poly<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let terms =
            self.coefficients.iter().enumerate().rev().filter(|&(_, &coefficient)| coefficient != W::ZERO);
        for (index, (degree, &coefficient)) in terms.enumerate() {
            f.write_str(if index == 0 { "" } else { " + " })?;
            match (degree, coefficient == W::ONE) {
                (0, _) => write!(f, "{coefficient}")?,
                (1, true) => write!(f, "X")?,
                (1, false) => write!(f, "{coefficient}*X")?,
                (_, true) => write!(f, "X^{degree}")?,
                (_, false) => write!(f, "{coefficient}*X^{degree}")?,
            }
        }
        Ok(())
    }
}
