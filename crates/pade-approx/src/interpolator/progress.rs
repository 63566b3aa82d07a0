//! Meeting the conditions, point by point or by halves.
//!
//! If P₁ is a basis for the first half, and P₂ one for the conditions P₁·E_a of the second half under the weights of
//! P₁'s rows, then P₂·P₁ is a basis for all.

use std::ops::Range;

use gf2m::rows::{self, Sign};
use gf2m::{Matrix, Word};

use super::order::RowOrder;
use super::partial::Partial;
use super::product::{Form, Product};
use super::{Factored, Interpolator, Workspace};
use crate::Error;
use crate::blocks::whole_vectors;

/// A problem in which the first points have been met or skipped.
///
/// To try alternatives, list them as the last points. Meet the shared points once and [`save`](Self::save). Then for
/// each choice [`restore`](Self::restore), skip the points that it leaves out, and meet the others.
#[derive(Debug)]
pub struct Progress<'a, W: Word> {
    pub(super) solver: &'a Interpolator<W>,
    pub(super) work: &'a mut Workspace<W>,
    /// The first point that is still to come.
    pub(super) next: usize,
}

/// A moment of a [`Progress`] to return to. It allocates only if it has to grow.
#[derive(Clone, Debug, Default)]
pub struct Checkpoint<W: Word> {
    next: usize,
    layers: usize,
    order: RowOrder,
    /// What was left of the conditions of the points still to come.
    conditions: Matrix<W>,
}

impl<W: Word> Progress<'_, W> {
    /// Meets the conditions of the next `count` points, or of all that are left if they are fewer.
    ///
    /// # Errors
    /// If a product of divide and conquer is past the size that `polyx` takes.
    #[inline(never)]
    pub fn meet(&mut self, count: usize) -> Result<(), Error> {
        let (first, all) = (self.next, self.solver.layout.points().len());
        self.skip(count);
        // The last halves are never multiplied out.
        let mut points = first..self.next;
        while let Some(middle) = self.solver.split(points.clone()) {
            let basis = self.basis(points.start..middle)?;
            self.update(middle..all, &basis);
            points.start = middle;
        }
        self.eliminate(points, self.solver.layout.padded_columns());
        Ok(())
    }

    /// Leaves out the next `count` points, or all that are left if they are fewer.
    pub fn skip(&mut self, count: usize) {
        self.next += count.min(self.solver.layout.points().len() - self.next);
    }

    /// The basis for the points that have been met.
    pub fn factored(&self) -> Factored<'_, W> {
        self.solver.factored(self.work)
    }

    /// Records this moment. It costs a copy of the conditions still to come.
    #[inline(never)]
    pub fn save(&self, checkpoint: &mut Checkpoint<W>) {
        let (rows, columns) = (self.solver.rows, self.solver.layout.columns_from(self.next));
        (checkpoint.next, checkpoint.layers) = (self.next, self.work.layers.len());
        checkpoint.order.copy_from(&self.work.order);
        checkpoint.conditions.reset(rows, columns.len());
        checkpoint.conditions.view_mut().copy_from(self.work.conditions.view().block(0..rows, columns));
    }

    /// Returns to a moment of this problem. That spoils the checkpoints of later moments.
    ///
    /// # Panics
    /// If the moment lies ahead, or has another shape than this problem had then.
    #[inline(never)]
    pub fn restore(&mut self, checkpoint: &Checkpoint<W>) {
        assert!(checkpoint.layers <= self.work.layers.len(), "the checkpoint lies ahead");
        let (rows, columns) = (self.solver.rows, self.solver.layout.columns_from(checkpoint.next));
        self.work.conditions.view_mut().block(0..rows, columns).copy_from(checkpoint.conditions.view());
        self.work.order.copy_from(&checkpoint.order);
        self.work.layers.truncate(checkpoint.layers);
        self.next = checkpoint.next;
    }

    /// Appends the layers of these points, and returns their product. The conditions of later points stay as they are.
    pub(super) fn basis(&mut self, points: Range<usize>) -> Result<Partial<W>, Error> {
        let Some(middle) = self.solver.split(points.clone()) else {
            let before = self.work.layers.len();
            self.eliminate_alone(points);
            let (field, layers, threads) = (&self.solver.field, &self.work.layers, self.solver.threads);
            let (product, own) =
                (Product { field, layers, form: Form::Basis, threads }, before..layers.len());
            return Ok(Partial { active: product.matrix(own.clone(), 0..layers.active_rows(own)) });
        };
        let early = self.basis(points.start..middle)?;
        self.update(middle..points.end, &early);
        Ok(self.basis(middle..points.end)?.after(&early, self.solver.threads)?)
    }

    fn update(&mut self, points: Range<usize>, basis: &Partial<W>) {
        let Workspace { conditions, residuals, .. } = self.work;
        residuals.update(conditions, &self.solver.layout, points, basis, self.solver.threads);
    }

    /// As [`eliminate`](Self::eliminate), but puts back the later points' columns that the last vector covers.
    fn eliminate_alone(&mut self, points: Range<usize>) {
        let (rows, end) = (0..self.solver.rows, self.solver.layout.columns(points.clone()).end);
        let covered = end..whole_vectors(&self.solver.field, 0..end).end;
        let kept = Matrix::from(self.work.conditions.view().block(rows.clone(), covered.clone()));
        self.eliminate(points, covered.end);
        self.work.conditions.view_mut().block(rows, covered).copy_from(kept.view());
    }

    /// The iterative algorithm: appends one layer after another, and applies each to the columns up to `end`.
    fn eliminate(&mut self, points: Range<usize>, end: usize) {
        let Interpolator { field, rows, layout, linear_factor, .. } = self.solver;
        let Workspace { conditions, order, layers, spare, .. } = self.work;
        for index in points {
            let point = layout.points()[index];
            for level in layout.levels(index) {
                let block = conditions.view().block(0..*rows, level.clone());
                let layer = layers.push(field, point, block, order.sorted());

                // Whole vectors may cover earlier points, which are done with, and lower levels, which are zero.
                let open = whole_vectors(field, level.start..end);
                let ahead = conditions.view_mut().block(0..*rows, open.clone());
                rows::combine(field, ahead, layer.others, Sign::Plus, layer.multipliers, layer.pivots);
                linear_factor.multiply(field, conditions, layer.pivots, open, point, spare);
                order.raise(layer.pivots, layer.others);
            }
        }
    }
}
