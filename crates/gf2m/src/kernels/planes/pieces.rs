//! A product in planes, piece by piece: pack the factors of `a`, split `b`, sum each plane, and join the sums into `c`.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::steps::{BLOCK, Packed, Register, Step, Sums, WIDEST_STRIP};
use super::{LargeProduct, Planes};
use crate::kernels::arch::Simd;
use crate::kernels::arith::Arith;
use crate::kernels::blocking::{Buffer, prefetch, runs};
use crate::kernels::product::{Product, Sign};
use crate::kernels::raw::Rows;
use crate::kernels::slices::sweep;

/// All planes of a strip of `b`. One plane at a time has to stay in the first-level cache.
const PANEL_BYTES: usize = 64 * 1024;
const MOST_STEPS: usize = 128;
const FACTOR_BYTES: usize = 64 * 1024;

pub(super) fn boxed<P: Planes<M>, const M: usize>(planes: P) -> Box<dyn LargeProduct<P::Arith>> {
    Box::new(InPlanes(planes))
}

struct InPlanes<P, const M: usize>(P);

/// The factors of a pair. None overflows, so eight bytes of them are added at once.
#[inline(always)]
fn pair<K: Step, const M: usize>(mut first: [Packed<K>; M], second: [Packed<K>; M]) -> [Packed<K>; M] {
    const { assert!(size_of::<[Packed<K>; M]>().is_multiple_of(8)) };
    let (to, from) = (first.as_mut_ptr().cast::<u64>(), second.as_ptr().cast::<u64>());
    for i in 0..size_of_val(&second) / 8 {
        // SAFETY: these eight bytes lie in both arrays, which hold plain integers.
        unsafe {
            to.add(i).write_unaligned(to.add(i).read_unaligned() + from.add(i).read_unaligned() * K::SECOND)
        };
    }
    first
}

/// The part of a product that one set of buffers holds: its own sizes, and where it starts in the whole.
#[derive(Clone, Copy)]
struct Piece<'a> {
    product: Product<'a>,
    first_row: usize,
    first_term: usize,
    first_byte: usize,
}

impl Piece<'_> {
    inlined! {
        fn steps<K: Step>(&self) -> usize { self.product.depth.div_ceil(K::TERMS) }

        /// The first and the last row of a group. An odd row out is paired with itself.
        fn rows_of<K: Step>(&self, matrix: Rows<'_>, group: usize) -> [*mut u8; 2] {
            let last = if K::ROWS == 1 { group } else { (2 * group + 1).min(self.product.rows - 1) };
            [matrix.row(self.first_row + group * K::ROWS), matrix.row(self.first_row + last)]
        }
    }
}

impl<P: Planes<M>, const M: usize> LargeProduct<P::Arith> for InPlanes<P, M> {
    fn pays(&self, product: &Product<'_>) -> bool {
        let [rows, depth, vectors] = self.0.threshold();
        product.rows >= rows && product.depth >= depth && product.bytes.div_ceil(P::Arith::BYTES) >= vectors
    }

    unsafe fn run(&self, arith: &P::Arith, product: &Product<'_>) {
        let mut panel = MaybeUninit::<Buffer<PANEL_BYTES>>::uninit();
        let mut factors = MaybeUninit::<Buffer<FACTOR_BYTES>>::uninit();
        let (panel, factors) = (panel.as_mut_ptr().cast(), factors.as_mut_ptr().cast());
        let vectors = product.bytes.div_ceil(P::Arith::BYTES);
        let step_bytes = self.0.count() * vectors.min(WIDEST_STRIP) * size_of::<Register<P::Step>>();
        let steps = (PANEL_BYTES / step_bytes).min(MOST_STEPS).min(self.0.most_terms() / P::Step::TERMS);
        let in_units = |run: Range<usize>, unit: usize, end: usize| {
            (run.start * unit, end.min(run.end * unit) - run.start * unit)
        };

        let mut piece = Piece { product: *product, first_row: 0, first_term: 0, first_byte: 0 };
        for steps in runs(product.depth.div_ceil(P::Step::TERMS), steps) {
            let most_groups = FACTOR_BYTES / (steps.len() * size_of::<[Packed<P::Step>; M]>());
            (piece.first_term, piece.product.depth) = in_units(steps, P::Step::TERMS, product.depth);
            for groups in runs(product.rows.div_ceil(P::Step::ROWS), most_groups) {
                (piece.first_row, piece.product.rows) = in_units(groups, P::Step::ROWS, product.rows);
                // SAFETY: the piece lies in the product, and `most_groups` makes its factors fit.
                unsafe { self.pack(arith, piece, factors) };
                for strip in runs(vectors, WIDEST_STRIP) {
                    (piece.first_byte, piece.product.bytes) = in_units(strip, P::Arith::BYTES, product.bytes);
                    // SAFETY: the piece lies in the product, `steps` makes its panel fit, and both buffers are
                    // written for this piece before they are read.
                    unsafe {
                        self.split(arith, piece, panel);
                        self.multiply(arith, piece, factors, panel);
                    }
                }
            }
            piece.product.accumulate = true;
        }
    }
}

/// # Safety
/// Each unsafe method needs a piece of a product that may be run, and buffers laid out for it as [`Sums`] says.
impl<P: Planes<M>, const M: usize> InPlanes<P, M> {
    /// Runs `work` with the instruction set enabled, and with both sets of constants free to stay in registers.
    #[inline(always)]
    #[rustfmt::skip]
    fn vectorize(&self, arith: &P::Arith, work: impl FnOnce(&P, &P::Arith)) {
        arith.vectorize(#[inline(always)] move |arith| {
            self.0.step().simd().vectorize(&self.0, #[inline(always)] move |planes| work(planes, arith));
        });
    }

