//! The product of two vectors by logarithms, for fields of at most 128 elements, whose tables fit in registers.

use std::arch::x86_64::__m512i as R;

use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;
use crate::kernels::arch::avx512::Avx512;

pub(super) struct Logarithms {
    simd: Avx512,
    log: [R; 2],
    exp: [R; 2],
    minus_units: R,
}

impl Logarithms {
    pub(super) fn new(simd: Avx512, field: &Arithmetic) -> Self {
        let (units, exp) = (field.order - 1, |exponent: u32| field.pow(field.generator, exponent.into()));
        let mut log = [0; 256];
        (0..units).for_each(|exponent| log[exp(exponent) as usize] = exponent);
        let minus_units = simd.splat8((units as u8).wrapping_neg());
        Self { simd, log: simd.table128(|symbol| log[symbol as usize]), exp: simd.table128(exp), minus_units }
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: R, b: R) -> R {
        let s = self.simd;
        let sum = s.add8(s.look_up128(self.log, a), s.look_up128(self.log, b));
        s.if_both_nonzero8(a, b, s.look_up128(self.exp, s.min8(sum, s.add8(sum, self.minus_units))))
    }
}
