//! The list of the layers of a basis.

use std::ops::Range;

use gf2m::rows::{self, whole_vectors};
use gf2m::{Field, MatRef, Matrix, Word};

/// With the pivots first and K the multipliers of the other rows, the matrix L = [X − a, 0; Kᵀ, 1].
#[derive(Clone, Copy)]
pub(super) struct Layer<'a, W> {
    pub(super) point: W,
    /// No row from this one on has been a pivot yet, in this layer or before it.
    pub(super) first_idle: usize,
    pub(super) pivots: &'a [usize],
    pub(super) others: &'a [usize],
    /// Column i is the combination of the pivots that clears row i of the conditions.
    pub(super) multipliers: MatRef<'a, W>,
}

/// What the list keeps of a layer beside its indices and its multipliers.
#[derive(Clone, Debug)]
struct Head<W> {
    point: W,
    first_idle: usize,
    /// Its rows of the multipliers: one for each pivot.
    multipliers: Range<usize>,
    indices: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Layers<W: Word> {
    /// No row from this one on takes part so far.
    pub(super) rows: usize,
    heads: Vec<Head<W>>,
    /// For each layer, the pivots and then the other rows, each from the lightest.
    indices: Vec<usize>,
    multipliers: Matrix<W>,
}

impl<W: Word> Layers<W> {
    /// Starts with the `first` of the rows.
    pub(super) fn reset(&mut self, field: &Field<W>, (first, rows): (usize, usize), conditions: usize) {
        self.rows = first;
        self.heads.clear();
        self.indices.clear();
        self.multipliers.reset(conditions, whole_vectors(field, 0..rows).end);
    }

    pub(super) fn len(&self) -> usize {
        self.heads.len()
    }

    /// The number of pivots in these layers: the degree of their product's determinant.
    pub(super) fn rank(&self, range: Range<usize>) -> usize {
        let before = |index: usize| self.heads[..index].last().map_or(0, |head| head.multipliers.end);
        before(range.end) - before(range.start)
    }

    /// Where the next layer's multipliers start, and the first row that is idle before it.
    #[inline]
    fn frontier(&self) -> (usize, usize) {
        self.heads.last().map_or((0, 0), |head| (head.multipliers.end, head.first_idle))
    }

    /// Appends the layer that makes `block` vanish at `point`, with pivots as early in `order` as can be.
    #[inline]
    pub(super) fn push(
        &mut self,
        field: &Field<W>,
        point: W,
        block: MatRef<'_, W>,
        order: &[usize],
    ) -> Layer<'_, W> {
        let (top, idle_before) = self.frontier();
        let (padded, start) = (whole_vectors(field, 0..self.rows).end, self.indices.len());
        let mut echelon = self.multipliers.view_mut().block(top..top + block.cols(), 0..padded);
        echelon.reborrow().block(0..block.cols(), 0..self.rows).transpose_from(block);
        rows::negated_echelon(field, echelon, order, &mut self.indices);

        let pivots = start..self.indices.len();
        let mut first_idle = idle_before;
        while first_idle < self.rows
            && let Some(&pivot) = self.indices[start..].iter().rfind(|&&pivot| pivot >= first_idle)
        {
            first_idle = pivot + 1;
        }
        let (multipliers, indices) = (top..top + pivots.len(), start..start + order.len());
        self.heads.push(Head { point, first_idle, multipliers, indices });
        // The pivots come in the given order, and are nearly always its first rows.
        let leading = self.indices[start..].iter().zip(order).take_while(|(pivot, row)| pivot == row).count();
        let mut rest = order[leading..].iter();
        for pivot in pivots.skip(leading) {
            while let Some(&row) = rest.next()
                && row != self.indices[pivot]
            {
                self.indices.push(row);
            }
        }
        self.indices.extend_from_slice(rest.as_slice());
        self.get(self.len() - 1)
    }

    /// Appends a copy of a layer from another list.
    pub(super) fn append(&mut self, layer: Layer<'_, W>) {
        let (top, idle_before) = self.frontier();
        let (multipliers, start) = (top..top + layer.pivots.len(), self.indices.len());
        self.multipliers.view_mut().block(multipliers.clone(), 0..self.rows).copy_from(layer.multipliers);
        self.indices.extend(layer.pivots.iter().chain(layer.others));
        let (point, first_idle) = (layer.point, layer.first_idle.max(idle_before));
        self.heads.push(Head { point, first_idle, multipliers, indices: start..self.indices.len() });
    }

    /// Takes back the last layer.
    pub(super) fn pop(&mut self) {
        self.indices.truncate(self.heads.pop().map_or(0, |head| head.indices.start));
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Layer<'_, W> {
        let Head { point, first_idle, multipliers, indices } = self.heads[index].clone();
        let (pivots, others) = self.indices[indices].split_at(multipliers.len());
        let multipliers = self.multipliers.view().block(multipliers, 0..self.rows);
        Layer { point, first_idle, pivots, others, multipliers }
    }

    /// One more than the last row that is a pivot in these layers.
    pub(super) fn active_rows(&self, range: Range<usize>) -> usize {
        range.flat_map(|index| self.get(index).pivots).max().map_or(0, |last| last + 1)
    }
}
