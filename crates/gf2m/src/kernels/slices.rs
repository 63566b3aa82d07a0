//! Kernels that make one pass over slices.
//!
//! # Safety
//! Every pointer must be aligned for the lane and valid for `bytes` bytes; `y` for writing too.

use super::arith::Arith;
use crate::arithmetic::Arithmetic;
use crate::word::Word;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Pointwise {
    /// y + a
    Add,
    /// y − a
    Subtract,
    /// y·a
    Multiply,
    /// a·b
    Product,
    /// y + a·b
    AddProduct,
    /// y·a + b
    Horner,
}

/// Calls `step(offset, bytes)` for each whole vector, and for what is left.
#[inline(always)]
pub(super) fn sweep<A: Arith>(bytes: usize, mut step: impl FnMut(usize, usize)) {
    let whole = bytes / A::BYTES;
    for vector in 0..whole {
        step(vector * A::BYTES, A::BYTES);
    }
    if whole * A::BYTES < bytes {
        step(whole * A::BYTES, bytes % A::BYTES);
    }
}

/// y = map(y, a, b). The loads of unused arguments are optimised away.
#[inline(always)]
unsafe fn update<A: Arith>(
    arith: &A,
    (y, a, b): (*mut u8, *const u8, *const u8),
    bytes: usize,
    map: impl Fn(A::Vector, A::Vector, A::Vector) -> A::Vector,
) {
    sweep::<A>(
        bytes,
        #[inline(always)]
        // SAFETY: `sweep` stays below `bytes`.
        |at, part| unsafe {
            let value =
                map(arith.load(y.add(at), part), arith.load(a.add(at), part), arith.load(b.add(at), part));
            arith.store(y.add(at), part, value);
        },
    );
}

#[inline(always)]
pub(super) unsafe fn axpy<A: Arith>(arith: &A, y: *mut u8, c: u32, x: *const u8, bytes: usize) {
    let c = arith.scaler(c);
    // SAFETY: the caller's promise.
    unsafe {
        update(
            arith,
            (y, x, x),
            bytes,
            #[inline(always)]
            |y, x, _| arith.add_scaled(y, c, arith.operand(x)),
        );
    }
}

#[inline(always)]
pub(super) unsafe fn scale<A: Arith>(arith: &A, y: *mut u8, c: u32, bytes: usize) {
    let c = arith.scaler(c);
    // SAFETY: the caller's promise.
    unsafe {
        update(
            arith,
            (y, y, y),
            bytes,
            #[inline(always)]
            |y, _, _| arith.scaled(c, y),
        );
    }
}

#[inline(always)]
#[rustfmt::skip]
pub(super) unsafe fn pointwise<A: Arith>(
    arith: &A,
    operation: Pointwise,
    slices: (*mut u8, *const u8, *const u8),
    bytes: usize,
) {
    let (y, a, b) = slices;
    // SAFETY: the caller's promise.
    unsafe {
        match operation {
            Pointwise::Add => update(arith, slices, bytes, #[inline(always)] |y, a, _| arith.add(y, a)),
            Pointwise::Subtract => update(arith, slices, bytes, #[inline(always)] |y, a, _| arith.sub(y, a)),
            Pointwise::Multiply | Pointwise::Product => {
                let b = if matches!(operation, Pointwise::Multiply) { y } else { b };
                update(arith, (y, a, b), bytes, #[inline(always)] |_, a, b| arith.mul(a, b));
            }
            Pointwise::AddProduct => {
                update(arith, slices, bytes, #[inline(always)] |y, a, b| arith.add(y, arith.mul(a, b)));
            }
            Pointwise::Horner => {
                update(arith, slices, bytes, #[inline(always)] |y, a, b| arith.add(arith.mul(y, a), b));
            }
        }
    }
}

#[inline(always)]
pub(super) unsafe fn dot<A: Arith>(
    arith: &A,
    field: &Arithmetic,
    a: *const u8,
    b: *const u8,
    bytes: usize,
) -> u32 {
    let mut sum = arith.splat(0);
    sweep::<A>(
        bytes,
        #[inline(always)]
        // SAFETY: `sweep` stays below `bytes`.
        |at, part| unsafe {
            sum = arith.add(sum, arith.mul(arith.load(a.add(at), part), arith.load(b.add(at), part)));
        },
    );
    let mut lanes = [A::Lane::ZERO; 64];
    let lanes = &mut lanes[..A::BYTES / size_of::<A::Lane>()];
    // SAFETY: `lanes` is one vector long.
    unsafe { arith.store(lanes.as_mut_ptr().cast(), A::BYTES, sum) };
    lanes.iter().fold(0, |total, lane| field.add(total, lane.symbol()))
}
