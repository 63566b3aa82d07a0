//! Sakata's algorithm with majority voting, on the series S = R/G, where R interpolates the word and G vanishes
//! on its fibres.
//!
//! Number the terms of a series from the top: term v has the pole order 2g − 1 − v. It has a negative power of X
//! exactly when v is a pole order itself, and only those terms count. A *locator* A, which vanishes at the errors
//! and the erasures, makes all of them zero in A·S. Step u makes term u − deg A zero for each of q *voters*, one in
//! each class of deg A modulo q. It uses a *partner*: an earlier voter that failed at a term of the same class.
//!
//! The word gives the terms of S above the message. Each further one is put to a vote: a voter proposes the value
//! that suits it, and counts for as many errors as overruling it would reveal. Within half the order bound the
//! right value wins (Feng and Rao; in this form Lee, Bras-Amorós and O'Sullivan).

use gf2m::rows::whole_vectors;
use gf2m::{Field, Word};
use hermitian_ring::Curve;

/// A function A and the terms of A·S that are still to come share one row, so that one operation serves both.
///
/// The row starts with A, graded. Term v of A·S is at the index `steps` − v, so X moves both parts q places up.
/// With r steps left, the r entries after A are kept, and the last of them is the next to be made zero.
#[derive(Clone, Debug, Default)]
pub(super) struct Voter<W> {
    pub(super) row: Vec<W>,
    pub(super) degree: usize,
    /// The checks that it has passed since it last changed.
    pub(super) passed: usize,
}

/// A voter's row as it was when it failed. With r steps left, only the r entries up to `lead` are kept.
#[derive(Clone, Debug, Default)]
pub(super) struct Partner<W> {
    pub(super) row: Vec<W>,
    /// The index of the term that was not zero, and minus its inverse.
    pub(super) lead: usize,
    pub(super) factor: W,
}

/// The state before one step.
#[derive(Debug, Default)]
pub(super) struct Relations<W: Word> {
    /// Voter j leads at a power of X times Yʲ.
    pub(super) voters: Vec<Voter<W>>,
    /// Partner j failed at a term of class j.
    pub(super) partners: Vec<Partner<W>>,
    pub(super) step: usize,
    pub(super) steps: usize,
    spare: Vec<W>,
    ballots: Vec<(W, usize)>,
}

impl<W: Word> Relations<W> {
    /// Zeroes every row, for a run with this many steps and erasures.
    pub(super) fn reset(&mut self, curve: &Curve<W>, steps: usize, erasures: usize) {
        let q = curve.q();
        // A voter passes the last step, or the erasures and g, by less than q². Votes reach 2g above it.
        let length = steps.max(erasures + q * q) + 2 * q * q + curve.field().lanes();
        (self.step, self.steps) = (0, steps);
        self.voters.resize_with(q, Voter::default);
        self.partners.resize_with(q, Partner::default);
        self.voters.iter_mut().for_each(|voter| voter.passed = 0);
        let rows = self.voters.iter_mut().map(|voter| &mut voter.row);
        for row in
            rows.chain(self.partners.iter_mut().map(|partner| &mut partner.row)).chain([&mut self.spare])
        {
            row.clear();
            row.resize(length, W::ZERO);
        }
    }

    /// Starts from the voters Yʲ, with room for this many erasures. The last entry of `series` is term 0.
    pub(super) fn start(&mut self, curve: &Curve<W>, series: &[W], erasures: usize) {
        let (q, field, steps) = (curve.q(), curve.field(), series.len());
        self.reset(curve, steps, erasures);
        let first = &mut self.voters[0];
        (first.row[0], first.degree) = (W::ONE, 0);
        first.row[1..=steps].copy_from_slice(series);
        for j in 1..q {
            let [lower, voter] = self.voters.get_disjoint_mut([j - 1, j]).expect("they are two voters");
            voter.degree = (q + 1) * j;
            voter.row[q + 1..=steps].copy_from_slice(&lower.row[..steps - q]);
            // Y^q = X^(q+1) − Y, so each term of class 0 appears again q² − 1 places lower.
            let drop = q * q - 1 - (q + 1);
            for source in (voter.degree + drop + 1..=steps).rev().step_by(q) {
                voter.row[source - drop] = field.sub(voter.row[source - drop], lower.row[source]);
            }
        }
        // The first partners are the monomials with no negative power of X, which A·S may hold freely.
        for (j, partner) in self.partners.iter_mut().enumerate() {
            (partner.lead, partner.factor) = (steps + q - (q + 1) * j, field.neg(W::ONE));
            partner.row[partner.lead] = W::ONE;
        }
    }

