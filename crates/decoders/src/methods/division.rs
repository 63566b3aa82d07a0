//! From a solution of the key equations to a codeword: a true solution has ψ_(zᵢ) = ψ₀·fᵢ in each row i.

use gf2m::{Matrix, Word};

use crate::estimate::{EstimateMut, Received};
use crate::family::Family;
use crate::pass::Basis;

/// Scratch memory for the division.
#[derive(Default)]
pub(super) struct Division<W: Word> {
    numerator: Matrix<W>,
    quotient: Vec<W>,
}

impl<W: Word> Division<W> {
    /// Whether each quotient is exact and a message. If so, `out` holds the codeword.
    pub(super) fn yields_codeword<F: Family<W>>(
        &mut self,
        basis: &mut Basis<'_, W, F>,
        solution: &Matrix<W>,
        mut out: EstimateMut<'_, W>,
    ) -> bool {
        let shape = &basis.pass().shape;
        let locator = basis.function(solution, 0);
        self.quotient.resize(shape.dimension, W::ZERO);
        for row in 0..shape.depth {
            basis.restore(&mut self.numerator, solution, 1 + row, 1);
            if !basis.family.divide(&mut self.quotient, self.numerator.view(), locator, basis.family_work) {
                return false;
            }
            basis.encode(out.row(shape, row), &mut self.quotient, row);
        }
        true
    }
}

/// Whether the family has found from the least ψ₀ alone what the division would give. If so, `out` holds it.
pub(super) fn locates<W: Word, F: Family<W>>(
    basis: &mut Basis<'_, W, F>,
    solution: &Matrix<W>,
    word: Received<'_, W>,
    mut out: EstimateMut<'_, W>,
) -> bool {
    let (pass, locator) = (basis.pass(), basis.function(solution, 0));
    let locate = |row| {
        basis.family.locate(out.row(&pass.shape, row), word.row(row).symbols, locator, basis.family_work)
    };
    pass.order.multiplicity == 1 && (0..pass.shape.depth).all(locate)
}
