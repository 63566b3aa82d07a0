//! The factor X − a, as it acts on a row of conditions.
//!
//! At a point b it is (b − a) + u. So it scales each coefficient, and *carries* the one of the level below into it.
//! That one lies to the left by the width of its level: the *shift* of the carry.

use std::ops::Range;

use gf2m::rows::{self, Carry, Sign, whole_vectors};
use gf2m::{Field, Matrix, Word};

use super::layers::Layer;
use super::layout::Layout;
use crate::tuning;

#[derive(Clone, Debug, Default)]
pub(super) struct LinearFactor<W> {
    /// The point b of each column.
    nodes: Vec<W>,
    shifts: Vec<Shift>,
    /// The masks of all shifts: all ones in a column that takes the carry, and zero in the others.
    masks: Vec<W>,
    /// All the shifts or none, in the form of the kernel that scales and carries in one pass.
    fused: Vec<Carry<W>>,
}

/// The carries over one distance.
#[derive(Clone, Debug)]
struct Shift {
    distance: usize,
    /// Whole vectors that cover all the columns that take it.
    span: Range<usize>,
    /// Where the mask of those columns starts.
    mask: usize,
}

impl<W: Word> LinearFactor<W> {
    /// Allocates only if it has to grow.
    pub(super) fn reset(&mut self, field: &Field<W>, layout: &Layout<W>) {
        let Self { nodes, shifts, masks, fused } = self;
        nodes.clear();
        for (index, &point) in layout.points().iter().enumerate() {
            nodes.resize(layout.columns(index..index + 1).end, point);
        }
        nodes.resize(layout.padded_columns(), W::ZERO);

        shifts.clear();
        for (distance, level) in carries(layout) {
            let span = whole_vectors(field, level);
            match shifts.iter_mut().find(|shift| shift.distance == distance) {
                Some(shift) => shift.span.end = span.end,
                None => shifts.push(Shift { distance, span, mask: 0 }),
            }
        }
        masks.clear();
        for shift in shifts.iter_mut() {
            shift.mask = masks.len();
            masks.resize(masks.len() + shift.span.len(), W::ZERO);
        }
        for (distance, level) in carries(layout) {
            let shift = shifts.iter().find(|shift| shift.distance == distance).expect("it was listed above");
            masks[shift.mask + level.start - shift.span.start..][..level.len()].fill(W::truncate(u32::MAX));
        }
        fused.clear();
    }

    /// Prepares the faster kernel if the shifts are few. This allocates, so it is for a layout that stays.
    pub(super) fn fuse(&mut self) {
        let carry = |Shift { distance, span, mask }: &Shift| {
            let is_chosen =
                |column| span.contains(&column) && self.masks[mask + column - span.start] != W::ZERO;
            Carry::new(*distance, (0..self.nodes.len()).map(is_chosen))
        };
        if self.shifts.len() <= tuning::FUSED_SHIFTS {
            self.fused = self.shifts.iter().map(carry).collect();
        }
    }

    /// Multiplies these columns of the conditions by a layer. `spare` is scratch memory.
    #[inline]
    pub(super) fn apply(
        &self,
        field: &Field<W>,
        layer: Layer<'_, W>,
        conditions: &mut Matrix<W>,
        columns: Range<usize>,
        spare: &mut Vec<W>,
    ) {
        // Whole vectors may cover earlier points, which are done with, and lower levels, which are zero.
        let (all, open) = (0..conditions.rows(), whole_vectors(field, columns));
        let ahead = conditions.view_mut().block(all, open.clone());
        rows::combine(field, ahead, layer.others, Sign::Plus, layer.multipliers, layer.pivots);
        self.multiply(field, conditions, layer.pivots, open, layer.point, spare);
    }

    /// Multiplies these rows by X − `root` in these whole vectors of columns.
    #[inline]
    fn multiply(
        &self,
        field: &Field<W>,
        conditions: &mut Matrix<W>,
        rows: &[usize],
        columns: Range<usize>,
        root: W,
        spare: &mut Vec<W>,
    ) {
        if !self.fused.is_empty() || self.shifts.iter().all(|shift| shift.within(&columns).is_empty()) {
            let (all, carries) = (conditions.view_mut(), self.fused.as_slice());
            return rows::mul_expansions_by_linear(field, all, rows, columns, root, &self.nodes, carries);
        }
        spare.clear();
        spare.resize(columns.len(), field.neg(root));
        spare.resize((1 + rows.len()) * columns.len(), W::ZERO);
        let (differences, carried) = spare.split_at_mut(columns.len());
        field.add_assign(differences, &self.nodes[columns.clone()]);
        for shift in &self.shifts {
            let span = shift.within(&columns);
            if span.is_empty() {
                continue;
            }
            let mask = &self.masks[shift.mask + span.start - shift.span.start..][..span.len()];
            for (&row, carried) in rows.iter().zip(carried.chunks_exact_mut(columns.len())) {
                let below = &conditions.row(row)[span.start - shift.distance..];
                copy_masked(&mut carried[span.start - columns.start..], below, mask);
            }
        }
        for (&row, carried) in rows.iter().zip(carried.chunks_exact(columns.len())) {
            field.horner_step(&mut conditions.row_mut(row)[columns.clone()], differences, carried);
        }
    }
}

/// Copies the words under the mask onto zeros.
#[inline]
fn copy_masked<W: Word>(target: &mut [W], source: &[W], mask: &[W]) {
    for ((target, source), mask) in target.iter_mut().zip(source).zip(mask) {
        *target = W::truncate(target.symbol() | source.symbol() & mask.symbol());
    }
}

impl Shift {
    fn within(&self, columns: &Range<usize>) -> Range<usize> {
        self.span.start.max(columns.start)..self.span.end.min(columns.end)
    }
}

/// The shift and the columns of every level that takes a carry.
fn carries<W: Word>(layout: &Layout<W>) -> impl Iterator<Item = (usize, Range<usize>)> {
    let pairs =
        (0..layout.points().len()).flat_map(|point| layout.levels(point).zip(layout.levels(point).skip(1)));
    pairs.map(|(below, level)| (below.len(), level)).filter(|(_, level)| !level.is_empty())
}
