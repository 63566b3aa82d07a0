//! Meeting the conditions, point by point or by halves.
//!
//! If P₁ is a basis for the first half, and P₂ one for the conditions P₁·E_a of the second half under the weights of
//! P₁'s rows, then P₂·P₁ is a basis for all.

use std::ops::Range;

use gf2m::rows::whole_vectors;
use gf2m::{MatMut, Matrix, Word};
use polyx::Threads;

use super::partial::Partial;
use super::product::{Form, Product};
use super::{Interpolator, Workspace};
use crate::{Error, tuning};

/// A problem whose points are being met.
pub(super) struct Progress<'a, W: Word> {
    pub(super) solver: &'a Interpolator<W>,
    pub(super) work: &'a mut Workspace<W>,
    /// The first point that has not been met in full.
    pub(super) next: usize,
    /// The work stops before this row, or a heavier one, is a pivot.
    pub(super) seed: Option<usize>,
}

impl<W: Word> Progress<'_, W> {
    /// Lets one more row take part, and lends the conditions still to come.
    pub(super) fn admit(&mut self, row: usize) -> MatMut<'_, W> {
        let Workspace { conditions, order, layers, .. } = self.work;
        order.admit(row);
        layers.rows = layers.rows.max(row + 1);
        conditions.view_mut().block(0..self.solver.rows, self.solver.layout.columns_from(self.next))
    }

    /// Appends layers until the seed stops it, and applies them to all the conditions that are left.
    pub(super) fn meet(&mut self) -> Result<(), Error> {
        let all = self.solver.layout.points().len();
        // The last halves are never multiplied out.
        while let Some(middle) = self.solver.split(self.next..all) {
            let basis = self.basis(middle)?;
            self.update(middle..all, &basis);
            if self.next < middle {
                return Ok(());
            }
        }
        self.eliminate(all, self.solver.layout.padded_columns());
        Ok(())
    }

    /// The same for the points before `end`, and returns the product. The conditions of later points stay as they are.
    pub(super) fn basis(&mut self, end: usize) -> Result<Partial<W>, Error> {
        let Some(middle) = self.solver.split(self.next..end) else { return Ok(self.leaf(end)) };
        let early = self.basis(middle)?;
        self.update(middle..end, &early);
        if self.next < middle {
            return Ok(early);
        }
        Ok(self.basis(end)?.after(&early, self.solver.threads)?)
    }

    fn leaf(&mut self, end: usize) -> Partial<W> {
        let (Interpolator { field, layout, threads, .. }, before) = (self.solver, self.work.layers.len());
        let levels = layout.levels_before(end) - layout.levels_before(self.next);
        let shape = (self.work.layers.rows, layout.columns(self.next..end).len());
        let threads = tuning::relay_threads::<W>(*threads, shape, levels).min(Threads::new(end - self.next));
        if threads > Threads::ONE {
            return self.relay(end, threads);
        }
        self.eliminate_alone(end);
        let layers = &self.work.layers;
        let (product, own) = (Product { field, layers, form: Form::Basis, threads }, before..layers.len());
        Partial { active: product.matrix(own.clone(), 0..layers.active_rows(own)) }
    }

    fn update(&mut self, points: Range<usize>, basis: &Partial<W>) {
        let Workspace { conditions, residuals, .. } = self.work;
        if basis.active.cols() > 0 {
            residuals.update(conditions, &self.solver.layout, points, basis, self.solver.threads);
        }
    }

    /// As [`eliminate`](Self::eliminate), but puts back the later points' columns that the last vector covers.
    fn eliminate_alone(&mut self, end: usize) {
        let (rows, last) = (0..self.work.layers.rows, self.solver.layout.columns(0..end).end);
        let covered = last..whole_vectors(&self.solver.field, 0..last).end;
        let kept = Matrix::from(self.work.conditions.view().block(rows.clone(), covered.clone()));
        self.eliminate(end, covered.end);
        self.work.conditions.view_mut().block(rows, covered).copy_from(kept.view());
    }

    /// The iterative algorithm: appends one layer after another, and applies each to this many columns.
    fn eliminate(&mut self, end: usize, columns: usize) {
        let Interpolator { field, layout, linear_factor, .. } = self.solver;
        let Workspace { conditions, order, layers, spare, .. } = self.work;
        let rows = layers.rows;
        while self.next < end {
            let point = layout.points()[self.next];
            for level in layout.levels(self.next).skip(layers.len() - layout.levels_before(self.next)) {
                // The lightest rows are nearly always the pivots, so most stops cost no echelon form.
                let likely = order.sorted().get(..level.len() + tuning::SEED_MARGIN);
                if order.reaches(likely.unwrap_or(order.sorted()), self.seed) {
                    return;
                }
                let block = conditions.view().block(0..rows, level.clone());
                let layer = layers.push(field, point, block, order.sorted());
                if order.reaches(layer.pivots, self.seed) {
                    return layers.pop();
                }

                linear_factor.apply(
                    field,
                    layer,
                    conditions,
                    layout.open_after(self.next, &level)..columns,
                    spare,
                );
                order.raise(layer.pivots, layer.others);
            }
            self.next += 1;
        }
    }
}
