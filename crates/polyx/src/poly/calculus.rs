//! Values and derivatives.
//!
//! The Hasse derivatives are the coefficients of f(X + u) = Σ f⁽ʰ⁾(X)·uʰ. Unlike repeated ordinary
//! derivatives, they do not all vanish from the characteristic on.

use std::iter::successors;

use gf2m::{MatMut, MatRef, Word};

use super::Poly;
use crate::cosets::reduce;
use crate::error::{Error, checked_size, or_panic};
use crate::series::Divisor;
use crate::slices;
use crate::tuning::{HORNER_LEN, TAYLOR_HORNER_LEN};

impl<W: Word> Poly<W> {
    /// The value at `point`. [`PointSet`](crate::PointSet) is far faster on many.
    ///
    /// # Panics
    /// If `point` lies outside the field.
    #[inline(never)]
    pub fn evaluate(&self, point: W) -> W {
        let field = &self.field;
        or_panic(field.check(&[point]));
        let horner = |coefficients: &[W]| {
            coefficients.iter().rfold(W::ZERO, |value, &c| field.add(field.mul(value, point), c))
        };
        if self.coefficients.len() < 3 * HORNER_LEN {
            return horner(&self.coefficients);
        }
        let ratio = field.pow(point, HORNER_LEN as u64);
        let powers = successors(Some(W::ONE), |&power| Some(field.mul(power, ratio)));
        let powers: Vec<W> = powers.take(self.coefficients.len().div_ceil(HORNER_LEN)).collect();
        let mut residue = [W::ZERO; HORNER_LEN];
        let powers = MatRef::new(&powers, 1, powers.len());
        reduce(field, MatMut::new(&mut residue, 1, HORNER_LEN), powers, &self.coefficients);
        horner(&residue)
    }

    /// The formal derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        self.sibling(slices::derivative(&self.field, &self.coefficients))
    }

    /// The Hasse derivative, which takes Xᵈ to C(d, `order`)·X^(d − `order`).
    #[must_use]
    pub fn hasse_derivative(&self, order: usize) -> Self {
        let term = |(&coefficient, d)| self.field.mul(coefficient, self.field.binomial(d, order as u64));
        self.sibling(self.coefficients.iter().zip(0..).skip(order).map(term).collect())
    }

    /// The first `count` coefficients in powers of X − `point`. Costs O(M(n) log n).
    ///
    /// # Errors
    /// [`Error::Symbol`] if the point lies outside the field, and [`Error::TooLarge`].
    #[inline(never)]
    pub fn taylor_coefficients(&self, point: W, count: usize) -> Result<Vec<W>, Error> {
        let field = &self.field;
        field.check(&[point])?;
        checked_size(&[count])?;
        let mut words = self.coefficients.clone();
        let mut powers = vec![vec![field.neg(point), W::ONE]];
        while let Some(last) = powers.last().filter(|last| last.len() <= count.min(words.len())) {
            powers.push(slices::product(field, last, last));
        }
        // Dividing by (X − point)^(2ⁱ), from the largest i down, separates the digits in that radix.
        let mut block = words.len().max(1);
        for power in powers.iter().rev().filter(|power| power.len() > TAYLOR_HORNER_LEN) {
            let divisor = Divisor::new(field, power, block.saturating_sub(power.len() - 1));
            words.chunks_mut(block).for_each(|words| divisor.divide(words));
            block = power.len() - 1;
            words.truncate(count.next_multiple_of(block));
        }
        for words in words.chunks_mut(block) {
            for done in 0..count.min(words.len()) {
                for d in (done + 1..words.len()).rev() {
                    words[d - 1] = field.add(words[d - 1], field.mul(words[d], point));
                }
            }
        }
        words.resize(count, W::ZERO);
        Ok(words)
    }
}
