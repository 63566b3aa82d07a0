//! Berlekamp–Massey, in a form that needs no inner products.
//!
//! For a sequence S of r terms and a recurrence Λ of length at most M, one register holds Λ·(S + x^(r+M)). Its
//! coefficient i is the discrepancy of step i, and it ends with Λ itself. A step is then one pass over aligned
//! vectors: b·register − d·xᵐ·(an earlier register), where d and b are the discrepancies of the two. In 16-bit
//! extension fields products are dear and inverses cheap, so there the step is divided by b.

use std::ops::Range;

use super::arith::Arith;
use super::raw::Rows;
use crate::arithmetic::Arithmetic;

/// The places in a register, in words.
#[derive(Clone, Copy)]
pub(super) struct RegisterLayout {
    /// The words in a vector. A register starts with one vector of zeros, for a shifted copy to begin in.
    pub(super) lanes: usize,
    /// r.
    pub(super) terms: usize,
    /// M.
    pub(super) longest: usize,
}

impl RegisterLayout {
    /// Where Λ begins.
    #[inline(always)]
    pub(super) fn recurrence(self) -> usize {
        self.lanes + self.terms + self.longest
    }

    /// The whole vectors that still matter at this step, when Λ has this length.
    #[inline(always)]
    pub(super) fn live(self, step: usize, length: usize) -> Range<usize> {
        let vector_start = |index: usize| index & !(self.lanes - 1);
        vector_start(self.lanes + step)..vector_start(self.recurrence() + length) + self.lanes
    }
}

/// One run, in three registers, of which the first holds S + x^(r+M) and the others zeros.
///
/// To run it, each register must be writable up to the end of `layout.live(0, M)`, and `roots` must be readable for
/// `known` ≤ M words. A word is aligned for the lane, and `layout.lanes` of them make a vector.
#[derive(Clone, Copy)]
pub(super) struct Recurrence<'a> {
    pub(super) registers: Rows<'a>,
    pub(super) layout: RegisterLayout,
    pub(super) word_bytes: usize,
    pub(super) roots: *const u8,
    pub(super) known: usize,
}

impl Recurrence<'_> {
    /// The register that holds the result, and the length of Λ, unless that is above M.
    ///
    /// # Safety
    /// See [`Recurrence`].
    #[inline(always)]
    pub(super) unsafe fn run<A: Arith>(self, arith: &A, field: &Arithmetic) -> Option<(usize, usize)> {
        let Self { layout, word_bytes, known, .. } = self;
        let registers = [self.registers.row(0), self.registers.row(1), self.registers.row(2)];
        let [mut current, mut free, mut earlier] = registers;
        for step in 0..known {
            // SAFETY: the root exists, the length is at most M, and the shift is 1.
            unsafe {
                let root = arith.scaler(A::element(self.roots.add(step * word_bytes)));
                let shifted = current.wrapping_sub(word_bytes);
                self.combine(arith, free, (None, current), (root, shifted), layout.live(step, step + 1));
            }
            (current, free) = (free, current);
        }
        // The earlier register starts as a copy of the current one.
        // SAFETY: the length is at most M, and there is no shift.
        unsafe {
            self.combine(arith, earlier, (None, current), (arith.scaler(0), current), layout.live(0, known))
        };

        let divides = size_of::<A::Lane>() > 1 && field.degree > 1;
        let (mut length, mut shift, mut earlier_discrepancy, mut earlier_inverse) = (known, 0, 1, 1);
        for step in known..layout.terms {
            shift += 1;
            // SAFETY: the step is below r.
            let discrepancy = unsafe { A::element(current.add((layout.lanes + step) * word_bytes)) };
            if discrepancy == 0 {
                continue;
            }
            let new_length = length.max(step + 1 + known - length);
            if new_length > layout.longest {
                return None;
            }
            let other =
                arith.scaler(if divides { field.mul(discrepancy, earlier_inverse) } else { discrepancy });
            let (shifted, live) = (earlier.wrapping_sub(shift * word_bytes), layout.live(step, new_length));
            // SAFETY: the length is at most M, and the shift is at most step + 1, which the zeros in front cover.
            unsafe {
                if divides {
                    self.combine(arith, free, (None, current), (other, shifted), live);
                } else {
                    self.combine(
                        arith,
                        free,
                        (Some(arith.scaler(earlier_discrepancy)), current),
                        (other, shifted),
                        live,
                    );
                }
            }
            if new_length > length {
                (current, free, earlier) = (free, earlier, current);
                (length, shift, earlier_discrepancy) = (new_length, 0, discrepancy);
                if divides {
                    earlier_inverse = field.inv(discrepancy);
                }
            } else {
                (current, free) = (free, current);
            }
        }
        Some((registers.iter().position(|&register| register == current)?, length))
    }

    /// out = a·x − b·y on the `words`, which must be whole vectors that are valid at all three pointers.
    /// No `a` stands for 1.
    #[inline(always)]
    unsafe fn combine<A: Arith>(
        self,
        arith: &A,
        out: *mut u8,
        (a, x): (Option<A::Factor>, *const u8),
        (b, y): (A::Factor, *const u8),
        words: Range<usize>,
    ) {
        let mut at = words.start * self.word_bytes;
        while at < words.end * self.word_bytes {
            // SAFETY: `at` is the start of one of those vectors.
            unsafe {
                let (x, y) = (arith.load(x.add(at), A::BYTES), arith.load(y.wrapping_add(at), A::BYTES));
                let x = if let Some(a) = a { arith.scaled(a, x) } else { x };
                arith.store(out.add(at), A::BYTES, arith.sub(x, arith.scaled(b, y)));
            }
            at += A::BYTES;
        }
    }
}
