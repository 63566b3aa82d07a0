//! Which arithmetic each field gets, and from what size its products are done in planes.

use std::sync::Arc;

use super::binary_shuffle::{ShuffleBytes, ShuffleWords};
use super::digits::{self, Digits};
use super::nibble_digits::{self, NibbleDigits};
use super::prime::Prime;
use super::scalar::Scalar;
use super::ternary::Ternary;
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::{InstructionSet, Simd};
use crate::kernels::dispatch::{RawKernels, direct, with_planes};
use crate::kernels::planes::{kronecker, shuffled, symmetric};
use crate::word::Word;

type Selected = Arc<dyn RawKernels>;

// The least rows, depth and vectors of a product in planes, measured on AVX2.
const NIBBLE_PLANES: [usize; 3] = [24, 24, 4];
const BYTE_PLANES: [usize; 3] = [64, 64, 4];
const WORD_PLANES: [usize; 3] = [10, 10, 2];
const TERNARY_PLANES: [usize; 3] = [8, 8, 1];
const KRONECKER_PLANES: [usize; 3] = [8, 8, 2];
const DIGIT_PLANES: [usize; 3] = [14, 14, 2];

/// The kernels for `field` in words of `word_bits` bits.
pub(in crate::kernels) fn select(field: &Arc<Arithmetic>, set: InstructionSet, word_bits: u32) -> Selected {
    match set {
        InstructionSet::Scalar => on_word!(word_bits, |W| direct(Scalar::<W>::new(field), field)),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2(simd) => portable(simd, field),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512(simd) => with_gfni(simd, field).unwrap_or_else(|| odd(simd, field)),
        #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
        InstructionSet::Neon(simd) => portable(simd, field),
    }
}

/// The kernels that need VBMI or GFNI, if they suit the field. They suit all of characteristic 2.
#[cfg(any(target_arch = "x86_64", feature = "_avx512-model"))]
fn with_gfni<S: crate::kernels::arch::Gfni>(simd: S, field: &Arc<Arithmetic>) -> Option<Selected> {
    use super::binary_gfni::{GfniBytes, GfniWords};
    use super::look_up::{self, LookUp};
    Some(match (field.characteristic, field.order) {
        (2, ..=128) => direct(GfniBytes::<S, false>::new(simd, field), field),
        (2, 256) => direct(GfniBytes::<S, true>::new(simd, field), field),
        (2, _) => direct(GfniWords::new(simd, field), field),
        _ if nibble_digits::suits(field) => direct(LookUp::<S, true>::new(simd, field), field),
        _ if look_up::suits(field) => direct(LookUp::<S, false>::new(simd, field), field),
        _ => return None,
    })
}

#[cfg(feature = "_avx512-model")]
pub(in crate::kernels) fn modelled(field: &Arc<Arithmetic>) -> Option<Selected> {
    with_gfni(crate::kernels::arch::model::Model, field)
}

fn portable<S: Simd>(simd: S, field: &Arc<Arithmetic>) -> Selected {
    match (field.characteristic, field.order) {
        (2, ..=16) => binary_bytes::<S, 1, 4>(simd, field),
        (2, ..=64) => direct(ShuffleBytes::<S, 2, 6>::new(simd, field), field),
        (2, ..=256) => binary_bytes::<S, 2, 8>(simd, field),
        (2, ..=4096) => binary_words::<S, 3>(simd, field),
        (2, _) => binary_words::<S, 4>(simd, field),
        _ if nibble_digits::suits(field) => direct(NibbleDigits::new(simd, field), field),
        (3, ..=81) => ternary::<S, u8, 1, 2, 4>(simd, field),
        (5, 125) => direct(Digits::<S, u8, 2, true>::new(simd, field), field),
        _ => odd(simd, field),
    }
}

/// The odd fields that the other two choices leave.
fn odd<S: Simd>(simd: S, field: &Arc<Arithmetic>) -> Selected {
    let small = field.degree > 1 && digits::is_small(field);
    match (field.characteristic, field.degree, field.order) {
        (_, 1, ..=256) => direct(Prime::<S, u8>::new(simd, field), field),
        (_, 1, ..=65536) => direct(Prime::<S, u16>::new(simd, field), field),
        (_, 1, _) => direct(Prime::<S, u32>::new(simd, field), field),
        (3, ..=5, _) => direct(Ternary::<S, u8, 1, 3>::new(simd, field), field),
        (3, 6, _) => ternary::<S, u16, 2, 3, 8>(simd, field),
        (3, _, _) => ternary::<S, u16, 2, 5, 12>(simd, field),
        (_, 2, ..=256) => direct(Digits::<S, u8, 1, true>::new(simd, field), field),
        (128.., _, _) => direct(Digits::<S, u16, 1, false, true>::new(simd, field), field),
        (_, 2, _) if small => direct(Digits::<S, u16, 1, true>::new(simd, field), field),
        (_, 2, _) => direct(Digits::<S, u16, 1, false>::new(simd, field), field),
        (..=7, 4, _) => {
            let planes = kronecker::new(simd, field, KRONECKER_PLANES);
            with_planes(Digits::<S, u16, 2, true>::new(simd, field), Some(planes), field)
        }
        (_, ..=4, _) if small => by_digits::<S, u16, 2, true, 10>(simd, field),
        (_, ..=4, _) => by_digits::<S, u16, 2, false, 10>(simd, field),
        _ => by_digits::<S, u16, 3, false, 22>(simd, field),
    }
}

fn binary_bytes<S: Simd, const NIBBLES: usize, const BITS: usize>(
    simd: S,
    field: &Arc<Arithmetic>,
) -> Selected {
    let threshold = if NIBBLES == 1 { NIBBLE_PLANES } else { BYTE_PLANES };
    let planes = shuffled::new::<S, _, 2, NIBBLES, 1, 4>(simd, field, threshold);
    with_planes(ShuffleBytes::<S, NIBBLES, BITS>::new(simd, field), planes, field)
}

fn binary_words<S: Simd, const NIBBLES: usize>(simd: S, field: &Arc<Arithmetic>) -> Selected {
    let planes = shuffled::new::<S, _, 2, NIBBLES, 2, 8>(simd, field, WORD_PLANES);
    with_planes(ShuffleWords::<S, NIBBLES>::new(simd, field), planes, field)
}

/// `PLANES` is their number at most, rounded up so that the factors of an entry fill whole 64-bit words.
fn ternary<S: Simd, L: Word, const WIDTH: usize, const PAIRS: usize, const PLANES: usize>(
    simd: S,
    field: &Arc<Arithmetic>,
) -> Selected {
    let planes = shuffled::new::<S, _, 3, PAIRS, PAIRS, PLANES>(simd, field, TERNARY_PLANES);
    with_planes(Ternary::<S, L, WIDTH, PAIRS>::new(simd, field), planes, field)
}

fn by_digits<S: Simd, L: Word, const PAIRS: usize, const SMALL: bool, const PLANES: usize>(
    simd: S,
    field: &Arc<Arithmetic>,
) -> Selected {
    let digits = Digits::<S, L, PAIRS, SMALL>::new(simd, field);
    let planes = symmetric::new::<S, L, PAIRS, SMALL, PLANES>(simd, field, &digits, DIGIT_PLANES);
    with_planes(digits, Some(planes), field)
}
