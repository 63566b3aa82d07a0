//! The product of two vectors in characteristic 2, bit by bit: a·b = Σ aᵢ·(αⁱb).

use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;

/// For lanes of `BITS` bits: 8 or 16.
pub(super) struct BitSerial<S: Simd, const BITS: usize> {
    simd: S,
    modulus: S::Register,
    /// Added to a symbol, this carries into the lane's top bit exactly when the symbol's own top bit is set.
    lift: S::Register,
}

impl<S: Simd, const BITS: usize> BitSerial<S, BITS> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let splat =
            |value: u32| if BITS == 8 { simd.splat8(value as u8) } else { simd.splat16(value as u16) };
        Self { simd, modulus: splat(field.modulus), lift: splat((1 << (BITS - 1)) - field.order / 2) }
    }

    #[inline(always)]
    pub(super) fn mul(&self, mut a: S::Register, b: S::Register) -> S::Register {
        let s = self.simd;
        let mut multiples = [b; BITS];
        for i in 1..BITS {
            let previous = multiples[i - 1];
            let overflow = self.if_top(self.add(previous, self.lift), self.modulus);
            multiples[i] = s.xor(self.add(previous, previous), overflow);
        }
        let mut product = s.splat8(0);
        for i in (0..BITS).rev() {
            product = s.xor(product, self.if_top(a, multiples[i]));
            a = self.add(a, a);
        }
        product
    }

    inlined! {
        fn add(&self, a: S::Register, b: S::Register) -> S::Register {
            if BITS == 8 { self.simd.add8(a, b) } else { self.simd.add16(a, b) }
        }

        fn if_top(&self, a: S::Register, b: S::Register) -> S::Register {
            if BITS == 8 { self.simd.if_top8(a, b) } else { self.simd.if_top16(a, b) }
        }
    }
}
