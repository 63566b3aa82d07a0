//! Decoding to half the minimum distance on every word, in a time that follows the damage.
//!
//! The work is on whole fibres, where a point that the code lacks counts as an erasure. If the least
//! [voter](super::relations) A is a locator, A·r and A·f agree everywhere, so f is the interpolant of A·r over A
//! once deg A·f is below the number of points. That is tried as soon as A has passed a few checks. It cannot fail
//! within half the distance once deg A·f is below the number of correct points, which takes at most 2g votes.

use gf2m::Word;
use hermitian_ring::raw::graded_to_message;

use super::erasures::ErasureWork;
use super::relations::{Relations, Voter};
use super::syndromes::Vanishing;
use super::{Hermitian, Work};
use crate::attempt::{Finding, Outcome};
use crate::estimate::{EstimateMut, Received};
use crate::family::Family;
use crate::limits::{
    CONFIRMATION_ODDS, ERASURES_FOR_A_SYNDROME, FIRST_SYNDROME_SHARE, MOST_SYNDROME_BLOCKS, pass_blocks,
};

/// How the voters are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    /// Step by step, in quadratic time. It gives up after so many syndromes.
    Syndromes(usize),
    /// All at once, whatever the damage.
    Interpolation,
}

/// A code's fibres, with the points that it lacks.
#[derive(Debug)]
pub(super) struct Closure<W> {
    missing: Vec<usize>,
    pub(super) vanishing: Vanishing<W>,
    /// The greatest pole order of an interpolant. Step u is for the order `top` − u.
    pub(super) top: usize,
    /// The steps up to the last vote.
    pub(super) steps: usize,
}

#[derive(Default)]
pub(super) struct UniqueWork<W: Word> {
    relations: Relations<W>,
    /// The word, by slot.
    word: Vec<W>,
    /// The erased and the missing slots, rising.
    erased: Vec<usize>,
    erasures: ErasureWork<W>,
    /// The word's interpolant, and then that of its product with a locator; graded.
    interpolant: Vec<W>,
    /// What the votes have added to the word's interpolant, graded. Only the orders voted on are final.
    added: Vec<W>,
    values: [Vec<W>; 2],
}

impl<W: Word> Hermitian<W> {
    /// `None` if `start` gave up.
    pub(super) fn decode_uniquely(
        &self,
        mut out: EstimateMut<'_, W>,
        symbols: &[W],
        erasures: &[usize],
        start: Start,
        work: &mut Work<W>,
    ) -> Option<Finding> {
        let (curve, field, m, closure) =
            (self.core.curve(), self.core.field(), self.core.m(), self.closure());
        if self.read(out.message, symbols, erasures, closure, work) {
            out.codeword.copy_from_slice(symbols);
            self.finish_message(out);
            return Some(Finding::CLEAN);
        }
        self.start(start, closure, &mut work.unique)?;

        let word = Received::one_row(symbols, erasures);
        let radius = (self.core.minimum_distance() - 1 - erasures.len()) / 2;
        let (points, erased) = (work.unique.word.len(), work.unique.erased.len());
        let mut confirmations = CONFIRMATION_ODDS.ilog(field.order()) as usize + 1;
        loop {
            let UniqueWork { relations, added, .. } = &mut work.unique;
            let &Voter { degree, passed, .. } = relations.least();
            if relations.footprint_exceeds(radius + erased) {
                return Some(Finding::without_locator(Outcome::TooManyErrors));
            }
            // The message is known from this pole order up.
            let known = closure.top + 1 - relations.step;
            let is_final = known == 0 || degree + known + radius <= points;
            if is_final || passed >= confirmations && degree + known.min(m + 1) <= points {
                let divides = self.divide_by_locator(out.reborrow(), known.min(m + 1), work);
                let finding =
                    Finding::new(if divides { Outcome::Found } else { Outcome::DivisionFailed }, degree);
                let finding = finding.verified(|| word.distance(out.codeword) <= radius);
                if is_final || finding.is_success() {
                    return Some(finding);
                }
                confirmations *= 2;
            } else if relations.step == relations.steps {
                return None;
            } else if known > m + 1 {
                relations.advance(field, 1);
            } else {
                added.resize(m + 1, W::ZERO);
                let is_gap = !curve.semigroup().contains(known - 1);
                let c = if is_gap { field.neg(added[known - 1]) } else { relations.vote(field) };
                let lowest = closure.top + 1 - closure.steps;
                closure.vanishing.add_multiple(field, &mut added[lowest..known], c);
                relations.add_term(field, c);
                // A voter that is alone has made the value that it then passes with.
                relations.advance(field, 2);
            }
        }
    }

    pub(super) fn closure(&self) -> &Closure<W> {
        self.closure.get_or_init(|| self.close())
    }

    fn close(&self) -> Closure<W> {
        let (curve, points) = (self.core.curve(), self.core.points());
        let mut is_missing = vec![true; curve.q() * points.abscissae().len()];
        points.slots().iter().for_each(|&slot| is_missing[slot as usize] = false);
        let top = is_missing.len() + 2 * curve.genus() - 1;
        Closure {
            missing: (0..is_missing.len()).filter(|&slot| is_missing[slot]).collect(),
            vanishing: Vanishing::new(
                curve.field(),
                curve.q(),
                points.fibres().abscissae().vanishing().coefficients(),
            ),
            top,
            steps: top + 1 - self.core.m().saturating_sub(2 * curve.genus()),
        }
    }

