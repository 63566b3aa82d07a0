//! Characteristic 2 with GFNI. A product with a constant is linear over GF(2), so it is a bit matrix.

use super::carryless::Carryless;
use super::logarithms::Logarithms;
use super::table::{INTERLEAVED, LOW_THEN_HIGH, Table, product_or_zero, xor_blocks};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::{Gfni, Simd};
use crate::kernels::arith::Arith;
use crate::modulus::Residues;

const HIGH_THEN_LOW: [u8; 16] = [1, 3, 5, 7, 9, 11, 13, 15, 0, 2, 4, 6, 8, 10, 12, 14];

/// The linear map on bytes that sends bit j to the low byte of `image(j)`, as GFNI encodes it.
fn bit_matrix(image: impl Fn(u32) -> u32) -> u64 {
    let column = |j: u32| (0..8).map(|i| u64::from(image(j) >> i & 1) << (8 * (7 - i) + j)).sum::<u64>();
    (0..8).map(column).sum()
}

/// The isomorphisms from a GF(256) to the one that the processor multiplies in, and back.
fn aes_isomorphisms<S: Gfni>(field: &Arithmetic) -> [u64; 2] {
    let aes = Residues::new(2, 8, S::AES_MODULUS);
    let at =
        |polynomial: u32, x: u32| (0..=8).rev().fold(0, |value, i| aes.mul(value, x) ^ (polynomial >> i & 1));
    let root = (0..256).find(|&x| at(field.modulus, x) == 0).expect("all fields of one order are isomorphic");
    let images: Vec<u32> = (0..256).map(|symbol| at(symbol, root)).collect();
    let preimage = |j: u32| images.iter().take_while(|&&image| image != 1 << j).count() as u32;
    [bit_matrix(|j| images[1 << j]), bit_matrix(preimage)]
}

/// Up to 256 elements. `FULL` is GF(256) itself.
pub(super) struct GfniBytes<S: Gfni, const FULL: bool> {
    simd: S,
    matrices: Table<u64>,
    logarithms: Logarithms<S>,
    to_aes: S::Register,
    from_aes: S::Register,
}

impl<S: Gfni, const FULL: bool> GfniBytes<S, FULL> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let matrices =
            Table::linear(field, |c| bit_matrix(|j| product_or_zero(field, c, 1 << j)), |a, b| a ^ b);
        let [to_aes, from_aes] =
            if FULL { aes_isomorphisms::<S>(field) } else { [0; 2] }.map(|map| simd.splat64(map));
        Self { simd, matrices, logarithms: Logarithms::new(simd, field), to_aes, from_aes }
    }
}

impl<S: Gfni, const FULL: bool> Arith for GfniBytes<S, FULL> {
    type Factor = S::Register;
    type Operand = S::Register;
    type Sum = S::Register;

    const TILE: (usize, usize) = (4, 4);

    one_register!(S, u8, 8, splat8);
    xor_addition!();

    inlined! {
        fn mul(&self, a: S::Register, b: S::Register) -> S::Register {
            if !FULL {
                return self.logarithms.mul(a, b);
            }
            let s = self.simd;
            let (a, b) = (s.apply_bit_matrices(self.to_aes, a), s.apply_bit_matrices(self.to_aes, b));
            s.apply_bit_matrices(self.from_aes, s.mul_in_aes_field(a, b))
        }

        fn factor(&self, c: u32) -> S::Register { self.simd.splat64(*self.matrices.get_lane::<u8>(c)) }
        fn operand(&self, x: S::Register) -> S::Register { x }
        fn start(&self, y: S::Register) -> S::Register { y }
        fn accumulate(&self, sum: S::Register, c: S::Register, x: S::Register) -> S::Register {
            self.add(sum, self.simd.apply_bit_matrices(c, x))
        }
        fn finish(&self, sum: S::Register) -> S::Register { sum }
    }
}

/// Up to 65,536 elements. A 16×16 bit matrix is four 8×8 blocks. With low and high bytes in separate 64-bit lanes,
/// one instruction applies the diagonal blocks, and one the other two.
pub(super) struct GfniWords<S: Gfni> {
    simd: S,
    blocks: Table<[[u8; 16]; 2]>,
    carryless: Carryless<S>,
}

impl<S: Gfni> GfniWords<S> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        let blocks = |c: u32| {
            let block = |to: u32, from: u32| bit_matrix(|j| product_or_zero(field, c, 1 << (from + j)) >> to);
            let pair = |low: u64, high: u64| (u128::from(low) | u128::from(high) << 64).to_le_bytes();
            [pair(block(0, 0), block(8, 8)), pair(block(0, 8), block(8, 0))]
        };
        Self {
            simd,
            blocks: Table::linear(field, blocks, xor_blocks),
            carryless: Carryless::new(simd, field),
        }
    }

    #[inline(always)]
    fn arrange(&self, a: S::Register, order: &[u8; 16]) -> S::Register {
        self.simd.shuffle(a, self.simd.splat128(order))
    }
}

impl<S: Gfni> Arith for GfniWords<S> {
    type Factor = [S::Register; 2];
    type Operand = [S::Register; 2];
    type Sum = S::Register;

    const TILE: (usize, usize) = (4, 4);

    one_register!(S, u16, 16, splat16);
    xor_addition!();

    inlined! {
        fn mul(&self, a: S::Register, b: S::Register) -> S::Register {
            let [low, high] = self.carryless.mul(a, b);
            self.add(low, self.scaled(self.factor(self.carryless.overflow), high))
        }

        fn factor(&self, c: u32) -> [S::Register; 2] {
            let [diagonal, crossed] = self.blocks.get(c);
            [self.simd.splat128(diagonal), self.simd.splat128(crossed)]
        }

        fn operand(&self, x: S::Register) -> [S::Register; 2] { [self.start(x), self.arrange(x, &HIGH_THEN_LOW)] }
        fn start(&self, y: S::Register) -> S::Register { self.arrange(y, &LOW_THEN_HIGH) }

        fn accumulate(&self, sum: S::Register, c: [S::Register; 2], x: [S::Register; 2]) -> S::Register {
            let s = self.simd;
            s.xor(s.xor(sum, s.apply_bit_matrices(c[0], x[0])), s.apply_bit_matrices(c[1], x[1]))
        }

        fn finish(&self, sum: S::Register) -> S::Register { self.arrange(sum, &INTERLEAVED) }
    }
}
