//! The quadratic relations of a true solution, as linear equations.
//!
//! If ψₜ = ψ₀·fᵗ, then ψₐ·ψ_b − ψ_c·ψ_d = 0 whenever a + b = c + d. For ψ = Σ cᵢ(X)·vᵢ such a quadric is
//! Σ_(i ≤ k) cᵢ·c_k·B_ik, where B_ii is its value at vᵢ and B_ik its polar form. Nothing is divided by 2, so this
//! holds in every characteristic. The first terms of the power series at X = 0 give enough equations.

use gf2m::{Field, MatMut, MatRef, Matrix, Word};

use crate::family::Family;
use crate::limits::MAX_QUADRICS;
use crate::pass::{Basis, Exponents};

/// The blocks \[(a, b), (c, d)\] of ψₐ·ψ_b − ψ_c·ψ_d.
pub(super) type Quadric = [(usize, usize); 2];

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

/// The power series of some solutions v₀, v₁, …, and of their products.
#[derive(Default)]
pub(super) struct Expansions<W: Word> {
    count: usize,
    precision: usize,
    /// Block t of vᵢ, in row t·count + i, after `precision` − 1 zeros.
    padded: Matrix<W>,
    /// The same series, last term first.
    reversed: Matrix<W>,
    /// vᵢₐ·v_kb − vᵢ_c·v_kd, in row i·count + k.
    products: Matrix<W>,
    subtrahend: Matrix<W>,
    y_powers: Matrix<W>,
    /// The non-zero terms of `y_powers`: the power of Y, the power of X and the coefficient.
    y_terms: Vec<(usize, usize, W)>,
    series: Vec<W>,
}

impl<W: Word> Expansions<W> {
    /// Expands the first `blocks` functions of each solution to this many terms.
    pub(super) fn expand<'v, F: Family<W>>(
        &mut self,
        basis: &Basis<'_, W, F>,
        solutions: impl ExactSizeIterator<Item = &'v Matrix<W>>,
        blocks: usize,
        precision: usize,
    ) {
        let (field, pass, count) = (basis.family.field(), basis.pass(), solutions.len());
        (self.count, self.precision) = (count, precision);
        self.padded.reset(blocks * count, 2 * precision - 1);
        self.reversed.reset(blocks * count, precision);
        self.list_y_terms(basis.family, pass.shape.rank);

        for (i, solution) in solutions.enumerate() {
            for (t, monomial) in basis.exponents().monomials()[..blocks].iter().enumerate() {
                self.series.clear();
                self.series.resize(precision, W::ZERO);
                for &(j, shift, coefficient) in &self.y_terms {
                    let len = solution.cols().min(precision - shift);
                    let polynomial = &solution.row(basis.block(t).start + j)[..len];
                    field.axpy(&mut self.series[shift..shift + len], coefficient, polynomial);
                }
                let factor = basis.vanishing_power(monomial.degree.min(pass.order.multiplicity));
                let series = &mut self.padded.row_mut(t * count + i)[precision - 1..];
                polyx::slices::middle_product(
                    field,
                    series,
                    0,
                    &self.series,
                    &factor[..factor.len().min(precision)],
                );
                let reversed = self.reversed.row_mut(t * count + i);
                reversed.copy_from_slice(series);
                reversed.reverse();
            }
        }
    }

    /// Prepares [`form`](Self::form) for one quadric.
    pub(super) fn multiply(&mut self, field: &Field<W>, [first, second]: Quadric) {
        let Self { count, precision, .. } = *self;
        self.products.reset(count * count, precision);
        self.subtrahend.reset(count, precision);
        let times_all = |out: MatMut<'_, W>, i: usize, (a, b): (usize, usize)| {
            let hankel = MatRef::strided(self.padded.row(a * count + i), precision, precision, 1);
            field.matmul(out, self.reversed.view().block(b * count..(b + 1) * count, 0..precision), hankel);
        };
        for i in 0..count {
            times_all(self.products.view_mut().block(i * count..(i + 1) * count, 0..precision), i, first);
            times_all(self.subtrahend.view_mut(), i, second);
            for k in 0..count {
                field.sub_assign(self.products.row_mut(i * count + k), self.subtrahend.row(k));
            }
        }
        for (i, k) in (0..count).flat_map(|k| (0..k).map(move |i| (i, k))) {
            let (upper, lower) = self.products.two_rows_mut(i * count + k, k * count + i);
            field.add_assign(upper, lower);
        }
    }

    /// The series B_ik, for i ≤ k.
    pub(super) fn form(&self, i: usize, k: usize) -> &[W] {
        self.products.row(i * self.count + k)
    }

    fn list_y_terms(&mut self, family: &impl Family<W>, rank: usize) {
        self.y_powers.reset(rank, self.precision);
        family.expand_y_powers(self.y_powers.view_mut(), 0);
        self.y_terms.clear();
        for j in 0..rank {
            let terms = self.y_powers.row(j).iter().enumerate().map(|(shift, &c)| (j, shift, c));
            self.y_terms.extend(terms.filter(|&(_, _, c)| c != W::ZERO));
        }
    }
}
