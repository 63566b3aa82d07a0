//! The generator and parity-check matrices, in time proportional to their size.
//!
//! Column (a, b) of the parity-check matrix is the syndrome of a unit vector. On whole fibres its
//! normal form is the product of two Lagrange polynomials: that of a among the abscissae, and
//! (Y^q + Y − a^(q+1))/(Y − b) = 1 + Σ b^(q−1−j) Y^j. A last, partial fibre adds one such product.

use gf2m::{Matrix, Word};
use polyx::PointSet;

use crate::core::Core;

pub(crate) fn generator<W: Word>(core: &Core<W>) -> Matrix<u32> {
    let (field, orders, q) = (core.field(), core.curve().semigroup(), core.curve().q());
    let (xs, ys): (Vec<W>, Vec<W>) = core.curve().points().take(core.length()).unzip();
    let mut matrix = Matrix::zeros(core.dimension(), core.length());
    let mut y_power = vec![W::ONE; core.length()];
    for j in 0..q {
        let mut values = y_power.clone();
        for order in ((q + 1) * j..=core.m()).step_by(q) {
            field.export(matrix.row_mut(orders.count_up_to(order) - 1), &values);
            field.mul_assign(&mut values, &xs);
        }
        field.mul_assign(&mut y_power, &ys);
    }
    matrix
}

pub(crate) fn parity_check<W: Word>(core: &Core<W>) -> Matrix<u32> {
    let (field, q, abscissae) = (core.field(), core.curve().q(), core.fibres().abscissae());
    let monomials: Vec<_> = core.points.monomials_above(core.m()).collect();
    let last = core.fibres().count() - 1;
    let last_in_x = lagrange(abscissae, last);
    let mut matrix = Matrix::zeros(monomials.len(), core.length());
    let mut points = core.curve().points();
    for (x, &height) in core.points.heights().iter().enumerate() {
        // For each point of the fibre, its unit vector as a polynomial in Y here and on the last fibre.
        let (mut here, mut on_last) = (Matrix::zeros(height, q), Matrix::zeros(height, q));
        for (t, (_, y)) in points.by_ref().take(height).enumerate() {
            let unit = here.row_mut(t);
            unit[q - 1] = W::ONE;
            for j in (1..q).rev() {
                unit[j - 1] = field.mul(unit[j], y);
            }
            unit[0] = field.add(unit[0], W::ONE);
            if let [partial] = core.on_points().partial() {
                match partial.extrapolation.get(x) {
                    Some(&weight) => {
                        partial.complete(field, on_last.row_mut(t), |j| field.mul(weight, unit[j]))
                    }
                    None => partial.complete(field, unit, |_| W::ZERO),
                }
            }
        }
        let in_x = lagrange(abscissae, x);
        for (row, &(i, j)) in monomials.iter().enumerate() {
            for (t, entry) in matrix.row_mut(row)[q * x..][..height].iter_mut().enumerate() {
                let sum =
                    field.add(field.mul(in_x[i], here[(t, j)]), field.mul(last_in_x[i], on_last[(t, j)]));
                *entry = sum.symbol();
            }
        }
    }
    matrix
}

/// The polynomial that is one at the abscissa with this index, and zero at the others.
fn lagrange<W: Word>(abscissae: &PointSet<W>, index: usize) -> Vec<W> {
    let (field, root) = (abscissae.field(), abscissae.points()[index]);
    let mut quotient = abscissae.vanishing().coefficients()[1..].to_vec();
    for i in (1..quotient.len()).rev() {
        quotient[i - 1] = field.add(quotient[i - 1], field.mul(root, quotient[i]));
    }
    field.scale(&mut quotient, abscissae.barycentric_weights()[index]);
    quotient
}