    pub(super) fn least(&self) -> &Voter<W> {
        self.voters.iter().min_by_key(|voter| voter.degree).expect("there are q voters")
    }

    /// Whether more monomials than this are led by no voter. There are then more errors and erasures too.
    pub(super) fn footprint_exceeds(&self, count: usize) -> bool {
        let q = self.voters.len();
        self.voters.iter().map(|voter| voter.degree).sum::<usize>() > q * count + (q + 1) * q * (q - 1) / 2
    }

    /// The class of the term that voter j has to check in this step, if any, and its index.
    #[inline]
    fn check(&self, j: usize, first_class: usize) -> Option<(usize, usize)> {
        let (q, degree) = (self.voters.len(), self.voters[j].degree);
        let class = if j <= first_class { first_class - j } else { first_class + q - j };
        (self.step >= degree + (q + 1) * class).then(|| (class, degree + self.steps - self.step))
    }

    /// What the voters would add to the term of S for this step.
    pub(super) fn vote(&mut self, field: &Field<W>) -> W {
        self.ballots.clear();
        let first_class = self.step % self.voters.len();
        for j in 0..self.voters.len() {
            let Some((class, lead)) = self.check(j, first_class) else { continue };
            let Voter { row, degree, .. } = &self.voters[j];
            let proposal = field.neg(field.div(row[lead], row[*degree]).expect("a voter has its degree"));
            self.ballots.push((proposal, self.partners[class].lead.saturating_sub(lead)));
        }
        self.ballots.sort_unstable();
        let support = |same: &&[(W, usize)]| same.iter().map(|&(_, count)| count).sum::<usize>();
        self.ballots.chunk_by(|x, y| x.0 == y.0).max_by_key(support).map_or(W::ZERO, |winners| winners[0].0)
    }

    /// Adds c to the term of S for this step. With at most 2g + 1 steps left, the curve's equation does not act.
    pub(super) fn add_term(&mut self, field: &Field<W>, c: W) {
        let left = self.steps - self.step;
        let voters = self.voters.iter_mut().map(|voter| voter.row.split_at_mut(voter.degree + 1));
        let partners =
            self.partners.iter_mut().map(|partner| partner.row.split_at_mut(partner.lead + 1 - left));
        for (function, terms) in voters.chain(partners) {
            let count = left.min(function.len());
            field.axpy(&mut terms[left - count..left], c, &function[function.len() - count..]);
        }
    }

    /// Takes one step. A check counts as passed only if at least `quorum` voters pass theirs.
    pub(super) fn advance(&mut self, field: &Field<W>, quorum: usize) {
        let (q, first_class) = (self.voters.len(), self.step % self.voters.len());
        let passes = |&j: &usize| {
            self.check(j, first_class).is_some_and(|(_, lead)| self.voters[j].row[lead] == W::ZERO)
        };
        let has_quorum = quorum <= 1 || (0..q).filter(passes).count() >= quorum;
        for j in 0..q {
            let Some((class, lead)) = self.check(j, first_class) else { continue };
            let (voter, partner, spare) = (&mut self.voters[j], &mut self.partners[class], &mut self.spare);
            let term = voter.row[lead];
            if term == W::ZERO {
                voter.passed += usize::from(has_quorum);
                continue;
            }
            voter.passed = 0;
            // Whatever lies past a lead is spent, so whole vectors may run over it.
            let (c, length) =
                (field.mul(term, partner.factor), whole_vectors(field, 0..partner.lead + 1).end);
            if let Some(shift) = lead.checked_sub(partner.lead) {
                field.axpy(&mut voter.row[shift..][..length], c, &partner.row[..length]);
            } else {
                voter.shift(partner.lead - lead, partner.lead, spare);
                field.axpy(&mut voter.row[..length], c, &partner.row[..length]);
                std::mem::swap(&mut partner.row, spare);
                (partner.lead, partner.factor) =
                    (lead, field.neg(field.inv(term).expect("the term is not zero")));
            }
        }
        for partner in &mut self.partners {
            if let Some(lowest) = (partner.lead + 1).checked_sub(self.steps - self.step) {
                partner.row[lowest] = W::ZERO;
            }
        }
        self.step += 1;
    }
}

impl<W: Word> Voter<W> {
    /// Multiplies the row, up to the new index `last`, by the power of X of this pole order. `old` gets the old row.
    fn shift(&mut self, order: usize, last: usize, old: &mut Vec<W>) {
        std::mem::swap(&mut self.row, old);
        self.row[..order].fill(W::ZERO);
        self.row[order..=last].copy_from_slice(&old[..=last - order]);
        self.degree += order;
    }
}
