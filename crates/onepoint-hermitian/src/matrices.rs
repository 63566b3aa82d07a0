//! The generator and parity-check matrices, in time proportional to their size unless several fibres lack points.
//!
//! Column (a, b) of the parity-check matrix is the syndrome of a unit vector. On whole fibres its
//! normal form is the product of two Lagrange polynomials: that of a among the abscissae, and
//! (Y^q + Y − a^(q+1))/(Y − b) = 1 + Σ b^(q−1−j) Y^j. A last, partial fibre adds one such product.

use gf2m::{Matrix, Word};
use polyx::PointSet;

use crate::core::{Core, CoreWork};
use crate::points::Completion;
use crate::staircase::PartialFibre;

pub(crate) fn generator<W: Word>(core: &Core<W>) -> Matrix<u32> {
    let (field, orders, q) = (core.field(), core.curve().semigroup(), core.curve().q());
    let (xs, ys): (Vec<W>, Vec<W>) = core.points().coordinates().unzip();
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
    let mut matrix = Matrix::zeros(core.length() - core.dimension(), core.length());
    match core.points().completion() {
        Completion::Staircase(staircase) if staircase.partial.len() <= 1 => {
            by_lagrange(&mut matrix, core, staircase.partial.first());
        }
        _ => by_unit_vectors(&mut matrix, core),
    }
    matrix
}

fn by_unit_vectors<W: Word>(matrix: &mut Matrix<u32>, core: &Core<W>) {
    let (mut unit, mut work) = (vec![W::ZERO; core.length()], CoreWork::default());
    for position in 0..unit.len() {
        unit[position] = W::ONE;
        let column = core.syndrome(&unit, &mut work).into_iter().enumerate();
        column.for_each(|(row, entry)| matrix[(row, position)] = entry);
        unit[position] = W::ZERO;
    }
}

fn by_lagrange<W: Word>(matrix: &mut Matrix<u32>, core: &Core<W>, partial: Option<&PartialFibre<W>>) {
    let (field, q, points) = (core.field(), core.curve().q(), core.points());
    let abscissae = points.fibres().abscissae();
    let monomials: Vec<_> = points.footprint().monomials_above(core.m()).collect();
    let last_in_x = lagrange(abscissae, abscissae.len() - 1);
    let mut members = vec![Vec::new(); abscissae.len()];
    for (position, (&slot, (_, y))) in points.slots().iter().zip(points.coordinates()).enumerate() {
        members[slot as usize / q].push((position, y));
    }
    for (x, members) in members.iter().enumerate() {
        // For each point of the fibre, its unit vector as a polynomial in Y here and on the last fibre.
        let (mut here, mut on_last) = (Matrix::zeros(members.len(), q), Matrix::zeros(members.len(), q));
        for (t, &(_, y)) in members.iter().enumerate() {
            let unit = here.row_mut(t);
            unit[q - 1] = W::ONE;
            for j in (1..q).rev() {
                unit[j - 1] = field.mul(unit[j], y);
            }
            unit[0] = field.add(unit[0], W::ONE);
            if let Some(partial) = partial {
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
            for (t, &(position, _)) in members.iter().enumerate() {
                let sum =
                    field.add(field.mul(in_x[i], here[(t, j)]), field.mul(last_in_x[i], on_last[(t, j)]));
                matrix[(row, position)] = sum.symbol();
            }
        }
    }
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
