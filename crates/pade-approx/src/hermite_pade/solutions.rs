//! The solutions within degree bounds.
//!
//! Under the shift −bounds a vector is within the bounds when its weight is negative. The basis is reduced, so
//! those vectors are the combinations of X^e·row with e + weight(row) < 0.

use gf2m::Word;
use polyx::Poly;

use crate::Basis;

/// The vector space of the solutions within degree bounds, from [`HermitePade::solutions`](crate::HermitePade::solutions).
#[derive(Clone, Debug)]
pub struct Solutions<W: Word> {
    generators: Basis<W>,
}

impl<W: Word> Solutions<W> {
    pub(super) fn new(generators: Basis<W>) -> Self {
        Self { generators }
    }

    /// The dimension over the field, or `u64::MAX` if it is greater. It is 0 when only zero is a solution.
    pub fn dimension(&self) -> u64 {
        self.generators.row_weights().iter().fold(0, |sum, weight| sum.saturating_add(weight.unsigned_abs()))
    }

    /// The space in compact form. A row of weight −e stands for itself times 1, X, …, X^(e−1).
    pub fn generators(&self) -> &Basis<W> {
        &self.generators
    }

    /// A basis over the field, one vector (λ, ψ) at a time.
    pub fn vectors(&self) -> impl Iterator<Item = Vec<Poly<W>>> + '_ {
        let x = Poly::from_elements(self.generators.matrix().field(), vec![W::ZERO, W::ONE]);
        self.generators.row_weights().into_iter().enumerate().flat_map(move |(i, weight)| {
            let x = x.clone();
            let times_x = move |row: &Vec<Poly<W>>| Some(row.iter().map(|entry| entry * &x).collect());
            std::iter::successors(Some(self.generators.row(i)), times_x).zip(weight..0).map(|(row, _)| row)
        })
    }
}
