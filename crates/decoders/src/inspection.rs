//! The algebra of one pass, as values to compute with.

use std::fmt;

use gf2m::{Matrix, Word};
use hermitian_ring::Function;
use polyx::Poly;

use crate::family::Family;
use crate::pass::Basis;

/// An element of a code's ring. The word types hold every field, whatever the decoder uses itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RingElement {
    /// A function on the curve of a Hermitian code.
    Function(Function<u16>),
    /// A polynomial, for a Reed–Solomon code.
    Polynomial(Poly<u32>),
}

impl RingElement {
    /// The function, for a Hermitian code.
    pub fn as_function(&self) -> Option<&Function<u16>> {
        if let Self::Function(function) = self { Some(function) } else { None }
    }

    /// The polynomial, for a Reed–Solomon code.
    pub fn as_polynomial(&self) -> Option<&Poly<u32>> {
        if let Self::Polynomial(polynomial) = self { Some(polynomial) } else { None }
    }

    /// The pole order or the degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        match self {
            Self::Function(function) => function.pole_order(),
            Self::Polynomial(polynomial) => polynomial.degree(),
        }
    }
}

impl fmt::Display for RingElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Function(function) => function.fmt(f),
            Self::Polynomial(polynomial) => polynomial.fmt(f),
        }
    }
}

/// What one pass computes for one word; see [`Decoder::inspect`](crate::Decoder::inspect).
///
/// The solution and the polynomial are each fixed only up to a constant factor. For a Reed–Solomon code they refer
/// to the word in the polynomial basis, divided by the column multipliers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inspection {
    exponents: Vec<Vec<usize>>,
    solution: Vec<RingElement>,
    interpolation_polynomial: Vec<RingElement>,
    weights: Vec<i64>,
}

impl Inspection {
    /// The basis must not be re-encoded.
    pub(crate) fn of<W: Word, F: Family<W>>(basis: &Basis<'_, W, F>) -> Self {
        let exponents = basis.exponents().vectors();
        let (mut solution, mut polynomial) = (Matrix::default(), Matrix::default());
        basis.least_solution(&mut solution, exponents.len());
        basis.least_polynomial(&mut polynomial);
        let [solution, interpolation_polynomial] = [solution, polynomial].map(|vector| {
            let functions: Vec<_> = (0..exponents.len()).map(|t| basis.function(&vector, t)).collect();
            basis.family.ring_elements(&functions)
        });
        Self { exponents, solution, interpolation_polynomial, weights: basis.weights().to_vec() }
    }

    /// The locator ψ₀. Within the radius it vanishes to order s at the errors and the erasures.
    pub fn locator(&self) -> &RingElement {
        &self.solution[0]
    }

    /// All the ψₜ of the solution with the least ψ₀. Within the radius, ψₜ = ψ₀·fᵗ for the message f.
    pub fn solution(&self) -> &[RingElement] {
        &self.solution
    }

    /// The coefficients Qₜ of the least Guruswami–Sudan polynomial Σ Qₜ·zᵗ.
    pub fn interpolation_polynomial(&self) -> &[RingElement] {
        &self.interpolation_polynomial
    }

    /// The vector t of each ψₜ and Qₜ, with an entry for each row. For one row they are 0, 1, …, ℓ.
    pub fn exponents(&self) -> &[Vec<usize>] {
        &self.exponents
    }

    /// The weights of the reduced basis of the Guruswami–Sudan module: for each t, those of the rows that lead in
    /// zᵗ, Y·zᵗ, Y²·zᵗ, …. The least is that of the polynomial, and the greatest for t = 0 belongs to the locator.
    pub fn weights(&self) -> &[i64] {
        &self.weights
    }
}
