//! The product of two vectors by logarithms, for fields of at most 128 elements, whose tables fit in registers.

use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Gfni;

pub(super) struct Logarithms<S: Gfni> {
    simd: S,
    log: [S::Register; 2],
    exp: [S::Register; 2],
    minus_units: S::Register,
}

impl<S: Gfni> Logarithms<S> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let (units, exp) = (field.order - 1, |exponent: u32| field.pow(field.generator, exponent.into()));
        let mut log = [0; 256];
        (0..units).for_each(|exponent| log[exp(exponent) as usize] = exponent);
        let minus_units = simd.splat8((units as u8).wrapping_neg());
        Self { simd, log: simd.table128(|symbol| log[symbol as usize]), exp: simd.table128(exp), minus_units }
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: S::Register, b: S::Register) -> S::Register {
        let s = self.simd;
        let sum = s.add8(s.look_up128(self.log, a), s.look_up128(self.log, b));
        s.if_both_nonzero8(a, b, s.look_up128(self.exp, s.min8(sum, s.add8(sum, self.minus_units))))
    }
}
