//! The matrices of one row of a code, with entries in the polynomial basis.

use gf2m::Matrix;

use super::{Code, RowCode};
use crate::error::CodeError;

impl Code {
    /// The k × n matrix that takes a row's message to its codeword, in the polynomial basis.
    ///
    /// # Errors
    /// It has more than 2²⁸ entries.
    pub fn generator_matrix(&self) -> Result<Matrix<u32>, CodeError> {
        let mut matrix = match &self.row {
            RowCode::Hermitian(code) => code.generator_matrix()?,
            RowCode::Grs(code) => code.generator_matrix()?,
        };
        if self.is_systematic() && !self.is_cyclic() {
            let row = self.interleaved(1)?;
            for index in 0..self.dimension() {
                let unit = Vec::from_iter((0..self.dimension()).map(|at| u32::from(at == index)));
                row.encode_into(matrix.row_mut(index), &unit)?;
            }
        }
        Ok(matrix)
    }

    /// An (n − k) × n matrix of full rank that takes each row of a codeword to zero, in the polynomial basis.
    ///
    /// # Errors
    /// It has more than 2²⁸ entries.
    pub fn parity_check_matrix(&self) -> Result<Matrix<u32>, CodeError> {
        Ok(match &self.row {
            RowCode::Hermitian(code) => code.parity_check_matrix()?,
            RowCode::Grs(code) => code.parity_check_matrix()?,
        })
    }
}
