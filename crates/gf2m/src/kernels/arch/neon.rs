//! NEON: 16-byte registers.

use std::arch::aarch64::*;

use super::Simd;
use crate::backend::Backend;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct Neon(());

type R = uint8x16_t;

impl Neon {
    pub(in crate::kernels) fn detect() -> Option<Self> {
        Backend::Neon.is_available().then_some(Self(()))
    }
}

/// Applies an intrinsic for 16-, 32- or 64-bit lanes to byte registers.
macro_rules! on {
    (16, $intrinsic:expr $(, $a:expr)+) => { vreinterpretq_u8_u16($intrinsic($(vreinterpretq_u16_u8($a)),+)) };
    (32, $intrinsic:expr $(, $a:expr)+) => { vreinterpretq_u8_u32($intrinsic($(vreinterpretq_u32_u8($a)),+)) };
    (64, $intrinsic:expr $(, $a:expr)+) => { vreinterpretq_u8_u64($intrinsic($(vreinterpretq_u64_u8($a)),+)) };
}

impl Simd for Neon {
    type Register = R;
    const BYTES: usize = 16;
    const ROOMY: bool = true;

    #[inline(always)]
    fn vectorize<T, O>(self, state: &T, work: impl FnOnce(&T) -> O) -> O {
        #[target_feature(enable = "neon")]
        fn enabled<T, O>(state: &T, work: impl FnOnce(&T) -> O) -> O {
            work(state)
        }
        // SAFETY: `self` proves NEON.
        unsafe { enabled(state, work) }
    }

    #[inline(always)]
    unsafe fn load(self, from: *const u8, bytes: usize, usual: usize) -> R {
        let mut value = self.splat8(0);
        let to = (&raw mut value).cast();
        // SAFETY: `bytes` are readable, and fit in the register. The constant length compiles to one load.
        unsafe {
            if bytes == usual { from.copy_to_nonoverlapping(to, usual) } else { from.copy_to(to, bytes) }
        }
        value
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8, bytes: usize, usual: usize, value: R) {
        let from = (&raw const value).cast::<u8>();
        // SAFETY: `bytes` are writable, and the register has them. The constant length compiles to one store.
        unsafe {
            if bytes == usual { from.copy_to_nonoverlapping(to, usual) } else { from.copy_to(to, bytes) }
        }
    }

    intrinsics! {
        fn splat8(value: u8) -> R { vdupq_n_u8(value) }
        fn splat16(value: u16) -> R { vreinterpretq_u8_u16(vdupq_n_u16(value)) }
        fn splat32(value: u32) -> R { vreinterpretq_u8_u32(vdupq_n_u32(value)) }
        fn splat64(value: u64) -> R { vreinterpretq_u8_u64(vdupq_n_u64(value)) }
        fn splat128(table: &[u8; 16]) -> R { vld1q_u8(table.as_ptr()) }
        fn xor(a: R, b: R) -> R { veorq_u8(a, b) }
        fn and(a: R, b: R) -> R { vandq_u8(a, b) }
        fn shuffle(table: R, indices: R) -> R { vqtbl1q_u8(table, indices) }
        fn add8(a: R, b: R) -> R { vaddq_u8(a, b) }
        fn sub8(a: R, b: R) -> R { vsubq_u8(a, b) }
        fn min8(a: R, b: R) -> R { vminq_u8(a, b) }
        fn if_bit8(a: R, bit: usize, b: R) -> R { vandq_u8(vtstq_u8(a, vdupq_n_u8(1 << bit)), b) }
        fn mul_sign8(a: R, signs: R) -> R { vmulq_u8(a, signs) }
        fn add16(a: R, b: R) -> R { on!(16, vaddq_u16, a, b) }
        fn sub16(a: R, b: R) -> R { on!(16, vsubq_u16, a, b) }
        fn min16(a: R, b: R) -> R { on!(16, vminq_u16, a, b) }
        fn mul16(a: R, b: R) -> R { on!(16, vmulq_u16, a, b) }
        fn add32(a: R, b: R) -> R { on!(32, vaddq_u32, a, b) }
        fn sub32(a: R, b: R) -> R { on!(32, vsubq_u32, a, b) }
        fn min32(a: R, b: R) -> R { on!(32, vminq_u32, a, b) }
        fn add64(a: R, b: R) -> R { on!(64, vaddq_u64, a, b) }
        fn high_half64(a: R) -> R { on!(64, vshrq_n_u64::<32>, a) }
        fn high_halves64(a: R, b: R) -> R { on!(32, vtrn2q_u32, a, b) }
        fn zip64(a: R, b: R) -> [R; 2] { [on!(64, vzip1q_u64, a, b), on!(64, vzip2q_u64, a, b)] }

        fn shift_right16(a: R, bits: i32) -> R {
            vreinterpretq_u8_u16(vshlq_u16(vreinterpretq_u16_u8(a), vdupq_n_s16(-bits as i16)))
        }

        fn mul_high16(a: R, b: R) -> R {{
            let (a, b) = (vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b));
            let (low, high) = (vmull_u16(vget_low_u16(a), vget_low_u16(b)), vmull_high_u16(a, b));
            vreinterpretq_u8_u16(vuzp2q_u16(vreinterpretq_u16_u32(low), vreinterpretq_u16_u32(high)))
        }}

        fn dot_pairs32(a: R, b: R) -> R {{
            let (a, b) = (vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b));
            vreinterpretq_u8_u32(vpaddq_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b)), vmull_high_u16(a, b)))
        }}

        fn dot_pairs16(a: R, b: R) -> R {
            vreinterpretq_u8_u16(vpaddq_u16(vmull_u8(vget_low_u8(a), vget_low_u8(b)), vmull_high_u8(a, b)))
        }

        fn mul_halves64(a: R, b: R) -> R {
            vreinterpretq_u8_u64(vmull_u32(vmovn_u64(vreinterpretq_u64_u8(a)), vmovn_u64(vreinterpretq_u64_u8(b))))
        }

        fn widen(a: R, from: u32, to: u32) -> R {{
            let a = if from == 8 { vzip1q_u8(a, vdupq_n_u8(0)) } else { a };
            if to == 32 { on!(16, vzip1q_u16, a, vdupq_n_u8(0)) } else { a }
        }}

        fn narrow(a: R, from: u32, to: u32) -> R {{
            let a = if from == 32 { on!(16, vuzp1q_u16, a, a) } else { a };
            if to == 8 { vuzp1q_u8(a, a) } else { a }
        }}
    }
}
