//! GF(p) and GF(p²) for p ≤ 7 with VBMI, where one instruction looks up any function of a symbol.
//!
//! A long sum keeps each digit in a register of its own. A sum of two terms fits both digits in one byte, a nibble each.

use std::arch::x86_64::__m512i as R;

use super::logarithms::Logarithms;
use super::table::{Table, product_or_zero};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;
use crate::kernels::arch::avx512::Avx512;
use crate::kernels::arith::Arith;

/// The digits of c·x for every x: apart, and as nibbles.
#[derive(Clone, Copy)]
pub(super) struct Products {
    digits: [R; 2],
    nibbles: R,
}

pub(super) struct NibbleDigits {
    simd: Avx512,
    products: Table<Products>,
    identity: Products,
    negation: Products,
    /// x mod p, and p times that, for x < 128.
    residue: [[R; 2]; 2],
    /// The symbol of two nibbles, of which the high one is below p.
    from_nibbles: [R; 2],
    minus_high_prime: R,
    most_terms: usize,
    logarithms: Logarithms,
}

impl NibbleDigits {
    pub(super) fn new(simd: Avx512, field: &Arithmetic) -> Self {
        let p = field.characteristic;
        let products = |c: u32| {
            let row: [u32; 64] = std::array::from_fn(|x| product_or_zero(field, c, x as u32));
            let weighted =
                |low: u32, high: u32| simd.table(|x| row[x as usize] % p * low + row[x as usize] / p * high);
            Products { digits: [weighted(1, 0), weighted(0, 1)], nibbles: weighted(1, 16) }
        };
        Self {
            simd,
            products: Table::new(field, products),
            identity: products(1),
            negation: products(p - 1),
            residue: [simd.table128(|x| x % p), simd.table128(|x| x % p * p)],
            from_nibbles: simd.table128(|x| x % 16 % p + x / 16 * p),
            minus_high_prime: simd.splat8((16 * p as u8).wrapping_neg()),
            most_terms: 127 / (p as usize - 1) - 1,
            logarithms: Logarithms::new(simd, field),
        }
    }
}

impl Arith for NibbleDigits {
    type Factor = Products;
    type Operand = R;
    type Sum = [R; 2];

    const TILE: (usize, usize) = (4, 2);

    one_register!(Avx512, u8, 8, splat8);

    inlined! {
        fn add(&self, a: R, b: R) -> R { self.add_scaled(a, self.identity, b) }
        fn sub(&self, a: R, b: R) -> R { self.add_scaled(a, self.negation, b) }
        fn mul(&self, a: R, b: R) -> R { self.logarithms.mul(a, b) }
        fn factor(&self, c: u32) -> Products { *self.products.get_byte(c) }
        fn operand(&self, x: R) -> R { x }
        fn most_terms(&self) -> usize { self.most_terms }

        fn start(&self, y: R) -> [R; 2] { self.accumulate([self.splat(0); 2], self.identity, y) }

        fn accumulate(&self, sum: [R; 2], c: Products, x: R) -> [R; 2] {
            let s = self.simd;
            [s.add8(sum[0], s.look_up(c.digits[0], x)), s.add8(sum[1], s.look_up(c.digits[1], x))]
        }

        fn fold(&self, sum: [R; 2]) -> [R; 2] {
            [self.simd.look_up128(self.residue[0], sum[0]), self.simd.look_up128(self.residue[0], sum[1])]
        }

        fn finish(&self, sum: [R; 2]) -> R {
            let s = self.simd;
            s.add8(s.look_up128(self.residue[0], sum[0]), s.look_up128(self.residue[1], sum[1]))
        }

        fn add_scaled(&self, y: R, c: Products, x: R) -> R {
            let s = self.simd;
            let sum = s.add8(s.look_up(self.identity.nibbles, y), s.look_up(c.nibbles, x));
            s.look_up128(self.from_nibbles, s.min8(sum, s.add8(sum, self.minus_high_prime)))
        }
    }
}
