//! Common fields as element types with operators.

use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::LazyLock;

use num_traits::{Inv, One, Pow, Zero};
use rand::distr::{Distribution, StandardUniform};

use crate::error::{MatrixError, SymbolError};
use crate::field::Field;
use crate::matrix::Matrix;
use crate::word::Word;

mod sealed {
    pub trait Sealed {}
}

/// Any of the element types, such as [`Gf256`]: what converts them to and from symbols in bulk.
pub trait Element: sealed::Sealed + Copy + Into<u32> + TryFrom<u32, Error = SymbolError> + 'static {
    /// The word that stores its symbol.
    type Word: Word;

    /// The field of these elements.
    fn field() -> &'static Field<Self::Word>;

    /// The element's symbol.
    fn symbol(self) -> Self::Word;
}

/// Conversions from and to the element types.
impl<W: Word> Matrix<W> {
    /// The matrix with these rows.
    ///
    /// ```
    /// use gf2m::{Gf49, Matrix};
    ///
    /// let (x, zero) = (Gf49::new(10)?, Gf49::new(0)?);
    /// let matrix = Matrix::from_elements(&[[x, zero], [zero, x]])?;
    /// let inverse = Gf49::field().inverse(matrix.view())?.to_elements::<Gf49>()?;
    /// assert_eq!(inverse[1][1] * x, Gf49::new(1)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the rows differ in length.
    pub fn from_elements<E: Element<Word = W>>(rows: &[impl AsRef<[E]>]) -> Result<Self, MatrixError> {
        let cols = rows.first().map_or(0, |row| row.as_ref().len());
        match rows.iter().map(|row| row.as_ref().len()).enumerate().find(|&(_, len)| len != cols) {
            Some((row, len)) => Err(MatrixError::Ragged { row, len, cols }),
            None => Ok(Self::from_fn(rows.len(), cols, |i, j| rows[i].as_ref()[j].symbol())),
        }
    }

    /// The rows, as elements.
    ///
    /// # Errors
    /// If an entry is outside the elements' field.
    pub fn to_elements<E: Element<Word = W>>(&self) -> Result<Vec<Vec<E>>, MatrixError> {
        let entry = |row, position| {
            E::try_from(self[(row, position)].symbol())
                .map_err(|cause| MatrixError::Symbol { row, cause: SymbolError { position, ..cause } })
        };
        (0..self.rows()).map(|i| (0..self.cols()).map(|j| entry(i, j)).collect()).collect()
    }
}

macro_rules! operator {
    ($name:ident, $trait:ident::$method:ident, $assign_trait:ident::$assign:ident, |$a:ident, $b:ident| $value:expr) => {
        impl $trait for $name {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($value)
            }
        }

        impl $assign_trait for $name {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = $trait::$method(*self, other);
            }
        }
    };
}

macro_rules! element_type {
    ($name:ident, $word:ty, $order:literal) => {
        #[doc = concat!("An element of GF(", $order, "), numbered as in [`Field::new`].")]
        ///
        /// Dividing by zero panics, as it does for integers.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name($word);

        impl $name {
            /// The field, for work on slices and matrices.
            ///
            /// # Panics
            /// If `GF2M_BACKEND` is unusable. [`Backend::active`](crate::Backend::active) reports that as an error.
            pub fn field() -> &'static Field<$word> {
                static FIELD: LazyLock<Field<$word>> =
                    LazyLock::new(|| Field::new($order).unwrap_or_else(|error| panic!("{error}")));
                &FIELD
            }

            /// The element that `symbol` stands for.
            ///
            /// # Errors
            /// If `symbol` is outside the field.
            pub fn new(symbol: u32) -> Result<Self, SymbolError> {
                let error = SymbolError { position: 0, symbol, order: $order };
                if symbol < $order { Ok(Self(Word::truncate(symbol))) } else { Err(error) }
            }

            /// The element's symbol.
            pub fn symbol(self) -> $word {
                self.0
            }
        }

        impl sealed::Sealed for $name {}

        impl Element for $name {
            type Word = $word;

            fn field() -> &'static Field<$word> {
                Self::field()
            }

            fn symbol(self) -> $word {
                self.0
            }
        }

        operator!($name, Add::add, AddAssign::add_assign, |a, b| Self::field().add(a, b));
        operator!($name, Sub::sub, SubAssign::sub_assign, |a, b| Self::field().sub(a, b));
        operator!($name, Mul::mul, MulAssign::mul_assign, |a, b| Self::field().mul(a, b));
        operator!($name, Div::div, DivAssign::div_assign, |a, b| Self::field()
            .div(a, b)
            .expect("division by zero"));

        impl Neg for $name {
            type Output = Self;

            fn neg(self) -> Self {
                Self(Self::field().neg(self.0))
            }
        }

        impl Zero for $name {
            fn zero() -> Self {
                Self(0)
            }

            fn is_zero(&self) -> bool {
                self.0 == 0
            }
        }

        impl One for $name {
            fn one() -> Self {
                Self(1)
            }
        }

        impl Inv for $name {
            type Output = Self;

            fn inv(self) -> Self {
                Self::one() / self
            }
        }

        impl Pow<u64> for $name {
            type Output = Self;

            fn pow(self, exponent: u64) -> Self {
                Self(Self::field().pow(self.0, exponent))
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::zero(), Add::add)
            }
        }

        impl Product for $name {
            fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
                factors.fold(Self::one(), Mul::mul)
            }
        }

        impl TryFrom<u32> for $name {
            type Error = SymbolError;

            fn try_from(symbol: u32) -> Result<Self, SymbolError> {
                Self::new(symbol)
            }
        }

        impl From<$name> for u32 {
            fn from(element: $name) -> u32 {
                Word::symbol(element.0)
            }
        }

        impl Distribution<$name> for StandardUniform {
            fn sample<R: rand::Rng + ?Sized>(&self, rng: &mut R) -> $name {
                $name($name::field().random(rng))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }
    };
}

element_type!(Gf4, u8, 4);
element_type!(Gf9, u8, 9);
element_type!(Gf16, u8, 16);
element_type!(Gf25, u8, 25);
element_type!(Gf49, u8, 49);
element_type!(Gf64, u8, 64);
element_type!(Gf256, u8, 256);
element_type!(Gf65536, u16, 65536);
element_type!(Gf65537, u32, 65537);
