//! GF(p) and GF(p²) for p ≤ 7 by byte shuffles, in byte lanes.
//!
//! c·x is c·x₀ + (cα)·x₁ for the digits of x. Each term is a 16-entry look-up that gives both of its digits, a nibble
//! each. A long sum adds these bytes up twice, once shifted by a nibble, and the two totals determine each digit's.

use super::table::{LOG_OF_ZERO, Table, product_or_zero};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::{Simd, tabulate};
use crate::kernels::arith::Arith;

/// Whether two digits sum to a nibble, and a symbol has two digits at most.
pub(super) fn suits(field: &Arithmetic) -> bool {
    field.characteristic <= 7 && field.degree <= 2
}

/// Each register but the first two is a table of a nibble n.
pub(super) struct NibbleDigits<S: Simd> {
    simd: S,
    prime: S::Register,
    /// 2¹⁶/p, rounded up.
    reciprocal: S::Register,
    /// n mod p, and p times that: what a digit adds to a symbol.
    residue: [S::Register; 2],
    /// 16n mod p.
    high_residue: S::Register,
    /// Logarithms and powers in GF(p).
    log: S::Register,
    exp: S::Register,
    /// The digits of n·α².
    overflow: [S::Register; 2],
    /// c·n and c·n·α, with a digit in each nibble.
    products: Table<[[u8; 16]; 2]>,
    most_terms: usize,
}

impl<S: Simd> NibbleDigits<S> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let p = field.characteristic;
        let table = |entry: &dyn Fn(u32) -> u32| simd.nibble_table(entry);
        let exp = |n: u32| field.pow(field.generator, (n * (field.order - 1) / (p - 1)).into());
        let alpha = p % field.order;
        let overflow = |n: u32| field.mul(field.mul(alpha, alpha), n % p);
        let nibbles = |symbol: u32| symbol % p + symbol / p * 16;
        let products =
            |c| [1, p].map(|place| tabulate(&|n| nibbles(product_or_zero(field, c, n % p * place))));
        Self {
            simd,
            prime: simd.splat16(p as u16),
            reciprocal: simd.splat16((65536 / p + 1) as u16),
            residue: [table(&|n| n % p), table(&|n| n % p * p)],
            high_residue: table(&|n| 16 * n % p),
            log: table(&|n| (0..p - 1).find(|&e| exp(e) == n % p).unwrap_or(LOG_OF_ZERO.into())),
            exp: table(&exp),
            overflow: [table(&|n| overflow(n) % p), table(&|n| overflow(n) / p)],
            products: Table::new(field, products),
            most_terms: ((256 - p) / (2 * (p - 1))) as usize,
        }
    }

    inlined! {
        /// The symbol of two digits that are below 16.
        fn join(&self, [low, high]: [S::Register; 2]) -> S::Register {
            let s = self.simd;
            s.add8(s.shuffle(self.residue[0], low), s.shuffle(self.residue[1], high))
        }

        /// Below 16, and congruent to the byte of these nibbles.
        fn shrink(&self, [low, high]: [S::Register; 2]) -> S::Register {
            let s = self.simd;
            s.add8(s.shuffle(self.residue[0], low), s.shuffle(self.high_residue, high))
        }

        /// c·x, with a digit in each nibble.
        fn product(&self, c: [S::Register; 2], x: [S::Register; 2]) -> S::Register {
            self.simd.add8(self.simd.shuffle(c[0], x[0]), self.simd.shuffle(c[1], x[1]))
        }

        /// a₀b₀ + a₁b₁ in GF(p), from logarithms, and not reduced.
        fn dot(&self, a: [S::Register; 2], b: [S::Register; 2]) -> S::Register {
            let s = self.simd;
            s.add8(s.shuffle(self.exp, s.add8(a[0], b[0])), s.shuffle(self.exp, s.add8(a[1], b[1])))
        }

        /// a·b = a₀·b + a₁·(αb), not reduced.
        fn digits_of_product(&self, a: S::Register, b: S::Register) -> [S::Register; 2] {
            let (s, a, [low, high]) = (self.simd, self.logs(self.operand(a)), self.operand(b));
            let shifted = [s.shuffle(self.overflow[0], high), s.add8(low, s.shuffle(self.overflow[1], high))];
            [self.dot(a, self.logs([low, shifted[0]])), self.dot(a, self.logs([high, shifted[1]]))]
        }

        /// y plus two digits that are below 16.
        fn add_digits(&self, y: S::Register, [low, high]: [S::Register; 2]) -> S::Register {
            let (s, y) = (self.simd, self.operand(y));
            let (low, high) = (s.shuffle(self.residue[0], low), s.shuffle(self.residue[0], high));
            self.join([s.add8(y[0], low), s.add8(y[1], high)])
        }

        fn logs(&self, digits: [S::Register; 2]) -> [S::Register; 2] {
            [self.simd.shuffle(self.log, digits[0]), self.simd.shuffle(self.log, digits[1])]
        }
    }
}

