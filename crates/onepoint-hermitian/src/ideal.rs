//! The functions that vanish on a set of points, and remainders modulo them.
//!
//! They are an F\[X\]-module of rank q, and a reduced basis has one function that leads in each class of pole
//! orders modulo q. In the graded layout X is a shift by q, so each step of a reduction is one row operation.

use gf2m::{Field, Matrix, Word};
use hermitian_ring::raw::Transposer;
use pade_approx::{Interpolator, Weights, Workspace};

use crate::points::PointList;

/// A reduced basis, graded. Function j is monic, and leads at a power of X times Yʲ.
#[derive(Debug)]
pub(crate) struct Ideal<W: Word>(Vec<Vec<W>>);

impl<W: Word> Ideal<W> {
    pub(crate) fn of(points: &PointList<W>) -> Self {
        let (curve, field, q) = (points.curve(), points.curve().field(), points.curve().q());
        let order = polyx::coset_order(field, points.abscissae());
        let abscissae: Vec<W> = order.iter().map(|&fibre| points.abscissae()[fibre]).collect();
        let ordinates = points.ordinates_by_slot();
        let by_column = || order.iter().flat_map(|fibre| &ordinates[q * fibre..][..q]);
        let ys: Vec<W> = by_column().map(|y| y.unwrap_or(W::ZERO)).collect();
        let mut y_power: Vec<W> = by_column().map(|y| y.map_or(W::ZERO, |_| W::ONE)).collect();

        let solver = Interpolator::new(field, q, &abscissae, &[q]).expect("the abscissae are distinct");
        let mut workspace = Workspace::default();
        let mut conditions = solver.conditions(&mut workspace);
        for j in 0..q {
            conditions.row_mut(j).copy_from_slice(&y_power);
            field.mul_assign(&mut y_power, &ys);
        }
        let weights = Weights::new(q as u32, (0..q).map(|j| ((q + 1) * j) as i64).collect());
        let basis = solver.basis(&mut workspace, &weights.expect("pole orders are small weights"));
        let basis = basis.expect("there is a weight for each row");

        let mut transposer = Transposer::default();
        let function = |row: usize| {
            let rows = Matrix::from_fn(q, basis.len(), |j, degree| basis.coefficient(degree).row(row)[j]);
            let mut graded = transposer.rows_to_graded(curve.semigroup(), rows.view()).to_vec();
            let inverse = graded.last().and_then(|&leading| field.inv(leading));
            field.scale(&mut graded, inverse.expect("a basis has no zero row"));
            graded
        };
        Self((0..q).map(function).collect())
    }

    /// The pole order of each function of the basis.
    pub(crate) fn leading_orders(&self) -> Vec<usize> {
        self.0.iter().map(|function| function.len() - 1).collect()
    }

    /// Replaces a graded function by the least one with the same values.
    pub(crate) fn reduce(&self, field: &Field<W>, graded: &mut [W]) {
        for order in (0..graded.len()).rev() {
            let divisor = &self.0[order % self.0.len()];
            if let Some(shift) = (order + 1).checked_sub(divisor.len()) {
                let factor = field.neg(graded[order]);
                field.axpy(&mut graded[shift..=order], factor, divisor);
            }
        }
    }
}
