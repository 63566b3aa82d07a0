//! A table with one entry for each symbol, which no symbol can index out of bounds.

use crate::arithmetic::Arithmetic;
use crate::word::Word;

pub(in crate::kernels) struct Table<T> {
    /// At least 256 entries, and a power of two.
    entries: Box<[T]>,
}

impl<T: Copy> From<Vec<T>> for Table<T> {
    fn from(mut entries: Vec<T>) -> Self {
        entries.resize(entries.len().next_power_of_two().max(256), entries[0]);
        Self { entries: entries.into() }
    }
}

impl<T: Copy> Table<T> {
    pub(in crate::kernels) fn new(field: &Arithmetic, entry: impl Fn(u32) -> T) -> Self {
        Self::from(Vec::from_iter((0..field.order).map(entry)))
    }

    /// In characteristic 2, for entries with entry(a + b) = `xor`(entry(a), entry(b)): only single bits are computed.
    pub(super) fn linear(field: &Arithmetic, entry: impl Fn(u32) -> T, xor: impl Fn(T, T) -> T) -> Self {
        let mut entries = Vec::with_capacity(field.order.max(256) as usize);
        entries.push(entry(0));
        for bit in 0..field.degree {
            let top = entry(1 << bit);
            (0..entries.len()).for_each(|low| entries.push(xor(top, entries[low])));
        }
        Self::from(entries)
    }

    #[inline(always)]
    pub(super) fn get(&self, symbol: u32) -> &T {
        // SAFETY: the length is a power of two, so the masked index is below it.
        unsafe { self.entries.get_unchecked(symbol as usize & (self.entries.len() - 1)) }
    }

    /// For a symbol from a lane of type `L`. A byte needs no mask.
    #[inline(always)]
    pub(in crate::kernels) fn get_lane<L: Word>(&self, symbol: u32) -> &T {
        if L::BITS > 8 {
            return self.get(symbol);
        }
        // SAFETY: there are at least 256 entries.
        unsafe { self.entries.get_unchecked(usize::from(symbol as u8)) }
    }
}

/// c·x, or 0 where `x` is outside the field, as the spare slots of a look-up are.
pub(super) fn product_or_zero(field: &Arithmetic, c: u32, x: u32) -> u32 {
    if x < field.order { field.mul(c, x) } else { 0 }
}

pub(super) fn xor_blocks<const N: usize>(a: [[u8; 16]; N], b: [[u8; 16]; N]) -> [[u8; 16]; N] {
    std::array::from_fn(|block| (u128::from_ne_bytes(a[block]) ^ u128::from_ne_bytes(b[block])).to_ne_bytes())
}

/// Its sum with any logarithm of a nibble keeps the top bit, so a shuffle then gives 0.
pub(super) const LOG_OF_ZERO: u8 = 0xD0;
/// Gathers the low bytes of eight 16-bit lanes, then their high bytes.
pub(super) const LOW_THEN_HIGH: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];
/// The inverse of [`LOW_THEN_HIGH`].
pub(super) const INTERLEAVED: [u8; 16] = [0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15];
