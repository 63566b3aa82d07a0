//! Small odd fields with VBMI, where one instruction looks up any function of a symbol below 128.
//!
//! A sum is two registers, for the low and the high half of the digits. A half of two digits is written in a base that
//! leaves each room to grow, so products are summed as plain bytes, and one more look-up reduces them.

use super::logarithms::Logarithms;
use super::table::{Table, product_or_zero};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::{Gfni, Simd};
use crate::kernels::arith::Arith;

/// The largest base in which two digits stay below 128.
const SPREAD_BASE: u32 = 11;

/// Whether a sum has room for a product.
pub(super) fn suits(field: &Arithmetic) -> bool {
    field.order <= 128 && field.characteristic <= 64
}

/// c·x for every x: its two halves, and in a tiny field its digits as nibbles.
#[derive(Clone, Copy)]
pub(super) struct Products<R> {
    halves: [[R; 2]; 2],
    nibbles: R,
}

/// `TINY` is for GF(p) and GF(p²) with p ≤ 7: a symbol is below 64, and a sum of two fits in two nibbles.
pub(super) struct LookUp<S: Gfni, const TINY: bool> {
    simd: S,
    products: Table<Products<S::Register>>,
    identity: Products<S::Register>,
    negation: Products<S::Register>,
    /// A half with its digits reduced.
    folded: [S::Register; 2],
    /// What each half adds to the symbol.
    finished: [[S::Register; 2]; 2],
    /// The symbol of two nibbles, of which the high one is below p.
    from_nibbles: [S::Register; 2],
    minus_high_prime: S::Register,
    most_terms: usize,
    logarithms: Logarithms<S>,
}

impl<S: Gfni, const TINY: bool> LookUp<S, TINY> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let p = field.characteristic;
        let (half, base) = if field.degree > 2 { (p * p, SPREAD_BASE) } else { (p, 128) };
        let spread = |digits: u32| digits % p + digits / p * base;
        let gather = |sum: u32| sum % base % p + sum / base % p * p;
        let halves = [simd.table128(|x| spread(x % half)), simd.table128(|x| spread(x / half))];
        let nibbles = simd.table128(|x| x % p + x / p * 16);
        let products = |c: u32| {
            let row = simd.table128(|x| product_or_zero(field, c, x));
            let composed = |table: [S::Register; 2]| row.map(|symbols| simd.look_up128(table, symbols));
            Products { halves: halves.map(composed), nibbles: composed(nibbles)[0] }
        };
        Self {
            simd,
            products: Table::new(field, products),
            identity: products(1),
            negation: products(p - 1),
            folded: simd.table128(|sum| spread(gather(sum))),
            finished: [simd.table128(gather), simd.table128(|sum| gather(sum) * half)],
            from_nibbles: simd.table128(|x| x % 16 % p + x / 16 * p),
            minus_high_prime: simd.splat8(((16 * p) as u8).wrapping_neg()),
            most_terms: ((base - 1) / (p - 1) - 1) as usize,
            logarithms: Logarithms::new(simd, field),
        }
    }

    #[inline(always)]
    fn of_symbol(&self, table: [S::Register; 2], x: S::Register) -> S::Register {
        if TINY { self.simd.look_up(table[0], x) } else { self.simd.look_up128(table, x) }
    }
}

impl<S: Gfni, const TINY: bool> Arith for LookUp<S, TINY> {
    type Factor = Products<S::Register>;
    type Operand = S::Register;
    type Sum = [S::Register; 2];

    const TILE: (usize, usize) = (4, 2);
    const FOLDS: bool = true;

    one_register!(S, u8, 8, splat8);

    inlined! {
        fn add(&self, a: S::Register, b: S::Register) -> S::Register { self.add_scaled(a, self.identity, b) }
        fn sub(&self, a: S::Register, b: S::Register) -> S::Register { self.add_scaled(a, self.negation, b) }
        fn mul(&self, a: S::Register, b: S::Register) -> S::Register { self.logarithms.mul(a, b) }
        fn factor(&self, c: u32) -> Self::Factor { *self.products.get_lane::<u8>(c) }
        fn operand(&self, x: S::Register) -> S::Register { x }
        fn most_terms(&self) -> usize { self.most_terms }

        fn start(&self, y: S::Register) -> Self::Sum { self.accumulate([self.splat(0); 2], self.identity, y) }

        fn accumulate(&self, [low, high]: [S::Register; 2], c: Self::Factor, x: S::Register) -> [S::Register; 2] {
            let s = self.simd;
            [s.add8(low, self.of_symbol(c.halves[0], x)), s.add8(high, self.of_symbol(c.halves[1], x))]
        }

        fn fold(&self, [low, high]: [S::Register; 2]) -> [S::Register; 2] {
            [self.simd.look_up128(self.folded, low), self.simd.look_up128(self.folded, high)]
        }

        fn finish(&self, [low, high]: [S::Register; 2]) -> S::Register {
            let s = self.simd;
            s.add8(s.look_up128(self.finished[0], low), s.look_up128(self.finished[1], high))
        }

        fn add_scaled(&self, y: S::Register, c: Self::Factor, x: S::Register) -> S::Register {
            if const { !TINY } {
                return self.finish(self.accumulate(self.start(y), c, x));
            }
            let s = self.simd;
            let sum = s.add8(s.look_up(self.identity.nibbles, y), s.look_up(c.nibbles, x));
            s.look_up128(self.from_nibbles, s.min8(sum, s.add8(sum, self.minus_high_prime)))
        }
    }
}
