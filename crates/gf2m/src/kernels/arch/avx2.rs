//! AVX2: 32-byte registers.

use std::arch::asm;
use std::arch::x86_64::*;

use super::Simd;
use crate::backend::Backend;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Avx2(());

type R = __m256i;

impl Avx2 {
    pub(in crate::kernels) fn detect() -> Option<Self> {
        Backend::Avx2.is_available().then_some(Self(()))
    }

    /// AVX2 masks whole 32-bit lanes only, so the last three bytes come by hand.
    #[inline(always)]
    unsafe fn load_part(self, from: *const u8, bytes: usize) -> R {
        // SAFETY: AVX2 is present, and only the first `bytes` bytes are read.
        unsafe {
            let (lane, whole) =
                (_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), _mm256_set1_epi32(bytes as i32 / 4));
            let value = _mm256_maskload_epi32(from.cast(), _mm256_cmpgt_epi32(whole, lane));
            let (tail, left) = (from.add(bytes & !3), bytes & 3);
            if left == 0 {
                return value;
            }
            let byte = |i: usize| u32::from(*tail.add(i)) << (8 * i);
            let last = byte(0) | byte(left / 2) | byte(left - 1);
            self.xor(value, self.and(self.splat32(last), _mm256_cmpeq_epi32(whole, lane)))
        }
    }

    /// Two overlapping copies of a power of two cover any length.
    #[cold]
    #[inline(never)]
    unsafe fn store_part(to: *mut u8, bytes: usize, value: R) {
        let from = (&raw const value).cast::<u8>();
        for size in [16, 8, 4, 2, 1] {
            if bytes >= size {
                // SAFETY: both copies end at `bytes` or before, which is below 32.
                unsafe {
                    std::ptr::copy_nonoverlapping(from, to, size);
                    std::ptr::copy_nonoverlapping(from.add(bytes - size), to.add(bytes - size), size);
                }
                return;
            }
        }
    }
}

/// The intrinsic widens its lanes first. Once that is hoisted out of a loop, six instructions remain in place of one.
#[inline]
#[target_feature(enable = "avx2")]
fn mul_high16(a: R, b: R) -> R {
    let product;
    // SAFETY: the instruction is part of AVX2, and touches only these registers.
    unsafe {
        asm!(
            "vpmulhuw {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

impl Simd for Avx2 {
    type Register = R;
    const BYTES: usize = 32;
    const ROOMY: bool = false;

    #[inline(always)]
    fn vectorize<T, O>(self, state: &T, work: impl FnOnce(&T) -> O) -> O {
        #[target_feature(enable = "avx2")]
        fn enabled<T, O>(state: &T, work: impl FnOnce(&T) -> O) -> O {
            work(state)
        }
        // SAFETY: `self` proves AVX2.
        unsafe { enabled(state, work) }
    }

    #[inline(always)]
    unsafe fn load(self, from: *const u8, bytes: usize, usual: usize) -> R {
        // SAFETY: `self` proves AVX2, and each arm reads `bytes` bytes.
        unsafe {
            match usual {
                _ if bytes != usual => self.load_part(from, bytes),
                32 => _mm256_loadu_si256(from.cast()),
                16 => _mm256_zextsi128_si256(_mm_loadu_si128(from.cast())),
                _ => _mm256_zextsi128_si256(_mm_loadu_si64(from)),
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8, bytes: usize, usual: usize, value: R) {
        // SAFETY: `self` proves AVX2, and each arm writes `bytes` bytes.
        unsafe {
            match usual {
                _ if bytes != usual => Self::store_part(to, bytes, value),
                32 => _mm256_storeu_si256(to.cast(), value),
                16 => _mm_storeu_si128(to.cast(), _mm256_castsi256_si128(value)),
                _ => _mm_storeu_si64(to, _mm256_castsi256_si128(value)),
            }
        }
    }

    intrinsics! {
        fn splat8(value: u8) -> R { _mm256_set1_epi8(value as i8) }
        fn splat16(value: u16) -> R { _mm256_set1_epi16(value as i16) }
        fn splat32(value: u32) -> R { _mm256_set1_epi32(value as i32) }
        fn splat64(value: u64) -> R { _mm256_set1_epi64x(value as i64) }
        fn splat128(table: &[u8; 16]) -> R { _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())) }
        fn xor(a: R, b: R) -> R { _mm256_xor_si256(a, b) }
        fn and(a: R, b: R) -> R { _mm256_and_si256(a, b) }
        fn shuffle(table: R, indices: R) -> R { _mm256_shuffle_epi8(table, indices) }
        fn add8(a: R, b: R) -> R { _mm256_add_epi8(a, b) }
        fn sub8(a: R, b: R) -> R { _mm256_sub_epi8(a, b) }
        fn min8(a: R, b: R) -> R { _mm256_min_epu8(a, b) }
        fn mul_sign8(a: R, signs: R) -> R { _mm256_sign_epi8(a, signs) }
        fn add16(a: R, b: R) -> R { _mm256_add_epi16(a, b) }
        fn sub16(a: R, b: R) -> R { _mm256_sub_epi16(a, b) }
        fn min16(a: R, b: R) -> R { _mm256_min_epu16(a, b) }
        fn mul16(a: R, b: R) -> R { _mm256_mullo_epi16(a, b) }
        fn mul_high16(a: R, b: R) -> R { mul_high16(a, b) }
        fn dot_pairs16(a: R, b: R) -> R { _mm256_maddubs_epi16(a, b) }
        fn shift_right16(a: R, bits: i32) -> R { _mm256_srl_epi16(a, _mm_cvtsi32_si128(bits)) }
        fn add32(a: R, b: R) -> R { _mm256_add_epi32(a, b) }
        fn sub32(a: R, b: R) -> R { _mm256_sub_epi32(a, b) }
        fn min32(a: R, b: R) -> R { _mm256_min_epu32(a, b) }
        fn dot_pairs32(a: R, b: R) -> R { _mm256_madd_epi16(a, b) }
        fn add64(a: R, b: R) -> R { _mm256_add_epi64(a, b) }
        fn mul_halves64(a: R, b: R) -> R { _mm256_mul_epu32(a, b) }
        fn high_half64(a: R) -> R { _mm256_srli_epi64::<32>(a) }
        fn high_halves64(a: R, b: R) -> R { _mm256_blend_epi32::<0xAA>(_mm256_srli_epi64::<32>(a), b) }
        fn zip64(a: R, b: R) -> [R; 2] { [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)] }

        fn if_bit8(a: R, bit: usize, b: R) -> R {
            match bit {
                7 => _mm256_and_si256(_mm256_cmpgt_epi8(_mm256_setzero_si256(), a), b),
                _ => _mm256_sign_epi8(b, _mm256_and_si256(a, _mm256_set1_epi8(1 << bit))),
            }
        }

        fn widen(a: R, from: u32, to: u32) -> R {
            match (from, to, _mm256_castsi256_si128(a)) {
                (8, 16, low) => _mm256_cvtepu8_epi16(low),
                (8, _, low) => _mm256_cvtepu8_epi32(low),
                (_, _, low) => _mm256_cvtepu16_epi32(low),
            }
        }

        fn narrow(a: R, from: u32, to: u32) -> R {
            _mm256_castsi128_si256(match (from, to, _mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a)) {
                (16, _, low, high) => _mm_packus_epi16(low, high),
                (_, 16, low, high) => _mm_packus_epi32(low, high),
                (_, _, low, high) => _mm_packus_epi16(_mm_packus_epi32(low, high), high),
            })
        }
    }
}
