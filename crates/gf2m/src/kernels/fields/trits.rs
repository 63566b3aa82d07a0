//! Sums in characteristic 3, with a digit in each nibble and room for it to grow.

use crate::kernels::arch::Simd;

/// The two digits of a number below 9, in the two nibbles.
pub(in crate::kernels) fn spread(pair: u32) -> u8 {
    (pair % 3 + pair / 3 * 16) as u8
}

pub(in crate::kernels) struct TritPairs<S: Simd> {
    simd: S,
    /// A nibble modulo 3, times 1, 3 and 16.
    residues: [S::Register; 3],
}

impl<S: Simd> TritPairs<S> {
    pub(in crate::kernels) fn new(simd: S) -> Self {
        Self { simd, residues: [1, 3, 16].map(|weight| simd.nibble_table(|n| n % 3 * weight)) }
    }

    inlined! {
        /// The number below 9 that a sum stands for: the inverse of [`spread`].
        pub(in crate::kernels) fn gather(&self, sum: S::Register) -> S::Register { self.weigh(sum, self.residues[1]) }

        /// Brings each nibble below 3.
        pub(in crate::kernels) fn reduce(&self, sum: S::Register) -> S::Register { self.weigh(sum, self.residues[2]) }

        /// Brings each nibble to 6 or less with no shuffle, since 4 ≡ 1.
        pub(in crate::kernels) fn shrink(&self, sum: S::Register) -> S::Register {
            let (s, low_bits) = (self.simd, self.simd.splat8(0x33));
            s.add8(s.and(sum, low_bits), s.and(s.shift_right16(sum, 2), low_bits))
        }

        fn weigh(&self, sum: S::Register, high_table: S::Register) -> S::Register {
            let (s, [low, high]) = (self.simd, self.simd.nibbles(sum));
            s.add8(s.shuffle(self.residues[0], low), s.shuffle(high_table, high))
        }
    }
}
