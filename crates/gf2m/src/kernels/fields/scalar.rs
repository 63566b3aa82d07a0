//! Any field, one element at a time: the reference for the vector back ends.

use std::marker::PhantomData;
use std::sync::Arc;

use crate::arithmetic::Arithmetic;
use crate::kernels::arith::Arith;
use crate::word::Word;

pub(super) struct Scalar<L> {
    field: Arc<Arithmetic>,
    lane: PhantomData<fn() -> L>,
}

impl<L> Scalar<L> {
    pub(super) fn new(field: &Arc<Arithmetic>) -> Self {
        Self { field: Arc::clone(field), lane: PhantomData }
    }
}

impl<L: Word> Arith for Scalar<L> {
    type Lane = L;
    type Vector = u32;
    type Factor = u32;
    type Operand = u32;
    type Sum = u32;

    const BYTES: usize = size_of::<L>();
    const TILE: (usize, usize) = (2, 2);

    #[inline(always)]
    fn vectorize<R>(&self, work: impl FnOnce(&Self) -> R) -> R {
        work(self)
    }

    #[inline(always)]
    unsafe fn load(&self, from: *const u8, _: usize) -> u32 {
        // SAFETY: a vector is one lane, and no kernel asks for less.
        unsafe { Self::element(from) }
    }

    #[inline(always)]
    unsafe fn store(&self, to: *mut u8, _: usize, vector: u32) {
        // SAFETY: a vector is one lane, so exactly the bytes that are asked for are written.
        unsafe { to.cast::<L>().write(L::truncate(vector)) }
    }

    inlined! {
        fn splat(&self, c: u32) -> u32 { c }
        fn mask(&self, a: u32, mask: u32) -> u32 { a & mask }
        fn add(&self, a: u32, b: u32) -> u32 { self.field.add(a, b) }
        fn sub(&self, a: u32, b: u32) -> u32 { self.field.sub(a, b) }
        fn mul(&self, a: u32, b: u32) -> u32 { self.field.mul(a, b) }
        fn factor(&self, c: u32) -> u32 { c }
        fn operand(&self, x: u32) -> u32 { x }
        fn start(&self, y: u32) -> u32 { y }
        fn accumulate(&self, sum: u32, c: u32, x: u32) -> u32 { self.add(sum, self.mul(c, x)) }
        fn finish(&self, sum: u32) -> u32 { sum }
    }
}
