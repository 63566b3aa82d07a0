//! Division, from the highest pole order down.
//!
//! At infinity a/b is a series in the monomials X^i Y^j with j < q and i any integer, one of each
//! weight. Its top q terms are those of a quotient of power series, because the curve's equation
//! only acts q² − 1 places lower. So long division clears a block a step, and the terms of a/b
//! above any weight depend on equally many top terms of a and b, which lets a long quotient be
//! found in halves.

use std::ops::Range;

use gf2m::{MatMut, MatRef, Matrix, Word};

use crate::curve::Curve;
use crate::layout::{Transposer, graded_to_message, trimmed};
use crate::limits::{blocks_at_once, classical_length};
use crate::product::{Multiples, Multiplier, underhang};

/// Reusable memory for division. It allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct Divider<W: Word> {
    dividend: Transposer<W>,
    divisor: Transposer<W>,
    division: Division<W>,
    message: Vec<W>,
}

impl<W: Word> Divider<W> {
    /// a/b for functions given as rows, as a message of all the pole orders up to `bound`.
    /// `None` if b is zero or does not divide a, or the quotient's pole order is above `bound`.
    pub fn exact(
        &mut self,
        curve: &Curve<W>,
        a: MatRef<'_, W>,
        b: MatRef<'_, W>,
        bound: usize,
    ) -> Option<&[W]> {
        let orders = curve.semigroup();
        let (a, b) = (self.dividend.rows_to_graded(orders, a), self.divisor.rows_to_graded(orders, b));
        if a.len() > b.len() + bound {
            return None;
        }
        let quotient = self.division.exact(curve, a, b)?;
        self.message.resize(orders.count_up_to(bound), W::ZERO);
        graded_to_message(orders, &mut self.message, quotient);
        Some(&self.message)
    }

    /// a/b in the graded layout, trimmed. `None` if b is zero or does not divide a.
    pub fn exact_graded(&mut self, curve: &Curve<W>, a: &[W], b: &[W]) -> Option<&[W]> {
        self.division.exact(curve, trimmed(a), trimmed(b))
    }

    /// The terms of a/b with no negative power of X, graded and trimmed. `None` if b is zero.
    pub fn truncated_graded(&mut self, curve: &Curve<W>, a: &[W], b: &[W]) -> Option<&[W]> {
        self.division.truncated(curve, trimmed(a), trimmed(b))
    }
}

/// The state of a long division of trimmed, graded functions.
#[derive(Clone, Debug, Default)]
struct Division<W: Word> {
    /// −a + quotient·b, from the underhang on.
    remainder: Vec<W>,
    quotient: Vec<W>,
    leading: LeadingInverse<W>,
    /// Multiples of the top of b, without the `cut` entries below it.
    multiples: Multiples<W>,
    cut: usize,
    multiplier: Multiplier<W>,
}

impl<W: Word> Division<W> {
    fn exact(&mut self, curve: &Curve<W>, a: &[W], b: &[W]) -> Option<&[W]> {
        if a.len() < b.len() || b.is_empty() {
            return (a.is_empty() && !b.is_empty()).then_some(&[]);
        }
        let len = a.len() - b.len() + 1;
        if b.len().min(len) <= classical_length(curve.q()) {
            self.start(curve, a, b, b.len());
            self.clear_classically(curve, b, 0..len.div_ceil(curve.q()), 0);
            let exact = trimmed(&self.remainder).is_empty() && !self.drop_gaps(curve.q());
            return exact.then_some(&self.quotient[..len]);
        }
        self.truncated(curve, a, b);
        let quotient = &self.quotient[..len];
        (self.multiplier.mul(curve, quotient, b) == a).then_some(quotient)
    }

    fn truncated(&mut self, curve: &Curve<W>, a: &[W], b: &[W]) -> Option<&[W]> {
        if a.len() < b.len() || b.is_empty() {
            return (!b.is_empty()).then_some(&[]);
        }
        let q = curve.q();
        let blocks = (a.len() - b.len() + 1).div_ceil(q);
        self.start(curve, a, b, (q * blocks).min(classical_length(curve.q())));
        self.clear_by_halves(curve, b, 0..blocks);
        self.drop_gaps(q);
        Some(trimmed(&self.quotient))
    }

    /// Prepares to divide with at least the top `precision` terms of b.
    fn start(&mut self, curve: &Curve<W>, a: &[W], b: &[W], precision: usize) {
        let q = curve.q();
        self.quotient.clear();
        self.quotient.resize((a.len() - b.len() + 1).next_multiple_of(q), W::ZERO);
        self.remainder.clear();
        self.remainder.resize(underhang(q) + self.quotient.len() + b.len() - 1, W::ZERO);
        curve.field().sub_assign(&mut self.remainder[underhang(q)..][..a.len()], a);
        self.leading.prepare(curve, b);
        self.cut = cut_below(q, b, precision);
        self.multiples.prepare(curve, &b[self.cut..]);
    }

