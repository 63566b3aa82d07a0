//! Products of polynomials over GF(2) in 16-bit lanes, by integer multiplication.
//!
//! With every third bit kept, a column of the product sums six bits at most, so no carry reaches the next one.

use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;

/// The bits at 0, 1 and 2 modulo 3.
const THIRDS: [u16; 3] = [0x9249, 0x2492, 0x4924];

pub(super) struct Carryless<S: Simd> {
    simd: S,
    /// The bits of a lane above a symbol, and 2 to that power.
    spare_bits: i32,
    lift: S::Register,
    /// αᵏ, for the degree k.
    pub(super) overflow: u32,
}

impl<S: Simd> Carryless<S> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let spare_bits = 16 - field.degree as i32;
        Self { simd, spare_bits, lift: simd.splat16(1 << spare_bits), overflow: field.modulus ^ field.order }
    }

    /// The symbols `low` and `high` with a·b = low + αᵏ·high.
    #[inline(always)]
    pub(super) fn mul(&self, a: S::Register, b: S::Register) -> [S::Register; 2] {
        let s = self.simd;
        let (b, mut low, mut high) = (s.mul16(b, self.lift), s.splat8(0), s.splat8(0));
        for third in 0..3 {
            let (mut below, mut above) = (s.splat8(0), s.splat8(0));
            for i in 0..3 {
                let (x, y) =
                    (s.and(a, s.splat16(THIRDS[i])), s.and(b, s.splat16(THIRDS[(3 + third - i) % 3])));
                (below, above) = (s.xor(below, s.mul16(x, y)), s.xor(above, s.mul_high16(x, y)));
            }
            low = s.xor(low, s.and(below, s.splat16(THIRDS[third])));
            high = s.xor(high, s.and(above, s.splat16(THIRDS[(third + 2) % 3])));
        }
        [s.shift_right16(low, self.spare_bits), high]
    }
}
