//! Reduced bases of the vectors p with p·E_a(u) ≡ 0 at each point a, where u = X − a.
//!
//! The conditions of one power of u at one point are linear over the field, so a constant echelon form meets them all:
//! the lightest independent rows become pivots, the other rows are cleared with them, and the pivots are multiplied by
//! X − a. That is a *layer*, and the basis P is the product of the layers. It stays in weak Popov form, with row i
//! leading in column i, because a row only ever gains lighter ones.
//!
//! `progress` finds the layers, `layers` keeps them, `product` multiplies them out, and `residuals` carries such a
//! product to the points still to come. `relay` shares a leaf among threads.

mod factored;
mod flattened;
mod layers;
mod layout;
mod linear_factor;
mod order;
mod partial;
mod product;
mod progress;
mod relay;
mod residuals;
#[cfg(test)]
mod tests;

use std::ops::Range;

use gf2m::{Field, MatMut, Matrix, Word};
use polyx::{PolyMatrix, Threads};

pub use self::factored::Factored;
use self::layers::Layers;
use self::layout::{Layout, check_widths};
use self::linear_factor::LinearFactor;
use self::order::RowOrder;
use self::product::{Form, Product};
use self::progress::Progress;
use self::residuals::Residuals;
use crate::{Algorithm, Error, Weights, tuning};

/// A solver for many problems that share their points and their shape.
#[derive(Clone, Debug)]
pub struct Interpolator<W: Word> {
    field: Field<W>,
    rows: usize,
    layout: Layout<W>,
    linear_factor: LinearFactor<W>,
    algorithm: Algorithm,
    threads: Threads,
    /// The most conditions that are met without splitting their points.
    leaf: usize,
}

/// The conditions of one problem, and the memory that solving it takes.
#[derive(Clone, Debug, Default)]
pub struct Workspace<W: Word> {
    conditions: Matrix<W>,
    order: RowOrder,
    layers: Layers<W>,
    residuals: Residuals<W>,
    spare: Vec<W>,
}

impl<W: Word> Interpolator<W> {
    /// Each E_a has `rows` rows. Its first `widths[e]` columns must vanish to an order above e.
    ///
    /// The points are taken in the order given. Large problems are fastest in [`polyx::coset_order`].
    ///
    /// # Errors
    /// If a point repeats or is outside the field, if the widths rise, or if the problem cannot fit in any memory.
    #[inline(never)]
    pub fn new(field: &Field<W>, rows: usize, points: &[W], widths: &[usize]) -> Result<Self, Error> {
        Error::check_points(field, points)?;
        let (layout, linear_factor, algorithm, threads) = Default::default();
        let mut solver =
            Self { field: field.clone(), rows, layout, linear_factor, algorithm, threads, leaf: 0 };
        solver.set_points(points, |_| widths)?;
        solver.linear_factor.fuse();
        Ok(solver)
    }

