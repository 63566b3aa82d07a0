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

    /// The words in a register: whole vectors.
    pub(super) fn len(self) -> usize {
        ((self.recurrence() + self.longest) | (self.lanes - 1)) + 1
    }
}

/// One run, in three registers, of which the first holds S + x^(r+M) and the others zeros.
///
/// To run it, each register must be writable for `layout.len()` words, and `roots` must be readable for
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
        // Steps and lengths are counted in bytes, which leaves a step little to do beside its vectors.
        let word = self.word_bytes;
        let [known, terms, longest, recurrence] = [
            self.known * word,
            self.layout.terms * word,
            self.layout.longest * word,
            self.layout.recurrence() * word,
        ];
        let live =
            |step: usize, length: usize| (A::BYTES + step) / A::BYTES * A::BYTES..recurrence + length + word;
        let registers = [self.registers.row(0), self.registers.row(1), self.registers.row(2)];
        let [mut current, mut free, mut earlier] = registers;
        let mut step = 0;
        while step < known {
            // SAFETY: the root exists, the length is at most M, and the shift is 1.
            unsafe {
                let root = arith.scaler(A::element(self.roots.add(step)));
                combine(
                    arith,
                    free,
                    (None, current),
                    (root, current.wrapping_sub(word)),
                    live(step, step + word),
                );
            }
            (current, free, step) = (free, current, step + word);
        }
        // SAFETY: both registers have these bytes.
        unsafe { std::ptr::copy_nonoverlapping(current, earlier, recurrence + known + word) };

        let divides = size_of::<A::Lane>() > 1 && field.degree > 1;
        let (mut length, mut shifted) = (known, earlier);
        let (mut earlier_discrepancy, mut earlier_inverse) = (arith.scaler(1), 1);
        while step < terms {
            // SAFETY: the step is below r.
            let discrepancy = unsafe { A::element(current.add(A::BYTES + step)) };
            shifted = shifted.wrapping_sub(word);
            if discrepancy != 0 {
                let grows = 2 * length <= step + known;
                if grows {
                    length = step + word + known - length;
                    if length > longest {
                        return None;
                    }
                }
                // SAFETY: the length is at most M, and the shift is at most step + 1, which the zeros in front cover.
                unsafe {
                    if divides {
                        let quotient = arith.scaler(field.mul(discrepancy, earlier_inverse));
                        combine(arith, free, (None, current), (quotient, shifted), live(step, length));
                    } else {
                        let (own, other) = (Some(earlier_discrepancy), arith.scaler(discrepancy));
                        combine(arith, free, (own, current), (other, shifted), live(step, length));
                    }
                }
                (current, free) = (free, current);
                if grows {
                    (free, earlier, shifted) = (earlier, free, free);
                    if divides {
                        earlier_inverse = field.inv(discrepancy);
                    } else {
                        earlier_discrepancy = arith.scaler(discrepancy);
                    }
                }
            }
            step += word;
        }
        Some((registers.iter().position(|&register| register == current)?, length >> word.trailing_zeros()))
    }
}

/// out = a·x − b·y in each vector that starts in `bytes`. There must be one, and all must be valid at the three pointers.
/// No `a` stands for 1.
#[inline(always)]
unsafe fn combine<A: Arith>(
    arith: &A,
    out: *mut u8,
    (a, x): (Option<A::Factor>, *const u8),
    (b, y): (A::Factor, *const u8),
    bytes: Range<usize>,
) {
    let mut at = bytes.start;
    loop {
        // SAFETY: `at` is the start of one of those vectors.
        unsafe {
            let (x, y) = (arith.load(x.add(at), A::BYTES), arith.load(y.wrapping_add(at), A::BYTES));
            let x = if let Some(a) = a { arith.scaled(a, x) } else { x };
            arith.store(out.add(at), A::BYTES, arith.sub(x, arith.scaled(b, y)));
        }
        at += A::BYTES;
        if at >= bytes.end {
            return;
        }
    }
}