    /// Finds these blocks of the quotient, keeping the remainder right from entry `floor` up.
    fn clear_classically(&mut self, curve: &Curve<W>, b: &[W], blocks: Range<usize>, floor: usize) {
        let (q, cut) = (curve.q(), self.cut);
        let step = blocks_at_once(q, b.len() - cut);
        for first in blocks.clone().step_by(step).rev() {
            // The entries that these blocks clear follow block by block, and those below all at once.
            let end = blocks.end.min(first + step);
            let needed = if step == 1 { floor } else { cleared_by(q, b, first) };
            for block in (first..end).rev() {
                let top = MatRef::new(&self.remainder[cleared_by(q, b, block)..], 1, q);
                curve.field().matmul(
                    MatMut::new(&mut self.quotient[q * block..], 1, q),
                    top,
                    self.leading.matrix.view(),
                );
                self.add_multiple(curve, block..block + 1, needed..usize::MAX);
            }
            if floor < needed {
                self.add_multiple(curve, first..end, floor..needed);
            }
        }
    }

    /// Adds b times these blocks of the quotient to these entries of the remainder.
    fn add_multiple(&mut self, curve: &Curve<W>, blocks: Range<usize>, entries: Range<usize>) {
        let (terms, start) =
            (curve.q() * blocks.start..curve.q() * blocks.end, self.cut + curve.q() * blocks.start);
        let window = entries.start.saturating_sub(start)..entries.end - start;
        self.multiples.add_product(curve, &mut self.remainder[start..], &self.quotient[terms], window);
    }

    /// Finds these blocks of the quotient, and updates only the part of the remainder that they clear.
    fn clear_by_halves(&mut self, curve: &Curve<W>, b: &[W], blocks: Range<usize>) {
        let q = curve.q();
        let top_of = |block: usize| cleared_by(q, b, block);
        if b.len().min(q * blocks.len()) <= classical_length(curve.q()) {
            return self.clear_classically(curve, b, blocks.clone(), top_of(blocks.start));
        }
        let middle = blocks.start + blocks.len() / 2;
        self.clear_by_halves(curve, b, middle..blocks.end);

        let cut = cut_below(q, b, q * blocks.len());
        let product = self.multiplier.mul_runs(curve, &self.quotient[q * middle..q * blocks.end], &b[cut..]);
        let start = cut + q * middle;
        let (low, high) = (top_of(blocks.start).max(start), top_of(middle));
        curve.field().add_assign(&mut self.remainder[low..high], &product[low - start..high - start]);

        self.clear_by_halves(curve, b, blocks.start..middle);
    }

    /// Removes the quotient's terms with a negative power of X, and tells whether there were any.
    fn drop_gaps(&mut self, q: usize) -> bool {
        let mut found = false;
        for (degree, block) in self.quotient.chunks_mut(q).take(q - 1).enumerate() {
            for term in &mut block[degree + 1..] {
                found |= std::mem::take(term) != W::ZERO;
            }
        }
        found
    }
}

/// Where the q entries of the remainder start that this block of the quotient clears.
fn cleared_by<W>(q: usize, b: &[W], block: usize) -> usize {
    underhang(q) + (b.len() - 1) + q * block
}

/// The most entries, in whole blocks, that can be cut from the bottom of b to leave `precision`.
fn cut_below<W>(q: usize, b: &[W], precision: usize) -> usize {
    b.len().saturating_sub(precision) / q * q
}

/// The matrix that takes the top block of a remainder to the block of the quotient that cancels it.
#[derive(Clone, Debug, Default)]
struct LeadingInverse<W: Word> {
    /// The top q terms of −1/b, lowest first.
    series: Vec<W>,
    matrix: Matrix<W>,
}

impl<W: Word> LeadingInverse<W> {
    fn prepare(&mut self, curve: &Curve<W>, b: &[W]) {
        let (q, field) = (curve.q(), curve.field());
        let (&lead, lower) = b.split_last().expect("the divisor is not zero");
        let scale = field.neg(field.inv(lead).expect("the divisor is trimmed"));
        self.series.clear();
        self.series.resize(q, scale);
        for at in (0..q - 1).rev() {
            let terms = self.series[at + 1..].iter().zip(lower.iter().rev());
            let sum = terms.fold(W::ZERO, |sum, (&x, &y)| field.add(sum, field.mul(x, y)));
            self.series[at] = field.mul(scale, sum);
        }
        self.matrix.reset(q, q);
        for t in 0..q {
            self.matrix.row_mut(t)[..=t].copy_from_slice(&self.series[q - 1 - t..]);
        }
    }
}
