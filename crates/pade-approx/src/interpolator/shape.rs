//! Where each condition lies in a row of the conditions matrix.

use std::ops::Range;

use crate::Error;

/// Every back end's vector holds a divisor of this many elements.
pub(super) const WIDEST_VECTOR: usize = 64;

/// A row is a margin of zeros, the conditions of each point in turn, and zeros up to a whole vector. The margin is what
/// the first conditions read when they take a carry from the left.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) rows: usize,
    widths: Vec<usize>,
    /// Where each level starts within a point, and where the last one ends.
    starts: Vec<usize>,
}

impl Shape {
    pub(super) fn new(rows: usize, widths: &[usize]) -> Result<Self, Error> {
        for pair in widths.windows(2) {
            Error::check_count("columns of a higher order", pair[0].min(pair[1]), pair[1])?;
        }
        let mut starts = vec![0];
        widths.iter().for_each(|width| starts.push(starts[starts.len() - 1] + width));
        Ok(Self { rows, widths: widths.to_vec(), starts })
    }

    pub(super) fn widths(&self) -> &[usize] {
        &self.widths
    }

    pub(super) fn levels(&self) -> usize {
        self.widths.len()
    }

    /// The coefficients of u^`level`, within a point.
    pub(super) fn level(&self, level: usize) -> Range<usize> {
        self.starts[level]..self.starts[level + 1]
    }

    pub(super) fn per_point(&self) -> usize {
        self.starts[self.levels()]
    }

    pub(super) fn margin(&self) -> usize {
        self.widths.first().map_or(0, |width| width.next_multiple_of(WIDEST_VECTOR))
    }

    pub(super) fn columns(&self, points: Range<usize>) -> Range<usize> {
        self.margin() + points.start * self.per_point()..self.margin() + points.end * self.per_point()
    }

    pub(super) fn padded_columns(&self, points: usize) -> usize {
        self.columns(0..points).end.next_multiple_of(WIDEST_VECTOR)
    }
}
