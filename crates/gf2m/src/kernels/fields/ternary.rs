//! Characteristic 3 by byte shuffles, two digits at a time.
//!
//! c·x is a matrix over GF(3) on the digits. Each 2×2 block of it is a look-up of a digit in base 9.

use std::marker::PhantomData;

use super::table::{Table, product_or_zero};
use super::trits::{TritPairs, spread};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::{Simd, tabulate};
use crate::kernels::arith::Arith;
use crate::word::Word;

/// 2¹⁶/9 and 2²²/81, rounded up.
const NINTH: u16 = 7282;
const EIGHTY_FIRST: u16 = 51782;

/// The look-up of the 2×2 matrix a + 9b, which sends 1 to a, and 3 to b.
fn block(number: u32) -> [u8; 16] {
    let digit = |x: u32, place: u32| (x % 3 * (number / place) + x / 3 * (number / 9 / place)) % 3;
    tabulate(&|x| spread(digit(x, 1) + 3 * digit(x, 3)).into())
}

/// Up to 2·`PAIRS` digits, stored in `L`. A vector is `WIDTH` registers: the bytes of an `L`.
pub(super) struct Ternary<S: Simd, L, const WIDTH: usize, const PAIRS: usize> {
    simd: S,
    trits: TritPairs<S>,
    /// For each c, the numbers of its blocks, by the pair that they give and the pair that they take.
    matrices: Table<[[u8; PAIRS]; PAIRS]>,
    blocks: Table<[u8; 16]>,
    /// Tables of a pair: its nibbles, and those of its negative.
    spread: [S::Register; 2],
    /// Its low and its high digit as 0 or ±1, and the first plus 16 times the second.
    signs: [S::Register; 2],
    signed: S::Register,
    alpha: [[S::Register; PAIRS]; PAIRS],
    pairs: usize,
    lane: PhantomData<fn() -> L>,
}

impl<S: Simd, L: Word, const WIDTH: usize, const PAIRS: usize> Ternary<S, L, WIDTH, PAIRS> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let matrix = |c: u32| -> [[u8; PAIRS]; PAIRS] {
            let mut matrix = [[0; PAIRS]; PAIRS];
            for from in 0..PAIRS {
                let [mut a, mut b] = [1, 3].map(|x| product_or_zero(field, c, x * 9_u32.pow(from as u32)));
                for row in &mut matrix {
                    (row[from], a, b) = ((a % 9 + b % 9 * 9) as u8, a / 9, b / 9);
                }
            }
            matrix
        };
        let sign = |digit: u32| [0, 1, 255][digit as usize % 3];
        Self {
            simd,
            trits: TritPairs::new(simd),
            matrices: Table::new(field, matrix),
            blocks: Table::from(Vec::from_iter((0..81).map(block))),
            spread: [1 + 9 * 3, 2 + 9 * 6].map(|number| simd.splat128(&block(number))),
            signs: [simd.nibble_table(sign), simd.nibble_table(|n| sign(n / 3))],
            signed: simd.nibble_table(|n| sign(n) + 16 * sign(n / 3)),
            alpha: matrix(3).map(|row| row.map(|number| simd.splat128(&block(number.into())))),
            pairs: field.degree.div_ceil(2) as usize,
            lane: PhantomData,
        }
    }

    inlined! {
        /// The remainder and the quotient of each byte by 9.
        fn split_bytes(&self, bytes: S::Register) -> [S::Register; 2] {
            let (s, high) = (self.simd, self.simd.divide_bytes(bytes, self.simd.splat16(NINTH)));
            [s.sub8(bytes, s.mul16(high, s.splat16(9))), high]
        }

        /// low + base·high.
        fn horner(&self, low: S::Register, base: u16, high: S::Register) -> S::Register {
            self.simd.add16(low, self.simd.mul16(high, self.simd.splat16(base)))
        }

        /// y + x or y − x, by the table.
        fn add_mapped(
            &self,
            y: [S::Register; WIDTH],
            table: S::Register,
            x: [S::Register; WIDTH],
        ) -> [S::Register; WIDTH] {
            let (s, mut sum, x) = (self.simd, self.start(y), self.operand(x));
            for i in 0..PAIRS {
                sum[i] = s.add8(sum[i], s.shuffle(table, x[i]));
            }
            self.finish(sum)
        }

        fn times_alpha(&self, x: [S::Register; PAIRS]) -> [S::Register; PAIRS] {
            let mut product = self.accumulate([self.simd.splat8(0); PAIRS], self.alpha, x);
            for pair in &mut product {
                *pair = self.trits.gather(*pair);
            }
            product
        }
    }
}

