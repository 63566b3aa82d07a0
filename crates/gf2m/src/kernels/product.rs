//! The matrix product, blocked for registers.
//!
//! A panel of `b`, a few vectors wide, is turned into operands once and stays in the first-level cache. Tiles of `c`
//! then run down the panel with their sums in registers.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::arith::Arith;
use super::blocking::{Buffer, runs};
use super::raw::Rows;
use super::slices::axpy;
use crate::arithmetic::Arithmetic;

const PANEL_BYTES: usize = 20 * 1024;

/// Whether a product is added or subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// Added.
    Plus,
    /// Subtracted.
    Minus,
}

/// c = ±a·b, or c ±= a·b.
///
/// To run it, `c` must be writable for `rows` × `bytes`, `b` readable for `depth` × `bytes`, and `a` readable for
/// `rows` × `depth` elements that lie `a_step` bytes apart.
#[derive(Clone, Copy)]
pub(super) struct Product<'a> {
    pub(super) c: Rows<'a>,
    pub(super) a: Rows<'a>,
    pub(super) a_step: usize,
    pub(super) b: Rows<'a>,
    pub(super) rows: usize,
    pub(super) depth: usize,
    pub(super) bytes: usize,
    pub(super) sign: Sign,
    pub(super) accumulate: bool,
}

/// `V` vectors that cover some bytes of a row. If those are too few, the last vector overlaps the one before, or else is
/// the only one and is cut short.
#[derive(Clone, Copy)]
struct Strip<const V: usize> {
    start: usize,
    end: usize,
}

impl<const V: usize> Strip<V> {
    /// Where a vector starts, and its bytes.
    #[inline(always)]
    fn span<A: Arith>(self, vector: usize) -> (usize, usize) {
        match V {
            1 => (self.start, self.end - self.start),
            _ if vector + 1 == V => (self.end - A::BYTES, A::BYTES),
            _ => (self.start + vector * A::BYTES, A::BYTES),
        }
    }
}

/// A narrow strip leaves registers for more rows, which share its loads.
const fn tile_rows<A: Arith>(vectors: usize) -> usize {
    if A::BULKY { A::TILE.0 } else { A::TILE.0 * A::TILE.1 / vectors }
}

