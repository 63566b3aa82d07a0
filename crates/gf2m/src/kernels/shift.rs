//! Products of rows with X − a, in place.
//!
//! Each entry takes a carry from an entry to its left, so the kernels run from right to left.

use super::arith::Arith;
use super::raw::Rows;
use crate::counting;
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

/// The `bytes` bytes from `start` in each selected row. They are whole vectors, unless multiplications are counted.
///
/// To run a kernel they must be writable, and each shift must be at most `start`.
#[derive(Clone, Copy)]
pub(super) struct RowSpans<'a> {
    pub(super) rows: Rows<'a>,
    pub(super) start: usize,
    pub(super) bytes: usize,
}

impl RowSpans<'_> {
    /// Where each vector starts, and its bytes, from right to left.
    #[inline(always)]
    fn vectors<A: Arith>(self) -> impl Iterator<Item = (usize, usize)> {
        let (start, bytes) = (self.start, self.bytes);
        let part = move |at: usize| if counting::ENABLED { A::BYTES.min(bytes - at) } else { A::BYTES };
        (0..bytes.div_ceil(A::BYTES))
            .rev()
            .map(move |vector| (start + vector * A::BYTES, part(vector * A::BYTES)))
    }

    /// `y[i] = y[i − shift] + c·y[i]`.
    ///
    /// # Safety
    /// See [`RowSpans`].
    #[inline(always)]
    pub(super) unsafe fn shift_and_scale<A: Arith>(self, arith: &A, c: u32, shift: usize) {
        let c = arith.scaler(c);
        for row in self.rows.selected() {
            for (at, part) in self.vectors::<A>() {
                // SAFETY: the vector is in the span, and its carry starts at most `start` bytes before it.
                unsafe {
                    let (y, carried) = (arith.load(row.add(at), part), arith.load(row.add(at - shift), part));
                    arith.store(row.add(at), part, arith.add_scaled(carried, c, arith.operand(y)));
                }
            }
        }
    }

    /// `y[i] = (nodes[i] − root)·y[i]` + the carries.
    ///
    /// # Safety
    /// See [`RowSpans`]. The nodes and each mask must be readable wherever a row is.
    #[inline(always)]
    pub(super) unsafe fn mul_expansions<A: Arith>(
        self,
        arith: &A,
        nodes: *const u8,
        root: u32,
        carries: &[RawCarry],
    ) {
        let rows = self.rows.all_selected();
        for (at, part) in self.vectors::<A>() {
            // SAFETY: the vector is in the span, so the nodes cover it.
            unsafe {
                let nodes = nodes.add(at);
                if let Some(c) = arith.common_scaler(std::slice::from_raw_parts(nodes, part), root) {
                    Self::carry(
                        arith,
                        (rows.clone(), at, part),
                        carries,
                        #[inline(always)]
                        |y, carried| arith.add_scaled(carried, c, arith.operand(y)),
                    );
                } else {
                    let differences = arith.sub(arith.load(nodes, part), arith.splat(root));
                    Self::carry(
                        arith,
                        (rows.clone(), at, part),
                        carries,
                        #[inline(always)]
                        |y, carried| arith.mul_add(y, differences, carried),
                    );
                }
            }
        }
    }

    /// Replaces one vector y of each row by `step(y, its carries)`.
    #[inline(always)]
    unsafe fn carry<A: Arith>(
        arith: &A,
        (rows, at, part): (impl Iterator<Item = *mut u8>, usize, usize),
        carries: &[RawCarry],
        step: impl Fn(A::Vector, A::Vector) -> A::Vector,
    ) {
        // SAFETY: the vector is in the span, so the masks cover it, and each carry starts at most `start` bytes before it.
        unsafe {
            let Some((first, others)) = carries.split_first() else {
                for place in rows.map(|row| row.add(at)) {
                    arith.store(place, part, step(arith.load(place, part), arith.splat(0)));
                }
                return;
            };
            let (shift, mask) = (first.shift, arith.load(first.mask.add(at), part));
            if const { !A::BULKY } && others.is_empty() {
                for place in rows.map(|row| row.add(at)) {
                    let carried = arith.mask(arith.load(place.sub(shift), part), mask);
                    arith.store(place, part, step(arith.load(place, part), carried));
                }
                return;
            }
            for place in rows.map(|row| row.add(at)) {
                let mut carried = arith.mask(arith.load(place.sub(shift), part), mask);
                for carry in others {
                    let mask = arith.load(carry.mask.add(at), part);
                    carried = arith.add(carried, arith.mask(arith.load(place.sub(carry.shift), part), mask));
                }
                arith.store(place, part, step(arith.load(place, part), carried));
            }
        }
    }
}
