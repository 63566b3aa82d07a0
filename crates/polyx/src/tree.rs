//! The subproduct tree: evaluation and interpolation at n arbitrary points in M(n) log n.
//!
//! A node holds G = Π(X − a) over its points. Evaluation passes down the first deg G terms of
//! (f mod G)/G as a series in 1/X: a child's terms are the parent's times the sibling's G, so nothing is
//! divided below the root. Interpolation passes up the numerator of Σ cᵢ/(X − aᵢ).

use std::sync::OnceLock;

use gf2m::{Field, Word};

use crate::buffer::Buffer;
use crate::series::{self, Divisor};
use crate::tuning::{Costs, LEAF_POINTS};
use crate::{product, slices, vandermonde};

/// The tree of a list of points, which may repeat. Its methods take the same list again.
#[derive(Clone, Debug)]
pub(crate) struct Tree<W> {
    vanishing: Vec<W>,
    children: Option<Box<[Self; 2]>>,
    /// At the root, the first deg G terms of 1/G in 1/X, in reverse.
    reciprocal: OnceLock<Vec<W>>,
}

impl<W: Word> Tree<W> {
    #[inline(never)]
    pub(crate) fn new(field: &Field<W>, points: &[W]) -> Self {
        let (vanishing, children) = if points.len() <= LEAF_POINTS {
            (vandermonde::vanishing(field, points), None)
        } else {
            let (left, right) = points.split_at(points.len().div_ceil(LEAF_POINTS).div_ceil(2) * LEAF_POINTS);
            let [left, right] = [left, right].map(|points| Self::new(field, points));
            (slices::product(field, &left.vanishing, &right.vanishing), Some(Box::new([left, right])))
        };
        Self { vanishing, children, reciprocal: OnceLock::new() }
    }

    pub(crate) fn vanishing(&self) -> &[W] {
        &self.vanishing
    }

    /// The estimated time of [`combine`](Self::combine) at n points. Evaluation takes about twice as long.
    pub(crate) fn nanos(field: &Field<W>, n: usize) -> f32 {
        if n <= LEAF_POINTS {
            return 2.0 * n as f32 * Costs::of(field).pointwise(n);
        }
        2.0 * (Self::nanos(field, n.div_ceil(2)) + product::nanos(field, n.div_ceil(2)))
    }

    fn degree(&self) -> usize {
        self.vanishing.len() - 1
    }

    /// Sets `values` to those of a polynomial of any length. There must be a point.
    pub(crate) fn evaluate(&self, field: &Field<W>, points: &[W], values: &mut [W], coefficients: &[W]) {
        let n = self.degree();
        let mut remainder = Buffer::padded(coefficients, coefficients.len().max(n));
        Divisor::new(field, &self.vanishing, remainder.len() - n).divide(&mut remainder);
        let reciprocal = self
            .reciprocal
            .get_or_init(|| series::reversed(&series::inverse(field, &series::reversed(&self.vanishing), n)));
        slices::middle_product(field, values, n - 1, &remainder[..coefficients.len().min(n)], reciprocal);
        self.descend(field, points, values);
    }

    /// Replaces the coefficients of X⁻ⁿ … X⁻¹ in (f mod G)/G by the values of f.
    fn descend(&self, field: &Field<W>, points: &[W], terms: &mut [W]) {
        let mut scratch = Buffer::padded(terms, terms.len());
        let Some([left, right]) = self.children.as_deref() else {
            slices::middle_product(field, &mut scratch, terms.len(), terms, &self.vanishing);
            return vandermonde::horner(field, terms, points, &scratch, |_, _| ());
        };
        let (points, terms) = (points.split_at(left.degree()), terms.split_at_mut(left.degree()));
        for (child, sibling, points, terms) in
            [(left, right, points.0, terms.0), (right, left, points.1, terms.1)]
        {
            slices::middle_product(field, terms, sibling.degree(), &scratch, &sibling.vanishing);
            child.descend(field, points, terms);
        }
    }

    /// Replaces the cᵢ by the coefficients of Σ cᵢ·G/(X − aᵢ).
    pub(crate) fn combine(&self, field: &Field<W>, points: &[W], terms: &mut [W]) {
        let mut parts = Buffer::padded(terms, terms.len());
        let Some([left, right]) = self.children.as_deref() else {
            let sum = |d: usize, row: &[W]| terms[d] = field.dot(row, &parts);
            return vandermonde::for_each_cofactor_row(field, points, &self.vanishing, sum);
        };
        let (points, parts) = (points.split_at(left.degree()), parts.split_at_mut(left.degree()));
        left.combine(field, points.0, parts.0);
        right.combine(field, points.1, parts.1);
        slices::mul(field, terms, parts.0, &right.vanishing);
        slices::mul_add(field, terms, parts.1, &left.vanishing);
    }
}
