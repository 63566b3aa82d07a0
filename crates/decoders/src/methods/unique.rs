//! Decoding each row to half the distance.
//!
//! At most one codeword has 2·errors + erasures < d, so any method that finds one has found the answer. The
//! family's own goes first. It leaves heavy damage on a long code to the pass with s = ℓ = 1.

use gf2m::Word;

use super::power::{Power, PowerWork};
use crate::attempt::{Attempt, Finding};
use crate::estimate::{EstimateMut, Received};
use crate::family::Family;
use crate::options::Options;
use crate::pass::Pass;
use crate::planning::{Shape, radius};
use crate::strategy::{Order, Strategy};

pub(crate) struct Unique<W: Word, F: Family<W>> {
    shape: Shape,
    basic: Power<W, F>,
}

impl<W: Word, F: Family<W>> Unique<W, F> {
    pub(crate) fn new(shape: Shape, options: Options) -> Self {
        Self { shape, basic: Power::new(shape.row(), Order::BASIC, None, options) }
    }

    /// Tries the cheap methods on each row, up to the first that they do not decode. A failure of theirs that
    /// proves nothing is an `Err`.
    pub(super) fn attempt(
        &self,
        family: &F,
        word: Received<'_, W>,
        out: EstimateMut<'_, W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> Result<Attempt, Attempt> {
        let mut is_decided = true;
        let attempt = self.each_row(word, out, |word, out| {
            let finding = self.attempt_row(family, word, out, work);
            is_decided = finding.is_ok();
            finding.unwrap_or_else(|open| open)
        });
        if is_decided { Ok(attempt) } else { Err(attempt) }
    }

    /// Decides a word that [`attempt`](Self::attempt) left open.
    pub(super) fn settle(
        &self,
        family: &F,
        word: Received<'_, W>,
        out: EstimateMut<'_, W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> Attempt {
        self.each_row(word, out, |word, mut out| {
            let again = (self.shape.depth > 1).then(|| self.attempt_row(family, word, out.reborrow(), work));
            let decided = again.and_then(Result::ok);
            decided.unwrap_or_else(|| family.settle(out, word.symbols, word.erasures, &mut work.pass.family))
        })
    }

    /// Decides a word.
    pub(crate) fn decode(
        &self,
        family: &F,
        word: Received<'_, W>,
        mut out: EstimateMut<'_, W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> Attempt {
        self.attempt(family, word, out.reborrow(), work)
            .unwrap_or_else(|_| self.settle(family, word, out, work))
    }

    /// Whether each row of a codeword is within half the distance of the word's.
    pub(super) fn accepts(&self, word: Received<'_, W>, codeword: &[W]) -> bool {
        let radius = |row: Received<'_, W>| radius::unique(&self.shape, row.erasures.len());
        word.beside(codeword).all(|(row, codeword)| row.distance(codeword) <= radius(row))
    }

    /// Whether a pass has shown that no codeword is within half the distance: one that was would give a solution
    /// with a smaller locator, or a second as small. Rows that are decoded together prove nothing about each alone.
    pub(super) fn is_refuted(&self, pass: &Pass<W, F>, finding: Finding, erasures: usize) -> bool {
        let bound = pass.locator_bound(radius::unique(&self.shape, erasures), erasures);
        pass.shape.depth == 1
            && finding.locator_degree.is_some_and(|degree| degree + usize::from(finding.is_alone) > bound)
    }

    /// The record of the first row that fails, or else of the one with the largest locator.
    fn each_row(
        &self,
        word: Received<'_, W>,
        mut out: EstimateMut<'_, W>,
        mut decode: impl FnMut(Received<'_, W>, EstimateMut<'_, W>) -> Finding,
    ) -> Attempt {
        let mut worst = (0, Finding::CLEAN);
        for row in 0..self.shape.depth {
            let finding = decode(word.row(row), out.row(&self.shape, row));
            if !finding.is_success() || finding.locator_degree > worst.1.locator_degree {
                worst = (row, finding);
            }
            if !finding.is_success() {
                break;
            }
        }
        let ((row, finding), shape) = (worst, &self.shape);
        let erasures = word.row(row).erasures.len();
        let locator_bound = Some(shape.locator_bound(1, radius::unique(shape, erasures), erasures));
        Attempt { stage: Strategy::unique(), row: (shape.depth > 1).then_some(row), finding, locator_bound }
    }

    fn attempt_row(
        &self,
        family: &F,
        word: Received<'_, W>,
        mut out: EstimateMut<'_, W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> Result<Finding, Finding> {
        if let Some(finding) =
            family.screen(out.reborrow(), word.symbols, word.erasures, &mut work.pass.family)
        {
            return Ok(finding);
        }
        let finding = self.basic.decode(family, word, out.reborrow(), work);
        let finding = finding.verified(|| self.accepts(word, out.codeword));
        let is_decided =
            finding.is_success() || self.is_refuted(&self.basic.pass, finding, word.erasures.len());
        if is_decided { Ok(finding) } else { Err(finding) }
    }
}

#[cfg(test)]
mod tests {
    use onepoint_hermitian::{AnyCore, HermitianCode};
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::estimate::Estimate;
    use crate::hermitian::Hermitian;

    /// Where the distance is odd, every word has a solution within the bound.
    #[test]
    fn the_basic_pass_refutes_most_hopeless_words_and_no_others() {
        for (m, errors) in [(10, 8), (11, 7)] {
            let (code, mut rng) = (HermitianCode::new(3, m).unwrap(), StdRng::seed_from_u64(1));
            let AnyCore::U8(core) = code.core() else { unreachable!("GF(9) fits a byte") };
            let family = Hermitian::new(core, false, Options::new());
            let (unique, mut work) = (Unique::new(family.shape(), Options::new()), PowerWork::default());
            let mut count_refuted = |errors| {
                let mut is_refuted = || {
                    let (mut word, mut out) = ([0; 27], Estimate::new(&family.shape()));
                    rand::seq::index::sample(&mut rng, 27, errors)
                        .iter()
                        .for_each(|at| word[at] = rng.random_range(1..9));
                    let finding =
                        unique.basic.decode(&family, Received::one_row(&word, &[]), out.as_mut(), &mut work);
                    unique.is_refuted(&unique.basic.pass, finding, 0)
                };
                (0..3000).filter(|_| is_refuted()).count()
            };
            assert_eq!(count_refuted(errors), 0, "m={m}");
            assert!(count_refuted(errors + 4) > 2700, "m={m}");
        }
    }
}
