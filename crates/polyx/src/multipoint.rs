//! Evaluation and interpolation of coefficient slices at fixed points, by the cheapest of three routes.
//!
//! With G = Π(X − aᵢ), the interpolant of the values yᵢ is G·Σ cᵢ/(X − aᵢ) for cᵢ = yᵢ/G′(aᵢ).
//! As a series in 1/X, that sum has the power sums of the cᵢ as its coefficients.

use std::sync::OnceLock;

use gf2m::{Field, MatMut, MatRef, Matrix, Word};

use crate::buffer::Buffer;
use crate::tree::Tree;
use crate::tuning::{ALWAYS_DENSE_POINTS, Costs, MAX_DENSE_POINTS, SIDE_BY_SIDE, WHOLE_FIELD_RATIO};
use crate::whole_field::{Fourier, WholeField};
use crate::{product, slices, vandermonde};

#[derive(Clone, Copy)]
enum Route {
    Dense,
    /// With this many polynomials side by side.
    WholeField(Fourier, usize),
    Tree,
}

/// A transform of the whole field, if one may serve, and the places of the points in it.
#[derive(Clone, Default)]
struct Transformed {
    fourier: OnceLock<Option<Fourier>>,
    places: OnceLock<WholeField>,
}

/// Points and their tables, each built on first use. Only interpolation needs the points to be distinct.
#[derive(Clone)]
pub(crate) struct Multipoint<W: Word> {
    pub(crate) field: Field<W>,
    pub(crate) points: Vec<W>,
    /// The powers of the points up to this one are tabulated.
    depth: usize,
    powers: OnceLock<Matrix<W>>,
    lagrange: OnceLock<Matrix<W>>,
    tree: OnceLock<Tree<W>>,
    /// For a few polynomials at a time, and for many.
    transforms: [Transformed; 2],
    weights: OnceLock<Vec<W>>,
}

impl<W: Word> Multipoint<W> {
    /// Prepares to tabulate up to `depth` powers of each point.
    pub(crate) fn new(field: &Field<W>, points: &[W], depth: usize) -> Self {
        let n = points.len();
        Self {
            field: field.clone(),
            points: points.to_vec(),
            depth: depth.min(MAX_DENSE_POINTS * MAX_DENSE_POINTS / n.max(MAX_DENSE_POINTS)).max(1),
            powers: OnceLock::new(),
            lagrange: OnceLock::new(),
            tree: OnceLock::new(),
            transforms: Default::default(),
            weights: OnceLock::new(),
        }
    }

    /// Prepares for one batch of polynomials. A short table balances its own cost against Horner's rule.
    pub(crate) fn for_batch(field: &Field<W>, points: &[W], rows: usize, len: usize) -> Self {
        Self::new(field, points, len.min((rows * len).isqrt()))
    }

    pub(crate) fn tree(&self) -> &Tree<W> {
        self.tree.get_or_init(|| Tree::new(&self.field, &self.points))
    }

    fn transformed(&self, rows: usize) -> &Transformed {
        &self.transforms[usize::from(rows >= SIDE_BY_SIDE.0)]
    }

    /// The transform of the whole field, if the points are a large part of it.
    fn fourier(&self, rows: usize) -> Option<Fourier> {
        let is_large_part = || self.field.order() as usize / WHOLE_FIELD_RATIO <= self.points.len();
        let best = || is_large_part().then(|| Fourier::best(&self.field, rows.min(SIDE_BY_SIDE.1)));
        *self.transformed(rows).fourier.get_or_init(best)
    }

    fn whole_field(&self, fourier: Fourier, rows: usize) -> &WholeField {
        self.transformed(rows).places.get_or_init(|| WholeField::new(&self.field, fourier, &self.points))
    }

    /// The 1/G′(aᵢ).
    #[inline(never)]
    pub(crate) fn weights(&self) -> &[W] {
        self.weights.get_or_init(|| {
            let (field, n) = (&self.field, self.points.len());
            if n == field.order() as usize {
                return vec![field.neg(W::ONE); n];
            }
            let mut weights = vec![W::ZERO; n];
            let derivative = slices::derivative(field, self.tree().vanishing());
            let once = Self::for_batch(field, &self.points, 1, n);
            let shares_tables = !matches!(once.evaluation_route(1, n).0, Route::Dense);
            if shares_tables { self } else { &once }.evaluate(&mut weights, &derivative);
            field.invert_all(&mut weights);
            weights
        })
    }

    /// Whether the dense route is taken without a look at the others.
    fn is_small(&self, rows: usize) -> bool {
        self.points.len() <= ALWAYS_DENSE_POINTS && rows < SIDE_BY_SIDE.0
    }

    /// The cheapest route for `rows` polynomials of `len` coefficients, and its time. The arguments give the time of
    /// the dense route, that of the tree for one polynomial, and what the whole field's transform leaves to do for one.
    fn cheapest(
        &self,
        rows: usize,
        len: usize,
        dense: f32,
        tree: impl Fn() -> f32,
        rest: f32,
    ) -> (Route, f32) {
        let whole = self.fourier(rows).map(|fourier| {
            let (width, nanos) = fourier.plan(&self.field, rows, len);
            (Route::WholeField(fourier, width), nanos + rows as f32 * rest)
        });
        let tree = (self.points.len() > ALWAYS_DENSE_POINTS).then(|| (Route::Tree, rows as f32 * tree()));
        let others = whole.into_iter().chain(tree);
        others.fold((Route::Dense, dense), |best, route| if route.1 < best.1 { route } else { best })
    }

