//! A Hermite–Padé problem with any moduli, as an approximant problem in z = 1/X.
//!
//! Write ψⱼ = λ·Sⱼ − qⱼ·gⱼ. Then ψⱼ has low degree exactly when λ·Sⱼ/gⱼ − qⱼ, as a series in z, starts late.
//! With λ and q reversed at their degree bounds, that reads λ·Hⱼ ≡ qⱼ mod z^dⱼ. A row of a reduced basis of this
//! problem that stays e below the bounds reverses to a solution that stays e below them: e is its *slack*.
//! The rows with slack ≥ 0, each times 1, X, …, X^slack, are a basis of the solutions within the bounds.

use gf2m::Word;
use polyx::{Poly, PolyMatrix};

use super::dual::Dual;
use crate::blocks::{reverse_entries, select_columns, select_rows, stack};
use crate::{Error, Options, approximant, tuning};

pub(super) struct Reversal<'a, W: Word> {
    residues: &'a PolyMatrix<W>,
    moduli: &'a [Poly<W>],
    /// The greatest degree allowed in each λᵢ, then in each qⱼ.
    bounds: Vec<i64>,
    slacks: Vec<i64>,
    solved: Solved<W>,
    options: Options,
}

enum Solved<W: Word> {
    Primal(PolyMatrix<W>),
    Dual(Dual<W>),
}

impl<'a, W: Word> Reversal<'a, W> {
    /// Solves for the greatest degrees `bounds` of λ and ψ, each at least −1. The residues are reduced.
    pub(super) fn new(
        residues: &'a PolyMatrix<W>,
        moduli: &'a [Poly<W>],
        mut bounds: Vec<i64>,
        options: Options,
    ) -> Result<Self, Error> {
        let (field, lambdas, cols) = (residues.field(), residues.rows(), residues.cols());
        let longest = bounds[..lambdas].iter().copied().fold(0, i64::max);
        let mut orders = Vec::with_capacity(cols);
        for (bound, modulus) in bounds[lambdas..].iter_mut().zip(moduli) {
            // The degree that ψⱼ/gⱼ may have. The coefficients from qⱼ's degree down to it must vanish.
            let excess = *bound - (modulus.coefficients().len() as i64 - 1);
            *bound = excess.max(longest - 1);
            orders.push(usize::try_from(*bound - excess).unwrap_or(usize::MAX));
        }
        let order = orders.iter().copied().max().unwrap_or(0);
        options.admit_matrix::<W>(lambdas, cols, order)?;
        let expansions = expand(residues, moduli, &bounds, &orders)?;

        let (solved, slacks) = if tuning::prefers_dual(orders.iter().sum(), lambdas * order) {
            let dual = Dual::new(&expansions, &orders, &bounds, options)?;
            let slacks = dual.slacks();
            (Solved::Dual(dual), slacks)
        } else {
            options.admit_matrix::<W>(lambdas + cols, cols, order)?;
            let mut minus_identity = PolyMatrix::identity(field, cols);
            field.scale(minus_identity.as_mut_slice(), field.neg(W::ONE));
            let mut weights: Vec<i64> = bounds.iter().map(|bound| -bound).collect();
            let basis =
                approximant::solve(&stack(&expansions, &minus_identity), &orders, 1, &mut weights, options)?;
            (Solved::Primal(basis), weights.iter().map(|weight| -weight).collect())
        };
        Ok(Self { residues, moduli, bounds, slacks, solved, options })
    }

    /// The slack of each row. It is negative for those that are no solution within the bounds.
    pub(super) fn slacks(&self) -> &[i64] {
        &self.slacks
    }

    /// The solutions (λ, ψ) from the rows with at least this slack, which is not negative.
    pub(super) fn rows(&self, least_slack: i64) -> Result<PolyMatrix<W>, Error> {
        let (field, lambdas, size) = (self.residues.field(), self.residues.rows(), self.bounds.len());
        let rows: Vec<usize> = (0..size).filter(|&row| self.slacks[row] >= least_slack).collect();
        let greatest_bound = self.bounds.iter().copied().max().unwrap_or(0);
        let len = rows.iter().map(|&row| greatest_bound - self.slacks[row] + 1).max().unwrap_or(0) as usize;
        let unknowns = match &self.solved {
            Solved::Primal(basis) => {
                let degree = |i: usize, j: usize| self.bounds[j] - self.slacks[rows[i]];
                reverse_entries(&select_rows(basis, &rows), degree, len, self.options)?
            }
            Solved::Dual(dual) => dual.primal_rows(&rows, len, self.options)?,
        };

        let lambda = select_columns(&unknowns, &Vec::from_iter(0..lambdas), 0..len);
        let products = lambda.mul_with(self.residues, self.options.threads)?;
        let entry = |i: usize, column: usize| match column.checked_sub(lambdas) {
            None => lambda.entry(i, column),
            Some(j) => &products.entry(i, j) - &(&unknowns.entry(i, column) * &self.moduli[j]),
        };
        Ok(PolyMatrix::from_fn(field, rows.len(), size, entry)?)
    }
}

/// H: the entry (i, j) is z^(bound of qⱼ − bound of λᵢ)·Sᵢⱼ/gⱼ, modulo z^`orders[j]`.
fn expand<W: Word>(
    residues: &PolyMatrix<W>,
    moduli: &[Poly<W>],
    bounds: &[i64],
    orders: &[usize],
) -> Result<PolyMatrix<W>, Error> {
    let (field, lambdas) = (residues.field(), residues.rows());
    let order = orders.iter().copied().max().unwrap_or(0);
    let mut expansions = PolyMatrix::zeros(field, lambdas, moduli.len(), order);
    let mut reciprocal = Poly::zero(field);
    for (j, modulus) in moduli.iter().enumerate() {
        let degree = modulus.coefficients().len() - 1;
        if j == 0 || *modulus != moduli[j - 1] {
            reciprocal = reversed(modulus, degree + 1).series_inverse(order)?;
        }
        for i in 0..lambdas {
            let delay = usize::try_from(bounds[lambdas + j] + 1 - bounds[i]).unwrap_or(usize::MAX);
            let series = reversed(&residues.entry(i, j), degree)
                .mul_truncated(&reciprocal, orders[j].saturating_sub(delay))?;
            for (d, &coefficient) in series.coefficients().iter().enumerate() {
                expansions.coefficient_mut(delay + d).row_mut(i)[j] = coefficient;
            }
        }
    }
    Ok(expansions)
}

/// The first `len` coefficients, last first.
fn reversed<W: Word>(poly: &Poly<W>, len: usize) -> Poly<W> {
    let mut coefficients = poly.coefficients().to_vec();
    coefficients.resize(len, W::ZERO);
    coefficients.reverse();
    Poly::from_elements(poly.field(), coefficients)
}
