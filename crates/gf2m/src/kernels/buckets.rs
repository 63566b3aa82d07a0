//! One long row times a narrow matrix in a binary field of 16-bit symbols, by additions.
//!
//! For each digit of its factor, a row of `b` is added to the bucket of that digit's value. The buckets then give one
//! sum for each bit of a factor, and only those are multiplied.

use super::arith::Arith;
use super::product::Product;

/// The least depth that repays emptying the buckets.
const LEAST_DEPTH: usize = 160;

/// The factors that are read before any of their buckets is written, so that no address waits for a store.
const GROUP: usize = 4;

pub(super) const fn has_buckets<A: Arith>() -> bool {
    A::SPLITS_NIBBLES && size_of::<A::Lane>() == 2
}

/// Whether one row of this depth, times rows of this many bytes, is fastest in buckets. Wider rows share the tables of
/// each factor, and a byte has too few tables to matter.
#[inline]
pub(super) fn suits_buckets<A: Arith>(depth: usize, bytes: usize) -> bool {
    has_buckets::<A>() && depth >= LEAST_DEPTH && bytes.is_multiple_of(A::BYTES) && bytes <= 4 * A::BYTES
}

impl Product<'_> {
    /// # Safety
    /// See [`Product`]. It must have one row and [suit](suits_buckets), with `b` no selection.
    #[inline(always)]
    pub(super) unsafe fn run_in_buckets<A: Arith>(self, arith: &A, degree: u32) {
        for at in (0..self.bytes).step_by(A::BYTES) {
            // SAFETY: a whole vector starts at `at`.
            unsafe {
                match degree {
                    ..=10 => self.vector::<A, 2, 32>(arith, at),
                    11..=12 => self.vector::<A, 3, 16>(arith, at),
                    _ => self.vector::<A, 4, 16>(arith, at),
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn vector<A: Arith, const DIGITS: usize, const BASE: usize>(self, arith: &A, at: usize) {
        let Some(b) = self.b.consecutive() else { unreachable!() };
        let (a, c) = (self.a.row(0), self.c.row(0).wrapping_add(at));
        // Given a constant, the compiler would call `memset`, which is slow to start at this size.
        let mut buckets = [[arith.splat(std::hint::black_box(0)); BASE]; DIGITS];
        // SAFETY: every term is below the depth, and the vector lies in its row of `b`.
        unsafe {
            let factor = |k: usize| A::element(a.add(k * self.a_step)) as usize;
            let mut drop_in = {
                #[inline(always)]
                |k: usize, mut factor: usize| {
                    let x = arith.load(b.row(k).add(at), A::BYTES);
                    for buckets in &mut buckets {
                        buckets[factor % BASE] = arith.add(buckets[factor % BASE], x);
                        factor /= BASE;
                    }
                }
            };
            for first in (0..self.depth / GROUP).map(|group| group * GROUP) {
                let factors: [usize; GROUP] = std::array::from_fn(|i| factor(first + i));
                for i in 0..GROUP {
                    drop_in(first + i, factors[i]);
                }
            }
            for k in self.depth / GROUP * GROUP..self.depth {
                drop_in(k, factor(k));
            }
        }
        // SAFETY: the vector lies in the row of `c`.
        let before = unsafe { if self.accumulate { arith.load(c, A::BYTES) } else { arith.splat(0) } };
        let mut total = arith.start(before);
        for (digit, buckets) in buckets.iter_mut().enumerate() {
            for bit in (0..BASE.ilog2()).rev() {
                // The upper half has this bit, and is then folded into the lower.
                let (half, mut sum) = (1 << bit, arith.splat(0));
                for low in 0..half {
                    sum = arith.add(sum, buckets[half + low]);
                    buckets[low] = arith.add(buckets[low], buckets[half + low]);
                }
                let factor = arith.factor((BASE.pow(digit as u32) * half) as u32);
                total = arith.accumulate(total, factor, arith.operand(sum));
            }
        }
        // SAFETY: as above.
        unsafe { arith.store(c, A::BYTES, arith.finish(total)) };
    }
}