    fn evaluation_route(&self, rows: usize, len: usize) -> (Route, f32) {
        let (field, costs, n) = (&self.field, Costs::of(&self.field), self.points.len());
        let dense = costs.matmul(rows, len, n) + (rows * (len / self.depth)) as f32 * costs.pointwise(n);
        if self.is_small(rows) {
            return (Route::Dense, dense);
        }
        let tree = || 2.0 * (Tree::nanos(field, n) + (len / n) as f32 * product::nanos(field, n));
        self.cheapest(rows, len, dense, tree, 0.0)
    }

    /// The estimated time of [`evaluate_rows`](Self::evaluate_rows), with the table of powers.
    pub(crate) fn evaluation_nanos(&self, rows: usize, len: usize) -> f32 {
        self.evaluation_route(rows, len).1
            + self.depth as f32 * Costs::of(&self.field).pointwise(self.points.len())
    }

    pub(crate) fn evaluate(&self, values: &mut [W], coefficients: &[W]) {
        self.evaluate_rows(
            MatMut::new(values, 1, self.points.len()),
            MatRef::new(coefficients, 1, coefficients.len()),
        );
    }

    #[inline(never)]
    pub(crate) fn evaluate_rows(&self, mut out: MatMut<'_, W>, coefficients: MatRef<'_, W>) {
        let (field, n, rows) = (&self.field, self.points.len(), coefficients.rows());
        if rows == 0 || n == 0 || coefficients.cols() == 0 {
            return out.fill(W::ZERO);
        }
        if self.is_small(rows) {
            return self.evaluate_densely(out, coefficients);
        }
        match self.evaluation_route(rows, coefficients.cols()).0 {
            Route::Dense => self.evaluate_densely(out, coefficients),
            Route::WholeField(fourier, width) => {
                self.whole_field(fourier, rows).evaluate(field, width, out, coefficients);
            }
            Route::Tree => {
                (0..rows).for_each(|i| {
                    self.tree().evaluate(field, &self.points, out.row_mut(i), coefficients.row(i))
                });
            }
        }
    }

    /// Horner's rule in X^depth, with one dense product for each digit.
    fn evaluate_densely(&self, mut out: MatMut<'_, W>, coefficients: MatRef<'_, W>) {
        let (field, n, depth) = (&self.field, self.points.len(), self.depth);
        let (rows, len) = (coefficients.rows(), coefficients.cols());
        let powers = self.powers.get_or_init(|| vandermonde::powers(field, &self.points, depth + 1));
        let mut start = if len <= depth { 0 } else { (len - 1) / depth * depth };
        field.matmul(
            out.reborrow(),
            coefficients.block(0..rows, start..len),
            powers.view().block(0..len - start, 0..n),
        );
        while start > 0 {
            (0..rows).for_each(|i| field.mul_assign(out.row_mut(i), powers.row(depth)));
            let digit = coefficients.block(0..rows, start - depth..start);
            field.matmul_add(out.reborrow(), digit, powers.view().block(0..depth, 0..n));
            start -= depth;
        }
    }

    fn interpolation_route(&self, rows: usize) -> Route {
        let (field, n) = (&self.field, self.points.len());
        if n == 0 || self.is_small(rows) {
            return Route::Dense;
        }
        let dense = if n <= MAX_DENSE_POINTS { Costs::of(field).matmul(rows, n, n) } else { f32::INFINITY };
        let product = if n == field.order() as usize { 0.0 } else { product::nanos(field, n) };
        self.cheapest(rows, field.order() as usize, dense, || Tree::nanos(field, n), product).0
    }

    #[inline(never)]
    pub(crate) fn interpolate_rows(&self, mut out: MatMut<'_, W>, values: MatRef<'_, W>) {
        let (field, n, rows) = (&self.field, self.points.len(), values.rows());
        match self.interpolation_route(rows) {
            Route::Dense => {
                let build =
                    || vandermonde::transposed(vandermonde::interpolation(field, &self.points).view());
                field.matmul(out, values, self.lagrange.get_or_init(build).view());
            }
            Route::Tree => {
                self.weigh(out.reborrow(), values);
                (0..rows).for_each(|i| self.tree().combine(field, &self.points, out.row_mut(i)));
            }
            // G = Xⁿ − X, and every weight is −1.
            Route::WholeField(fourier, width) if n == field.order() as usize => {
                let whole = self.whole_field(fourier, rows);
                whole.power_sums(field, width, out.reborrow(), field.neg(W::ONE), values);
                (0..rows).for_each(|i| out[(i, 0)] = field.sub(out[(i, 0)], out[(i, n - 1)]));
            }
            Route::WholeField(fourier, width) => {
                self.weigh(out.reborrow(), values);
                let (whole, mut sums) = (self.whole_field(fourier, rows), Buffer::new(rows * n));
                whole.power_sums(field, width, MatMut::new(&mut sums, rows, n), W::ONE, out.as_ref());
                for (i, sums) in sums.chunks_exact(n).enumerate() {
                    slices::middle_product(field, out.row_mut(i), n, sums, self.tree().vanishing());
                }
            }
        }
    }

    /// Writes the cᵢ of each row of values.
    fn weigh(&self, mut out: MatMut<'_, W>, values: MatRef<'_, W>) {
        (0..values.rows()).for_each(|i| self.field.mul_into(out.row_mut(i), values.row(i), self.weights()));
    }
}
