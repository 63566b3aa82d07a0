//! The ring as a free F[X]-module on 1, Y, …, Y^(q−1), where ν(ab) = ν(a)·μ(b)·Ξ.

use gf2m::{Matrix, Word};
use polyx::{Poly, PolyMatrix};

use crate::curve::Curve;
use crate::error::{RingError, check_length};
use crate::function::Function;
use crate::layout::Transposer;

impl<W: Word> Curve<W> {
    /// Ξ, the (2q−1) × q matrix whose row j is the vector form of Y^j.
    pub fn reduction_matrix(&self) -> PolyMatrix<W> {
        let q = self.q();
        let mut matrix = PolyMatrix::zeros(self.field(), 2 * q - 1, q, q + 2);
        for j in 0..q {
            matrix.coefficient_mut(0).row_mut(j)[j] = W::ONE;
        }
        for j in 0..q - 1 {
            matrix.coefficient_mut(q + 1).row_mut(q + j)[j] = W::ONE;
            matrix.coefficient_mut(0).row_mut(q + j)[j + 1] = self.field().neg(W::ONE);
        }
        matrix
    }
}

impl<W: Word> Function<W> {
    /// The function Σ a_j(X)·Y^j: the inverse of [`Function::vector_form`].
    ///
    /// # Errors
    /// [`RingError::WrongLength`] unless there are q polynomials, and [`RingError::FieldMismatch`].
    pub fn from_vector_form(curve: &Curve<W>, vector: &[Poly<W>]) -> Result<Self, RingError> {
        check_length(curve.q(), vector.len())?;
        if let Some(stranger) = vector.iter().find(|entry| entry.field() != curve.field()) {
            let (expected, found) = (curve.field().order(), stranger.field().order());
            return Err(RingError::FieldMismatch { expected, found });
        }
        let len = vector.iter().map(|entry| entry.coefficients().len()).max().unwrap_or(0);
        let rows = Matrix::from_fn(curve.q(), len, |j, i| {
            vector[j].coefficients().get(i).copied().unwrap_or(W::ZERO)
        });
        Ok(Self::from_rows(curve, rows.view()))
    }

    /// ν, the q polynomials a_j for which the function is Σ a_j(X)·Y^j.
    pub fn vector_form(&self) -> Vec<Poly<W>> {
        let mut transposer = Transposer::default();
        let rows = self.rows(&mut transposer);
        let entry = |j| {
            let coefficients = if j < rows.rows() { rows.row(j).to_vec() } else { Vec::new() };
            Poly::from_elements(self.curve().field(), coefficients)
        };
        (0..self.curve().q()).map(entry).collect()
    }

    /// μ, the q × (2q−1) matrix whose row j is the vector form moved j places to the right.
    ///
    /// With Ξ from [`Curve::reduction_matrix`], ν(ab) = ν(a)·μ(b)·Ξ.
    pub fn multiplication_matrix(&self) -> PolyMatrix<W> {
        let q = self.curve().q();
        let vector = self.vector_form();
        let len = vector.iter().map(|entry| entry.coefficients().len()).max().unwrap_or(0);
        let mut matrix = PolyMatrix::zeros(self.curve().field(), q, 2 * q - 1, len);
        for (j, entry) in vector.iter().enumerate() {
            for (degree, &c) in entry.coefficients().iter().enumerate() {
                let mut block = matrix.coefficient_mut(degree);
                for row in 0..q {
                    block.row_mut(row)[row + j] = c;
                }
            }
        }
        matrix
    }
}
