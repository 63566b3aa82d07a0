//! Decoding each row to half the distance.
//!
//! At most one codeword has 2·errors + erasures < d, so any method that finds one has found the answer. The
//! cheap ones go first: the family's own first look, then the pass with s = ℓ = 1.

use gf2m::Word;

use super::power::{Outcome, Power, PowerWork};
use crate::estimate::{EstimateMut, Received};
use crate::family::{Family, Verdict};
use crate::options::Options;
use crate::pass::Pass;
use crate::planning::{Shape, radius};
use crate::strategy::Order;

pub(super) struct Unique<W: Word, F: Family<W>> {
    shape: Shape,
    basic: Power<W, F>,
}

impl<W: Word, F: Family<W>> Unique<W, F> {
    pub(super) fn new(shape: Shape, options: Options) -> Self {
        Self { shape, basic: Power::new(shape.row(), Order::BASIC, None, options) }
    }

    /// Tries the cheap methods on each row, up to the first that they do not decode.
    pub(super) fn attempt(
        &self,
        family: &F,
        word: Received<'_, W>,
        mut out: EstimateMut<'_, W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> Verdict {
        (0..self.shape.depth)
            .map(|row| self.attempt_row(family, word.row(row), out.row(&self.shape, row), work))
            .find(|&verdict| verdict != Verdict::Found)
            .unwrap_or(Verdict::Found)
    }

    /// Decides a word that [`attempt`](Self::attempt) left open.
    pub(super) fn settle(
        &self,
        family: &F,
        word: Received<'_, W>,
        mut out: EstimateMut<'_, W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> bool {
        (0..self.shape.depth).all(|row| {
            let (word, mut out) = (word.row(row), out.row(&self.shape, row));
            let verdict = match self.shape.depth {
                1 => Verdict::Unknown,
                _ => self.attempt_row(family, word, out.reborrow(), work),
            };
            match verdict {
                Verdict::Unknown => family.settle(out, word.symbols, word.erasures, &mut work.pass.family),
                decided => decided == Verdict::Found,
            }
        })
    }

    /// Whether each row of a codeword is within half the distance of the word's.
    pub(super) fn accepts(&self, word: Received<'_, W>, codeword: &[W]) -> bool {
        let radius = radius::unique(&self.shape, word.erasures.len());
        codeword
            .chunks(word.length)
            .enumerate()
            .all(|(row, codeword)| word.row(row).distance(codeword) <= radius)
    }

    /// Whether a pass has shown that no codeword is within half the distance: one that was would give a solution
    /// with a smaller locator. Rows that are decoded together prove nothing about each alone.
    pub(super) fn is_refuted(&self, pass: &Pass<W, F>, outcome: Outcome, erasures: usize) -> bool {
        let bound = pass.locator_bound(radius::unique(&self.shape, erasures), erasures);
        pass.shape.depth == 1 && outcome.locator_degree > bound
    }

    fn attempt_row(
        &self,
        family: &F,
        word: Received<'_, W>,
        mut out: EstimateMut<'_, W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> Verdict {
        let verdict = family.screen(out.reborrow(), word.symbols, word.erasures, &mut work.pass.family);
        if verdict != Verdict::Unknown {
            return verdict;
        }
        let outcome = self.basic.decode(family, word, out.reborrow(), work);
        if outcome.found && self.accepts(word, out.codeword) {
            Verdict::Found
        } else if self.is_refuted(&self.basic.pass, outcome, word.erasures.len()) {
            Verdict::Absent
        } else {
            Verdict::Unknown
        }
    }
}
