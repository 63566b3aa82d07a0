//! What a basis P leaves of the conditions at later points: P·E_a.
//!
//! Near a, P is Σ P^[h](a)·u^h in Hasse derivatives. The term of order h carries each level h levels up.
//!
//! The products are formed transposed, so that the vectors run along the rows. A point has too few columns to fill them.

use std::ops::Range;

use gf2m::{MatMut, MatRef, Matrix, Word};
use polyx::{PolyMatrix, Threads};

use super::layout::Layout;
use super::partial::Partial;
use super::product::shares;
use crate::tuning;

/// The memory for replacing E_a by P·E_a: a share for each thread.
#[derive(Clone, Debug, Default)]
pub(super) struct Residuals<W>(Vec<Share<W>>);

#[derive(Clone, Debug, Default)]
struct Share<W> {
    points: Range<usize>,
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
        let (field, rows, active) = (basis.active.field(), basis.active.rows(), basis.active.cols());
        let transposed = basis.active.transpose();
        let step = tuning::evaluation_batch::<W>(rows, points.len());
        for batch in points.clone().step_by(step).map(|first| first..points.end.min(first + step)) {
            let work = (rows * active).saturating_mul(layout.columns(batch.clone()).len());
            let threads = tuning::threads_for::<W>(threads, work);
            self.0.resize_with(self.0.len().max(threads.get()), Share::default);
            let count =
                shares(batch, threads).zip(&mut self.0).map(|(own, share)| share.points = own).count();
            threads.for_each_chunk(&mut self.0[..count], 1, |_, shares| {
                shares.iter_mut().for_each(|share| share.multiply(&transposed, conditions.view(), layout));
            });

            for share in &self.0[..count] {
                let columns = layout.columns(share.points.clone());
                let products = MatRef::new(&share.staged, rows, columns.len());
                let mut new = conditions.view_mut().block(0..rows, columns);
                (0..active).for_each(|row| new.row_mut(row).copy_from_slice(products.row(row)));
                // The unit columns of P pass the other rows through.
                (active..rows).for_each(|row| field.add_assign(new.row_mut(row), products.row(row)));
            }
        }
    }
}

impl<W: Word> Share<W> {
    fn multiply(&mut self, transposed: &PolyMatrix<W>, conditions: MatRef<'_, W>, layout: &Layout<W>) {
        let (field, active, rows) = (transposed.field(), transposed.rows(), transposed.cols());
        let columns = layout.columns(self.points.clone());
        let (count, staged) = (columns.len(), at_least(&mut self.staged, rows * columns.len()));
        MatMut::new(staged, count, active).transpose_from(conditions.block(0..active, columns.clone()));
        let old = MatRef::new(staged, count, active);
        let mut products = MatMut::new(at_least(&mut self.products, rows * count), count, rows);
        let own = |level: Range<usize>| level.start - columns.start..level.end - columns.start;

        let orders = self.points.clone().map(|point| layout.levels(point).len()).max().unwrap_or(0);
        for order in 0..orders {
            let points = self.points.clone().filter(|&point| layout.levels(point).len() > order);
            self.abscissae.clear();
            self.abscissae.extend(points.clone().map(|point| layout.points()[point]));
            let values = at_least(&mut self.values, self.abscissae.len() * rows * active);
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
        MatMut::new(staged, rows, count).transpose_from(products.as_ref());
    }
}

/// The first `len` words of a buffer that only grows.
fn at_least<W: Word>(buffer: &mut Vec<W>, len: usize) -> &mut [W] {
    if buffer.len() < len {
        *buffer = vec![W::ZERO; len];
    }
    &mut buffer[..len]
}