    /// Writes the factors of each group of rows, step by step.
    unsafe fn pack(&self, arith: &P::Arith, piece: Piece<'_>, factors: *mut [Packed<P::Step>; M]) {
        let (Product { a, a_step, rows, depth, .. }, steps) = (piece.product, piece.steps::<P::Step>());
        self.vectorize(
            arith,
            #[inline(always)]
            // SAFETY: only entries of the piece are read, and `factors` has a place for each group and step.
            move |planes, _| unsafe {
                let entry =
                    |row: *mut u8, k: usize| P::Arith::element(row.add((piece.first_term + k) * a_step));
                for group in 0..rows.div_ceil(P::Step::ROWS) {
                    let ([first, second], to) =
                        (piece.rows_of::<P::Step>(a, group), factors.add(group * steps));
                    let put = |step: usize, first: u32, second: u32| {
                        to.add(step)
                            .write(pair::<P::Step, M>(*planes.factors(first), *planes.factors(second)));
                    };
                    for step in 0..depth / P::Step::TERMS {
                        let k = step * P::Step::TERMS;
                        put(step, entry(first, k), entry(second, k + P::Step::TERMS - 1));
                    }
                    if depth % P::Step::TERMS != 0 {
                        put(steps - 1, entry(first, depth - 1), 0);
                    }
                }
            },
        );
    }

    /// Writes the planes of a strip of `b`.
    unsafe fn split(&self, arith: &P::Arith, piece: Piece<'_>, panel: *mut Register<P::Step>) {
        let (Product { b, depth, bytes, sign, .. }, steps) = (piece.product, piece.steps::<P::Step>());
        let vectors = bytes.div_ceil(P::Arith::BYTES);
        self.vectorize(
            arith,
            #[inline(always)]
            move |planes, arith| {
                for step in 0..steps {
                    // An odd term out is paired with itself, and its second factor is 0.
                    let row = |k: usize| b.row(piece.first_term + k).wrapping_add(piece.first_byte);
                    let rows = [row(step * P::Step::TERMS), row(depth.min((step + 1) * P::Step::TERMS) - 1)];
                    sweep::<P::Arith>(
                        bytes,
                        #[inline(always)]
                        // SAFETY: the vector lies in these rows of `b`, and has a place in each plane of the panel.
                        |vector, part| unsafe {
                            let (mut x, to) = ([arith.splat(0); 2], panel.add(step * vectors + vector));
                            for term in 0..P::Step::TERMS {
                                let loaded = arith.load(rows[term].add(vector * P::Arith::BYTES), part);
                                prefetch(rows[term].wrapping_add(vector * P::Arith::BYTES + bytes));
                                x[term] = if sign == Sign::Minus { arith.neg(loaded) } else { loaded };
                            }
                            planes
                                .split(arith, x, |plane, value| to.add(plane * steps * vectors).write(value));
                        },
                    );
                }
            },
        );
    }

    /// Sums each block of rows in every plane, and joins the sums into `c`.
    unsafe fn multiply(
        &self,
        arith: &P::Arith,
        piece: Piece<'_>,
        factors: *const [Packed<P::Step>; M],
        panel: *const Register<P::Step>,
    ) {
        let (Product { c, rows, bytes, accumulate, .. }, steps) = (piece.product, piece.steps::<P::Step>());
        let (groups, vectors) = (rows.div_ceil(P::Step::ROWS), bytes.div_ceil(P::Arith::BYTES));
        self.vectorize(
            arith,
            #[inline(always)]
            // SAFETY: the block holds `M` strips for each of its groups, and the sums of a plane and a vector are
            // written before they are read. The vectors lie in the piece's rows of `c`.
            move |planes, arith| unsafe {
                let mut block = MaybeUninit::<[[[Register<P::Step>; WIDEST_STRIP]; M]; BLOCK]>::uninit();
                let to = block.as_mut_ptr().cast::<[Register<P::Step>; WIDEST_STRIP]>();
                for group in 0..groups {
                    if group % BLOCK == 0 {
                        let (factors, groups) =
                            (factors.add(group * steps).cast::<Packed<P::Step>>(), BLOCK.min(groups - group));
                        Sums { factors, panel, to, groups, steps, planes: planes.count(), stride: M }
                            .run(planes.step(), vectors);
                    }
                    let sums = to.add(group % BLOCK * M).cast::<Register<P::Step>>();
                    let rows = piece.rows_of::<P::Step>(c, group).map(|row| row.add(piece.first_byte));
                    sweep::<P::Arith>(
                        bytes,
                        #[inline(always)]
                        |vector, part| {
                            let (at, mut y) = (vector * P::Arith::BYTES, [arith.splat(0); 2]);
                            for row in 0..P::Step::ROWS {
                                if accumulate {
                                    y[row] = arith.load(rows[row].add(at), part);
                                }
                            }
                            let y = planes.join(arith, y, |plane| *sums.add(plane * WIDEST_STRIP + vector));
                            for row in 0..P::Step::ROWS {
                                arith.store(rows[row].add(at), part, y[row]);
                                prefetch(rows[row].wrapping_add(at + bytes));
                            }
                        },
                    );
                }
            },
        );
    }
}
