//! Products of rows with X − a, in place.
//!
//! Each entry takes a carry from an entry to its left, so the kernels run from right to left.

use super::arith::Arith;
use super::raw::Rows;
use crate::word::Word;

/// Adds `y[i − shift]` to the chosen entries `y[i]`.
#[derive(Clone, Debug)]
pub struct Carry<W> {
    pub(super) shift: usize,
    /// All ones for a chosen entry, and zero for the others.
    pub(super) mask: Vec<W>,
}

impl<W: Word> Carry<W> {
    /// `chosen` has one flag for each column of the matrix.
    pub fn new(shift: usize, chosen: impl Iterator<Item = bool>) -> Self {
        Self { shift, mask: chosen.map(|flag| W::truncate(if flag { u32::MAX } else { 0 })).collect() }
    }
}

/// A [`Carry`] in bytes.
#[derive(Clone, Copy)]
pub(super) struct RawCarry {
    pub(super) shift: usize,
    pub(super) mask: *const u8,
}

/// The `vectors` whole vectors from byte `start`, in `count` rows.
///
/// To run a kernel they must be writable, and each shift must be at most `start`.
#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    pub(super) rows: Rows<'a>,
    pub(super) count: usize,
    pub(super) start: usize,
    pub(super) vectors: usize,
}

impl Block<'_> {
    /// y[i] = y[i − shift] + c·y[i].
    ///
    /// # Safety
    /// See [`Block`].
    #[inline(always)]
    pub(super) unsafe fn shift_and_scale<A: Arith>(self, arith: &A, c: u32, shift: usize) {
        let c = arith.scaler(c);
        for row in 0..self.count {
            let row = self.rows.row(row);
            for vector in (0..self.vectors).rev() {
                // SAFETY: the caller's promise.
                unsafe {
                    let place = row.add(self.start + vector * A::BYTES);
                    let (y, carried) = (arith.load(place, A::BYTES), arith.load(place.sub(shift), A::BYTES));
                    arith.store(place, A::BYTES, arith.add_scaled(carried, c, arith.operand(y)));
                }
            }
        }
    }

    /// y[i] = (nodes[i] − root)·y[i] + the carries.
    ///
    /// # Safety
    /// See [`Block`]. The nodes and each mask must be readable wherever a row is.
    #[inline(always)]
    pub(super) unsafe fn mul_expansions<A: Arith>(
        self,
        arith: &A,
        nodes: *const u8,
        root: u32,
        carries: &[RawCarry],
    ) {
        let root = arith.splat(root);
        for vector in (0..self.vectors).rev() {
            let at = self.start + vector * A::BYTES;
            // SAFETY: the caller's promise.
            unsafe {
                let difference = arith.sub(arith.load(nodes.add(at), A::BYTES), root);
                for row in 0..self.count {
                    let place = self.rows.row(row).add(at);
                    let mut y = arith.mul(arith.load(place, A::BYTES), difference);
                    for carry in carries {
                        let carried = arith.load(place.sub(carry.shift), A::BYTES);
                        y = arith.add(y, arith.mask(carried, arith.load(carry.mask.add(at), A::BYTES)));
                    }
                    arith.store(place, A::BYTES, y);
                }
            }
        }
    }
}
