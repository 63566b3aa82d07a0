//! Characteristic 2 by byte shuffles. c·x is the sum of c·(each nibble of x), and each of those is a 16-entry look-up.

use super::bit_serial::BitSerial;
use super::table::{INTERLEAVED, LOG_OF_ZERO, LOW_THEN_HIGH, Table, product_or_zero, xor_blocks};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;
use crate::kernels::arith::Arith;

/// Byte `byte` of c·x, for each x that lies in nibble `nibble`.
fn nibble_products(field: &Arithmetic, c: u32, nibble: usize, byte: usize) -> [u8; 16] {
    std::array::from_fn(|x| (product_or_zero(field, c, (x as u32) << (4 * nibble)) >> (8 * byte)) as u8)
}

/// Fields whose symbols have `NIBBLES` nibbles: 1 or 2.
pub(super) struct ShuffleBytes<S: Simd, const NIBBLES: usize> {
    simd: S,
    products: Table<[[u8; 16]; NIBBLES]>,
    bit_serial: BitSerial<S, 8>,
    log: S::Register,
    exp: S::Register,
    minus_units: S::Register,
}

impl<S: Simd, const NIBBLES: usize> ShuffleBytes<S, NIBBLES> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let products = |c| std::array::from_fn(|nibble| nibble_products(field, c, nibble, 0));
        let exp: [u8; 16] = std::array::from_fn(|exponent| field.pow(field.generator, exponent as u64) as u8);
        let log =
            |symbol| exp.iter().position(|&x| usize::from(x) == symbol).map_or(LOG_OF_ZERO, |e| e as u8);
        Self {
            simd,
            products: Table::linear(field, products, xor_blocks),
            bit_serial: BitSerial::new(simd, field),
            log: simd.splat128(&std::array::from_fn(log)),
            exp: simd.splat128(&exp),
            minus_units: simd.splat8(((field.order - 1) as u8).wrapping_neg()),
        }
    }
}

impl<S: Simd, const NIBBLES: usize> Arith for ShuffleBytes<S, NIBBLES> {
    type Factor = [S::Register; NIBBLES];
    type Operand = [S::Register; NIBBLES];
    type Sum = S::Register;

    const TILE: (usize, usize) = if S::ROOMY { (4, 3) } else { (4, 2) };

    one_register!(S, u8, 8, splat8);
    xor_addition!();

    inlined! {
        fn mul(&self, a: S::Register, b: S::Register) -> S::Register {
            if NIBBLES > 1 {
                return self.bit_serial.mul(a, b);
            }
            let s = self.simd;
            let sum = s.add8(s.shuffle(self.log, a), s.shuffle(self.log, b));
            s.shuffle(self.exp, s.min8(sum, s.add8(sum, self.minus_units)))
        }

        fn factor(&self, c: u32) -> Self::Factor {
            let products = self.products.get_byte(c);
            let mut factor = [self.simd.splat128(&products[0]); NIBBLES];
            factor[NIBBLES - 1] = self.simd.splat128(&products[NIBBLES - 1]);
            factor
        }

        fn operand(&self, x: S::Register) -> Self::Operand {
            let mut operand = [x; NIBBLES];
            if NIBBLES > 1 {
                [operand[0], operand[NIBBLES - 1]] = self.simd.nibbles(x);
            }
            operand
        }

        fn start(&self, y: S::Register) -> S::Register { y }

        fn accumulate(&self, mut sum: S::Register, c: Self::Factor, x: Self::Operand) -> S::Register {
            for nibble in 0..NIBBLES {
                sum = self.add(sum, self.simd.shuffle(c[nibble], x[nibble]));
            }
            sum
        }

        fn finish(&self, sum: S::Register) -> S::Register { sum }
    }
}

/// Up to 65,536 elements. A vector is two registers, which a sum holds as low bytes and high bytes.
pub(super) struct ShuffleWords<S: Simd> {
    simd: S,
    products: Table<[[u8; 16]; 8]>,
    bit_serial: BitSerial<S, 16>,
}

impl<S: Simd> ShuffleWords<S> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let products = |c| std::array::from_fn(|index| nibble_products(field, c, index % 4, index / 4));
        Self {
            simd,
            products: Table::linear(field, products, xor_blocks),
            bit_serial: BitSerial::new(simd, field),
        }
    }

    #[inline(always)]
    fn arrange(&self, [a, b]: [S::Register; 2], order: &[u8; 16]) -> [S::Register; 2] {
        let order = self.simd.splat128(order);
        [self.simd.shuffle(a, order), self.simd.shuffle(b, order)]
    }
}

impl<S: Simd> Arith for ShuffleWords<S> {
    type Lane = u16;
    type Vector = [S::Register; 2];
    type Factor = [[u8; 16]; 8];
    type Operand = [S::Register; 4];
    type Sum = [S::Register; 2];

    const BYTES: usize = 2 * S::BYTES;
    const TILE: (usize, usize) = (4, 1);

    #[inline(always)]
    unsafe fn load(&self, from: *const u8, bytes: usize) -> Self::Vector {
        let (s, first) = (self.simd, bytes.min(S::BYTES));
        // SAFETY: the two parts make up `bytes`.
        unsafe { [s.load(from, first, S::BYTES), s.load(from.add(first), bytes - first, S::BYTES)] }
    }

    #[inline(always)]
    unsafe fn store(&self, to: *mut u8, bytes: usize, vector: Self::Vector) {
        let (s, first) = (self.simd, bytes.min(S::BYTES));
        // SAFETY: the two parts make up `bytes`.
        unsafe {
            s.store(to, first, S::BYTES, vector[0]);
            s.store(to.add(first), bytes - first, S::BYTES, vector[1]);
        }
    }

    inlined! {
        fn vectorize<O>(&self, work: impl FnOnce(&Self) -> O) -> O { self.simd.vectorize(self, work) }
        fn splat(&self, c: u32) -> Self::Vector { [self.simd.splat16(c as u16); 2] }

        fn mask(&self, a: Self::Vector, mask: Self::Vector) -> Self::Vector {
            [self.simd.and(a[0], mask[0]), self.simd.and(a[1], mask[1])]
        }

        fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            [self.simd.xor(a[0], b[0]), self.simd.xor(a[1], b[1])]
        }

        fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector { self.add(a, b) }

        fn mul(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            [self.bit_serial.mul(a[0], b[0]), self.bit_serial.mul(a[1], b[1])]
        }

        fn factor(&self, c: u32) -> Self::Factor { *self.products.get(c) }

        fn operand(&self, x: Self::Vector) -> Self::Operand {
            let [low, high] = self.start(x);
            let ([first, second], [third, fourth]) = (self.simd.nibbles(low), self.simd.nibbles(high));
            [first, second, third, fourth]
        }

        fn start(&self, y: Self::Vector) -> Self::Sum {
            let [a, b] = self.arrange(y, &LOW_THEN_HIGH);
            self.simd.zip64(a, b)
        }

        fn accumulate(&self, mut sum: Self::Sum, c: Self::Factor, x: Self::Operand) -> Self::Sum {
            let s = self.simd;
            for index in 0..8 {
                sum[index / 4] = s.xor(sum[index / 4], s.shuffle(s.splat128(&c[index]), x[index % 4]));
            }
            sum
        }

        fn finish(&self, [low, high]: Self::Sum) -> Self::Vector {
            self.arrange(self.simd.zip64(low, high), &INTERLEAVED)
        }
    }
}
