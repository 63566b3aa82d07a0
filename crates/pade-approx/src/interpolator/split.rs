//! Divide and conquer over the points.
//!
//! If P₁ is a basis for the first half, and P₂ one for the conditions P₁·E_a of the second half under the weights of
//! P₁'s rows, then P₂·P₁ is a basis for all. Near a, P₁ is Σ P₁^[h](a)·u^h, in Hasse derivatives.

use std::ops::Range;

use gf2m::{MatMut, MatRef, Matrix, Word};
use polyx::{PolyMatrix, Threads};

use super::eliminate::{Eliminator, State};
use super::layers::Product;
use crate::{Error, tuning};

pub(super) struct Solver<'a, W: Word> {
    pub(super) points: &'a [W],
    pub(super) eliminator: &'a Eliminator<W>,
    pub(super) threads: Threads,
    pub(super) conditions: &'a mut Matrix<W>,
    pub(super) leaf: &'a mut Matrix<W>,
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
    pub(super) fn basis(&mut self, points: Range<usize>) -> Result<PolyMatrix<W>, Error> {
        let Some((first, second)) = self.halves(&points) else {
            let before = self.state.layers.len();
            self.eliminate(points);
            let State { field, layers, .. } = &self.state;
            return Ok(layers.matrix(field, Product::Basis, before..layers.len(), 0..layers.rows()));
        };
        let basis = self.basis(first)?;
        self.apply(&basis, second.clone());
        Ok(self.basis(second)?.mul_with(&basis, self.threads)?)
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
    fn apply(&mut self, basis: &PolyMatrix<W>, points: Range<usize>) {
        let State { field, shape, .. } = self.state;
        let (rows, width) = (shape.rows, shape.per_point());
        let batch = tuning::evaluation_batch::<W>(rows, points.len());
        let threads =
            if tuning::repays_threads(batch * rows * rows * width) { self.threads } else { Threads::ONE };
        let (mut values, mut products) =
            (vec![W::ZERO; batch * rows * rows], vec![W::ZERO; batch * rows * width]);

        for first in points.clone().step_by(batch) {
            let count = batch.min(points.end - first);
            let (values, products) =
                (&mut values[..count * rows * rows], &mut products[..count * rows * width]);
            let columns = |index: usize| shape.columns(first + index..first + index + 1);
            for order in 0..shape.levels() {
                basis.evaluate_into(values, &self.points[first..first + count], order, self.threads);
                let conditions = self.conditions.view();
                threads.for_each_chunk(products, rows * width, |start, chunk| {
                    for (index, product) in (start..).zip(chunk.chunks_exact_mut(rows * width)) {
                        let value = MatRef::new(&values[index * rows * rows..], rows, rows);
                        let (old, mut new) =
                            (conditions.block(0..rows, columns(index)), MatMut::new(product, rows, width));
                        if order == 0 {
                            field.matmul(new, value, old);
                            continue;
                        }
                        for level in order..shape.levels() {
                            let (target, source) = (shape.level(level), shape.level(level - order).start);
                            let source = old.block(0..rows, source..source + target.len());
                            field.matmul_add(new.reborrow().block(0..rows, target), value, source);
                        }
                    }
                });
            }
            for index in 0..count {
                let product = MatRef::new(&products[index * rows * width..], rows, width);
                self.conditions.view_mut().block(0..rows, columns(index)).copy_from(product);
            }
        }
    }
}
