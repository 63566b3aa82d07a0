//! Interpolation by the monomials X^i Y^j with j below the number of points on fibre i.
//!
//! Write the interpolant as Σ f_j(X)·Y^j. On a fibre x with only c points, the values fix the
//! polynomial in Y modulo the one that vanishes on them, of degree c. The rest follows from the
//! earlier fibres: for j ≥ c, f_j has degree below x, so its divided difference on the abscissae
//! 0, …, x is zero.

use gf2m::{Field, MatMut, Word};

use crate::points::PointList;

#[derive(Debug)]
pub(crate) struct Staircase<W: Word> {
    /// In the order of the fibres.
    pub(crate) partial: Vec<PartialFibre<W>>,
}

#[derive(Debug)]
pub(crate) struct PartialFibre<W: Word> {
    /// Takes the values of a polynomial of low degree at all earlier abscissae to its value here.
    pub(crate) extrapolation: Vec<W>,
    /// The monic polynomial in Y that vanishes on the fibre's points.
    vanishing: Vec<W>,
}

impl<W: Word> Staircase<W> {
    pub(crate) fn new(points: &PointList<W>) -> Self {
        let (q, field, heights) = (points.curve().q(), points.curve().field(), points.columns.heights());
        let whole = points.whole_fibres();

        let mut partial = Vec::new();
        if whole == heights.len() {
            return Self { partial };
        }
        let (abscissae, ordinates) = (points.abscissae(), points.ordinates_by_slot());
        let mut weights = points.fibres().abscissae().barycentric_weights().to_vec();
        for x in (whole..heights.len()).rev() {
            let own = weights.pop().expect("there is a weight for each abscissa up to x");
            let mut extrapolation = weights.clone();
            field.scale(&mut extrapolation, field.neg(field.inv(own).expect("a weight is not zero")));
            for (weight, &abscissa) in weights.iter_mut().zip(abscissae) {
                *weight = field.mul(*weight, field.sub(abscissa, abscissae[x]));
            }
            let ordinates: Vec<W> = ordinates[q * x..][..q].iter().copied().flatten().collect();
            let vanishing = polyx::Poly::from_roots(field, &ordinates).expect("ordinates are elements");
            partial.push(PartialFibre { extrapolation, vanishing: vanishing.coefficients().to_vec() });
        }
        partial.reverse();
        Self { partial }
    }

    /// Corrects the polynomial in Y of each partial fibre, which is a column.
    pub(crate) fn complete(&self, field: &Field<W>, mut columns: MatMut<'_, W>) {
        let mut column = [W::ZERO; hermitian_ring::MAX_Q as usize];
        let column = &mut column[..columns.rows()];
        for fibre in &self.partial {
            let x = fibre.extrapolation.len();
            for (j, entry) in column.iter_mut().enumerate() {
                *entry = columns.row(j)[x];
            }
            fibre.complete(field, column, |j| field.dot(&fibre.extrapolation, &columns.row(j)[..x]));
            for (j, &entry) in column.iter().enumerate() {
                columns.row_mut(j)[x] = entry;
            }
        }
    }
}

impl<W: Word> PartialFibre<W> {
    /// Gives a polynomial in Y the `wanted` coefficients from the fibre's height up, and keeps its
    /// values on the fibre's points.
    pub(crate) fn complete(&self, field: &Field<W>, column: &mut [W], wanted: impl Fn(usize) -> W) {
        let height = self.vanishing.len() - 1;
        for j in (height..column.len()).rev() {
            let change = field.sub(wanted(j), column[j]);
            field.axpy(&mut column[j - height..=j], change, &self.vanishing);
        }
    }
}
