//! Quotients and remainders by a prime below 256, in 16-bit lanes.

use crate::kernels::arch::Simd;

/// The numbers below this are divided exactly by a product with 2¹⁶/p, rounded up.
pub(super) fn exact_below(p: u32) -> u32 {
    65536 / (p - 65536 % p)
}

/// With `SMALL`, the numbers must be below [`exact_below`].
pub(in crate::kernels) struct Radix<S: Simd, const SMALL: bool> {
    simd: S,
    pub(super) prime: S::Register,
    prime_bytes: S::Register,
    /// 2¹⁶/p, rounded down and rounded up.
    reciprocal: [S::Register; 2],
}

impl<S: Simd, const SMALL: bool> Radix<S, SMALL> {
    pub(super) fn new(simd: S, p: u32) -> Self {
        let reciprocal = [65536 / p, 65536 / p + 1].map(|reciprocal| simd.splat16(reciprocal as u16));
        Self { simd, prime: simd.splat16(p as u16), prime_bytes: simd.splat8(p as u8), reciprocal }
    }

    inlined! {
        pub(super) fn quotient(&self, a: S::Register) -> S::Register {
            let (s, estimate) = (self.simd, self.simd.mul_high16(a, self.reciprocal[1]));
            if SMALL {
                return estimate;
            }
            // An estimate that is 1 too large leaves a negative remainder.
            s.sub16(estimate, s.shift_right16(s.sub16(a, s.mul16(estimate, self.prime)), 15))
        }

        pub(in crate::kernels) fn reduce(&self, a: S::Register) -> S::Register {
            let s = self.simd;
            if SMALL {
                // p times the fraction of a/p.
                return s.mul_high16(s.mul16(a, self.reciprocal[1]), self.prime);
            }
            self.reduce_once(s.sub16(a, s.mul16(s.mul_high16(a, self.reciprocal[0]), self.prime)))
        }

        /// For a < 2p.
        pub(super) fn reduce_once(&self, a: S::Register) -> S::Register {
            self.simd.min16(a, self.simd.sub16(a, self.prime))
        }

        /// The same in each byte.
        pub(in crate::kernels) fn reduce_bytes_once(&self, a: S::Register) -> S::Register {
            self.simd.min8(a, self.simd.sub8(a, self.prime_bytes))
        }
    }
}