    pub(super) fn point(&self, slot: usize) -> (W, W) {
        let (curve, q) = (self.core.curve(), self.core.curve().q());
        let index = q * self.abscissae()[slot / q].symbol() as usize + slot % q;
        curve.point(index).expect("a slot is a point of the curve")
    }

    /// Whether the word is a codeword, whose message is then written. If not, `work` has it by slot and interpolated.
    fn read(
        &self,
        message: &mut [W],
        word: &[W],
        erasures: &[usize],
        closure: &Closure<W>,
        work: &mut Work<W>,
    ) -> bool {
        if !closure.missing.is_empty()
            && erasures.is_empty()
            && self.core.unencode(message, word, &mut work.code)
        {
            return true;
        }
        self.core.points().spread(&mut work.unique.word, word);
        work.unique.values[0].clone_from(&work.unique.word);
        self.interpolate_values(work);
        let UniqueWork { interpolant, erased, .. } = &mut work.unique;
        if interpolant.len() <= self.core.m() + 1 {
            graded_to_message(self.core.curve().semigroup(), message, interpolant);
            return true;
        }
        erased.clone_from(&closure.missing);
        erased.extend(erasures.iter().map(|&position| self.slot(position)));
        erased.sort_unstable();
        false
    }

    /// All the syndromes where a pass would be slower or have no room, and otherwise enough for light damage.
    pub(super) fn first_start(&self, erasures: usize) -> Start {
        let (curve, all) = (self.core.curve(), self.closure().steps);
        let (q, left) = (curve.q(), self.core.minimum_distance() - erasures);
        // A pass needs errors + erasures + g below the distance.
        let has_room = left > 2 * curve.genus();
        let work = (left + erasures / ERASURES_FOR_A_SYNDROME).saturating_mul(all);
        if has_room && work > (pass_blocks(q, erasures) * q).pow(2) {
            Start::Syndromes((all / FIRST_SYNDROME_SHARE).min(MOST_SYNDROME_BLOCKS.1 * q))
        } else if all <= MOST_SYNDROME_BLOCKS.0 * q {
            Start::Syndromes(all)
        } else {
            Start::Interpolation
        }
    }

    fn start(&self, start: Start, closure: &Closure<W>, work: &mut UniqueWork<W>) -> Option<()> {
        let UniqueWork { relations, word, erased, erasures, interpolant, added, .. } = work;
        let curve = self.core.curve();
        added.clear();
        let Start::Syndromes(most) = start else {
            self.seed(relations, closure, word, erased);
            return Some(());
        };
        let steps = closure.steps.min(most);
        if steps < closure.steps && erased.len() + 2 * curve.genus() > steps {
            return None;
        }
        interpolant.resize(closure.top + 1, W::ZERO);
        let series = &mut interpolant[closure.top + 1 - steps..];
        closure.vanishing.divide(curve.field(), series);
        relations.start(curve, series, erased.len());
        if !erased.is_empty() {
            self.erase(relations, erased, erasures);
        }
        Some(())
    }

    /// Whether the least voter gives a message, of which the votes have fixed the terms from the order `known` up.
    fn divide_by_locator(&self, out: EstimateMut<'_, W>, known: usize, work: &mut Work<W>) -> bool {
        let (curve, field, fibres) = (self.core.curve(), self.core.field(), self.core.points().fibres());
        let UniqueWork { relations, word, added, interpolant: voted, values: [product, factor], .. } =
            &mut work.unique;
        let mut evaluate = |values: &mut Vec<W>, graded: &[W]| {
            values.resize(word.len(), W::ZERO);
            fibres.evaluate(
                values,
                work.transposer.graded_to_rows(curve.semigroup(), graded),
                &mut work.fibres,
            );
        };
        let least = relations.least();
        evaluate(product, &least.row[..=least.degree]);
        if added.is_empty() {
            field.mul_assign(product, word);
        } else {
            voted.clone_from(added);
            voted[..known].fill(W::ZERO);
            evaluate(factor, voted);
            field.add_assign(factor, word);
            field.mul_assign(product, factor);
        }
        self.interpolate_values(work);

        let UniqueWork { relations, interpolant, added, values: [message, coefficients], .. } =
            &mut work.unique;
        let least = relations.least();
        message.clear();
        if known > 0 {
            let fits = interpolant.len() <= least.degree + known;
            match fits
                .then(|| work.divider.exact_graded(curve, interpolant, &least.row[..=least.degree]))
                .flatten()
            {
                Some(quotient) => message.extend_from_slice(quotient),
                None => return false,
            }
        }
        message.resize(self.core.m() + 1, W::ZERO);
        if !added.is_empty() {
            field.sub_assign(&mut message[known..], &added[known..]);
        }
        coefficients.resize(self.core.dimension(), W::ZERO);
        graded_to_message(curve.semigroup(), coefficients, message);
        self.core.encode(out.codeword, coefficients, false, &mut work.code);
        out.message.copy_from_slice(coefficients);
        self.finish_message(out);
        true
    }

    /// Interpolates the first of the `values`, which is by slot, and trims the result.
    fn interpolate_values(&self, work: &mut Work<W>) {
        let (curve, fibres) = (self.core.curve(), self.core.points().fibres());
        work.rows.reset(curve.q(), fibres.count());
        fibres.interpolate(work.rows.view_mut(), &work.unique.values[0], &mut work.fibres);
        work.transposer
            .rows_to_graded(curve.semigroup(), work.rows.view())
            .clone_into(&mut work.unique.interpolant);
    }
}
