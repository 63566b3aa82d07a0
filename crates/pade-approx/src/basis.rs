//! A reduced basis, and its normal form.
//!
//! If the Popov basis leads with degree δ_j in column j, it is reduced for the shift −δ, with the identity as
//! its leading matrix. So it is L⁻¹·B for any basis B that is reduced for −δ and has the leading matrix L.

use gf2m::{Matrix, Word};
use polyx::{Poly, PolyMatrix};

use crate::term::Term;
use crate::{Error, Weights};

/// Vectors of polynomials in weak Popov form: each row leads in a later column than the row above it.
///
/// Such rows are independent and *reduced*: a combination Σ cᵢ·rowᵢ weighs as much as its heaviest summand.
/// So among the vectors that they generate, none that leads in a column is lighter than the row that leads there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Basis<W: Word> {
    matrix: PolyMatrix<W>,
    weights: Weights,
    leading: Vec<Term>,
}

impl<W: Word> Basis<W> {
    /// Wraps rows that are in weak Popov form, with their leading terms.
    pub(crate) fn new(matrix: PolyMatrix<W>, weights: &Weights, leading: Vec<Term>) -> Self {
        Self { matrix, weights: weights.clone(), leading }
    }

    /// The same rows under weights that are known to leave their leading terms in place.
    pub(crate) fn reweigh(self, weights: &Weights) -> Self {
        let moved = |term: &Term| Term::new(weights, term.column, term.degree(&self.weights));
        let leading = self.leading.iter().map(moved).collect();
        Self::new(self.matrix, weights, leading)
    }

    /// The number of rows.
    pub fn rank(&self) -> usize {
        self.leading.len()
    }

    /// The rows, as a matrix.
    pub fn matrix(&self) -> &PolyMatrix<W> {
        &self.matrix
    }

    /// The rows, as a matrix of the caller's own.
    pub fn into_matrix(self) -> PolyMatrix<W> {
        self.matrix
    }

    /// The weights for which the rows are reduced.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// The entries of one row.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline(never)]
    pub fn row(&self, row: usize) -> Vec<Poly<W>> {
        (0..self.matrix.cols()).map(|column| self.matrix.entry(row, column)).collect()
    }

    /// The weight of each row.
    pub fn row_weights(&self) -> Vec<i64> {
        self.leading.iter().map(|term| term.weight).collect()
    }

    /// The column in which each row leads. They rise.
    pub fn leading_columns(&self) -> Vec<usize> {
        self.leading.iter().map(|term| term.column).collect()
    }

    /// The degree of each row in the column where it leads.
    pub fn leading_degrees(&self) -> Vec<usize> {
        self.leading.iter().map(|term| term.degree(&self.weights)).collect()
    }

    /// The lightest non-zero vector that the rows generate, with a monic leading entry. `None` at rank 0.
    #[inline(never)]
    pub fn least(&self) -> Option<Vec<Poly<W>>> {
        self.least_where(|_| true)
    }

    /// The lightest vector among those that lead in one of `columns`, with a monic leading entry, if any does.
    #[inline(never)]
    pub fn least_leading_in(&self, columns: &[usize]) -> Option<Vec<Poly<W>>> {
        self.least_where(|column| columns.contains(&column))
    }

    fn least_where(&self, wanted: impl Fn(usize) -> bool) -> Option<Vec<Poly<W>>> {
        let rows = (0..self.rank()).filter(|&i| wanted(self.leading[i].column));
        let least = rows.min_by_key(|&i| self.leading[i])?;
        let row = self.row(least);
        let factor = self.matrix.field().inv(row[self.leading[least].column].leading_coefficient()?)?;
        Some(row.iter().map(|entry| entry.scaled(factor)).collect())
    }

    /// The Popov basis of the same module. `solve` finds a basis of it for other weights.
    pub(crate) fn into_popov(
        self,
        solve: impl FnOnce(&Weights) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        let (columns, degrees) = (self.leading_columns(), self.leading_degrees());
        // No row may lead outside the columns where the Popov basis does.
        let mut shift = vec![-Weights::MAX_OFFSET; self.matrix.cols()];
        for (&column, &degree) in columns.iter().zip(&degrees) {
            shift[column] = -(degree as i64);
        }
        let reduced = solve(&Weights::shift(&shift)?)?.matrix;
        let (field, rank) = (reduced.field(), self.rank());
        let leading = Matrix::from_fn(rank, rank, |i, j| reduced.coefficient(degrees[j]).row(i)[columns[j]]);
        let normaliser = field.inverse(leading.view()).expect("the rows are reduced");
        let mut matrix = PolyMatrix::zeros(field, rank, reduced.cols(), reduced.len());
        for d in 0..reduced.len() {
            field.matmul(matrix.coefficient_mut(d), normaliser.view(), reduced.coefficient(d));
        }
        Ok(Self { matrix, ..self })
    }
}
