//! A field: how it is built, and its arithmetic on single elements.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rand::{Rng, RngExt};

use crate::arithmetic::Arithmetic;
use crate::backend::Backend;
use crate::counting;
use crate::error::{FieldError, SymbolError};
use crate::integers::prime_power;
use crate::kernels::Kernels;
use crate::modulus::Residues;
use crate::word::Word;

const LARGEST_EXTENSION: u32 = 1 << 16;
const PRIME_LIMIT: u32 = 1 << 31;

/// A finite field whose elements are symbols stored in `W`.
///
/// Clones share their tables. Two fields are equal when they have the same order and modulus.
///
/// # Panics
/// Every method that takes a single element panics if it is outside the field.
#[derive(Clone)]
pub struct Field<W: Word> {
    pub(crate) arithmetic: Arc<Arithmetic>,
    pub(crate) kernels: Kernels<W>,
    backend: Backend,
}

impl<W: Word> Field<W> {
    /// The field with `order` elements, defined by its Conway polynomial.
    ///
    /// # Errors
    /// If `order` is no prime power, is past the limits or does not fit `W`, or if [`Backend::active`] fails.
    pub fn new(order: u32) -> Result<Self, FieldError> {
        let (p, degree) = Self::factor(order)?;
        Self::from_residues(if degree == 1 { Residues::prime(p) } else { Residues::conway(p, degree) })
    }

    /// The field defined by any monic irreducible polynomial, primitive or not.
    ///
    /// The modulus is written as a symbol, with its leading term: X⁸ + X⁴ + X³ + X + 1 is `0x11B`, and X² + 1 over
    /// GF(7) is 50.
    ///
    /// # Errors
    /// As [`Field::new`], and if the modulus is reducible or not monic of the field's degree.
    pub fn with_modulus(order: u32, modulus: u32) -> Result<Self, FieldError> {
        let (p, degree) = Self::factor(order)?;
        if modulus / order != 1 {
            return Err(FieldError::ModulusDegree { order, modulus });
        }
        Self::from_residues(if degree == 1 { Residues::prime(p) } else { Residues::new(p, degree, modulus) })
    }

    /// The same field on another back end.
    ///
    /// # Errors
    /// If the processor cannot run `backend`.
    pub fn with_backend(&self, backend: Backend) -> Result<Self, FieldError> {
        Self::from_arithmetic(Arc::clone(&self.arithmetic), backend)
    }

    /// This field on a software model of AVX-512, if it has kernels of its own there.
    #[cfg(feature = "_avx512-model")]
    #[doc(hidden)]
    pub fn modelled(&self) -> Option<Self> {
        Some(Self { kernels: Kernels::modelled(&self.arithmetic)?, ..self.clone() })
    }

    fn factor(order: u32) -> Result<(u32, u32), FieldError> {
        let (p, degree) = prime_power(order).ok_or(FieldError::NotPrimePower { order })?;
        if order > if degree == 1 { PRIME_LIMIT } else { LARGEST_EXTENSION } {
            return Err(FieldError::TooLarge { order });
        }
        if u64::from(order) > 1 << W::BITS {
            return Err(FieldError::WordTooNarrow { order, bits: W::BITS });
        }
        Ok((p, degree))
    }

    fn from_residues(ring: Residues) -> Result<Self, FieldError> {
        let reducible = FieldError::ReducibleModulus { order: ring.order(), modulus: ring.modulus() };
        Self::from_arithmetic(Arc::new(Arithmetic::new(ring).ok_or(reducible)?), Backend::active()?)
    }

    fn from_arithmetic(arithmetic: Arc<Arithmetic>, backend: Backend) -> Result<Self, FieldError> {
        Ok(Self { kernels: Kernels::new(&arithmetic, backend)?, arithmetic, backend })
    }

    /// The number of elements, p^k.
    #[inline]
    pub fn order(&self) -> u32 {
        self.arithmetic.order
    }

    /// The prime p.
    #[inline]
    pub fn characteristic(&self) -> u32 {
        self.arithmetic.characteristic
    }

    /// The degree k over the prime field.
    #[inline]
    pub fn degree(&self) -> u32 {
        self.arithmetic.degree
    }

    /// The modulus in the form that [`Field::with_modulus`] takes, or `None` for a prime field.
    pub fn modulus(&self) -> Option<u32> {
        (self.degree() > 1).then_some(self.arithmetic.modulus)
    }

    /// The least symbol that generates the multiplicative group.
    pub fn generator(&self) -> W {
        W::truncate(self.arithmetic.generator)
    }

    /// The back end of the slice and matrix operations.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// How many elements the kernels treat at once: a power of two, at most 64. Multiples of it are the fastest lengths.
    #[inline]
    pub fn lanes(&self) -> usize {
        if counting::ENABLED { 1 } else { self.kernels.lanes() }
    }

