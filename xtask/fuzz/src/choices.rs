//! The fuzzer's bytes, read as a series of choices.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// Each choice of structure takes its own byte or two, so that a mutation changes one thing. Symbols come from a
/// seeded generator, so that short inputs describe whole problems.
pub(crate) struct Choices<'a> {
    bytes: std::slice::Iter<'a, u8>,
    filler: StdRng,
}

impl<'a> Choices<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        let (seed, rest) = bytes.split_first().unwrap_or((&0, &[]));
        Self { bytes: rest.iter(), filler: StdRng::seed_from_u64((*seed).into()) }
    }

    /// From 0 to `most`, and 0 once the bytes have run out.
    pub(crate) fn up_to(&mut self, most: usize) -> usize {
        let digits = self.bytes.by_ref().take(if most < 256 { 1 } else { 2 });
        digits.fold(0, |value, &byte| value << 8 | usize::from(byte)) % (most + 1)
    }

    pub(crate) fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.up_to(most - least)
    }

    pub(crate) fn flag(&mut self) -> bool {
        self.up_to(1) == 1
    }

    pub(crate) fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.up_to(options.len() - 1)]
    }

    pub(crate) fn symbols(&mut self, count: usize, order: u32) -> Vec<u32> {
        (0..count).map(|_| self.filler.random_range(0..order)).collect()
    }

    /// `count` distinct numbers below `bound`: the first ones, or any.
    pub(crate) fn distinct(&mut self, count: usize, bound: usize) -> Vec<usize> {
        if self.flag() {
            (0..count).collect()
        } else {
            rand::seq::index::sample(&mut self.filler, bound, count).into_vec()
        }
    }

    /// The bytes that no choice has used.
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.bytes.as_slice()
    }
}
