//! `auto`: unique decoding, then power passes by rising cost. With no passes it is `unique`.
//!
//! The answer is unique decoding's whenever that has one. On a long code its slowest method still goes last,
//! because a power pass usually shows that it has nothing to add.

use gf2m::Word;

use super::power::{Power, PowerWork};
use super::unique::Unique;
use crate::attempt::Attempt;
use crate::estimate::{Estimate, Received};
use crate::family::Family;
use crate::options::Options;
use crate::planning::{Shape, Stage};
use crate::strategy::{Method, Strategy};

pub(crate) struct Ladder<W: Word, F: Family<W>> {
    shape: Shape,
    unique: Unique<W, F>,
    passes: Vec<Power<W, F>>,
    /// Nothing farther away is returned.
    target: Option<usize>,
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

    /// Leaves the codeword, if there is one, in `best`, and appends to `attempts`, of which the last decides.
    pub(crate) fn decode(
        &self,
        family: &F,
        word: Received<'_, W>,
        [best, spare]: &mut [Estimate<W>; 2],
        attempts: &mut Vec<Attempt>,
        work: &mut PowerWork<W, F::Work>,
    ) {
        let erasures = word.erasures.len();
        let verified = |attempt: Attempt, found: &Estimate<W>| Attempt {
            finding: attempt.finding.verified(|| self.is_on_target(word, &found.codeword)),
            ..attempt
        };

        let unique = self.unique.attempt(family, word, best.as_mut(), work);
        let mut open = unique.is_err();
        attempts.push(verified(unique.unwrap_or_else(|open| open), best));
        for power in &self.passes {
            if attempts.last().is_some_and(|last| last.finding.is_success()) {
                break;
            }
            let finding = power.decode(family, word, best.as_mut(), work);
            open &= !self.unique.is_refuted(&power.pass, finding, erasures);
            let finding = finding.verified(|| word.distance(&best.codeword) <= power.radius(erasures));
            let stage = Strategy(Method::Power { order: power.pass.order, extra: 0 });
            let attempt = verified(power.record(stage, finding, erasures), best);
            open &= !(attempt.finding.is_success() && self.unique.accepts(word, &best.codeword));
            attempts.push(attempt);
        }
        if open {
            spare.resize(&self.shape);
            let settled = verified(self.unique.settle(family, word, spare.as_mut(), work), spare);
            if settled.finding.is_success() {
                std::mem::swap(best, spare);
                attempts.push(settled);
            } else {
                attempts[0] = settled;
            }
        }
    }

    /// The target counts columns, except in a frame, where it holds for each row.
    fn is_on_target(&self, word: Received<'_, W>, codeword: &[W]) -> bool {
        self.target.is_none_or(|most| match word.is_frame() {
            true => word.beside(codeword).all(|(row, codeword)| row.distance(codeword) <= most),
            false => word.distance(codeword) <= most,
        })
    }
}
