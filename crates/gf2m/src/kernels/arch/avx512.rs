//! AVX-512 with VBMI and GFNI: 64-byte registers, look-ups in 128 bytes, and bit matrices.

use std::arch::asm;
use std::arch::x86_64::*;

use super::{Gfni, Simd};
use crate::backend::Backend;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Avx512(());

type R = __m512i;

/// A mask of the first `bytes` < 64 bytes.
#[inline(always)]
fn first(bytes: usize) -> __mmask64 {
    (1 << bytes) - 1
}

/// In assembly for the same reason as on AVX2.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn mul_high16(a: R, b: R) -> R {
    let product;
    // SAFETY: the instruction is part of AVX-512 BW, and touches only these registers.
    unsafe {
        asm!(
            "vpmulhuw {}, {}, {}", lateout(zmm_reg) product, in(zmm_reg) a, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

impl Avx512 {
    pub(in crate::kernels) fn detect() -> Option<Self> {
        Backend::Avx512.is_available().then_some(Self(()))
    }
}

impl Gfni for Avx512 {
    intrinsics! {
        fn look_up(table: R, indices: R) -> R { _mm512_permutexvar_epi8(indices, table) }
        fn look_up128(table: [R; 2], indices: R) -> R {
            _mm512_permutex2var_epi8(table[0], indices, table[1])
        }
        fn apply_bit_matrices(matrices: R, a: R) -> R {
            _mm512_gf2p8affine_epi64_epi8::<0>(a, matrices)
        }
        fn mul_in_aes_field(a: R, b: R) -> R { _mm512_gf2p8mul_epi8(a, b) }
        fn if_both_nonzero8(a: R, b: R, value: R) -> R {
            _mm512_maskz_mov_epi8(_mm512_mask_test_epi8_mask(_mm512_test_epi8_mask(b, b), a, a), value)
        }
    }
}

impl Simd for Avx512 {
    type Register = R;
    const BYTES: usize = 64;
    const ROOMY: bool = true;

    #[inline(always)]
    fn vectorize<T, O>(self, state: &T, work: impl FnOnce(&T) -> O) -> O {
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,gfni")]
        fn enabled<T, O>(state: &T, work: impl FnOnce(&T) -> O) -> O {
            work(state)
        }
        // SAFETY: `self` proves these features.
        unsafe { enabled(state, work) }
    }

    #[inline(always)]
    unsafe fn load(self, from: *const u8, bytes: usize, usual: usize) -> R {
        // SAFETY: `self` proves the features, and each arm reads `bytes` bytes.
        unsafe {
            match usual {
                _ if bytes != usual => _mm512_maskz_loadu_epi8(first(bytes), from.cast()),
                64 => _mm512_loadu_si512(from.cast()),
                32 => _mm512_zextsi256_si512(_mm256_loadu_si256(from.cast())),
                _ => _mm512_zextsi128_si512(_mm_loadu_si128(from.cast())),
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8, bytes: usize, usual: usize, value: R) {
        // SAFETY: `self` proves the features, and each arm writes `bytes` bytes.
        unsafe {
            match usual {
                _ if bytes != usual => _mm512_mask_storeu_epi8(to.cast(), first(bytes), value),
                64 => _mm512_storeu_si512(to.cast(), value),
                32 => _mm256_storeu_si256(to.cast(), _mm512_castsi512_si256(value)),
                _ => _mm_storeu_si128(to.cast(), _mm512_castsi512_si128(value)),
            }
        }
    }

    intrinsics! {
        fn splat8(value: u8) -> R { _mm512_set1_epi8(value as i8) }
        fn splat16(value: u16) -> R { _mm512_set1_epi16(value as i16) }
        fn splat32(value: u32) -> R { _mm512_set1_epi32(value as i32) }
        fn splat64(value: u64) -> R { _mm512_set1_epi64(value as i64) }
        fn splat128(table: &[u8; 16]) -> R { _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())) }
        fn xor(a: R, b: R) -> R { _mm512_xor_si512(a, b) }
        fn and(a: R, b: R) -> R { _mm512_and_si512(a, b) }
        fn shuffle(table: R, indices: R) -> R { _mm512_shuffle_epi8(table, indices) }
        fn add8(a: R, b: R) -> R { _mm512_add_epi8(a, b) }
        fn sub8(a: R, b: R) -> R { _mm512_sub_epi8(a, b) }
        fn min8(a: R, b: R) -> R { _mm512_min_epu8(a, b) }
        fn add16(a: R, b: R) -> R { _mm512_add_epi16(a, b) }
        fn sub16(a: R, b: R) -> R { _mm512_sub_epi16(a, b) }
        fn min16(a: R, b: R) -> R { _mm512_min_epu16(a, b) }
        fn mul16(a: R, b: R) -> R { _mm512_mullo_epi16(a, b) }
        fn mul_high16(a: R, b: R) -> R { mul_high16(a, b) }
        fn dot_pairs16(a: R, b: R) -> R { _mm512_maddubs_epi16(a, b) }
        fn shift_right16(a: R, bits: i32) -> R { _mm512_srl_epi16(a, _mm_cvtsi32_si128(bits)) }
        fn add32(a: R, b: R) -> R { _mm512_add_epi32(a, b) }
        fn sub32(a: R, b: R) -> R { _mm512_sub_epi32(a, b) }
        fn min32(a: R, b: R) -> R { _mm512_min_epu32(a, b) }
        fn dot_pairs32(a: R, b: R) -> R { _mm512_madd_epi16(a, b) }
        fn add64(a: R, b: R) -> R { _mm512_add_epi64(a, b) }
        fn mul_halves64(a: R, b: R) -> R { _mm512_mul_epu32(a, b) }
        fn high_half64(a: R) -> R { _mm512_srli_epi64::<32>(a) }
        fn high_halves64(a: R, b: R) -> R { _mm512_mask_shuffle_epi32::<_MM_PERM_DDBB>(b, 0x5555, a) }
        fn zip64(a: R, b: R) -> [R; 2] { [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)] }

        fn if_bit8(a: R, bit: usize, b: R) -> R {
            _mm512_maskz_mov_epi8(_mm512_test_epi8_mask(a, _mm512_set1_epi8(1 << bit)), b)
        }

        fn mul_sign8(a: R, signs: R) -> R {{
            let kept = _mm512_maskz_mov_epi8(_mm512_test_epi8_mask(signs, signs), a);
            _mm512_mask_sub_epi8(kept, _mm512_movepi8_mask(signs), _mm512_setzero_si512(), a)
        }}

        fn widen(a: R, from: u32, to: u32) -> R {
            match (from, to) {
                (8, 16) => _mm512_cvtepu8_epi16(_mm512_castsi512_si256(a)),
                (8, _) => _mm512_cvtepu8_epi32(_mm512_castsi512_si128(a)),
                _ => _mm512_cvtepu16_epi32(_mm512_castsi512_si256(a)),
            }
        }

        fn narrow(a: R, from: u32, to: u32) -> R {
            match (from, to) {
                (16, _) => _mm512_castsi256_si512(_mm512_cvtepi16_epi8(a)),
                (_, 16) => _mm512_castsi256_si512(_mm512_cvtepi32_epi16(a)),
                _ => _mm512_castsi128_si512(_mm512_cvtepi32_epi8(a)),
            }
        }
    }
}
