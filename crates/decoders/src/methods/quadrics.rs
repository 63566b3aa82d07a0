//! The quadratic relations of a true solution, as linear equations.
//!
//! If ψₜ = ψ₀·fᵗ, then ψₐ·ψ_b − ψ_c·ψ_d = 0 whenever a + b = c + d. For ψ = Σ cᵢ(X)·vᵢ such a quadric is
//! Σ_(i ≤ k) cᵢ·c_k·B_ik, where B_ii is its value at vᵢ and B_ik its polar form. Nothing is divided by 2, so this
//! holds in every characteristic. The first terms of the power series at X = 0 give enough equations.

use std::ops::Range;

use gf2m::{Field, MatMut, MatRef, Matrix, Word};

use crate::family::Family;
use crate::limits::MAX_QUADRICS;
use crate::pass::{Basis, Exponents, gather};

/// The blocks \[(a, b), (c, d)\] of ψₐ·ψ_b − ψ_c·ψ_d.
pub(super) type Quadric = [(usize, usize); 2];

/// The coefficient of X^shift in cᵢ·c_k, for a pair i ≤ k.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Unknown {
    pub(super) weight: i64,
    pub(super) pair: (usize, usize),
    pub(super) shift: usize,
}

/// Lists the first relations ψₐ·ψ_(b·zᵢ) = ψ_(a·zᵢ)·ψ_b among the blocks of at most this total degree.
pub(super) fn list_quadrics(quadrics: &mut Vec<Quadric>, exponents: &Exponents, degree: usize) {
    let sorted = |a: usize, b: usize| (a.min(b), a.max(b));
    quadrics.clear();
    for (a, b) in (0..exponents.below(degree)).flat_map(|b| (0..b).map(move |a| (a, b))) {
        for variable in 0..exponents.variables() {
            let quadric = [sorted(a, exponents.raise(b, variable)), sorted(exponents.raise(a, variable), b)];
            if quadrics.len() == MAX_QUADRICS {
                return;
            }
            if !quadrics.contains(&quadric) {
                quadrics.push(quadric);
            }
        }
    }
}

/// The power series of some solutions v₀, v₁, …, and the equations that they give.
///
/// A *bundle* lists one series for each solution, by degree and then by solution. Multiplying it by another series is
/// then a product with a Hankel matrix whose rows start one degree apart.
#[derive(Default)]
pub(super) struct Expansions<W: Word> {
    layout: BundleLayout,
    units: Matrix<W>,
    coordinates: Matrix<W>,
    y_powers: Matrix<W>,
    bundle: Vec<W>,
    /// The bundle of block t, in row t, after `precision` − 1 degrees of zeros.
    bundles: Matrix<W>,
    /// Each block of each solution, last term first, and the same negated.
    reversed: Matrix<W>,
    negated: Matrix<W>,
    /// The table of products: row i has vᵢₐ·v_kb − vᵢ_c·v_kd for each k.
    products: Vec<W>,
    /// Where the two halves of each unknown's B_ik start in `products`.
    halves: [Vec<usize>; 2],
    half: Vec<W>,
}

/// Where things stand in bundles, and in the table of their products.
#[derive(Clone, Copy, Default)]
struct BundleLayout {
    solutions: usize,
    precision: usize,
}

impl BundleLayout {
    /// The entries of this many degrees.
    fn degrees(self, count: usize) -> usize {
        count * self.solutions
    }

    fn width(self) -> usize {
        self.degrees(self.precision)
    }

    /// The rows that hold block t, one for each solution.
    fn rows_of_block(self, t: usize) -> Range<usize> {
        t * self.solutions..(t + 1) * self.solutions
    }

    /// A row of products is a bundle of zeros, which stand for negative degrees, and then a bundle of series.
    fn product_row(self) -> usize {
        2 * self.width()
    }

    /// The row of products that is all zero.
    fn zero_row(self) -> usize {
        self.solutions
    }

    /// Where the constant term of X^shift times one series of a row of products is.
    fn product(self, row: usize, solution: usize, shift: usize) -> usize {
        row * self.product_row() + self.width() - self.degrees(shift) + solution
    }
}

