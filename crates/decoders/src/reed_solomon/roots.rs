//! The polynomial roots of Q(z) = Σ Qₜ(X)·zᵗ, one coefficient at a time, after Roth and Ruckenstein.
//!
//! If c·Xⁱ is the lowest term of a root, the lowest terms of Q(c·Xⁱ) cancel, so c is a root of the polynomial that
//! they form. The rest of the root is a root of Q(z + c·Xⁱ). There are never more branches than the degree in z.

use gf2m::{Field, MatRef, Matrix, Word};
use polyx::Poly;

/// The roots that start with `prefix`.
#[derive(Clone)]
struct Branch<W: Word> {
    prefix: Vec<W>,
    /// Q(z + prefix), with the coefficient of zᵗ in row t.
    shifted: Matrix<W>,
    /// No term of `shifted` weighs less, where z weighs as much as the next power of X.
    valuation: usize,
}

/// The coefficients of every root of degree below `dimension`. Each Qₜ is one row, and not all are zero.
pub(super) fn roots<W: Word>(
    field: &Field<W>,
    polynomial: &[MatRef<'_, W>],
    dimension: usize,
) -> Vec<Vec<W>> {
    // Substitution keeps the greatest weight, where z weighs dimension − 1.
    let weights =
        polynomial.iter().enumerate().map(|(t, coefficient)| coefficient.cols() + t * (dimension - 1));
    let mut shifted = Matrix::zeros(polynomial.len(), weights.max().unwrap_or(0));
    for (t, coefficient) in polynomial.iter().enumerate() {
        shifted.row_mut(t)[..coefficient.cols()].copy_from_slice(coefficient.row(0));
    }

    let mut branches = vec![Branch { prefix: Vec::with_capacity(dimension), shifted, valuation: 0 }];
    let (mut roots, mut terms) = (Vec::new(), Vec::new());
    while let Some(mut branch) = branches.pop() {
        if branch.prefix.len() == dimension {
            if branch.shifted.row(0).iter().all(|&c| c == W::ZERO) {
                roots.push(branch.prefix);
            }
            continue;
        }
        branch.next_coefficients(field, &mut terms);
        if let Some((&last, others)) = terms.split_last() {
            branches.extend(others.iter().map(|&coefficient| branch.clone().extended(field, coefficient)));
            branches.push(branch.extended(field, last));
        }
    }
    roots
}

impl<W: Word> Branch<W> {
    /// Replaces `terms` by the values that the next coefficient can take.
    fn next_coefficients(&mut self, field: &Field<W>, terms: &mut Vec<W>) {
        terms.clear();
        while self.valuation < self.shifted.cols() {
            let degrees =
                (0..self.shifted.rows()).map_while(|t| self.valuation.checked_sub(t * self.prefix.len()));
            terms.extend(degrees.enumerate().map(|(t, degree)| self.shifted[(t, degree)]));
            while terms.pop_if(|term| *term == W::ZERO).is_some() {}
            if !terms.is_empty() {
                break;
            }
            self.valuation += 1;
        }
        match terms[..] {
            [] | [_] => terms.clear(),
            [constant, slope] => {
                terms.clear();
                terms.extend(field.div(field.neg(constant), slope));
            }
            _ => *terms = Poly::from_elements(field, std::mem::take(terms)).roots().expect("it is not zero"),
        }
    }

    /// Substitutes z + coefficient·Xⁱ for z, by Horner's rule.
    fn extended(mut self, field: &Field<W>, coefficient: W) -> Self {
        let (power, degree, width) = (self.prefix.len(), self.shifted.rows() - 1, self.shifted.cols());
        for t in (0..degree).flat_map(|done| (done..degree).rev()) {
            let (lower, upper) = self.shifted.two_rows_mut(t, t + 1);
            let terms = self.valuation.saturating_sub((t + 1) * power)..width - (t + 1) * power;
            field.axpy(&mut lower[terms.start + power..terms.end + power], coefficient, &upper[terms]);
        }
        self.prefix.push(coefficient);
        self
    }
}
