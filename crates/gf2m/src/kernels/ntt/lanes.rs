//! The few operations on 32-bit lanes that the transform needs, and their portable form.

/// An instruction set. A value of the type is the proof that the processor has it.
pub(super) trait Lanes: Copy {
    type Vector: Copy;
    const COUNT: usize;

    /// Reads the first `COUNT` words.
    fn load(self, words: &[u32]) -> Self::Vector;
    /// Writes the first `COUNT` words.
    fn store(self, words: &mut [u32], vector: Self::Vector);
    fn splat(self, word: u32) -> Self::Vector;
    /// Repeats the first `period` lanes, a power of two.
    fn repeat(self, vector: Self::Vector, period: usize) -> Self::Vector;
    /// Alternates the lanes of `a` and `b`.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The inverse of [`Lanes::zip`].
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    // All unsigned and wrapping.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// One lane. The compiler vectorises the long loops where it can.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    type Vector = u32;
    const COUNT: usize = 1;

    fn load(self, words: &[u32]) -> u32 {
        words[0]
    }

    fn store(self, words: &mut [u32], vector: u32) {
        words[0] = vector;
    }

    fn splat(self, word: u32) -> u32 {
        word
    }

    fn repeat(self, vector: u32, _: usize) -> u32 {
        vector
    }

    fn zip(self, a: u32, b: u32) -> [u32; 2] {
        [a, b]
    }

    fn unzip(self, a: u32, b: u32) -> [u32; 2] {
        [a, b]
    }

    fn add(self, a: u32, b: u32) -> u32 {
        a.wrapping_add(b)
    }

    fn sub(self, a: u32, b: u32) -> u32 {
        a.wrapping_sub(b)
    }

    fn min(self, a: u32, b: u32) -> u32 {
        a.min(b)
    }

    fn mul_low(self, a: u32, b: u32) -> u32 {
        a.wrapping_mul(b)
    }

    fn mul_high(self, a: u32, b: u32) -> u32 {
        ((u64::from(a) * u64::from(b)) >> 32) as u32
    }
}