impl<S: Simd, L: Word, const WIDTH: usize, const PAIRS: usize> Arith for Ternary<S, L, WIDTH, PAIRS> {
    type Factor = [[S::Register; PAIRS]; PAIRS];
    /// The digits in base 9.
    type Operand = [S::Register; PAIRS];
    type Sum = [S::Register; PAIRS];

    const TILE: (usize, usize) = (1, if PAIRS > 3 { 1 } else { 6 / PAIRS });
    const FOLDS: bool = true;
    const BULKY: bool = true;

    whole_registers!(S, L, WIDTH);

    inlined! {
        fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector { self.add_mapped(a, self.spread[0], b) }
        fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector { self.add_mapped(a, self.spread[1], b) }
        fn mul(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector { self.mul_add(a, b, self.splat(0)) }

        /// a·b = Σ aⱼ·(αʲb), where each aⱼ is a sign.
        fn mul_add(&self, a: Self::Vector, b: Self::Vector, y: Self::Vector) -> Self::Vector {
            /// A multiple of 3 in each nibble, from which this many signed terms may be taken.
            const BIAS: (u8, usize) = (0x66, 6);
            let (s, a, mut multiple, mut sum) = (self.simd, self.operand(a), self.operand(b), self.start(y));
            for j in 0..2 * if PAIRS > 3 { self.pairs } else { PAIRS } {
                let sign = s.shuffle(self.signs[j % 2], a[j / 2]);
                for i in 0..PAIRS {
                    if j % BIAS.1 == 0 {
                        sum[i] = s.add8(if j == 0 { sum[i] } else { self.trits.reduce(sum[i]) }, s.splat8(BIAS.0));
                    }
                    sum[i] = s.add8(sum[i], s.mul_sign8(s.shuffle(self.signed, multiple[i]), sign));
                }
                multiple = self.times_alpha(multiple);
            }
            self.finish(sum)
        }

        fn factor(&self, c: u32) -> Self::Factor {
            let (mut factor, numbers) = (self.alpha, self.matrices.get_lane::<L>(c));
            for (block, &number) in factor.as_flattened_mut().iter_mut().zip(numbers.as_flattened()) {
                *block = self.simd.splat128(self.blocks.get_lane::<u8>(number.into()));
            }
            factor
        }

        fn operand(&self, mut rest: Self::Vector) -> Self::Operand {
            let (s, mut digits) = (self.simd, [rest[0]; PAIRS]);
            if WIDTH == 1 {
                for i in 1..PAIRS {
                    [digits[i - 1], digits[i]] = self.split_bytes(digits[i - 1]);
                }
                return digits;
            }
            // Each round takes a digit in base 81 from both registers, into the two bytes of a lane.
            for round in 0..PAIRS.div_ceil(2) {
                let (i, mut low) = (2 * round, rest);
                for half in 0..if i + 2 < PAIRS { WIDTH } else { 0 } {
                    rest[half] = s.shift_right16(s.mul_high16(rest[half], s.splat16(EIGHTY_FIRST)), 6);
                    low[half] = s.sub16(low[half], s.mul16(rest[half], s.splat16(81)));
                }
                digits[i] = s.join_bytes(low[0], low[WIDTH - 1]);
                if i + 1 < PAIRS {
                    [digits[i], digits[i + 1]] = self.split_bytes(digits[i]);
                }
            }
            digits
        }

        fn start(&self, y: Self::Vector) -> Self::Sum {
            let mut sum = self.operand(y);
            for pair in &mut sum {
                *pair = self.simd.shuffle(self.spread[0], *pair);
            }
            sum
        }

        fn accumulate(&self, mut sum: Self::Sum, c: Self::Factor, x: Self::Operand) -> Self::Sum {
            for to in 0..PAIRS {
                for from in 0..PAIRS {
                    sum[to] = self.simd.add8(sum[to], self.simd.shuffle(c[to][from], x[from]));
                }
            }
            sum
        }

        fn most_terms(&self) -> usize { (15 - 2) / (2 * PAIRS) }

        fn fold(&self, mut sum: Self::Sum) -> Self::Sum {
            for pair in &mut sum {
                *pair = self.trits.reduce(*pair);
            }
            sum
        }

        fn finish(&self, sum: Self::Sum) -> Self::Vector {
            let (s, mut symbols) = (self.simd, self.splat(0));
            for round in (0..PAIRS.div_ceil(2)).rev() {
                let high = if 2 * round + 1 < PAIRS { self.trits.gather(sum[2 * round + 1]) } else { s.splat8(0) };
                let bytes = self.horner(self.trits.gather(sum[2 * round]), 9, high);
                let digits = if WIDTH == 1 { [bytes; 2] } else { s.bytes(bytes) };
                for half in 0..WIDTH {
                    symbols[half] = self.horner(digits[half], 81, symbols[half]);
                }
            }
            symbols
        }
    }
}
