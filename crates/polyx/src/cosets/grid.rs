//! The transform and its inverse on the first cosets gⁱH of a subgroup H, where g generates the units.

use std::sync::Arc;

use gf2m::{Field, Matrix, Word};

use super::{TwoStep, geometric};
use crate::{local, vandermonde};

pub(crate) struct Grid<W: Word> {
    /// Its runs are the cosets.
    pub(crate) forward: TwoStep<W>,
    /// From the values on a coset to the residue, for each coset. Empty when the cosets are single points.
    pub(crate) to_residue: Vec<Matrix<W>>,
    /// From the residues to the coefficients.
    pub(crate) to_coefficients: Matrix<W>,
}

impl<W: Word> Grid<W> {
    /// The grid of `cosets` cosets of the subgroup of this order, which the field must have.
    pub(crate) fn get(field: &Field<W>, order: usize, cosets: usize) -> Arc<Self> {
        local::table(field, [order, cosets], || {
            let subgroup = geometric(field, (field.order() as usize - 1) / order, order);
            let coset = |leader: W| subgroup.iter().map(move |&root| field.mul(leader, root));
            let points: Vec<W> = geometric(field, 1, cosets).into_iter().flat_map(coset).collect();
            let invert = |points: &[W]| vandermonde::interpolation(field, points);
            Self {
                forward: TwoStep::new(field, &points, order, points.len()),
                to_residue: if order == 1 { Vec::new() } else { points.chunks(order).map(invert).collect() },
                to_coefficients: invert(&geometric(field, order, cosets)),
            }
        })
    }
}
