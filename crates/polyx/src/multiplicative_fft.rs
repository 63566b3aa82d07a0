//! Evaluation at every non-zero element, by Cooley and Tukey's factorisation into two dense products.
//!
//! Let g generate the |F| − 1 = R·C units, and write the coefficients as an R×C matrix. A transform of
//! size R down the columns, the factor g^(ij) in row i and column j, and a transform of size C along the
//! rows leave there the value at g^(i + Rj).

use std::iter::successors;
use std::sync::Arc;

use gf2m::{Field, MatMut, MatRef, Matrix, Word};

use crate::cosets::reduce;
use crate::local;
use crate::scratch::Scratch;
use crate::tuning::{Costs, MAX_DENSE_POINTS};

pub(crate) struct MultiplicativeFft<W: Word> {
    field: Field<W>,
    down: Matrix<W>,
    twiddles: Vec<W>,
    along: Matrix<W>,
}

impl<W: Word> MultiplicativeFft<W> {
    /// The best R and the estimated time with it, if |F| − 1 has two factors that are small enough.
    pub(crate) fn plan(field: &Field<W>) -> Option<(usize, f32)> {
        let (costs, units) = (Costs::of(field), field.order() as usize - 1);
        let nanos =
            |r: usize, c: usize| costs.matmul(r, r, c) + costs.pointwise(units) + costs.matmul(r, c, c);
        (units.div_ceil(MAX_DENSE_POINTS)..=MAX_DENSE_POINTS)
            .filter(|&rows| units.is_multiple_of(rows))
            .map(|rows| (rows, nanos(rows, units / rows)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
    }

    pub(crate) fn get(field: &Field<W>, rows: usize) -> Arc<Self> {
        local::table(field, [rows, 0], || {
            let powers = Self::generator_powers(field);
            let (units, cols) = (powers.len(), powers.len() / rows);
            Self {
                field: field.clone(),
                down: Matrix::from_fn(rows, rows, |i, j| powers[i * j % rows * cols]),
                twiddles: (0..units).map(|index| powers[index / cols * (index % cols)]).collect(),
                along: Matrix::from_fn(cols, cols, |i, j| powers[i * j % cols * rows]),
            }
        })
    }

    /// g⁰, g¹ and so on through all the units.
    pub(crate) fn generator_powers(field: &Field<W>) -> Vec<W> {
        let powers = successors(Some(W::ONE), |&power| Some(field.mul(power, field.generator())));
        powers.take(field.order() as usize - 1).collect()
    }

    /// Where the value at g^`exponent` is put.
    pub(crate) fn position(&self, exponent: usize) -> usize {
        exponent % self.down.rows() * self.along.rows() + exponent / self.down.rows()
    }

    /// Sets the |F| − 1 `values` to those of a polynomial with at most as many coefficients.
    pub(crate) fn forward(&self, values: &mut [W], coefficients: &[W]) {
        let (rows, cols) = (self.down.rows(), self.along.rows());
        let mut residues = Scratch::new(rows * cols);
        reduce(&self.field, &mut residues, self.down.view(), coefficients);
        self.field.mul_assign(&mut residues, &self.twiddles);
        self.field.matmul(
            MatMut::new(values, rows, cols),
            MatRef::new(&residues, rows, cols),
            self.along.view(),
        );
    }
}