impl<S: Simd> Arith for NibbleDigits<S> {
    type Factor = [S::Register; 2];
    type Operand = [S::Register; 2];
    type Sum = [S::Register; 2];

    const TILE: (usize, usize) = if S::ROOMY { (4, 2) } else { (1, 4) };

    one_register!(S, u8, 8, splat8);

    inlined! {
        fn add(&self, a: S::Register, b: S::Register) -> S::Register {
            let (s, a, b) = (self.simd, self.operand(a), self.operand(b));
            self.join([s.add8(a[0], b[0]), s.add8(a[1], b[1])])
        }

        fn sub(&self, a: S::Register, b: S::Register) -> S::Register {
            let (s, a, b) = (self.simd, self.operand(a), self.operand(b));
            let p = s.mul16(self.prime, s.splat16(0x0101));
            self.join([s.add8(a[0], s.sub8(p, b[0])), s.add8(a[1], s.sub8(p, b[1]))])
        }

        fn mul(&self, a: S::Register, b: S::Register) -> S::Register { self.join(self.digits_of_product(a, b)) }

        fn mul_add(&self, a: S::Register, b: S::Register, y: S::Register) -> S::Register {
            self.add_digits(y, self.digits_of_product(a, b))
        }

        fn factor(&self, c: u32) -> Self::Factor {
            let [low, high] = self.products.get_lane::<u8>(c);
            [self.simd.splat128(low), self.simd.splat128(high)]
        }

        fn operand(&self, x: S::Register) -> Self::Operand {
            let high = self.simd.divide_bytes(x, self.reciprocal);
            [self.simd.sub8(x, self.simd.mul16(high, self.prime)), high]
        }

        fn start(&self, y: S::Register) -> Self::Sum {
            let s = self.simd;
            let nibbles = s.add8(y, s.mul16(s.divide_bytes(y, self.reciprocal), s.sub16(s.splat16(16), self.prime)));
            [nibbles, s.shift_right16(nibbles, 4)]
        }

        fn accumulate(&self, [plain, shifted]: Self::Sum, c: Self::Factor, x: Self::Operand) -> Self::Sum {
            let (s, nibbles) = (self.simd, self.product(c, x));
            [s.add8(plain, nibbles), s.add8(shifted, s.shift_right16(nibbles, 4))]
        }

        fn most_terms(&self) -> usize { self.most_terms }

        fn finish(&self, [plain, shifted]: Self::Sum) -> S::Register {
            let s = self.simd;
            // The shift brought each odd byte's low digit into the even byte, and `plain` still shows how much.
            let (upper, nibble) = (s.shift_right16(plain, 4), s.splat8(0x0F));
            let high = s.sub8(shifted, s.and(upper, s.splat16(0x00F0)));
            let low = [s.and(plain, nibble), s.and(s.sub8(upper, high), nibble)];
            self.join([self.shrink(low), self.shrink(s.nibbles(high))])
        }

        fn add_scaled(&self, y: S::Register, c: Self::Factor, x: Self::Operand) -> S::Register {
            self.add_digits(y, self.simd.nibbles(self.product(c, x)))
        }

        fn scaled(&self, c: Self::Factor, x: S::Register) -> S::Register {
            self.join(self.simd.nibbles(self.product(c, self.operand(x))))
        }
    }
}
