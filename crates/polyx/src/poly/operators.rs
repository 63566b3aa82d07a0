//! The ring operations.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use gf2m::{Field, Word};

use super::{Poly, trim};
use crate::error::{or_panic, same_field};
use crate::slices;

impl<W: Word> Poly<W> {
    fn accumulate(&mut self, other: &Self, kernel: fn(&Field<W>, &mut [W], &[W])) {
        or_panic(same_field(&self.field, &other.field));
        self.coefficients.resize(self.coefficients.len().max(other.coefficients.len()), W::ZERO);
        kernel(&self.field, &mut self.coefficients[..other.coefficients.len()], &other.coefficients);
        trim(&mut self.coefficients);
    }
}

impl<W: Word> AddAssign<&Self> for Poly<W> {
    fn add_assign(&mut self, other: &Self) {
        self.accumulate(other, Field::add_assign);
    }
}

impl<W: Word> SubAssign<&Self> for Poly<W> {
    fn sub_assign(&mut self, other: &Self) {
        self.accumulate(other, Field::sub_assign);
    }
}

impl<W: Word> MulAssign<&Self> for Poly<W> {
    fn mul_assign(&mut self, other: &Self) {
        or_panic(same_field(&self.field, &other.field));
        self.coefficients = slices::product(&self.field, &self.coefficients, &other.coefficients);
        trim(&mut self.coefficients);
    }
}

impl<W: Word> DivAssign<&Self> for Poly<W> {
    fn div_assign(&mut self, divisor: &Self) {
        *self = or_panic(self.div_rem(divisor)).0;
    }
}

impl<W: Word> RemAssign<&Self> for Poly<W> {
    fn rem_assign(&mut self, divisor: &Self) {
        *self = or_panic(self.div_rem(divisor)).1;
    }
}

/// Derives an operator, on every mix of values and references, from its assigning form.
macro_rules! operator {
    ($name:ident, $method:ident, $assign:tt) => {
        impl<W: Word> $name<&Self> for Poly<W> {
            type Output = Self;

            fn $method(mut self, other: &Self) -> Self {
                self $assign other;
                self
            }
        }

        impl<W: Word> $name for Poly<W> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.$method(&other)
            }
        }

        impl<W: Word> $name for &Poly<W> {
            type Output = Poly<W>;

            fn $method(self, other: Self) -> Poly<W> {
                self.clone().$method(other)
            }
        }

        impl<W: Word> $name<Poly<W>> for &Poly<W> {
            type Output = Poly<W>;

            fn $method(self, other: Poly<W>) -> Poly<W> {
                self.$method(&other)
            }
        }
    };
}

operator!(Add, add, +=);
operator!(Sub, sub, -=);
operator!(Mul, mul, *=);
operator!(Div, div, /=);
operator!(Rem, rem, %=);

impl<W: Word> Neg for &Poly<W> {
    type Output = Poly<W>;

    fn neg(self) -> Poly<W> {
        self.scaled(self.field.neg(W::ONE))
    }
}

impl<W: Word> Neg for Poly<W> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
