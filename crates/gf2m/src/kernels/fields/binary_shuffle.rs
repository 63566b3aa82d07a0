//! Characteristic 2 by byte shuffles. c·x is the sum of c·(each nibble of x), and each of those is a 16-entry look-up.

use std::array::from_fn;

use super::carryless::Carryless;
use super::table::{INTERLEAVED, LOG_OF_ZERO, LOW_THEN_HIGH, Table, xor_blocks};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::{Simd, tabulate};
use crate::kernels::arith::Arith;

/// Byte `byte` of c·x, for each x that lies in each nibble. Bits past the degree are ignored.
fn nibble_products<const NIBBLES: usize>(field: &Arithmetic, c: u32, byte: usize) -> [[u8; 16]; NIBBLES] {
    from_fn(|nibble| tabulate(&|x| field.mul(c, (x << (4 * nibble)) % field.order) >> (8 * byte)))
}

#[inline(always)]
fn broadcast<S: Simd, const N: usize>(s: S, tables: &[[u8; 16]; N]) -> [S::Register; N] {
    let mut registers = [s.splat8(0); N];
    for (register, table) in registers.iter_mut().zip(tables) {
        *register = s.splat128(table);
    }
    registers
}

#[inline(always)]
fn add_look_ups<S: Simd, const N: usize>(
    s: S,
    mut sum: S::Register,
    tables: [S::Register; N],
    nibbles: [S::Register; N],
) -> S::Register {
    for i in 0..N {
        sum = s.xor(sum, s.shuffle(tables[i], nibbles[i]));
    }
    sum
}

/// Fields whose symbols have up to `BITS` bits, in `NIBBLES` nibbles: 1 or 2.
pub(super) struct ShuffleBytes<S: Simd, const NIBBLES: usize, const BITS: usize> {
    simd: S,
    products: Table<[[u8; 16]; NIBBLES]>,
    /// With six bits: the products with the top two, by the high half of a nibble.
    second_tops: Table<S::Register>,
    /// The factors αⁱ.
    powers: [[S::Register; NIBBLES]; BITS],
    log: S::Register,
    exp: S::Register,
    minus_units: S::Register,
}

impl<S: Simd, const NIBBLES: usize, const BITS: usize> ShuffleBytes<S, NIBBLES, BITS> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let mut products = Table::linear(field, |c| nibble_products(field, c, 0), xor_blocks);
        if NIBBLES == 1 {
            let raised = |c: u32| products.get(c).map(|table| table.map(|product| product << 4));
            products =
                Vec::from_iter((0..256).map(|c| xor_blocks(*products.get(c % 16), raised(c / 16)))).into();
        }
        let second_tops = |c| simd.nibble_table(|x| products.get(c)[NIBBLES - 1][x as usize / 4].into());
        let exp = |exponent: u32| field.pow(field.generator, exponent.into());
        Self {
            simd,
            powers: from_fn(|bit| broadcast(simd, products.get(1 << bit))),
            second_tops: Table::new(field, second_tops),
            products,
            log: simd.nibble_table(|x| (0..15).find(|&e| exp(e) == x).unwrap_or(LOG_OF_ZERO.into())),
            exp: simd.nibble_table(exp),
            minus_units: simd.splat8(((field.order - 1) as u8).wrapping_neg()),
        }
    }
}

impl<S: Simd, const NIBBLES: usize, const BITS: usize> Arith for ShuffleBytes<S, NIBBLES, BITS> {
    type Factor = [S::Register; NIBBLES];
    type Operand = [S::Register; NIBBLES];
    type Sum = [S::Register; 1];

    const TILE: (usize, usize) = match (S::ROOMY, BITS) {
        (true, _) => (4, 3),
        (_, 6) => (1, 6),
        _ => (2, 4),
    };
    const PAIRS_TERMS: bool = BITS == 6;
    const SPLITS_NIBBLES: bool = BITS == 8;
    const ONE_LOOK_UP: bool = NIBBLES == 1;

    one_register!(S, u8, 8, splat8);
    xor_addition!();

