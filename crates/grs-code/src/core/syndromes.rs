//! The syndromes S_j = Σᵢ rᵢ·uᵢ·aᵢ^j of a word r.
//!
//! If R interpolates rᵢ/vᵢ and G vanishes at every point, then R/G = Σ S_j·X^(−j−1).

use gf2m::rows::Prepared;
use gf2m::{Matrix, Word};
use polyx::Poly;

use super::{Core, one_row, one_row_mut};
use crate::limits::fits_table;

#[derive(Debug)]
pub(super) enum SyndromeMap<W: Word> {
    /// The transposed parity-check matrix.
    Table(Prepared<W>),
    /// The first n − k terms of X^n/G as a series in 1/X.
    Series(Vec<W>),
}

impl<W: Word> SyndromeMap<W> {
    pub(super) fn new(code: &Core<W>) -> Self {
        let (length, redundancy) = (code.length(), code.redundancy());
        if fits_table(length, redundancy) && redundancy <= code.tabulated_powers() {
            let mut table = Matrix::zeros(length, redundancy);
            let checks = code.power_rows(code.dual_multipliers(), redundancy);
            table.view_mut().transpose_from(checks.view());
            return Self::Table(Prepared::new(&code.field, table.view()));
        }
        if length == code.field.order() as usize {
            return Self::Series(vec![W::ONE]); // G = Xⁿ − X.
        }
        let reversed = code.points.vanishing().coefficients().iter().rev().copied().collect();
        let inverse = Poly::from_elements(&code.field, reversed).series_inverse(redundancy);
        Self::Series(inverse.expect("the vanishing polynomial is monic").into_coefficients())
    }

    pub(super) fn apply(&self, code: &Core<W>, syndromes: &mut Vec<W>, word: &[W]) {
        let field = &code.field;
        match self {
            Self::Table(table) => {
                syndromes.resize(table.cols(), W::ZERO);
                table.multiply(syndromes, word);
            }
            Self::Series(series) => {
                let mut values = word.to_vec();
                field.mul_assign(&mut values, &code.inverse_multipliers);
                let mut interpolant = vec![W::ZERO; word.len()];
                code.points.interpolate_rows(one_row_mut(&mut interpolant), one_row(&values));

                let leading = &mut interpolant[code.dimension..];
                leading.reverse();
                syndromes.resize(leading.len(), W::ZERO);
                polyx::slices::middle_product(field, syndromes, 0, leading, series);
            }
        }
    }
}