    /// The element that `symbol` stands for.
    ///
    /// # Errors
    /// If `symbol` is not below the order.
    #[inline]
    pub fn element(&self, symbol: u32) -> Result<W, SymbolError> {
        self.check_symbols(&[symbol]).map(|()| W::truncate(symbol))
    }

    /// Checks that every word is a symbol of the field.
    ///
    /// # Errors
    /// Names the first that is not.
    #[inline]
    pub fn check(&self, words: &[W]) -> Result<(), SymbolError> {
        self.check_symbols(words)
    }

    /// Checks `symbols` and narrows them into `words`.
    ///
    /// # Errors
    /// Names the first symbol outside the field. What `words` then holds is unspecified.
    ///
    /// # Panics
    /// If the lengths differ.
    #[inline]
    pub fn import(&self, words: &mut [W], symbols: &[u32]) -> Result<(), SymbolError> {
        if self.kernels.narrow(words, symbols, self.order()) { Ok(()) } else { self.check_symbols(symbols) }
    }

    /// Widens `words` into `symbols`: the inverse of [`Field::import`].
    ///
    /// # Panics
    /// If the lengths differ.
    #[inline]
    pub fn export(&self, symbols: &mut [u32], words: &[W]) {
        self.kernels.widen(symbols, words);
    }

    #[inline]
    fn check_symbols<S: Word>(&self, symbols: &[S]) -> Result<(), SymbolError> {
        let order = self.order();
        // A maximum vectorises, which a search does not.
        if symbols.iter().fold(S::ZERO, |largest, &symbol| largest.max(symbol)).symbol() < order {
            return Ok(());
        }
        let position = symbols.iter().take_while(|symbol| symbol.symbol() < order).count();
        Err(SymbolError { position, symbol: symbols[position].symbol(), order })
    }

    /// The symbol of a scalar argument. Panics if it is outside the field.
    #[inline]
    pub(crate) fn checked(&self, a: W) -> u32 {
        self.arithmetic.checked(a.symbol())
    }

    /// The image of an integer: 1 + 1 + … + 1.
    pub fn integer(&self, n: i64) -> W {
        W::truncate(n.rem_euclid(self.characteristic().into()) as u32)
    }

    /// A uniformly random element.
    pub fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> W {
        W::truncate(rng.random_range(0..self.order()))
    }

    /// a + b.
    #[inline(always)]
    pub fn add(&self, a: W, b: W) -> W {
        W::truncate(self.arithmetic.add(self.checked(a), self.checked(b)))
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: W, b: W) -> W {
        W::truncate(self.arithmetic.sub(self.checked(a), self.checked(b)))
    }

    /// −a.
    #[inline]
    pub fn neg(&self, a: W) -> W {
        W::truncate(self.arithmetic.neg(self.checked(a)))
    }

    /// a·b.
    #[inline(always)]
    pub fn mul(&self, a: W, b: W) -> W {
        counting::record(1);
        W::truncate(self.arithmetic.mul(a.symbol(), b.symbol()))
    }

    /// 1/a, or `None` for 0.
    #[inline]
    pub fn inv(&self, a: W) -> Option<W> {
        counting::record(1);
        (a != W::ZERO).then(|| W::truncate(self.arithmetic.inv(self.checked(a))))
    }

    /// a/b, or `None` if b is 0.
    #[inline]
    pub fn div(&self, a: W, b: W) -> Option<W> {
        self.checked(a);
        self.inv(b).map(|inverse| self.mul(a, inverse))
    }

    /// a to a power, with 0⁰ = 1.
    pub fn pow(&self, a: W, exponent: u64) -> W {
        counting::record(1);
        W::truncate(self.arithmetic.pow(self.checked(a), exponent))
    }

    /// The least e ≥ 1 with a^e = 1, or `None` for 0.
    pub fn multiplicative_order(&self, a: W) -> Option<u32> {
        (a != W::ZERO).then(|| self.arithmetic.multiplicative_order(self.checked(a)))
    }

    /// The binomial coefficient "n choose k" in the field, digit by digit in base p (Lucas's theorem).
    pub fn binomial(&self, n: u64, k: u64) -> W {
        W::truncate(self.arithmetic.binomial(n, k))
    }
}

impl<W: Word> PartialEq for Field<W> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.order(), self.arithmetic.modulus) == (other.order(), other.arithmetic.modulus)
    }
}

impl<W: Word> Eq for Field<W> {}

impl<W: Word> Hash for Field<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.order(), self.modulus()).hash(state);
    }
}

impl<W: Word> fmt::Display for Field<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())
    }
}

impl<W: Word> fmt::Debug for Field<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field")
            .field("order", &self.order())
            .field("modulus", &self.modulus())
            .field("backend", &self.backend)
            .finish()
    }
}
