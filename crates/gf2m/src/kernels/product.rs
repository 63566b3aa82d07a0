//! The matrix product, blocked for registers.
//!
//! A panel of `b`, a few vectors wide, is turned into operands once and stays in the first-level cache. Tiles of `c`
//! then run down the panel with their sums in registers.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::arith::Arith;
use super::raw::Rows;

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
                job.tile::<A, 1, V>(
                    arith,
                    0,
                    0..job.depth,
                    strip,
                    #[inline(always)]
                    |k| job.operands(arith, k, strip),
                );
            },
        );
    }

    unsafe fn panels<A: Arith, const R: usize, const V: usize>(&self, arith: &A, strip: Strip<V>) {
        let capacity = PANEL_BYTES / size_of::<[A::Operand; V]>();
        let height = if self.depth <= capacity {
            capacity
        } else {
            self.depth.div_ceil(self.depth.div_ceil(capacity))
        };
        arith.vectorize(
            #[inline(always)]
            // SAFETY: a panel holds `height` rows, each written before it is read. The rest is the caller's promise.
            |arith| unsafe {
                let job = *self;
                let mut panel = Panel(MaybeUninit::uninit());
                let panel = panel.0.as_mut_ptr().cast::<[A::Operand; V]>();
                let mut top = 0;
                loop {
                    let bottom = job.depth.min(top + height);
                    for k in top..bottom {
                        panel.add(k - top).write(job.operands(arith, k, strip));
                    }
                    let prepared = |k: usize| panel.add(k - top).read();
                    let tiled = job.rows / R * R;
                    for row in (0..tiled).step_by(R) {
                        job.tile::<A, R, V>(arith, row, top..bottom, strip, prepared);
                    }
                    for row in tiled..job.rows {
                        job.tile::<A, 1, V>(arith, row, top..bottom, strip, prepared);
                    }
                    top = bottom;
                    if top == job.depth {
                        break;
                    }
                }
            },
        );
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
            let stop = terms.end.min(next.saturating_add(arith.most_terms()));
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
            if next == terms.end {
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
