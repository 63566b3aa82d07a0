//! Interpolant bases: the rows p that satisfy linear conditions at given points.
//!
//! The [`Interpolator`] wants the same orders at every point. A condition p·E ≡ 0 mod uᵃ is the condition
//! p·(u^(b−a)·E) ≡ 0 mod uᵇ for any b ≥ a, and a zero column is no condition, so any orders can be padded to fit.

use std::cmp::Reverse;

use gf2m::{Field, MatMut, MatRef, Word};
use polyx::PolyMatrix;

use crate::interpolator::{Interpolator, Workspace};
use crate::term::Term;
use crate::{Basis, Error, Options, Weights};

/// What the rows p of an [interpolant basis](interpolant_basis) must satisfy at one point a.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition<W: Word> {
    point: W,
    series: PolyMatrix<W>,
    orders: Vec<usize>,
}

impl<W: Word> Condition<W> {
    /// The condition p·E(u) ≡ 0 mod u^`orders[j]` in each column j, where u = X − a and E = `series`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless there is an order for each column, and [`Error::Symbol`].
    pub fn new(point: W, series: PolyMatrix<W>, orders: Vec<usize>) -> Result<Self, Error> {
        series.field().check(&[point])?;
        Error::check_count("orders", series.cols(), orders.len())?;
        Ok(Self { point, series, orders })
    }

    /// The single condition Σᵢ pᵢ(a)·`values[i]` = 0.
    ///
    /// # Errors
    /// [`Error::Symbol`].
    pub fn simple(field: &Field<W>, point: W, values: &[W]) -> Result<Self, Error> {
        field.check(values)?;
        let mut series = PolyMatrix::zeros(field, values.len(), 1, 1);
        series.coefficient_mut(0).copy_from(MatRef::new(values, values.len(), 1));
        Self::new(point, series, vec![1])
    }

    /// The point a.
    pub fn point(&self) -> W {
        self.point
    }

    /// The matrix E, in powers of X − a.
    pub fn series(&self) -> &PolyMatrix<W> {
        &self.series
    }

    /// The order of each column.
    pub fn orders(&self) -> &[usize] {
        &self.orders
    }

    /// The columns that ask for something, highest order first.
    fn ranked_columns(&self) -> Vec<usize> {
        let mut columns: Vec<usize> = (0..self.orders.len()).filter(|&j| self.orders[j] > 0).collect();
        columns.sort_by_key(|&j| Reverse(self.orders[j]));
        columns
    }

    /// Writes this point's block of the interpolator's table, in which level e begins at `starts[e]`.
    fn write(&self, mut block: MatMut<'_, W>, common_orders: &[usize], starts: &[usize]) {
        for (place, j) in self.ranked_columns().into_iter().enumerate() {
            let delay = common_orders[place] - self.orders[j];
            for d in 0..self.orders[j].min(self.series.len()) {
                let coefficient = self.series.coefficient(d);
                for i in 0..coefficient.rows() {
                    block.row_mut(i)[starts[delay + d] + place] = coefficient.row(i)[j];
                }
            }
        }
    }
}

/// A reduced basis of the rows that satisfy all the conditions, which are at distinct points.
///
/// There is one weight for each entry of a row. The basis is square, and row i leads in column i.
///
/// Let σ be the sum of all orders, each point counted as if it had the highest orders that any has. For m rows
/// this takes O(m·σ²) field operations iteratively. By divide and conquer it takes O(m²·σ·log² σ), when the
/// orders are small and the rows come out with similar degrees.
///
/// ```
/// use pade_approx::gf2m::Field;
/// use pade_approx::{Condition, Options, Weights, interpolant_basis};
///
/// // The least curve p₀(X) + p₁(X)·Y = 0 through four points of the line Y = 2X.
/// let field = Field::<u8>::new(11)?;
/// let through = |x: u8| Condition::simple(&field, x, &[1, 2 * x]);
/// let conditions = [through(1)?, through(2)?, through(3)?, through(4)?];
/// let basis = interpolant_basis(&field, &conditions, &Weights::shift(&[0, 1])?, Options::default())?;
/// let least = basis.least().unwrap();
/// assert_eq!((least[0].coefficients(), least[1].coefficients()), (&[0, 9][..], &[1][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::ShapeMismatch`] unless each condition has a row for each weight, [`Error::RepeatedPoint`],
/// [`Error::FieldMismatch`], and [`Error::TooLarge`] past the memory limit.
pub fn interpolant_basis<W: Word>(
    field: &Field<W>,
    conditions: &[Condition<W>],
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    let rows = weights.offsets().len();
    for condition in conditions {
        Error::check_field(field, condition.series.field())?;
        Error::check_count("weights", condition.series.rows(), rows)?;
    }
    let points: Vec<W> = conditions.iter().map(Condition::point).collect();
    Error::check_points(field, &points)?;
    options.admit_matrix::<W>(rows, rows, 1)?;
    let orders = common_orders(conditions);
    let matrix = if rows == 0 || orders.is_empty() {
        PolyMatrix::identity(field, rows)
    } else {
        let sequence = polyx::coset_order(field, &points);
        solve(field, &Vec::from_iter(sequence.iter().map(|&i| &conditions[i])), &orders, weights, options)?
    };
    let leading = (0..rows).filter_map(|i| Term::leading(&matrix, i, weights)).collect();
    Ok(Basis::new(matrix, weights, leading))
}

/// The one basis of [`interpolant_basis`]'s module that is in [Popov form](crate::popov_form), at twice the cost.
///
/// # Errors
/// As [`interpolant_basis`].
pub fn popov_interpolant_basis<W: Word>(
    field: &Field<W>,
    conditions: &[Condition<W>],
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    let solve = |weights: &Weights| interpolant_basis(field, conditions, weights, options);
    solve(weights)?.into_popov(solve)
}

/// The highest order at any point, then the highest second one, and so on.
fn common_orders<W: Word>(conditions: &[Condition<W>]) -> Vec<usize> {
    let mut common = Vec::new();
    for condition in conditions {
        let columns = condition.ranked_columns();
        common.resize(common.len().max(columns.len()), 0);
        for (highest, j) in common.iter_mut().zip(columns) {
            *highest = condition.orders[j].max(*highest);
        }
    }
    common
}

fn solve<W: Word>(
    field: &Field<W>,
    conditions: &[&Condition<W>],
    orders: &[usize],
    weights: &Weights,
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let rows = weights.offsets().len();
    options.admit_matrix::<usize>(1, 1, orders[0])?;
    let widths: Vec<usize> =
        (0..orders[0]).map(|level| orders.partition_point(|&order| order > level)).collect();
    options.admit_bytes(Interpolator::<W>::memory_estimate(rows, conditions.len(), &widths))?;
    let starts: Vec<usize> =
        widths.iter().scan(0, |end, width| Some(std::mem::replace(end, *end + width))).collect();
    let width: usize = widths.iter().sum();

    let points: Vec<W> = conditions.iter().map(|condition| condition.point).collect();
    let interpolator = Interpolator::new(field, rows, &points, &widths)?
        .with_algorithm(options.algorithm())
        .with_threads(options.threads);
    let mut workspace = Workspace::default();
    let mut table = interpolator.conditions(&mut workspace);
    for (i, condition) in conditions.iter().enumerate() {
        condition.write(table.reborrow().block(0..rows, i * width..(i + 1) * width), orders, &starts);
    }
    interpolator.basis(&mut workspace, weights)
}
