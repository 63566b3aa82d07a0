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
    /// Fills a vector with copies of these words, whose number is a constant power of two.
    fn repeat(self, words: &[u32]) -> Self::Vector;
    /// Alternates the lanes of `a` and `b`.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The inverse of [`Lanes::zip`].
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    // All unsigned and wrapping.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// (x·w + m·p)/2³² for the root [w, w′], where m is the low half of x·w′. That is below 2p for any x.
    fn montgomery(self, x: Self::Vector, root: [Self::Vector; 2], p: Self::Vector) -> Self::Vector;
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

    fn repeat(self, words: &[u32]) -> u32 {
        words[0]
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

    fn montgomery(self, x: u32, [w, scaled]: [u32; 2], p: u32) -> u32 {
        ((u64::from(x) * u64::from(w) + u64::from(x.wrapping_mul(scaled)) * u64::from(p)) >> 32) as u32
    }
}
