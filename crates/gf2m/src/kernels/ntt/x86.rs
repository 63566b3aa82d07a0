//! The transform's lanes on AVX2 and AVX-512.

use std::arch::x86_64::*;
use std::array::from_fn;
use std::mem::transmute;

use super::butterflies::Butterflies;
use super::lanes::Lanes;

/// Made only by [`run_avx2`].
#[derive(Clone, Copy)]
struct Avx2Lanes;

/// Made only by [`run_avx512`].
#[derive(Clone, Copy)]
struct Avx512Lanes;

#[target_feature(enable = "avx2")]
pub(super) fn run_avx2<const INVERSE: bool>(butterflies: Butterflies<'_, INVERSE>, data: &mut [u32]) {
    butterflies.run(Avx2Lanes, data);
}

#[target_feature(enable = "avx512f")]
pub(super) fn run_avx512<const INVERSE: bool>(butterflies: Butterflies<'_, INVERSE>, data: &mut [u32]) {
    butterflies.run(Avx512Lanes, data);
}

/// Methods whose intrinsics touch no memory. Any lanes are a valid register.
macro_rules! on_registers {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` proves that the processor has the instructions.
            unsafe { $body }
        }
    )*};
}

impl Lanes for Avx2Lanes {
    type Vector = __m256i;
    const COUNT: usize = 8;

    #[inline(always)]
    fn load(self, words: &[u32]) -> __m256i {
        // SAFETY: `self` proves the instruction set, and the slice has a whole vector.
        unsafe { _mm256_loadu_si256(words[..Self::COUNT].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u32], vector: __m256i) {
        // SAFETY: `self` proves the instruction set, and the slice has room for a whole vector.
        unsafe { _mm256_storeu_si256(words[..Self::COUNT].as_mut_ptr().cast(), vector) }
    }

    on_registers! {
        fn splat(word: u32) -> __m256i { _mm256_set1_epi32(word as i32) }
        fn add(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi32(a, b) }
        fn sub(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi32(a, b) }
        fn min(a: __m256i, b: __m256i) -> __m256i { _mm256_min_epu32(a, b) }

        fn montgomery(x: __m256i, root: [__m256i; 2], p: __m256i) -> __m256i {
            let (odd, mul) = (_mm256_shuffle_epi32::<0xF5>, _mm256_mul_epu32);
            let low = _mm256_add_epi64(mul(x, root[0]), mul(mul(x, root[1]), p));
            let high = _mm256_add_epi64(mul(odd(x), odd(root[0])), mul(mul(odd(x), odd(root[1])), p));
            _mm256_blend_epi32::<0xAA>(odd(low), high)
        }

        fn repeat(words: &[u32]) -> __m256i {
            let lanes: [u32; 8] = from_fn(|lane| words[lane % words.len()]);
            transmute(lanes)
        }

        fn zip(a: __m256i, b: __m256i) -> [__m256i; 2] {
            let (low, high) = (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
            [_mm256_permute2x128_si256::<0x20>(low, high), _mm256_permute2x128_si256::<0x31>(low, high)]
        }

        fn unzip(a: __m256i, b: __m256i) -> [__m256i; 2] {
            let low = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x20>(a, b));
            let high = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x31>(a, b));
            let (even, odd) = (_mm256_shuffle_ps::<0x88>(low, high), _mm256_shuffle_ps::<0xDD>(low, high));
            [_mm256_castps_si256(even), _mm256_castps_si256(odd)]
        }
    }
}

impl Lanes for Avx512Lanes {
    type Vector = __m512i;
    const COUNT: usize = 16;

    #[inline(always)]
    fn load(self, words: &[u32]) -> __m512i {
        // SAFETY: `self` proves the instruction set, and the slice has a whole vector.
        unsafe { _mm512_loadu_si512(words[..Self::COUNT].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u32], vector: __m512i) {
        // SAFETY: `self` proves the instruction set, and the slice has room for a whole vector.
        unsafe { _mm512_storeu_si512(words[..Self::COUNT].as_mut_ptr().cast(), vector) }
    }

    on_registers! {
        fn splat(word: u32) -> __m512i { _mm512_set1_epi32(word as i32) }
        fn add(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi32(a, b) }
        fn sub(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi32(a, b) }
        fn min(a: __m512i, b: __m512i) -> __m512i { _mm512_min_epu32(a, b) }

        fn montgomery(x: __m512i, root: [__m512i; 2], p: __m512i) -> __m512i {
            let (odd, mul) = (_mm512_shuffle_epi32::<0xF5>, _mm512_mul_epu32);
            let low = _mm512_add_epi64(mul(x, root[0]), mul(mul(x, root[1]), p));
            let high = _mm512_add_epi64(mul(odd(x), odd(root[0])), mul(mul(odd(x), odd(root[1])), p));
            _mm512_mask_shuffle_epi32::<0xF5>(high, 0x5555, low)
        }

        fn repeat(words: &[u32]) -> __m512i {
            let lanes: [u32; 16] = from_fn(|lane| words[lane % words.len()]);
            transmute(lanes)
        }

        fn zip(a: __m512i, b: __m512i) -> [__m512i; 2] {
            let low = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
            let high = _mm512_add_epi32(low, _mm512_set1_epi32(8));
            [_mm512_permutex2var_epi32(a, low, b), _mm512_permutex2var_epi32(a, high, b)]
        }

        fn unzip(a: __m512i, b: __m512i) -> [__m512i; 2] {
            let even = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
            let odd = _mm512_add_epi32(even, _mm512_set1_epi32(1));
            [_mm512_permutex2var_epi32(a, even, b), _mm512_permutex2var_epi32(a, odd, b)]
        }
    }
}
