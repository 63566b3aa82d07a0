//! Divide and conquer over the points.
//!
//! If P₁ is a basis for the first half, and P₂ one for the conditions P₁·E_a of the second half under the weights of
//! P₁'s rows, then P₂·P₁ is a basis for all. Near a, P₁ is Σ P₁^[h](a)·u^h, in Hasse derivatives.

use std::ops::Range;

use gf2m::{Field, MatMut, MatRef, Matrix, Word};
use polyx::Threads;

use super::eliminate::{Eliminator, State};
use super::layers::Product;
use super::partial::Partial;
use super::shape::Shape;
use crate::{Error, tuning};

/// Memory for a run of points: a block of the basis's values at each, and one of its new conditions.
#[derive(Clone, Debug, Default)]
pub(super) struct Batch<W> {
    values: Vec<W>,
    products: Vec<W>,
}

pub(super) struct Solver<'a, W: Word> {
    pub(super) points: &'a [W],
    pub(super) eliminator: &'a Eliminator<W>,
    pub(super) threads: Threads,
    pub(super) conditions: &'a mut Matrix<W>,
    pub(super) leaf: &'a mut Matrix<W>,
    pub(super) batch: &'a mut Batch<W>,
    pub(super) state: State<'a, W>,
}

impl<W: Word> Solver<'_, W> {
    /// Appends the layers of these points. The last halves are never multiplied out.
    pub(super) fn solve(&mut self, points: Range<usize>) -> Result<(), Error> {
        let Some((first, second)) = self.halves(&points) else {
            self.eliminate(points);
            return Ok(());
        };
        let basis = self.basis(first)?;
        self.apply(&basis, second.clone());
        drop(basis);
        self.solve(second)
    }

    /// Appends the layers of these points, and returns their product.
    pub(super) fn basis(&mut self, points: Range<usize>) -> Result<Partial<W>, Error> {
        let Some((first, second)) = self.halves(&points) else {
            let before = self.state.layers.len();
            self.eliminate(points);
            let State { field, layers, .. } = &self.state;
            let active = 0..layers.active_rows(before..layers.len());
            return Ok(Partial {
                active: layers.matrix(field, Product::Basis, before..layers.len(), active),
            });
        };
        let basis = self.basis(first)?;
        self.apply(&basis, second.clone());
        Ok(self.basis(second)?.after(&basis, self.threads)?)
    }

    fn halves(&self, points: &Range<usize>) -> Option<(Range<usize>, Range<usize>)> {
        let middle = points.start.midpoint(points.end);
        (points.len() > self.eliminator.capacity).then_some((points.start..middle, middle..points.end))
    }

    fn eliminate(&mut self, points: Range<usize>) {
        if points.len() == self.points.len() {
            return self.eliminator.run(&mut self.state, self.conditions, self.points);
        }
        let (shape, count) = (self.state.shape, points.len());
        self.leaf.reset(shape.rows, shape.padded_columns(count));
        let own = self.conditions.view().block(0..shape.rows, shape.columns(points.clone()));
        self.leaf.view_mut().block(0..shape.rows, shape.columns(0..count)).copy_from(own);
        self.eliminator.run(&mut self.state, self.leaf, &self.points[points]);
    }

    /// Replaces E_a by `basis`·E_a at each of these points.
    fn apply(&mut self, basis: &Partial<W>, points: Range<usize>) {
        let (State { field, shape, .. }, Batch { values, products }) = (&self.state, &mut *self.batch);
        let (rows, active, width) = (shape.rows, basis.active.cols(), shape.per_point());
        let batch = tuning::evaluation_batch::<W>(rows, points.len());
        let threads =
            if tuning::repays_threads(batch * rows * active * width) { self.threads } else { Threads::ONE };
        for (buffer, len) in [(&mut *values, batch * rows * active), (&mut *products, batch * rows * width)] {
            buffer.resize(len.max(buffer.len()), W::ZERO);
        }

        for first in points.clone().step_by(batch) {
            let count = batch.min(points.end - first);
            let (values, products) =
                (&mut values[..count * rows * active], &mut products[..count * rows * width]);
            let columns = |index: usize| shape.columns(first + index..first + index + 1);
            for order in 0..shape.levels() {
                basis.active.evaluate_into(values, &self.points[first..first + count], order, self.threads);
                let conditions = self.conditions.view();
                threads.for_each_chunk(products, rows * width, |start, chunk| {
                    for (index, new) in (start..).zip(chunk.chunks_exact_mut(rows * width)) {
                        let value = MatRef::new(&values[index * rows * active..], rows, active);
                        let old = conditions.block(0..rows, columns(index));
                        add_term(field, shape, MatMut::new(new, rows, width), (value, order), old);
                    }
                });
            }
            for index in 0..count {
                let new = MatRef::new(&products[index * rows * width..], rows, width);
                self.conditions.view_mut().block(0..rows, columns(index)).copy_from(new);
            }
        }
    }
}

/// Adds the term of one order of P₁ to the conditions of one point. Order 0 comes first, and starts the sum.
fn add_term<W: Word>(
    field: &Field<W>,
    shape: &Shape,
    mut new: MatMut<'_, W>,
    (value, order): (MatRef<'_, W>, usize),
    old: MatRef<'_, W>,
) {
    let (rows, active, all) = (shape.rows, value.cols(), 0..shape.per_point());
    if order == 0 {
        let (top, mut bottom) = new.split_at_row(active);
        let sources = old.block(0..active, all.clone());
        field.matmul(top, value.block(0..active, 0..active), sources);
        bottom.copy_from(old.block(active..rows, all));
        return field.matmul_add(bottom, value.block(active..rows, 0..active), sources);
    }
    for level in order..shape.levels() {
        let (target, source) = (shape.level(level), shape.level(level - order).start);
        let source = old.block(0..active, source..source + target.len());
        field.matmul_add(new.reborrow().block(0..rows, target), value, source);
    }
}
