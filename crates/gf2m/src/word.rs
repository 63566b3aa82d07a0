//! The integer types that store symbols.

use std::fmt::{Debug, Display};
use std::hash::Hash;

mod sealed {
    pub trait Sealed {}
}

/// An unsigned integer that stores a symbol: `u8`, `u16` or `u32`.
pub trait Word:
    sealed::Sealed + Copy + Default + Ord + Hash + Debug + Display + Into<u32> + Send + Sync + 'static
{
    /// The symbol 0, which is every field's zero.
    const ZERO: Self;
    /// The symbol 1, which is every field's one.
    const ONE: Self;
    /// The width in bits.
    const BITS: u32;

    /// Keeps the low bits of `symbol`.
    fn truncate(symbol: u32) -> Self;

    /// Widens to `u32`.
    #[inline(always)]
    fn symbol(self) -> u32 {
        self.into()
    }
}

macro_rules! word {
    ($($type:ty),*) => {$(
        impl sealed::Sealed for $type {}

        impl Word for $type {
            const ZERO: Self = 0;
            const ONE: Self = 1;
            const BITS: u32 = <$type>::BITS;

            #[inline(always)]
            fn truncate(symbol: u32) -> Self {
                symbol as $type
            }
        }
    )*};
}
word!(u8, u16, u32);
