//! Received words, estimates of what was sent, and the distance between the two.

use gf2m::Word;
use gf2m::rows::difference_mask;

use crate::planning::Shape;

/// One or more rows, with their erasures.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Received<'a, W> {
    pub(crate) symbols: &'a [W],
    /// The length of a row.
    pub(crate) length: usize,
    /// The columns that hold an erasure: distinct, in rising order.
    pub(crate) erasures: &'a [usize],
    /// Those of each row of a frame. Otherwise this is empty, and a column is erased in every row.
    pub(crate) row_erasures: &'a [Vec<usize>],
}

impl<'a, W: Word> Received<'a, W> {
    pub(crate) fn one_row(symbols: &'a [W], erasures: &'a [usize]) -> Self {
        Self { symbols, length: symbols.len(), erasures, row_erasures: &[] }
    }

    pub(crate) fn row(self, row: usize) -> Self {
        let erasures = self.row_erasures.get(row).map_or(self.erasures, Vec::as_slice);
        Self {
            symbols: &self.symbols[row * self.length..][..self.length],
            erasures,
            row_erasures: &[],
            ..self
        }
    }

    pub(crate) fn is_frame(self) -> bool {
        !self.row_erasures.is_empty()
    }

    /// The most erasures in one row.
    pub(crate) fn most_erasures(self) -> usize {
        self.row_erasures.iter().map(Vec::len).max().unwrap_or(self.erasures.len())
    }

    /// Each row, with that of a codeword.
    pub(crate) fn beside(self, codeword: &[W]) -> impl Iterator<Item = (Self, &[W])> {
        codeword.chunks(self.length).enumerate().map(move |(row, codeword)| (self.row(row), codeword))
    }

    /// Calls `visit` on each position, in rising order, that is not erased and differs in any row.
    pub(crate) fn for_each_error(self, codeword: &[W], mut visit: impl FnMut(usize)) {
        if self.symbols == codeword {
            return;
        }
        let mut erasures = self.erasures.iter().peekable();
        for start in (0..self.length).step_by(64) {
            let width = (self.length - start).min(64);
            // `step_by` would divide.
            let (mut differing, mut at) = (0, start);
            while at < self.symbols.len() {
                differing |= difference_mask(&self.symbols[at..at + width], &codeword[at..at + width]);
                at += self.length;
            }
            while let Some(position) = erasures.next_if(|&&position| position < start + width) {
                differing &= !(1 << (position - start));
            }
            while differing != 0 {
                visit(start + differing.trailing_zeros() as usize);
                differing &= differing - 1;
            }
        }
    }

    /// The number of positions that are not erased and differ in any row.
    pub(crate) fn distance(self, codeword: &[W]) -> usize {
        let mut errors = 0;
        self.for_each_error(codeword, |_| errors += 1);
        errors
    }
}

/// A codeword with its message.
#[derive(Clone, Debug, Default)]
pub(crate) struct Estimate<W> {
    pub(crate) codeword: Vec<W>,
    pub(crate) message: Vec<W>,
}

/// The place for an [`Estimate`], or for one of its rows.
#[derive(Debug)]
pub(crate) struct EstimateMut<'a, W> {
    pub(crate) codeword: &'a mut [W],
    pub(crate) message: &'a mut [W],
}

impl<W: Word> Estimate<W> {
    pub(crate) fn new(shape: &Shape) -> Self {
        let mut estimate = Self::default();
        estimate.resize(shape);
        estimate
    }

    pub(crate) fn resize(&mut self, shape: &Shape) {
        self.codeword.resize(shape.depth * shape.length, W::ZERO);
        self.message.resize(shape.depth * shape.dimension, W::ZERO);
    }

    /// These rows, and then the other's.
    pub(crate) fn followed_by(mut self, other: &Self) -> Self {
        self.codeword.extend_from_slice(&other.codeword);
        self.message.extend_from_slice(&other.message);
        self
    }

    pub(crate) fn as_mut(&mut self) -> EstimateMut<'_, W> {
        EstimateMut { codeword: &mut self.codeword, message: &mut self.message }
    }
}

impl<W> EstimateMut<'_, W> {
    pub(crate) fn row(&mut self, shape: &Shape, row: usize) -> EstimateMut<'_, W> {
        EstimateMut {
            codeword: &mut self.codeword[row * shape.length..][..shape.length],
            message: &mut self.message[row * shape.dimension..][..shape.dimension],
        }
    }

    pub(crate) fn reborrow(&mut self) -> EstimateMut<'_, W> {
        EstimateMut { codeword: self.codeword, message: self.message }
    }
}