impl<W: Word> Expansions<W> {
    /// Expands the first `blocks` functions of these solutions of the basis to this many terms.
    pub(super) fn expand<F: Family<W>>(
        &mut self,
        basis: &Basis<'_, W, F>,
        solutions: &[usize],
        blocks: usize,
        precision: usize,
    ) {
        let (field, pass, count) = (basis.family.field(), basis.pass(), solutions.len());
        let layout = BundleLayout { solutions: count, precision };
        self.layout = layout;
        self.units.reset(basis.size(), count);
        solutions.iter().enumerate().for_each(|(i, &solution)| self.units[(solution, i)] = W::ONE);
        basis.combine_solutions(self.units.view(), count, precision, &mut self.coordinates);
        self.y_powers.reset(pass.shape.rank, precision);
        basis.family.expand_y_powers(self.y_powers.view_mut(), W::ZERO, 0);

        let padding = layout.degrees(precision - 1);
        self.bundles.reset(blocks, padding + layout.width());
        self.reversed.reset(blocks * count, precision);
        self.negated.reset(blocks * count, precision);
        for (t, monomial) in basis.exponents().monomials()[..blocks].iter().enumerate() {
            self.bundle.clear();
            self.bundle.resize(layout.width(), W::ZERO);
            for (j, row) in basis.block(t).enumerate() {
                add_product(field, &mut self.bundle, self.y_powers.row(j), self.coordinates.row(row), count);
            }
            let bundle = &mut self.bundles.row_mut(t)[padding..];
            let factor = basis.vanishing_power(monomial.degree.min(pass.order.multiplicity));
            add_product(field, bundle, factor, &self.bundle, count);
            let rows = self.reversed.view_mut();
            rows.block(layout.rows_of_block(t), 0..precision)
                .transpose_from(MatRef::new(bundle, precision, count));
        }
        for row in 0..blocks * count {
            self.reversed.row_mut(row).reverse();
            field.sub_assign(self.negated.row_mut(row), self.reversed.row(row));
        }
    }

    /// Writes the last terms of each quadric's series in turn, a term to a row and an unknown to a column.
    pub(super) fn write_equations(
        &mut self,
        field: &Field<W>,
        equations: &mut Matrix<W>,
        quadrics: &[Quadric],
        unknowns: &[Unknown],
    ) {
        let (layout, terms) = (self.layout, equations.rows() / quadrics.len());
        let (BundleLayout { solutions, precision }, width) = (layout, layout.width());
        self.halves.iter_mut().for_each(Vec::clear);
        for &Unknown { pair: (i, k), shift, .. } in unknowns {
            self.halves[0].push(layout.product(i, k, shift));
            self.halves[1].push(layout.product(if i == k { layout.zero_row() } else { k }, i, shift));
        }
        self.products.clear();
        self.products.resize((layout.zero_row() + 1) * layout.product_row(), W::ZERO);
        self.half.resize(unknowns.len(), W::ZERO);

        for (index, &[(a, b), (c, d)]) in quadrics.iter().enumerate() {
            let hankel = |t: usize| MatRef::strided(self.bundles.row(t), precision, width, layout.degrees(1));
            let [reversed, negated] = [(&self.reversed, a), (&self.negated, c)]
                .map(|(series, t)| series.view().block(layout.rows_of_block(t), 0..precision));
            let first = layout.product(0, 0, 0);
            let mut products =
                MatMut::strided(&mut self.products[first..], solutions, width, layout.product_row());
            field.matmul(products.reborrow(), reversed, hankel(b));
            field.matmul_add(products, negated, hankel(d));
            for (row, degree) in (index * terms..).zip(precision - terms..precision) {
                let products = &self.products[layout.degrees(degree)..];
                gather(equations.row_mut(row), products, &self.halves[0]);
                gather(&mut self.half, products, &self.halves[1]);
                field.add_assign(equations.row_mut(row), &self.half);
            }
        }
    }
}

/// Adds a series times a bundle of `count` series, as far as `sum` goes.
fn add_product<W: Word>(field: &Field<W>, sum: &mut [W], series: &[W], bundle: &[W], count: usize) {
    for (start, &coefficient) in (0..sum.len()).step_by(count).zip(series).filter(|&(_, &c)| c != W::ZERO) {
        let len = bundle.len().min(sum.len() - start);
        field.axpy(&mut sum[start..start + len], coefficient, &bundle[..len]);
    }
}
