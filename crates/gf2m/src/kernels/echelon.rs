//! Gauss–Jordan elimination.

use std::ops::Range;

use super::arith::Arith;
use super::product::Sign;
use super::raw::{Rows, below};
use crate::arithmetic::Arithmetic;

/// The most vectors of a row that share one look-up of its multiplier.
const WIDEST_BAND: usize = 4;

/// To run it, `matrix` must be writable for `rows` × `cols` words.
#[derive(Clone, Copy)]
pub(super) struct Echelon<'a> {
    pub(super) matrix: Rows<'a>,
    pub(super) rows: usize,
    pub(super) cols: usize,
    pub(super) word_bytes: usize,
    /// The columns in which to seek pivots; `None` is all, from the left.
    pub(super) order: Option<&'a [usize]>,
    /// Whether pivots become 1 or −1.
    pub(super) sign: Sign,
}

/// A pivot: its row, the byte offset of its column, and minus its inverse as a scaler.
struct Pivot<A: Arith> {
    row: usize,
    at: usize,
    inverse: A::Factor,
}

/// Cuts a span that ends a row into bands: up to [`WIDEST_BAND`] whole vectors, or the part of one that is left. The
/// band of the pivot's byte holds the multipliers, so it comes last.
#[inline(always)]
fn bands<A: Arith>(Range { start, end }: Range<usize>, pivot: usize) -> impl Iterator<Item = Range<usize>> {
    let (widest, whole) = (A::TILE.1.min(WIDEST_BAND) * A::BYTES, end - end % A::BYTES);
    let band = move |from: usize| from..if from < whole { whole.min(from + widest) } else { end };
    let after = move |last: &Range<usize>| band(if last.end == end { start } else { last.end });
    let own = if pivot < whole { pivot - (pivot - start) % widest } else { whole };
    std::iter::successors(Some(after(&band(own))), move |last| (last.start != own).then(|| after(last)))
}

impl Echelon<'_> {
    /// # Safety
    /// See [`Echelon`].
    pub(super) unsafe fn run<A: Arith>(&self, arith: &A, field: &Arithmetic, pivots: &mut Vec<usize>) {
        // SAFETY: a row is one vector where that is claimed.
        unsafe {
            if const { !A::BULKY } && self.cols * self.word_bytes == A::BYTES {
                self.eliminate::<A, true>(arith, field, pivots);
            } else {
                self.eliminate::<A, false>(arith, field, pivots);
            }
        }
    }

    unsafe fn eliminate<A: Arith, const ONE_VECTOR: bool>(
        &self,
        arith: &A,
        field: &Arithmetic,
        pivots: &mut Vec<usize>,
    ) {
        arith.vectorize(
            #[inline(always)]
            // SAFETY: all rows are below `rows`, all columns below `cols`, and all bands below `bytes`.
            |arith| unsafe {
                let job = Self {
                    matrix: self.matrix.consecutive().expect("an echelon form takes all rows"),
                    ..*self
                };
                let Self { matrix, rows, cols, word_bytes, order, .. } = job;
                let (bytes, mut rank) = (if ONE_VECTOR { A::BYTES } else { cols * word_bytes }, 0);
                for index in 0..order.map_or(cols, <[usize]>::len) {
                    if rank == rows {
                        break;
                    }
                    let column = order.map_or(index, |order| below(order[index], cols));
                    let at = column * word_bytes;
                    let entry = |row: usize| A::element(matrix.row(row).add(at));
                    if entry(rank) == 0 {
                        let Some(found) = (rank + 1..rows).find(|&row| entry(row) != 0) else { continue };
                        std::ptr::swap_nonoverlapping(matrix.row(found), matrix.row(rank), bytes);
                    }
                    let pivot = Pivot::<A> {
                        row: rank,
                        at,
                        inverse: arith.scaler(field.negated_inverse(entry(rank))),
                    };
                    if ONE_VECTOR {
                        job.clear::<A, 1>(arith, &pivot, 0, A::BYTES);
                    } else {
                        // Taken from the left, the pivot's row is zero before it.
                        let first = if order.is_some() { 0 } else { at / A::BYTES * A::BYTES };
                        for band in bands::<A>(first..bytes, at) {
                            job.clear_band(arith, &pivot, band.start, band.len());
                        }
                    }
                    pivots.push(column);
                    rank += 1;
                }
            },
        );
    }

    #[inline(always)]
    unsafe fn clear_band<A: Arith>(self, arith: &A, pivot: &Pivot<A>, start: usize, bytes: usize) {
        // SAFETY: each arm covers exactly the band's bytes.
        unsafe {
            match bytes / A::BYTES {
                4 if const { A::TILE.1 >= 4 } => self.clear::<A, 4>(arith, pivot, start, A::BYTES),
                3 if const { A::TILE.1 >= 3 } => self.clear::<A, 3>(arith, pivot, start, A::BYTES),
                2 if const { A::TILE.1 >= 2 } => self.clear::<A, 2>(arith, pivot, start, A::BYTES),
                1 if const { !A::BULKY } => self.clear::<A, 1>(arith, pivot, start, A::BYTES),
                _ => self.clear::<A, 1>(arith, pivot, start, bytes),
            }
        }
    }

    /// In `V` vectors of `part` bytes: scales the pivot's row, and subtracts it from the others.
    #[inline(always)]
    unsafe fn clear<A: Arith, const V: usize>(self, arith: &A, pivot: &Pivot<A>, offset: usize, part: usize) {
        let place = |row: usize, v: usize| self.matrix.row(row).wrapping_add(offset + v * A::BYTES);
        let (mut negated, mut operands) = ([arith.splat(0); V], [arith.operand(arith.splat(0)); V]);
        // SAFETY: the vectors and the pivot's column lie in every row.
        unsafe {
            for v in 0..V {
                negated[v] = arith.scaled(pivot.inverse, arith.load(place(pivot.row, v), part));
                operands[v] = arith.operand(negated[v]);
            }
            // The pivot's row is cleared too and written afresh, since a loop of constant length is predicted.
            for row in 0..self.rows {
                let multiplier = arith.scaler(A::element(self.matrix.row(row).add(pivot.at)));
                for v in 0..V {
                    let y = arith.load(place(row, v), part);
                    arith.store(place(row, v), part, arith.add_scaled(y, multiplier, operands[v]));
                }
            }
            for v in 0..V {
                let scaled = if self.sign == Sign::Minus { negated[v] } else { arith.neg(negated[v]) };
                arith.store(place(pivot.row, v), part, scaled);
            }
        }
    }
}
