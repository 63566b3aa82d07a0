//! The parity symbols of a systematic codeword.
//!
//! With data at the positions I and parity at J, Lagrange's formula gives the scaled Cauchy matrix
//! c_j = Σᵢ cᵢ · uᵢ·G_J(aᵢ) · v_j·G_I(a_j) / (a_j − aᵢ), where G_I and G_J vanish on I and on J.

use gf2m::{Matrix, Word};
use polyx::{PointSet, Poly};

use super::{Core, Cycle, distinct, one_row, one_row_mut};
use crate::conventions::SymbolOrder;
use crate::geometric::progression;
use crate::limits::fits_table;

#[derive(Debug)]
pub(super) enum ParityEncoder<W: Word> {
    /// The data times the Cauchy matrix.
    Table(Matrix<W>),
    /// The negated remainder of data·X^(n−k) by the generator polynomial.
    Remainder(Poly<W>),
    /// The data's interpolant, evaluated at the parity points.
    Extrapolation(Box<PointSet<W>>),
}

impl<W: Word> ParityEncoder<W> {
    pub(super) fn new(code: &Core<W>) -> Self {
        if fits_table(code.dimension, code.redundancy()) {
            Self::Table(cauchy_matrix(code))
        } else if let Some(Cycle { first_root, ratio, symbol_order, punctured: 0 }) = code.cycle
            && symbol_order != SymbolOrder::Ascending
        {
            let roots = progression(&code.field, first_root, ratio, code.redundancy());
            Self::Remainder(Poly::from_roots(&code.field, &roots).expect("the roots are field elements"))
        } else {
            Self::Extrapolation(Box::new(distinct(&code.field, &code.points()[code.parity()])))
        }
    }

    pub(super) fn apply(&self, code: &Core<W>, parity: &mut [W], data: &[W]) {
        let field = &code.field;
        match self {
            Self::Table(matrix) => field.matmul(one_row_mut(parity), one_row(data), matrix.view()),
            Self::Remainder(generator) => {
                let mut shifted = vec![W::ZERO; parity.len()];
                shifted.extend(data.iter().rev());
                let (_, remainder) =
                    Poly::from_elements(field, shifted).div_rem(generator).expect("the generator is monic");
                parity.fill(W::ZERO);
                field.sub_assign(&mut parity[..remainder.coefficients().len()], remainder.coefficients());
                parity.reverse();
            }
            Self::Extrapolation(parity_points) => {
                let mut coefficients = vec![W::ZERO; data.len()];
                code.interpolate(&mut coefficients, data, &mut Vec::new());
                parity_points.evaluate_rows(one_row_mut(parity), one_row(&coefficients));
                field.mul_assign(parity, &code.multipliers[code.parity()]);
            }
        }
    }
}

/// The k × (n − k) matrix that takes data to parity, in time proportional to its size.
pub(super) fn cauchy_matrix<W: Word>(code: &Core<W>) -> Matrix<W> {
    let (field, k) = (&code.field, code.dimension);
    let (data_points, parity_points) = (&code.points()[code.data()], &code.points()[code.parity()]);
    let mut matrix =
        Matrix::from_fn(k, code.redundancy(), |i, j| field.sub(parity_points[j], data_points[i]));

    let mut column_factors = code.multipliers[code.parity()].to_vec();
    (0..k).for_each(|i| field.mul_assign(&mut column_factors, matrix.row(i)));
    for (i, &dual_multiplier) in code.dual_multipliers()[code.data()].iter().enumerate() {
        let row = matrix.row_mut(i);
        let row_factor = row.iter().fold(dual_multiplier, |product, &gap| field.mul(product, field.neg(gap)));
        field.invert_all(row);
        field.mul_assign(row, &column_factors);
        field.scale(row, row_factor);
    }
    matrix
}
