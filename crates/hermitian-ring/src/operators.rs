//! The arithmetic operators of [`Function`].

use std::ops::{Add, Mul, Neg, Sub};

use gf2m::{Field, Word};

use crate::function::Function;

fn termwise<W: Word>(a: &Function<W>, b: &Function<W>, apply: fn(&Field<W>, &mut [W], &[W])) -> Function<W> {
    let (mut graded, len) = (a.graded().to_vec(), b.graded().len());
    graded.resize(graded.len().max(len), W::ZERO);
    apply(a.curve().field(), &mut graded[..len], b.graded());
    Function::from_graded(a.curve(), graded)
}

/// Implements an operator for each mix of values and references.
macro_rules! operator {
    ($name:ident, $method:ident, $body:expr) => {
        operator!($name, $method, $body, &Function<W>, &Function<W>);
        operator!($name, $method, $body, &Function<W>, Function<W>);
        operator!($name, $method, $body, Function<W>, &Function<W>);
        operator!($name, $method, $body, Function<W>, Function<W>);
    };
    ($name:ident, $method:ident, $body:expr, $left:ty, $right:ty) => {
        impl<W: Word> $name<$right> for $left {
            type Output = Function<W>;

            fn $method(self, other: $right) -> Function<W> {
                assert_eq!(self.curve(), other.curve(), "the functions are on different curves");
                $body(&self, &other)
            }
        }
    };
}

operator!(Add, add, |a, b| termwise(a, b, Field::add_assign));
operator!(Sub, sub, |a, b| termwise(a, b, Field::sub_assign));
operator!(Mul, mul, Function::times);

impl<W: Word> Neg for &Function<W> {
    type Output = Function<W>;

    fn neg(self) -> Function<W> {
        Function::zero(self.curve()) - self
    }
}

impl<W: Word> Neg for Function<W> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