    inlined! {
        /// By logarithms if they fit a shuffle, and otherwise as Σ aᵢ·(αⁱb).
        fn mul(&self, a: S::Register, b: S::Register) -> S::Register {
            let s = self.simd;
            if NIBBLES == 1 {
                let sum = s.add8(s.shuffle(self.log, a), s.shuffle(self.log, b));
                return s.shuffle(self.exp, s.min8(sum, s.add8(sum, self.minus_units)));
            }
            let mut product = s.if_bit8(a, 0, b);
            for bit in 1..BITS {
                product = s.xor(product, s.if_bit8(a, bit, self.scaled(self.powers[bit], b)));
            }
            product
        }

        fn factor(&self, c: u32) -> Self::Factor { broadcast(self.simd, self.products.get_lane::<u8>(c)) }

        /// Each 16 bytes have a table of their own.
        fn common_scaler(&self, nodes: &[u8], root: u32) -> Option<Self::Factor> {
            let is_common = |run: &[u8; 16]| *run == [run[0]; 16];
            let runs = nodes.as_chunks().0;
            if BITS < 8 || nodes.len() < S::BYTES || !runs.iter().all(is_common) {
                return None;
            }
            let (mut tables, mut scaler) = ([[[0; 16]; 4]; NIBBLES], self.powers[0]);
            for i in 0..NIBBLES {
                for (table, run) in tables[i].iter_mut().zip(runs) {
                    *table = self.products.get_lane::<u8>(u32::from(run[0]) ^ root)[i];
                }
                // SAFETY: four tables fill the widest register.
                scaler[i] = unsafe { self.simd.load(tables[i].as_ptr().cast(), S::BYTES, S::BYTES) };
            }
            Some(scaler)
        }

        fn operand(&self, x: S::Register) -> Self::Operand {
            let mut operand = [x; NIBBLES];
            if NIBBLES > 1 {
                [operand[0], operand[NIBBLES - 1]] = self.simd.nibbles(x);
            }
            operand
        }

        fn start(&self, y: S::Register) -> Self::Sum { [y] }

        fn accumulate(&self, [sum]: Self::Sum, c: Self::Factor, x: Self::Operand) -> Self::Sum {
            [add_look_ups(self.simd, sum, c, x)]
        }

        /// The top two bits of both symbols share a nibble.
        fn pair(&self, [mut first, second]: [Self::Operand; 2]) -> [Self::Operand; 2] {
            let s = self.simd;
            first[NIBBLES - 1] = s.xor(first[NIBBLES - 1], s.mul16(second[NIBBLES - 1], s.splat16(4)));
            [first, second]
        }

        fn accumulate_pair(&self, [sum]: Self::Sum, c: [u32; 2], x: [Self::Operand; 2]) -> Self::Sum {
            let (s, first, second) = (self.simd, self.factor(c[0]), self.factor(c[1]));
            let shared = s.xor(first[NIBBLES - 1], *self.second_tops.get_lane::<u8>(c[1]));
            [add_look_ups(s, sum, [first[0], second[0], shared], [x[0][0], x[1][0], x[0][NIBBLES - 1]])]
        }

        fn finish(&self, [sum]: Self::Sum) -> S::Register { sum }
        fn nibbles(&self, [sum]: Self::Sum) -> [S::Register; 2] { self.simd.nibbles(sum) }
    }
}

/// Fields whose symbols have 3 or 4 nibbles. A vector is two registers, which a sum holds as low bytes and high bytes.
pub(super) struct ShuffleWords<S: Simd, const NIBBLES: usize> {
    simd: S,
    products: Table<[[[u8; 16]; NIBBLES]; 2]>,
    carryless: Carryless<S>,
    /// Given a constant, the compiler would trade this one shuffle for two.
    low_then_high: S::Register,
}

impl<S: Simd, const NIBBLES: usize> ShuffleWords<S, NIBBLES> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let products = |c| [0, 1].map(|byte| nibble_products(field, c, byte));
        let xor = |a: [_; 2], b: [_; 2]| [xor_blocks(a[0], b[0]), xor_blocks(a[1], b[1])];
        Self {
            simd,
            products: Table::linear(field, products, xor),
            carryless: Carryless::new(simd, field),
            low_then_high: simd.splat128(&LOW_THEN_HIGH),
        }
    }

    #[inline(always)]
    fn arrange(&self, [a, b]: [S::Register; 2], order: S::Register) -> [S::Register; 2] {
        [self.simd.shuffle(a, order), self.simd.shuffle(b, order)]
    }
}

impl<S: Simd, const NIBBLES: usize> Arith for ShuffleWords<S, NIBBLES> {
    type Factor = [[S::Register; NIBBLES]; 2];
    type Operand = [S::Register; NIBBLES];
    type Sum = [S::Register; 2];

    const TILE: (usize, usize) = (1, 4);
    const SPLITS_NIBBLES: bool = true;

    whole_registers!(S, u16, 2);

    inlined! {
        fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            [self.simd.xor(a[0], b[0]), self.simd.xor(a[1], b[1])]
        }

        fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector { self.add(a, b) }

        fn mul(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            let (first, second) = (self.carryless.mul(a[0], b[0]), self.carryless.mul(a[1], b[1]));
            let (low, high) = ([first[0], second[0]], [first[1], second[1]]);
            self.add_scaled(low, self.factor(self.carryless.overflow), self.operand(high))
        }

        fn factor(&self, c: u32) -> Self::Factor {
            let [low, high] = self.products.get(c);
            [broadcast(self.simd, low), broadcast(self.simd, high)]
        }

        fn common_scaler(&self, nodes: &[u8], root: u32) -> Option<Self::Factor> {
            if nodes[2..] != nodes[..nodes.len() - 2] {
                return None;
            }
            Some(self.factor(u32::from(u16::from_ne_bytes([nodes[0], nodes[1]])) ^ root))
        }

        fn operand(&self, x: Self::Vector) -> Self::Operand {
            let [low, high] = self.start(x);
            let mut nibbles = [high; NIBBLES];
            [nibbles[0], nibbles[1]] = self.simd.nibbles(low);
            if NIBBLES == 4 {
                [nibbles[2], nibbles[NIBBLES - 1]] = self.simd.nibbles(high);
            }
            nibbles
        }

        fn start(&self, y: Self::Vector) -> Self::Sum {
            let [a, b] = self.arrange(y, self.low_then_high);
            self.simd.zip64(a, b)
        }

        fn accumulate(&self, [low, high]: Self::Sum, c: Self::Factor, x: Self::Operand) -> Self::Sum {
            [add_look_ups(self.simd, low, c[0], x), add_look_ups(self.simd, high, c[1], x)]
        }

        fn finish(&self, [low, high]: Self::Sum) -> Self::Vector {
            self.arrange(self.simd.zip64(low, high), self.simd.splat128(&INTERLEAVED))
        }

        /// Adding `y` last spares it a trip through the form of a sum.
        fn add_scaled(&self, y: Self::Vector, c: Self::Factor, x: Self::Operand) -> Self::Vector {
            self.add(y, self.finish(self.accumulate(self.splat(0), c, x)))
        }
    }
}
