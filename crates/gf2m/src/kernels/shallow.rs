//! A few chosen rows added to many others, in a field where a factor is one register and serves two rows.
//!
//! All the factors of such a pair then stay in registers while it is swept, and nothing has to be prepared.

use std::mem::MaybeUninit;

use super::arith::Arith;
use super::product::Product;

/// The vectors of a row that share one look-up of its factors.
const STRIP: usize = 12;

impl Product<'_> {
    #[inline]
    pub(super) fn is_shallow<A: Arith>(&self) -> bool {
        self.depth <= 8
            && self.accumulate
            && self.c.consecutive().is_none()
            && self.a.consecutive().is_none()
            && self.bytes.is_multiple_of(A::BYTES)
    }

    /// # Safety
    /// See [`Product`]. It must be [shallow](Self::is_shallow), with [`Arith::ONE_LOOK_UP`].
    pub(super) unsafe fn run_shallow<A: Arith>(&self, arith: &A) {
        // SAFETY: each arm has the product's depth.
        unsafe {
            match self.depth {
                0 => {}
                1 => self.at_depth::<A, 1>(arith),
                2 => self.at_depth::<A, 2>(arith),
                3 => self.at_depth::<A, 3>(arith),
                4 => self.at_depth::<A, 4>(arith),
                5 => self.at_depth::<A, 5>(arith),
                6 => self.at_depth::<A, 6>(arith),
                7 => self.at_depth::<A, 7>(arith),
                _ => self.at_depth::<A, 8>(arith),
            }
        }
    }

    unsafe fn at_depth<A: Arith, const DEPTH: usize>(&self, arith: &A) {
        arith.vectorize(
            #[inline(always)]
            // SAFETY: the terms are below the depth, the vectors are below `bytes`, and a strip is written before it is read.
            |arith| unsafe {
                let Self { c, a, a_step, b, bytes, .. } = *self;
                // A copy of a strip of the sources spares a pointer to each.
                let mut panel = [[MaybeUninit::uninit(); DEPTH]; STRIP];
                let mut start = 0;
                while start < bytes {
                    let sources = &mut panel[..STRIP.min((bytes - start) / A::BYTES)];
                    for k in 0..DEPTH {
                        let row = b.row(k).add(start);
                        for (vector, terms) in sources.iter_mut().enumerate() {
                            terms[k].write(arith.operand(arith.load(row.add(vector * A::BYTES), A::BYTES)));
                        }
                    }
                    let mut rows = c.selected().zip(a.selected());
                    while let Some(first) = rows.next() {
                        // An odd row out is paired with itself.
                        let second = rows.next().unwrap_or(first);
                        let mut factors = [arith.factor(0); DEPTH];
                        for k in 0..DEPTH {
                            let entry = |entries: *mut u8| A::element(entries.add(k * a_step));
                            factors[k] = arith.factor(entry(first.1) + 16 * entry(second.1));
                        }
                        for (vector, terms) in sources.iter().enumerate() {
                            let mut sum = arith.start(arith.splat(0));
                            for k in 0..DEPTH {
                                sum = arith.accumulate(sum, factors[k], terms[k].assume_init());
                            }
                            let at = start + vector * A::BYTES;
                            let (places, [low, high]) =
                                ([first.0.add(at), second.0.add(at)], arith.nibbles(sum));
                            let before = [arith.load(places[0], A::BYTES), arith.load(places[1], A::BYTES)];
                            arith.store(places[0], A::BYTES, arith.add(before[0], low));
                            arith.store(places[1], A::BYTES, arith.add(before[1], high));
                        }
                    }
                    start += STRIP * A::BYTES;
                }
            },
        );
    }
}
