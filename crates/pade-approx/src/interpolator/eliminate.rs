//! The iterative algorithm: one layer after another, each applied to the conditions still to come.
//!
//! At a point b, the factor X − a is (b − a) + u. It scales each coefficient, and adds the one of the level below.

use gf2m::rows::{self, Carry, Sign};
use gf2m::{Field, Matrix, Word};

use super::layers::Layers;
use super::shape::Shape;
use crate::Weights;

/// The weight of each row, and the rows from the lightest to the heaviest.
#[derive(Clone, Debug, Default)]
pub(super) struct RowOrder {
    scale: i64,
    weights: Vec<i64>,
    sorted: Vec<usize>,
}

impl RowOrder {
    pub(super) fn reset(&mut self, weights: &Weights) {
        self.scale = weights.scale().into();
        weights.offsets().clone_into(&mut self.weights);
        self.sorted.clear();
        self.sorted.extend(0..self.weights.len());
        self.sorted.sort_unstable_by_key(|&row| (self.weights[row], row));
    }

    pub(super) fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// Accounts for a factor X − a on each pivot. Both lists are sorted and stay so, so they are merged.
    fn raise(&mut self, pivots: &[usize], others: &[usize]) {
        let weights = &mut self.weights[..];
        pivots.iter().for_each(|&row| weights[row] += self.scale);
        let (mut p, mut o) = (0, 0);
        for slot in &mut self.sorted {
            let pivot_first = o == others.len()
                || p < pivots.len() && (weights[pivots[p]], pivots[p]) < (weights[others[o]], others[o]);
            *slot = if pivot_first { pivots[p] } else { others[o] };
            (p, o) = (p + usize::from(pivot_first), o + usize::from(!pivot_first));
        }
    }
}

/// What an elimination reads and extends.
pub(super) struct State<'a, W: Word> {
    pub(super) field: &'a Field<W>,
    pub(super) shape: &'a Shape,
    /// Scratch: the point of each column.
    pub(super) nodes: &'a mut Vec<W>,
    pub(super) order: &'a mut RowOrder,
    pub(super) layers: &'a mut Layers<W>,
}

/// The iterative algorithm, prepared for up to `capacity` points.
#[derive(Clone, Debug)]
pub(super) struct Eliminator<W> {
    pub(super) capacity: usize,
    /// From each level to the next. Levels of one width share a carry.
    carries: Vec<Carry<W>>,
}

impl<W: Word> Eliminator<W> {
    pub(super) fn new(shape: &Shape, capacity: usize) -> Self {
        let mut shift_of = Vec::with_capacity(shape.per_point());
        for (level, &width) in shape.widths().iter().enumerate() {
            shift_of.resize(shift_of.len() + width, level.checked_sub(1).map(|below| shape.widths()[below]));
        }
        let mut shifts: Vec<usize> = shift_of.iter().flatten().copied().collect();
        shifts.dedup();
        let carry = |shift| {
            let chosen = shift_of.iter().cycle().map(|&own| own == Some(shift));
            let row = std::iter::repeat_n(false, shape.margin()).chain(chosen);
            Carry::new(shift, row.take(shape.padded_columns(capacity)))
        };
        Self { capacity, carries: shifts.into_iter().map(carry).collect() }
    }

    /// Appends the layers that meet `conditions`, which are those of `points`.
    pub(super) fn run(&self, state: &mut State<'_, W>, conditions: &mut Matrix<W>, points: &[W]) {
        let State { field, shape, nodes, order, layers } = state;
        nodes.clear();
        nodes.resize(shape.margin(), W::ZERO);
        points.iter().for_each(|&point| nodes.resize(nodes.len() + shape.per_point(), point));
        nodes.resize(conditions.cols(), W::ZERO);

        // Columns that are done hold zeros, so whole vectors may cover them.
        let vector_start = |column: usize| column & !(field.lanes() - 1);
        let end = vector_start(shape.columns(0..points.len()).end + field.lanes() - 1);
        for (index, &point) in points.iter().enumerate() {
            let first = shape.columns(index..index).start;
            for level in (0..shape.levels()).map(|level| shape.level(level)) {
                let current = first + level.start..first + level.end;
                let block = conditions.view().block(0..shape.rows, current.clone());
                let layer = layers.push(field, point, block, &order.sorted);

                let open = vector_start(current.start)..end;
                let ahead = conditions.view_mut().block(0..shape.rows, open.clone());
                rows::combine(field, ahead, layer.others, Sign::Plus, layer.multipliers, layer.pivots);
                let all = conditions.view_mut();
                rows::mul_expansions_by_linear(field, all, layer.pivots, open, point, nodes, &self.carries);
                order.raise(layer.pivots, layer.others);
            }
        }
    }
}
