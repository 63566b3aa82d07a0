//! The matrices of both steps, and their inverses, for the first cosets gⁱH of a subgroup H.

use std::iter::successors;
use std::sync::Arc;

use gf2m::{Field, Matrix, Word};

use crate::{local, vandermonde};

/// A square evaluation matrix and its inverse.
pub(crate) struct Step<W: Word> {
    pub(crate) evaluate: Matrix<W>,
    pub(crate) interpolate: Matrix<W>,
}

impl<W: Word> Step<W> {
    /// The step for the points first·ratioⁱ.
    fn geometric(field: &Field<W>, first: W, ratio: W, count: usize) -> Self {
        let points: Vec<W> = successors(Some(first), |&a| Some(field.mul(a, ratio))).take(count).collect();
        Self {
            evaluate: vandermonde::evaluation(field, &points, count),
            interpolate: vandermonde::interpolation(field, &points),
        }
    }
}

pub(crate) struct Grid<W: Word> {
    /// Between the coefficients and their residues modulo each Xʳ − c.
    pub(crate) across: Step<W>,
    /// Between a residue and its values, for each coset. Empty when the cosets are single points.
    pub(crate) within: Vec<Step<W>>,
}

impl<W: Word> Grid<W> {
    /// The grid of `cosets` cosets of the subgroup of this order, which the field must have.
    pub(crate) fn get(field: &Field<W>, order: usize, cosets: usize) -> Arc<Self> {
        local::table(field, [order, cosets], || {
            let power = |exponent: usize| field.pow(field.generator(), exponent as u64);
            let root = power((field.order() as usize - 1) / order);
            let within = (0..if order == 1 { 0 } else { cosets }).map(power);
            Self {
                across: Step::geometric(field, W::ONE, power(order), cosets),
                within: within.map(|first| Step::geometric(field, first, root, order)).collect(),
            }
        })
    }
}
