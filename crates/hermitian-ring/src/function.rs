//! Elements of the ring F[X, Y]/(Y^q + Y − X^(q+1)).

use std::fmt;

use gf2m::{MatRef, Matrix, Word};

use crate::curve::Curve;
use crate::error::{RingError, check_length, check_order};
use crate::fibres::{FibreScratch, Fibres};
use crate::layout::{Transposer, graded_to_message, message_to_graded, trimmed};
use crate::product::Multiplier;
use crate::quotient::Divider;

/// A function on the curve with no pole but at infinity: a polynomial in X and Y, modulo the curve.
///
/// `+`, `-` and `*` work on values and references, and panic if the curves differ. A product of pole
/// order N costs O(N²) vector work while small, and one polynomial product of length 2N beyond.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Function<W: Word> {
    curve: Curve<W>,
    /// Trimmed, so the pole order is the last index.
    pub(crate) graded: Vec<W>,
}

impl<W: Word> Function<W> {
    /// The function with these coefficients of the monomials X^i Y^j, j < q, by rising pole order.
    ///
    /// # Errors
    /// [`RingError::Symbol`] for a coefficient outside the field.
    pub fn new(curve: &Curve<W>, coefficients: &[W]) -> Result<Self, RingError> {
        curve.field().check(coefficients)?;
        let mut graded = Vec::new();
        message_to_graded(curve.semigroup(), &mut graded, coefficients);
        Ok(Self::from_graded(curve, graded))
    }

    /// The function 0.
    pub fn zero(curve: &Curve<W>) -> Self {
        Self::from_graded(curve, Vec::new())
    }

    /// The function 1.
    pub fn one(curve: &Curve<W>) -> Self {
        Self::of_order(curve, 0)
    }

    /// The coordinate X, of pole order q.
    pub fn x(curve: &Curve<W>) -> Self {
        Self::of_order(curve, curve.q())
    }

    /// The coordinate Y, of pole order q + 1.
    pub fn y(curve: &Curve<W>) -> Self {
        Self::of_order(curve, curve.q() + 1)
    }

    /// X^i Y^j, reduced by the curve's equation if j ≥ q.
    ///
    /// # Errors
    /// [`RingError::TooLarge`] if its pole order is above [`MAX_POLE_ORDER`](crate::MAX_POLE_ORDER).
    pub fn monomial(curve: &Curve<W>, i: usize, j: usize) -> Result<Self, RingError> {
        let q = curve.q();
        check_order(q as u128 * i as u128 + (q as u128 + 1) * j as u128)?;
        let reduced = Self::of_order(curve, q * i + (q + 1) * (j % q));
        Ok(reduced.times(&Self::y(curve).pow((j - j % q) as u32)?))
    }

    /// The function of least pole order that takes these values at the q³ points.
    ///
    /// Costs q interpolations on q² points, and O(q⁴) for the fibres.
    ///
    /// # Errors
    /// [`RingError::WrongLength`] or [`RingError::Symbol`].
    pub fn interpolate(curve: &Curve<W>, values: &[W]) -> Result<Self, RingError> {
        Self::interpolate_prepared(curve, curve.all_fibres(), values)
    }

    /// The function of least pole order with these values on the fibres above `abscissae`: q values
    /// for each fibre in turn, by rising ordinate.
    ///
    /// # Errors
    /// [`RingError::WrongLength`], [`RingError::Symbol`] or [`RingError::RepeatedFibre`].
    pub fn interpolate_on(curve: &Curve<W>, abscissae: &[W], values: &[W]) -> Result<Self, RingError> {
        Self::interpolate_prepared(curve, &*curve.fibres(abscissae)?, values)
    }

    /// The curve that the function lives on.
    pub fn curve(&self) -> &Curve<W> {
        &self.curve
    }

    /// Whether this is the function 0.
    pub fn is_zero(&self) -> bool {
        self.graded.is_empty()
    }

    /// The order of the pole at infinity: the largest qi + (q+1)j of a term. `None` for zero.
    pub fn pole_order(&self) -> Option<usize> {
        self.graded.len().checked_sub(1)
    }

    /// The coefficient of the monomial with this pole order; zero at a gap.
    pub fn coefficient(&self, pole_order: usize) -> W {
        self.graded.get(pole_order).copied().unwrap_or(W::ZERO)
    }

    /// The coefficients as [`Function::new`] takes them, without trailing zeros.
    pub fn coefficients(&self) -> Vec<W> {
        let orders = self.curve.semigroup();
        let mut message = vec![W::ZERO; self.pole_order().map_or(0, |order| orders.count_up_to(order))];
        graded_to_message(orders, &mut message, &self.graded);
        message
    }

    /// The function times a constant.
    ///
    /// # Errors
    /// [`RingError::Symbol`] if the constant is outside the field.
    pub fn scaled(&self, factor: W) -> Result<Self, RingError> {
        self.curve.field().check(&[factor])?;
        let mut graded = self.graded.clone();
        self.curve.field().scale(&mut graded, factor);
        Ok(Self::from_graded(&self.curve, graded))
    }

