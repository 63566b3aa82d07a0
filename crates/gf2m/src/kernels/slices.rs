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

/// Calls `step(index, bytes)` for each vector in `bytes`, of which the last may be cut short.
#[inline(always)]
pub(super) fn sweep<A: Arith>(bytes: usize, mut step: impl FnMut(usize, usize)) {
    if const { A::BULKY } {
        for vector in 0..bytes.div_ceil(A::BYTES) {
            step(vector, A::BYTES.min(bytes - vector * A::BYTES));
        }
    } else {
        for vector in 0..bytes / A::BYTES {
            step(vector, A::BYTES);
        }
        if !bytes.is_multiple_of(A::BYTES) {
            step(bytes / A::BYTES, bytes % A::BYTES);
        }
    }
}

/// y = map(the inputs), which may include y itself.
#[inline(always)]
unsafe fn update<A: Arith, const N: usize>(
    arith: &A,
    y: *mut u8,
    inputs: [*const u8; N],
    bytes: usize,
    map: impl Fn([A::Vector; N]) -> A::Vector,
) {
    sweep::<A>(
        bytes,
        #[inline(always)]
        // SAFETY: `sweep` stays below `bytes`.
        |vector, part| unsafe {
            let (at, mut values) = (vector * A::BYTES, [arith.splat(0); N]);
            for i in 0..N {
                values[i] = arith.load(inputs[i].add(at), part);
            }
            arith.store(y.add(at), part, map(values));
        },
    );
}

#[inline(always)]
#[rustfmt::skip]
pub(super) unsafe fn axpy<A: Arith>(arith: &A, y: *mut u8, c: u32, x: *const u8, bytes: usize) {
    let c = arith.scaler(c);
    let map = { #[inline(always)] |[y, x]: [A::Vector; 2]| arith.add_scaled(y, c, arith.operand(x)) };
    // So few instructions multiply a byte in characteristic 2 that the loop's own would count.
    let round = 4 * A::BYTES;
    let done = if const { size_of::<A::Sum>() == A::BYTES } { bytes / round * round } else { 0 };
    // SAFETY: both slices have `bytes` bytes, and only `y` is written.
    unsafe {
        for at in (0..done / round).map(|index| index * round) {
            update(arith, y.add(at), [y.add(at), x.add(at)], round, map);
        }
        update(arith, y.add(done), [y.add(done), x.add(done)], bytes - done, map);
    }
}

#[inline(always)]
#[rustfmt::skip]
pub(super) unsafe fn scale<A: Arith>(arith: &A, y: *mut u8, c: u32, bytes: usize) {
    let c = arith.scaler(c);
    // SAFETY: `y` has `bytes` bytes, and is the only slice.
    unsafe { update(arith, y, [y], bytes, #[inline(always)] |[y]| arith.scaled(c, y)) }
}

#[inline(always)]
#[rustfmt::skip]
pub(super) unsafe fn pointwise<A: Arith>(
    arith: &A,
    operation: Pointwise,
    (y, a, b): (*mut u8, *const u8, *const u8),
    bytes: usize,
) {
    // SAFETY: all three slices have `bytes` bytes, and only `y` is written.
    unsafe {
        match operation {
            Pointwise::Add => update(arith, y, [y, a], bytes, #[inline(always)] |[y, a]| arith.add(y, a)),
            Pointwise::Subtract => update(arith, y, [y, a], bytes, #[inline(always)] |[y, a]| arith.sub(y, a)),
            Pointwise::Multiply | Pointwise::Product => {
                let inputs = if matches!(operation, Pointwise::Multiply) { [y, a] } else { [a, b] };
                update(arith, y, inputs, bytes, #[inline(always)] |[a, b]| arith.mul(a, b));
            }
            Pointwise::AddProduct | Pointwise::Horner => {
                let inputs = if matches!(operation, Pointwise::Horner) { [y, a, b] } else { [a, b, y] };
                update(arith, y, inputs, bytes, #[inline(always)] |[a, b, c]| arith.mul_add(a, b, c));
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
        |vector, part| unsafe {
            let at = vector * A::BYTES;
            sum = arith.mul_add(arith.load(a.add(at), part), arith.load(b.add(at), part), sum);
        },
    );
    let mut lanes = [A::Lane::ZERO; 64];
    let lanes = &mut lanes[..A::BYTES / size_of::<A::Lane>()];
    // SAFETY: `lanes` is one vector long.
    unsafe { arith.store(lanes.as_mut_ptr().cast(), A::BYTES, sum) };
    lanes.iter().fold(0, |total, lane| field.add(total, lane.symbol()))
}
