//! What a basis P leaves of the conditions at later points: P·E_a.
//!
//! Near a, P is Σ P^[h](a)·u^h in Hasse derivatives. The term of order h carries each level h levels up.
//!
//! The products are formed transposed, so that the vectors run along the rows. A point has too few columns to fill them.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use gf2m::rows::matrix_in;
use gf2m::{MatMut, MatRef, Matrix, Word};
use polyx::{PolyMatrix, Threads};

use super::layout::Layout;
use super::partial::Partial;
use crate::tuning;

/// The memory for replacing E_a by P·E_a: a share for each thread.
#[derive(Clone, Debug, Default)]
pub(super) struct Residuals<W>(Vec<Share<W>>);

#[derive(Clone, Debug, Default)]
struct Share<W> {
    /// Those of the points that have a level for the derivative in hand.
    abscissae: Vec<W>,
    /// A block of that derivative's values at each.
    values: Vec<W>,
    /// The first rows of the conditions, transposed, and in the end their products transposed back.
    staged: Vec<W>,
    /// The stored columns of P times those rows, transposed.
    products: Vec<W>,
}

impl<W: Word> Residuals<W> {
    pub(super) fn update(
        &mut self,
        conditions: &mut Matrix<W>,
        layout: &Layout<W>,
        points: Range<usize>,
        basis: &Partial<W>,
        threads: Threads,
    ) {
        let (rows, active) = (basis.active.rows(), basis.active.cols());
        let work = (rows * active).saturating_mul(layout.columns(points.clone()).len());
        let threads = tuning::threads_for::<W>(threads, work);
        let mut transposed = PolyMatrix::zeros(basis.active.field(), active, rows, basis.active.len());
        let movers = tuning::threads_for::<W>(threads, transposed.as_slice().len());
        movers.for_each_chunk(transposed.as_mut_slice(), rows * active, |first, blocks| {
            for (degree, block) in (first..).zip(blocks.chunks_exact_mut(rows * active)) {
                MatMut::new(block, active, rows).transpose_from(basis.active.coefficient(degree));
            }
        });

        let step = tuning::evaluation_batch::<W>(rows, points.len(), threads);
        let batches = points.clone().step_by(step).map(|first| first..points.end.min(first + step));
        let (conditions, idle) = (Mutex::new(conditions), Mutex::new(&mut self.0));
        threads.for_each(batches, |batch| {
            let mut share = lock(&idle).pop().unwrap_or_default();
            share.update(&conditions, layout, batch, &transposed);
            lock(&idle).push(share);
        });
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<W: Word> Share<W> {
    fn update(
        &mut self,
        conditions: &Mutex<&mut Matrix<W>>,
        layout: &Layout<W>,
        batch: Range<usize>,
        transposed: &PolyMatrix<W>,
    ) {
        let (field, active, rows) = (transposed.field(), transposed.rows(), transposed.cols());
        let columns = layout.columns(batch.clone());
        let (count, mut old) = (columns.len(), matrix_in(&mut self.staged, columns.len(), active));
        old.transpose_from(lock(conditions).view().block(0..active, columns.clone()));
        let (old, mut products) = (old.as_ref(), matrix_in(&mut self.products, count, rows));
        let own = |level: Range<usize>| level.start - columns.start..level.end - columns.start;

        let orders = batch.clone().map(|point| layout.levels(point).len()).max().unwrap_or(0);
        for order in 0..orders {
            let points = batch.clone().filter(|&point| layout.levels(point).len() > order);
            self.abscissae.clear();
            self.abscissae.extend(points.clone().map(|point| layout.points()[point]));
            let mut values = matrix_in(&mut self.values, 1, self.abscissae.len() * rows * active);
            let values = values.row_mut(0);
            transposed.evaluate_into(values, &self.abscissae, order, Threads::ONE);

            for (index, point) in points.enumerate() {
                let value = MatRef::new(&values[index * rows * active..], active, rows);
                if order == 0 {
                    let all = own(layout.columns(point..point + 1));
                    field.matmul(
                        products.reborrow().block(all.clone(), 0..rows),
                        old.block(all, 0..active),
                        value,
                    );
                    continue;
                }
                for (source, target) in layout.levels(point).zip(layout.levels(point).skip(order)) {
                    let source = old.block(own(source.start..source.start + target.len()), 0..active);
                    field.matmul_add(products.reborrow().block(own(target), 0..rows), source, value);
                }
            }
        }
        let mut new = matrix_in(&mut self.staged, rows, count);
        new.transpose_from(products.as_ref());
        let mut conditions = lock(conditions);
        let mut target = conditions.view_mut().block(0..rows, columns);
        (0..active).for_each(|row| target.row_mut(row).copy_from_slice(new.row(row)));
        // The unit columns of P pass the other rows through.
        (active..rows).for_each(|row| field.add_assign(target.row_mut(row), new.row(row)));
    }
}
