//! Division by G, the polynomial in X that vanishes on a code's fibres, from the highest pole order down.
//!
//! The terms of R/G above the message depend on the errors alone: they are the syndromes of the word that R
//! interpolates.

use gf2m::{Field, MatMut, MatRef, Word};

/// G over its leading term, as a series 1 − Σ cᵢ·X^(−i).
#[derive(Debug)]
pub(super) struct Vanishing<W> {
    q: usize,
    /// The cᵢ from the first that is not zero, whose i is `delay`. On all the fibres that is the only one.
    taps: Vec<W>,
    delay: usize,
}

impl<W: Word> Vanishing<W> {
    pub(super) fn new(field: &Field<W>, q: usize, coefficients: &[W]) -> Self {
        let lower = coefficients.iter().rev().skip(1).map(|&c| field.neg(c));
        let taps: Vec<W> = lower.skip_while(|&c| c == W::ZERO).collect();
        Self { q, delay: coefficients.len() - taps.len(), taps }
    }

    /// Divides the top terms of a graded function by this series, in place.
    pub(super) fn divide(&self, field: &Field<W>, terms: &mut [W]) {
        let q = self.q;
        for end in (1..=terms.len().saturating_sub(q * self.delay)).rev().step_by(q) {
            let (lower, done) = terms.split_at_mut(end);
            let (width, taps) = (end.min(q), self.taps.len().min(done.len() / q + 1 - self.delay));
            field.matmul_add(
                MatMut::new(&mut lower[end - width..], 1, width),
                MatRef::new(&self.taps, 1, taps),
                MatRef::strided(&done[q * self.delay - width..], taps, width, q),
            );
        }
    }

    /// Adds c times this series to the terms, so that its 1 meets the last of them.
    pub(super) fn add_multiple(&self, field: &Field<W>, terms: &mut [W], c: W) {
        let mut by_power = terms.iter_mut().rev().step_by(self.q);
        by_power.next().into_iter().for_each(|term| *term = field.add(*term, c));
        for (term, &tap) in by_power.skip(self.delay - 1).zip(&self.taps) {
            *term = field.sub(*term, field.mul(c, tap));
        }
    }
}
