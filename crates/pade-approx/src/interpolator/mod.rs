//! Reduced bases of the vectors p with p·E_a(u) ≡ 0 at each point a, where u = X − a.
//!
//! The conditions of one power of u at one point are linear over the field, so a constant echelon form meets them all:
//! the lightest independent rows become pivots, the other rows are cleared with them, and the pivots are multiplied by
//! X − a. That is a *layer*, and the basis P is the product of the layers. It stays in weak Popov form, with row i
//! leading in column i, because a row only ever gains lighter ones.
//!
//! `eliminate` finds the layers of a few points, `split` carries their product to the other points, and `layers` keeps
//! them and multiplies them out.

mod eliminate;
mod factored;
mod layers;
mod partial;
mod shape;
mod split;
#[cfg(test)]
mod tests;

use gf2m::{Field, MatMut, Matrix, Word};
use polyx::{PolyMatrix, Threads};

use self::eliminate::{Eliminator, RowOrder};
pub use self::factored::Factored;
use self::layers::Layers;
use self::shape::Shape;
use self::split::{Batch, Solver};
use crate::{Algorithm, Error, Weights, tuning};

/// A solver for many problems that share their points and their shape.
#[derive(Clone, Debug)]
pub struct Interpolator<W: Word> {
    field: Field<W>,
    points: Vec<W>,
    shape: Shape,
    eliminator: Eliminator<W>,
    threads: Threads,
}

/// The conditions of one problem, and the memory that solving it takes.
#[derive(Clone, Debug, Default)]
pub struct Workspace<W: Word> {
    conditions: Matrix<W>,
    /// The conditions of the points in hand, when they are not all.
    leaf: Matrix<W>,
    batch: Batch<W>,
    nodes: Vec<W>,
    order: RowOrder,
    layers: Layers<W>,
}

impl<W: Word> Interpolator<W> {
    /// Each E_a has `rows` rows. Its first `widths[e]` columns must vanish to an order above e.
    ///
    /// The points are taken in the order given. Large problems are fastest in [`polyx::coset_order`].
    ///
    /// # Errors
    /// If a point repeats or is outside the field, if the widths rise, or if the problem cannot fit in any memory.
    pub fn new(field: &Field<W>, rows: usize, points: &[W], widths: &[usize]) -> Result<Self, Error> {
        Error::check_points(field, points)?;
        let (bytes, limit) = (Self::memory_estimate(rows, points.len(), widths), isize::MAX as u128);
        if bytes > limit {
            return Err(Error::TooLarge { bytes, limit });
        }
        let shape = Shape::new(rows, widths)?;
        let eliminator = Self::eliminator(&shape, points.len(), Algorithm::Auto);
        Ok(Self { field: field.clone(), points: points.to_vec(), shape, eliminator, threads: Threads::ONE })
    }

    /// Forces an algorithm. All give the same basis.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { eliminator: Self::eliminator(&self.shape, self.points.len(), algorithm), ..self }
    }

    /// Lets divide and conquer use several threads.
    #[must_use]
    pub fn with_threads(self, threads: Threads) -> Self {
        Self { threads, ..self }
    }

    fn eliminator(shape: &Shape, points: usize, algorithm: Algorithm) -> Eliminator<W> {
        let leaf = tuning::interpolant_leaf(algorithm, shape.rows, shape.widths(), points);
        Eliminator::new(shape, leaf.clamp(1, points.max(1)))
    }

    /// About the most bytes that [`solve`](Self::solve) takes.
    pub fn memory_estimate(rows: usize, points: usize, widths: &[usize]) -> u128 {
        let (rows, points, levels) = (rows as f64, points as f64, widths.len() as f64);
        let (word, columns) = (size_of::<W>() as f64, widths.iter().map(|&width| width as f64).sum::<f64>());
        let conditions = rows * columns * points * word;
        let layers = points * (columns * (rows * word + 64.0) + levels * (rows + 3.0) * 8.0);
        // The largest product is for half of the points, where the degree is at most `levels` a point.
        let product = rows * rows * word * (levels * points / 2.0 + 1.0);
        (conditions + layers + 3.0 * product) as u128
    }

    /// Zeroes the conditions, and lends them to be filled in. A zero column is no condition.
    ///
    /// The columns go by point, then by the power of u, then by the column of E_a.
    pub fn conditions<'a>(&self, work: &'a mut Workspace<W>) -> MatMut<'a, W> {
        let (shape, points) = (&self.shape, self.points.len());
        work.conditions.reset(shape.rows, shape.padded_columns(points));
        work.conditions.view_mut().block(0..shape.rows, shape.columns(0..points))
    }

    /// Finds the basis as a product of layers, and uses up the conditions.
    ///
    /// With m rows, n points and c conditions a point, it costs O(m·c²·n²) iteratively, and O~(m²·c·n) by divide and
    /// conquer. The iterative algorithm allocates nothing once `work` has been used.
    ///
    /// # Errors
    /// If there is not one weight a row, or the conditions are not this solver's.
    pub fn solve<'a>(
        &'a self,
        work: &'a mut Workspace<W>,
        weights: &Weights,
    ) -> Result<Factored<'a, W>, Error> {
        self.solver(work, weights)?.solve(0..self.points.len())?;
        Ok(Factored::new(&self.field, &work.layers, work.order.weights(), self.threads))
    }

    /// As [`solve`](Self::solve), with the layers multiplied out.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn basis(&self, work: &mut Workspace<W>, weights: &Weights) -> Result<PolyMatrix<W>, Error> {
        Ok(self.solver(work, weights)?.basis(0..self.points.len())?.into_square())
    }

    fn solver<'a>(&'a self, work: &'a mut Workspace<W>, weights: &Weights) -> Result<Solver<'a, W>, Error> {
        let Self { field, points, shape, eliminator, threads } = self;
        let Workspace { conditions, leaf, batch, nodes, order, layers } = work;
        Error::check_count("weights", shape.rows, weights.offsets().len())?;
        Error::check_count("rows of conditions", shape.rows, conditions.rows())?;
        Error::check_count("columns of conditions", shape.padded_columns(points.len()), conditions.cols())?;
        order.reset(weights);
        layers.reset(field, shape.rows, points.len() * shape.per_point());
        let state = eliminate::State { field, shape, nodes, order, layers };
        Ok(Solver { points, eliminator, threads: *threads, conditions, leaf, batch, state })
    }
}
