//! Interpolant bases: the rows p that satisfy linear conditions at given points.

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
    #[inline(never)]
    pub fn new(point: W, series: PolyMatrix<W>, orders: Vec<usize>) -> Result<Self, Error> {
        series.field().check(&[point])?;
        Error::check_entries(&series)?;
        Error::check_count("orders", series.cols(), orders.len())?;
        Ok(Self { point, series, orders })
    }

    /// The single condition Σᵢ pᵢ(a)·`values[i]` = 0.
    ///
    /// # Errors
    /// [`Error::Symbol`].
    #[inline(never)]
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

    /// For each power of u, the number of columns that must vanish to a higher order.
    fn widths(&self) -> Vec<usize> {
        let mut widths = vec![0; self.highest_order()];
        self.orders.iter().for_each(|&order| widths[..order].iter_mut().for_each(|width| *width += 1));
        widths
    }

    fn highest_order(&self) -> usize {
        self.orders.iter().copied().max().unwrap_or(0)
    }

    /// Writes this point's columns of the interpolator's table: by the power of u, and then from the highest order.
    fn write(&self, mut block: MatMut<'_, W>, widths: &[usize]) {
        let mut ranked = Vec::from_iter(0..self.orders.len());
        ranked.sort_by_key(|&j| Reverse(self.orders[j]));
        let terms = widths.iter().take(self.series.len()).enumerate();
        let sources = terms.flat_map(|(d, &width)| ranked[..width].iter().map(move |&j| (d, j)));
        for (column, (d, j)) in sources.enumerate() {
            let coefficient = self.series.coefficient(d);
            (0..block.rows()).for_each(|i| block[(i, column)] = coefficient[(i, j)]);
        }
    }
}

/// A reduced basis of the rows that satisfy all the conditions, which are at distinct points.
///
/// There is one weight for each entry of a row. The basis is square, and row i leads in column i.
///
/// Let σ be the sum of all orders. For m rows this takes O(m·σ²) field operations iteratively. By divide and conquer
/// it takes O(m²·σ·log² σ), when the orders are small and the rows come out with similar degrees.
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
#[inline(never)]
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
    let matrix = if rows == 0 {
        PolyMatrix::identity(field, rows)
    } else {
        let sequence = polyx::coset_order(field, &points);
        solve(field, &Vec::from_iter(sequence.iter().map(|&i| &conditions[i])), weights, options)?
    };
    let leading = (0..rows).filter_map(|i| Term::leading(&matrix, i, weights)).collect();
    Ok(Basis::new(matrix, weights, leading))
}

/// The one basis of [`interpolant_basis`]'s module that is in [Popov form](crate::popov_form), at twice the cost.
///
/// # Errors
/// As [`interpolant_basis`].
#[inline(never)]
pub fn popov_interpolant_basis<W: Word>(
    field: &Field<W>,
    conditions: &[Condition<W>],
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    let solve = |weights: &Weights| interpolant_basis(field, conditions, weights, options);
    solve(weights)?.into_popov(solve)
}

fn solve<W: Word>(
    field: &Field<W>,
    conditions: &[&Condition<W>],
    weights: &Weights,
    options: Options,
) -> Result<PolyMatrix<W>, Error> {
    let rows = weights.offsets().len();
    let levels = conditions.iter().map(|condition| condition.highest_order() as f64).sum();
    let total = conditions.iter().flat_map(|condition| &condition.orders).map(|&order| order as f64).sum();
    options.admit_bytes(Interpolator::<W>::bytes(rows, levels, total))?;

    let points = Vec::from_iter(conditions.iter().map(|condition| condition.point));
    let widths = Vec::from_iter(conditions.iter().map(|condition| condition.widths()));
    let mut interpolator = Interpolator::new(field, rows, &[], &[])?
        .with_algorithm(options.algorithm())
        .with_threads(options.threads);
    interpolator.set_points(&points, |i| &widths[i])?;

    let (mut workspace, mut start) = (Workspace::default(), 0);
    let mut table = interpolator.conditions(&mut workspace);
    for (condition, widths) in conditions.iter().zip(&widths) {
        let end = start + widths.iter().sum::<usize>();
        condition.write(table.reborrow().block(0..rows, start..end), widths);
        start = end;
    }
    interpolator.basis(&mut workspace, weights)
}
