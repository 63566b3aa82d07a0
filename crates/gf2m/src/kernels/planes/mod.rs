//! Large matrix products with fewer operations than the direct one, as a few products in a smaller ring.
//!
//! A bilinear algorithm writes c·x as Σₘ liftₘ(φₘ(c)·ψₘ(x)), where every map is linear. So a product of matrices is
//! one product for each *plane* m, and the maps are paid for once an entry, not once a term.

mod decomposition;
pub(super) mod kronecker;
mod pieces;
pub(super) mod shuffled;
mod steps;
pub(super) mod symmetric;

use std::panic::RefUnwindSafe;

use self::steps::{Packed, Register, Step};
use super::arith::Arith;
use super::product::Product;

type Vector<P, const M: usize> = <<P as Planes<M>>::Arith as Arith>::Vector;

/// A bilinear algorithm with up to `M` planes. Its methods must be inlined, as those of [`Arith`].
///
/// A step takes two terms or two rows at once, or neither. The second of a pair of vectors is then the other term,
/// the other row, or unused.
pub(super) trait Planes<const M: usize>: Send + Sync + RefUnwindSafe + 'static {
    type Arith: Arith;
    type Step: Step;

    fn step(&self) -> &Self::Step;
    fn count(&self) -> usize;
    /// How many terms a sum takes. At least 2.
    fn most_terms(&self) -> usize;
    /// The least rows, depth and vectors at which this beats the direct product.
    fn threshold(&self) -> [usize; 3];

    /// φ(c) for any `c`, as [`Step::factor`] takes it.
    fn factors(&self, c: u32) -> &[Packed<Self::Step>; M];
    /// Gives ψₘ(x) to `put(m, _)`, for every plane.
    fn split(
        &self,
        arith: &Self::Arith,
        x: [Vector<Self, M>; 2],
        put: impl FnMut(usize, Register<Self::Step>),
    );
    /// y + Σₘ liftₘ(`sum(m)`).
    fn join(
        &self,
        arith: &Self::Arith,
        y: [Vector<Self, M>; 2],
        sum: impl Fn(usize) -> Register<Self::Step>,
    ) -> [Vector<Self, M>; 2];
}

/// Any [`Planes`] of one [`Arith`].
pub(super) trait LargeProduct<A>: Send + Sync + RefUnwindSafe {
    fn pays(&self, product: &Product<'_>) -> bool;

    /// # Safety
    /// See [`Product`]. The depth must not be 0.
    unsafe fn run(&self, arith: &A, product: &Product<'_>);
}
