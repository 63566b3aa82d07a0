//! Odd prime fields in 32-bit lanes, by Montgomery reduction with R = 2³².
//!
//! A sum is 64 bits wide, so it takes two registers: one for the even lanes and one for the odd.

use std::marker::PhantomData;

use crate::arithmetic::Arithmetic;
use crate::integers::inverse_of_odd;
use crate::kernels::arch::Simd;
use crate::kernels::arith::Arith;
use crate::word::Word;

pub(super) struct Prime<S: Simd, L> {
    simd: S,
    prime: S::Register,
    /// 1/p modulo R.
    inverse: S::Register,
    /// R² modulo p.
    r_squared: S::Register,
    /// p·R, in 64-bit lanes.
    shifted_prime: S::Register,
    p: u32,
    /// ⌊R²/p⌋.
    reciprocal: u64,
    lane: PhantomData<fn() -> L>,
}

impl<S: Simd, L: Word> Prime<S, L> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let p = field.order;
        Self {
            simd,
            prime: simd.splat32(p),
            inverse: simd.splat32(inverse_of_odd(p)),
            r_squared: simd.splat32(field.pow(2, 64)),
            shifted_prime: simd.splat64(u64::from(p) << 32),
            p,
            reciprocal: u64::MAX / u64::from(p),
            lane: PhantomData,
        }
    }

    inlined! {
        /// t/R modulo p, for t < p·R.
        fn reduce(&self, [even, odd]: [S::Register; 2]) -> S::Register {
            let s = self.simd;
            let even = s.sub32(even, s.mul_halves64(s.mul_halves64(even, self.inverse), self.prime));
            let odd = s.sub32(odd, s.mul_halves64(s.mul_halves64(odd, self.inverse), self.prime));
            self.make_positive(s.high_halves64(even, odd))
        }

        /// For −p < a < p.
        fn make_positive(&self, a: S::Register) -> S::Register {
            self.simd.min32(a, self.simd.add32(a, self.prime))
        }

        /// The product with `c`, which is the same in all lanes, over R.
        fn montgomery_scale(&self, c: S::Register, [even, odd]: [S::Register; 2]) -> S::Register {
            self.reduce([self.simd.mul_halves64(c, even), self.simd.mul_halves64(c, odd)])
        }

        fn times_r(&self, a: S::Register) -> S::Register { self.montgomery_scale(self.r_squared, self.operand(a)) }
    }
}

impl<S: Simd, L: Word> Arith for Prime<S, L> {
    type Factor = S::Register;
    type Operand = [S::Register; 2];
    type Sum = [S::Register; 2];

    const TILE: (usize, usize) = if S::ROOMY { (4, 2) } else { (4, 1) };
    const FOLDS: bool = true;

    one_register!(S, L, 32, splat32);

    inlined! {
        fn add(&self, a: S::Register, b: S::Register) -> S::Register { self.sub(self.simd.add32(a, b), self.prime) }
        fn sub(&self, a: S::Register, b: S::Register) -> S::Register { self.make_positive(self.simd.sub32(a, b)) }

        fn mul(&self, a: S::Register, b: S::Register) -> S::Register {
            let (s, a, b) = (self.simd, self.operand(a), self.operand(self.times_r(b)));
            self.reduce([s.mul_halves64(a[0], b[0]), s.mul_halves64(a[1], b[1])])
        }

        fn factor(&self, c: u32) -> S::Register { self.splat(c) }
        fn operand(&self, x: S::Register) -> Self::Operand { [x, self.simd.high_half64(x)] }

        fn start(&self, y: S::Register) -> Self::Sum {
            let s = self.simd;
            [s.and(y, s.splat64(u32::MAX.into())), s.high_half64(y)]
        }

        fn accumulate(&self, sum: Self::Sum, c: S::Register, x: Self::Operand) -> Self::Sum {
            let s = self.simd;
            [s.add64(sum[0], s.mul_halves64(c, x[0])), s.add64(sum[1], s.mul_halves64(c, x[1]))]
        }

        /// So many products stay below p·R, and so does a folded sum.
        fn most_terms(&self) -> usize { (self.reciprocal >> 32) as usize }

        fn fold(&self, [even, odd]: Self::Sum) -> Self::Sum {
            let s = self.simd;
            [s.min32(even, s.sub32(even, self.shifted_prime)), s.min32(odd, s.sub32(odd, self.shifted_prime))]
        }

        fn finish(&self, sum: Self::Sum) -> S::Register { self.times_r(self.reduce(self.fold(sum))) }

        /// c·R modulo p, or that plus p.
        fn scaler(&self, c: u32) -> S::Register {
            let quotient = (u64::from(c).wrapping_mul(self.reciprocal) >> 32) as u32;
            self.splat(quotient.wrapping_mul(self.p).wrapping_neg())
        }

        fn add_scaled(&self, y: S::Register, scaler: S::Register, x: Self::Operand) -> S::Register {
            self.add(y, self.montgomery_scale(scaler, x))
        }

        fn scaled(&self, scaler: S::Register, x: S::Register) -> S::Register {
            self.montgomery_scale(scaler, self.operand(x))
        }
    }
}
