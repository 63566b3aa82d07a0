//! All the kernels of one field and back end, behind one trait object.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::arith::Arith;
use super::buckets::{has_buckets, suits_buckets};
use super::echelon::Echelon;
use super::planes::LargeProduct;
use super::prepared::prepare;
use super::product::Product;
use super::recurrence::Recurrence;
use super::shift::{RawCarry, RowSpans};
use super::slices::{self, Pointwise};
use crate::arithmetic::Arithmetic;

/// Each unsafe method has the contract of the kernel that it calls.
pub(super) trait RawKernels: Send + Sync + RefUnwindSafe {
    fn vector_bytes(&self) -> usize;
    unsafe fn axpy(&self, y: *mut u8, c: u32, x: *const u8, bytes: usize);
    unsafe fn scale(&self, y: *mut u8, c: u32, bytes: usize);
    unsafe fn pointwise(&self, operation: Pointwise, y: *mut u8, a: *const u8, b: *const u8, bytes: usize);
    unsafe fn dot(&self, a: *const u8, b: *const u8, bytes: usize) -> u32;
    unsafe fn product(&self, product: &Product<'_>);
    /// The size of a row of a table as operands, if that form saves time. Only then may the next two be called.
    fn prepared_bytes(&self, rows: usize, bytes: usize) -> Option<usize>;
    unsafe fn prepare(&self, operands: *mut u8, row: *const u8, bytes: usize);
    unsafe fn prepared_product(&self, product: &Product<'_>);
    unsafe fn echelonize(&self, echelon: &Echelon<'_>, pivots: &mut Vec<usize>);
    unsafe fn recurrence(&self, recurrence: &Recurrence<'_>) -> Option<(usize, usize)>;
    unsafe fn mul_by_linear(&self, spans: &RowSpans<'_>, root: u32, shift: usize);
    unsafe fn mul_expansions(&self, spans: &RowSpans<'_>, nodes: *const u8, root: u32, carries: &[RawCarry]);
}

struct Instance<A> {
    arith: A,
    planes: Option<Box<dyn LargeProduct<A>>>,
    field: Arc<Arithmetic>,
}

pub(super) fn direct<A: Arith + RefUnwindSafe>(arith: A, field: &Arc<Arithmetic>) -> Arc<dyn RawKernels> {
    with_planes(arith, None, field)
}

pub(super) fn with_planes<A: Arith + RefUnwindSafe>(
    arith: A,
    planes: Option<Box<dyn LargeProduct<A>>>,
    field: &Arc<Arithmetic>,
) -> Arc<dyn RawKernels> {
    Arc::new(Instance { arith, planes, field: Arc::clone(field) })
}

/// Runs a kernel with its instruction set enabled, under the contract of the calling method.
macro_rules! vectorized {
    ($instance:ident, |$arith:ident| $kernel:expr) => {
        $instance.arith.vectorize(
            #[inline(always)]
            // SAFETY: the arguments pass through unchanged, and `checked` has held them to the kernel's contract.
            move |$arith| unsafe { $kernel },
        )
    };
}

impl<A: Arith + RefUnwindSafe> RawKernels for Instance<A> {
    fn vector_bytes(&self) -> usize {
        A::BYTES
    }

    unsafe fn axpy(&self, y: *mut u8, c: u32, x: *const u8, bytes: usize) {
        vectorized!(self, |arith| slices::axpy(arith, y, c, x, bytes));
    }

    unsafe fn scale(&self, y: *mut u8, c: u32, bytes: usize) {
        vectorized!(self, |arith| slices::scale(arith, y, c, bytes));
    }

    unsafe fn pointwise(&self, operation: Pointwise, y: *mut u8, a: *const u8, b: *const u8, bytes: usize) {
        vectorized!(self, |arith| slices::pointwise(arith, operation, (y, a, b), bytes));
    }

    unsafe fn dot(&self, a: *const u8, b: *const u8, bytes: usize) -> u32 {
        vectorized!(self, |arith| slices::dot(arith, &self.field, a, b, bytes))
    }

    unsafe fn product(&self, product: &Product<'_>) {
        if const { A::ONE_LOOK_UP } && product.is_shallow::<A>() {
            // SAFETY: it is shallow, with one look-up.
            return unsafe { product.run_shallow(&self.arith) };
        }
        if product.depth == 1 && product.accumulate {
            return vectorized!(self, |arith| product.run_single_term(arith, &self.field));
        }
        if const { has_buckets::<A>() }
            && product.rows == 1
            && suits_buckets::<A>(product.depth, product.bytes)
            && product.b.consecutive().is_some()
        {
            return vectorized!(self, |arith| product.run_in_buckets(arith, self.field.degree));
        }
        // SAFETY: both ways touch only the product's own entries, and planes never pay at depth 0.
        unsafe {
            match &self.planes {
                Some(planes) if planes.pays(product) => planes.run(&self.arith, product),
                _ => product.run(&self.arith),
            }
        }
    }

    fn prepared_bytes(&self, rows: usize, bytes: usize) -> Option<usize> {
        (A::SPLITS_NIBBLES && !suits_buckets::<A>(rows, bytes))
            .then_some(bytes / A::BYTES * size_of::<A::Operand>())
    }

    unsafe fn prepare(&self, operands: *mut u8, row: *const u8, bytes: usize) {
        if const { A::SPLITS_NIBBLES } {
            vectorized!(self, |arith| prepare(arith, operands.cast(), row, bytes));
        }
    }

    unsafe fn prepared_product(&self, product: &Product<'_>) {
        if const { A::SPLITS_NIBBLES } {
            vectorized!(self, |arith| product.run_prepared(arith));
        }
    }

    unsafe fn echelonize(&self, echelon: &Echelon<'_>, pivots: &mut Vec<usize>) {
        // SAFETY: the arguments pass through unchanged.
        unsafe { echelon.run(&self.arith, &self.field, pivots) };
    }

    unsafe fn recurrence(&self, recurrence: &Recurrence<'_>) -> Option<(usize, usize)> {
        vectorized!(self, |arith| recurrence.run(arith, &self.field))
    }

    unsafe fn mul_by_linear(&self, spans: &RowSpans<'_>, root: u32, shift: usize) {
        let negated = self.field.neg(root);
        vectorized!(self, |arith| spans.shift_and_scale(arith, negated, shift));
    }

    unsafe fn mul_expansions(&self, spans: &RowSpans<'_>, nodes: *const u8, root: u32, carries: &[RawCarry]) {
        vectorized!(self, |arith| spans.mul_expansions(arith, nodes, root, carries));
    }
}
