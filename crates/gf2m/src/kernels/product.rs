//! The matrix product, blocked for registers.
//!
//! A panel of `b`, a few vectors wide, is turned into operands once and stays in the first-level cache. Tiles of `c`
//! then run down the panel with their sums in registers.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::arith::Arith;
use super::raw::Rows;
use super::slices::axpy;
use crate::arithmetic::Arithmetic;

const PANEL_BYTES: usize = 20 * 1024;

#[repr(align(64))]
struct Panel(MaybeUninit<[u8; PANEL_BYTES]>);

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

/// `V` adjacent vectors from `offset`, of which the last has `last` bytes.
#[derive(Clone, Copy)]
struct Strip<const V: usize> {
    offset: usize,
    last: usize,
}

impl<const V: usize> Strip<V> {
    #[inline(always)]
    fn span<A: Arith>(self, vector: usize) -> (usize, usize) {
        (self.offset + vector * A::BYTES, if vector + 1 < V { A::BYTES } else { self.last })
    }
}

impl Product<'_> {
    /// # Safety
    /// See [`Product`].
    pub(super) unsafe fn run<A: Arith>(&self, arith: &A) {
        let mut offset = 0;
        while offset < self.bytes {
            // Strips of nearly equal width spare the last one from being a single vector.
            let left = (self.bytes - offset).div_ceil(A::BYTES);
            let vectors = if left == A::TILE.1 + 1 { left.div_ceil(2) } else { left.min(A::TILE.1) };
            let last = (self.bytes - offset - (vectors - 1) * A::BYTES).min(A::BYTES);
            // SAFETY: the strip ends at `bytes` or before.
            unsafe {
                if const { A::TILE.1 >= 4 } && vectors == 4 {
                    self.strip(arith, Strip::<4> { offset, last });
                } else if const { A::TILE.1 >= 3 } && vectors == 3 {
                    self.strip(arith, Strip::<3> { offset, last });
                } else if const { A::TILE.1 >= 2 } && vectors == 2 {
                    self.strip(arith, Strip::<2> { offset, last });
                } else {
                    self.strip(arith, Strip::<1> { offset, last });
                }
            }
            offset += vectors * A::BYTES;
        }
    }

    /// c ±= a·b at depth 1, where there is no reduction to delay.
    ///
    /// # Safety
    /// See [`Product`].
    #[inline(always)]
    pub(super) unsafe fn run_single_term<A: Arith>(self, arith: &A, field: &Arithmetic) {
        for row in 0..self.rows {
            // SAFETY: the caller's promise.
            unsafe {
                let factor = A::element(self.a.row(row));
                let factor = if self.sign == Sign::Minus { field.neg(factor) } else { factor };
                axpy(arith, self.c.row(row), factor, self.b.row(0), self.bytes);
            }
        }
    }

    unsafe fn strip<A: Arith, const V: usize>(&self, arith: &A, strip: Strip<V>) {
        // SAFETY: the caller's promise.
        unsafe {
            if self.rows == 1 {
                self.single_row(arith, strip);
            } else if const { A::TILE.0 == 4 } {
                self.panels::<A, 4, V>(arith, strip);
            } else {
                self.panels::<A, 2, V>(arith, strip);
            }
        }
    }

    /// One row uses each operand once, so a panel would not pay.
    unsafe fn single_row<A: Arith, const V: usize>(&self, arith: &A, strip: Strip<V>) {
        arith.vectorize(
            #[inline(always)]
            // SAFETY: the caller's promise.
            |arith| unsafe {
                let job = *self;
                for terms in job.runs(Self::longest_run(arith)) {
                    job.tile::<A, 1, V>(
                        arith,
                        0,
                        terms,
                        strip,
                        #[inline(always)]
                        |k| job.operands(arith, k, strip),
                    );
                }
            },
        );
    }

    unsafe fn panels<A: Arith, const R: usize, const V: usize>(&self, arith: &A, strip: Strip<V>) {
        arith.vectorize(
            #[inline(always)]
            // SAFETY: a panel holds `capacity` rows, each written before it is read. The rest is the caller's promise.
            |arith| unsafe {
                let job = *self;
                let mut panel = Panel(MaybeUninit::uninit());
                let panel = panel.0.as_mut_ptr().cast::<[A::Operand; V]>();
                let capacity = PANEL_BYTES / size_of::<[A::Operand; V]>();
                for terms in job.runs(capacity.min(Self::longest_run(arith))) {
                    for k in terms.clone() {
                        panel.add(k - terms.start).write(job.operands(arith, k, strip));
                    }
                    let prepared = |k: usize| panel.add(k - terms.start).read();
                    let mut row = 0;
                    while row + R <= job.rows {
                        job.tile::<A, R, V>(arith, row, terms.clone(), strip, prepared);
                        row += R;
                    }
                    for row in row..job.rows {
                        job.tile::<A, 1, V>(arith, row, terms.clone(), strip, prepared);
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

    /// Cuts the terms into nearly equal runs. There is always one, since an empty sum is stored too.
    #[inline(always)]
    fn runs(&self, longest: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        let depth = self.depth;
        let len = if depth <= longest { depth } else { depth.div_ceil(depth.div_ceil(longest)) };
        std::iter::successors(Some(0..len), move |run| {
            (run.end < depth).then(|| run.end..depth.min(run.end + len))
        })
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

    // Plain index loops over constant bounds are what the compiler keeps in registers.
    #[allow(clippy::needless_range_loop)]
    #[inline(always)]
    unsafe fn tile<A: Arith, const R: usize, const V: usize>(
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
        let mut next = terms.start;
        loop {
            let stop = if const { A::FOLDS } { terms.end.min(next + arith.most_terms()) } else { terms.end };
            for k in next..stop {
                let x = operands(k);
                for r in 0..R {
                    // SAFETY: `k` is below the depth.
                    let factor = arith.factor(unsafe { A::element(a[r].add(k * self.a_step)) });
                    for v in 0..V {
                        sums[r][v] = arith.accumulate(sums[r][v], factor, x[v]);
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
