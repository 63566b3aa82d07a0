//! The vector kernels, and all of the workspace's `unsafe`.
//!
//! There are three layers. `arch` wraps each instruction set as a [`Simd`](arch::Simd). `fields` builds the
//! arithmetic of each kind of field on that, as an [`Arith`](arith::Arith). The algorithms (`slices`, `product`,
//! `planes`, `echelon` and the rest) are written once over `Arith`. `dispatch` hides the choice behind one
//! trait object. `checked` is its safe face, and `Prepared` that of a kept table: each checks every shape before it makes a
//! raw pointer.

// Plain index loops over constant bounds are what the compiler keeps in registers.
#![allow(clippy::needless_range_loop)]

/// Marks each function `#[inline(always)]`: one left out of line would lose the instruction set.
macro_rules! inlined {
    ($($function:item)*) => { $(#[inline(always)] $function)* };
}

/// Evaluates `$body` with the word type of `$bits` bits. A function that takes the width as a value and uses this is
/// compiled here, and not again in each crate that calls it.
macro_rules! on_word {
    ($bits:expr, |$word:ident| $body:expr) => {
        match $bits {
            8 => on_word!(@u8, $word, $body),
            16 => on_word!(@u16, $word, $body),
            _ => on_word!(@u32, $word, $body),
        }
    };
    (@$type:ty, $word:ident, $body:expr) => {{
        type $word = $type;
        $body
    }};
}

mod arch;
mod arith;
mod blocking;
mod buckets;
mod checked;
mod compare;
mod convert;
mod dispatch;
mod echelon;
mod fields;
mod ntt;
mod planes;
mod prepared;
mod product;
mod raw;
mod recurrence;
mod shallow;
mod shift;
mod slices;
mod transpose;

pub(crate) use checked::Kernels;
pub use compare::difference_mask;
pub use ntt::Ntt;
pub(crate) use ntt::Roots;
pub use prepared::Prepared;
pub use product::Sign;
pub use shift::Carry;
pub(crate) use slices::Pointwise;
pub(crate) use transpose::transpose;