    /// Replaces the points, and gives point i the widths `widths(i)`. It allocates only if it has to grow.
    ///
    /// A point may come more than once, and the basis then meets all its conditions.
    ///
    /// # Errors
    /// If a point is outside the field, if its widths rise, or if the problem cannot fit in any memory. The solver
    /// then stays as it was.
    pub fn set_points<'w>(
        &mut self,
        points: &[W],
        widths: impl Fn(usize) -> &'w [usize],
    ) -> Result<(), Error> {
        self.lay_out(points, &widths)
    }

    #[inline(never)]
    fn lay_out<'w>(&mut self, points: &[W], widths: &dyn Fn(usize) -> &'w [usize]) -> Result<(), Error> {
        self.field.check(points)?;
        let all = || (0..points.len()).map(widths);
        let levels = all().map(|widths| widths.len() as f64).sum();
        let conditions = all().flatten().map(|&width| width as f64).sum();
        let (bytes, limit) = (Self::bytes(self.rows, levels, conditions), isize::MAX as u128);
        if bytes > limit {
            return Err(Error::TooLarge { bytes, limit });
        }
        all().try_for_each(check_widths)?;
        self.layout.reset(&self.field, points.iter().copied().zip(all()));
        self.linear_factor.reset(&self.field, &self.layout);
        self.choose_leaf();
        Ok(())
    }

    /// The solver in `kept`, or if that has another field or size, a new one with no points.
    ///
    /// # Panics
    /// If so many rows cannot fit in any memory.
    pub fn reusing(kept: Option<Self>, field: &Field<W>, rows: usize) -> Self {
        let kept = kept.filter(|solver| (&solver.field, solver.rows) == (field, rows));
        kept.unwrap_or_else(|| Self::new(field, rows, &[], &[]).expect("the rows fit in memory"))
    }

    /// Forces an algorithm. All give the same basis.
    #[must_use]
    pub fn with_algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self.choose_leaf();
        self
    }

    /// Lets large problems use several threads.
    #[must_use]
    pub fn with_threads(mut self, threads: Threads) -> Self {
        self.threads = threads;
        self
    }

    fn choose_leaf(&mut self) {
        self.leaf = tuning::interpolant_leaf(self.algorithm, self.rows, self.layout.widths());
    }

    /// Where divide and conquer cuts these points, unless they are a leaf.
    fn split(&self, points: Range<usize>) -> Option<usize> {
        let is_leaf = points.len() <= 1 || self.layout.columns(points.clone()).len() <= self.leaf;
        (!is_leaf).then(|| self.layout.middle(points))
    }

    /// About the most bytes that [`solve`](Self::solve) takes when all points have these widths.
    pub fn memory_estimate(rows: usize, points: usize, widths: &[usize]) -> u128 {
        let per_point: f64 = widths.iter().map(|&width| width as f64).sum();
        Self::bytes(rows, points as f64 * widths.len() as f64, points as f64 * per_point)
    }

    /// The same, from the numbers of levels and of conditions at all points together.
    pub(crate) fn bytes(rows: usize, levels: f64, conditions: f64) -> u128 {
        let (rows, word) = (rows as f64, size_of::<W>() as f64);
        let layers = conditions * (rows * word + 64.0) + levels * (rows + 3.0) * 8.0;
        // The largest product is for half of the points, and each level adds at most one to its degree.
        let product = rows * rows * word * (levels / 2.0 + 1.0);
        (rows * conditions * word + layers + 3.0 * product) as u128
    }

    /// Zeroes the conditions, and lends them to be filled in. A zero column is no condition.
    ///
    /// The columns go by point, then by the power of u, then by the column of E_a.
    pub fn conditions<'a>(&self, work: &'a mut Workspace<W>) -> MatMut<'a, W> {
        work.conditions.reset(self.rows, self.layout.padded_columns());
        work.conditions.view_mut().block(0..self.rows, self.layout.columns_from(0))
    }

    /// Finds the basis as a product of layers, and uses up the conditions.
    ///
    /// With m rows and σ conditions it costs O(m·σ²) iteratively, and O~(m²·σ) by divide and conquer. The iterative
    /// algorithm allocates nothing once `work` has been used.
    ///
    /// # Errors
    /// If there is not one weight a row, or the conditions are not this solver's.
    pub fn solve<'a>(
        &'a self,
        work: &'a mut Workspace<W>,
        weights: &Weights,
    ) -> Result<Factored<'a, W>, Error> {
        self.solve_from_seeds(work, weights, &[], &mut |_, _| ())?;
        Ok(self.factored(work))
    }

    /// As [`solve`](Self::solve), for a module that is closed under more multipliers than X.
    ///
    /// A row that has not been a pivot gives nothing to the others, yet is cleared in every layer. So each of the last
    /// rows waits until its *seed* is about to be a pivot. `waiting` lists them as (seed, row), from the lightest seed.
    /// `grow(row, conditions)` then gets what is left of the conditions still to come. It must fill in the row from a
    /// multiple of the seed that leads as the row would.
    ///
    /// The layers do not record these multiples. So of [`factored`](Self::factored) only the weights hold, and the
    /// entries of the dual columns before the first seed.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    #[doc(hidden)]
    #[inline(never)]
    pub fn solve_from_seeds(
        &self,
        work: &mut Workspace<W>,
        weights: &Weights,
        waiting: &[(usize, usize)],
        grow: &mut dyn FnMut(usize, MatMut<'_, W>),
    ) -> Result<(), Error> {
        let mut progress = self.start(work, weights, self.rows - waiting.len())?;
        for &(seed, row) in waiting {
            if progress.seed.replace(seed) != Some(seed) {
                progress.meet()?;
            }
            grow(row, progress.admit(row));
        }
        progress.seed = None;
        progress.meet()
    }

    /// Whether the points are split. Each seed then costs an update of all the conditions still to come.
    #[doc(hidden)]
    pub fn splits(&self) -> bool {
        self.split(0..self.layout.points().len()).is_some()
    }

    /// As [`solve`](Self::solve), with the layers multiplied out.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    #[inline(never)]
    pub fn basis(&self, work: &mut Workspace<W>, weights: &Weights) -> Result<PolyMatrix<W>, Error> {
        Ok(self.start(work, weights, self.rows)?.basis(self.layout.points().len())?.into_square())
    }

    /// Only the `first` rows take part.
    fn start<'a>(
        &'a self,
        work: &'a mut Workspace<W>,
        weights: &Weights,
        first: usize,
    ) -> Result<Progress<'a, W>, Error> {
        Error::check_count("weights", self.rows, weights.offsets().len())?;
        Error::check_count("rows of conditions", self.rows, work.conditions.rows())?;
        Error::check_count("columns of conditions", self.layout.padded_columns(), work.conditions.cols())?;
        work.order.reset(weights, first);
        work.layers.reset(&self.field, (first, self.rows), self.layout.columns_from(0).len());
        Ok(Progress { solver: self, work, next: 0, seed: None })
    }

    /// The basis that was last found in `work`.
    pub fn factored<'a>(&'a self, work: &'a Workspace<W>) -> Factored<'a, W> {
        let product =
            Product { field: &self.field, layers: &work.layers, form: Form::Basis, threads: self.threads };
        Factored { product, weights: work.order.weights() }
    }
}
