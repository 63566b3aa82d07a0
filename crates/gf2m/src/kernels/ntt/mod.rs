//! The number-theoretic transform over a prime field.
//!
//! X²ᵐ − w² = (Xᵐ − w)(Xᵐ + w), so a residue low + Xᵐ·high splits into low ± w·high. With the roots of
//! unity listed in bit-reversed order, block k of every level uses root k, and nothing is ever permuted.

mod butterflies;
mod lanes;
mod modulus;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::fmt;

use crate::backend::Backend;
use butterflies::Butterflies;
pub(crate) use butterflies::Roots;

/// Evaluation at the n-th roots of unity, for a power of two n.
///
/// The order of the values depends on the back end. They are meant to be multiplied pointwise and
/// transformed back, which gives the product modulo Xⁿ − 1.
#[derive(Clone)]
pub struct Ntt {
    backend: Backend,
    size: usize,
    forward: Roots,
    inverse: Roots,
}

impl Ntt {
    /// A coefficient is one word, or a block whose length is a multiple of this.
    pub const BLOCK: usize = 16;

    /// `None` if the processor lacks the back end.
    pub(crate) fn from_roots(backend: Backend, size: usize, forward: Roots, inverse: Roots) -> Option<Self> {
        backend.is_available().then_some(Self { backend, size, forward, inverse })
    }

    /// Replaces n coefficients by n values.
    ///
    /// # Panics
    /// Unless `data` is n words, or n blocks of a multiple of [`BLOCK`](Self::BLOCK) words.
    pub fn forward(&self, data: &mut [u32]) {
        self.run::<false>(&self.forward, data);
    }

    /// Replaces n values by n coefficients.
    ///
    /// # Panics
    /// As [`forward`](Self::forward).
    pub fn inverse(&self, data: &mut [u32]) {
        self.run::<true>(&self.inverse, data);
    }

    fn run<const INVERSE: bool>(&self, roots: &Roots, data: &mut [u32]) {
        let width = data.len() / self.size;
        let is_valid = width == 1 || (width > 0 && width.is_multiple_of(Self::BLOCK));
        assert!(
            is_valid && width * self.size == data.len(),
            "{} words are not {} blocks",
            data.len(),
            self.size
        );
        // Half of the values at each level, and the scaling on the way back.
        crate::counting::record(data.len() / 2 * (self.size.ilog2() as usize + 2 * usize::from(INVERSE)));
        let butterflies = Butterflies::<INVERSE> { roots, width };
        match self.backend {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: a transform has only a back end that the processor runs.
            Backend::Avx512 if data.len() >= 32 => unsafe { x86::run_avx512(butterflies, data) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the processor runs one of the two, and AVX-512 implies AVX2.
            Backend::Avx512 | Backend::Avx2 if data.len() >= 16 => unsafe {
                x86::run_avx2(butterflies, data)
            },
            _ => butterflies.run(lanes::Portable, data),
        }
    }
}

impl fmt::Debug for Ntt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ntt")
            .field("backend", &self.backend)
            .field("size", &self.size)
            .finish_non_exhaustive()
    }
}