    /// A power, by repeated squaring.
    ///
    /// # Errors
    /// [`RingError::TooLarge`] if its pole order is above [`MAX_POLE_ORDER`](crate::MAX_POLE_ORDER).
    pub fn pow(&self, exponent: u32) -> Result<Self, RingError> {
        check_order(self.pole_order().unwrap_or(0) as u128 * u128::from(exponent))?;
        let mut power = Self::one(&self.curve);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power);
            if exponent >> bit & 1 == 1 {
                power = power.times(self);
            }
        }
        Ok(power)
    }

    /// The quotient by a function that divides this one. It costs a product, times a logarithm when
    /// large.
    ///
    /// # Errors
    /// [`RingError::DivisionByZero`], [`RingError::NotDivisible`] or [`RingError::FieldMismatch`].
    pub fn div_exact(&self, divisor: &Self) -> Result<Self, RingError> {
        self.check_curve(divisor)?;
        let order = divisor.pole_order().ok_or(RingError::DivisionByZero)?;
        match Divider::default().exact_graded(&self.curve, &self.graded, &divisor.graded) {
            Some(quotient) => Ok(Self::from_graded(&self.curve, quotient.to_vec())),
            None => Err(RingError::NotDivisible { dividend: self.pole_order().unwrap_or(0), divisor: order }),
        }
    }

    /// The value at one point.
    ///
    /// # Errors
    /// [`RingError::Position`] from q³ on.
    pub fn value_at(&self, position: usize) -> Result<W, RingError> {
        Ok(self.expansion(position, 1)?[0])
    }

    /// The values at all q³ points. Costs q evaluations on q² points, and O(q⁴) for the fibres.
    pub fn values(&self) -> Vec<W> {
        self.values_prepared(self.curve.all_fibres())
    }

    /// The values on the fibres above `abscissae`, as [`Function::interpolate_on`] takes them.
    ///
    /// # Errors
    /// [`RingError::Symbol`] or [`RingError::RepeatedFibre`].
    pub fn values_on(&self, abscissae: &[W]) -> Result<Vec<W>, RingError> {
        Ok(self.values_prepared(&*self.curve.fibres(abscissae)?))
    }

    /// The first `terms` coefficients of the power series in X − a at the point (a, b) with this
    /// position. Costs O(terms) passes over the function.
    ///
    /// # Errors
    /// [`RingError::Position`], or [`RingError::TooLarge`] for more terms than
    /// [`MAX_POLE_ORDER`](crate::MAX_POLE_ORDER).
    pub fn expansion(&self, position: usize, terms: usize) -> Result<Vec<W>, RingError> {
        let point = self.curve.point(position)?;
        check_order(terms as u128)?;
        Ok(self.curve.expand(self.rows(&mut Transposer::default()), point, terms))
    }

    pub(crate) fn check_curve(&self, other: &Self) -> Result<(), RingError> {
        let (expected, found) = (self.curve.field().order(), other.curve.field().order());
        if self.curve == other.curve { Ok(()) } else { Err(RingError::FieldMismatch { expected, found }) }
    }

    pub(crate) fn from_graded(curve: &Curve<W>, mut graded: Vec<W>) -> Self {
        graded.truncate(trimmed(&graded).len());
        Self { curve: curve.clone(), graded }
    }

    pub(crate) fn from_rows(curve: &Curve<W>, rows: MatRef<'_, W>) -> Self {
        Self::from_graded(curve, Transposer::default().rows_to_graded(curve.semigroup(), rows).to_vec())
    }

    pub(crate) fn graded(&self) -> &[W] {
        &self.graded
    }

    pub(crate) fn rows<'a>(&self, transposer: &'a mut Transposer<W>) -> MatRef<'a, W> {
        transposer.graded_to_rows(self.curve.semigroup(), &self.graded)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let product = Multiplier::default().mul(&self.curve, &self.graded, &other.graded).to_vec();
        Self::from_graded(&self.curve, product)
    }

    fn of_order(curve: &Curve<W>, order: usize) -> Self {
        let mut graded = vec![W::ZERO; order + 1];
        graded[order] = W::ONE;
        Self::from_graded(curve, graded)
    }

    fn interpolate_prepared(curve: &Curve<W>, fibres: &Fibres<W>, values: &[W]) -> Result<Self, RingError> {
        check_length(curve.q() * fibres.count(), values.len())?;
        curve.field().check(values)?;
        let mut rows = Matrix::zeros(curve.q(), fibres.count());
        fibres.interpolate(rows.view_mut(), values, &mut FibreScratch::default());
        Ok(Self::from_rows(curve, rows.view()))
    }

    fn values_prepared(&self, fibres: &Fibres<W>) -> Vec<W> {
        let mut values = vec![W::ZERO; self.curve.q() * fibres.count()];
        fibres.evaluate(&mut values, self.rows(&mut Transposer::default()), &mut FibreScratch::default());
        values
    }
}

/// Writes the terms by falling pole order, as in `3*X*Y^2 + X + 1`.
impl<W: Word> fmt::Display for Function<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |name: &str, exponent| match exponent {
            0 => None,
            1 => Some(name.to_owned()),
            _ => Some(format!("{name}^{exponent}")),
        };
        let term = |(order, &c): (usize, &W)| {
            let (i, j) = self.curve.semigroup().exponents(order).filter(|_| c != W::ZERO)?;
            let factors = [(c != W::ONE || order == 0).then(|| c.to_string()), power("X", i), power("Y", j)];
            Some(factors.into_iter().flatten().collect::<Vec<_>>().join("*"))
        };
        let terms: Vec<String> = self.graded.iter().enumerate().rev().filter_map(term).collect();
        if terms.is_empty() { f.pad("0") } else { f.pad(&terms.join(" + ")) }
    }
}

impl<W: Word> fmt::Debug for Function<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Function(q = {}: {self})", self.curve.q())
    }
}
