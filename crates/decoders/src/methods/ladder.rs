//! `auto`: unique decoding, then power passes by rising cost. With no passes it is `unique`.
//!
//! The answer is unique decoding's whenever that has one. Its slow, guaranteed method still goes last, because a
//! power pass usually shows that it has nothing to add.

use gf2m::Word;

use super::power::{Power, PowerWork};
use super::unique::Unique;
use crate::estimate::{Estimate, Received};
use crate::family::{Family, Verdict};
use crate::options::Options;
use crate::planning::{Shape, Stage, radius};
use crate::strategy::Method;

pub(crate) struct Ladder<W: Word, F: Family<W>> {
    shape: Shape,
    unique: Unique<W, F>,
    passes: Vec<Power<W, F>>,
    /// Nothing farther away is returned.
    target: Option<usize>,
}

/// Where a codeword came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source {
    /// `None` for unique decoding.
    pub(crate) locator_degree: Option<usize>,
}

impl<W: Word, F: Family<W>> Ladder<W, F> {
    pub(crate) fn new(shape: Shape, stages: &[Stage], target: Option<usize>, options: Options) -> Self {
        // A search at the radius itself settles the ties that otherwise fail one word in |F| there.
        let passes = stages.iter().filter_map(|stage| match stage.strategy().0 {
            Method::Power { order, .. } => Some(Power::new(shape, order, Some(0..=0), options)),
            _ => None,
        });
        Self { shape, unique: Unique::new(shape, options), passes: passes.collect(), target }
    }

    /// Leaves the codeword, if there is one, in `best`.
    pub(crate) fn decode(
        &self,
        family: &F,
        word: Received<'_, W>,
        best: &mut Estimate<W>,
        spare: &mut Estimate<W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> Option<Source> {
        const UNIQUE: Source = Source { locator_degree: None };
        let erasures = word.erasures.len();
        let on_target =
            |found: &Estimate<W>| self.target.is_none_or(|most| word.distance(&found.codeword) <= most);

        let verdict = self.unique.attempt(family, word, best.as_mut(), work);
        if verdict == Verdict::Found && on_target(best) {
            return Some(UNIQUE);
        }
        let mut open = verdict == Verdict::Unknown;
        let mut source = None;
        for power in &self.passes {
            let outcome = power.decode(family, word, best.as_mut(), work);
            open &= !self.unique.is_refuted(&power.pass, outcome, erasures);
            let radius = radius::power(&self.shape, power.pass.order, erasures);
            if outcome.found && word.distance(&best.codeword) <= radius && on_target(best) {
                open &= !self.unique.accepts(word, &best.codeword);
                source = Some(Source { locator_degree: Some(outcome.locator_degree) });
                break;
            }
        }
        if open {
            spare.resize(&self.shape);
            if self.unique.settle(family, word, spare.as_mut(), work) && on_target(spare) {
                std::mem::swap(best, spare);
                return Some(UNIQUE);
            }
        }
        source
    }
}
