//! Gauss–Jordan elimination.

use std::ops::Range;

use super::arith::Arith;
use super::product::Sign;
use super::raw::Rows;
use super::slices::sweep;
use crate::arithmetic::Arithmetic;

/// To run it, `matrix` must be writable for `rows` × `cols` words, and `order` must hold columns only.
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

impl Echelon<'_> {
    /// # Safety
    /// See [`Echelon`].
    #[inline(always)]
    pub(super) unsafe fn run<A: Arith>(self, arith: &A, field: &Arithmetic, pivots: &mut Vec<usize>) {
        let bytes = self.cols * self.word_bytes;
        let mut rank = 0;
        for index in 0..self.order.map_or(self.cols, <[usize]>::len) {
            if rank == self.rows {
                break;
            }
            let column = self.order.map_or(index, |order| order[index]);
            let at = column * self.word_bytes;
            // SAFETY: all rows are below `rows`, and all spans below `bytes`.
            unsafe {
                let entry = |row: usize| A::element(self.matrix.row(row).add(at));
                let Some(found) = (rank..self.rows).find(|&row| entry(row) != 0) else { continue };
                let pivot =
                    Pivot::<A> { row: rank, at, inverse: arith.scaler(field.neg(field.inv(entry(found)))) };
                if found != rank {
                    std::ptr::swap_nonoverlapping(self.matrix.row(found), self.matrix.row(rank), bytes);
                }
                // The pivot's own vector holds the multipliers, so it is cleared last.
                let own = at / A::BYTES * A::BYTES;
                let after = bytes.min(own + A::BYTES);
                // Taken from the left, the pivot's row is zero before it.
                let before = if self.order.is_some() { 0..own } else { 0..0 };
                for span in [before, after..bytes, own..after] {
                    self.clear_span(arith, &pivot, span);
                }
            }
            pivots.push(column);
            rank += 1;
        }
    }

    #[inline(always)]
    unsafe fn clear_span<A: Arith>(self, arith: &A, pivot: &Pivot<A>, mut span: Range<usize>) {
        const WIDE: usize = 4;
        // SAFETY: every block lies in `span`.
        unsafe {
            while const { A::TILE.1 > 1 } && span.len() >= WIDE * A::BYTES {
                self.clear::<A, WIDE>(arith, pivot, span.start, A::BYTES);
                span.start += WIDE * A::BYTES;
            }
            sweep::<A>(
                span.len(),
                #[inline(always)]
                |at, part| self.clear::<A, 1>(arith, pivot, span.start + at, part),
            );
        }
    }

    /// In `V` vectors of `part` bytes: scales the pivot's row, and subtracts it from the others.
    #[inline(always)]
    unsafe fn clear<A: Arith, const V: usize>(self, arith: &A, pivot: &Pivot<A>, offset: usize, part: usize) {
        let mut negated = [arith.operand(arith.splat(0)); V];
        // SAFETY: the caller's promise.
        unsafe {
            for (v, operand) in negated.iter_mut().enumerate() {
                let place = self.matrix.row(pivot.row).add(offset + v * A::BYTES);
                let scaled = arith.scaled(pivot.inverse, arith.load(place, part));
                arith.store(place, part, if self.sign == Sign::Minus { scaled } else { arith.neg(scaled) });
                *operand = arith.operand(scaled);
            }
            // Later rows go first, because the next pivot waits on them.
            for rows in [pivot.row + 1..self.rows, 0..pivot.row] {
                for row in rows {
                    let row = self.matrix.row(row);
                    let multiplier = arith.scaler(A::element(row.add(pivot.at)));
                    for (v, &operand) in negated.iter().enumerate() {
                        let place = row.add(offset + v * A::BYTES);
                        arith.store(
                            place,
                            part,
                            arith.add_scaled(arith.load(place, part), multiplier, operand),
                        );
                    }
                }
            }
        }
    }
}
