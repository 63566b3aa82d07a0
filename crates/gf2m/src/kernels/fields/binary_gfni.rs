//! Characteristic 2 with GFNI. A product with a constant is linear over GF(2), so it is a bit matrix.

use std::arch::x86_64::__m512i as R;

use super::bit_serial::BitSerial;
use super::logarithms::Logarithms;
use super::table::{INTERLEAVED, LOW_THEN_HIGH, Table, product_or_zero, xor_blocks};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;
use crate::kernels::arch::avx512::Avx512;
use crate::kernels::arith::Arith;
use crate::modulus::Residues;

const AES_MODULUS: u32 = 0x11B;
const HIGH_THEN_LOW: [u8; 16] = [1, 3, 5, 7, 9, 11, 13, 15, 0, 2, 4, 6, 8, 10, 12, 14];

/// The linear map on bytes that sends bit j to the low byte of `image(j)`, as GFNI encodes it.
fn bit_matrix(image: impl Fn(u32) -> u32) -> u64 {
    let column = |j: u32| (0..8).map(|i| u64::from(image(j) >> i & 1) << (8 * (7 - i) + j)).sum::<u64>();
    (0..8).map(column).sum()
}

/// The isomorphisms from a GF(256) to the one that the processor multiplies in, and back.
fn aes_isomorphisms(field: &Arithmetic) -> [u64; 2] {
    let aes = Residues::new(2, 8, AES_MODULUS);
    let at =
        |polynomial: u32, x: u32| (0..=8).rev().fold(0, |value, i| aes.mul(value, x) ^ (polynomial >> i & 1));
    let root = (0..256).find(|&x| at(field.modulus, x) == 0).expect("all fields of one order are isomorphic");
    let images: Vec<u32> = (0..256).map(|symbol| at(symbol, root)).collect();
    let preimage = |j: u32| images.iter().take_while(|&&image| image != 1 << j).count() as u32;
    [bit_matrix(|j| images[1 << j]), bit_matrix(preimage)]
}

/// Up to 256 elements. `FULL` is GF(256) itself.
pub(super) struct GfniBytes<const FULL: bool> {
    simd: Avx512,
    matrices: Table<u64>,
    logarithms: Logarithms,
    to_aes: R,
    from_aes: R,
}

impl<const FULL: bool> GfniBytes<FULL> {
    pub(super) fn new(simd: Avx512, field: &Arithmetic) -> Self {
        let matrices =
            Table::linear(field, |c| bit_matrix(|j| product_or_zero(field, c, 1 << j)), |a, b| a ^ b);
        let [to_aes, from_aes] =
            if FULL { aes_isomorphisms(field) } else { [0; 2] }.map(|map| simd.splat64(map));
        Self { simd, matrices, logarithms: Logarithms::new(simd, field), to_aes, from_aes }
    }
}

impl<const FULL: bool> Arith for GfniBytes<FULL> {
    type Factor = R;
    type Operand = R;
    type Sum = R;

    const TILE: (usize, usize) = (4, 4);

    one_register!(Avx512, u8, 8, splat8);
    xor_addition!();

    inlined! {
        fn mul(&self, a: R, b: R) -> R {
            if !FULL {
                return self.logarithms.mul(a, b);
            }
            let s = self.simd;
            let (a, b) = (s.apply_bit_matrices(self.to_aes, a), s.apply_bit_matrices(self.to_aes, b));
            s.apply_bit_matrices(self.from_aes, s.mul_in_aes_field(a, b))
        }

        fn factor(&self, c: u32) -> R { self.simd.splat64(*self.matrices.get_byte(c)) }
        fn operand(&self, x: R) -> R { x }
        fn start(&self, y: R) -> R { y }
        fn accumulate(&self, sum: R, c: R, x: R) -> R { self.add(sum, self.simd.apply_bit_matrices(c, x)) }
        fn finish(&self, sum: R) -> R { sum }
    }
}

/// Up to 65,536 elements. A 16×16 bit matrix is four 8×8 blocks. With low and high bytes in separate 64-bit lanes,
/// one instruction applies the diagonal blocks, and one the other two.
pub(super) struct GfniWords {
    simd: Avx512,
    blocks: Table<[[u8; 16]; 2]>,
    bit_serial: BitSerial<Avx512, 16>,
}

impl GfniWords {
    pub(super) fn new(simd: Avx512, field: &Arithmetic) -> Self {
        let blocks = |c: u32| {
            let block = |to: u32, from: u32| bit_matrix(|j| product_or_zero(field, c, 1 << (from + j)) >> to);
            let pair = |low: u64, high: u64| (u128::from(low) | u128::from(high) << 64).to_le_bytes();
            [pair(block(0, 0), block(8, 8)), pair(block(0, 8), block(8, 0))]
        };
        Self {
            simd,
            blocks: Table::linear(field, blocks, xor_blocks),
            bit_serial: BitSerial::new(simd, field),
        }
    }

    #[inline(always)]
    fn arrange(&self, a: R, order: &[u8; 16]) -> R {
        self.simd.shuffle(a, self.simd.splat128(order))
    }
}

impl Arith for GfniWords {
    type Factor = [R; 2];
    type Operand = [R; 2];
    type Sum = R;

    const TILE: (usize, usize) = (4, 4);

    one_register!(Avx512, u16, 16, splat16);
    xor_addition!();

    inlined! {
        fn mul(&self, a: R, b: R) -> R { self.bit_serial.mul(a, b) }

        fn factor(&self, c: u32) -> [R; 2] {
            let [diagonal, crossed] = self.blocks.get(c);
            [self.simd.splat128(diagonal), self.simd.splat128(crossed)]
        }

        fn operand(&self, x: R) -> [R; 2] { [self.start(x), self.arrange(x, &HIGH_THEN_LOW)] }
        fn start(&self, y: R) -> R { self.arrange(y, &LOW_THEN_HIGH) }

        fn accumulate(&self, sum: R, c: [R; 2], x: [R; 2]) -> R {
            let s = self.simd;
            s.xor(s.xor(sum, s.apply_bit_matrices(c[0], x[0])), s.apply_bit_matrices(c[1], x[1]))
        }

        fn finish(&self, sum: R) -> R { self.arrange(sum, &INTERLEAVED) }
    }
}
