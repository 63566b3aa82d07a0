//! The quadratic relations of a true solution, as linear equations.
//!
//! If ψₜ = ψ₀·fᵗ, then ψₐ·ψ_b − ψ_c·ψ_d = 0 whenever a + b = c + d. For ψ = Σ cᵢ(X)·vᵢ such a quadric is
//! Σ_(i ≤ k) cᵢ·c_k·B_ik, where B_ii is its value at vᵢ and B_ik its polar form. Nothing is divided by 2, so this
//! holds in every characteristic. The first terms of the power series at X = 0 give enough equations.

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
/// A *bundle* lists the series of one block in all the solutions, by degree and then by solution. Multiplying it by
/// another series is then a product with a Hankel matrix whose rows start one degree apart.
#[derive(Default)]
pub(super) struct Expansions<W: Word> {
    count: usize,
    precision: usize,
    units: Matrix<W>,
    coordinates: Matrix<W>,
    y_powers: Matrix<W>,
    bundle: Vec<W>,
    /// The bundle of block t, in row t, after `precision` − 1 degrees of zeros.
    bundles: Matrix<W>,
    /// Block t of vᵢ, last term first, in row t·count + i.
    reversed: Matrix<W>,
    negated: Matrix<W>,
    /// A row for each i, with `precision` degrees of zeros and the bundle of vᵢₐ·v_kb − vᵢ_c·v_kd; then a row of zeros.
    products: Vec<W>,
    /// Where the two halves of each unknown's B_ik start in `products`.
    halves: [Vec<usize>; 2],
    half: Vec<W>,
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
        (self.count, self.precision) = (count, precision);
        self.units.reset(basis.size(), count);
        solutions.iter().enumerate().for_each(|(i, &solution)| self.units[(solution, i)] = W::ONE);
        basis.combine_solutions(self.units.view(), count, precision, &mut self.coordinates);
        self.y_powers.reset(pass.shape.rank, precision);
        basis.family.expand_y_powers(self.y_powers.view_mut(), 0);

        self.bundles.reset(blocks, (2 * precision - 1) * count);
        self.reversed.reset(blocks * count, precision);
        self.negated.reset(blocks * count, precision);
        for (t, monomial) in basis.exponents().monomials()[..blocks].iter().enumerate() {
            self.bundle.clear();
            self.bundle.resize(precision * count, W::ZERO);
            for (j, row) in basis.block(t).enumerate() {
                add_product(field, &mut self.bundle, self.y_powers.row(j), self.coordinates.row(row), count);
            }
            let bundle = &mut self.bundles.row_mut(t)[(precision - 1) * count..];
            let factor = basis.vanishing_power(monomial.degree.min(pass.order.multiplicity));
            add_product(field, bundle, factor, &self.bundle, count);
            let rows = self.reversed.view_mut();
            rows.block(t * count..(t + 1) * count, 0..precision)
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
        let Self { count, precision, .. } = *self;
        let (width, terms) = (precision * count, equations.rows() / quadrics.len());
        self.halves.iter_mut().for_each(Vec::clear);
        for &Unknown { pair: (i, k), shift, .. } in unknowns {
            let start = |row: usize, solution: usize| 2 * width * row + width - shift * count + solution;
            self.halves[0].push(start(i, k));
            self.halves[1].push(start(if i == k { count } else { k }, i));
        }
        self.products.clear();
        self.products.resize(2 * width * (count + 1), W::ZERO);
        self.half.resize(unknowns.len(), W::ZERO);

        for (index, &[(a, b), (c, d)]) in quadrics.iter().enumerate() {
            let rows = |t: usize| t * count..(t + 1) * count;
            let hankel = |t: usize| MatRef::strided(self.bundles.row(t), precision, width, count);
            let mut products = MatMut::strided(&mut self.products[width..], count, width, 2 * width);
            field.matmul(products.reborrow(), self.reversed.view().block(rows(a), 0..precision), hankel(b));
            field.matmul_add(products, self.negated.view().block(rows(c), 0..precision), hankel(d));
            for (row, degree) in (index * terms..).zip(precision - terms..precision) {
                let products = &self.products[degree * count..];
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
