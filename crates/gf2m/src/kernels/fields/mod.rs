//! The arithmetic of each kind of field, and the choice among them.

/// The items of [`Arith`](super::arith::Arith) for vectors of one register of `self.simd`, with lanes of `$bits` bits.
#[allow(unused_macros)]
macro_rules! one_register {
    ($simd:ty, $lane:ty, $bits:literal, $splat:ident) => {
        type Lane = $lane;
        type Vector = <$simd as Simd>::Register;

        const BYTES: usize = <$simd>::BYTES * size_of::<$lane>() * 8 / $bits;

        #[inline(always)]
        fn vectorize<O>(&self, work: impl FnOnce(&Self) -> O) -> O {
            self.simd.vectorize(self, work)
        }

        #[inline(always)]
        unsafe fn load(&self, from: *const u8, bytes: usize) -> Self::Vector {
            // SAFETY: the caller's promise.
            unsafe { self.simd.load_widened::<$lane>(from, bytes, $bits) }
        }

        #[inline(always)]
        unsafe fn store(&self, to: *mut u8, bytes: usize, vector: Self::Vector) {
            // SAFETY: the caller's promise.
            unsafe { self.simd.store_narrowed::<$lane>(to, bytes, $bits, vector) }
        }

        #[inline(always)]
        fn splat(&self, c: u32) -> Self::Vector {
            self.simd.$splat(crate::word::Word::truncate(c))
        }

        #[inline(always)]
        fn mask(&self, a: Self::Vector, mask: Self::Vector) -> Self::Vector {
            self.simd.and(a, mask)
        }
    };
}

/// Addition and subtraction in characteristic 2.
#[allow(unused_macros)]
macro_rules! xor_addition {
    () => {
        inlined! {
            fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector { self.simd.xor(a, b) }
            fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector { self.simd.xor(a, b) }
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod binary_gfni;
mod binary_shuffle;
mod bit_serial;
mod digits;
#[cfg(target_arch = "x86_64")]
mod logarithms;
#[cfg(target_arch = "x86_64")]
mod look_up;
mod nibble_digits;
mod prime;
mod scalar;
mod table;

use std::sync::Arc;

use self::binary_shuffle::{ShuffleBytes, ShuffleWords};
use self::digits::Digits;
use self::nibble_digits::NibbleDigits;
use self::prime::Prime;
use self::scalar::Scalar;
use super::arch::{InstructionSet, Simd};
use super::dispatch::{RawKernels, instance};
use crate::arithmetic::Arithmetic;

type Selected = Arc<dyn RawKernels>;

/// The kernels for `field` in words of `word_bits` bits.
pub(super) fn select(field: &Arc<Arithmetic>, set: InstructionSet, word_bits: u32) -> Selected {
    match (set, word_bits) {
        (InstructionSet::Scalar, 8) => instance(Scalar::<u8>::new(field), field),
        (InstructionSet::Scalar, 16) => instance(Scalar::<u16>::new(field), field),
        (InstructionSet::Scalar, _) => instance(Scalar::<u32>::new(field), field),
        #[cfg(target_arch = "x86_64")]
        (InstructionSet::Avx2(simd), _) => portable(simd, field),
        #[cfg(target_arch = "x86_64")]
        (InstructionSet::Avx512(simd), _) => avx512(simd, field),
        #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
        (InstructionSet::Neon(simd), _) => portable(simd, field),
    }
}

#[cfg(target_arch = "x86_64")]
fn avx512(simd: super::arch::avx512::Avx512, field: &Arc<Arithmetic>) -> Selected {
    use binary_gfni::{GfniBytes, GfniWords};
    use look_up::LookUp;
    match (field.characteristic, field.order) {
        (2, ..=128) => instance(GfniBytes::<false>::new(simd, field), field),
        (2, 256) => instance(GfniBytes::<true>::new(simd, field), field),
        (2, _) => instance(GfniWords::new(simd, field), field),
        _ if nibble_digits::suits(field) => instance(LookUp::<true>::new(simd, field), field),
        _ if look_up::suits(field) => instance(LookUp::<false>::new(simd, field), field),
        _ => odd(simd, field),
    }
}

fn portable<S: Simd>(simd: S, field: &Arc<Arithmetic>) -> Selected {
    match (field.characteristic, field.order) {
        (2, ..=16) => instance(ShuffleBytes::<S, 1>::new(simd, field), field),
        (2, ..=256) => instance(ShuffleBytes::<S, 2>::new(simd, field), field),
        (2, _) => instance(ShuffleWords::new(simd, field), field),
        _ if nibble_digits::suits(field) => instance(NibbleDigits::new(simd, field), field),
        _ => odd(simd, field),
    }
}

fn odd<S: Simd>(simd: S, field: &Arc<Arithmetic>) -> Selected {
    match (field.degree, field.order) {
        (1, ..=256) => instance(Prime::<S, u8>::new(simd, field), field),
        (1, ..=65536) => instance(Prime::<S, u16>::new(simd, field), field),
        (1, _) => instance(Prime::<S, u32>::new(simd, field), field),
        (2, ..=256) => instance(Digits::<S, u8, 1, false>::new(simd, field), field),
        (3..=4, ..=256) => instance(Digits::<S, u8, 2, false>::new(simd, field), field),
        (_, ..=256) => instance(Digits::<S, u8, 3, false>::new(simd, field), field),
        (2, _) if field.characteristic > 127 => instance(Digits::<S, u16, 1, true>::new(simd, field), field),
        (2, _) => instance(Digits::<S, u16, 1, false>::new(simd, field), field),
        (3..=4, _) => instance(Digits::<S, u16, 2, false>::new(simd, field), field),
        (5..=6, _) => instance(Digits::<S, u16, 3, false>::new(simd, field), field),
        _ => instance(Digits::<S, u16, 5, false>::new(simd, field), field),
    }
}