impl Product<'_> {
    /// # Safety
    /// See [`Product`].
    pub(super) unsafe fn run<A: Arith>(&self, arith: &A) {
        let mut start = 0;
        while start < self.bytes {
            // No strip leaves a single vector behind, which would be slow and could not overlap.
            let (left, widest) = ((self.bytes - start).div_ceil(A::BYTES), A::TILE.1);
            let fits = |vectors: usize| vectors <= widest && (vectors == left || vectors + 2 <= left);
            let vectors = [widest, 4, 3, 2].into_iter().find(|&vectors| fits(vectors)).unwrap_or(1);
            let end = self.bytes.min(start + vectors * A::BYTES);
            // SAFETY: the strip ends at `bytes` or before, and reaches into its last vector.
            unsafe {
                if const { A::TILE.1 == 6 } && vectors == 6 {
                    self.strip(arith, Strip::<6> { start, end });
                } else if const { A::TILE.1 >= 4 } && vectors == 4 {
                    self.strip(arith, Strip::<4> { start, end });
                } else if const { A::TILE.1 >= 3 } && vectors == 3 {
                    self.strip(arith, Strip::<3> { start, end });
                } else if const { A::TILE.1 >= 2 } && vectors == 2 {
                    self.strip(arith, Strip::<2> { start, end });
                } else {
                    self.strip(arith, Strip::<1> { start, end });
                }
            }
            start = end;
        }
    }

    /// c ±= a·b at depth 1, where there is no reduction to delay.
    ///
    /// # Safety
    /// See [`Product`].
    #[inline(always)]
    pub(super) unsafe fn run_single_term<A: Arith>(self, arith: &A, field: &Arithmetic) {
        for row in 0..self.rows {
            // SAFETY: at depth 1, each row of `a` has one element and `b` has one row.
            unsafe {
                let factor = A::element(self.a.row(row));
                let factor = if self.sign == Sign::Minus { field.neg(factor) } else { factor };
                axpy(arith, self.c.row(row), factor, self.b.row(0), self.bytes);
            }
        }
    }

    unsafe fn strip<A: Arith, const V: usize>(&self, arith: &A, strip: Strip<V>) {
        // SAFETY: each way reads and writes the product within this strip only.
        unsafe {
            if const { !A::BULKY }
                && self.rows == 1
                && self.sign == Sign::Plus
                && self.b.consecutive().is_some()
            {
                self.single_row(arith, strip);
            } else if const { tile_rows::<A>(V) >= 4 } {
                self.panels::<A, 4, V>(arith, strip);
            } else if const { tile_rows::<A>(V) >= 2 } {
                self.panels::<A, 2, V>(arith, strip);
            } else {
                self.panels::<A, 1, V>(arith, strip);
            }
        }
    }

    /// One row uses each operand once, so a panel would not pay. The product must be positive, with `b` no selection.
    unsafe fn single_row<A: Arith, const V: usize>(&self, arith: &A, strip: Strip<V>) {
        arith.vectorize(
            #[inline(always)]
            // SAFETY: row 0 exists, and the runs stay below the depth.
            |arith| unsafe {
                let Some(b) = self.b.consecutive() else { unreachable!() };
                let job = Self { b, sign: Sign::Plus, ..*self };
                for terms in runs(job.depth, Self::longest_run(arith)) {
                    // Told that a lone vector is whole, the compiler takes that test out of the loop.
                    if const { V == 1 } && strip.end - strip.start == A::BYTES {
                        job.unprepared_tile(
                            arith,
                            terms,
                            Strip::<V> { end: strip.start + A::BYTES, ..strip },
                        );
                    } else {
                        job.unprepared_tile(arith, terms, strip);
                    }
                }
            },
        );
    }

    #[inline(always)]
    #[rustfmt::skip]
    unsafe fn unprepared_tile<A: Arith, const V: usize>(&self, arith: &A, terms: Range<usize>, strip: Strip<V>) {
        // SAFETY: row 0 exists, and the caller keeps the terms below the depth.
        unsafe { self.tile::<A, 1, V, false>(arith, 0, terms, strip, #[inline(always)] |k| self.operands(arith, k, strip)) }
    }

    unsafe fn panels<A: Arith, const R: usize, const V: usize>(&self, arith: &A, strip: Strip<V>) {
        arith.vectorize(
            #[inline(always)]
            // SAFETY: a run fits the panel, whose rows are written before they are read, and the tiles end at `rows`.
            |arith| unsafe {
                let job = *self;
                let mut panel = MaybeUninit::<Buffer<PANEL_BYTES>>::uninit();
                let panel = panel.as_mut_ptr().cast::<[A::Operand; V]>();
                let capacity = PANEL_BYTES / size_of::<[A::Operand; V]>();
                for terms in runs(job.depth, capacity.min(Self::longest_run(arith))) {
                    for k in terms.clone() {
                        panel.add(k - terms.start).write(job.operands(arith, k, strip));
                    }
                    for pair in 0..if A::PAIRS_TERMS { terms.len() / 2 } else { 0 } {
                        let [first, second] = &mut *panel.add(2 * pair).cast::<[[A::Operand; V]; 2]>();
                        for v in 0..V {
                            [first[v], second[v]] = arith.pair([first[v], second[v]]);
                        }
                    }
                    let prepared = |k: usize| panel.add(k - terms.start).read();
                    for tile in 0..job.rows / R {
                        job.tile::<A, R, V, true>(arith, tile * R, terms.clone(), strip, prepared);
                    }
                    if const { R > 1 } {
                        for row in job.rows / R * R..job.rows {
                            job.tile::<A, 1, V, true>(arith, row, terms.clone(), strip, prepared);
                        }
                    }
                }
            },
        );
    }

    /// The most terms that one tile can sum.
    #[inline(always)]
    fn longest_run<A: Arith>(arith: &A) -> usize {
        if A::FOLDS { usize::MAX } else { arith.most_terms() }
    }

    #[inline(always)]
    unsafe fn operands<A: Arith, const V: usize>(
        &self,
        arith: &A,
        k: usize,
        strip: Strip<V>,
    ) -> [A::Operand; V] {
        let row = self.b.row(k);
        let mut operands = [arith.operand(arith.splat(0)); V];
        for (vector, operand) in operands.iter_mut().enumerate() {
            let (at, bytes) = strip.span::<A>(vector);
            // SAFETY: the strip lies in row `k` of `b`.
            let x = unsafe { arith.load(row.add(at), bytes) };
            *operand = arith.operand(if self.sign == Sign::Minus { arith.neg(x) } else { x });
        }
        operands
    }

    /// All of a tile is loaded before any is stored, so its vectors may overlap. With `PAIRED`, the operands have
    /// been through [`Arith::pair`].
    #[inline(always)]
    unsafe fn tile<A: Arith, const R: usize, const V: usize, const PAIRED: bool>(
        &self,
        arith: &A,
        first_row: usize,
        terms: Range<usize>,
        strip: Strip<V>,
        operands: impl Fn(usize) -> [A::Operand; V],
    ) {
        let (mut c, mut a) = ([std::ptr::null_mut(); R], [std::ptr::null_mut(); R]);
        for r in 0..R {
            (c[r], a[r]) = (self.c.row(first_row + r), self.a.row(first_row + r));
        }
        let mut sums = [[arith.start(arith.splat(0)); V]; R];
        if self.accumulate || terms.start > 0 {
            for r in 0..R {
                for v in 0..V {
                    let (at, bytes) = strip.span::<A>(v);
                    // SAFETY: the strip lies in the rows of `c`.
                    sums[r][v] = arith.start(unsafe { arith.load(c[r].add(at), bytes) });
                }
            }
        }
        // SAFETY: every term `k` is below the depth.
        let entry = |r: usize, k: usize| unsafe { A::element(a[r].add(k * self.a_step)) };
        let mut next = terms.start;
        loop {
            let stop = if const { A::FOLDS } { terms.end.min(next + arith.most_terms()) } else { terms.end };
            while const { PAIRED && A::PAIRS_TERMS } && next + 1 < stop {
                let (first, second) = (operands(next), operands(next + 1));
                for r in 0..R {
                    let factors = [entry(r, next), entry(r, next + 1)];
                    for v in 0..V {
                        sums[r][v] = arith.accumulate_pair(sums[r][v], factors, [first[v], second[v]]);
                    }
                }
                next += 2;
            }
            for k in next..stop {
                let x = operands(k);
                // Two rows go through the operands together, so that only one of those is in a register at a time.
                let together = if R == 2 { 2 } else { 1 };
                for first in 0..R / together {
                    let first = first * together;
                    let factors =
                        [arith.factor(entry(first, k)), arith.factor(entry(first + together - 1, k))];
                    for v in 0..V {
                        for r in 0..together {
                            sums[first + r][v] = arith.accumulate(sums[first + r][v], factors[r], x[v]);
                        }
                    }
                }
            }
            next = stop;
            if const { !A::FOLDS } || next == terms.end {
                break;
            }
            for r in 0..R {
                for v in 0..V {
                    sums[r][v] = arith.fold(sums[r][v]);
                }
            }
        }
        for r in 0..R {
            for v in 0..V {
                let (at, bytes) = strip.span::<A>(v);
                // SAFETY: the strip lies in the rows of `c`.
                unsafe { arith.store(c[r].add(at), bytes, arith.finish(sums[r][v])) };
            }
        }
    }
}
