//! Where each condition lies in a row of the conditions matrix.

use std::ops::Range;

use gf2m::rows::whole_vectors;
use gf2m::{Field, Word};

use crate::Error;

/// A row is a margin of zeros, the conditions of each point in turn, and zeros up to a whole vector. The margin is what
/// the first conditions read when they take a carry from the left.
///
/// A point has one *level* of conditions for each power of u, and no level is wider than the one below it.
#[derive(Clone, Debug, Default)]
pub(super) struct Layout<W> {
    points: Vec<W>,
    /// For each point the number of levels before it, and then the number of all.
    levels_before: Vec<usize>,
    /// The column where each level starts, and where the last one ends.
    starts: Vec<usize>,
    padded: usize,
}

impl<W: Word> Layout<W> {
    /// Lays out these points with the widths of their levels. The caller has checked the total size.
    pub(super) fn reset<'w>(&mut self, field: &Field<W>, points: impl Iterator<Item = (W, &'w [usize])>) {
        self.points.clear();
        [0].as_slice().clone_into(&mut self.levels_before);
        [0].as_slice().clone_into(&mut self.starts);
        let (mut end, mut widest) = (0, 0);
        for (point, widths) in points {
            for &width in widths {
                (end, widest) = (end + width, width.max(widest));
                self.starts.push(end);
            }
            self.points.push(point);
            self.levels_before.push(self.starts.len() - 1);
        }
        let margin = whole_vectors(field, 0..widest).end;
        self.starts.iter_mut().for_each(|start| *start += margin);
        self.padded = whole_vectors(field, 0..margin + end).end;
    }

    pub(super) fn points(&self) -> &[W] {
        &self.points
    }

    /// The columns of each level of a point, from the coefficients of u⁰ up.
    pub(super) fn levels(&self, point: usize) -> impl ExactSizeIterator<Item = Range<usize>> + Clone {
        let starts = &self.starts[self.levels_before[point]..=self.levels_before[point + 1]];
        starts.windows(2).map(|pair| pair[0]..pair[1])
    }

    /// The first column that still matters once this level of the point is met. A higher level takes its carry.
    pub(super) fn open_after(&self, point: usize, level: &Range<usize>) -> usize {
        if level.end == self.columns(point..point + 1).end { level.end } else { level.start }
    }

    /// How many levels the earlier points have.
    pub(super) fn levels_before(&self, point: usize) -> usize {
        self.levels_before[point]
    }

    /// The width of every level of every point.
    pub(super) fn widths(&self) -> impl Iterator<Item = usize> {
        self.starts.windows(2).map(|pair| pair[1] - pair[0])
    }

    pub(super) fn columns(&self, points: Range<usize>) -> Range<usize> {
        self.starts[self.levels_before[points.start]]..self.starts[self.levels_before[points.end]]
    }

    /// The columns of the points from this one on.
    pub(super) fn columns_from(&self, point: usize) -> Range<usize> {
        self.columns(point..self.points.len())
    }

    pub(super) fn padded_columns(&self) -> usize {
        self.padded
    }

    /// Where to cut two or more points so that both parts have about as many conditions.
    pub(super) fn middle(&self, points: Range<usize>) -> usize {
        let columns = self.columns(points.clone());
        let is_early = |&level: &usize| self.starts[level] <= columns.start.midpoint(columns.end);
        points.start + self.levels_before[points.start + 1..points.end].partition_point(is_early).max(1)
    }
}

/// Succeeds when no level is wider than the one below it.
pub(super) fn check_widths(widths: &[usize]) -> Result<(), Error> {
    let check =
        |pair: &[usize]| Error::check_count("columns of a higher order", pair[0].min(pair[1]), pair[1]);
    widths.windows(2).try_for_each(check)
}
